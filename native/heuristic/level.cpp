#include "heuristic/level.hpp"

#include <cmath>

namespace tww::heuristic {
namespace {

// A bag that shrinks to this size may gain full pairs at once. A large one has none that fit a
// count.
constexpr int kSmallBag = 4, kLargeBag = 1 << 15;
constexpr float kLeastPrice = 0.02f, kMostSurcharge = 1e4f;

bool is_mixed(std::int64_t edges, std::int64_t pairs) { return edges != 0 && edges != pairs; }

}  // namespace

Level::Level(const Trigraph& graph, std::vector<Vertex> bag_of)
    : graph_(graph),
      bag_of_(std::move(bag_of)),
      bags_(std::ranges::max(bag_of_) + 1),
      stride_((bags_.size() + kRowStep - 1) / kRowStep * kRowStep),
      counts_(bags_.size() * stride_),
      sizes_(stride_),
      full_(bags_.size()) {
  for (Vertex v = 0; v < graph.size; ++v) {
    Bag& bag = bags_[bag_of_[v]];
    ++sizes_[bag_of_[v]], bag.volume += graph.degree(v), bag.side = graph.side(v);
    for (const Adjacency* edges : {&graph.black, &graph.red})
      for (Vertex w : (*edges)[v]) ++counts_[bag_of_[v] * stride_ + bag_of_[w]];
  }
  const float mean = 2.f * graph.edge_count() / bags_.size();
  for (Bag& bag : bags_) bag.usual_volume = std::max<float>(bag.volume, mean);
  recount();
  effort_ += 5 * graph.size + 6 * graph.edge_count() + counts_.size() / 4;
}

int Level::red_degree(double share) const {
  std::vector<int> degrees;
  for (const Bag& bag : bags_) degrees.push_back(bag.red);
  std::ranges::sort(degrees);
  return degrees[share * (degrees.size() - 1)];
}

double Level::load() const {
  double cubes = 0;
  for (const Bag& bag : bags_) cubes += 1.0 * bag.red * bag.red * bag.red;
  return std::cbrt(1 + cubes / bags_.size());
}

void Level::set_prices(Tariff tariff, int aim) {
  tariff_ = tariff, aim_ = std::max(aim, 1);
  for (int flaws = 0; flaws <= kManyFlaws; ++flaws)
    costs_[flaws] = (1 + tariff.half_cost_at) * flaws / (flaws + tariff.half_cost_at);
  for (Bag& bag : bags_) set_red(bag, bag.red);
}

void Level::set_red(Bag& bag, int red) const {
  const float ratio = (bag.red = red) / aim_, square = ratio * ratio, fourth = square * square;
  bag.price = kLeastPrice + square + tariff_.surcharge * std::min(fourth * fourth, kMostSurcharge);
}

// Lists the bag's new full pairs at both ends, and counts its red degree.
void Level::survey(Vertex a) {
  const std::uint16_t* row = &counts_[a * stride_];
  const int size = std::min(sizes_[a], kLargeBag), *sizes = sizes_.data();
  int red = -(row[a] != 0);
  for (std::size_t first = 0; first < stride_; first += kRowStep) {
    auto is_full = [&](std::size_t b) { return 2 * row[b] > size * std::min(sizes[b], kLargeBag); };
    int full = 0;
    for (std::size_t b = first; b < first + kRowStep; ++b) red += row[b] != 0, full += is_full(b);
    for (Vertex b = first; full > 0; ++b) {
      if (!is_full(b) || (--full, b == a)) continue;
      red -= !is_mixed(row[b], pairs(a, b));
      if (is_listed_[a * stride_ + b]) continue;
      is_listed_[a * stride_ + b] = is_listed_[b * stride_ + a] = true;
      full_[a].push_back(b), full_[b].push_back(a);
    }
  }
  set_red(bags_[a], red);
  effort_ += stride_ / 2;
}

void Level::recount() {
  is_listed_.assign(counts_.size(), false);
  for (auto& partners : full_) partners.clear();
  for (Vertex bag = 0; bag < bag_count(); ++bag) survey(bag);
}

float Level::marginal_cost(Vertex a, Vertex b) const {
  const std::int64_t edges = count(a, b), all = pairs(a, b);
  return pair_cost(edges + !is_full(a, b), all + sizes_[b]) - pair_cost(edges, all);
}

void Level::pick_up(Vertex v) {
  for (Tie tie : ties_) bags_[tie.bag].tied = 0;
  ties_.resize(graph_.degree(v));
  Tie* next = ties_.data();
  for (const Adjacency* edges : {&graph_.black, &graph_.red})
    for (Vertex w : (*edges)[v]) next += bags_[next->bag = bag_of_[w]].tied++ == 0;
  ties_.resize(next - ties_.data());
  for (Tie& tie : ties_) tie.edges = bags_[tie.bag].tied, tie.price = price(tie.bag);
  vertex_ = v;
  effort_ += 20 + 3 * graph_.degree(v);
}

// The bags whose pair with this one can gain or lose a flaw by the vertex in hand.
template <class Visit>
void Level::for_each_partner(Vertex bag, Visit visit) {
  for (Tie tie : ties_)
    if (tie.bag != bag) visit(tie.bag, tie.edges);
  for (Vertex other : full_[bag])
    if (bags_[other].tied == 0) visit(other, 0);
  effort_ += 40 + 7 * (ties_.size() + full_[bag].size());
}

// All is counted as if the vertex were in no bag. The counts are read by columns, since the parts
// of a coarser bag then lie side by side.
float Level::cost_in(Vertex bag) {
  const Vertex from = home();
  const Bag& own = bags_[bag];
  const int is_home = bag == from;
  const std::int64_t size = sizes_[bag] - is_home;
  const std::uint16_t* column = &counts_[bag];
  float cost = 0;
  if (full_[bag].empty() && size > kSmallBag) {
    for (Tie tie : ties_) {
      const unsigned edges =
          column[tie.bag * stride_] - is_home * tie.edges - (tie.bag == from) * own.tied;
      const float rise = cost_of(edges + tie.edges) - cost_of(edges);
      cost += (own.price + tie.price) * (tie.bag == bag ? 0 : rise);
    }
    effort_ += 40 + 5 * ties_.size();
    return cost;
  }
  for_each_partner(bag, [&](Vertex b, int tied) {
    const int edges = column[b * stride_] - is_home * tied - (b == from) * own.tied;
    const int other = sizes_[b] - (b == from);
    cost += (own.price + bags_[b].price) *
            (pair_cost(edges + tied, (size + 1) * other) - pair_cost(edges, size * other));
  });
  return cost;
}

void Level::add(Vertex bag, int sign) {
  Bag& own = bags_[bag];
  int red = own.red;
  for_each_partner(bag, [&](Vertex b, int tied) {
    const int before = count(bag, b), after = before + sign * tied;
    counts_[bag * stride_ + b] = counts_[b * stride_ + bag] = after;
    const int step =
        is_mixed(after, pairs(bag, b) + sign * sizes_[b]) - is_mixed(before, pairs(bag, b));
    if (step != 0) red += step, set_red(bags_[b], bags_[b].red + step);
  });
  effort_ += 12 * ties_.size();
  set_red(own, red);
  sizes_[bag] += sign, own.volume += sign * graph_.degree(vertex_);
  if (sizes_[bag] <= kSmallBag) survey(bag);
}

void Level::move_to(Vertex bag) {
  for (Tie tie : ties_)
    prefetch(&counts_[home() * stride_ + tie.bag]), prefetch(&counts_[bag * stride_ + tie.bag]);
  add(home(), -1);
  add(bag_of_[vertex_] = bag, 1);
}

}  // namespace tww::heuristic
