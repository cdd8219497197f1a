#include "heuristic/refinement.hpp"

#include <bit>
#include <cmath>

#include "exact/pair_costs.hpp"

namespace tww::heuristic {
namespace {

// The scan counts in 16 bits: this many ties, each with a misfit and a weight up to kScale.
constexpr int kScale = 15, kMostScanned = 128;
constexpr int kClosed = -1;
constexpr int kCandidates = 2;
// A vertex that costs less than this where it is has little to gain, and is often passed over.
constexpr float kWorthALook = 2;
constexpr double kAimShare = 0.95;
constexpr double kFirstVisit = 1000;         // a guess at its effort
constexpr double kSweepsPerRebuilding = 10;  // the merges after the sweeps take up to this long
constexpr int kLeastSweeps = 2, kMostSweeps = 60;

}  // namespace

void Refinement::add_level(std::vector<Vertex> partition) {
  const Level& level = levels_.emplace_back(graph_, std::move(partition), shop_.team);
  if (levels_.size() == 1) {
    const std::size_t stride = level.stride();
    misfits_.assign(stride * level.bag_count(), kScale);
    entry_fees_.resize(stride), prices_.resize(stride);
    open_to_.assign(stride, kClosed);
    return;
  }
  const Level& coarser = levels_[levels_.size() - 2];
  auto& first = first_part_.emplace_back(coarser.bag_count() + 1, level.bag_count());
  for (Vertex v = 0; v < graph_.size; ++v) {
    Vertex& least = first[coarser.bag_of()[v]];
    least = std::min(least, level.bag_of()[v]);
  }
}

int Refinement::red_degree(double share) const {
  int highest = 0;
  for (const Level& level : levels_) highest = std::max(highest, level.red_degree(share));
  return highest;
}

double Refinement::load() const {
  double product = 1;
  for (const Level& level : levels_) product *= level.load();
  return std::pow(product, 1.0 / levels_.size());
}

Task Refinement::run(Tariff tariff, double least_gain) {
  double mean_effort = kFirstVisit;
  for (int sweep = 1; sweep <= kMostSweeps; ++sweep) {
    const double before = load(), seconds_before = shop_.meter->stop().seconds_left();
    prepare_sweep(tariff);
    if (shop_.is_exhausted_by(take_effort())) co_yield {};
    for (Range batch{0, 0}; batch.end < graph_.size;) {
      const int length = shop_.team.batch_length(mean_effort, graph_.size);
      batch = {batch.end, std::min(batch.end + length, graph_.size)};
      visit(batch);
      const Effort effort = take_effort();
      mean_effort += (1.0 * effort * (length > 1 ? shop_.team.size : 1) / length - mean_effort) / 8;
      if (shop_.is_exhausted_by(effort)) co_yield {};
    }
    for (Level& level : levels_) level.recount(shop_.team);
    const double seconds = shop_.meter->stop().seconds_left();
    if (seconds < kSweepsPerRebuilding * (seconds_before - seconds)) break;
    if (sweep >= kLeastSweeps && load() > (1 - least_gain) * before) break;
  }
}

// The helpers' work costs no time, and is not counted.
Effort Refinement::take_effort() {
  Effort effort = std::exchange(members_[0].effort, 0);
  for (Level& level : levels_) effort += level.take_effort();
  for (Level::Hand& hand : members_[0].hands) effort += hand.take_effort();
  return effort;
}

void Refinement::visit(Range vertices) {
  if (vertices.size() == 1) {
    if (const Vertex bag = better_place(vertices.first, members_[0]); bag >= 0) move_to(bag);
    return;
  }
  places_.resize(vertices.size());
  shop_.team.share(vertices.size(), [&](int member, int i) {
    places_[i] = better_place(vertices.first + i, members_[member]);
  });
  for (Vertex v = vertices.first; Vertex bag : places_) {
    if (bag >= 0) {
      for (Level::Hand& hand : members_[0].hands) hand.pick_up(v);
      if (is_still_better(bag, graph_.degree(v))) move_to(bag);
    }
    ++v;
  }
}

// An edge to a full partner spares the entry fee.
void Refinement::note_fit(Vertex a, Vertex b) {
  const Level& top = levels_[0];
  const int misfit = a == b ? 0 : static_cast<int>(kScale * top.marginal_cost(a, b) + 0.5f);
  misfits_[b * top.stride() + a] = top.is_full(a, b) ? -misfit : misfit;
}

void Refinement::note_bag(Vertex bag) {
  const Level& top = levels_[0];
  prices_[bag] = top.price(bag);
  open_to_[bag] =
      top.has_room(bag, 2 * graph_.edge_count() / graph_.size) ? top.side(bag) : kClosed;
}

void Refinement::prepare_sweep(Tariff tariff) {
  while (members_.size() < Team::kLargest) {
    Member& member = members_.emplace_back(Member{Random(shop_.random.next())});
    member.hands = std::vector<Level::Hand>(levels_.begin(), levels_.end());
    member.sums.resize(levels_[0].stride());
  }
  const int aim = red_degree(kAimShare);
  for (Level& level : levels_) level.set_prices(tariff, aim);
  const Level& top = levels_[0];
  const bool is_new = std::exchange(fitted_to_, tariff.half_cost_at) != tariff.half_cost_at;
  for (Vertex bag = 0; bag < top.bag_count(); ++bag) {
    note_bag(bag);
    for (Vertex other = 0; is_new && other < top.bag_count(); ++other) note_fit(other, bag);
    entry_fees_[bag] = 0;
    for (Vertex other : top.full_partners(bag)) {
      note_fit(bag, other);
      entry_fees_[bag] -= misfits_[other * top.stride() + bag] * (kScale / 2);
    }
  }
  members_[0].effort += 6 * is_new * misfits_.size();
}

// Rates all bags of the coarsest level at once, roughly. Returns the best of each stripe, as the
// leading bits of its cost above its number.
std::array<std::uint32_t, Refinement::kStripes> Refinement::scan(Vertex v, Member& member) const {
  const Level& top = levels_[0];
  const Level::Hand& hand = member.hands[0];
  const auto ties = hand.ties().first(std::min<std::size_t>(hand.ties().size(), kMostScanned));
  const std::size_t stride = top.stride();
  const float usual = top.price(hand.home()), seen = 1.f * ties.size() / hand.ties().size();
  const int side = graph_.side(v);
  member.effort += 100 + stride * (ties.size() + 10) / 20;
  return exact::with_kernel(path_, [&](auto) {
    std::int16_t* __restrict sums = member.sums.data();
    std::fill_n(sums, stride, 0);
    for (const auto tie : ties) {
      const auto weight =
          static_cast<std::int16_t>(std::min<float>(kScale, 4 + 3.5f * top.price(tie.bag) / usual));
      const std::int8_t* __restrict row = &misfits_[tie.bag * stride];
      for (std::size_t bag = 0; bag < stride; ++bag) sums[bag] += weight * row[bag];
    }
    std::array<std::uint32_t, kStripes> best;
    best.fill(UINT32_MAX);
    const float *fees = entry_fees_.data(), *prices = prices_.data();
    const int* open_to = open_to_.data();
    for (std::uint32_t first = 0; first < stride; first += kStripes) {
#pragma GCC unroll 1
      for (std::size_t stripe = 0; stripe < kStripes; ++stripe) {
        const std::size_t bag = first + stripe;
        const int sum = std::max(sums[bag] + static_cast<int>(seen * fees[bag]), 0);
        const auto cost = std::bit_cast<std::uint32_t>((sum + 1) * (prices[bag] + usual));
        const std::uint32_t key = (cost & -Level::kMostBags) | static_cast<std::uint32_t>(bag);
        best[stripe] = std::min(best[stripe], key | -std::uint32_t{open_to[bag] != side});
      }
    }
    return best;
  });
}

// Goes down from a bag of the coarsest level, always to the cheapest part. Never ends at home.
Refinement::Place Refinement::best_below(Vertex bag, int degree, float bound,
                                         Member& member) const {
  Place place{bag, member.hands[0].cost_in(bag)};
  for (std::size_t i = 1; i < levels_.size() && place.cost < bound; ++i) {
    Level::Hand& hand = member.hands[i];
    Place best{-1, INFINITY};
    for (Vertex part = first_part_[i - 1][place.bag]; part < first_part_[i - 1][place.bag + 1];
         ++part) {
      if (part == hand.home() ? i + 1 == levels_.size() : !levels_[i].has_room(part, degree))
        continue;
      if (const float cost = hand.cost_in(part); cost < best.cost) best = {part, cost};
    }
    place = {best.bag, place.cost + best.cost};
  }
  return place;
}

// A bag of the finest level, or -1. The vertex stays in the member's hands.
Vertex Refinement::better_place(Vertex v, Member& member) const {
  if (graph_.degree(v) == 0) return -1;
  for (Level::Hand& hand : member.hands) hand.pick_up(v), hand.prefetch_for(hand.home());
  const Level::Hand& top = member.hands[0];
  Place best{-1, 0};
  for (Level::Hand& hand : member.hands) best.cost += hand.cost_in(hand.home());
  if (best.cost <= kWorthALook * levels_[0].price(top.home()) * member.random.unit()) return -1;

  auto keys = scan(v, member);
  std::vector<Vertex>& candidates = member.candidates;
  candidates.clear();
  while (candidates.size() < kCandidates) {
    const std::uint32_t key = std::exchange(*std::ranges::min_element(keys), UINT32_MAX);
    if (key == UINT32_MAX) break;
    const Vertex bag = key % Level::kMostBags;
    if (bag == top.home()) continue;
    candidates.push_back(bag), top.prefetch_for(bag);
    if (levels_.size() > 1) member.hands[1].prefetch_for(first_part_[0][bag]);
  }
  if (levels_.size() > 1) candidates.insert(candidates.begin(), top.home());
  for (Vertex bag : candidates)
    if (const Place place = best_below(bag, graph_.degree(v), best.cost, member);
        place.cost < best.cost)
      best = place;
  return best.bag;
}

// The bag that holds this one of that level, in the level before.
Vertex Refinement::coarser_bag(std::size_t level, Vertex bag) const {
  const std::vector<Vertex>& first = first_part_[level - 1];
  return std::ranges::upper_bound(first, bag) - first.begin() - 1;
}

bool Refinement::is_still_better(Vertex bag, int degree) {
  float rise = 0;
  for (std::size_t i = levels_.size(); i-- > 0;) {
    Level::Hand& hand = members_[0].hands[i];
    if (bag == hand.home()) break;
    if (i > 0 && !levels_[i].has_room(bag, degree)) return false;
    rise += hand.cost_in(bag) - hand.cost_in(hand.home());
    if (i > 0) bag = coarser_bag(i, bag);
  }
  return rise < 0;
}

void Refinement::move_to(Vertex bag) {
  std::vector<Level::Hand>& hands = members_[0].hands;
  for (std::size_t i = levels_.size() - 1; i > 0; --i) {
    if (bag == hands[i].home()) return;
    hands[i].move_to(bag);
    bag = coarser_bag(i, bag);
  }
  Level::Hand& top = hands[0];
  const Vertex from = top.home();
  if (bag == from) return;
  top.move_to(bag);
  note_bag(from), note_bag(bag);
  for (const auto tie : top.ties()) {
    prices_[tie.bag] = levels_[0].price(tie.bag);
    for (Vertex end : {from, bag}) note_fit(end, tie.bag), note_fit(tie.bag, end);
  }
  members_[0].effort += 20 * top.ties().size();
}

}  // namespace tww::heuristic
