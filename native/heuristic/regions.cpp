#include "heuristic/regions.hpp"

#include "core/threads.hpp"
#include "heuristic/greedy.hpp"
#include "heuristic/orders.hpp"
#include "heuristic/recipes.hpp"

namespace tww::heuristic {
namespace {

// The sum of a region's degrees: its copy stays in the cache, and it is much larger than its seam.
constexpr std::int64_t kRegionVolume = 500'000;
constexpr double kMostSeam = 0.15;  // of all vertices
// A region ends with this many bags for each vertex of its seam, which would then hold it up.
constexpr double kBagsPerSeam = 2;
constexpr Effort kRegionSlice = 100'000;

// Each region is a range of the order.
struct Layout {
  static constexpr Vertex kNowhere = -1;

  std::vector<Vertex> order;
  BigVector<Vertex> place;
  std::vector<Range> regions;
};

// Grows one ball after the other. What is still queued when a ball is full estimates its seam.
std::optional<Layout> lay_out(const Trigraph& graph, Meter& meter) {
  Layout layout{{}, BigVector<Vertex>(graph.size, Layout::kNowhere), {}};
  auto& [order, place, regions] = layout;
  reserve_large(order, graph.size);
  Vertex next = 0, seed = 0, seam = 0;
  while (next < graph.size) {
    const Vertex first = next;
    for (std::int64_t volume = 0; volume < kRegionVolume && next < graph.size; ++next) {
      if (next == std::ssize(order)) {
        while (place[seed] != Layout::kNowhere) ++seed;
        place[seed] = next, order.push_back(seed);
      }
      const Vertex v = order[next];
      volume += 1 + graph.degree(v);
      for (const Adjacency* edges : {&graph.black, &graph.red})
        for (Vertex w : (*edges)[v])
          if (place[w] == Layout::kNowhere) place[w] = order.size(), order.push_back(w);
    }
    seam += 2 * (order.size() - next);
    for (; std::ssize(order) > next; order.pop_back()) place[order.back()] = Layout::kNowhere;
    regions.push_back({first, next});
    meter.spend(5 * kRegionVolume);
    if (seam > kMostSeam * next || meter.stopped()) return std::nullopt;
  }
  return layout;
}

// What has become of a region, in the input's numbering.
struct Outcome {
  Sequence steps;
  int width = 0;
  std::vector<Vertex> left;
  std::vector<Pair> edges[2];  // black and red, among all regions' vertices that are left
};

class Region {
 public:
  Region(const Trigraph& graph, const Layout& layout, Range range);
  Outcome contract(std::uint64_t seed, Meter& meter);

 private:
  bool holds(Vertex v) const { return range_.holds(layout_.place[v]); }
  Trigraph copy(Outcome& outcome) const;

  const Trigraph& graph_;
  const Layout& layout_;
  Range range_;
  std::vector<Vertex> vertices_;  // the inner ones of each side, and then the seam
  std::vector<Vertex> groups_;    // of those
  Vertex seam_ = 0;
};

Region::Region(const Trigraph& graph, const Layout& layout, Range range)
    : graph_(graph), layout_(layout), range_(range) {
  constexpr int kSeam = 2;
  std::vector<Vertex> kinds[3];
  auto is_here = [&](Vertex v) { return holds(v); };
  for (Vertex v : std::span(layout.order).subspan(range.first, range.size())) {
    const bool is_inner =
        std::ranges::all_of(graph.black[v], is_here) && std::ranges::all_of(graph.red[v], is_here);
    kinds[is_inner ? graph.side(v) : kSeam].push_back(v);
  }
  for (int kind = 0; kind <= kSeam; ++kind)
    for (Vertex v : kinds[kind])
      vertices_.push_back(v), groups_.push_back(kind < kSeam ? kind : kSeam + seam_++);
}

// The edges that leave the region go to the outcome. A red one also gets a stand-in for its far
// end, so that all red degrees are true.
Trigraph Region::copy(Outcome& outcome) const {
  std::vector<Vertex> numbers(range_.size()), members = vertices_;
  auto number = [&](Vertex v) -> Vertex& { return numbers[layout_.place[v] - range_.first]; };
  for (Vertex i = 0; Vertex v : vertices_) number(v) = i++;
  std::vector<Pair> edges[2];
  for (Vertex i = 0; Vertex v : vertices_) {
    for (const bool is_red : {false, true}) {
      for (Vertex w : (is_red ? graph_.red : graph_.black)[v]) {
        if (holds(w)) {
          if (v < w) edges[is_red].push_back({i, number(w)});
          continue;
        }
        if (v < w) outcome.edges[is_red].push_back({v, w});
        if (is_red) edges[is_red].push_back({i, Vertex(members.size())}), members.push_back(w);
      }
    }
    ++i;
  }
  return graph_.part(members, edges[0], edges[1]);
}

Outcome Region::contract(std::uint64_t seed, Meter& meter) {
  Outcome outcome;
  const Trigraph part = copy(outcome);
  while (std::ssize(groups_) < part.size) groups_.push_back(groups_.back() + 1);
  const Style style = first_style(graph_);
  const std::vector<Vertex> all = vertex_range(0, part.size);
  Team alone;
  Greedy greedy(contractible(part, all, style.reach), all, style, 0, seed, alone);
  greedy.keep_within(groups_);
  while (greedy.merges_left() > kBagsPerSeam * seam_ && !meter.stopped()) {
    Meter slice(meter.stop(), kRegionSlice);
    if (greedy.advance(slice) == Greedy::State::kStuck) greedy.raise_cap();
    meter.spend(slice.spent());
    if (greedy.cap() > kNarrow) break;  // hubs are left to the pass on the rest
  }

  outcome.width = greedy.width();
  for (auto [u, v] : greedy.steps()) outcome.steps.push_back({vertices_[u], vertices_[v]});
  const std::vector<Vertex>& names = greedy.names();
  std::vector<Arc> arcs;
  for (Vertex v : greedy.graph().live_vertices()) {
    if (names[v] >= range_.size()) break;  // the stand-ins come last
    outcome.left.push_back(vertices_[names[v]]);
    greedy.graph().neighbours(v, arcs);
    for (Arc arc : arcs)
      if (arc.to() < v)
        outcome.edges[arc.red()].push_back({outcome.left.back(), vertices_[names[arc.to()]]});
  }
  return outcome;
}

HeadStart stitched(const Trigraph& graph, std::vector<Outcome> outcomes,
                   BigVector<Vertex>& numbers) {
  HeadStart start;
  start.steps.reserve(graph.size);
  for (const Outcome& outcome : outcomes) {
    start.width = std::max(start.width, outcome.width);
    start.steps.insert(start.steps.end(), outcome.steps.begin(), outcome.steps.end());
    for (Vertex v : outcome.left) numbers[v] = start.names.size(), start.names.push_back(v);
  }
  std::vector<Pair> edges[2];
  for (const Outcome& outcome : outcomes)
    for (const bool is_red : {false, true})
      for (auto [u, v] : outcome.edges[is_red]) edges[is_red].push_back({numbers[u], numbers[v]});
  start.rest = graph.part(start.names, edges[0], edges[1]);
  return start;
}

}  // namespace

std::optional<HeadStart> contract_regions(const Trigraph& graph, std::uint64_t seed, int threads,
                                          Meter& meter) {
  std::optional<Layout> layout = lay_out(graph, meter);
  if (!layout) return std::nullopt;
  std::vector<Outcome> outcomes(layout->regions.size());
  std::atomic<std::size_t> next = 0;
  on_threads(std::min<int>(threads, outcomes.size()), meter.stop(), [&](int index) {
    Meter helping(meter.stop());
    Meter& own = index == 0 ? meter : helping;
    for (std::size_t i = next++; i < outcomes.size() && !own.stopped(); i = next++)
      outcomes[i] = Region(graph, *layout, layout->regions[i]).contract(seed + i, own);
  });
  if (meter.stop().poll()) return std::nullopt;
  return stitched(graph, std::move(outcomes), layout->place);
}

}  // namespace tww::heuristic
