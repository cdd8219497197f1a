// Black edges: each bag keeps the input neighbours that all its vertices share. A contraction
// intersects two such lists and discards the rest, so lists cost O(m) in all. An entry may have
// turned red from its other end; then it is in the red set too, which is what counts.
// Red edges: a hash set per bag, and the smaller set moves into the larger.
#include "replay/replay.hpp"

#include <algorithm>
#include <memory>
#include <numeric>

namespace tww {
namespace {

// A set of vertices with linear probing. The smallest tables live inline: most bags need no more.
class RedSet {
 public:
  RedSet() { std::fill_n(inline_, kInline, kFree); }

  int size() const { return size_; }

  bool insert(Vertex v) {
    if (slots()[find(v)] == v) return false;
    if (4 * (size_ + 1) > 3 * (mask_ + 1)) grow();
    slots()[find(v)] = v;
    ++size_;
    return true;
  }

  void erase_present(Vertex v) {
    Vertex* table = slots();
    unsigned hole = find(v);
    for (unsigned i = (hole + 1) & mask_; table[i] != kFree; i = (i + 1) & mask_) {
      if (((i - home(table[i])) & mask_) < ((i - hole) & mask_)) continue;
      table[hole] = table[i];
      hole = i;
    }
    table[hole] = kFree;
    --size_;
  }

  // Moves the members to the end of `out`.
  void drain(std::vector<Vertex>& out) {
    std::copy_if(slots(), slots() + mask_ + 1, std::back_inserter(out),
                 [](Vertex v) { return v != kFree; });
    *this = RedSet();
  }

 private:
  static constexpr Vertex kFree = -1;
  static constexpr unsigned kInline = 4;

  Vertex* slots() { return heap_ ? heap_.get() : inline_; }

  // Salted by the capacity: copying between tables that share a hash would pile up long runs.
  unsigned home(Vertex v) const {
    std::uint64_t hash = (static_cast<std::uint64_t>(v) + mask_) * 0x9e3779b97f4a7c15;
    return (((hash ^ (hash >> 32)) * 0xd6e8feb86659fd93) >> 32) & mask_;
  }

  unsigned find(Vertex v) {
    const Vertex* table = slots();
    unsigned i = home(v);
    while (table[i] != kFree && table[i] != v) i = (i + 1) & mask_;
    return i;
  }

  void grow() {
    RedSet old = std::move(*this);
    const unsigned capacity = (old.mask_ + 1) * (old.heap_ ? 2 : 4);
    heap_.reset(new Vertex[capacity]);
    mask_ = capacity - 1;
    std::fill_n(heap_.get(), capacity, kFree);
    for (Vertex v : std::span(old.slots(), old.mask_ + 1))
      if (v != kFree) heap_[find(v)] = v;
  }

  std::unique_ptr<Vertex[]> heap_;
  unsigned mask_ = kInline - 1, size_ = 0;
  Vertex inline_[kInline];
};

class Replay {
 public:
  explicit Replay(const Trigraph& graph)
      : offsets_(graph.black.offsets),
        shared_(graph.black.targets),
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
    if (red_[a].size() < red_[b].size()) std::swap(a, b);
    meter.spend(20 * (Effort{1} + shared_count_[a] + shared_count_[b] + red_[b].size()));
    alive_[b] = false;
    recount(red_[b].size(), 0);
    turning_red_.clear();
    red_[b].drain(turning_red_);
    for (Vertex w : turning_red_) {
      red_[w].erase_present(b);
      recount(red_[w].size() + 1, red_[w].size());
    }

    auto of_a = shared(a), of_b = shared(b);
    std::set_symmetric_difference(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(),
                                  std::back_inserter(turning_red_));
    common_.clear();
    std::set_intersection(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(),
                          std::back_inserter(common_));
    std::copy(common_.begin(), common_.end(), of_a.begin());
    shared_count_[a] = static_cast<Vertex>(common_.size());

    for (Vertex w : turning_red_)
      if (w != a && alive_[w]) make_red(a, w);
    return a;
  }

 private:
  std::span<Vertex> shared(Vertex v) {
    return {shared_.data() + offsets_[v], static_cast<std::size_t>(shared_count_[v])};
  }

  void recount(int before, int after) {
    --with_degree_[before], ++with_degree_[after];
    ceiling_ = std::max(ceiling_, after);
  }

  void make_red(Vertex v, Vertex w) {
    if (!red_[v].insert(w)) return;
    red_[w].insert(v);
    recount(red_[v].size() - 1, red_[v].size());
    recount(red_[w].size() - 1, red_[w].size());
  }

  const std::vector<std::int64_t>& offsets_;
  std::vector<Vertex> shared_, shared_count_;
  std::vector<RedSet> red_;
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
  std::vector<Vertex> place(graph.size);
  std::iota(place.begin(), place.end(), 0);
  auto live = [&](Vertex v) { return v >= 0 && v < graph.size && place[v] != kGone; };

  std::vector<int> degrees{state.max_red_degree()};
  for (auto [u, v] : sequence) {
    if (u == v || !live(u) || !live(v) || meter.stopped()) break;
    place[u] = state.contract(place[u], place[v], meter);
    place[v] = kGone;
    degrees.push_back(state.max_red_degree());
  }
  return degrees;
}

}  // namespace tww
