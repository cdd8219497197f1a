#include "modules/partition.hpp"

#include <algorithm>
#include <utility>

#include "core/prefetch.hpp"

namespace tww::modules {
namespace {

constexpr Effort kEffortPerEdge = 10;
constexpr std::size_t kCached = 100'000;  // the places of this many vertices fit in the cache

// A refinement that is cut off yields no module. On a dense graph, finishing it takes less time
// than the crude sequence that would stand in for it, and that sequence's replay. So the edges
// beyond those of a sparse graph may be read a few times whatever the stop says.
constexpr Effort kSparseDegree = 32, kReadsInGrace = 16;

Effort grace(const Adjacency& graph, Vertex size) {
  return kReadsInGrace * kEffortPerEdge * (std::ssize(graph.targets) - kSparseDegree * size);
}

}  // namespace

Partition::Partition(const Adjacency& graph, Vertex size)
    : graph_(graph),
      grace_(grace(graph, size)),
      places_(size),
      is_alone_(size),
      first_link_(size, kNone) {
  reserve_large(order_, size);
  order_.resize(size);
  for (Vertex v = 0; v < size; ++v) order_[v] = v, places_[v] = {v, 0};
  parts_.reserve(size);
  parts_.push_back({{0, size}});
}

bool Partition::refine(Range module, Meter& meter) {
  const std::size_t all_single = parts_.size() + module.size() - 1;
  pending_.clear();
  place_centre(module);
  while (!pending_.empty() && parts_.size() < all_single) {
    const Halves halves = pending_.front();
    pending_.pop_front();
    prefetch_pending();
    meter.spend(separate(halves));
    if (gives_up(module, meter)) return false;
  }
  return true;
}

// Most halves are a vertex or two, and each step from there to its neighbours misses the cache.
void Partition::prefetch_pending() const {
  constexpr std::size_t kStagger = 3, kFewEdges = 8;
  if (pending_.size() <= 4 * kStagger) return;
  auto pivot = [&](int stage) -> const Vertex& {
    return order_[pending_[stage * kStagger].smaller.begin];
  };
  prefetch(&pivot(4));
  prefetch(&graph_.offsets[pivot(3)]);
  prefetch(graph_[pivot(2)].data());
  const auto row = graph_[pivot(1)];
  for (Vertex w : row.first(std::min(row.size(), kFewEdges))) prefetch(&places_[w]);
}

void Partition::place_centre(Range module) {
  const Vertex centre = order_[module.begin], part = places_[centre].part;
  centre_position_ = module.end - 1;
  for (Vertex w : graph_[centre])
    if (module.holds(position(w))) move(w, centre_position_--);
  move(centre, centre_position_);

  const Range left{module.begin, centre_position_}, right{centre_position_ + 1, module.end};
  if (right.size() > 0) cut(part, right.size(), false);
  if (left.size() > 0) cut(part, 1, false);
  // The centre's own edges are spent; those between the two sides are not.
  pending_.clear();
  if (left.size() > 0 && right.size() > 0)
    pending_.push_back(left.size() < right.size() ? Halves{left, right} : Halves{right, left});
}

// Refines each half by the neighbourhood of every vertex of the other.
Effort Partition::separate(Halves halves) {
  const auto [smaller, larger] = halves;
  const bool smaller_is_left = smaller.begin < larger.begin;
  Effort edges = smaller.size();
  for (Vertex at = smaller.begin; at < smaller.end; ++at) {
    const Vertex pivot = order_[at];
    const bool can_split = !is_alone_[at];
    if (at + 1 < smaller.end) prefetch(graph_[order_[at + 1]].data());
    if (order_.size() > kCached)
      for (Vertex w : graph_[pivot]) prefetch(&places_[w]);
    for (Vertex w : graph_[pivot]) {
      if (!larger.holds(position(w))) continue;
      gather(w, smaller_is_left);
      if (!can_split) continue;
      if (first_link_[w] == kNone) far_ends_.push_back(w);
      links_.push_back({pivot, first_link_[w]});
      first_link_[w] = static_cast<Vertex>(links_.size() - 1);
    }
    cut_gathered(smaller_is_left);
    edges += graph_.degree(pivot);
  }
  for (Vertex pivot : far_ends_) {
    for (Vertex link = first_link_[pivot]; link != kNone; link = links_[link].next)
      gather(links_[link].vertex, !smaller_is_left);
    cut_gathered(!smaller_is_left);
    first_link_[pivot] = kNone;
  }
  far_ends_.clear();
  links_.clear();
  return kEffortPerEdge * edges;
}

// Left of the centre a pivot's neighbours move towards it, and right of the centre away from it.
// If a module M holds the centre and some of the part, this puts those vertices nearer the centre:
// a pivot outside M sees them as it sees the centre, and the rest of the part sees a pivot inside M
// as it sees the centre.
bool Partition::gathers_left(Range part, bool pivot_is_left) const {
  return (part.begin < centre_position_) == pivot_is_left;
}

void Partition::gather(Vertex v, bool pivot_is_left) {
  if (is_alone_[position(v)]) return;
  Part& part = parts_[places_[v].part];
  if (part.moved == 0) touched_.push_back(places_[v].part);
  move(v, gathers_left(part.range, pivot_is_left) ? part.range.begin + part.moved
                                                  : part.range.end - 1 - part.moved);
  ++part.moved;
}

void Partition::cut_gathered(bool pivot_is_left) {
  for (Vertex index : touched_) {
    Part& part = parts_[index];
    const Vertex moved = std::exchange(part.moved, 0);
    if (moved < part.range.size()) cut(index, moved, gathers_left(part.range, pivot_is_left));
  }
  touched_.clear();
}

// Makes a new part of `count` vertices at one end of an old one.
void Partition::cut(Vertex part, Vertex count, bool at_left) {
  Range &rest = parts_[part].range, taken = rest;
  if (at_left) {
    rest.begin = taken.end = rest.begin + count;
  } else {
    rest.end = taken.begin = rest.end - count;
  }
  for (Range half : {taken, rest})
    if (half.size() == 1) is_alone_[half.begin] = true;
  if (count + rest.size() > 2)
    pending_.push_back(count < rest.size() ? Halves{taken, rest} : Halves{rest, taken});
  for (Vertex at = taken.begin; at < taken.end; ++at)
    places_[order_[at]].part = static_cast<Vertex>(parts_.size());
  parts_.push_back({taken});
}

void Partition::move(Vertex v, Vertex to) {
  const Vertex from = position(v), other = order_[to];
  order_[from] = other, places_[other].position = from;
  order_[to] = v, places_[v].position = to;
}

}  // namespace tww::modules
