// Black edges: each bag keeps the input neighbours that all its vertices share. A contraction
// intersects two such lists and discards the rest, so lists cost O(m) in all. An entry may have
// turned red from its other end; then it is in the red set too, which is what counts.
// With types, a shared neighbour turns red too if one member of each bag differs in its type.
// Red edges: a hash set per bag, and the smaller set moves into the larger.
#include "replay/replay.hpp"

#include <algorithm>
#include <numeric>

#include "core/prefetch.hpp"
#include "replay/red_sets.hpp"

namespace tww {
namespace {

// How many items ahead of their use the stages of a prefetch are.
constexpr std::size_t kStagger = 8;

class Replay {
 public:
  explicit Replay(const Trigraph& graph)
      : graph_(graph),
        offsets_(graph.black.offsets),
        shared_(graph.black.targets.begin(), graph.black.targets.end()),
        shared_count_(graph.size),
        red_(graph.size),
        alive_(graph.size, true),
        with_degree_(static_cast<std::size_t>(graph.size) + 1) {
    with_degree_[0] = graph.size;
    for (Vertex v = 0; v < graph.size; ++v) {
      shared_count_[v] = graph.black.degree(v);
      for (Vertex w : graph.red[v]) make_red(v, w);
    }
  }

  int max_red_degree() {
    while (ceiling_ > 0 && with_degree_[ceiling_] == 0) --ceiling_;
    return ceiling_;
  }

  // Contracts two bags, and returns the one whose place the union takes.
  Vertex contract(Vertex a, Vertex b, Meter& meter) {
    if (red_.size(a) < red_.size(b)) std::swap(a, b);
    meter.spend(20 * (Effort{1} + shared_count_[a] + shared_count_[b] + red_.size(b)));
    alive_[b] = false;
    recount(red_.size(b), 0);
    red_.drain(b, turning_red_);
    for_turning_red(a, b, [&](Vertex w) {
      red_.erase_present(w, b);
      const int degree = red_.size(w);
      if (w != a && red_.insert(w, a)) {
        red_.insert(a, w);
        recount(red_.size(a) - 1, red_.size(a));
      } else {
        recount(degree + 1, degree);
      }
    });

    turning_red_.clear();
    auto of_a = shared(a), of_b = shared(b);
    std::set_symmetric_difference(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(),
                                  std::back_inserter(turning_red_));
    common_.clear();
    std::set_intersection(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(),
                          std::back_inserter(common_));
    if (graph_.has_types())
      std::erase_if(common_, [&](Vertex w) {
        const bool differs = graph_.type(a, w) != graph_.type(b, w);
        if (differs) turning_red_.push_back(w);
        return differs;
      });
    std::copy(common_.begin(), common_.end(), of_a.begin());
    shared_count_[a] = static_cast<Vertex>(common_.size());

    std::erase_if(turning_red_, [&](Vertex w) { return w == a || !alive_[w]; });
    for_turning_red(a, a, [&](Vertex w) { make_red(a, w); });
    return a;
  }

  void prefetch_bag(Vertex v) const {
    red_.prefetch_set(v);
    prefetch(&offsets_[v]), prefetch(&shared_count_[v]);
  }
  void prefetch_edges(Vertex v) {
    red_.prefetch_slot(v, v);
    prefetch(shared(v).data());
  }

 private:
  template <class Visit>
  void for_turning_red(Vertex a, Vertex b, Visit visit) {
    const std::size_t count = turning_red_.size();
    for (std::size_t i = 0; i < std::min(count, 2 * kStagger); ++i)
      red_.prefetch_set(turning_red_[i]);
    for (std::size_t i = 0, fetched = 0; i < count; ++i) {
      if (i + 2 * kStagger < count) red_.prefetch_set(turning_red_[i + 2 * kStagger]);
      for (; fetched < std::min(count, i + kStagger); ++fetched) {
        const Vertex w = turning_red_[fetched];
        red_.prefetch_slot(w, a), red_.prefetch_slot(w, b), red_.prefetch_slot(a, w);
      }
      visit(turning_red_[i]);
    }
  }

  std::span<Vertex> shared(Vertex v) {
    return {shared_.data() + offsets_[v], static_cast<std::size_t>(shared_count_[v])};
  }

  void recount(int before, int after) {
    --with_degree_[before], ++with_degree_[after];
    ceiling_ = std::max(ceiling_, after);
  }

  void make_red(Vertex v, Vertex w) {
    if (!red_.insert(v, w)) return;
    red_.insert(w, v);
    recount(red_.size(v) - 1, red_.size(v));
    recount(red_.size(w) - 1, red_.size(w));
  }

  const Trigraph& graph_;
  const std::vector<std::int64_t>& offsets_;
  BigVector<Vertex> shared_, shared_count_;
  RedSets red_;
  std::vector<bool> alive_;
  std::vector<Vertex> with_degree_;
  int ceiling_ = 0;
  std::vector<Vertex> turning_red_, common_;
};

}  // namespace

std::vector<int> replay(const Trigraph& graph, std::span<const Pair> sequence, Stop& stop) {
  constexpr Vertex kGone = -1;
  Replay state(graph);
  Meter meter(stop);
  BigVector<Vertex> place(graph.size);
  std::iota(place.begin(), place.end(), 0);
  auto live = [&](Vertex v) { return v >= 0 && v < graph.size && place[v] != kGone; };

  std::vector<int> degrees{state.max_red_degree()};
  degrees.reserve(sequence.size() + 1);
  for (std::size_t step = 0; step < sequence.size(); ++step) {
    auto ahead = [&](std::size_t steps, auto fetch) {
      if (step + steps >= sequence.size()) return;
      for (Vertex w : {sequence[step + steps].u, sequence[step + steps].v})
        if (w >= 0 && w < graph.size) fetch(place[w]);
    };
    ahead(kStagger, [](Vertex& bag) { prefetch(&bag); });
    ahead(kStagger / 2, [&](Vertex bag) { state.prefetch_bag(std::max(bag, 0)); });
    ahead(kStagger / 4, [&](Vertex bag) { state.prefetch_edges(std::max(bag, 0)); });
    const auto [u, v] = sequence[step];
    if (u == v || !live(u) || !live(v) || !graph.may_merge(u, v) || meter.stopped()) break;
    place[u] = state.contract(place[u], place[v], meter);
    place[v] = kGone;
    degrees.push_back(state.max_red_degree());
  }
  return degrees;
}

}  // namespace tww
