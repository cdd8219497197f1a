#include "heuristic/first_pass.hpp"

#include "core/threads.hpp"
#include "heuristic/blocks.hpp"
#include "heuristic/cells.hpp"
#include "heuristic/greedy.hpp"
#include "heuristic/recipes.hpp"
#include "heuristic/regions.hpp"
#include "replay/replay.hpp"

namespace tww::heuristic {
namespace {

// Up to this cap a pass is cheap, and no other sequence is worth comparing it with.
constexpr int kWide = 200;
// A pass that is stuck with room for this many times all edges is held up by hubs. Its cap would
// go on rising, at the price of a sweep each time.
constexpr double kHopelessRoom = 16;
// With fewer edges there are too few regions, or a pass takes a few seconds at most.
constexpr std::int64_t kLeastEdgesForRegions = 500'000, kLeastEdgesForCells = 2'000'000;
// A smaller trigraph is done before its helpers have started.
constexpr Vertex kLeastSizeForTeam = 1000;

// Completes a sequence of a whole trigraph with types or sides, whose width only a replay tells.
int replayed_in_blocks(const Trigraph& graph, Sequence& sequence) {
  std::vector<Vertex> left = survivors(graph.size, sequence), fronts;
  const auto second = std::ranges::stable_partition(left, [&](Vertex v) { return !graph.side(v); });
  std::vector<Degrees> degrees;
  for (Vertex v : left) degrees.push_back(degrees_in(graph, v));
  for (auto block : blocks_of(left, degrees, left.size() - second.size()))
    merge_by_sides(graph, block, sequence), fronts.push_back(block.front());
  merge_by_sides(graph, fronts, sequence);
  Stop never(INFINITY);
  return std::ranges::max(replay(graph, sequence, never));
}

int in_blocks(const Trigraph& graph, Vertex first, Vertex last, Sequence& sequence) {
  if (!graph.is_uniform()) return replayed_in_blocks(graph, sequence);
  std::vector<Degrees> degrees;
  for (Vertex v = first; v < last; ++v) degrees.push_back(degrees_in(graph, v));
  auto neighbours = [&](Vertex v, std::vector<Arc>& arcs) { neighbours_in(graph, v, arcs); };
  return merge_in_blocks(vertex_range(first, last), degrees, neighbours, sequence);
}

int finish_in_blocks(const Greedy& greedy, Sequence& sequence) {
  const Contractible& graph = greedy.graph();
  const std::vector<Vertex> vertices = graph.live_vertices();
  std::vector<Degrees> degrees;
  for (Vertex v : vertices) degrees.push_back(graph.degrees(v));
  auto neighbours = [&](Vertex v, std::vector<Arc>& arcs) { graph.neighbours(v, arcs); };
  Sequence rest;
  const int width = merge_in_blocks(vertices, degrees, neighbours, rest);
  for (auto [u, v] : rest) sequence.push_back({greedy.names()[u], greedy.names()[v]});
  return std::max(width, greedy.width());
}

int greedy_pass(const Trigraph& graph, Vertex first, Vertex last, std::uint64_t seed, Meter& meter,
                Team& team, Sequence& sequence) {
  if (meter.stopped()) return in_blocks(graph, first, last, sequence);
  std::vector<Vertex> vertices = vertex_range(first, last);
  double arcs = 0;
  for (Vertex v : vertices) arcs += graph.degree(v);
  const Style style = first_style(graph);
  auto copy = contractible(graph, vertices, style.reach);
  Greedy greedy(std::move(copy), std::move(vertices), style, 0, seed, team);
  // Hubs can drive the cap far beyond what the blocks need.
  Sequence rival;
  int rival_width = INT_MAX;
  while (greedy.advance(meter) == Greedy::State::kStuck) {
    greedy.raise_cap();
    if (greedy.cap() <= kWide) continue;
    const bool is_hopeless = greedy.graph().live() > kHopelessRoom * arcs / greedy.cap();
    if (rival.empty() && (is_hopeless || greedy.cap() > std::sqrt(arcs)))
      rival_width = in_blocks(graph, first, last, rival);
    if (is_hopeless || greedy.cap() > rival_width) {
      sequence.insert(sequence.end(), rival.begin(), rival.end());
      return rival_width;
    }
  }
  sequence.insert(sequence.end(), greedy.steps().begin(), greedy.steps().end());
  if (greedy.merges_left() <= 0) return greedy.width();
  return graph.is_uniform() ? finish_in_blocks(greedy, sequence)
                            : replayed_in_blocks(graph, sequence);
}

int greedy_pass_on(int threads, const Trigraph& graph, Vertex first, Vertex last,
                   std::uint64_t seed, Meter& meter, Sequence& sequence) {
  Team team;
  team.size = last - first < kLeastSizeForTeam ? 1 : std::min(threads, Team::kLargest);
  int width = 0;
  std::atomic<bool> is_done = false;
  on_threads(team.size, meter.stop(), [&](int member) {
    if (member == 0)
      width = greedy_pass(graph, first, last, seed, meter, team, sequence), is_done = true;
    while (!is_done && !meter.stop().poll()) team.help_or_rest(member);
  });
  return width;
}

std::optional<HeadStart> head_start(const Trigraph& graph, std::uint64_t seed, int threads,
                                    Meter& meter) {
  if (graph.edge_count() < kLeastEdgesForRegions || meter.stopped()) return std::nullopt;
  if (auto start = contract_regions(graph, seed, threads, meter)) return start;
  if (graph.edge_count() < kLeastEdgesForCells || graph.has_sides() || meter.stopped())
    return std::nullopt;
  return grow_cells(graph, seed, meter);
}

}  // namespace

int first_pass(const Trigraph& graph, Vertex first, Vertex last, std::uint64_t seed, int threads,
               Meter& meter, Sequence& sequence) {
  const auto start =
      last - first == graph.size ? head_start(graph, seed, threads, meter) : std::nullopt;
  if (!start) return greedy_pass_on(threads, graph, first, last, seed, meter, sequence);
  Sequence rest;
  const int width = greedy_pass_on(threads, start->rest, 0, start->rest.size, seed, meter, rest);
  sequence.insert(sequence.end(), start->steps.begin(), start->steps.end());
  for (auto [u, v] : rest) sequence.push_back({start->names[u], start->names[v]});
  return std::max(width, start->width);
}

}  // namespace tww::heuristic
