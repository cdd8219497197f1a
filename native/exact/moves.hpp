// The contractions to try at each node on a search's path. docs/exact.md proves the prunings.
//
// Each node keeps the pairs that cost at most the cap. A child inherits those whose rows did not
// change, and asks the vector kernel about the others.
#pragma once

#include "exact/bit_trigraph.hpp"
#include "exact/decision.hpp"

namespace tww::exact {

struct Move {
  // Ranks above all those of moves still to be tried.
  static constexpr std::uint32_t kRefuted = UINT32_MAX - 1;  // legal, but known to lead nowhere
  static constexpr std::uint32_t kBlocked =
      UINT32_MAX;  // it would lift a third vertex over the cap

  std::uint16_t u, v;  // u < v
  std::uint32_t rank;  // the least is tried first
};

// One node's part of the stack.
struct Choices {
  std::size_t begin = 0, end = 0, current = 0;
  int open = 0, open_at_first = 0;  // how many moves are still to be tried
  bool forced = false;              // only the current move needs trying
};

// Bounds the memory. A search with this many moves on its path would never end anyway.
constexpr std::size_t kMostMoves = 1 << 23;

// Of making a child of that node and listing its moves, for which that many rows were priced.
inline Effort effort_of_node(const Choices& parent, int rows, int size, int words) {
  return 100 + 6 * (parent.end - parent.begin) + Effort{rows} * size * words / 2;
}

template <bool kNarrow>
class MoveStack {
 public:
  using Graph = BitTrigraph<kNarrow>;
  using Set = typename Graph::Set;

  void reset(const Graph& graph, const Prunings& prunings) {
    words_ = graph.words();
    prunings_ = prunings;
    barred_.assign(graph.size() * words(), 0);
  }

  std::span<Move> of(const Choices& node) {
    return {moves_.data() + node.begin, moves_.data() + node.end};
  }
  Move& current(const Choices& node) { return moves_[node.current]; }
  const Move& current(const Choices& node) const { return moves_[node.current]; }

  // Makes the best open move the current one.
  Move choose(Choices& node) {
    if (!node.forced)
      node.current = &*std::ranges::min_element(of(node), {}, &Move::rank) - moves_.data();
    return current(node);
  }

  // Marks a pair as refuted in the node that is listed next.
  void bar(int x, int y) {
    barred_[x * words() + word_of(y)] |= bit_of(y);
    barred_[y * words() + word_of(x)] |= bit_of(x);
  }

  // Fills in the moves of a new node, and returns how many rows that took. A pair that was refuted
  // in the parent, and is still legal, is refuted here too.
  template <class Kernel>
  int list(const Graph& graph, Choices& node, const Choices* parent, Set& changed) {
    node.begin = parent ? parent->end : 0;
    const std::size_t most = node.begin + graph.live_count() * graph.live_count() / 2;
    if (moves_.size() < most) grow(most);
    Move *const first = &moves_[node.begin], *last = first;

    if (parent) {
      const int u = current(*parent).u, v = current(*parent).v;
      const bool inherit_bars = prunings_.barred_pairs;
      changed[word_of(v)] |= bit_of(v);
      graph.for_each(changed, [&](int x) { std::fill_n(&barred_[x * words()], words(), 0); });
      for (Move move : of(*parent)) {
        const bool is_touched = holds(changed, move.u) | holds(changed, move.v);
        const bool is_barred = inherit_bars & (move.rank == Move::kRefuted);
        *last = {move.u, move.v, is_barred ? Move::kRefuted : 0};
        last += !is_touched;
        if (is_touched & is_barred) bar(move.u == v ? u : move.u, move.v == v ? u : move.v);
      }
      changed[word_of(v)] ^= bit_of(v);
    }

    int rows = 0;
    Set partners;
    std::copy_n(graph.live().begin(), words(), partners.begin());
    // From the highest row down: the kernels skip the vertices above the last partner.
    for (int index = words() - 1; index >= 0; --index) {
      for (Word left = changed[index]; left; ++rows) {
        const int x = index * kWordBits + std::bit_width(left) - 1;
        left ^= bit_of(x);
        partners[index] ^= bit_of(x);
        for (int w = 0; w < words(); ++w) {
          Word cheap =
              Kernel::cheap_partners(graph.rows(), words(), x, partners[w], w, graph.cap());
          if (!graph.is_uniform()) [[unlikely]]
            cheap = still_cheap<Kernel>(graph, x, cheap, w);
          const Word barred = barred_[x * words() + w];
          for_each_bit(cheap, w, [&](int y) {
            *last++ = {static_cast<std::uint16_t>(std::min(x, y)),
                       static_cast<std::uint16_t>(std::max(x, y)),
                       barred & bit_of(y) ? Move::kRefuted : 0};
          });
        }
      }
    }
    node.end = node.begin + (last - first);
    rank<Kernel>(graph, node);
    return rows;
  }

 private:
  [[gnu::noinline]] void grow(std::size_t size) {
    moves_.resize(std::max(size, 2 * moves_.size()));
  }

  // The kernels see neither sides nor types, which only rule pairs out and add to their costs.
  template <class Kernel>
  Word still_cheap(const Graph& graph, int x, Word partners, int index) const {
    partners &= graph.on_side_of(x, index);
    for_each_bit(graph.has_types() ? partners : 0, index, [&](int y) {
      int size = 0;
      for (int w = 0; w < words(); ++w)
        size += Kernel::count(graph.differ(x, y, w) | graph.red(x, w) | graph.red(y, w));
      partners ^= size > graph.cap() + 2 ? bit_of(y) : 0;
    });
    return partners;
  }

  // Finds out which moves are legal, in what order to try them, and whether one is forced.
  template <class Kernel>
  void rank(const Graph& graph, Choices& node) {
    const bool force_twins = prunings_.dominated_twins;
    const bool force_paths = prunings_.red_paths && graph.cap() == 2;
    int open = 0;
    const Move* forced = nullptr;
    for (Move& move : of(node)) {
      const int u = move.u, v = move.v;
      Word overflow = 0, new_at_u = 0, new_at_v = 0, blacks = 0;
      int fresh = 0, size = 0;
      for (int w = 0; w < words(); ++w) {
        const Word ends = (word_of(u) == w ? bit_of(u) : 0) | (word_of(v) == w ? bit_of(v) : 0);
        const Word differ = graph.differ(u, v, w), reds = graph.red(u, w) | graph.red(v, w);
        overflow |= differ & ~reds & graph.saturated()[w];
        new_at_u |= (differ | reds) & ~graph.red(u, w) & ~ends;
        new_at_v |= (differ | reds) & ~graph.red(v, w) & ~ends;
        blacks |= graph.black(u, w) | graph.black(v, w);
        fresh += Kernel::count(differ & ~reds);
        size += Kernel::count(differ | reds);
      }
      const bool red_path = force_paths & !blacks & !!(graph.red(u, word_of(v)) & bit_of(v));
      if ((force_twins & (!new_at_u | !new_at_v)) | red_path) [[unlikely]] {
        if (!forced || move.rank == Move::kRefuted) forced = &move;
      }
      // Few new red edges first, and then many that vanish.
      const std::uint32_t order = 2 * (fresh + size) - graph.red_degree(u) - graph.red_degree(v);
      move.rank = overflow ? Move::kBlocked : move.rank == Move::kRefuted ? Move::kRefuted : order;
      open += move.rank < Move::kRefuted;
    }
    node.forced = forced;
    node.open_at_first = node.open = forced ? forced->rank != Move::kRefuted : open;
    if (forced) node.current = forced - moves_.data();
  }

  int words() const { return kNarrow ? 1 : words_; }
  static int word_of(int v) { return Graph::word_of(v); }
  static bool holds(const Set& set, int v) { return set[word_of(v)] & bit_of(v); }

  int words_ = 0;
  Prunings prunings_;
  std::vector<Move> moves_;
  std::vector<Word> barred_;  // the refuted pairs in the rows being listed
};

}  // namespace tww::exact
