// The search for a snapshot that fits, as in docs/closure.md, "Finding a snapshot".
//
// The snapshot grows and shrinks like a stack. Its first three entries are A, B and their union.
#pragma once

#include "checker/counting.hpp"
#include "checker/pieces.hpp"

namespace tww::checker {

// Only kNo is ever relied on.
enum class Fits { kNo, kYes, kUnknown };

class Snapshot {
 public:
  Snapshot(const Family& family, int cap, Meter& meter);

  // Adds a bag that coexists with all so far, and bars those that conflict with it.
  void push(int bag);
  // Adds the union of the first two, and returns it.
  const Bag& push_union();
  // Takes back the last entry, and all bars since it came.
  void pop();

  bool can_take(int bag) const {
    return !is_barred(bag) && !is_covered_[family_.bags[bag].members[0]];
  }
  void bar(int bag) { bar({bag / 64, Bits{1} << bag % 64}); }
  // The larger bags that hold any of these vertices and are not barred.
  std::vector<int> unbarred_holding(const Vertices& vertices);
  // The bags that are not barred, as helpers of this one.
  void list_helpers(const Bag& bag, std::vector<Helper>& helpers);

  // With A alone on the stack: whether its union with b is sure to be over the cap.
  bool is_too_wide(const Bag& b) const;
  // Whether bags that are not barred complete this to a snapshot that fits.
  Fits can_be_completed(std::int64_t most_steps);

 private:
  enum Colour : std::uint8_t { kAbsent, kBlack, kRed };
  static constexpr int kA = 0, kB = 1, kUnion = 2;

  struct Entry {
    const Bag* bag;
    int red_entries;             // before the merge or after it, whichever is more
    std::size_t bars;            // the length of `trail_` when it came
    std::vector<int> reds;       // the earlier entries whose `red_entries` count it
    std::vector<Colour> colour;  // by vertex: its colour to the bag
  };

  // Where to branch: on the helpers that hold one red neighbour of a bag.
  struct Choice {
    const Bag* bag = nullptr;
    int place = 0;
    float rank = 0;
  };

  Entry& open_entry(const Bag& bag);
  bool is_red(const Entry& entry, const Bag& other) const;
  bool has_two_types(const Bag& bag, const Bag& other) const;
  bool is_barred(int bag) const { return barred_[bag / 64u] >> bag % 64u & 1; }
  void bar(Word word);
  void lift_bars(std::size_t kept);
  Fits search();
  bool may_come_down(const Entry& entry, Choice& best) const;
  bool may_be_grounded(Choice& choice);
  bool may_save(const Bag& bag, int excess, Choice& best) const;

  const Family& family_;
  const int cap_;
  Meter& meter_;
  Pieces pieces_;
  WithBitCounts with_bit_counts_;
  std::vector<Entry> entries_;
  int size_ = 0;
  Bag union_;
  std::vector<std::uint8_t> is_covered_;  // by vertex
  std::vector<Bits> barred_;              // the bit set of all bags
  std::vector<Word> trail_;               // its words, as they were before each bar
  std::vector<Bits> held_;                // by bag; zero between calls
  std::vector<int> shares_;               // by vertex: the least part of a bag that it takes up
  std::int64_t shares_of_a_ = 0, steps_left_ = 0;
};

}  // namespace tww::checker
