// The tests of the closure: may two bags merge, and beside which others? docs/closure.md has the
// proofs.
#pragma once

#include <array>

#include "closure/family.hpp"
#include "core/simd.hpp"
#include "core/stop.hpp"

namespace tww::closure {

// Bags a and b may merge, also while any one of the bags `beside` exists.
struct Merge {
  int a, b;
  std::vector<int> beside{};
};

// One thread's search for snapshots. It only reads the family.
class alignas(128) Tester {
 public:
  Tester(const Family& family, int cap, bool uses_bounds)
      : family_(family), cap_(cap), uses_bounds_(uses_bounds) {}

  // Tests the merges of `a` with the partners, until the meter is exhausted. Those that were tested
  // leave the list, and each that gives a new bag or couple goes to `found`.
  void test(int a, std::vector<int>& partners, Meter& meter, std::vector<Merge>& found);

 private:
  // The first three bags of a snapshot are the union and its two parts.
  static constexpr int kUnion = 0, kFirst = 1, kSecond = 2, kMostNamed = exact::kWordBits;

  struct Mark {
    Word red = 0, black = 0;  // the named bags that see this vertex so
    bool is_covered = false;
  };
  struct Named {
    const Bag* bag = nullptr;
    int to_named = 0, to_free = 0;  // its red edges
    std::size_t trail = 0;
  };
  struct Branching {
    int slack = 0, choices = 0;
    int slot = -1, place = 0;
  };

  void test_pair(int a, int b, std::vector<Merge>& found);
  bool is_too_wide(const Bag& b) const;
  void list_helpers();
  std::vector<int> possible_couples(int made);

  bool fits();
  bool extends();
  bool can_group(int slot, Branching& best);

  void name(int bag);
  void unname();
  void toggle(int slot);
  void count_edges(const Bag& bag, int sign, Word red);
  Word red_slots(const Bag& bag) const;

  bool is_barred(int bag) const { return barred_[bag / 64u] & exact::bit_of(bag); }
  void bar(int index, Word bits) {
    trail_.push_back({index, barred_[index]});
    barred_[index] |= bits;
  }
  void bar(int bag) { bar(bag / 64u, exact::bit_of(bag)); }
  void unbar(std::size_t trail);

  const Family& family_;
  int cap_;
  bool uses_bounds_;
  VectorPath path_ = vector_path();
  Bag union_;
  std::vector<Mark> marks_;
  std::array<Named, kMostNamed> named_;
  int count_ = 0;
  std::vector<Word> barred_, once_, twice_;  // sets of bags
  std::vector<BagSet::Block> trail_;
  std::vector<int> touched_, fitting_;
  std::vector<std::uint8_t> place_;  // by vertex: one more than its place in the union's `red`
  std::int64_t weight_of_first_ = 0;
  Effort work_ = 0, give_up_at_ = 0;
};

}  // namespace tww::closure
