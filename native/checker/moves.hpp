// The contractions that are open to a state, and which of them are known to lead nowhere.
// refuter.hpp proves the shortcuts.
#pragma once

#include <algorithm>

#include "checker/refuter.hpp"
#include "checker/slack.hpp"

namespace tww::checker {

// The *cost* of a pair is the red degree of its union. A move is a pair on one side that costs
// at most the width. It is *legal* if it leaves the other red degrees within the width too.
struct Move {
  static constexpr int kOpen = 0, kRefuted = 1;  // an illegal move has a higher status

  std::int16_t u, v;
  int status;
};

// A state within the width, and all its moves.
template <class Kind>
class Node {
 public:
  using Set = Kind::Set;

  Node(int width, Shortcuts shortcuts) : width_(width), shortcuts_(shortcuts) {}

  void become_root(const Trigraph& graph, const Kind& kind) {
    state_ = State<Kind>(graph, kind, width_);
    moves_.resize(graph.size * graph.size / 2 + 1);
    Move* end = moves_.data();
    for (int u = 0; u < graph.size; ++u)
      for (int v = 0; v < u; ++v) consider(v, u, false, end, graph.may_merge(u, v));
    line_up(end);
  }

  // Becomes the parent with v merged into u.
  void become_child(const Node& parent, int u, int v) {
    const State<Kind>& before = parent.state_;
    const Kind& kind = *before.kind;
    state_ = before;
    state_.contract(u, v, width_);
    const Set others = state_.alive - Set::of(u), neighbours = others & before.neighbours(v);
    const std::size_t most = parent.count_ + (neighbours.size() + 1) * state_.size();
    if (moves_.size() < most) moves_.resize(most);
    Move* end = moves_.data();
    forced_ = nullptr;

    // A pair without u and v is a move only if it was one before, or has just been relieved. Then
    // it costs the width, and holds a neighbour of v.
    for (const Move& move : parent.moves()) {
      const bool is_refuted = shortcuts_.inheritance & (move.status == Move::kRefuted);
      consider(move.u, move.v, is_refuted, end, others.has(move.u) & others.has(move.v));
    }
    const Relief<Kind> relief(before, u, v);
    Set later = others;
    for (int x : neighbours) {
      later.remove(x);
      for (int y : parent.slack_.tight(x, kind.on_side_of(x, later) & relief.partners(x)))
        consider(x, y, false, end, state_.cost(x, y) == width_);
    }
    // The union costs with y at least what either u or v did, less 1.
    Set cheap;
    for (int y : parent.slack_.tight(u, parent.slack_.tight(v, kind.on_side_of(u, others))))
      cheap.add(y, state_.cost(u, y) <= width_);
    const Set refuted = cheap.empty() ? Set{} : parent.refuted_with(u, v);
    for (int y : cheap) consider(u, y, refuted.has(y), end);

    line_up(end);
    if (!queue_.empty()) slack_.count_down(parent.slack_, before, u, v);
  }

  bool has_slack() const { return slack_.is_counted(); }
  void count_slack() { slack_.count(state_, width_); }

  std::span<Move> moves() { return {moves_.data(), count_}; }
  std::span<const Move> moves() const { return {moves_.data(), count_}; }
  bool is_forced() const { return forced_; }

  // The move to try next. If there is none, the state is refuted.
  Move* next_move() {
    while (!queue_.empty() && queue_.back().second->status != Move::kOpen) queue_.pop_back();
    return queue_.empty() ? nullptr : queue_.back().second;
  }

 private:
  // The ends of the refuted moves that hold u or v. Those stay refuted wherever they stay legal.
  Set refuted_with(int u, int v) const {
    Set ends;
    for (const Move& move : moves()) {
      const bool holds_one = (move.u == u) | (move.u == v) | (move.v == u) | (move.v == v);
      if (holds_one & (move.status == Move::kRefuted)) ends.add(move.u), ends.add(move.v);
    }
    return shortcuts_.inheritance ? ends : Set{};
  }

  // Writes the pair at `end`, and moves that on if the pair is wanted and a move.
  void consider(int u, int v, bool is_refuted, Move*& end, bool is_wanted = true) {
    const Set merged = state_.merged_red(u, v);
    is_wanted &= merged.size() <= width_ + 2;
    // A third vertex gains a red edge exactly if it is red to the union, and was to neither part.
    const Set gaining = merged - state_.red[u] - state_.red[v];
    *end = {static_cast<std::int16_t>(u), static_cast<std::int16_t>(v),
            is_refuted + 2 * (gaining & state_.full).size()};
    if (gaining.empty()) [[unlikely]]
      if (is_wanted && (!forced_ || is_refuted) && is_only_one_to_try(u, v)) forced_ = end;
    end += is_wanted;
  }

  bool is_only_one_to_try(int u, int v) const {
    const Set merged = state_.merged_red(u, v) - Set::of(u) - Set::of(v);
    const bool is_deletion = (merged - state_.red[u]).empty() || (merged - state_.red[v]).empty();
    const bool is_red_path =
        width_ == 2 && state_.red[u].has(v) && (state_.black(u) | state_.black(v)).empty();
    return (is_deletion && shortcuts_.deletion) || (is_red_path && shortcuts_.red_paths);
  }

  // Any order is right. This one, few new red edges first, keeps the tree small.
  void line_up(Move* end) {
    count_ = end - moves_.data();
    queue_.clear();
    for (Move& move : forced_ ? std::span(forced_, 1) : moves()) {
      if (move.status != Move::kOpen) continue;
      const Set red_u = state_.red[move.u], red_v = state_.red[move.v];
      const Set gaining = state_.merged_red(move.u, move.v) - red_u - red_v;
      const int price = 4 * gaining.size() + ((red_u ^ red_v) & state_.alive).size();
      queue_.emplace_back(price, &move);
    }
    std::sort(queue_.begin(), queue_.end(), std::greater{});
  }

  int width_;
  Shortcuts shortcuts_;
  State<Kind> state_;
  Slack<Kind> slack_;
  std::vector<Move> moves_;  // the first `count_` of them
  std::size_t count_ = 0;
  std::vector<std::pair<int, Move*>> queue_;  // the next one is last
  Move* forced_ = nullptr;                    // the only move that needs trying
};

}  // namespace tww::checker
