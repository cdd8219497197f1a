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
  void reseed(Random random) { random_ = random; }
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
  float cost(Bag bag, MergeTree::Load load) const;
  Bag merge_near_a_fault();
  Bag any_neighbour(Bag bag);
  std::pair<Bag, Bag> edge_on_border(Bag bag);
  bool try_graft(Bag piece, Bag target);
  void regroup(Bag merge);
  void transfer(Bag near);
  void note_peak(Bag bag);
  void reweigh();

  MergeTree tree_;
  Random random_;
  int cap_ = 0, fewest_faults_ = 0;
  std::int64_t moves_ = 0, moves_at_fewest_ = 0;
  double transfer_credit_ = 0;  // in effort

  std::vector<Bag> over_, weighted_;
  std::vector<int> place_;      // of each bag in `over_`, or -1
  std::vector<float> weights_;  // the surcharge on its fault
};

}  // namespace tww::heuristic
