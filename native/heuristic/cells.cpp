#include "heuristic/cells.hpp"

#include <cmath>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"
#include "core/random.hpp"

namespace tww::heuristic {
namespace {

// The width of an expander is near the root of its edges. Several times as many cells leave the
// merges that matter to a greedy pass.
constexpr double kCellsPerRoot = 4;
constexpr double kMostOverMean = 1.5;  // of a cell's sum of degrees
// In an expander many edges leave their cells, and few of those join the same two cells.
constexpr double kLeastCrossing = 0.2, kLeastDistinct = 0.9;
constexpr std::size_t kAhead = 8;

// A breadth-first search from all centres at once.
class CellGrowth {
 public:
  static constexpr Vertex kNoCell = -1;

  CellGrowth(const Trigraph& graph, std::int64_t most_volume)
      : cell_of(graph.size, kNoCell), graph_(graph), most_volume_(most_volume) {
    order.reserve(graph.size);
  }

  void plant(Vertex v) {
    if (cell_of[v] != kNoCell) return;
    centres.push_back(v), volumes.push_back(0);
    add(v, centres.size() - 1);
  }

  void spread(Meter& meter) {
    for (; next_ < order.size() && !meter.stopped(); ++next_) {
      if (next_ + 3 * kAhead < order.size()) {
        prefetch(&graph_.black.offsets[order[next_ + 3 * kAhead]]);
        prefetch(graph_.black[order[next_ + 2 * kAhead]].data());
        for (Vertex w : graph_.black[order[next_ + kAhead]])
          prefetch(&cell_of[w]), prefetch(&graph_.black.offsets[w]),
              prefetch(&graph_.red.offsets[w]);
      }
      const Vertex v = order[next_], cell = cell_of[v];
      for (const Adjacency* edges : {&graph_.black, &graph_.red})
        for (Vertex w : (*edges)[v])
          if (cell_of[w] == kNoCell && volumes[cell] + graph_.degree(w) <= most_volume_)
            add(w, cell);
      meter.spend(20 + 10 * graph_.degree(v));
    }
  }

  BigVector<Vertex> cell_of, order;
  std::vector<Vertex> centres;
  std::vector<std::int64_t> volumes;

 private:
  void add(Vertex v, Vertex cell) {
    cell_of[v] = cell, volumes[cell] += graph_.degree(v);
    order.push_back(v);
  }

  const Trigraph& graph_;
  std::int64_t most_volume_;
  std::size_t next_ = 0;
};

std::vector<Pair> crossing_edges(const Trigraph& graph, std::span<const Vertex> cell_of) {
  std::vector<Pair> edges;
  for (Vertex v = 0; v < graph.size; ++v)
    for (const Adjacency* colour : {&graph.black, &graph.red})
      for (Vertex w : (*colour)[v])
        if (v < w && cell_of[v] != cell_of[w]) edges.push_back({cell_of[v], cell_of[w]});
  return edges;
}

// Cell by cell, each in the order of its growth.
Sequence absorptions(const CellGrowth& growth) {
  std::vector<std::size_t> next(growth.centres.size() + 1);
  for (Vertex cell : growth.cell_of) ++next[cell + 1];
  for (std::size_t cell = 1; cell < next.size(); ++cell) next[cell] += next[cell - 1] - 1;
  Sequence steps(next.back());
  for (Vertex v : growth.order)
    if (const Vertex cell = growth.cell_of[v]; v != growth.centres[cell])
      steps[next[cell]++] = {growth.centres[cell], v};
  return steps;
}

}  // namespace

std::optional<HeadStart> grow_cells(const Trigraph& graph, std::uint64_t seed, Meter& meter) {
  const double edge_count = graph.edge_count(), count = kCellsPerRoot * std::sqrt(edge_count);
  const auto most_volume = static_cast<std::int64_t>(kMostOverMean * 2 * edge_count / count);
  for (Vertex v = 0; v < graph.size; ++v)
    if (graph.degree(v) > most_volume / 4) return std::nullopt;

  CellGrowth growth(graph, most_volume);
  Random random(seed);
  for (int i = 0; i < count; ++i) growth.plant(random.below(graph.size));
  growth.spread(meter);
  for (Vertex v = 0; v < graph.size; ++v) growth.plant(v), growth.spread(meter);
  if (meter.stopped()) return std::nullopt;

  const std::vector<Pair> crossing = crossing_edges(graph, growth.cell_of);
  if (crossing.size() < kLeastCrossing * edge_count) return std::nullopt;
  const std::vector<Pair> edges = simple_edges(growth.centres.size(), crossing);
  if (edges.size() < kLeastDistinct * crossing.size()) return std::nullopt;
  // No bag has more neighbours than its sum of degrees.
  return HeadStart{absorptions(growth), static_cast<int>(most_volume),
                   Trigraph(growth.centres.size(), {}, edges), std::move(growth.centres)};
}

}  // namespace tww::heuristic
