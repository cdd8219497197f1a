// The inner loop of the bit matrices: how many red edges each partner would add to one vertex.
#pragma once

#include <cstdint>

namespace tww::heuristic {

using Word = std::uint64_t;

// Rows of this many words or more come in multiples of it.
constexpr int kVectorWords = 4;

// `rows` holds `count` rows, each `words` black words followed by `words` red ones.
// Sets out[i] to the number of bits in ((black ^ black of row i) | red of row i) & mask.
using RowDistances = void (*)(const Word* black, const Word* mask, const Word* rows, int words,
                              int count, int* out);

// The version for `vector_path()`.
RowDistances row_distances();

}  // namespace tww::heuristic
