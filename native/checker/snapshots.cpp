#include "checker/snapshots.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace tww::checker {
namespace {

constexpr int kMostEntries = 256;  // bounds the memory and the recursion
constexpr int kWhole = 5040;       // a bag, in the unit of shares, which are rounded down

}  // namespace

Snapshot::Snapshot(const Family& family, int cap, Meter& meter)
    : family_(family),
      cap_(cap),
      meter_(meter),
      pieces_(family, cap),
      entries_(kMostEntries),
      is_covered_(family.largest.size()),
      barred_(family.size() / 64 + 1),
      held_(family.size()) {
  for (int size : family.largest) shares_.push_back(kWhole / size);
}

Snapshot::Entry& Snapshot::open_entry(const Bag& bag) {
  meter_.spend(50 + 2 * bag.neighbours.size());
  Entry& entry = entries_[size_++];
  entry.bag = &bag, entry.red_entries = 0, entry.bars = trail_.size();
  entry.reds.clear();
  entry.colour.resize(is_covered_.size());
  Colour* const colour = entry.colour.data();
  for (Vertex v : bag.black) colour[v] = kBlack;
  for (Vertex v : bag.red) colour[v] = kRed;
  return entry;
}

void Snapshot::push(int number) {
  const Bag& bag = family_.bags[number];
  Entry& entry = open_entry(bag);
  for (int earlier = 0; earlier < size_ - 1; ++earlier) {
    if (!is_red(entries_[earlier], bag)) continue;
    ++entries_[earlier].red_entries, ++entry.red_entries;
    entry.reds.push_back(earlier);
  }
  // A and B never count together with their union. A bag that is red to either is red to the union,
  // so it has more before the merge if it is red to both, and else no fewer after it.
  if (size_ > kUnion && (is_red(entries_[kA], bag) || is_red(entries_[kB], bag)))
    --entry.red_entries;
  for (Vertex v : bag.members) is_covered_[v] = true;
  for (Word word : family_.conflicts[number]) bar(word);
  if (size_ == 1) {
    shares_of_a_ = 0;
    for (Vertex v : bag.neighbours) shares_of_a_ += shares_[v];
  }
}

const Bag& Snapshot::push_union() {
  union_.become_union(family_.graph, *entries_[kA].bag, *entries_[kB].bag);
  list_helpers(union_, union_.helpers);
  open_entry(union_);
  return union_;
}

void Snapshot::pop() {
  Entry& entry = entries_[--size_];
  for (int earlier : entry.reds) --entries_[earlier].red_entries;
  Colour* const colour = entry.colour.data();
  for (Vertex v : entry.bag->neighbours) colour[v] = kAbsent;
  if (size_ != kUnion)
    for (Vertex v : entry.bag->members) is_covered_[v] = false;
  lift_bars(entry.bars);
}

bool Snapshot::is_red(const Entry& entry, const Bag& other) const {
  bool is_adjacent = false, is_black = true;
  for (Vertex v : other.members)
    is_adjacent |= entry.colour[v] != kAbsent, is_black &= entry.colour[v] == kBlack;
  return is_black ? family_.graph.has_types() && has_two_types(*entry.bag, other) : is_adjacent;
}

// Each member of `other` is black to all of `bag` with one type, so the first of `bag` tells which.
bool Snapshot::has_two_types(const Bag& bag, const Bag& other) const {
  return std::ranges::any_of(other.members, [&](Vertex v) {
    return family_.graph.clashes(other.members[0], v, bag.members[0]);
  });
}

void Snapshot::bar(Word word) {
  trail_.push_back({word.index, barred_[word.index]});
  barred_[word.index] |= word.bits;
}

void Snapshot::lift_bars(std::size_t kept) {
  for (; trail_.size() > kept; trail_.pop_back()) barred_[trail_.back().index] = trail_.back().bits;
}

std::vector<int> Snapshot::unbarred_holding(const Vertices& vertices) {
  std::vector<int> bags;
  const std::size_t bars = trail_.size();
  for (Vertex v : vertices) {
    for (Word word : family_.holding(v)) {
      for_each_in({word.index, word.bits & ~barred_[word.index]},
                  [&](int bag) { bags.push_back(bag); });
      bar(word);  // so that none comes twice
    }
  }
  lift_bars(bars);
  return bags;
}

void Snapshot::list_helpers(const Bag& bag, std::vector<Helper>& helpers) {
  helpers.clear();
  auto for_each_holder = [&](auto visit) {
    Bits place = 1;
    for (Vertex v : bag.counted()) {
      for (const auto [index, bits] : family_.holding(v))
        for_each_in({index, bits & ~barred_[index]}, [&](int holder) { visit(holder, place); });
      place <<= 1;
    }
  };
  for_each_holder([&](int holder, Bits place) { held_[holder] |= place; });
  for_each_holder([&](int holder, Bits) {
    const Bits held = std::exchange(held_[holder], 0);
    if (held & (held - 1)) helpers.push_back({holder, held});
  });
}

// The union's red neighbours are the neighbours of A or B, less the members and those that are
// black to both; to overlook a clash of types only counts too few. The shares of the vertices in
// one bag add up to at most a whole.
bool Snapshot::is_too_wide(const Bag& b) const {
  const std::vector<Colour>& to_a = entries_[kA].colour;
  std::int64_t shares = shares_of_a_;
  for (Vertex v : b.members) shares -= shares_[v] * (to_a[v] != kAbsent);
  for (Vertex v : b.black) shares -= shares_[v] * (to_a[v] == kBlack);
  for (Vertex v : b.neighbours) shares += shares_[v] * ((to_a[v] == kAbsent) & !is_covered_[v]);
  return shares > std::int64_t{cap_} * kWhole;
}

Fits Snapshot::can_be_completed(std::int64_t most_steps) {
  steps_left_ = most_steps;
  const std::size_t bars = trail_.size();
  const Fits answer = search();
  lift_bars(bars);
  return answer;
}

// Leaves bars behind, which the caller lifts.
Fits Snapshot::search() {
  while (true) {
    meter_.spend(200);
    Choice choice;
    const bool is_hopeless = with_bit_counts_([&] {
      for (int i = size_ - 1; i >= 0; --i)
        if (!may_come_down(entries_[i], choice)) return true;
      return false;
    });
    if (is_hopeless || (!choice.bag && !may_be_grounded(choice))) return Fits::kNo;
    if (!choice.bag) {
      auto is_counted = [](const Entry& entry) { return entry.bag->red.size() <= Bag::kCounted; };
      return std::all_of(&entries_[0], &entries_[0] + size_, is_counted) ? Fits::kYes
                                                                         : Fits::kUnknown;
    }
    if (--steps_left_ < 0 || size_ >= kMostEntries - 1 || meter_.stopped()) return Fits::kUnknown;
    for (const auto [helper, held] : choice.bag->helpers) {
      if (!(held >> choice.place & 1) || is_barred(helper)) continue;
      push(helper);
      const Fits answer = search();
      pop();
      if (answer != Fits::kNo) return answer;
      bar(helper);
    }
  }
}

// False if no helpers can bring the entry's red degree down to the cap.
bool Snapshot::may_come_down(const Entry& entry, Choice& best) const {
  int outside = 0;
  for (Vertex v : entry.bag->counted()) outside += !is_covered_[v];
  const int excess = entry.red_entries + outside - cap_;
  if (excess <= 0) return true;
  return entry.red_entries + (outside > 0) <= cap_ && may_save(*entry.bag, excess, best);
}

// False if no helpers can ground the snapshot. If it is grounded, `choice` stays empty.
bool Snapshot::may_be_grounded(Choice& choice) {
  std::vector<const Bag*> bags;
  for (int i = 0; i < size_; ++i)
    if (i != kUnion && entries_[i].bag->members.size() > 1) bags.push_back(entries_[i].bag);
  meter_.spend(100 * bags.size());
  const auto blocked = pieces_.blocked(bags);
  return !blocked || std::ranges::any_of(*blocked, [&](Blocked part) {
    return with_bit_counts_([&] { return may_save(*part.bag, part.excess, choice); });
  });
}

// False if the helpers that are not barred cannot lower the bag's red degree by that much.
// Otherwise it takes the place of `best`, if it looks likelier to fail.
bool Snapshot::may_save(const Bag& bag, int excess, Choice& best) const {
  // Some helper holds in_group[k] with more than k others, and more than k hold in_helpers[k].
  std::array<Bits, 4> in_group{};
  std::array<Bits, 3> in_helpers{};
  int helpers = 0;
  for (const auto [helper, held] : bag.helpers) {
    if (is_barred(helper)) continue;
    ++helpers;
    for (int k = 0; k < 4; ++k) in_group[k] |= std::popcount(held) > k + 1 ? held : 0;
    for (int k = 2; k >= 0; --k) in_helpers[k] |= k > 0 ? in_helpers[k - 1] & held : held;
  }
  // Each vertex of a group of 2, 3, 4 or more saves 6, 8, 9 or at most 12 twelfths of a bag.
  const int saving = (6 * std::popcount(in_group[0]) + 2 * std::popcount(in_group[1]) +
                      std::popcount(in_group[2]) + 3 * std::popcount(in_group[3])) /
                     12;
  if (saving < excess) return false;

  // The rest only decides where to branch.
  const float rank = helpers * (saving - excess + 1.0f) / (saving * excess + 1);
  if (best.bag && best.rank <= rank) return true;
  Bits rarest = in_helpers[0];
  for (int k : {2, 1})
    if (in_helpers[k] != in_helpers[0]) rarest = in_helpers[0] ^ in_helpers[k];
  best = {&bag, std::countr_zero(rarest), rank};
  return true;
}

}  // namespace tww::checker
