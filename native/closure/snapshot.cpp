#include "closure/snapshot.hpp"

#include <algorithm>

#include "exact/pair_costs.hpp"

namespace tww::closure {

using exact::bit_of;
using exact::for_each_bit;
using exact::words_for;

namespace {

// A search that takes longer answers that it fits, which is always safe.
constexpr Effort kMostPerSearch = 30'000'000;
// A vertex takes up at least this much of a bag, divided by the size of the largest that holds it.
constexpr std::int64_t kWhole = 5040;

// Moves the wanted ones to the front, and counts them. It has no branch that is hard to predict.
template <class Item, class Wanted>
int to_front(std::span<Item> items, Wanted is_wanted) {
  int count = 0;
  for (Item& item : items) {
    const bool wanted = is_wanted(item);
    std::swap(item, items[count]);
    count += wanted;
  }
  return count;
}

// Of a red neighbour that some of these hold, but few.
int rarest_place(std::span<const Helper> helpers) {
  Word once = 0, twice = 0, thrice = 0;
  for (const auto [bag, held] : helpers) thrice |= twice & held, twice |= once & held, once |= held;
  return std::countr_zero(once != twice ? once ^ twice : twice != thrice ? twice ^ thrice : once);
}

}  // namespace

Snapshot::Snapshot(const Family& family, int cap, Shortcuts shortcuts)
    : family_(family),
      cap_(cap),
      shortcuts_(shortcuts),
      grounding_(family, cap, work),
      marks_(family.vertex_count()),
      place_(family.vertex_count()) {}

void Snapshot::push_first(int a, std::optional<std::span<const Pair>> news) {
  for (auto* set : {&barred_, &once_, &twice_}) set->resize(words_for(family_.size()));
  bags_[kFirst] = &family_[a];
  toggle(kFirst, a);
  bar_conflicts(a);
  named_[kFirst].news = news ? news->size() : kUnlisted;
  if (news) news_.assign(news->begin(), news->end());
  weight_of_first_ = 0;
  for (const auto* vertices : {&family_[a].black, &family_[a].red})
    for (Vertex v : *vertices) weight_of_first_ += kWhole / family_.largest_holding(v);
}

void Snapshot::pop_first() {
  unbar(0);
  toggle(kFirst, -1);
}

bool Snapshot::may_merge(int b) const {
  return !is_barred(b) && marks_[family_[b].members[0]].holder < 0 && !is_too_wide(family_[b]);
}

// A quick test: the red neighbours of the union would not fit even into their largest bags.
bool Snapshot::is_too_wide(const Bag& b) const {
  if (!shortcuts_.bounds || bags_[kFirst]->red.size() > Bag::kCounted) return false;
  std::int64_t weight = weight_of_first_;
  auto share = [&](Vertex v) { return kWhole / family_.largest_holding(v); };
  for (Vertex v : b.members)
    if (marks_[v].red | marks_[v].black) weight -= share(v);
  for (Vertex v : b.black)
    if (const Mark& m = marks_[v]; m.holder < 0 && !m.red) weight += m.black ? -share(v) : share(v);
  for (Vertex v : b.red)
    if (const Mark& m = marks_[v]; m.holder < 0 && !(m.red | m.black)) weight += share(v);
  return weight > cap_ * kWhole;
}

const Bag& Snapshot::push_second(int b) {
  const Bag& second = family_[b];
  named_[kSecond] = {.trail = trail_.size(), .news = named_[kFirst].news};
  bar_conflicts(b);
  union_.unite(family_.graph(), *bags_[kFirst], second);
  work += 100 + 10 * union_.red.size();
  list_helpers_of_union();
  const int are_red = red_slots(second) != 0;
  bags_[kUnion] = &union_, bags_[kSecond] = &second;
  toggle(kUnion, -1), toggle(kSecond, b);
  for (int slot : {kUnion, kFirst, kSecond}) {
    named_[slot].to_named = slot == kUnion ? 0 : are_red;
    named_[slot].to_free = count_free(*bags_[slot]);
    helper_counts_[slot] = kUnlisted;
  }
  count_ = kSecond + 1;
  return union_;
}

void Snapshot::pop_second() {
  toggle(kUnion, -1), toggle(kSecond, -1);
  unbar(named_[kSecond].trail);
}

// The bags that are not barred and hold two or more red neighbours of the union.
void Snapshot::list_helpers_of_union() {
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
    work += 2 * blocks.size();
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
  work += 10 * union_.helpers.size();
}

void Snapshot::push(int number) {
  const Bag& bag = family_[number];
  const Word red = red_slots(bag);
  count_edges(bag, 1, red);
  // Its degree counts both before the merge and after it.
  const int to_merge = (red & 6) == 6 ? 2 : red & 1;
  named_[count_] = {to_merge + std::popcount(red >> 3), count_free(bag), trail_.size(),
                    named_[count_ - 1].news};
  bags_[count_] = &bag, helper_counts_[count_] = kUnlisted;
  toggle(count_++, number);
  bar_conflicts(number);
  work += 60 + 4 * (bag.red.size() + bag.black.size());
}

void Snapshot::pop() {
  const Bag& last = *bags_[--count_];
  toggle(count_, -1);
  count_edges(last, -1, red_slots(last));
  unbar(named_[count_].trail);
}

std::vector<int> Snapshot::unbarred(std::span<const BagSet* const> sets) {
  std::vector<int> bags;
  for (const BagSet* set : sets) {
    for (const auto& [index, bits] : set->blocks) {
      for_each_bit(bits & ~barred_[index] & ~once_[index], index,
                   [&](int bag) { bags.push_back(bag); });
      once_[index] |= bits & ~barred_[index];
    }
    work += 2 * set->blocks.size();
  }
  for (int bag : bags) once_[bag / 64u] = 0;
  return bags;
}

bool Snapshot::helps_union(int bag) const {
  auto is_red = [&](Vertex v) { return marks_[v].red & bit_of(kUnion); };
  return std::ranges::count_if(family_[bag].members, is_red) > 1;
}

bool Snapshot::fits() {
  give_up_at_ = work + kMostPerSearch;
  added_.clear();
  return extends();
}

bool Snapshot::extends() {
  const auto helper_counts = helper_counts_;
  const std::size_t trail = trail_.size();
  const bool found = tries_helpers();
  unbar(trail);
  helper_counts_ = helper_counts;
  return found;
}

// Leaves bars behind, which the caller lifts.
bool Snapshot::tries_helpers() {
  Choice best;
  if (!may_come_down(best) || !may_be_new()) return false;
  do {
    if (!best.bag && shortcuts_.grounding && !may_be_grounded(best)) return false;
    if (!best.bag || work > give_up_at_ || count_ == kMostNamed) return true;
    const int place = rarest_place(best.helpers);
    for (const auto [bag, held] : best.bag->helpers) {
      if (!(held >> place & !is_barred(bag))) continue;
      push(bag);
      const bool found = extends();
      pop();
      if (found) return added_.push_back(bag), true;
      bar(bag);
    }
    best = {};
  } while (may_come_down(best));
  return false;
}

// False if each item of the news has a bag that is barred, and not named.
bool Snapshot::may_be_new() {
  int& count = named_[count_ - 1].news;
  if (count == kUnlisted) return true;
  work += 4 * count;
  auto is_named = [&](int bag) { return marks_[family_[bag].members[0]].holder == bag; };
  bool holds_news = false;
  count = to_front(std::span(news_).first(count), [&](Pair item) {
    const bool has_u = is_named(item.u), has_v = is_named(item.v);
    holds_news |= has_u & has_v;
    return (has_u | !is_barred(item.u)) & (has_v | !is_barred(item.v));
  });
  if (holds_news) count = kUnlisted;
  return count != 0;
}

// False if some named bag cannot come down to the cap. If all are there, `best` stays empty.
bool Snapshot::may_come_down(Choice& best) {
  work += 20 + 2 * count_;
  return exact::with_kernel(path_, [&](auto) {
    // The last bag is the likeliest to fail.
    for (int slot = count_ - 1; slot >= 0; --slot) {
      const Named& one = named_[slot];
      const int excess = one.to_named + one.to_free - cap_;
      if (excess <= 0) continue;
      if (one.to_named + (one.to_free > 0) > cap_) return false;
      const auto helpers = unbarred_helpers(*bags_[slot], helpers_[slot], helper_counts_[slot]);
      if (!may_save(*bags_[slot], helpers, excess, best)) return false;
    }
    return true;
  });
}

// False if no more bags can ground the named ones. If those are grounded, `best` stays empty.
bool Snapshot::may_be_grounded(Choice& best) {
  if (grounding_.is_grounded(std::span(bags_).first(count_).subspan(kFirst))) return true;
  return exact::with_kernel(path_, [&](auto) {
    return std::ranges::any_of(grounding_.blocked(), [&](Grounding::Blocked one) {
      int count = kUnlisted;
      const auto helpers = unbarred_helpers(*one.bag, helpers_of_part_, count);
      return may_save(*one.bag, helpers, one.excess, best);
    });
  });
}

// Narrows the front of the list down to them.
std::span<const Helper> Snapshot::unbarred_helpers(const Bag& bag, std::vector<Helper>& list,
                                                   int& count) {
  if (count == kUnlisted) {
    if (list.size() < bag.helpers.size()) list.resize(bag.helpers.size());
    int found = 0;
    for (const Helper& helper : bag.helpers) list[found] = helper, found += !is_barred(helper.bag);
    count = found, work += bag.helpers.size();
  } else {
    work += 2 * count;
    count = to_front(std::span(list).first(count), [&](Helper one) { return !is_barred(one.bag); });
  }
  return std::span(list).first(count);
}

// False if these helpers cannot lower the bag's red degree by that much.
bool Snapshot::may_save(const Bag& bag, std::span<const Helper> helpers, int excess, Choice& best) {
  work += 15 + 4 * helpers.size();
  if (helpers.empty()) return false;
  Word in_two = 0, in_three = 0, in_four = 0, in_more = 0;
  for (const auto [number, held] : helpers) {
    const int many = std::popcount(held);
    in_two |= held, in_three |= many > 2 ? held : 0, in_four |= many > 3 ? held : 0,
        in_more |= many > 4 ? held : 0;
  }
  // A vertex in a group of k saves 1 - 1/k.
  const int gain = (6 * std::popcount(in_two) + 2 * std::popcount(in_three) +
                    std::popcount(in_four) + 3 * std::popcount(in_more)) /
                   12;
  if (shortcuts_.bounds && gain < excess) return false;
  const float rank = helpers.size() * (gain - excess + 1.0f) / (gain * excess + 1);
  if (!best.bag || rank < best.rank) best = {&bag, helpers, rank};
  return true;
}

Word Snapshot::red_slots(const Bag& bag) const {
  Word some = 0, all = ~Word{0};
  for (Vertex v : bag.members) some |= marks_[v].red | marks_[v].black, all &= marks_[v].black;
  const Trigraph& graph = family_.graph();
  for_each_bit(graph.has_types() ? all : 0, 0, [&](int slot) {
    for (Vertex v : bag.members)
      if (graph.clashes(v, bag.members[0], bags_[slot]->members[0])) all &= ~bit_of(slot);
  });
  return some & ~all;
}

int Snapshot::count_free(const Bag& bag) const {
  int count = 0;
  for (Vertex v : bag.counted()) count += marks_[v].holder < 0;
  return count;
}

void Snapshot::count_edges(const Bag& bag, int sign, Word red) {
  for_each_bit(red, 0, [&](int slot) { named_[slot].to_named += sign; });
  for (Vertex v : bag.members)
    for_each_bit(marks_[v].red, 0, [&](int slot) { named_[slot].to_free -= sign; });
}

// Sets or clears the marks of that slot. Its members get that holder.
void Snapshot::toggle(int slot, int number) {
  const Bag& bag = *bags_[slot];
  for (Vertex v : bag.counted()) marks_[v].red ^= bit_of(slot);
  for (Vertex v : bag.black) marks_[v].black ^= bit_of(slot);
  if (slot != kUnion)
    for (Vertex v : bag.members) marks_[v].holder = number;
}

void Snapshot::bar_conflicts(int bag) {
  const auto& blocks = family_.conflicts(bag).blocks;
  for (const BagSet::Block& block : blocks) bar(block);
  work += 3 * blocks.size();
}

void Snapshot::unbar(std::size_t trail) {
  for (; trail_.size() > trail; trail_.pop_back())
    barred_[trail_.back().index] = trail_.back().bits;
}

}  // namespace tww::closure
