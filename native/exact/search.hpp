// One thread's depth-first search for a contraction sequence under a cap. It can pause anywhere.
// docs/exact.md proves each pruning.
#pragma once

#include <type_traits>
#include <utility>
#include <variant>

#include "core/stop.hpp"
#include "exact/path.hpp"
#include "exact/symmetry.hpp"

namespace tww::exact {

// What the searches of one question have in common.
struct Question {
  int cap = 0;
  Prunings prunings;
  const PairOrbits* root_orbits = nullptr;
};

constexpr int kEndOfRoute = -1;

template <bool kNarrow>
class Search {
 public:
  // The trigraph must be within the cap. A route is a position and then kEndOfRoute; all before it
  // counts as refuted. Without one, the search starts at the beginning.
  void start(const Trigraph& graph, const Question& question, const int* route) {
    path_.start(graph, question.cap, question.prunings);
    begin(route);
    orbits_ = question.root_orbits, may_compact_ = question.prunings.compaction, is_listed_ = false;
  }

  Outcome run(Meter& meter) {
    if (!std::exchange(is_listed_, true)) {
      if (path_.finishes_in_any_order()) return Outcome::kSolved;
      meter.spend(path_.list_root());
      frames_[0].open_at_first = path_.open();
    }
    while (!meter.exhausted()) {
      if constexpr (!kNarrow) {
        if (compacted_) {
          const Outcome outcome = narrow_.run(meter);
          if (outcome != Outcome::kRefuted) return outcome;
          compacted_ = false;
          leave();
        }
        if (path_.is_too_large()) return Outcome::kTooLarge;
      }
      if (path_.open() > 0) {
        if (try_child(meter)) return Outcome::kSolved;
      } else {
        if (path_.depth() == 0) return Outcome::kRefuted;
        leave();
      }
    }
    return Outcome::kOpen;
  }

  // After kSolved: the steps to a trigraph that finishes in any order.
  Sequence sequence() const {
    Sequence steps;
    for (int depth = 0; depth < path_.depth(); ++depth) steps.push_back(path_.chosen(depth));
    if constexpr (!kNarrow) {
      if (compacted_) {
        std::vector<Vertex> left;
        path_.graph().for_each(path_.graph().live(), [&](int v) { left.push_back(v); });
        for (Pair step : narrow_.sequence()) steps.push_back({left[step.u], left[step.v]});
      }
    }
    return steps;
  }

  // Appends the nodes on the path.
  void extend(Trail& trail) const {
    for (int depth = 0; is_listed_ && depth <= path_.depth() - compacted_; ++depth)
      trail.push_back({frames_[depth].tried, path_.open(depth), frames_[depth].open_at_first});
    if constexpr (!kNarrow) {
      if (compacted_) narrow_.extend(trail);
    }
  }

 private:
  friend class Search<false>;

  // With fewer moves, the search of a node is over before a copy in shorter rows has paid.
  static constexpr int kLeastMovesToCompact = 6;
  static constexpr Effort kEffortToCompact = 2000, kEffortToPass = 10;

  struct Frame {
    int tried = 0, open_at_first = 0;
    const int* route = nullptr;  // the rest of it, if this node lies on it
  };

  void begin(const int* route) {
    frames_.resize(path_.graph().size() + 1);
    frames_[0] = {0, path_.open(), route};
    compacted_ = false;
  }

  // Tries the best open move of the current node. True if that solves the trigraph.
  bool try_child(Meter& meter) {
    const Frame& frame = frames_[path_.depth()];
    path_.choose();
    const int* route = nullptr;
    if (frame.route) [[unlikely]] {
      if (frame.tried < *frame.route) {
        meter.spend(kEffortToPass + path_.open());
        mark_refuted();
        return false;
      }
      if (frame.tried == *frame.route) route = frame.route + 1;
    }

    meter.spend(path_.descend());
    frames_[path_.depth()] = {0, path_.open(), route};
    if (path_.finishes_in_any_order()) return true;
    if (path_.open() == 0) {
      leave();
    } else if constexpr (!kNarrow) {
      compacted_ = may_compact_ && path_.graph().live_count() <= kWordBits &&
                   path_.open() >= kLeastMovesToCompact;
      if (compacted_)
        narrow_.path_.take_over(path_), narrow_.begin(route), meter.spend(kEffortToCompact);
    }
    return false;
  }

  // Returns from a refuted node to its parent.
  void leave() {
    path_.ascend();
    mark_refuted();
  }

  void mark_refuted() {
    const Pair done = path_.chosen(path_.depth());
    path_.refute_chosen();
    ++frames_[path_.depth()].tried;
    if (path_.depth() == 0 && orbits_) [[unlikely]]
      path_.refute_if(
          [&](Pair move) { return orbits_->of(move.u, move.v) == orbits_->of(done.u, done.v); });
  }

  Path<kNarrow> path_;
  std::vector<Frame> frames_;
  const PairOrbits* orbits_ = nullptr;
  bool is_listed_ = true, may_compact_ = false, compacted_ = false;
  std::conditional_t<kNarrow, std::monostate, Search<true>> narrow_;
};

}  // namespace tww::exact
