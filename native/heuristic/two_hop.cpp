// Partners in adjacency lists. Shared neighbours are counted over two hops, through the neighbours
// of least degree first and within a budget, so a hub costs no more than any other vertex. What
// the hubs would have told is recovered by hashing.
#include <bit>

#include "core/prefetch.hpp"
#include "heuristic/sparse.hpp"

namespace tww::heuristic {
namespace {

constexpr int kHubDegree = 32;
// Candidates met again this often, per place on the shortlist, are enough to fill it well.
constexpr int kRepeatsPerPlace = 8;
// The records of this many vertices fit in the cache.
constexpr Vertex kCached = 20'000;
constexpr std::size_t kEntriesAhead = 48;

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

Sparse::Focus Sparse::focus(Vertex u, const Pricing& pricing) {
  Focus focus{u};
  prefetch_ends(row(u));
  const int hub_degree = std::max(kHubDegree, 4 * records_[u].all);
  for (Entry entry : row(u)) {
    const Vertex w = entry.arc.to();
    const bool black = !entry.arc.red();
    records_[w].mark = kRed - black;
    focus.burden += black * pricing.gain(records_[w]);
    focus.saturated += black & pricing.saturated(records_[w]);
    focus.two_hops += degree(w);
    focus.hubs += records_[w].all >= hub_degree ? mix(w + 1) : 0;
  }
  effort_ += 40 + 8 * degree(u);
  return focus;
}

void Sparse::unfocus(Vertex u) {
  for (Entry entry : row(u)) records_[entry.arc.to()].mark = kNone;
}

Move Sparse::appraise(const Focus& focus, Vertex v, const Pricing& pricing) {
  const Degrees of_u = records_[focus.vertex], of_v = records_[v];
  const int apart = std::abs(of_u.all - of_v.all);
  if (apart > pricing.cap()) return {v, INFINITY, apart};
  prefetch_ends(row(v));
  float around = focus.burden;
  int overflowing = focus.saturated, merged = of_u.all + of_v.all - 2 * (records_[v].mark != kNone);
  if (records_[v].mark == kBlack)
    around -= pricing.gain(of_v), overflowing -= pricing.saturated(of_v);
  if (records_[v].mark == kBlack)
    around -= pricing.gain(of_u), overflowing -= pricing.saturated(of_u);
  for (Entry entry : row(v)) {
    const Degrees of_w = records_[entry.arc.to()];
    const Effect& effect = kEffects[records_[entry.arc.to()].mark][entry.arc.red()];
    merged -= effect.saved;
    around += effect.sign * pricing.edge(of_w, effect.step);
    overflowing += effect.overflow * pricing.saturated(of_w);
  }
  for (Entry entry : row(v).first(has_types() ? degree(v) : 0)) {
    const Vertex w = entry.arc.to();
    if (entry.arc.red() || records_[w].mark != kBlack) continue;
    effort_ += 30;
    if (!clashes(focus.vertex, v, w)) continue;
    ++merged, around += pricing.gain(records_[w]), overflowing += pricing.saturated(records_[w]);
  }
  effort_ += 70 + 6 * degree(v);
  const bool joined = records_[v].mark == kRed;
  return pricing.move(v, merged, of_u.red - joined, of_v.red - joined, around, overflowing > 0);
}

Move Sparse::appraise(Vertex u, Vertex v, const Pricing& pricing) {
  const Move move = appraise(focus(u, pricing), v, pricing);
  unfocus(u);
  return move;
}

void Sparse::prefetch_ends(std::span<const Entry> entries) {
  if (size() <= kCached) return;
  for (Entry entry : entries) prefetch(&records_[entry.arc.to()]);
}

// A shared neighbour saves one red edge, or two if it is black to both.
void Sparse::count_shared() {
  Vertex* next = counted_.data();
  Record* records = records_.data();
  std::size_t fetched = 0;
  auto ahead = hops_.begin();
  tallied_ = 0;
  for (const auto [entries, through_black] : hops_) {
    tallied_ += entries.size();
    // Short rows, fetched one at a time, would each wait for memory.
    for (; ahead != hops_.end() && fetched < tallied_ + kEntriesAhead; ++ahead)
      prefetch_ends(ahead->entries), fetched += ahead->entries.size();
    for (Entry entry : entries) {
      const Vertex v = *next = entry.arc.to();
      const int before = records[v].count;
      records[v].count = before + 1 + (through_black & !entry.arc.red());
      next += before == 0;
    }
  }
  counted_size_ = next - counted_.data();
  effort_ += 25 * hops_.size() + 2 * tallied_;
}

// Returns the factor that makes up for the neighbours that were left out.
float Sparse::choose_hops(const Focus& focus, const Pricing& pricing, Random& random) {
  hops_.clear();
  auto hop = [&](std::span<const Entry> far, Arc through) {
    prefetch(far.data());
    hops_.push_back({far, !through.red()});
  };
  const auto entries = row(focus.vertex);
  std::int64_t budget = std::int64_t{pricing.style().reach} * (entries.size() + 2);
  if (focus.two_hops <= budget) {
    for (Entry entry : entries) hop(row(entry.arc.to()), entry.arc);
    return 1;
  }
  std::int64_t volume[32] = {};
  for (Entry entry : entries)
    volume[degree_class(records_[entry.arc.to()].all)] += degree(entry.arc.to());
  int last_class = 0;
  while (last_class < 31 && volume[last_class] <= budget) budget -= volume[last_class++];

  std::size_t i = random.below(entries.size());
  for (std::size_t left = entries.size(); left > 0;
       --left, i = i + 1 < entries.size() ? i + 1 : 0) {
    const Arc arc = entries[i].arc;
    auto far = row(arc.to());
    const int its_class = degree_class(records_[arc.to()].all);
    if (its_class > last_class || (its_class == last_class && budget <= 0)) continue;
    if (its_class == last_class) {
      if (std::ssize(far) > budget) far = far.subspan(random.below(far.size() - budget), budget);
      budget -= far.size();
    }
    hop(far, arc);
  }
  return static_cast<float>(entries.size()) / std::max<std::size_t>(hops_.size(), 1);
}

// Each hop needs what the one before it fetched, so the three are staggered along the sweep.
void Sparse::prefetch_after(Vertex v) {
  constexpr Vertex kStagger = 3, kFarBeyondCache = 100'000;
  constexpr int kFewArcs = 8;
  if (size() < kFarBeyondCache || v + 3 * kStagger >= size()) return;
  auto few = [&](Vertex u) {
    return std::span(entries_.data() + records_[u].start, std::clamp(records_[u].all, 0, kFewArcs));
  };
  auto fetch_vertex = [&](Vertex w) { prefetch(&records_[w]); };
  for (Entry entry : few(v + 3 * kStagger)) fetch_vertex(entry.arc.to());
  for (Entry entry : few(v + 2 * kStagger))
    prefetch(entries_.data() + records_[entry.arc.to()].start);
  if (records_[v + kStagger].all >= kFewArcs) return;
  for (Entry entry : few(v + kStagger))
    for (Entry further : few(entry.arc.to())) fetch_vertex(further.arc.to());
}

Move Sparse::best_move(Vertex u, Range range, const Pricing& pricing, Random& random) {
  const Focus focused = focus(u, pricing);
  Move best;
  if (range.size() > pricing.style().reach / 2) {
    best = best_within_two_hops(focused, range, pricing, random);
  } else {  // so few are quicker to appraise than to find
    for (Vertex v = range.first; v < range.end; ++v)
      if (v != u && alive(v) && side(v) == side(u))
        best = std::min(best, appraise(focused, v, pricing));
  }
  unfocus(u);
  return best;
}

Move Sparse::best_within_two_hops(const Focus& focused, Range range, const Pricing& pricing,
                                  Random& random) {
  const Vertex u = focused.vertex;
  const float scale = choose_hops(focused, pricing, random);
  count_shared();
  // Most candidates share one neighbour. They are not worth a look if plenty share more.
  const bool plenty = degree(u) >= kHubDegree &&
                      tallied_ - counted_size_ > kRepeatsPerPlace * pricing.style().shortlist;
  const int least_count = plenty ? 2 : 1;
  // An edge between the two vanishes from both degrees. Two hops never change the side.
  for (Entry entry : row(u).first(has_sides() ? 0 : degree(u))) {
    const Vertex w = entry.arc.to();
    counted_[counted_size_] = w;
    counted_size_ += records_[w].count == 0;
    records_[w].count += scale < 2 ? 2 : 1;
  }

  const Style& style = pricing.style();
  const Degrees of_u = records_[u];
  Shortlist shortlist(2 * style.shortlist);
  Record* records = records_.data();
  const auto sixteenths = static_cast<std::int64_t>(16 * scale);
  for (Vertex v : std::span(counted_.data(), counted_size_)) {
    const int count = records[v].count;
    records[v].count = 0;
    if (count < least_count) continue;
    const Degrees of_v = records[v];
    const auto shared = static_cast<int>(sixteenths * count >> 4);
    const int least = std::max(std::abs(of_u.all - of_v.all), std::max(of_u.red, of_v.red) - 1);
    const float estimate =
        pricing.estimate(std::max(of_u.all + of_v.all - shared, least), of_v.red);
    if (shortlist.wants(estimate) && v != u && range.holds(v)) [[unlikely]]
      shortlist.add(estimate, v);
  }
  effort_ += 250 + 6 * degree(u) + (plenty ? 4 : 7) * std::exchange(counted_size_, 0);

  for (auto [estimate, v] : shortlist.best_first()) prefetch(row(v).data());
  Move best;
  int legal = 0;
  auto consider = [&](Vertex v) {
    Move move = appraise(focused, v, pricing);
    if (style.noise > 0) move.cost += style.noise * static_cast<float>(random.unit());
    legal += move.legal();
    best = std::min(best, move);
  };
  for (auto [estimate, v] : shortlist.best_first()) {
    consider(v);
    if (legal == style.shortlist || best.cost <= Pricing::kFree) break;
    if (scale == 1 && estimate > Pricing::kBeyond) break;
  }
  if (focused.hubs != 0) {
    const Vertex v = std::exchange(by_hubs_[focused.hubs & (by_hubs_.size() - 1)], u);
    if (v != u && range.holds(v) && alive(v) && side(v) == side(u)) consider(v);
  }
  return best;
}

}  // namespace tww::heuristic
