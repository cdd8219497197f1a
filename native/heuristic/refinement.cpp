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
constexpr int kLeastSweeps = 2, kMostSweeps = 60;

}  // namespace

void Refinement::add_level(std::vector<Vertex> partition) {
  const Level& level = levels_.emplace_back(graph_, std::move(partition));
  if (levels_.size() == 1) {
    const std::size_t stride = level.stride();
    misfits_.assign(stride * level.bag_count(), kScale);
    entry_fees_.resize(stride), prices_.resize(stride), sums_.resize(stride);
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

Task Refinement::run(Workshop& shop, Tariff tariff, double least_gain, double seconds_to_leave) {
  for (int sweep = 1; sweep <= kMostSweeps; ++sweep) {
    const double before = load();
    prepare_sweep(tariff);
    for (Vertex v = 0; v < graph_.size; ++v) {
      visit(v, shop.random);
      for (Level& level : levels_) effort_ += level.take_effort();
      shop.meter->spend(std::exchange(effort_, 0));
      if (shop.meter->exhausted()) co_yield {};
    }
    for (Level& level : levels_) level.recount();
    if (shop.meter->stop().seconds_left() < seconds_to_leave) break;
    if (sweep >= kLeastSweeps && load() > (1 - least_gain) * before) break;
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
  effort_ += 6 * is_new * misfits_.size();
}

// Rates all bags of the coarsest level at once, roughly. Returns the best of each stripe, as the
// leading bits of its cost above its number.
std::array<std::uint32_t, Refinement::kStripes> Refinement::scan(Vertex v) {
  const Level& top = levels_[0];
  const auto ties = top.ties().first(std::min<std::size_t>(top.ties().size(), kMostScanned));
  const std::size_t stride = top.stride();
  const float usual = top.price(top.home()), seen = 1.f * ties.size() / top.ties().size();
  const int side = graph_.side(v);
  effort_ += 100 + stride * (ties.size() + 10) / 20;
  return exact::with_kernel(path_, [&](auto) {
    std::int16_t* __restrict sums = sums_.data();
    std::fill_n(sums, stride, 0);
    for (Level::Tie tie : ties) {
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
Refinement::Place Refinement::best_below(Vertex bag, int degree, float bound) {
  Place place{bag, levels_[0].cost_in(bag)};
  for (std::size_t i = 1; i < levels_.size() && place.cost < bound; ++i) {
    Level& level = levels_[i];
    Place best{-1, INFINITY};
    for (Vertex part = first_part_[i - 1][place.bag]; part < first_part_[i - 1][place.bag + 1];
         ++part) {
      if (part == level.home() ? i + 1 == levels_.size() : !level.has_room(part, degree)) continue;
      if (const float cost = level.cost_in(part); cost < best.cost) best = {part, cost};
    }
    place = {best.bag, place.cost + best.cost};
  }
  return place;
}

void Refinement::visit(Vertex v, Random& random) {
  if (graph_.degree(v) == 0) return;
  for (Level& level : levels_) level.pick_up(v), level.prefetch_for(level.home());
  const Level& top = levels_[0];
  Place best{-1, 0};
  for (Level& level : levels_) best.cost += level.cost_in(level.home());
  if (best.cost <= kWorthALook * top.price(top.home()) * random.unit()) return;

  auto keys = scan(v);
  candidates_.clear();
  while (candidates_.size() < kCandidates) {
    const std::uint32_t key = std::exchange(*std::ranges::min_element(keys), UINT32_MAX);
    if (key == UINT32_MAX) break;
    const Vertex bag = key % Level::kMostBags;
    if (bag == top.home()) continue;
    candidates_.push_back(bag), top.prefetch_for(bag);
    if (levels_.size() > 1) levels_[1].prefetch_for(first_part_[0][bag]);
  }
  if (levels_.size() > 1) candidates_.insert(candidates_.begin(), top.home());
  for (Vertex bag : candidates_)
    if (const Place place = best_below(bag, graph_.degree(v), best.cost); place.cost < best.cost)
      best = place;
  if (best.bag >= 0) move_to(best.bag);
}

void Refinement::move_to(Vertex bag) {
  for (std::size_t i = levels_.size() - 1; i > 0; --i) {
    if (bag == levels_[i].home()) return;
    levels_[i].move_to(bag);
    bag = std::ranges::upper_bound(first_part_[i - 1], bag) - first_part_[i - 1].begin() - 1;
  }
  Level& top = levels_[0];
  const Vertex from = top.home();
  if (bag == from) return;
  top.move_to(bag);
  note_bag(from), note_bag(bag);
  for (Level::Tie tie : top.ties()) {
    prices_[tie.bag] = top.price(tie.bag);
    for (Vertex end : {from, bag}) note_fit(end, tie.bag), note_fit(tie.bag, end);
  }
  effort_ += 20 * top.ties().size();
}

}  // namespace tww::heuristic
