// The search for a snapshot that fits. docs/closure.md, "Finding a snapshot", has the proofs.
//
// The snapshot grows and shrinks like a stack: first A, then B with the union, then other bags.
#pragma once

#include <array>
#include <optional>

#include "closure/grounding.hpp"
#include "core/simd.hpp"

namespace tww::closure {

// Tests switch these off. Only grounding may change the closed family.
struct Shortcuts {
  bool symmetry = true, bounds = true, news = true, grounding = true;
  int all_pairs_up_to = 300;  // vertices; beyond that, only near or thin bags are tried as partners
};

// It only reads the family, which may grow whenever the stack is empty.
class Snapshot {
 public:
  Snapshot(const Family& family, int cap, Shortcuts shortcuts);

  // With `news`, the end of the family's history, snapshots that hold none of it may be missed.
  void push_first(int a, std::optional<std::span<const Pair>> news);
  void pop_first();
  // With A alone on the stack: false if b does not coexist with it, or their union is far too wide.
  bool may_merge(int b) const;
  // Returns the union.
  const Bag& push_second(int b);
  void pop_second();
  // Adds a larger bag that is not barred, and bars those that conflict with it.
  void push(int bag);
  void pop();

  bool is_barred(int bag) const { return barred_[bag / 64u] & exact::bit_of(bag); }
  // Until the last bag on the stack is taken off.
  void bar(int bag) { bar({bag / 64, exact::bit_of(bag)}); }
  // Those of the sets that are not barred, each once.
  std::vector<int> unbarred(std::span<const BagSet* const> sets);
  bool helps_union(int bag) const;

  // Whether bags that are not barred complete this to a snapshot that fits. If so, `added()` do.
  bool fits();
  std::span<const int> added() const { return added_; }

  Effort work = 0;

 private:
  static constexpr int kUnion = 0, kFirst = 1, kSecond = 2, kMostNamed = exact::kWordBits;
  static constexpr int kUnlisted = -1;

  struct Mark {
    Word red = 0, black = 0;  // the named bags that see this vertex so
    int holder = -1;          // the number of the named bag that holds it
  };
  struct Named {
    int to_named = 0, to_free = 0;  // its red edges
    std::size_t trail = 0;          // the length of `trail_` when it came
    int news = kUnlisted;           // so many at the front of `news_` could still come in
  };
  // A bag that needs some of these helpers. The lower its rank, the sooner it is likely to fail.
  struct Choice {
    const Bag* bag = nullptr;
    std::span<const Helper> helpers;
    float rank = 0;
  };

  bool is_too_wide(const Bag& b) const;
  void list_helpers_of_union();

  bool extends();
  bool tries_helpers();
  bool may_be_new();
  bool may_come_down(Choice& best);
  bool may_be_grounded(Choice& best);
  bool may_save(const Bag& bag, std::span<const Helper> helpers, int excess, Choice& best);
  std::span<const Helper> unbarred_helpers(const Bag& bag, std::vector<Helper>& list, int& count);

  void toggle(int slot, int number);
  void count_edges(const Bag& bag, int sign, Word red);
  Word red_slots(const Bag& bag) const;
  int count_free(const Bag& bag) const;

  void bar(BagSet::Block block) {
    trail_.push_back({block.index, barred_[block.index]});
    barred_[block.index] |= block.bits;
  }
  void bar_conflicts(int bag);
  void unbar(std::size_t trail);

  const Family& family_;
  int cap_;
  Shortcuts shortcuts_;
  VectorPath path_ = vector_path();
  Grounding grounding_;

  int count_ = 0;  // of named bags; these arrays are by their slot on the stack
  std::array<const Bag*, kMostNamed> bags_;
  std::array<Named, kMostNamed> named_;
  // A bag's helpers that are not barred are among so many at the front of its list.
  std::array<int, kMostNamed> helper_counts_;
  std::array<std::vector<Helper>, kMostNamed> helpers_;

  Bag union_;
  std::vector<Mark> marks_;
  std::vector<Word> barred_, once_, twice_;  // sets of bags
  std::vector<BagSet::Block> trail_;         // the words of `barred_` before each bar
  std::vector<Pair> news_;
  std::vector<Helper> helpers_of_part_;
  std::vector<int> touched_, added_;
  std::vector<std::uint8_t> place_;  // by vertex: one more than its place in the union's `red`
  std::int64_t weight_of_first_ = 0;
  Effort give_up_at_ = 0;
};

}  // namespace tww::closure
