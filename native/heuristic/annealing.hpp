// Simulated annealing on a whole sequence, towards a cap of less than its width.
//
// The sequence stays complete, and pays for each bag that passes the cap. So each such spot is
// worked on by itself, however much is still wrong elsewhere. A bag that stays over the cap gets
// ever dearer, which drives the search out of a local minimum.
#pragma once

#include "heuristic/merge_tree.hpp"

namespace tww::heuristic {

class Annealing {
 public:
  Annealing(MergeTree tree, int cap, Random random);

  void set_cap(int cap);
  // Works until the meter is exhausted or no bag passes the cap.
  void advance(Meter& meter);

  int cap() const { return cap_; }
  // The number of bags over the cap, now and at the best moment.
  int faults() const { return static_cast<int>(over_.size()); }
  int fewest_faults() const { return fewest_faults_; }
  // Whether another start would be the better bet.
  bool has_stalled() const;
  const MergeTree& tree() const { return tree_; }

 private:
  int excess(int red) const { return std::max(red - cap_, 0); }
  float cost(Bag bag, int red) const;
  Bag merge_near_a_fault();
  void try_to_move(Bag merge);
  void note_peak(Bag bag);
  void reweigh();

  MergeTree tree_;
  Random random_;
  int cap_ = 0, fewest_faults_ = 0;
  std::int64_t moves_ = 0, moves_at_fewest_ = 0;
  std::vector<float> prices_;  // by red degree, up to the cap

  std::vector<Bag> over_, weighted_;
  std::vector<int> place_;      // of each bag in `over_`, or -1
  std::vector<float> weights_;  // the surcharge per red edge over the cap
};

}  // namespace tww::heuristic
