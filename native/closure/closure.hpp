// Refutes a width by the bags that can ever form under it. Distant merges then add up, where they
// multiply for branch and bound. docs/closure.md has the rule and its proof.
//
// A *unit* of work is a bag, and stands for its merges with all earlier bags. Units go in rounds. A
// round takes those near what the last one learnt, or else all: a full round that learns nothing is
// the proof.
#pragma once

#include <deque>
#include <memory>

#include "closure/tester.hpp"
#include "exact/symmetry.hpp"

namespace tww::closure {

// "Possible" claims nothing: the whole vertex set is a bag, or the family has grown out of bounds.
enum class Verdict { kOpen, kRefuted, kPossible };

class Closure {
 public:
  // Keeps a reference to the trigraph.
  Closure(const Trigraph& graph, int cap, int threads, Shortcuts shortcuts = {});
  Closure(const Closure&) = delete;
  ~Closure();

  // Works until the allowance is spent or a round ends. Returns the effort spent by one thread.
  Effort advance(Stop& stop, Effort allowance);

  Verdict verdict() const { return verdict_; }
  const Family& family() const { return family_; }
  // Automorphisms, under which the family is closed.
  const std::vector<exact::Permutation>& symmetries() const { return symmetries_; }
  int rounds() const { return rounds_; }
  // A guess that it will not close: the bags have become too many or too large.
  bool snowballs() const;
  // A guess that it will close: the last round has learnt little.
  bool converges() const { return converges_; }

  // The units of this round that are not yet done.
  std::vector<int> pending() const;
  // Whether this round is full and has learnt nothing so far.
  bool is_clean() const { return is_clean_; }
  // Takes over bags, and couples of them, that were learnt elsewhere or earlier. In `couples`,
  // bags[i] has the number of vertices plus i.
  void learn(std::span<const std::vector<Vertex>> bags, std::span<const Pair> couples);
  // Replaces the round under way.
  void set_round(std::span<const int> units, bool is_clean);

 private:
  struct Worker;

  void work(Worker& worker, Meter& meter, std::atomic<std::size_t>& taken);
  bool tries_all_pairs() const { return family_.vertex_count() <= shortcuts_.all_pairs_up_to; }
  std::vector<int> partners(int a, Worker& worker, Meter& meter) const;
  Effort apply(const Merge& merge);
  int learn_orbit(Bag bag);
  void learn_couple(int a, int b);
  Bag bag_of(std::span<const Vertex> members) const;
  Effort begin_round();
  Effort weigh_bags();

  int cap_;
  Shortcuts shortcuts_;
  Family family_;
  std::vector<exact::Permutation> symmetries_;
  std::vector<std::vector<int>> images_;  // of each bag, under each symmetry
  std::vector<int> leaders_;              // the first bag of each one's orbit
  // A bag has neighbours in this many other bags at least, and thin_[k] lists those with k.
  std::vector<int> thickness_;
  std::vector<std::vector<int>> thin_;
  std::size_t weighed_at_ = 0;  // the length of the family's history, when those were counted
  std::vector<std::optional<std::size_t>> covered_;  // by bag, for its next unit

  std::vector<std::unique_ptr<Worker>> workers_;
  std::deque<int> queue_;
  std::vector<int> touched_;  // the bags that this round has learnt something about
  bool is_clean_ = false, converges_ = false;
  std::size_t known_before_ = 0;  // the length of the history, when the round began
  double growth_ = 0;             // of that, as a factor, in the last round
  int rounds_ = 0, largest_bag_ = 1;
  int last_bag_;     // the size of the largest bag that a complete sequence leaves
  Effort owed_ = 0;  // spent outside `advance`
  Verdict verdict_ = Verdict::kOpen;
};

}  // namespace tww::closure
