#include <algorithm>
#include <bit>

#include "core/random.hpp"
#include "vertex_integrity/twin_blocks.hpp"

namespace tww::integrity {
namespace {

// Enough to tell the positions of small blocks apart. Fewer rounds only make the counts larger.
constexpr int kRounds = 3;

// For each vertex, the first vertex of its colour.
std::vector<Vertex> leaders(const std::vector<Colour>& colours) {
  constexpr Vertex kNone = -1;
  std::vector<Vertex> table(std::bit_ceil(2 * colours.size()), kNone), leader(colours.size());
  for (Vertex v = 0; v < std::ssize(colours); ++v) {
    std::size_t slot = colours[v] & (table.size() - 1);
    while (table[slot] != kNone && colours[table[slot]] != colours[v])
      slot = (slot + 1) & (table.size() - 1);
    if (table[slot] == kNone) table[slot] = v;
    leader[v] = table[slot];
  }
  return leader;
}

}  // namespace

Repetition repetition(const Trigraph& graph, std::span<const Colour> marks) {
  std::vector<Colour> colours(graph.size), next(graph.size);
  for (Vertex v = 0; v < graph.size; ++v) colours[v] = mix(mix(marks[v] + 1) + graph.degree(v));
  for (int round = 0; round < kRounds; ++round) {
    for (Vertex v = 0; v < graph.size; ++v) {
      Colour sum = mix(colours[v]);
      for (Vertex w : graph.black[v]) sum += colours[w];
      next[v] = mix(sum);
    }
    colours.swap(next);
  }

  const std::vector<Vertex> leader = leaders(colours);
  Repetition result{std::vector<Vertex>(graph.size), std::vector<Vertex>(graph.size)};
  std::vector<Vertex> count(graph.size);
  for (Vertex v = 0; v < graph.size; ++v) {
    for (Vertex w : graph.black[v]) result.fan[v] = std::max(result.fan[v], ++count[leader[w]]);
    for (Vertex w : graph.black[v]) count[leader[w]] = 0;
  }
  for (Vertex v = 0; v < graph.size; ++v) ++count[leader[v]];
  for (Vertex v = 0; v < graph.size; ++v) result.alike[v] = count[leader[v]];
  return result;
}

}  // namespace tww::integrity
