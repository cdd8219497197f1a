// Sets of vertices as machine words.
#pragma once

#include <bit>
#include <cstdint>

namespace tww::exact {

using Word = std::uint64_t;
constexpr int kWordBits = 64;

constexpr int words_for(int size) { return (size + kWordBits - 1) / kWordBits; }
constexpr Word bit_of(int v) { return Word{1} << (v % unsigned{kWordBits}); }

// Calls visit(v) for each member of the set's word number `index`.
template <class Visit>
void for_each_bit(Word word, int index, Visit visit) {
  for (; word; word &= word - 1) visit(index * kWordBits + std::countr_zero(word));
}

}  // namespace tww::exact
