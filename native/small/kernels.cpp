// Merging u and v makes a vertex red to them if it was red to either, or black to just one. Only
// the latter can gain a red edge. So a pair is legal if the merged vertex stays within the cap, and
// no vertex that gains is at the cap already.
#include "small/kernels.hpp"

#include <bit>

#include "core/simd.hpp"

namespace tww::small {
namespace {

// Lane v holds the vertex v, and the vertices after v.
alignas(32) constexpr Matrix kOwn = [] {
  Matrix rows{};
  for (int v = 0; v < kMostVertices; ++v) rows[v] = only(v);
  return rows;
}();
alignas(32) constexpr Matrix kLater = [] {
  Matrix rows{};
  for (int v = 0; v < kMostVertices; ++v) rows[v] = Set(~1u << v);
  return rows;
}();

// The loops over all 16 rows have no branches, so that a compiler can use any vectors that it has.
namespace portable {

Set size_of(Set set) {
  set -= set >> 1 & 0x5555;
  set = (set & 0x3333) + (set >> 2 & 0x3333);
  set = (set + (set >> 4)) & 0x0f0f;
  return (set + (set >> 8)) & 0x1f;
}

Set when(bool condition, Set set) { return -Set(condition) & set; }

Pairs as_pairs(const Matrix& rows) {
  if constexpr (std::endian::native == std::endian::little) return std::bit_cast<Pairs>(rows);
  Pairs pairs{};
  for (int u = 0; u < kMostVertices; ++u) pairs[u / 4] |= std::uint64_t{rows[u]} << u % 4 * 16;
  return pairs;
}

void find_moves(Node& node, int cap, Moves& moves) {
  const Set most = cap;
  Set full = 0;
  for (int u = 0; u < kMostVertices; ++u) full |= when(size_of(node.red[u]) == most, kOwn[u]);
  Matrix legal{}, roomy{}, dominating{};
  for (Set rest = node.vertices; rest; rest &= rest - 1) {
    const int v = std::countr_zero(rest);
    const Set column = only(v), black = node.black[v], red = node.red[v];
    for (int u = 0; u < kMostVertices; ++u) {
      const Set others = ~(kOwn[u] | column), old_red = node.red[u] | red;
      const Set new_red = (old_red | (node.black[u] ^ black)) & others, size = size_of(new_red);
      legal[u] |= when((size <= most) & (Set(new_red & ~old_red & full) == 0), column);
      roomy[u] |= when(size < most, column);
      dominating[u] |= when(Set(new_red & ~node.red[u]) == 0, column);
    }
  }
  for (int u = 0; u < kMostVertices; ++u) {
    const Set partners = when(node.vertices & kOwn[u], ~kOwn[u]);
    node.barred[u] &= legal[u] & partners;
    legal[u] &= partners & kLater[u] & ~node.barred[u];
    roomy[u] &= legal[u];
    dominating[u] &= partners;
  }
  moves = {as_pairs(legal), as_pairs(roomy), as_pairs(dominating)};
}

// The matrix with `row` as row and column u, and without v.
Matrix merged(const Matrix& matrix, int u, int v, Set row) {
  const Set kept = only(u), others = ~(kept | only(v));
  row &= others;
  Matrix result;
  for (int x = 0; x < kMostVertices; ++x)
    result[x] = when(kOwn[x] & others, matrix[x] & others) | when(kOwn[x] & row, kept) |
                when(kOwn[x] == kept, row);
  return result;
}

void contract(const Node& node, int u, int v, Node& child) {
  const auto& [black, red, barred, vertices] = node;
  child = {merged(black, u, v, black[u] & black[v]),
           merged(red, u, v, red[u] | red[v] | (black[u] ^ black[v])),
           merged(barred, u, v, barred[u] | barred[v]), Set(vertices & ~only(v))};
}

}  // namespace portable

#if TWW_X86
// A matrix is one register, with a row in each lane.
namespace avx2 {

using Lanes = __m256i;

TWW_AVX2 Lanes load(const Matrix& rows) {
  return _mm256_load_si256(reinterpret_cast<const Lanes*>(&rows));
}
TWW_AVX2 void store(void* place, Lanes rows) {
  _mm256_store_si256(static_cast<Lanes*>(place), rows);
}
TWW_AVX2 Lanes everywhere(int value) { return _mm256_set1_epi16(short(value)); }
TWW_AVX2 Lanes equal(Lanes a, Lanes b) { return _mm256_cmpeq_epi16(a, b); }
TWW_AVX2 Lanes is_empty(Lanes sets) { return equal(sets, _mm256_setzero_si256()); }

TWW_AVX2 Lanes size_of(Lanes sets) {
  const Lanes of_nibble =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const Lanes nibble = _mm256_set1_epi8(0x0f);
  const Lanes low = _mm256_shuffle_epi8(of_nibble, sets & nibble);
  const Lanes high = _mm256_shuffle_epi8(of_nibble, _mm256_srli_epi16(sets, 4) & nibble);
  return _mm256_maddubs_epi16(_mm256_add_epi8(low, high), _mm256_set1_epi8(1));
}

TWW_AVX2 Set lanes_where(Lanes condition) {
  return _mm_movemask_epi8(
      _mm_packs_epi16(_mm256_castsi256_si128(condition), _mm256_extracti128_si256(condition, 1)));
}

TWW_AVX2 void find_moves(Node& node, int cap, Moves& moves) {
  const Lanes own = load(kOwn), black = load(node.black), red = load(node.red);
  const Lanes most = everywhere(cap), full = everywhere(lanes_where(equal(size_of(red), most)));
  Lanes legal{}, roomy{}, dominating{};
  for (unsigned rest = node.vertices; rest; rest &= rest - 1) {
    const int v = std::countr_zero(rest);
    const Lanes column = everywhere(kOwn[v]), old_red = red | everywhere(node.red[v]);
    const Lanes new_red = (old_red | (black ^ everywhere(node.black[v]))) & ~(own | column);
    const Lanes size = size_of(new_red);
    legal |= ~_mm256_cmpgt_epi16(size, most) & is_empty(new_red & ~old_red & full) & column;
    roomy |= _mm256_cmpgt_epi16(most, size) & column;
    dominating |= is_empty(new_red & ~red) & column;
  }
  const Lanes partners = ~(is_empty(everywhere(node.vertices) & own) | own);
  const Lanes barred = load(node.barred) & legal & partners;
  const Lanes open = legal & partners & load(kLater) & ~barred;
  store(&node.barred, barred);
  store(&moves.open, open);
  store(&moves.roomy, roomy & open);
  store(&moves.dominating, dominating & partners);
}

TWW_AVX2 Lanes merged(const Matrix& matrix, int u, int v, Set new_row) {
  const Lanes own = load(kOwn), kept = everywhere(kOwn[u]), pair = kept | everywhere(kOwn[v]);
  const Lanes row = everywhere(new_row) & ~pair;
  return (is_empty(own & pair) & load(matrix) & ~pair) | (~is_empty(own & row) & kept) |
         (equal(own, kept) & row);
}

TWW_AVX2 void contract(const Node& node, int u, int v, Node& child) {
  const auto& [black, red, barred, vertices] = node;
  store(&child.black, merged(black, u, v, black[u] & black[v]));
  store(&child.red, merged(red, u, v, red[u] | red[v] | (black[u] ^ black[v])));
  store(&child.barred, merged(barred, u, v, barred[u] | barred[v]));
  child.vertices = vertices & ~only(v);
}

}  // namespace avx2
#endif

}  // namespace

Kernels chosen_kernels() {
  [[maybe_unused]] const VectorPath path = vector_path();
#if TWW_X86
  if (path != VectorPath::kPortable) return {avx2::find_moves, avx2::contract};
#endif
  return {portable::find_moves, portable::contract};
}

}  // namespace tww::small
