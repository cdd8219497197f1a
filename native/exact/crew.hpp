// The threads that search one connected trigraph. Each works on a part, and one that has none takes
// half of another's.
#pragma once

#include <condition_variable>
#include <deque>
#include <optional>

#include "exact/searcher.hpp"

namespace tww::exact {

// Starts as one plain search. If that takes long it *widens*: the root's symmetries and all threads
// come in. The symmetries change the tree, so parts exist only from then on.
class Crew {
 public:
  Crew(Trigraph graph, int cap, int threads, Prunings prunings);

  // Returns early if nothing is left to do within the part to which it is confined.
  void advance(Meter& meter, Effort allowance);

  const Trigraph& graph() const { return graph_; }
  Outcome outcome() const { return outcome_; }
  const Sequence& sequence() const { return sequence_; }
  double share_done() const;

  void widen(Meter& meter);
  // Tells apart the trees in which a position means different things. 0 until it has widened.
  std::uint64_t tree() const { return tree_; }
  const Record& record() const { return record_; }
  // These two need a crew that has widened.
  void add_finished(std::span<const Part> parts);
  void confine(Part part);
  // What is left to do, with each part that is under way cut into at most that many pieces.
  std::vector<Part> open_parts(int pieces) const;

 private:
  struct Seat {
    Seat(const Trigraph& graph, const Question& question) : searcher(graph, question) {}

    Searcher searcher;
    std::optional<Part> part;  // what is left of it
    Trail trail;               // empty, or where `part` begins
    bool is_present = false;   // its thread is still in this round
  };

  Effort run_alone(Stop& stop, Effort allowance);
  Effort run_round(Stop& stop, Effort allowance);
  Effort work(Seat& seat, Stop& stop, Effort allowance);
  bool take_part(Seat& seat);
  void note_progress(Seat& seat, Outcome outcome);
  void drop_parts();

  Trigraph graph_;
  int threads_;
  Question question_;
  std::optional<PairOrbits> orbits_;
  std::uint64_t tree_ = 0;
  Effort spent_ = 0;
  Part scope_;

  std::mutex mutex_;  // for all below, except the searchers
  std::condition_variable changed_;
  std::vector<std::unique_ptr<Seat>> seats_;
  std::deque<Part> waiting_;
  Record record_;
  Outcome outcome_ = Outcome::kOpen;
  Sequence sequence_;
};

}  // namespace tww::exact
