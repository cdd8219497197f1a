#include "checker/runs.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/random.hpp"

namespace tww::checker {
namespace {

// To find twins quickly, each vertex has a fixed weight, and a set weighs the sum. Equal sets weigh
// the same, so no twin is missed. Sets of the same weight are then compared, so none is made up.
using Weight = std::uint64_t;
Weight weight_of(Vertex v) { return mix(Weight{1} + v); }

class Runs {
 public:
  Runs(const Trigraph& graph, Meter& meter)
      : rows_(graph.black), meter_(meter), around_(graph.size), is_inside_(graph.size) {
    by_weight_.reserve(2 * graph.size);
    for (Vertex v = 0; v < graph.size; ++v) {
      for (Vertex w : rows_[v]) around_[v] += weight_of(w);
      by_weight_.emplace(around_[v], v);
      by_weight_.emplace(around_[v] + weight_of(v), v);
    }
  }

  bool has_twin(Vertex u) {
    clear();
    return twin_of(take(u, {}), 0).has_value();
  }

  // Whether the run that starts with these two vertices as its bags succeeds.
  bool succeeds(Vertex u, Vertex v) {
    clear();
    Bag a = take(u, {}), b = take(v, {&a});
    while (!meter_.stopped()) {
      if (absorb_twin(a, b) || absorb_twin(b, a)) continue;
      const std::vector<Vertex> apart = telling_apart(a.first, b.first);
      if (apart.size() != 1) return apart.empty();
      const Bag next = take(apart[0], {&a, &b});
      a.inside += b.inside;
      b = next;
    }
    return false;
  }

 private:
  // Each vertex outside the two bags is adjacent to all of a bag or to none, so `first` stands for
  // it.
  struct Bag {
    Vertex first;
    Weight inside, outside;  // of its members, and of its neighbours outside both bags
  };

  void clear() {
    for (Vertex v : taken_) is_inside_[v] = false;
    taken_.clear();
  }

  // Makes a bag of a vertex from outside, and brings the present bags up to date.
  Bag take(Vertex v, std::initializer_list<Bag*> present) {
    meter_.spend(200);
    is_inside_[v] = true, taken_.push_back(v);
    Bag made{v, weight_of(v), around_[v]};
    for (Bag* bag : present)
      if (std::ranges::binary_search(rows_[v], bag->first))
        bag->outside -= made.inside, made.outside -= bag->inside;
    return made;
  }

  bool absorb_twin(Bag& bag, Bag& other) {
    const std::optional<Vertex> twin = twin_of(bag, other.inside);
    if (twin) bag.inside += take(*twin, {&bag, &other}).inside;
    return twin.has_value();
  }

  // A twin has the bag's neighbours outside, and perhaps the other bag. If it is adjacent to the
  // bag, it has that too, and is itself one of those neighbours.
  std::optional<Vertex> twin_of(const Bag& bag, Weight other) {
    for (Weight more : {Weight{0}, other, bag.inside, bag.inside + other})
      for (auto [at, end] = by_weight_.equal_range(bag.outside + more); at != end; ++at)
        if (!is_inside_[at->second] && telling_apart(bag.first, at->second).empty())
          return at->second;
    return std::nullopt;
  }

  // The first two other vertices outside the bags that are adjacent to just one of u and v.
  std::vector<Vertex> telling_apart(Vertex u, Vertex v) {
    std::vector<Vertex> found;
    for (const auto [one, other] : {Pair{u, v}, Pair{v, u}}) {
      for (Vertex w : rows_[one]) {
        meter_.spend(10);
        if (is_inside_[w] || w == other || std::ranges::binary_search(rows_[other], w)) continue;
        found.push_back(w);
        if (found.size() == 2) return found;
      }
    }
    return found;
  }

  const Adjacency& rows_;
  Meter& meter_;
  std::vector<Weight> around_;                         // the weight of each vertex's neighbours
  std::unordered_multimap<Weight, Vertex> by_weight_;  // that, without and with the vertex itself
  std::vector<bool> is_inside_;
  std::vector<Vertex> taken_;
};

}  // namespace

std::optional<bool> every_run_fails(const Trigraph& graph, Stop& stop) {
  Meter meter(stop);
  Runs runs(graph, meter);
  for (Vertex u = 0; u < graph.size && !meter.stopped(); ++u) {
    if (runs.has_twin(u)) return false;
    for (Vertex v : graph.black[u])
      if (u < v && runs.succeeds(u, v)) return false;
  }
  if (meter.stopped()) return std::nullopt;
  return true;
}

}  // namespace tww::checker
