// The contractions that are open to a state, and which of them are known to lead nowhere.
// refuter.hpp proves the shortcuts.
#pragma once

#include <algorithm>

#include "checker/refuter.hpp"
#include "checker/state.hpp"

namespace tww::checker {

// The *cost* of a pair is the red degree of its union. A move is a pair on one side that costs
// at most the width. It is *legal* if it leaves the other red degrees within the width too.
struct Move {
  static constexpr int kRefuted = 1 << 20, kIllegal = kRefuted + 1;

  bool is_open() const { return rank < kRefuted; }

  std::int16_t u, v;
  int rank;  // one of the two constants, or else its place in the order of the search
};

// A state within the width, and all its moves.
template <class Kind>
class Node {
 public:
  using Set = Kind::Set;

  Node(int width, Shortcuts shortcuts) : width_(width), shortcuts_(shortcuts) {}

  void become_root(const Trigraph& graph, const Kind& kind) {
    state_ = State<Kind>(graph, kind, width_);
    for (int u = 0; u < graph.size; ++u)
      for (int v = 0; v < u; ++v)
        if (graph.may_merge(u, v)) consider(v, u, false);
  }

  // Becomes the parent with v merged into u.
  void become_child(const Node& parent, int u, int v) {
    const State<Kind>& before = parent.state_;
    const Kind& kind = *before.kind;
    state_ = before;
    state_.contract(u, v, width_);
    moves_.clear();
    forced_ = kNone;

    // A pair without u and v is a move only if it was one before, or its cost has fallen.
    Set refuted_with_union;
    for (const Move& move : parent.moves_) {
      const bool is_refuted = shortcuts_.inheritance & (move.rank == Move::kRefuted);
      if ((move.u != u) & (move.u != v) & (move.v != u) & (move.v != v))
        consider(move.u, move.v, is_refuted);
      else if (is_refuted)
        refuted_with_union.add(move.u), refuted_with_union.add(move.v);
    }
    // The cost falls by 1 if both u and v were red to the pair's union, and never otherwise. Then
    // the pair holds a neighbour of v.
    const Set others = state_.alive - Set::of(u);
    Set later = others;
    const Set neighbours = others & (before.black[v] | before.red[v]);
    for (int x : neighbours) {
      later.remove(x);
      const Set partners =
          kind.on_side_of(x, later) & before.partners_red_to(u, x) & before.partners_red_to(v, x);
      for (int y : partners)
        if (before.merged_red(x, y).size() == width_ + 1) [[unlikely]]
          consider(x, y, false);
    }
    for (int y : kind.on_side_of(u, others)) consider(u, y, refuted_with_union.has(y));
  }

  std::span<Move> moves() { return moves_; }
  bool is_forced() const { return forced_ != kNone; }

  // The move to try next. If there is none, the state is refuted.
  Move* next_move() {
    if (moves_.empty()) return nullptr;
    Move& best = is_forced() ? moves_[forced_] : *std::ranges::min_element(moves_, {}, &Move::rank);
    return best.is_open() ? &best : nullptr;
  }

 private:
  static constexpr int kNone = -1;

  void consider(int u, int v, bool is_refuted) {
    const Set merged = state_.merged_red(u, v), red_u = state_.red[u], red_v = state_.red[v];
    const int cost = merged.size();
    if (cost > width_) return;
    // A third vertex gains a red edge exactly if it is red to the union, and was to neither part.
    const Set gaining = merged - red_u - red_v;
    const bool is_legal = (gaining & state_.full).empty();
    // Any order is right. This one, few new red edges first, keeps the tree small.
    const int order = 2 * (gaining.size() + cost) - red_u.size() - red_v.size();
    const int rank = !is_legal ? Move::kIllegal : is_refuted ? Move::kRefuted : order;

    const bool is_deletion = (merged - red_u).empty() || (merged - red_v).empty();
    const bool is_red_path =
        width_ == 2 && red_u.has(v) && (state_.black[u] | state_.black[v]).empty();
    if ((is_deletion && shortcuts_.deletion) || (is_red_path && shortcuts_.red_paths)) [[unlikely]]
      if (!is_forced() || is_refuted) forced_ = moves_.size();  // both kinds are always legal
    moves_.push_back({static_cast<std::int16_t>(u), static_cast<std::int16_t>(v), rank});
  }

  int width_;
  Shortcuts shortcuts_;
  State<Kind> state_;
  std::vector<Move> moves_;
  int forced_ = kNone;  // the only move that needs trying
};

}  // namespace tww::checker
