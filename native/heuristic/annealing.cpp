#include "heuristic/annealing.hpp"

namespace tww::heuristic {
namespace {

// The unit of cost is one red edge over the cap. Measured on roads, meshes and circuits.
constexpr double kTemperature = 0.15;
// A bag under the cap pays a little, so that there is room around a fault.
constexpr float kPriceAtCap = 0.7f, kPriceRatio = 2;
constexpr int kMostExcess = 1;
// Most moves are at the end of a short random walk from a fault.
constexpr double kFocus = 0.9, kWalkOn = 0.85;
// A shift in time is nearly always accepted, so regroupings are tried first.
constexpr int kRegroupings = 4;
constexpr int kMovesPerSurcharge = 20, kSurchargesPerDecay = 8;
constexpr float kSurcharge = 1, kDecay = 0.93f, kForgotten = 0.02f;
constexpr int kPatiencePerVertex = 300;  // moves

}  // namespace

Annealing::Annealing(MergeTree tree, int cap, Random random)
    : tree_(std::move(tree)), random_(random) {
  set_cap(cap);
}

void Annealing::set_cap(int cap) {
  cap_ = cap;
  prices_.assign(cap + 1, kPriceAtCap);
  for (int red = cap; red > 0; --red) prices_[red - 1] = prices_[red] / kPriceRatio;
  over_.clear(), weighted_.clear();
  place_.assign(tree_.size(), -1);
  weights_.assign(tree_.size(), 0);
  for (Bag bag = 0; bag < tree_.size(); ++bag) note_peak(bag);
  fewest_faults_ = faults();
  moves_ = moves_at_fewest_ = 0;
}

bool Annealing::has_stalled() const {
  return moves_ > 2 * moves_at_fewest_ + std::int64_t{kPatiencePerVertex} * tree_.vertex_count();
}

float Annealing::cost(Bag bag, int red) const {
  return prices_[std::min(red, cap_)] + (1 + weights_[bag]) * excess(red);
}

void Annealing::note_peak(Bag bag) {
  const bool is_over = tree_.peak(bag) > cap_;
  if (is_over == (place_[bag] >= 0)) return;
  if (is_over) {
    place_[bag] = faults();
    over_.push_back(bag);
  } else {
    place_[over_[place_[bag]] = over_.back()] = place_[bag];
    place_[bag] = -1;
    over_.pop_back();
  }
}

Bag Annealing::merge_near_a_fault() {
  Bag bag = over_[random_.below(over_.size())];
  while (random_.unit() < kWalkOn) {
    const auto edges = tree_.edges_at_birth(bag);
    const auto events = tree_.events(bag);
    Bag next = MergeTree::kNone;
    switch (random_.below(4)) {
      case 0:
        next = tree_.parent(bag);
        break;
      case 1:
        next = tree_.child(bag, random_.below(2));
        break;
      case 2:
        if (!edges.empty()) next = edges[random_.below(edges.size())].to();
        break;
      default:
        if (!events.empty()) next = events[random_.below(events.size())].merge;
    }
    if (next != MergeTree::kNone) bag = next;
  }
  return bag < tree_.vertex_count() ? tree_.parent(bag) : bag;
}

void Annealing::try_to_move(Bag merge) {
  tree_.open(merge);
  const int most = std::max(cap_ + kMostExcess, tree_.peak(merge));
  for (int tries = 0; tries <= kRegroupings; ++tries) {
    const int late = tries < kRegroupings ? random_.below(2) : 2;
    const std::optional<Time> time = tree_.random_time(late, random_);
    if (!time) continue;
    const auto peaks = tree_.propose(late, *time, most);
    if (peaks.empty()) continue;
    float rise = 0;
    for (auto [bag, red] : peaks) rise += cost(bag, red) - cost(bag, tree_.peak(bag));
    if (rise > 0 && random_.unit() > std::exp(-rise / kTemperature)) continue;
    tree_.commit();
    for (auto [bag, red] : peaks) note_peak(bag);
    return;
  }
}

void Annealing::reweigh() {
  const Bag bag = over_[random_.below(over_.size())];
  if (weights_[bag] == 0) weighted_.push_back(bag);
  weights_[bag] += kSurcharge;
  if (moves_ % (kMovesPerSurcharge * kSurchargesPerDecay) != 0) return;
  std::erase_if(weighted_, [&](Bag old) {
    if ((weights_[old] *= kDecay) < kForgotten) weights_[old] = 0;
    return weights_[old] == 0;
  });
}

void Annealing::advance(Meter& meter) {
  const Vertex count = tree_.vertex_count();
  while (!over_.empty() && !meter.exhausted()) {
    if (++moves_ % kMovesPerSurcharge == 0) reweigh();
    const Bag merge =
        random_.unit() < kFocus ? merge_near_a_fault() : count + random_.below(count - 1);
    if (tree_.movable(merge)) try_to_move(merge);
    if (faults() < fewest_faults_) fewest_faults_ = faults(), moves_at_fewest_ = moves_;
    meter.spend(150 + 3 * tree_.take_effort() / 2);
  }
}

}  // namespace tww::heuristic
