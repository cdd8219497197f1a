#include "checker/closed.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

#include "checker/snapshots.hpp"
#include "core/threads.hpp"

namespace tww::checker {
namespace {

// Only the last search must end. Those before it save work if they fail.
constexpr std::int64_t kQuickSteps = 1000, kOptionalSteps = 100'000, kAllSteps = INT64_MAX;

// The least bag in the orbit of each. Nothing if a symmetry does not keep the bags and couples.
std::optional<std::vector<int>> orbit_leaders(const Task& task, const Family& family,
                                              std::span<const Pair> couples) {
  std::vector<std::vector<int>> images;
  for (const Symmetry& symmetry : task.symmetries) {
    std::vector<int>& image = images.emplace_back(symmetry);
    for (int bag = task.graph.size; bag < family.size(); ++bag) {
      Vertices members = family.bags[bag].members;
      for (Vertex& v : members) v = symmetry[v];
      std::ranges::sort(members);
      image.push_back(family.find(members));
      if (image.back() < 0) return std::nullopt;
    }
    for (const auto [a, b] : couples)
      if (!family.are_couple(image[a], image[b])) return std::nullopt;
  }
  std::vector<int> leaders(family.size(), -1), reached;
  for (int leader = 0; leader < family.size(); ++leader) {
    for (reached = {leader}; !reached.empty();) {
      const int bag = reached.back();
      reached.pop_back();
      if (leaders[bag] >= 0) continue;
      leaders[bag] = leader;
      for (const auto& image : images) reached.push_back(image[bag]);
    }
  }
  return leaders;
}

// A set of bag numbers that is listed and emptied in time proportional to its size.
class Collection {
 public:
  explicit Collection(int bound) : has_(bound) {}

  bool has(int item) const { return has_[item]; }
  void add(int item) {
    if (!has_[item]) has_[item] = true, items.push_back(item);
  }
  void add_all(const Vertices& more) {
    for (int item : more) add(item);
  }
  void clear() {
    for (int item : items) has_[item] = false;
    items.clear();
  }

  std::vector<int> items;

 private:
  std::vector<std::uint8_t> has_;
};

// Which merges need a look: docs/closure.md, "Near or thin".
class Pairing {
 public:
  Pairing(const Family& family, int cap) : family_(family), cap_(cap) {
    Collection taken(family.size());
    for (int bag = 0; bag < family.size(); ++bag) {
      int count = 0;
      for (Vertex v : family.bags[bag].neighbours)
        if (count <= cap && !taken.has(v)) ++count, taken.add_all(family.mates[v]);
      taken.clear();
      thickness_.push_back(count);
      by_thickness_.push_back(bag);
    }
    std::ranges::stable_sort(by_thickness_, {}, [&](int bag) { return thickness_[bag]; });
  }

  void collect_partners(int a, Collection& found) const {
    found.clear();
    found.add_all(family_.bags[a].members);
    for (Vertex v : family_.bags[a].neighbours) found.add(v), found.add_all(family_.mates[v]);
    for (Vertex v : Vertices(found.items)) found.add_all(family_.bags[v].neighbours);
    for (Vertex v : Vertices(found.items))
      for (Word word : family_.holding(v)) for_each_in(word, [&](int bag) { found.add(bag); });
    for (int b : by_thickness_) {
      if (thickness_[a] + thickness_[b] > cap_) break;
      found.add(b);
    }
  }

 private:
  const Family& family_;
  int cap_;
  std::vector<int> thickness_;  // by bag: a number of its neighbours of which no two are mates
  std::vector<int> by_thickness_;
};

// The two rules, for the merge whose parts and union are on the stack.
Closedness::Verdict check_merge(const Family& family, const Bag& united, Snapshot& snapshot) {
  auto verdict = [](Fits fits, Closedness::Verdict lack) {
    return fits == Fits::kNo    ? Closedness::kClosed
           : fits == Fits::kYes ? lack
                                : Closedness::kUndecided;
  };
  const int number = family.find(united.members);
  if (number < 0) return verdict(snapshot.can_be_completed(kAllSteps), Closedness::kLacksBag);

  std::vector<int> others = snapshot.unbarred_holding(united.neighbours);
  std::erase_if(others, [&](int other) { return family.are_couple(number, other); });
  if (others.empty() || snapshot.can_be_completed(kOptionalSteps) == Fits::kNo)
    return Closedness::kClosed;
  // A bag that is in no snapshot of this merge is barred, which shortens the searches for the rest.
  // So the quick searches go first, and helpers before others.
  std::ranges::stable_partition(others, [&](int other) {
    return std::ranges::count(united.helpers, other, &Helper::bag) > 0;
  });
  for (const std::int64_t steps : {kQuickSteps, kOptionalSteps, kAllSteps}) {
    for (int other : std::exchange(others, {})) {
      snapshot.push(other);
      const Fits fits = snapshot.can_be_completed(steps);
      snapshot.pop();
      if (fits == Fits::kNo)
        snapshot.bar(other);
      else if (fits == Fits::kYes || steps == kAllSteps)
        return verdict(fits, Closedness::kLacksCouple);
      else
        others.push_back(other);
    }
  }
  return Closedness::kClosed;
}

// The merges of bag a with those of these partners that are on its side and coexist with it.
Closedness check_merges(const Family& family, int a, const std::vector<int>& partners,
                        Snapshot& snapshot) {
  Closedness found;
  snapshot.push(a);
  for (int b : partners) {
    if (!family.graph.may_merge(family.bags[a].members[0], family.bags[b].members[0])) continue;
    if (!snapshot.can_take(b) || snapshot.is_too_wide(family.bags[b])) continue;
    snapshot.push(b);
    found = {check_merge(family, snapshot.push_union(), snapshot), {a, b}};
    snapshot.pop(), snapshot.pop();
    if (found.verdict != Closedness::kClosed) break;
  }
  snapshot.pop();
  return found;
}

}  // namespace

Closedness check_closed(const Task& task, std::span<const Vertices> bags,
                        std::span<const Pair> couples) {
  Family family(task.graph, bags, couples);
  const auto leaders = orbit_leaders(task, family, couples);
  if (!leaders) return {Closedness::kNotSymmetric};
  Meter setting_up(task.stop);
  Snapshot empty(family, task.width, setting_up);
  for (Bag& bag : family.bags) empty.list_helpers(bag, bag.helpers);
  const Pairing pairing(family, task.width);

  Closedness answer;
  std::mutex answering;
  std::atomic<int> next = 0;
  on_threads(task.threads, task.stop, [&](int) {
    Meter meter(task.stop);
    Snapshot snapshot(family, task.width, meter);
    Collection near(family.size());
    std::vector<int> partners;
    for (int a = next++; a < family.size(); a = next++) {
      // Some symmetry takes any merge to one of a leader with a bag whose leader is no later.
      if ((*leaders)[a] != a) continue;
      pairing.collect_partners(a, near);
      partners = near.items;
      std::erase_if(partners, [&](int b) { return (*leaders)[b] > a; });
      meter.spend(20 * near.items.size());
      task.tally.states += partners.size();
      Closedness found = check_merges(family, a, partners, snapshot);
      if (meter.stopped()) found = {Closedness::kStopped};
      if (found.verdict == Closedness::kClosed) continue;
      const std::lock_guard lock(answering);
      answer = found;
      next = family.size();
    }
  });
  return answer;
}

}  // namespace tww::checker
