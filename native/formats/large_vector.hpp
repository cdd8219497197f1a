// Room for millions of items that are written once.
#pragma once

#include <cstdint>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace tww::formats {

// Asks for huge pages: filling fresh memory in small ones costs as much as the parsing.
template <class T>
void reserve_large(std::vector<T>& items, std::size_t count) {
  items.reserve(count);
#ifdef __linux__
  constexpr std::uintptr_t huge_page = 2 << 20;
  const auto start = reinterpret_cast<std::uintptr_t>(items.data());
  const std::uintptr_t first = (start + huge_page - 1) & -huge_page;
  const std::uintptr_t last = (start + count * sizeof(T)) & -huge_page;
  if (first < last) madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
#endif
}

}  // namespace tww::formats
