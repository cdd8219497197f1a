#include "checker/first_contraction.hpp"

#include <algorithm>
#include <bit>

#include "checker/counting.hpp"
#include "checker/structure.hpp"

namespace tww::checker {
namespace {

constexpr int kNoPair = INT32_MAX;

// No pair without overlap is better than the two vertices of least degree on its side.
int least_without_overlap(const Trigraph& graph, int side) {
  std::vector<int> degrees;
  for (Vertex v = 0; v < graph.size; ++v)
    if (graph.side(v) == side) degrees.push_back(graph.degree(v));
  if (degrees.size() < 2) return kNoPair;
  std::nth_element(degrees.begin(), degrees.begin() + 1, degrees.end());
  return degrees[0] + degrees[1];
}

// The union of u and v is red to their deg(u) + deg(v) neighbours, less an *overlap*: 2 if they are
// adjacent, 2 for each vertex that is black to both with one type, and 1 for each other common
// neighbour.
int least_by_walks(const Trigraph& graph, Meter& meter) {
  std::vector<int> overlap(graph.size), near;
  int least = std::min(least_without_overlap(graph, 0), least_without_overlap(graph, 1));
  for (Vertex u = 0; u < graph.size && !meter.stopped(); ++u) {
    auto add = [&](std::span<const Vertex> row, int amount) {
      meter.spend(1 + row.size());
      for (auto v = row.rbegin(); v != row.rend() && *v > u; ++v) {
        if (overlap[*v] == 0) near.push_back(*v);
        overlap[*v] += amount;
      }
    };
    add(graph.black[u], 2), add(graph.red[u], 2);
    for (Vertex w : graph.black[u]) add(graph.black[w], 2), add(graph.red[w], 1);
    for (Vertex w : graph.red[u]) add(graph.black[w], 1), add(graph.red[w], 1);
    if (graph.has_types()) {
      for (Vertex w : graph.black[u]) {
        const Type to_u = graph.type(w, u), *to_v = &graph.black.types[graph.black.offsets[w]];
        for (Vertex v : graph.black[w]) overlap[v] -= (*to_v++ != to_u) & (v > u);
      }
    }
    for (Vertex v : near) {
      if (graph.may_merge(u, v))
        least = std::min(least, graph.degree(u) + graph.degree(v) - overlap[v]);
      overlap[v] = 0;
    }
    near.clear();
  }
  return least;
}

template <bool Typed>
int least_by_bit_rows(const Trigraph& graph, std::size_t words, Meter& meter) {
  // For each word of `black` there are `bits` words of `types`, one for each bit of a type.
  const int bits = Typed ? type_bits(graph) : 0;
  std::vector<std::uint64_t> black(words * graph.size), red(black.size()),
      types(bits * black.size());
  for (Vertex v = 0; v < graph.size; ++v) {
    auto set = [&](auto& rows, Vertex w) { rows[v * words + w / 64] |= 1ull << (w % 64); };
    for (Vertex w : graph.black[v]) set(black, w);
    for (Vertex w : graph.red[v]) set(red, w);
    set(red, v);  // so that u and v themselves always count, and 2 can be taken off
    for (int bit = 0; bit < bits; ++bit)
      for (Vertex w : graph.black[v])
        if (graph.type(v, w) >> bit & 1)
          types[(v * words + w / 64) * bits + bit] |= 1ull << (w % 64);
  }
  int least = graph.size;
  for (Vertex u = 0; u < graph.size && !meter.stopped(); ++u) {
    meter.spend(u * words * (1 + bits));
    for (Vertex v = 0; v < u; ++v) {
      if (!graph.may_merge(u, v)) continue;
      int count = 0;
      for (std::size_t k = 0; k < words; ++k) {
        const std::size_t i = u * words + k, j = v * words + k;
        std::uint64_t merged = (black[i] ^ black[j]) | red[i] | red[j];
        for (int bit = 0; bit < bits; ++bit)
          merged |= types[i * bits + bit] ^ types[j * bits + bit];
        count += std::popcount(merged);
      }
      least = std::min(least, count - 2);
    }
  }
  return least;
}

}  // namespace

std::optional<int> first_contraction_bound(const Trigraph& graph, Stop& stop) {
  if (graph.size == graph.final_count()) return graph.max_red_degree();
  const std::size_t words = (graph.size + 63) / 64;
  double walks = 0;
  for (Vertex v = 0; v < graph.size; ++v) walks += 1.0 * graph.degree(v) * graph.degree(v);
  Meter meter(stop);
  // A step of a walk costs about four times as much as a word of a row.
  const bool is_dense = 4 * walks > (1.0 + type_bits(graph)) * words * graph.size * graph.size;
  auto by_bit_rows = [&] {
    return graph.has_types() ? least_by_bit_rows<true>(graph, words, meter)
                             : least_by_bit_rows<false>(graph, words, meter);
  };
  const int least = is_dense ? WithBitCounts()(by_bit_rows) : least_by_walks(graph, meter);
  if (meter.stopped()) return std::nullopt;
  return std::max(least, graph.max_red_degree());
}

}  // namespace tww::checker
