#include "heuristic/first_pass.hpp"

#include "heuristic/greedy.hpp"
#include "heuristic/recipes.hpp"

namespace tww::heuristic {
namespace {

// Merges all vertices into the first, one after the other, and returns the width of that.
int absorb_all(const Contractible& graph, const std::vector<Vertex>& names, Sequence& sequence) {
  const std::vector<Vertex> vertices = graph.live_vertices();
  if (vertices.empty()) return 0;
  enum Link : std::uint8_t { kNone, kBlack, kRed, kAbsorbed };  // to the growing vertex
  std::vector<Link> link(graph.size(), kNone);
  std::vector<int> red(graph.size());
  std::vector<Vertex> black, black_to_last(graph.size(), -1);
  std::vector<Arc> arcs;
  for (Vertex v : vertices) red[v] = graph.degrees(v).red;
  int width = graph.width(), own = 0;
  auto redden = [&](Vertex w) { link[w] = kRed, ++own, width = std::max(width, ++red[w]); };

  for (Vertex v : vertices) {
    own -= std::exchange(link[v], kAbsorbed) == kRed;
    graph.neighbours(v, arcs);
    for (Arc arc : arcs) {
      const Vertex w = arc.to();
      red[w] -= arc.red();
      if (link[w] == kRed || link[w] == kAbsorbed) continue;
      if (v == vertices[0] && !arc.red()) link[w] = kBlack, black.push_back(w);
      if (link[w] == kBlack && !arc.red()) {
        black_to_last[w] = v;
      } else {
        redden(w);
      }
    }
    for (Vertex w : black)
      if (link[w] == kBlack && black_to_last[w] != v) redden(w);
    std::erase_if(black, [&](Vertex w) { return link[w] != kBlack; });
    width = std::max(width, own);
    if (v != vertices[0]) sequence.push_back({names[vertices[0]], names[v]});
  }
  return width;
}

}  // namespace

int first_pass(const Trigraph& graph, Vertex first, Vertex last, std::uint64_t seed, Meter& meter,
               Sequence& sequence) {
  std::vector<Vertex> vertices = vertex_range(first, last);
  const Style style = first_style(graph);
  auto copy = contractible(graph, vertices, style.reach);
  Greedy greedy(std::move(copy), std::move(vertices), style, 0, seed);
  while (greedy.advance(meter) == Greedy::State::kStuck) greedy.raise_cap();
  sequence.insert(sequence.end(), greedy.steps().begin(), greedy.steps().end());
  if (greedy.graph().live() <= 1) return greedy.width();
  return std::max(greedy.width(), absorb_all(greedy.graph(), greedy.names(), sequence));
}

}  // namespace tww::heuristic
