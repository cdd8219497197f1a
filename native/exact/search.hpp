// One thread's depth-first search for a contraction sequence under a cap. It can pause anywhere.
// docs/exact.md proves each pruning.
#pragma once

#include <type_traits>
#include <variant>

#include "core/stop.hpp"
#include "exact/decision.hpp"
#include "exact/moves.hpp"
#include "exact/premises.hpp"
#include "exact/symmetry.hpp"

namespace tww::exact {

// What the searches of one question have in common.
struct Question {
  int cap = 0;
  Prunings prunings;
  const PairOrbits* root_orbits = nullptr;
  RefutedTable table;
  Starts starts;
};

constexpr int kEndOfRoute = -1;

template <bool kNarrow>
class Search {
 public:
  // The trigraph must be within the cap. A route is a position and then kEndOfRoute; all before it
  // counts as refuted. Without one, the search starts at the beginning.
  void start(const Trigraph& graph, Question& question, Premise& premise, const int* route) {
    trigraph_.load(graph);
    begin(question, premise, route, question.root_orbits);
  }

  template <class Kernel>
  Outcome run(Meter& meter) {
    if (depth_ == kNotBegun) {
      depth_ = 0;
      meter.spend(Effort{trigraph_.size()} * trigraph_.size() * words());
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
        if (try_child<Kernel>(frame, meter)) return Outcome::kSolved;
        continue;
      }
      if (is_worth_an_entry(frame) && nodes_ > frame.nodes_before) {
        question_->table.add(trigraph_.key(), premise_->author(), nodes_ - frame.nodes_before);
        ++stored_;
      }
      if (depth_ == 0) return Outcome::kRefuted;
      leave();
    }
    return Outcome::kOpen;
  }

  // After kSolved: the steps to a trigraph that finishes in any order.
  Sequence sequence() const {
    Sequence steps;
    for (int depth = 0; depth < depth_; ++depth) {
      const Move& move = moves_.current(frames_[depth]);
      steps.push_back({move.u, move.v});
    }
    if constexpr (!kNarrow) {
      if (compacted_) {
        std::vector<Vertex> left;
        trigraph_.for_each(trigraph_.live(), [&](int v) { left.push_back(v); });
        for (Pair step : narrow_.sequence()) steps.push_back({left[step.u], left[step.v]});
      }
    }
    return steps;
  }

  // Appends the nodes on the path.
  void extend(Trail& trail) const {
    for (int depth = 0; depth <= depth_ - compacted_; ++depth)
      trail.push_back({frames_[depth].tried, frames_[depth].open, frames_[depth].open_at_first});
    if constexpr (!kNarrow) {
      if (compacted_) narrow_.extend(trail);
    }
  }

  // The number of table entries written since the last call.
  std::uint64_t take_stored() {
    if constexpr (!kNarrow) stored_ += narrow_.take_stored();
    return std::exchange(stored_, 0);
  }

 private:
  friend class Search<false>;
  using Set = typename BitTrigraph<kNarrow>::Set;

  static constexpr int kNotBegun = -1, kLeastMovesForTable = 3;

  struct Frame : Choices {
    int tried = 0;
    const int* route = nullptr;  // the rest of it, if this node lies on it
    std::uint64_t nodes_before = 0;
  };

  int words() const { return trigraph_.words(); }

  // Kept out of line, or every kernel's flattened search would compile the vectors' growth again.
  [[gnu::noinline]] void begin(Question& question, Premise& premise, const int* route,
                               const PairOrbits* orbits) {
    question_ = &question;
    premise_ = &premise;
    orbits_ = orbits;
    cap_ = question.cap;
    trigraph_.set_cap(cap_);
    frames_.resize(trigraph_.size() + 1);
    frames_[0] = {{}, 0, route, 0};
    moves_.reset(trigraph_, question.prunings);
    depth_ = kNotBegun;
    nodes_ = 0;
    compacted_ = false;
  }

  bool finishes_in_any_order() const { return trigraph_.live_count() <= cap_ + 2; }

  bool uses_table() const { return question_->prunings.table; }

  // With fewer moves, a search is usually quicker than a look into a large table.
  bool is_worth_an_entry(const Frame& frame) const {
    return uses_table() && frame.open_at_first >= kLeastMovesForTable;
  }

  bool is_in_table() const {
    return question_->table.refutes(trigraph_.key(),
                                    [&](int author) { return premise_->includes(author); });
  }

  // Tries the best open move of the current node. True if that solves the trigraph.
  template <class Kernel>
  bool try_child(Frame& frame, Meter& meter) {
    const Move move = moves_.choose(frame);
    const int* route = nullptr;
    if (frame.route) [[unlikely]] {
      if (frame.tried < *frame.route) {
        meter.spend(effort_of_node(frame, 0, trigraph_.size(), words()));
        mark_refuted(frame);
        return false;
      }
      if (frame.tried == *frame.route) route = frame.route + 1;
    }

    Set changed;
    trigraph_.contract(move.u, move.v, changed);
    Frame& child = frames_[++depth_];
    child = {{}, 0, route, ++nodes_};
    if (finishes_in_any_order()) return true;
    if (frame.open > kLeastMovesForTable && uses_table())
      question_->table.prefetch(trigraph_.key());
    const int rows = moves_.template list<Kernel>(trigraph_, child, &frame, changed);
    meter.spend(effort_of_node(frame, rows, trigraph_.size(), words()));
    if (child.open == 0 || (is_worth_an_entry(child) && is_in_table())) {
      leave();
    } else if constexpr (!kNarrow) {
      if (question_->prunings.compaction && trigraph_.live_count() <= kWordBits) compact(child);
    }
    return false;
  }

  // Returns from a refuted node to its parent.
  void leave() {
    trigraph_.undo();
    mark_refuted(frames_[--depth_]);
  }

  void mark_refuted(Frame& frame) {
    Move& done = moves_.current(frame);
    done.rank = Move::kRefuted;
    --frame.open, ++frame.tried;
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
    narrow_.begin(*question_, *premise_, frame.route, nullptr);
    for (const Move& move : moves_.of(frame))
      if (move.rank == Move::kRefuted) narrow_.moves_.bar(place_[move.u], place_[move.v]);
    compacted_ = true;
  }

  BitTrigraph<kNarrow> trigraph_;
  Question* question_ = nullptr;
  Premise* premise_ = nullptr;
  const PairOrbits* orbits_ = nullptr;
  int cap_ = 0, depth_ = kNotBegun;
  std::uint64_t nodes_ = 0, stored_ = 0;
  std::vector<Frame> frames_;
  MoveStack<kNarrow> moves_;

  bool compacted_ = false;
  std::vector<int> place_;
  std::conditional_t<kNarrow, std::monostate, Search<true>> narrow_;
};

}  // namespace tww::exact
