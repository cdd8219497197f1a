// One thread's depth-first search for a contraction sequence under a cap. It can pause anywhere.
// docs/exact.md proves each pruning.
//
// Threads share a search by walking the same top of the tree, and entering the subtrees below it
// (the tasks) in order, each claimed by one thread. A task claimed by another counts as refuted: if
// that turns out wrong there is a solution, and the refutation is never used.
#pragma once

#include <climits>
#include <cmath>
#include <type_traits>
#include <variant>

#include "core/stop.hpp"
#include "exact/decision.hpp"
#include "exact/moves.hpp"
#include "exact/symmetry.hpp"

namespace tww::exact {

// What the searches of one question have in common.
struct Question {
  int cap = 0;
  Prunings prunings;
  RefutedTable* table = nullptr;
  const PairOrbits* root_orbits = nullptr;
  int task_depth = 0;  // tasks lie below this many branchings; 0 makes the whole tree one task
  std::atomic<int> next_task = 0;
};

template <bool kNarrow>
class Search {
 public:
  // The trigraph must be within the cap.
  void start(const Trigraph& graph, Question& question) {
    trigraph_.load(graph);
    begin(question, question.task_depth, question.root_orbits);
    task_ = tasks_seen_ = 0;
  }

  template <class Kernel>
  Outcome run(Meter& meter) {
    if (depth_ == kNotBegun) {
      depth_ = 0;
      meter.spend(kEffortPerPair * trigraph_.size() * trigraph_.size() * words());
      if (finishes_in_any_order()) return Outcome::kSolved;
      Set every_row = trigraph_.live();
      moves_.template list<Kernel>(trigraph_, frames_[0], nullptr, every_row);
    }
    while (!meter.exhausted()) {
      if constexpr (!kNarrow) {
        if (compacted_) {
          const Outcome outcome = narrow_.template run<Kernel>(meter);
          if (outcome != Outcome::kRefuted) return outcome;
          compacted_ = false;
          nodes_ += narrow_.nodes_;
          stored_ += std::exchange(narrow_.stored_, 0);
          leave();
        }
      }
      Frame& frame = frames_[depth_];
      if (frame.end > kMostMoves) return Outcome::kTooLarge;
      if (frame.open > 0) {
        if (enter_child<Kernel>(frame, meter)) return Outcome::kSolved;
        continue;
      }
      if (uses_table(frame) && nodes_ > frame.nodes_before) {
        question_->table->add(trigraph_.key(), task_, nodes_ - frame.nodes_before);
        ++stored_;
      }
      if (depth_ == 0) return Outcome::kRefuted;
      leave();
    }
    return Outcome::kOpen;
  }

  // After kSolved.
  Sequence sequence() const {
    Sequence steps;
    for (int depth = 0; depth < depth_; ++depth) {
      const Move& move = moves_.current(frames_[depth]);
      steps.push_back({move.u, move.v});
    }
    std::vector<Vertex> left;
    trigraph_.for_each(trigraph_.live(), [&](int v) { left.push_back(v); });
    if constexpr (!kNarrow) {
      if (compacted_) {
        for (Pair step : narrow_.sequence()) steps.push_back({left[step.u], left[step.v]});
        return steps;
      }
    }
    for (std::size_t i = 1; i < left.size(); ++i) steps.push_back({left[0], left[i]});
    return steps;
  }

  // A rough guess at the share of the tree that is done. As refuted moves are barred, a subtree
  // shrinks like a power of the number of moves still open beside it.
  double share_done() const {
    constexpr int kPower = 8;
    double done = 0, weight = 1;
    for (int depth = 0; depth < depth_; ++depth) {
      const Frame& frame = frames_[depth];
      auto left = [&](int open) { return std::pow(1.0 * open / frame.open_at_first, kPower); };
      done += weight * (1 - left(frame.open));
      weight *= left(frame.open) - left(frame.open - 1);
    }
    if constexpr (!kNarrow) {
      if (compacted_) return done + weight * narrow_.share_done();
    }
    return done + weight / 2;
  }

  int tasks_seen() const { return tasks_seen_; }
  // The number of table entries written since the last call.
  std::uint64_t take_stored() {
    if constexpr (!kNarrow) stored_ += narrow_.take_stored();
    return std::exchange(stored_, 0);
  }

 private:
  friend class Search<false>;
  using Set = typename BitTrigraph<kNarrow>::Set;

  static constexpr int kNotBegun = -1;
  // Bounds the memory. A search with this many moves on its path would never end anyway.
  static constexpr std::size_t kMostMoves = 1 << 23;
  static constexpr Effort kEffortPerNode = 100, kEffortPerMove = 6, kEffortPerPair = 1;
  struct Frame : Choices {
    int above_tasks = 0;  // branchings from here down to the tasks
    std::uint64_t nodes_before = 0;
  };

  int words() const { return trigraph_.words(); }

  // Kept out of line, or every kernel's flattened search would compile the vectors' growth again.
  [[gnu::noinline]] void begin(Question& question, int above_tasks, const PairOrbits* orbits) {
    question_ = &question;
    orbits_ = orbits;
    cap_ = question.cap;
    trigraph_.set_cap(cap_);
    frames_.resize(trigraph_.size() + 1);
    frames_[0] = {{}, above_tasks, 0};
    moves_.reset(trigraph_, question.prunings);
    depth_ = kNotBegun;
    nodes_ = 0;
    compacted_ = false;
  }

  bool finishes_in_any_order() const { return trigraph_.live_count() <= cap_ + 2; }

  // The top must look the same to all threads, so it does without the table.
  bool uses_table(const Frame& frame) const {
    return question_->prunings.table && frame.above_tasks == 0;
  }

  // Tries the best open move of the current node. True if that solves the trigraph.
  template <class Kernel>
  bool enter_child(Frame& frame, Meter& meter) {
    const Move move = moves_.choose(frame);
    const int above_tasks = frame.above_tasks - (frame.above_tasks > 0 && !frame.forced);
    meter.spend(kEffortPerNode + kEffortPerMove * (frame.end - frame.begin));
    if (frame.above_tasks > 0 && above_tasks == 0 && !claim_task()) {
      mark_refuted(frame);
      return false;
    }

    Set changed;
    trigraph_.contract(move.u, move.v, changed);
    Frame& child = frames_[++depth_];
    child = {{}, above_tasks, ++nodes_};
    if (finishes_in_any_order()) return true;
    if (uses_table(child)) question_->table->prefetch(trigraph_.key());
    const int rows = moves_.template list<Kernel>(trigraph_, child, &frame, changed);
    meter.spend(kEffortPerPair * rows * trigraph_.size() * words() / 2);
    if (child.open == 0 ||
        (uses_table(child) && question_->table->refutes(trigraph_.key(), task_))) {
      leave();
    } else if constexpr (!kNarrow) {
      if (question_->prunings.compaction && above_tasks == 0 && trigraph_.live_count() <= kWordBits)
        compact(child);
    }
    return false;
  }

  bool claim_task() {
    int expected = task_ = tasks_seen_++;
    return question_->next_task.compare_exchange_strong(expected, task_ + 1);
  }

  // Returns from a refuted node to its parent.
  void leave() {
    trigraph_.undo();
    mark_refuted(frames_[--depth_]);
  }

  void mark_refuted(Frame& frame) {
    Move& done = moves_.current(frame);
    done.rank = Move::kRefuted;
    --frame.open;
    if (depth_ > 0 || !orbits_ || frame.forced) return;
    for (Move& move : moves_.of(frame)) {
      if (move.rank >= Move::kRefuted || orbits_->of(move.u, move.v) != orbits_->of(done.u, done.v))
        continue;
      move.rank = Move::kRefuted;
      --frame.open;
    }
  }

  // Hands the current node, which has come down to one word of vertices, to the narrow search.
  void compact(const Frame& frame) {
    place_.resize(trigraph_.size());
    int count = 0;
    trigraph_.for_each(trigraph_.live(), [&](int v) { place_[v] = count++; });
    narrow_.trigraph_.compact(trigraph_, place_);
    narrow_.begin(*question_, 0, nullptr);
    narrow_.task_ = task_;
    for (const Move& move : moves_.of(frame))
      if (move.rank == Move::kRefuted) narrow_.moves_.bar(place_[move.u], place_[move.v]);
    compacted_ = true;
  }

  BitTrigraph<kNarrow> trigraph_;
  Question* question_ = nullptr;
  const PairOrbits* orbits_ = nullptr;
  int cap_ = 0, depth_ = kNotBegun, task_ = 0, tasks_seen_ = 0;
  std::uint64_t nodes_ = 0, stored_ = 0;
  std::vector<Frame> frames_;
  MoveStack<kNarrow> moves_;

  bool compacted_ = false;
  std::vector<int> place_;
  std::conditional_t<kNarrow, std::monostate, Search<true>> narrow_;
};

}  // namespace tww::exact
