#include "checker/first_contraction.hpp"

#include <algorithm>
#include <bit>

#include "checker/counting.hpp"

namespace tww::checker {
namespace {

// The union of u and v is red to their deg(u) + deg(v) neighbours, less an *overlap*: 2 if they are
// adjacent, 2 for each vertex that is black to both, and 1 for each other common neighbour.
int least_by_walks(const Trigraph& graph, Meter& meter) {
  std::vector<int> degrees(graph.size), overlap(graph.size), near;
  for (Vertex v = 0; v < graph.size; ++v) degrees[v] = graph.degree(v);
  // No pair without overlap is better than the two vertices of least degree.
  std::nth_element(degrees.begin(), degrees.begin() + 1, degrees.end());
  int least = degrees[0] + degrees[1];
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
    for (Vertex v : near) {
      least = std::min(least, graph.degree(u) + graph.degree(v) - overlap[v]);
      overlap[v] = 0;
    }
    near.clear();
  }
  return least;
}

int least_by_bit_rows(const Trigraph& graph, std::size_t words, Meter& meter) {
  std::vector<std::uint64_t> black(words * graph.size), red(black.size());
  for (Vertex v = 0; v < graph.size; ++v) {
    auto set = [&](auto& rows, Vertex w) { rows[v * words + w / 64] |= 1ull << (w % 64); };
    for (Vertex w : graph.black[v]) set(black, w);
    for (Vertex w : graph.red[v]) set(red, w);
    set(red, v);  // so that u and v themselves always count, and 2 can be taken off
  }
  int least = graph.size;
  for (std::size_t u = 0; u < black.size() && !meter.stopped(); u += words) {
    meter.spend(u);
    for (std::size_t v = 0; v < u; v += words) {
      int count = 0;
      for (std::size_t i = 0; i < words; ++i)
        count += std::popcount((black[u + i] ^ black[v + i]) | red[u + i] | red[v + i]);
      least = std::min(least, count - 2);
    }
  }
  return least;
}

}  // namespace

std::optional<int> first_contraction_bound(const Trigraph& graph, Stop& stop) {
  if (graph.size < 2) return 0;
  const std::size_t words = (graph.size + 63) / 64;
  double walks = 0;
  for (Vertex v = 0; v < graph.size; ++v) walks += 1.0 * graph.degree(v) * graph.degree(v);
  Meter meter(stop);
  // A step of a walk costs about four times as much as a word of a row.
  const int least = 4 * walks > 1.0 * words * graph.size * graph.size
                        ? WithBitCounts()([&] { return least_by_bit_rows(graph, words, meter); })
                        : least_by_walks(graph, meter);
  if (meter.stopped()) return std::nullopt;
  return std::max(least, graph.max_red_degree());
}

}  // namespace tww::checker
