// Partners in adjacency lists. Shared neighbours are counted over two hops, through the neighbours
// of least degree first and within a budget, so a hub costs no more than any other vertex. What
// the hubs would have told is recovered by hashing. Where the budget covers only a few hops, counts
// say little, and sketches rank the candidates.
#include <bit>
#include <ranges>

#include "core/prefetch.hpp"
#include "exact/pair_costs.hpp"
#include "heuristic/shortlist.hpp"
#include "heuristic/sparse.hpp"

namespace tww::heuristic {
namespace {

constexpr int kHubDegree = 32;
// Candidates met again this often, per place on the shortlist, are enough to fill it well.
constexpr int kRepeatsPerPlace = 8;
// The records of this many vertices fit in the cache.
constexpr Vertex kCached = 20'000;
// Reading a sketch takes as long as counting this many entries.
constexpr int kReachPerSketch = 3;
constexpr std::size_t kEntriesAhead = 48;
// With fewer partners than all vertices over this, it pays to skip the others at once.
constexpr Vertex kSmallRange = 8;

// What a neighbour of v changes in the appraisal of u merging with a stranger. A table, because
// branches on the colours cannot be predicted.
struct Effect {
  int saved, overflow, step;
  float sign;
};
// By the mark that u left on the neighbour, then by whether its edge to v is red.
constexpr Effect kEffects[3][2] = {
    {{0, 1, 1, 1}, {0, 0, 0, 0}}, {{2, -1, 1, -1}, {1, -1, 1, -1}}, {{1, 0, 0, 0}, {1, 0, 0, -1}}};

int degree_class(int degree) { return std::bit_width(static_cast<unsigned>(degree)); }

}  // namespace

class Sparse::TwoHop final : public Scout {
 public:
  TwoHop(const Sparse& graph, Random random)
      : Scout(random),
        graph_(graph),
        records_(graph.records_.data()),
        notes_(graph.size()),
        by_hubs_(std::bit_ceil(static_cast<unsigned>(graph.size()) / 4 + 1), -1) {}

  Move appraise(Vertex u, Vertex v, const Pricing& pricing) override;
  Move best_move(Vertex u, Range range, const Pricing& pricing) override;
  void prefetch_after(Vertex v) override;

 private:
  // The vertex whose neighbours are marked, and what they would pay if a stranger joined it.
  struct Focus {
    Vertex vertex;
    float burden = 0;
    int saturated = 0;
    std::int64_t two_hops = 0;
    std::uint64_t hubs = 0;  // a hash of the neighbours of much higher degree
  };
  // Part of the row of a neighbour of the focus.
  struct Hop {
    std::span<const Entry> entries;
    bool through_black;
  };
  enum Mark : std::uint8_t { kNone, kBlack, kRed };
  // Zero between calls.
  struct Note {
    std::uint32_t mark : 2 = kNone, count : 30 = 0;
  };

  std::span<const Entry> row(Vertex v) const { return graph_.row(v); }
  std::size_t degree(Vertex v) const { return records_[v].all; }
  Focus focus(Vertex u, const Pricing& pricing);
  void unfocus(Vertex u);
  Move appraise(const Focus& focus, Vertex v, const Pricing& pricing);
  float choose_hops(const Focus& focus, std::int64_t budget);
  float count_candidates(const Focus& focus, Range range, std::int64_t budget);
  void rank_by_counts(Vertex u, float scale, Range range, const Pricing& pricing,
                      Shortlist& shortlist);
  template <class Candidates>
  void rank_by_sketches(Vertex u, Candidates candidates, Range range, const Pricing& pricing,
                        Shortlist& shortlist);
  template <class IsWanted>
  void count_shared(IsWanted is_wanted);
  void fetch(Vertex v) const { prefetch(&records_[v]), prefetch(&notes_[v]); }
  void prefetch_ends(std::span<const Entry> entries);

  const Sparse& graph_;
  const Record* records_;
  BigVector<Note> notes_;
  std::vector<Hop> hops_;
  // The vertices whose count is not zero, and how often any was met again.
  std::vector<Vertex> counted_;
  std::size_t counted_size_ = 0, repeats_ = 0;
  // The last vertex that was searched, by its hash of hubs: a MinHash in the order of degrees.
  std::vector<Vertex> by_hubs_;
  VectorPath path_ = vector_path();
};

std::unique_ptr<Scout> Sparse::scout(Random random) const {
  return std::make_unique<TwoHop>(*this, random);
}

Sparse::TwoHop::Focus Sparse::TwoHop::focus(Vertex u, const Pricing& pricing) {
  Focus focus{u};
  prefetch_ends(row(u));
  const int hub_degree = std::max(kHubDegree, 4 * records_[u].all);
  for (Entry entry : row(u)) {
    const Vertex w = entry.arc.to();
    const bool black = !entry.arc.red();
    notes_[w].mark = kRed - black;
    focus.burden += black * pricing.gain(records_[w]);
    focus.saturated += black & pricing.saturated(records_[w]);
    focus.two_hops += degree(w);
    focus.hubs += records_[w].all >= hub_degree ? mix(w + 1) : 0;
  }
  effort_ += 40 + 8 * degree(u);
  return focus;
}

void Sparse::TwoHop::unfocus(Vertex u) {
  for (Entry entry : row(u)) notes_[entry.arc.to()].mark = kNone;
}

Move Sparse::TwoHop::appraise(const Focus& focus, Vertex v, const Pricing& pricing) {
  const Degrees of_u = records_[focus.vertex], of_v = records_[v];
  const int apart = std::abs(of_u.all - of_v.all);
  if (apart > pricing.cap()) return {v, INFINITY, apart};
  prefetch_ends(row(v));
  float around = focus.burden;
  int overflowing = focus.saturated, merged = of_u.all + of_v.all - 2 * (notes_[v].mark != kNone);
  if (notes_[v].mark == kBlack)
    around -= pricing.gain(of_v), overflowing -= pricing.saturated(of_v);
  if (notes_[v].mark == kBlack)
    around -= pricing.gain(of_u), overflowing -= pricing.saturated(of_u);
  for (Entry entry : row(v)) {
    const Degrees of_w = records_[entry.arc.to()];
    const Effect& effect = kEffects[notes_[entry.arc.to()].mark][entry.arc.red()];
    merged -= effect.saved;
    around += effect.sign * pricing.edge(of_w, effect.step);
    overflowing += effect.overflow * pricing.saturated(of_w);
  }
  for (Entry entry : row(v).first(graph_.has_types() ? degree(v) : 0)) {
    const Vertex w = entry.arc.to();
    if (entry.arc.red() || notes_[w].mark != kBlack) continue;
    effort_ += 30;
    if (!graph_.clashes(focus.vertex, v, w)) continue;
    ++merged, around += pricing.gain(records_[w]), overflowing += pricing.saturated(records_[w]);
  }
  effort_ += 70 + 6 * degree(v);
  const bool joined = notes_[v].mark == kRed;
  return pricing.move(v, merged, of_u.red - joined, of_v.red - joined, around, overflowing > 0);
}

Move Sparse::TwoHop::appraise(Vertex u, Vertex v, const Pricing& pricing) {
  const Move move = appraise(focus(u, pricing), v, pricing);
  unfocus(u);
  return move;
}

void Sparse::TwoHop::prefetch_ends(std::span<const Entry> entries) {
  if (graph_.size() <= kCached) return;
  for (Entry entry : entries) fetch(entry.arc.to());
}

// A shared neighbour saves one red edge, or two if it is black to both.
template <class IsWanted>
void Sparse::TwoHop::count_shared(IsWanted is_wanted) {
  Vertex* next = counted_.data();
  Note* notes = notes_.data();
  std::size_t read = 0, fetched = 0, tallied = 0;
  auto ahead = graph_.size() > kCached ? hops_.begin() : hops_.end();
  for (const auto [entries, through_black] : hops_) {
    read += entries.size();
    // Short rows, fetched one at a time, would each wait for memory.
    for (; ahead != hops_.end() && fetched < read + kEntriesAhead; ++ahead) {
      for (Entry entry : ahead->entries)
        if (is_wanted(entry.arc.to())) fetch(entry.arc.to());
      fetched += ahead->entries.size();
    }
    for (Entry entry : entries) {
      const Vertex v = entry.arc.to();
      if (!is_wanted(v)) continue;
      const int before = notes[v].count;
      notes[v].count = before + 1 + (through_black & !entry.arc.red());
      *next = v, next += before == 0, ++tallied;
    }
  }
  counted_size_ = next - counted_.data(), repeats_ = tallied - counted_size_;
  effort_ += 25 * hops_.size() + read + tallied;
}

// Returns the factor that makes up for the neighbours that were left out.
float Sparse::TwoHop::choose_hops(const Focus& focus, std::int64_t budget) {
  hops_.clear();
  auto hop = [&](std::span<const Entry> far, Arc through) {
    prefetch(far.data());
    hops_.push_back({far, !through.red()});
  };
  const auto entries = row(focus.vertex);
  if (focus.two_hops <= budget) {
    for (Entry entry : entries) hop(row(entry.arc.to()), entry.arc);
    return 1;
  }
  std::int64_t volume[32] = {};
  for (Entry entry : entries)
    volume[degree_class(records_[entry.arc.to()].all)] += degree(entry.arc.to());
  int last_class = 0;
  while (last_class < 31 && volume[last_class] <= budget) budget -= volume[last_class++];

  std::size_t i = random_.below(entries.size());
  for (std::size_t left = entries.size(); left > 0;
       --left, i = i + 1 < entries.size() ? i + 1 : 0) {
    const Arc arc = entries[i].arc;
    auto far = row(arc.to());
    const int its_class = degree_class(records_[arc.to()].all);
    if (its_class > last_class || (its_class == last_class && budget <= 0)) continue;
    if (its_class == last_class) {
      if (std::ssize(far) > budget) far = far.subspan(random_.below(far.size() - budget), budget);
      budget -= far.size();
    }
    hop(far, arc);
  }
  return static_cast<float>(entries.size()) / std::max<std::size_t>(hops_.size(), 1);
}

// Each hop needs what the one before it fetched, so the three are staggered along the sweep.
void Sparse::TwoHop::prefetch_after(Vertex v) {
  constexpr Vertex kStagger = 3, kFarBeyondCache = 100'000;
  constexpr int kFewArcs = 8;
  if (graph_.size() < kFarBeyondCache || v + 3 * kStagger >= graph_.size()) return;
  auto few = [&](Vertex u) {
    return std::span(graph_.entries_.data() + records_[u].start,
                     std::clamp(records_[u].all, 0, kFewArcs));
  };
  for (Entry entry : few(v + 3 * kStagger)) fetch(entry.arc.to());
  for (Entry entry : few(v + 2 * kStagger))
    prefetch(graph_.entries_.data() + records_[entry.arc.to()].start);
  if (records_[v + kStagger].all >= kFewArcs) return;
  for (Entry entry : few(v + kStagger))
    for (Entry further : few(entry.arc.to())) fetch(further.arc.to());
}

// Returns the factor of `choose_hops`.
float Sparse::TwoHop::count_candidates(const Focus& focus, Range range, std::int64_t budget) {
  const Vertex u = focus.vertex;
  const float scale = choose_hops(focus, budget);
  const std::int64_t most = std::min<std::int64_t>(focus.two_hops + degree(u), graph_.size()) + 1;
  if (std::ssize(counted_) < most) counted_.resize(most);
  if (range.size() < graph_.size() / kSmallRange)
    count_shared([&](Vertex v) { return range.holds(v); });
  else
    count_shared([](Vertex) { return true; });
  // An edge between the two vanishes from both degrees. Two hops never change the side.
  for (Entry entry : row(u).first(graph_.has_sides() ? 0 : degree(u))) {
    const Vertex w = entry.arc.to();
    counted_[counted_size_] = w;
    counted_size_ += notes_[w].count == 0;
    notes_[w].count += scale < 2 ? 2 : 1;
  }
  effort_ += 250 + 6 * degree(u);
  return scale;
}

void Sparse::TwoHop::rank_by_counts(Vertex u, float scale, Range range, const Pricing& pricing,
                                    Shortlist& shortlist) {
  // Most candidates share one neighbour. They are not worth a look if plenty share more.
  const bool plenty =
      degree(u) >= kHubDegree && repeats_ > kRepeatsPerPlace * pricing.style().shortlist;
  const int least_count = plenty ? 2 : 1;
  const Degrees of_u = records_[u];
  const Record* records = records_;
  Note* notes = notes_.data();
  const auto sixteenths = static_cast<std::int64_t>(16 * scale);
  for (Vertex v : std::span(counted_.data(), counted_size_)) {
    const int count = notes[v].count;
    notes[v].count = 0;
    if (count < least_count) continue;
    const Degrees of_v = records[v];
    const auto shared = static_cast<int>(sixteenths * count >> 4);
    const int least = std::max(std::abs(of_u.all - of_v.all), std::max(of_u.red, of_v.red) - 1);
    const float estimate =
        pricing.estimate(std::max(of_u.all + of_v.all - shared, least), of_v.red);
    if (shortlist.wants(estimate) && v != u && range.holds(v)) [[unlikely]]
      shortlist.add(estimate, v);
  }
  effort_ += (plenty ? 4 : 7) * counted_size_;
}

template <class Candidates>
void Sparse::TwoHop::rank_by_sketches(Vertex u, Candidates candidates, Range range,
                                      const Pricing& pricing, Shortlist& shortlist) {
  const Degrees of_u = records_[u];
  const Sketch* sketches = graph_.sketches_.data();
  const int cap = pricing.cap();
  exact::with_kernel(path_, [&]<class Kernel>(Kernel) {
    for (Vertex v : candidates) {
      const Degrees of_v = records_[v];
      const int apart = std::abs(of_u.all - of_v.all);
      notes_[v].count = 0;
      if (of_v.all < 0 || !range.holds(v)) continue;
      const int twice =
          apart > cap ? 0 : of_u.red + of_v.red + sketches[u].distance<Kernel>(sketches[v]);
      const int merged = twice / 2 - 2 * (notes_[v].mark != kNone);
      const float estimate =
          pricing.estimate(std::max({merged, apart, of_u.red - 1, of_v.red - 1}), of_v.red);
      if (shortlist.wants(estimate) && v != u && graph_.side(v) == graph_.side(u)) [[unlikely]]
        shortlist.add(estimate, v);
    }
    return 0;
  });
  effort_ += 50 + 8 * candidates.size();
}

Move Sparse::TwoHop::best_move(Vertex u, Range range, const Pricing& pricing) {
  const Style& style = pricing.style();
  const Focus focused = focus(u, pricing);
  const std::int64_t budget = std::int64_t{style.reach} * (degree(u) + 2);
  const bool by_sketches = !graph_.sketches_.empty() && focused.two_hops > budget;
  const int wanted = by_sketches ? (style.shortlist + 1) / 2 : style.shortlist;
  auto may_take = [&](Vertex v) {
    return v != u && range.holds(v) && graph_.alive(v) && graph_.side(v) == graph_.side(u);
  };
  Move best;
  Shortlist shortlist(2 * wanted);
  bool is_exact = false;
  if (!by_sketches && range.size() <= style.reach / 2) {  // quicker to appraise than to find
    for (Vertex v = range.first; v < range.end; ++v)
      if (may_take(v)) best = std::min(best, appraise(focused, v, pricing));
  } else if (!by_sketches) {
    const float scale = count_candidates(focused, range, budget);
    rank_by_counts(u, scale, range, pricing, shortlist);
    is_exact = scale == 1;
  } else if (range.size() <= budget / 2) {
    rank_by_sketches(u, std::views::iota(range.first, range.end), range, pricing, shortlist);
  } else {
    count_candidates(focused, range, degree(u) + budget / kReachPerSketch);
    rank_by_sketches(u, std::span(counted_.data(), counted_size_), range, pricing, shortlist);
  }

  for (auto [estimate, v] : shortlist.best_first()) prefetch(row(v).data());
  int legal = 0;
  auto consider = [&](Vertex v) {
    const Move move = with_noise(appraise(focused, v, pricing), style);
    legal += move.legal();
    best = std::min(best, move);
  };
  for (auto [estimate, v] : shortlist.best_first()) {
    consider(v);
    if (legal == wanted || best.cost <= Pricing::kFree) break;
    if (is_exact && estimate > Pricing::kBeyond) break;
  }
  if (focused.hubs != 0) {
    const Vertex v = std::exchange(by_hubs_[focused.hubs & (by_hubs_.size() - 1)], u);
    if (may_take(v)) consider(v);
  }
  unfocus(u);
  return best;
}

}  // namespace tww::heuristic
