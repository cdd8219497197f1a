#include "closure/tester.hpp"

#include <algorithm>
#include <utility>

namespace tww::closure {
namespace {

// With more news than this, nearly every snapshot holds some.
constexpr std::size_t kMostNews = 1000;

}  // namespace

void Tester::test(Unit& unit, Meter& meter, std::vector<Merge>& found) {
  std::optional<std::span<const Pair>> news;
  if (unit.covered && family_.history().size() - *unit.covered <= kMostNews)
    news = family_.history().subspan(*unit.covered);
  snapshot_.push_first(unit.bag, news);
  while (!unit.partners.empty() && !meter.exhausted()) {
    const int b = unit.partners.back();
    bool is_done = true;
    if (snapshot_.may_merge(b)) {
      is_done = test_merge(unit, snapshot_.push_second(b), meter, found);
      snapshot_.pop_second();
    }
    if (is_done) unit.partners.pop_back(), unit.ruled_out.reset();
    const std::size_t neighbours = family_[b].black.size() + family_[b].red.size();
    meter.spend(10 + 2 * neighbours + std::exchange(snapshot_.work, 0));
  }
  snapshot_.pop_first();
}

// False if the meter has cut it short.
bool Tester::test_merge(Unit& unit, const Bag& united, Meter& meter, std::vector<Merge>& found) {
  std::vector<int> shown;  // the bags of the last snapshot that fitted
  if (!unit.ruled_out) {
    if (!snapshot_.fits()) return true;
    shown.assign(snapshot_.added().begin(), snapshot_.added().end());
    unit.ruled_out.emplace();
  }
  for (int other : *unit.ruled_out) snapshot_.bar(other);
  const int number = family_.find(united.members);
  Merge merge{unit.bag, unit.partners.back()};
  const std::vector<int> open = possible_couples(united, number);
  auto next = open.begin();
  // One at least, so that the shortest slices get somewhere too.
  for (; next != open.end() && (next == open.begin() || !meter.exhausted()); ++next) {
    bool is_couple = std::ranges::count(shown, *next) > 0;
    if (!is_couple) {
      snapshot_.push(*next);
      is_couple = snapshot_.fits();
      snapshot_.pop();
      if (is_couple) shown.assign(snapshot_.added().begin(), snapshot_.added().end());
    }
    (is_couple ? merge.beside : *unit.ruled_out).push_back(*next);
    if (!is_couple) snapshot_.bar(*next);
    meter.spend(std::exchange(snapshot_.work, 0));
  }
  if (number < 0 || !merge.beside.empty()) found.push_back(std::move(merge));
  return next == open.end();
}

// The bags that are adjacent to the union, coexist with its parts, and are no couple with it yet.
std::vector<int> Tester::possible_couples(const Bag& united, int number) {
  std::vector<const BagSet*> sets;
  if (number >= 0)
    sets.push_back(&family_.conflicts(number));
  else
    for (const auto* vertices : {&united.black, &united.red})
      for (Vertex v : *vertices) sets.push_back(&family_.holding(v));
  std::vector<int> bags = snapshot_.unbarred(sets);
  // Helpers first: barring those that fail shortens all later searches.
  std::ranges::stable_partition(bags, [&](int bag) { return snapshot_.helps_union(bag); });
  return bags;
}

}  // namespace tww::closure
