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

Level::Level(const Trigraph& graph, std::vector<Vertex> bag_of, Team& team)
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
  recount(team);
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

void Level::list_full_pair(Vertex a, Vertex b) {
  if (is_listed_[a * stride_ + b]) return;
  is_listed_[a * stride_ + b] = true, full_[a].push_back(b);
}

// Lists the bag's new full pairs, and counts its red degree. It writes only to that bag's rows.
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
      list_full_pair(a, b);
    }
  }
  set_red(bags_[a], red);
}

void Level::recount(Team& team) {
  is_listed_.assign(counts_.size(), false);
  team.share(bag_count(), [&](int, Vertex bag) { full_[bag].clear(), survey(bag); });
  effort_ += counts_.size() / (2 * team.size);
}

float Level::marginal_cost(Vertex a, Vertex b) const {
  const std::int64_t edges = count(a, b), all = pairs(a, b);
  return pair_cost(edges + !is_full(a, b), all + sizes_[b]) - pair_cost(edges, all);
}

void Level::Hand::pick_up(Vertex v) {
  const Trigraph& graph = level_.graph_;
  int* tied = tied_.data();
  const Vertex* bag_of = level_.bag_of_.data();
  for (Tie tie : ties_) tied[tie.bag] = 0;
  ties_.resize(graph.degree(v));
  Tie* next = ties_.data();
  for (const Adjacency* edges : {&graph.black, &graph.red})
    for (Vertex w : (*edges)[v]) next += tied[next->bag = bag_of[w]]++ == 0;
  ties_.resize(next - ties_.data());
  for (Tie& tie : ties_) tie.edges = tied[tie.bag], tie.price = level_.price(tie.bag);
  vertex_ = v;
  effort_ += 20 + 3 * graph.degree(v);
}

// The bags whose pair with this one can gain or lose a flaw by the vertex.
template <class Visit>
void Level::Hand::for_each_partner(Vertex bag, Visit visit) {
  for (Tie tie : ties_)
    if (tie.bag != bag) visit(tie.bag, tie.edges);
  for (Vertex other : level_.full_[bag])
    if (tied_[other] == 0) visit(other, 0);
  effort_ += 40 + 7 * (ties_.size() + level_.full_[bag].size());
}

// All is counted as if the vertex were in no bag. The counts are read by columns, since the parts
// of a coarser bag then lie side by side.
float Level::Hand::cost_in(Vertex bag) {
  const Level& level = level_;
  const Vertex from = home();
  const int is_home = bag == from, own_tie = tied_[bag];
  const float own_price = level.price(bag);
  const std::int64_t size = level.sizes_[bag] - is_home;
  auto edges_to = [&, column = &level.counts_[bag], stride = level.stride_](Vertex b, int tied) {
    return column[b * stride] - is_home * tied - (b == from) * own_tie;
  };
  float cost = 0;
  if (level.full_[bag].empty() && size > kSmallBag) {
    for (Tie tie : ties_) {
      const unsigned edges = edges_to(tie.bag, tie.edges);
      const float rise = level.cost_of(edges + tie.edges) - level.cost_of(edges);
      cost += (own_price + tie.price) * (tie.bag == bag ? 0 : rise);
    }
    effort_ += 40 + 5 * ties_.size();
    return cost;
  }
  for_each_partner(bag, [&](Vertex b, int tied) {
    const int edges = edges_to(b, tied), other = level.sizes_[b] - (b == from);
    cost += (own_price + level.price(b)) * (level.pair_cost(edges + tied, (size + 1) * other) -
                                            level.pair_cost(edges, size * other));
  });
  return cost;
}

void Level::Hand::add(Vertex bag, int sign) {
  Level& level = level_;
  Bag& own = level.bags_[bag];
  int red = own.red;
  for_each_partner(bag, [&](Vertex b, int tied) {
    const int before = level.count(bag, b), after = before + sign * tied;
    level.counts_[bag * level.stride_ + b] = level.counts_[b * level.stride_ + bag] = after;
    const std::int64_t pairs = level.pairs(bag, b);
    const int step = is_mixed(after, pairs + sign * level.sizes_[b]) - is_mixed(before, pairs);
    if (step != 0) red += step, level.set_red(level.bags_[b], level.bags_[b].red + step);
  });
  effort_ += 12 * ties_.size();
  level.set_red(own, red);
  level.sizes_[bag] += sign, own.volume += sign * level.graph_.degree(vertex_);
  if (level.sizes_[bag] > kSmallBag) return;
  level.survey(bag);
  for (Vertex other : level.full_[bag]) level.list_full_pair(other, bag);
  effort_ += level.stride_ / 2;
}

void Level::Hand::move_to(Vertex bag) {
  for (Tie tie : ties_)
    for (Vertex end : {home(), bag}) prefetch(&level_.counts_[end * level_.stride_ + tie.bag]);
  add(home(), -1);
  add(level_.bag_of_[vertex_] = bag, 1);
}

}  // namespace tww::heuristic
