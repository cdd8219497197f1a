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
// The degrees of this many vertices fit in the cache.
constexpr Vertex kCached = 20'000;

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
  const int hub_degree = std::max(kHubDegree, 4 * degrees_[u].all);
  for (Entry entry : row(u)) {
    const Vertex w = entry.arc.to();
    const bool black = !entry.arc.red();
    prefetch(rows_.data() + w);
    marks_[w] = static_cast<Mark>(kRed - black);
    focus.burden += black * pricing.gain(degrees_[w]);
    focus.saturated += black & pricing.saturated(degrees_[w]);
    focus.two_hops += count(w);
    focus.hubs += degrees_[w].all >= hub_degree ? mix(w + 1) : 0;
  }
  effort_ += 40 + 8 * count(u);
  return focus;
}

void Sparse::unfocus(Vertex u) {
  for (Entry entry : row(u)) marks_[entry.arc.to()] = kNone;
}

Move Sparse::appraise(const Focus& focus, Vertex v, const Pricing& pricing) {
  const Degrees of_u = degrees_[focus.vertex], of_v = degrees_[v];
  const int apart = std::abs(of_u.all - of_v.all);
  if (apart > pricing.cap()) return {v, INFINITY, apart};
  float around = focus.burden;
  int overflowing = focus.saturated, merged = of_u.all + of_v.all - 2 * (marks_[v] != kNone);
  if (marks_[v] == kBlack) around -= pricing.gain(of_v), overflowing -= pricing.saturated(of_v);
  if (marks_[v] == kBlack) around -= pricing.gain(of_u), overflowing -= pricing.saturated(of_u);
  for (Entry entry : row(v)) {
    const Degrees of_w = degrees_[entry.arc.to()];
    const Effect& effect = kEffects[marks_[entry.arc.to()]][entry.arc.red()];
    merged -= effect.saved;
    around += effect.sign * pricing.edge(of_w, effect.step);
    overflowing += effect.overflow * pricing.saturated(of_w);
  }
  effort_ += 70 + 6 * count(v);
  const bool joined = marks_[v] == kRed;
  return pricing.move(v, merged, of_u.red - joined, of_v.red - joined, around, overflowing > 0);
}

Move Sparse::appraise(Vertex u, Vertex v, const Pricing& pricing) {
  const Move move = appraise(focus(u, pricing), v, pricing);
  unfocus(u);
  return move;
}

// A shared neighbour saves one red edge, or two if it is black to both.
void Sparse::tally(std::span<const Entry> entries, bool through_black) {
  Vertex* next = counted_.data() + counted_size_;
  int* counts = counts_.data();
  if (size() > kCached) {
    for (Entry entry : entries)
      prefetch(counts + entry.arc.to()), prefetch(&degrees_[entry.arc.to()]);
  }
  for (Entry entry : entries) {
    const Vertex v = *next = entry.arc.to();
    const int before = counts[v];
    counts[v] = before + 1 + (through_black & !entry.arc.red());
    next += before == 0;
  }
  tallied_ += entries.size();
  counted_size_ = next - counted_.data();
  effort_ += 25 + 2 * entries.size();
}

// Fills the counts, and returns the factor that makes up for the neighbours that were left out.
float Sparse::count_shared(const Focus& focus, const Pricing& pricing, Random& random) {
  const auto entries = row(focus.vertex);
  std::int64_t budget = std::int64_t{pricing.style().reach} * (entries.size() + 2);
  for (Entry entry : entries.first(std::min<std::size_t>(entries.size(), kHubDegree)))
    prefetch(row(entry.arc.to()).data());
  if (focus.two_hops <= budget) {
    for (Entry entry : entries) tally(row(entry.arc.to()), !entry.arc.red());
    return 1;
  }
  std::int64_t volume[32] = {};
  for (Entry entry : entries)
    volume[degree_class(degrees_[entry.arc.to()].all)] += count(entry.arc.to());
  int last_class = 0;
  while (last_class < 31 && volume[last_class] <= budget) budget -= volume[last_class++];

  std::size_t visited = 0, i = random.below(entries.size());
  for (std::size_t left = entries.size(); left > 0;
       --left, i = i + 1 < entries.size() ? i + 1 : 0) {
    const Arc arc = entries[i].arc;
    auto far = row(arc.to());
    const int its_class = degree_class(degrees_[arc.to()].all);
    if (its_class > last_class || (its_class == last_class && budget <= 0)) continue;
    if (its_class == last_class) {
      if (std::ssize(far) > budget) far = far.subspan(random.below(far.size() - budget), budget);
      budget -= far.size();
    }
    tally(far, !arc.red());
    ++visited;
  }
  return static_cast<float>(entries.size()) / std::max<std::size_t>(visited, 1);
}

// Each hop needs what the one before it fetched, so the three are staggered along the sweep.
void Sparse::prefetch_after(Vertex v) {
  constexpr Vertex kStagger = 3, kFarBeyondCache = 100'000;
  constexpr int kFewArcs = 8;
  if (size() < kFarBeyondCache || v + 3 * kStagger >= size()) return;
  auto few = [&](Vertex u) {
    return std::span(entries_.data() + rows_[u].start, std::clamp(degrees_[u].all, 0, kFewArcs));
  };
  auto fetch_vertex = [&](Vertex w) {
    prefetch(&degrees_[w]), prefetch(&rows_[w]);
    prefetch(&counts_[w]), prefetch(&marks_[w]);
  };
  for (Entry entry : few(v + 3 * kStagger)) fetch_vertex(entry.arc.to());
  for (Entry entry : few(v + 2 * kStagger)) prefetch(entries_.data() + rows_[entry.arc.to()].start);
  if (degrees_[v + kStagger].all >= kFewArcs) return;
  for (Entry entry : few(v + kStagger))
    for (Entry further : few(entry.arc.to())) fetch_vertex(further.arc.to());
}

Move Sparse::best_move(Vertex u, Vertex end, const Pricing& pricing, Random& random) {
  const Focus focused = focus(u, pricing);
  tallied_ = 0;
  const float scale = count_shared(focused, pricing, random);
  // Most candidates share one neighbour. They are not worth a look if plenty share more.
  const bool plenty = count(u) >= kHubDegree &&
                      tallied_ - counted_size_ > kRepeatsPerPlace * pricing.style().shortlist;
  const int least_count = plenty ? 2 : 1;
  for (Entry entry : row(u)) {  // an edge between the two vanishes from both degrees
    const Vertex w = entry.arc.to();
    counted_[counted_size_] = w;
    counted_size_ += counts_[w] == 0;
    counts_[w] += scale < 2 ? 2 : 1;
  }

  const Style& style = pricing.style();
  const Degrees of_u = degrees_[u];
  Shortlist shortlist(2 * style.shortlist);
  int* counts = counts_.data();
  const Degrees* degrees = degrees_.data();
  const auto sixteenths = static_cast<std::int64_t>(16 * scale);
  for (Vertex v : std::span(counted_.data(), counted_size_)) {
    const int count = std::exchange(counts[v], 0);
    if (count < least_count) continue;
    const Degrees of_v = degrees[v];
    const auto shared = static_cast<int>(sixteenths * count >> 4);
    const int least = std::max(std::abs(of_u.all - of_v.all), std::max(of_u.red, of_v.red) - 1);
    const float estimate =
        pricing.estimate(std::max(of_u.all + of_v.all - shared, least), of_v.red);
    if (shortlist.wants(estimate) && v != u && v < end) [[unlikely]]
      shortlist.add(estimate, v);
  }
  effort_ += 250 + 6 * count(u) + (plenty ? 4 : 7) * std::exchange(counted_size_, 0);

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
    if (v >= 0 && v != u && v < end && alive(v)) consider(v);
  }
  unfocus(u);
  return best;
}

}  // namespace tww::heuristic
