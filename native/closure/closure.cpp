#include "closure/closure.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/threads.hpp"

namespace tww::closure {
namespace {

// Threads only read the family, and what they find is added after this much work of each.
constexpr Effort kBatch = 1'000'000;
// Few closures that pass these would end, and those slowly.
constexpr int kLargestBag = 12, kBagsPerVertex = 12, kSpareBags = 20'000;
// A round that adds this little, or that much but less than the last, suggests that it will close.
constexpr double kLittleGrowth = 1.1, kSlowingGrowth = 1.5;
// Symmetry must be cheap to find and to apply. One orbit can be exponentially large.
constexpr int kLargestSymmetric = 2000, kLargestOrbit = 5000;
constexpr std::size_t kMostSymmetries = 16;

// Numbers below a bound, each at most once, in the order of their insertion.
class Gathering {
 public:
  void reset(int bound) {
    for (int item : items) has_[item] = false;
    items.clear();
    has_.resize(bound);
  }
  bool has(int item) const { return has_[item]; }
  void add(int item) {
    if (!std::exchange(has_[item], true)) items.push_back(item);
  }
  // Adds all that `visit` adds for the present items, but not for those that it adds.
  template <class Visit>
  void spread(Visit visit) {
    for (std::size_t i = 0, end = items.size(); i < end; ++i) visit(int{items[i]});
  }

  std::vector<int> items;

 private:
  std::vector<char> has_;
};

template <class Visit>
void for_neighbours(const Bag& bag, Visit visit) {
  for (Vertex v : bag.black) visit(v);
  for (Vertex v : bag.red) visit(v);
}

// Adds the neighbours of these vertices, and then the bags that hold any of them.
Effort add_bags_around(const Family& family, Gathering& near) {
  Effort work = 0;
  auto add = [&](int item) { near.add(item), work += 4; };
  near.spread([&](Vertex v) { for_neighbours(family[v], add); });
  near.spread([&](Vertex v) { for_each(family.holding(v), add); });
  return work;
}

}  // namespace

struct Closure::Worker {
  Worker(const Family& family, int cap, Shortcuts shortcuts) : tester(family, cap, shortcuts) {}

  Tester tester;
  Unit unit;
  std::size_t will_cover = 0;  // so much of the family's history, once the unit is done
  std::vector<Merge> found;
  Gathering near;
  Effort spent = 0;
};

Closure::Closure(const Trigraph& graph, int cap, int threads, Shortcuts shortcuts)
    : cap_(cap), shortcuts_(shortcuts), family_(graph), leaders_(graph.size, -1) {
  for (int index = 0; index < threads; ++index)
    workers_.push_back(std::make_unique<Worker>(family_, cap, shortcuts));
  Stop never(1e9);
  Meter meter(never);
  if (shortcuts.symmetry && graph.size <= kLargestSymmetric)
    symmetries_ = exact::automorphisms(graph, meter);
  symmetries_.resize(std::min(symmetries_.size(), kMostSymmetries));
  images_ = symmetries_;
  for (Vertex leader = 0; leader < graph.size; ++leader) {
    for (std::vector<Vertex> open{leader}; !open.empty();) {
      const Vertex v = open.back();
      open.pop_back();
      if (leaders_[v] >= 0) continue;
      leaders_[v] = leader;
      for (const auto& image : symmetries_) open.push_back(image[v]);
    }
  }
  owed_ = meter.spent() + 200 * graph.size + 10 * graph.edge_count() + begin_round();
  const Vertex on_second_side = std::ranges::count(graph.sides, 1);
  last_bag_ = std::max(on_second_side, graph.size - on_second_side);
  if (last_bag_ <= 1) verdict_ = Verdict::kPossible;
  if (graph.max_red_degree() > cap) verdict_ = Verdict::kRefuted;
}

Closure::~Closure() = default;

Effort Closure::advance(Stop& stop, Effort allowance) {
  Meter total(stop, allowance);
  total.spend(std::exchange(owed_, 0));
  while (verdict_ == Verdict::kOpen && !total.exhausted()) {
    std::atomic<std::size_t> taken = 0;
    covered_.resize(family_.size());
    on_threads(workers_.size(), stop, [&](int index) {
      Meter meter(stop, std::min<Effort>(kBatch * workers_.size(), allowance - total.spent()));
      work(*workers_[index], meter, taken);
    });
    queue_.erase(queue_.begin(), queue_.begin() + std::min(taken.load(), queue_.size()));
    Effort most = 0;
    bool is_over = queue_.empty();
    for (const auto& worker : workers_) {
      most = std::max(most, worker->spent);
      is_over &= worker->unit.partners.empty();
      for (const Merge& merge : std::exchange(worker->found, {})) total.spend(apply(merge));
    }
    total.spend(most);
    if (!is_over || verdict_ != Verdict::kOpen) continue;
    ++rounds_;
    const std::size_t known = family_.history().size();
    const double growth = (known + 1.0) / (std::exchange(known_before_, known) + 1);
    converges_ = growth < std::clamp(std::exchange(growth_, growth), kLittleGrowth, kSlowingGrowth);
    if (is_clean_)
      verdict_ = Verdict::kRefuted;
    else
      total.spend(begin_round());
    break;
  }
  return total.spent();
}

bool Closure::snowballs() const {
  const int count = family_.vertex_count();
  return largest_bag_ > kLargestBag ||
         family_.size() > count + std::min(kBagsPerVertex * count, count + kSpareBags);
}

void Closure::work(Worker& worker, Meter& meter, std::atomic<std::size_t>& taken) {
  Unit& unit = worker.unit;
  while (!meter.exhausted()) {
    if (unit.partners.empty()) {
      const std::size_t next = taken++;
      if (next >= queue_.size()) break;
      const int bag = queue_[next];
      if (covered_[bag] == family_.history().size()) continue;
      unit = {bag, partners(bag, worker, meter), covered_[bag]};
      // Partners that were left out for their thickness may fit with bags learnt since.
      worker.will_cover = tries_all_pairs() ? family_.history().size() : weighed_at_;
    }
    worker.tester.test(unit, meter, worker.found);
    if (unit.partners.empty() && shortcuts_.news) covered_[unit.bag] = worker.will_cover;
  }
  worker.spent = meter.spent();
}

// Any merge is the image of one between a leader and a bag whose leader is no later.
//
// Call b near a if it holds, or is adjacent to, a vertex of a, a neighbour of a, or a mate of such
// a neighbour. If it is not, all neighbours of both are red to their union, and no bag holds one of
// each. So the union's degree is at least the sum of their thicknesses.
std::vector<int> Closure::partners(int a, Worker& worker, Meter& meter) const {
  Gathering& near = worker.near;
  near.reset(family_.size());
  if (tries_all_pairs()) {
    for (int b = 0; b < family_.size(); ++b) near.add(b);
  } else {
    for_neighbours(family_[a], [&](Vertex v) { near.add(v); });
    near.spread([&](Vertex v) {
      for (Vertex mate : family_.mates(v)) near.add(mate);
    });
    for (Vertex v : family_[a].members) near.add(v);
    meter.spend(add_bags_around(family_, near));
    for (int k = 0; k <= cap_ - thickness_[a]; ++k)
      for (int b : thin_[k]) near.add(b);
  }
  const Trigraph& graph = family_.graph();
  auto may_merge = [&](int b) {
    return !graph.has_sides() || graph.may_merge(family_[a].members[0], family_[b].members[0]);
  };
  std::vector<int> bags;
  std::ranges::copy_if(near.items, std::back_inserter(bags),
                       [&](int b) { return b != a && leaders_[b] <= a && may_merge(b); });
  meter.spend(100 + 4 * near.items.size());
  return bags;
}

Effort Closure::apply(const Merge& merge) {
  if (verdict_ != Verdict::kOpen) return 0;
  const std::size_t bags = family_.size(), known = family_.history().size();
  Bag bag;
  bag.unite(family_.graph(), family_[merge.a], family_[merge.b]);
  const int made = learn_orbit(std::move(bag));
  for (int other : merge.beside) learn_couple(made, other);
  const Effort per_bag = 2000 + 300 * family_.conflicts(made).blocks.size();
  return 300 + per_bag * (family_.size() - bags) + 60 * (family_.history().size() - known);
}

int Closure::learn_orbit(Bag bag) {
  if (const int known = family_.find(bag.members); known >= 0) return known;
  largest_bag_ = std::max<int>(largest_bag_, bag.members.size());
  if (largest_bag_ >= last_bag_) verdict_ = Verdict::kPossible;
  const int leader = family_.learn(std::move(bag));
  for (int next = leader; next < family_.size(); ++next) {
    if (next - leader == kLargestOrbit) return verdict_ = Verdict::kPossible, leader;
    leaders_.push_back(leader), touched_.push_back(next);
    for (std::size_t i = 0; i < symmetries_.size(); ++i) {
      std::vector<Vertex> members = family_[next].members;
      for (Vertex& v : members) v = symmetries_[i][v];
      std::ranges::sort(members);
      const int known = family_.find(members);
      images_[i].push_back(known >= 0 ? known : family_.learn(bag_of(members)));
    }
  }
  is_clean_ = false;
  return leader;
}

void Closure::learn_couple(int a, int b) {
  if (verdict_ != Verdict::kOpen) return;
  std::size_t next = family_.history().size();
  if (!family_.couple(a, b)) return;
  touched_.push_back(a);
  is_clean_ = false;
  for (; next < family_.history().size(); ++next) {
    const auto [u, v] = family_.history()[next];
    for (const auto& image : images_) family_.couple(image[u], image[v]);
  }
}

Bag Closure::bag_of(std::span<const Vertex> members) const {
  Bag bag = family_[members.front()], larger;
  for (Vertex v : members.subspan(1))
    larger.unite(family_.graph(), bag, family_[v]), std::swap(bag, larger);
  return bag;
}

void Closure::learn(std::span<const std::vector<Vertex>> bags, std::span<const Pair> couples) {
  const int count = family_.vertex_count();
  std::vector<int> numbers;
  for (const auto& members : bags) {
    if (members.size() < 2 || members.front() < 0 || members.back() >= count ||
        std::ranges::adjacent_find(members, std::greater_equal{}) != members.end())
      throw std::invalid_argument("a bag must list two or more vertices in ascending order");
    numbers.push_back(learn_orbit(bag_of(members)));
    if (verdict_ != Verdict::kOpen) return;
  }
  for (const auto [a, b] : couples) learn_couple(numbers.at(a - count), numbers.at(b - count));
}

std::vector<int> Closure::pending() const {
  std::vector<int> units;
  for (const auto& worker : workers_)
    if (!worker->unit.partners.empty()) units.push_back(worker->unit.bag);
  units.insert(units.end(), queue_.begin(), queue_.end());
  return units;
}

void Closure::set_round(std::span<const int> units, bool is_clean) {
  for (int unit : units)
    if (unit < 0 || unit >= family_.size()) throw std::invalid_argument("a unit must be a bag");
  for (const auto& worker : workers_) worker->unit = {};
  queue_.assign(units.begin(), units.end());
  is_clean_ = is_clean;
  if (thickness_.size() < family_.size()) owed_ += weigh_bags();
}

Effort Closure::begin_round() {
  Gathering& near = workers_.front()->near;
  near.reset(family_.size());
  for (int bag : std::exchange(touched_, {}))
    for (Vertex v : family_[bag].members) near.add(v);
  near.spread([&](Vertex v) { for_neighbours(family_[v], [&](Vertex w) { near.add(w); }); });
  const Effort work = add_bags_around(family_, near);
  is_clean_ = near.items.empty() || 2 * near.items.size() > family_.size();
  for (int bag = 0; bag < family_.size(); ++bag)
    if (leaders_[bag] == bag && (is_clean_ || near.has(bag))) queue_.push_back(bag);
  return work + weigh_bags();
}

// Counts neighbours of which no two are mates. New bags can make these counts too high, but then
// the round is no longer clean.
Effort Closure::weigh_bags() {
  if (tries_all_pairs()) return 0;
  weighed_at_ = family_.history().size();
  Effort work = 0;
  Gathering taken;
  thickness_.assign(family_.size(), 0);
  thin_.assign(cap_ + 1, {});
  for (int bag = 0; bag < family_.size(); ++bag) {
    int& count = thickness_[bag];
    taken.reset(family_.vertex_count());
    for_neighbours(family_[bag], [&](Vertex v) {
      if (count > cap_ || taken.has(v)) return;
      ++count, work += 10 + 4 * family_.mates(v).size();
      for (Vertex mate : family_.mates(v)) taken.add(mate);
    });
    if (count <= cap_) thin_[count].push_back(bag);
  }
  return work;
}

}  // namespace tww::closure
