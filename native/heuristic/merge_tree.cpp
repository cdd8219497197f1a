#include "heuristic/merge_tree.hpp"

#include <bit>
#include <numeric>

namespace tww::heuristic {

MergeTree::MergeTree(const Contractible& graph)
    : vertex_count_(graph.size()),
      name_bits_(std::bit_width(2u * graph.size())),
      bag_of_(graph.size()),
      red_(graph.size()) {
  nodes_.reserve(2 * vertex_count_), lives_.reserve(2 * vertex_count_);
  std::iota(bag_of_.begin(), bag_of_.end(), 0);
  for (Vertex v = 0; v < vertex_count_; ++v) add_bag(graph, v);
}

void MergeTree::add_bag(const Contractible& graph, Vertex v) {
  bag_of_[v] = size();
  nodes_.emplace_back();
  if (graph.has_sides()) sides_.push_back(graph.side(v));
  Life& life = lives_.emplace_back();
  life.red_at_birth = red_[v] = graph.degrees(v).red;
  graph.neighbours(v, arcs_);
  life.edges.reserve(arcs_.size());
  for (Arc arc : arcs_) life.edges.emplace_back(bag_of_[arc.to()], arc.red());
  effort_ += 100 + 10 * arcs_.size();
}

void MergeTree::add_merge(const Contractible& graph, Vertex u, Vertex v) {
  const Bag merge = size(), first = bag_of_[u], second = bag_of_[v];
  add_bag(graph, u);
  nodes_[merge] = {even_time(merge - vertex_count_, merge), kNone, {first, second}};
  nodes_[first].parent = nodes_[second].parent = merge;
  for (Arc arc : arcs_) {
    const int red = graph.degrees(arc.to()).red, step = red - std::exchange(red_[arc.to()], red);
    if (step != 0) lives_[bag_of_[arc.to()]].events.push_back({merge, step});
  }
}

std::vector<Bag> MergeTree::merges_in_order() const {
  std::vector<Bag> merges(size() - vertex_count_);
  std::iota(merges.begin(), merges.end(), vertex_count_);
  std::ranges::sort(merges, {}, [&](Bag merge) { return birth(merge); });
  return merges;
}

void MergeTree::set_prices(std::vector<float> prices) {
  prices_ = std::move(prices);
  for (Life& life : lives_)
    life.load = std::ranges::for_each(life.events, Climber{prices_, life.red_at_birth}).fun.load;
}

Bag MergeTree::holder(Bag bag, Time time) {
  for (; birth(parent(bag)) < time; effort_ += 4) bag = parent(bag);
  return bag;
}

bool MergeTree::adjacent(Bag first, Bag second) {
  if (birth(first) < birth(second)) std::swap(first, second);
  const std::vector<Arc>& edges = lives_[first].edges;
  effort_ += 10 + edges.size();
  return std::ranges::find(edges, second, &Arc::to) != edges.end();
}

int MergeTree::width() const {
  int width = 0;
  for (const Life& life : lives_) width = std::max(width, life.load.peak);
  return width;
}

Sequence MergeTree::sequence() const {
  std::vector<Vertex> name(size());
  std::iota(name.begin(), name.end(), 0);
  Sequence steps;
  for (Bag merge : merges_in_order()) {
    steps.push_back({name[child(merge, 0)], name[child(merge, 1)]});
    name[merge] = steps.back().u;
  }
  if (!sides_.empty()) steps.pop_back();
  return steps;
}

Time MergeTree::even_time(Vertex rank, Bag merge) const {
  return Time{rank + 1} << (63 - name_bits_) | merge;
}

void MergeTree::spread_times() {
  Vertex rank = cramped_ = 0;
  for (Bag merge : merges_in_order()) nodes_[merge].birth = even_time(rank++, merge);
  effort_ += 100 * Effort{vertex_count_};
}

}  // namespace tww::heuristic
