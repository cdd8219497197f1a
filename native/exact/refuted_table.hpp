// A bounded table of the trigraphs that a search has refuted, shared by its threads without locks.
//
// A trigraph is known by a 128-bit key, of which 100 bits are compared; a false match would take
// about 2^98 look-ups. A torn entry mixes the halves of two keys and so matches neither.
#pragma once

#include <algorithm>
#include <atomic>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"
#include "exact/bits.hpp"

namespace tww::exact {

struct Key {
  Word first = 0, second = 0;

  Key& operator+=(Key other) { return first += other.first, second += other.second, *this; }
  Key& operator-=(Key other) { return first -= other.first, second -= other.second, *this; }
  Key operator*(Key other) const { return {first * other.first, second * other.second}; }
};

class RefutedTable {
 public:
  static constexpr int kTaskBits = 22;

  explicit RefutedTable(int index_bits = kLeastIndexBits)
      : buckets_(std::size_t{1} << index_bits), index_bits_(index_bits) {}

  void prefetch(Key key) const { tww::prefetch(&buckets_[index_of(key.first)]); }

  // A task may assume that all earlier tasks end in a refutation (see search.hpp). So it must not
  // rely on what a later one found, or two could each leave a solution to the other.
  bool refutes(Key key, int task) const {
    for (const Entry& entry : buckets_[index_of(key.first)].entries) {
      if (entry.first.load(std::memory_order_relaxed) != key.first) continue;
      const Word second = entry.second.load(std::memory_order_relaxed);
      if ((second ^ key.second) >> kNoteBits == 0 && task_of(second) <= task) return true;
    }
    return false;
  }

  // Takes the place of the entry in its bucket that took the fewest nodes to refute.
  void add(Key key, int task, std::uint64_t nodes) {
    const Word note = static_cast<Word>(task) << kWeightBits | std::bit_width(nodes);
    put(key.first, key.second >> kNoteBits << kNoteBits | note);
  }

  // Grows towards room for that many entries, up to 2^index_bits buckets of 64 bytes. No other
  // thread may be using the table.
  void make_room(std::uint64_t entries, int index_bits) {
    const int wanted = std::min<int>(index_bits, std::bit_width(entries / kBucketEntries));
    if (wanted <= index_bits_) return;
    RefutedTable larger(wanted);
    for (const Bucket& old : buckets_)
      for (const Entry& entry : old.entries)
        if (weight_of(entry) > 0) larger.put(entry.first, entry.second);
    *this = std::move(larger);
  }

 private:
  static constexpr int kWeightBits = 6, kNoteBits = kWeightBits + kTaskBits;
  static constexpr int kLeastIndexBits = 6, kBucketEntries = 4;

  struct Entry {
    std::atomic<Word> first, second;  // second: key bits, task, weight; weight 0 marks a free entry
  };
  struct alignas(64) Bucket {
    Entry entries[kBucketEntries];
  };

  static int task_of(Word second) { return (second & ((Word{1} << kNoteBits) - 1)) >> kWeightBits; }
  static int weight_of(const Entry& entry) {
    return entry.second.load(std::memory_order_relaxed) & ((1 << kWeightBits) - 1);
  }

  std::size_t index_of(Word first) const { return first >> (kWordBits - index_bits_); }

  void put(Word first, Word second) {
    Entry* entries = buckets_[index_of(first)].entries;
    Entry* lightest = entries;
    for (Entry* entry = entries + 1; entry != entries + kBucketEntries; ++entry)
      if (weight_of(*entry) < weight_of(*lightest)) lightest = entry;
    lightest->first.store(first, std::memory_order_relaxed);
    lightest->second.store(second, std::memory_order_relaxed);
  }

  BigVector<Bucket> buckets_;
  int index_bits_;
};

}  // namespace tww::exact
