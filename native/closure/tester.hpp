// The two rules of the closure: may two bags merge, and beside which others?
#pragma once

#include "closure/snapshot.hpp"

namespace tww::closure {

// Bags a and b may merge, also while any one of the bags `beside` exists.
struct Merge {
  int a, b;
  std::vector<int> beside{};
};

// The merges of one bag that are still to be tested.
struct Unit {
  int bag = 0;
  std::vector<int> partners{};  // the last is tested first
  // Snapshots from this much of the family's history have been dealt with, if any.
  std::optional<std::size_t> covered{};
  // If the last partner's test has been begun: the bags that are in no snapshot of that merge.
  std::optional<std::vector<int>> ruled_out{};
};

// One thread's tests. It only reads the family.
class alignas(128) Tester {
 public:
  Tester(const Family& family, int cap, Shortcuts shortcuts)
      : family_(family), snapshot_(family, cap, shortcuts) {}

  // Works on the unit until the meter is exhausted. Each merge that gives a new bag or couple goes
  // to `found`, and the family must learn it before an unfinished unit goes on.
  void test(Unit& unit, Meter& meter, std::vector<Merge>& found);

 private:
  bool test_merge(Unit& unit, const Bag& united, Meter& meter, std::vector<Merge>& found);
  std::vector<int> possible_couples(const Bag& united, int number);

  const Family& family_;
  Snapshot snapshot_;
};

}  // namespace tww::closure
