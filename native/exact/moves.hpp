// The moves of one node of a search. docs/exact.md proves the prunings.
#pragma once

#include "exact/bit_trigraph.hpp"
#include "exact/decision.hpp"

namespace tww::exact {

// A pair that costs at most the cap.
struct Move {
  // These two are legal. In any higher state it would lift a third vertex over the cap.
  static constexpr std::uint32_t kOpen = 0, kRefuted = 1;

  std::uint16_t u, v;
  std::uint32_t state;
};

// An open move: the least is tried first. The lower half is its place among the moves of its node.
using Ticket = std::uint64_t;

// Collects the moves of a node, and the tickets of those to try.
template <class Mode, bool kNarrow>
class Listing {
 public:
  using Graph = BitTrigraph<kNarrow>;

  // There must be room for one move more than is kept.
  Listing(const Graph& graph, const Prunings& prunings, Move* moves)
      : graph_(graph), prunings_(prunings), most_(graph.cap() + 2), begin_(moves), end_(moves) {}

  // Keeps the pair if it costs at most the cap, or just that much if `kAtCap`. The state is
  // kOpen or kRefuted. It has no branch that is hard to predict.
  template <bool kAtCap = false>
  void consider(unsigned u, unsigned v, std::uint32_t state, bool is_wanted = true) {
    Word overflow = 0, gaining = 0;
    int size = 0;
    for (int w = 0; w < graph_.words(); ++w) {
      const Word reds = graph_.red(u, w) | graph_.red(v, w);
      const Word merged = (graph_.template differ<Mode>(u, v, w) | reds) & graph_.live()[w];
      gaining |= merged & ~reds, overflow |= merged & ~reds & graph_.saturated()[w];
      size += Mode::count(merged);
    }
    is_wanted &= kAtCap ? size == most_ : size <= most_;
    is_wanted &= Mode::kUniform || graph_.side(u) == graph_.side(v);
    *end_ = {static_cast<std::uint16_t>(u), static_cast<std::uint16_t>(v),
             state + 2 * Mode::count(overflow)};
    if (!gaining) [[unlikely]]
      if (is_wanted && (!forced_ || state == Move::kRefuted) && is_safe(u, v)) forced_ = end_;
    open_ += is_wanted & (end_->state == Move::kOpen);
    end_ += is_wanted;
  }

  std::size_t count() const { return end_ - begin_; }

  // Returns how many it wrote.
  int write_tickets(Ticket* tickets) const {
    if (forced_) return tickets[0] = forced_ - begin_, forced_->state == Move::kOpen;
    for (std::size_t i = 0, found = 0; found < open_; ++i)
      tickets[found] = i, found += begin_[i].state == Move::kOpen;
    if (open_ > 1)
      for (Ticket& ticket : std::span(tickets, open_)) ticket |= Ticket{rank(begin_[ticket])} << 32;
    return open_;
  }

 private:
  // Whether this legal move is the only one to try: it deletes a vertex, or shortens a red path.
  bool is_safe(int u, int v) const {
    Word new_at_u = 0, new_at_v = 0, blacks = 0;
    for (int w = 0; w < graph_.words(); ++w) {
      const Word red_u = graph_.red(u, w), red_v = graph_.red(v, w), live = graph_.live()[w];
      const Word others = live & ~Graph::only(u, w) & ~Graph::only(v, w);
      const Word merged = (graph_.template differ<Mode>(u, v, w) | red_u | red_v) & others;
      new_at_u |= merged & ~red_u, new_at_v |= merged & ~red_v;
      blacks |= ((graph_.black(u, w) & ~red_u) | (graph_.black(v, w) & ~red_v)) & live;
    }
    const bool is_red_path = !blacks && graph_.red(u, Graph::word_of(v)) & bit_of(v);
    return (prunings_.dominated_twins && (!new_at_u || !new_at_v)) ||
           (prunings_.red_paths && graph_.cap() == 2 && is_red_path);
  }

  // Few new red edges first, and then many that vanish.
  std::uint32_t rank(Move move) const {
    const int u = move.u, v = move.v;
    int rank = 0;
    for (int w = 0; w < graph_.words(); ++w) {
      const Word live = graph_.live()[w], red_u = graph_.red(u, w) & live,
                 red_v = graph_.red(v, w) & live;
      const Word gaining = graph_.template differ<Mode>(u, v, w) & live & ~(red_u | red_v);
      rank += 4 * Mode::count(gaining) + Mode::count(red_u ^ red_v);
    }
    return rank;
  }

  const Graph& __restrict graph_;
  const Prunings& prunings_;
  const int most_;  // vertices in the red row of a move's union, which holds both its ends
  Move *const begin_, *end_;
  std::size_t open_ = 0;
  const Move* forced_ = nullptr;
};

}  // namespace tww::exact
