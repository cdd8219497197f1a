#include "exact/refuted_table.hpp"

#include <algorithm>
#include <new>
#include <span>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace tww::exact {

void RefutedTable::allocate(int index_bits) {
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t count = std::size_t{1} << index_bits, bytes = count * sizeof(Bucket);
  auto* memory = static_cast<Bucket*>(std::aligned_alloc(std::min(bytes, kHugePage), bytes));
  if (!memory) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (bytes >= kHugePage) madvise(memory, bytes, MADV_HUGEPAGE);  // look-ups are all over the table
#endif
  std::uninitialized_value_construct_n(memory, count);
  buckets_.reset(memory);
  index_bits_ = index_bits;
}

void RefutedTable::make_room(std::uint64_t entries, int index_bits) {
  const int wanted = std::min<int>(index_bits, std::bit_width(entries / kBucketEntries));
  if (wanted <= index_bits_) return;
  RefutedTable larger;
  larger.allocate(wanted);
  for (const Bucket& old : std::span(buckets_.get(), std::size_t{1} << index_bits_))
    for (const Entry& entry : old.entries)
      if (weight_of(entry) > 0) larger.put(entry.first, entry.second);
  *this = std::move(larger);
}

}  // namespace tww::exact
