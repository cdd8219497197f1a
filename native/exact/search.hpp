// One thread's depth-first search for a contraction sequence under a cap. It can pause anywhere.
// docs/exact.md proves each pruning.
//
// Each node keeps the pairs that cost at most the cap. A child inherits those whose rows did not
// change, and asks the vector kernel about the others.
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
#include "exact/bit_trigraph.hpp"
#include "exact/decision.hpp"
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
      list_moves<Kernel>(frames_[0], nullptr, every_row);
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
      const Move& move = moves_[frames_[depth].current];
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
  // Ranks above all those of moves still to be tried.
  static constexpr std::uint32_t kRefuted = UINT32_MAX - 1;  // legal, but known to lead nowhere
  static constexpr std::uint32_t kBlocked =
      UINT32_MAX;  // it would lift a third vertex over the cap

  struct Move {
    std::uint16_t u, v;  // u < v
    std::uint32_t rank;  // the least is tried first
  };

  struct Frame {
    std::size_t begin, end, current;  // places in moves_
    int open;                         // how many moves are still to be tried
    bool forced;                      // only moves_[current] needs trying
    int above_tasks;                  // branchings from here down to the tasks
    std::uint64_t nodes_before;
    int open_at_first = 0;
  };

  int words() const { return trigraph_.words(); }
  static int word_of(int v) { return BitTrigraph<kNarrow>::word_of(v); }
  static bool holds(const Set& set, int v) { return set[word_of(v)] & bit_of(v); }
  const BitTrigraph<kNarrow>& trigraph() const { return trigraph_; }

  void begin(Question& question, int above_tasks, const PairOrbits* orbits) {
    question_ = &question;
    orbits_ = orbits;
    cap_ = question.cap;
    trigraph_.set_cap(cap_);
    frames_.resize(trigraph_.size() + 1);
    frames_[0] = {0, 0, 0, 0, false, above_tasks, 0};
    barred_.assign(trigraph_.size() * words(), 0);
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
    if (!frame.forced) {
      auto by_rank = [](const Move& a, const Move& b) { return a.rank < b.rank; };
      frame.current = std::min_element(&moves_[frame.begin], moves_.data() + frame.end, by_rank) -
                      moves_.data();
    }
    const int above_tasks = frame.above_tasks - (frame.above_tasks > 0 && !frame.forced);
    meter.spend(kEffortPerNode + kEffortPerMove * (frame.end - frame.begin));
    if (frame.above_tasks > 0 && above_tasks == 0 && !claim_task()) {
      mark_refuted(frame);
      return false;
    }

    Set changed;
    trigraph_.contract(moves_[frame.current].u, moves_[frame.current].v, changed);
    Frame& child = frames_[++depth_];
    child = {frame.end, frame.end, 0, 0, false, above_tasks, ++nodes_};
    if (finishes_in_any_order()) return true;
    if (uses_table(child)) question_->table->prefetch(trigraph_.key());
    const int rows = list_moves<Kernel>(child, &frame, changed);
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
    Move& done = moves_[frame.current];
    done.rank = kRefuted;
    --frame.open;
    if (depth_ > 0 || !orbits_ || frame.forced) return;
    for (Move& move : std::span(&moves_[frame.begin], frame.end - frame.begin)) {
      if (move.rank >= kRefuted || orbits_->of(move.u, move.v) != orbits_->of(done.u, done.v))
        continue;
      move.rank = kRefuted;
      --frame.open;
    }
  }

  void bar(int x, int y) {
    barred_[x * words() + word_of(y)] |= bit_of(y);
    barred_[y * words() + word_of(x)] |= bit_of(x);
  }

  // Fills in the moves of a new node, and returns how many rows that took. A pair that was refuted
  // in the parent, and is still legal, is refuted here too.
  template <class Kernel>
  int list_moves(Frame& frame, const Frame* parent, Set& changed) {
    const std::size_t most = frame.begin + trigraph_.live_count() * trigraph_.live_count() / 2;
    if (moves_.size() < most) moves_.resize(std::max(most, 2 * moves_.size()));
    Move *const first = &moves_[frame.begin], *last = first;

    if (parent) {
      const auto [u, v, rank] = moves_[parent->current];
      const bool inherit_bars = question_->prunings.barred_pairs;
      changed[word_of(v)] |= bit_of(v);
      trigraph_.for_each(changed, [&](int x) { std::fill_n(&barred_[x * words()], words(), 0); });
      for (Move move : std::span(&moves_[parent->begin], parent->end - parent->begin)) {
        const bool is_touched = holds(changed, move.u) | holds(changed, move.v);
        const bool is_barred = inherit_bars & (move.rank == kRefuted);
        *last = {move.u, move.v, is_barred ? kRefuted : 0};
        last += !is_touched;
        if (is_touched & is_barred) bar(move.u == v ? u : move.u, move.v == v ? u : move.v);
      }
      changed[word_of(v)] ^= bit_of(v);
    }

    int rows = 0;
    Set partners;
    std::copy_n(trigraph_.live().begin(), words(), partners.begin());
    // From the highest row down: the kernels skip the vertices above the last partner.
    for (int index = words() - 1; index >= 0; --index) {
      for (Word left = changed[index]; left; ++rows) {
        const int x = index * kWordBits + std::bit_width(left) - 1;
        left ^= bit_of(x);
        partners[index] ^= bit_of(x);
        for (int w = 0; w < words(); ++w) {
          const Word cheap =
              Kernel::cheap_partners(trigraph_.rows(), words(), x, partners[w], w, cap_);
          const Word barred = barred_[x * words() + w];
          for_each_bit(cheap, w, [&](int y) {
            *last++ = {static_cast<std::uint16_t>(std::min(x, y)),
                       static_cast<std::uint16_t>(std::max(x, y)),
                       barred & bit_of(y) ? kRefuted : 0};
          });
        }
      }
    }
    frame.end = frame.begin + (last - first);
    rank_moves<Kernel>(frame);
    return rows;
  }

  // Finds out which moves are legal, in what order to try them, and whether one is forced.
  template <class Kernel>
  void rank_moves(Frame& frame) {
    const auto& graph = trigraph();
    const bool force_twins = question_->prunings.dominated_twins;
    const bool force_paths = question_->prunings.red_paths && cap_ == 2;
    int open = 0;
    const Move* forced = nullptr;
    for (Move& move : std::span(&moves_[frame.begin], frame.end - frame.begin)) {
      const int u = move.u, v = move.v;
      Word overflow = 0, new_at_u = 0, new_at_v = 0, blacks = 0;
      int fresh = 0, size = 0;
      for (int w = 0; w < words(); ++w) {
        const Word ends = (word_of(u) == w ? bit_of(u) : 0) | (word_of(v) == w ? bit_of(v) : 0);
        const Word differ = graph.black(u, w) ^ graph.black(v, w),
                   reds = graph.red(u, w) | graph.red(v, w);
        overflow |= differ & ~reds & graph.saturated()[w];
        new_at_u |= (differ | reds) & ~graph.red(u, w) & ~ends;
        new_at_v |= (differ | reds) & ~graph.red(v, w) & ~ends;
        blacks |= graph.black(u, w) | graph.black(v, w);
        fresh += Kernel::count(differ & ~reds);
        size += Kernel::count(differ | reds);
      }
      const bool red_path = force_paths & !blacks & !!(graph.red(u, word_of(v)) & bit_of(v));
      if ((force_twins & (!new_at_u | !new_at_v)) | red_path) [[unlikely]] {
        if (!forced || move.rank == kRefuted) forced = &move;
      }
      // Few new red edges first, and then many that vanish.
      const std::uint32_t rank = 2 * (fresh + size) - graph.red_degree(u) - graph.red_degree(v);
      move.rank = overflow ? kBlocked : move.rank == kRefuted ? kRefuted : rank;
      open += move.rank < kRefuted;
    }
    frame.forced = forced;
    frame.open_at_first = frame.open = forced ? forced->rank != kRefuted : open;
    if (forced) frame.current = forced - moves_.data();
  }

  // Hands the current node, which has come down to one word of vertices, to the narrow search.
  void compact(const Frame& frame) {
    place_.resize(trigraph_.size());
    int count = 0;
    trigraph_.for_each(trigraph_.live(), [&](int v) { place_[v] = count++; });
    narrow_.trigraph_.compact(trigraph_, place_);
    narrow_.begin(*question_, 0, nullptr);
    narrow_.task_ = task_;
    for (const Move& move : std::span(&moves_[frame.begin], frame.end - frame.begin))
      if (move.rank == kRefuted) narrow_.bar(place_[move.u], place_[move.v]);
    compacted_ = true;
  }

  BitTrigraph<kNarrow> trigraph_;
  Question* question_ = nullptr;
  const PairOrbits* orbits_ = nullptr;
  int cap_ = 0, depth_ = kNotBegun, task_ = 0, tasks_seen_ = 0;
  std::uint64_t nodes_ = 0, stored_ = 0;
  std::vector<Frame> frames_;
  std::vector<Move> moves_;
  std::vector<Word> barred_;  // scratch: the refuted pairs in the rows being listed

  bool compacted_ = false;
  std::vector<int> place_;
  std::conditional_t<kNarrow, std::monostate, Search<true>> narrow_;
};

}  // namespace tww::exact
