#include "heuristic/annealing.hpp"

namespace tww::heuristic {
namespace {

// The unit of cost is one bag over the cap. Measured on roads, meshes and circuits.
constexpr double kTemperature = 0.12;
// Each rise of a red degree pays a little, also under the cap, so that there is room around a
// fault.
constexpr float kPriceAtCap = 0.2f, kPriceRatio = 2;
// A second red edge over the cap costs less than the first, so that faults can join and move on.
constexpr int kMostExcess = 2;
constexpr float kFurtherExcess = 0.5f;
// Most moves are at the end of a short random walk from a fault.
constexpr double kFocus = 0.95, kWalkOn = 0.7;
// A transfer takes a bag from the border of a larger one, and gives it to one that is close by.
constexpr double kTransferShare = 0.4;  // of the effort
constexpr double kDescendOn = 0.5, kHopOn = 0.5;
constexpr int kTransferTries = 3;
constexpr int kMovesPerSurcharge = 60, kSurchargesPerDecay = 8;
constexpr float kSurcharge = 0.75f, kDecay = 0.98f, kForgotten = 0.02f;
constexpr int kPatiencePerVertex = 300;  // moves
// The last faults take longest, so with few left it waits this many times more than it has worked.
constexpr double kPatienceAtOneFault = 16;

}  // namespace

Annealing::Annealing(MergeTree tree, int cap, Random random)
    : tree_(std::move(tree)), random_(random) {
  set_cap(cap);
}

void Annealing::set_cap(int cap) {
  cap_ = cap;
  std::vector<float> prices(cap + 1, kPriceAtCap);
  for (int red = cap; red > 0; --red) prices[red - 1] = prices[red] / kPriceRatio;
  tree_.set_prices(std::move(prices));
  over_.clear(), weighted_.clear();
  place_.assign(tree_.size(), -1);
  weights_.assign(tree_.size(), 0);
  for (Bag bag = 0; bag < tree_.size(); ++bag) note_peak(bag);
  fewest_faults_ = faults();
  moves_ = moves_at_fewest_ = 0;
}

bool Annealing::has_stalled() const {
  const double times = 2 + kPatienceAtOneFault / std::max(fewest_faults_, 1);
  return moves_ > times * moves_at_fewest_ + double{kPatiencePerVertex} * tree_.vertex_count();
}

float Annealing::cost(Bag bag, MergeTree::Load load) const {
  const float excess = load.peak > cap_ ? 1 + kFurtherExcess * (load.peak - cap_ - 1) : 0;
  return load.strain + (1 + weights_[bag]) * excess;
}

void Annealing::note_peak(Bag bag) {
  const bool is_over = tree_.load(bag).peak > cap_;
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

bool Annealing::try_graft(Bag piece, Bag target) {
  if (tree_.side(piece) != tree_.side(target)) return false;
  // The new bag may pass the cap only in the place of one that does.
  const int most = std::max(cap_, tree_.peak_of_forks());
  const std::optional<Time> time = tree_.random_time(piece, target, most, random_);
  if (!time) return false;
  const auto changes = tree_.propose({piece, target, *time}, cap_ + kMostExcess);
  if (changes.empty()) return false;
  float rise = 0;
  for (auto [bag, load] : changes) rise += cost(bag, load) - cost(bag, tree_.load(bag));
  if (rise > 0 && random_.unit() > std::exp(-rise / kTemperature)) return false;
  tree_.commit();
  for (auto [bag, load] : changes) note_peak(bag);
  return true;
}

// Turns ((A, B), C) into ((A, C), B) or ((B, C), A), or else shifts (A, B) in time.
void Annealing::regroup(Bag merge) {
  const Bag children[] = {tree_.child(merge, 0), tree_.child(merge, 1)};
  const Bag uncle = tree_.sibling(merge);
  tree_.open(children[0], uncle);
  const int first = random_.below(2);
  if (!try_graft(children[first], uncle) && !try_graft(children[!first], uncle))
    try_graft(children[0], children[1]);
}

Bag Annealing::any_neighbour(Bag bag) {
  const auto edges = tree_.edges_at_birth(bag);
  return edges.empty() ? bag : edges[random_.below(edges.size())].to();
}

// Follows an edge of the bag some way back in time, to smaller bags on both sides.
std::pair<Bag, Bag> Annealing::edge_on_border(Bag bag) {
  Bag other = any_neighbour(bag);
  while (other != bag && random_.unit() < kDescendOn) {
    if (tree_.birth(bag) < tree_.birth(other)) std::swap(bag, other);
    if (bag < tree_.vertex_count()) break;
    const Bag child = tree_.child(bag, random_.below(2));
    bag = tree_.adjacent(child, other) ? child : tree_.sibling(child);
  }
  return random_.below(2) ? std::pair(bag, other) : std::pair(other, bag);
}

// Regroupings could do the same only by lifting the piece through all the merges above it, and it
// would add a red edge at each of them.
void Annealing::transfer(Bag near) {
  auto [piece, target] = edge_on_border(near);
  const Bag merge = tree_.parent(piece);
  if (!tree_.movable(merge)) return;
  while (target != piece && random_.unit() < kHopOn) target = any_neighbour(target);
  if (tree_.side(target) != tree_.side(piece)) target = any_neighbour(target);
  target = tree_.holder(target, tree_.birth(merge));
  if (tree_.parent(target) == merge || !tree_.open(piece, target)) return;
  for (int tries = 0; tries < kTransferTries && target != tree_.top(); ++tries) {
    if (try_graft(piece, target)) return;
    if (random_.below(2)) target = tree_.parent(target);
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
    const bool is_transfer = transfer_credit_ > 0;
    if (tree_.movable(merge)) is_transfer ? transfer(merge) : regroup(merge);
    if (faults() < fewest_faults_) fewest_faults_ = faults(), moves_at_fewest_ = moves_;
    const Effort effort = 150 + 3 * tree_.take_effort() / 2;
    transfer_credit_ += (kTransferShare - is_transfer) * effort;
    meter.spend(effort);
  }
}

}  // namespace tww::heuristic
