#include "closure/snapshot.hpp"

#include <algorithm>

#include "exact/pair_costs.hpp"

namespace tww::closure {

using exact::bit_of;
using exact::for_each_bit;
using exact::words_for;

namespace {

// A search that takes longer answers that it fits, which is always safe.
constexpr Effort kMostPerSearch = 20'000'000, kMostPerMerge = 100'000'000;
// A vertex takes up at least this much of a bag, divided by the size of the largest that holds it.
constexpr std::int64_t kWhole = 5040;

}  // namespace

void Tester::test(int a, std::vector<int>& partners, Meter& meter, std::vector<Merge>& found) {
  marks_.resize(family_.vertex_count()), place_.resize(family_.vertex_count());
  for (auto* set : {&barred_, &once_, &twice_}) set->resize(words_for(family_.size()));
  const Bag& first = family_[a];
  named_[kFirst] = {&first};
  toggle(kFirst);
  for (const auto& [index, bits] : family_.conflicts(a).blocks) bar(index, bits);
  weight_of_first_ = 0;
  for (const auto* vertices : {&first.black, &first.red})
    for (Vertex v : *vertices) weight_of_first_ += kWhole / family_.largest_holding(v);
  while (!partners.empty() && !meter.exhausted()) {
    const int b = partners.back();
    partners.pop_back();
    const Bag& second = family_[b];
    work_ = 10 + 2 * (second.black.size() + second.red.size());
    if (!is_barred(b) && !marks_[second.members[0]].is_covered && !is_too_wide(second))
      test_pair(a, b, found);
    meter.spend(work_);
  }
  unbar(0);
  toggle(kFirst);
}

// A quick test: the red neighbours of the union would not fit even into their largest bags.
bool Tester::is_too_wide(const Bag& b) const {
  if (!uses_bounds_ || named_[kFirst].bag->red.size() > Bag::kCounted) return false;
  std::int64_t weight = weight_of_first_;
  auto share = [&](Vertex v) { return kWhole / family_.largest_holding(v); };
  for (Vertex v : b.members)
    if (marks_[v].red | marks_[v].black) weight -= share(v);
  for (Vertex v : b.black)
    if (const Mark& m = marks_[v]; !m.is_covered && !m.red)
      weight += m.black ? -share(v) : share(v);
  for (Vertex v : b.red)
    if (const Mark& m = marks_[v]; !m.is_covered && !(m.red | m.black)) weight += share(v);
  return weight > cap_ * kWhole;
}

void Tester::test_pair(int a, int b, std::vector<Merge>& found) {
  const Bag &first = family_[a], &second = family_[b];
  const std::size_t trail = trail_.size();
  for (const auto& [index, bits] : family_.conflicts(b).blocks) bar(index, bits);
  union_.unite(family_.graph(), first, second);
  work_ += 100 + 10 * union_.red.size() + 2 * (trail_.size() - trail);
  list_helpers();
  const int are_red = red_slots(second) != 0;
  named_[kUnion] = {&union_};
  named_[kSecond] = {&second};
  toggle(kUnion), toggle(kSecond);
  for (int slot : {kUnion, kFirst, kSecond}) {
    Named& one = named_[slot];
    one.to_named = slot == kUnion ? 0 : are_red;
    one.to_free =
        std::ranges::count_if(one.bag->counted(), [&](Vertex v) { return !marks_[v].is_covered; });
  }
  count_ = kSecond + 1;

  if (fits()) {
    const int made = family_.find(union_.members);
    Merge merge{a, b};
    std::vector<int> open = possible_couples(made), shown = fitting_;
    for (int other : open) {
      bool is_couple = std::ranges::count(shown, other) > 0;
      if (!is_couple) {
        name(other);
        is_couple = fits();
        unname();
        if (is_couple) shown = fitting_;
      }
      if (is_couple)
        merge.beside.push_back(other);
      else
        bar(other);  // it is in no snapshot of this merge
    }
    if (made < 0 || !merge.beside.empty()) found.push_back(std::move(merge));
  }
  toggle(kUnion), toggle(kSecond);
  unbar(trail);
}

// The bags that are not barred and hold two or more red neighbours of the union.
void Tester::list_helpers() {
  const auto red = union_.counted();
  if (red.size() <= cap_ && union_.black.empty()) return;
  touched_.clear();
  for (int place = 0; place < red.size(); ++place) {
    place_[red[place]] = place + 1;
    const auto& blocks = family_.holding(red[place]).blocks;
    for (const auto& [index, bits] : blocks) {
      if (once_[index] == 0) touched_.push_back(index);
      twice_[index] |= once_[index] & bits;
      once_[index] |= bits;
    }
    work_ += 2 * blocks.size();
  }
  for (int index : touched_) {
    for_each_bit(twice_[index] & ~barred_[index], index, [&](int bag) {
      Word held = 0;
      for (Vertex v : family_[bag].members) held |= place_[v] ? bit_of(place_[v] - 1) : 0;
      union_.helpers.push_back({bag, held});
    });
    once_[index] = twice_[index] = 0;
  }
  for (Vertex v : red) place_[v] = 0;
  work_ += 10 * union_.helpers.size();
}

// The bags that are adjacent to the union, coexist with its parts, and are no couple with it yet.
std::vector<int> Tester::possible_couples(int made) {
  std::vector<int> bags;
  auto add = [&](const BagSet& set) {
    for (const auto& [index, bits] : set.blocks) {
      for_each_bit(bits & ~barred_[index] & ~once_[index], index,
                   [&](int bag) { bags.push_back(bag); });
      once_[index] |= bits & ~barred_[index];
    }
    work_ += 2 * set.blocks.size();
  };
  if (made >= 0)
    add(family_.conflicts(made));
  else
    for (const auto* vertices : {&union_.black, &union_.red})
      for (Vertex v : *vertices) add(family_.holding(v));
  for (int bag : bags) once_[bag / 64u] = 0;
  // Helpers first: barring those that fail shortens all later searches.
  std::ranges::stable_partition(bags, [&](int bag) {
    return std::ranges::count_if(family_[bag].members,
                                 [&](Vertex v) { return marks_[v].red & 1; }) > 1;
  });
  return bags;
}

// Whether the named bags extend to a fitting snapshot. If so, its larger bags are `fitting_`.
bool Tester::fits() {
  give_up_at_ = std::min(work_ + kMostPerSearch, kMostPerMerge);
  fitting_.clear();
  const std::size_t trail = trail_.size();
  const bool found = extends();
  unbar(trail);
  return found;
}

// Leaves bars behind, which the caller lifts.
bool Tester::extends() {
  while (true) {
    work_ += 20 + 2 * count_;
    Branching best;
    // The last bag is the likeliest to fail.
    const bool is_hopeless = exact::with_kernel(path_, [&](auto) {
      for (int slot = count_ - 1; slot >= 0; --slot)
        if (named_[slot].to_named + named_[slot].to_free > cap_ && !can_group(slot, best))
          return true;
      return false;
    });
    if (is_hopeless) return false;
    if (best.slot < 0) return true;
    if (work_ > give_up_at_ || count_ == kMostNamed) return true;
    for (const auto [bag, held] : named_[best.slot].bag->helpers) {
      if (!(held & bit_of(best.place)) || is_barred(bag)) continue;
      name(bag);
      const bool found = extends();
      unname();
      if (found) return fitting_.push_back(bag), true;
      bar(bag);
    }
  }
}

// False if the free red neighbours of that bag need more bags than it has room for.
bool Tester::can_group(int slot, Branching& best) {
  const Named& one = named_[slot];
  const int excess = one.to_named + one.to_free - cap_;
  if (one.to_named + (one.to_free > 0) > cap_) return false;
  std::array<Word, Bag::kCounted> mates;
  std::array<int, Bag::kCounted> choices;
  const int size = one.bag->counted().size();
  std::fill_n(mates.begin(), size, 0), std::fill_n(choices.begin(), size, 0);
  Word in_two = 0, in_three = 0, in_four = 0, in_more = 0;
  int count = 0;
  for (const auto [bag, held] : one.bag->helpers) {
    if (is_barred(bag)) continue;
    const int many = std::popcount(held);
    in_two |= held, in_three |= many > 2 ? held : 0, in_four |= many > 3 ? held : 0,
        in_more |= many > 4 ? held : 0;
    for_each_bit(held, 0, [&](int place) { mates[place] |= held, ++choices[place]; });
    ++count;
  }
  work_ += 30 + 2 * one.bag->helpers.size() + 8 * count;
  if (count == 0) return false;
  // A vertex in a group of k saves 1 - 1/k.
  int gain = (6 * std::popcount(in_two) + 2 * std::popcount(in_three) + std::popcount(in_four) +
              3 * std::popcount(in_more)) /
             12;
  if (uses_bounds_ && gain < excess) return false;
  // Vertices that share no bag each need their own.
  int apart = 0, first = -1;
  for (Word left = in_two; left; ++apart) {
    int pick = 0, fewest = INT32_MAX;
    for_each_bit(left, 0, [&](int place) {
      const int degree = std::popcount(mates[place] & left) << 16 | choices[place];
      if (degree < fewest) fewest = degree, pick = place;
    });
    work_ += 2 * std::popcount(left);
    left &= ~mates[pick];
    if (first < 0) first = pick;
  }
  gain = std::min(gain, std::popcount(in_two) - apart);
  if (uses_bounds_ && gain < excess) return false;
  const Branching mine{gain - excess, count, slot, first};
  if (best.slot < 0 || std::pair(mine.slack, mine.choices) < std::pair(best.slack, best.choices))
    best = mine;
  return true;
}

Word Tester::red_slots(const Bag& bag) const {
  Word some = 0, all = ~Word{0};
  for (Vertex v : bag.members) some |= marks_[v].red | marks_[v].black, all &= marks_[v].black;
  const Trigraph& graph = family_.graph();
  for_each_bit(graph.has_types() ? all : 0, 0, [&](int slot) {
    for (Vertex v : bag.members)
      if (graph.clashes(v, bag.members[0], named_[slot].bag->members[0])) all &= ~bit_of(slot);
  });
  return some & ~all;
}

void Tester::count_edges(const Bag& bag, int sign, Word red) {
  for_each_bit(red, 0, [&](int slot) { named_[slot].to_named += sign; });
  for (Vertex v : bag.members)
    for_each_bit(marks_[v].red, 0, [&](int slot) { named_[slot].to_free -= sign; });
}

void Tester::name(int number) {
  const Bag& bag = family_[number];
  const Word red = red_slots(bag);
  count_edges(bag, 1, red);
  // Its degree counts both before the merge and after it.
  const int to_merge = (red & 6) == 6 ? 2 : red & 1;
  int to_free = 0;
  for (Vertex v : bag.counted()) to_free += !marks_[v].is_covered;
  named_[count_] = {&bag, to_merge + std::popcount(red >> 3), to_free, trail_.size()};
  toggle(count_++);
  const auto& blocks = family_.conflicts(number).blocks;
  for (const auto& [index, bits] : blocks) bar(index, bits);
  work_ += 60 + 4 * (bag.red.size() + bag.black.size() + blocks.size());
}

void Tester::unname() {
  const Named& last = named_[--count_];
  toggle(count_);
  count_edges(*last.bag, -1, red_slots(*last.bag));
  unbar(last.trail);
}

void Tester::toggle(int slot) {
  const Bag& bag = *named_[slot].bag;
  for (Vertex v : bag.counted()) marks_[v].red ^= bit_of(slot);
  for (Vertex v : bag.black) marks_[v].black ^= bit_of(slot);
  if (slot != kUnion)
    for (Vertex v : bag.members) marks_[v].is_covered ^= true;
}

void Tester::unbar(std::size_t trail) {
  for (; trail_.size() > trail; trail_.pop_back())
    barred_[trail_.back().index] = trail_.back().bits;
}

}  // namespace tww::closure
