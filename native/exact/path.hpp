// A path down the tree of contractions, with the moves of each node. A child takes its moves from
// those of its parent, and from the few pairs that its contraction can have made cheap.
#pragma once

#include <optional>

#include "exact/moves.hpp"
#include "exact/slack.hpp"

namespace tww::exact {

template <bool kNarrow>
class Path {
 public:
  using Graph = BitTrigraph<kNarrow>;
  using Set = typename Graph::Set;

  // The trigraph must be within the cap. Follow this with `list_root`.
  void start(const Trigraph& graph, int cap, const Prunings& prunings) {
    graph_.load(graph, cap);
    begin(prunings);
  }

  // Starts at the last node of a wider path, with its moves as they are.
  void take_over(const Path<false>& wide) {
    std::array<int, kLargestSearch> place;
    int count = 0;
    wide.graph_.for_each(wide.graph_.live(), [&](int v) { place[v] = count++; });
    graph_.compact(wide.graph_, place);
    begin(wide.prunings_);
    const auto& last = wide.nodes_[wide.depth_];
    nodes_[0].end = last.end - last.begin, nodes_[0].open = last.open;
    make_room(nodes_[0].end);
    std::copy_n(&wide.moves_[last.begin], nodes_[0].end, moves_.begin());
    std::copy_n(&wide.tickets_[last.begin], last.open, tickets_.begin());
    for (Move& move : moves_of(nodes_[0])) move.u = place[move.u], move.v = place[move.v];
  }

  const Graph& graph() const { return graph_; }
  int depth() const { return depth_; }
  // The number of moves that are still to be tried.
  int open(int depth) const { return nodes_[depth].open; }
  int open() const { return open(depth_); }
  bool finishes_in_any_order() const { return graph_.live_count() <= graph_.cap() + 2; }
  // A search with this many moves on its path would never end, and only fill the memory.
  bool is_too_large() const { return nodes_[depth_].end > (1 << 23); }
  // The move that was chosen at that depth, with u < v.
  Pair chosen(int depth) const {
    const Move move = moves_[chosen_index(nodes_[depth])];
    return {std::min(move.u, move.v), std::max(move.u, move.v)};
  }

  // Lists the moves of the root, or lists them anew. Returns the effort, as `descend` does.
  Effort list_root() {
    std::size_t count = 0;
    with_kernel(vector_path_, [&]<class Kernel>(Kernel) {
      for (std::uint16_t y = 1; y < graph_.size(); ++y) {
        make_room(count + y);
        for (int w = 0; w * kWordBits < y; ++w) {
          const Word earlier = Graph::word_of(y) > w ? ~Word{0} : bit_of(y) - 1;
          for_each_bit(Kernel::cheap_partners(graph_.rows(), words(), y, earlier, w, graph_.cap()),
                       w, [&](std::uint16_t x) {
                         moves_[count++] = {x, y, Move::kOpen};
                       });
        }
      }
    });
    graph_.in_mode(vector_path_, [&]<class Mode>(Mode) {
      Listing<Mode, kNarrow> listing(graph_, prunings_, moves_.data());
      for (Move move : std::span(moves_.data(), count))
        listing.consider(move.u, move.v, move.state);
      nodes_[0].end = listing.count(), nodes_[0].open = listing.write_tickets(tickets_.data());
    });
    return (graph_.size() * graph_.size() / 2 + 10 * count) * words();
  }

  // Makes the best open move the chosen one, whose ticket comes last.
  void choose() {
    const Node& node = nodes_[depth_];
    Ticket* const tickets = &tickets_[node.begin];
    Ticket best = tickets[0];
    for (int i = 1; i < node.open; ++i)
      tickets[i - 1] = std::max(best, tickets[i]), best = std::min(best, tickets[i]);
    tickets[node.open - 1] = best;
  }

  void refute_chosen() {
    Node& node = nodes_[depth_];
    moves_[chosen_index(node)].state = Move::kRefuted;
    --node.open;
  }

  template <class Test>
  void refute_if(Test is_refuted) {
    Node& node = nodes_[depth_];
    for (int i = node.open - 1; i >= 0; --i) {
      std::swap(tickets_[node.begin + i], tickets_[node.begin + node.open - 1]);
      if (is_refuted(chosen(depth_))) refute_chosen();
    }
  }

  // Makes the counters of the last node exact.
  Effort recount() {
    nodes_[depth_].recount_at = Meter::kUnlimited;
    slack_.resume(depth_);
    graph_.in_mode(vector_path_, [&]<class Mode>(Mode) { slack_.template recount<Mode>(graph_); });
    return effort_to_recount();
  }

  // Contracts the chosen move.
  Effort descend() {
    Effort effort = spent_ >= nodes_[depth_].recount_at ? recount() : 0;
    effort += graph_.in_mode(vector_path_, [&]<class Mode>(Mode) { return make_child<Mode>(); });
    spent_ += effort;
    nodes_[depth_].recount_at = next_recount();
    return effort;
  }

  void ascend() { graph_.undo(), --depth_; }

 private:
  friend class Path<true>;

  // Its moves are a range of `moves_`, and its tickets begin at the same place in `tickets_`.
  struct Node {
    std::size_t begin = 0, end = 0;
    int open = 0;
    Effort recount_at = 0;
  };

  // The partners of x in the word that begins at `first`.
  struct Partners {
    Word bits;
    unsigned x, first;
  };

  int words() const { return graph_.words(); }
  std::span<Move> moves_of(const Node& node) {
    return {&moves_[node.begin], node.end - node.begin};
  }
  std::size_t chosen_index(const Node& node) const {
    return node.begin + static_cast<std::uint32_t>(tickets_[node.begin + node.open - 1]);
  }

  void begin(const Prunings& prunings) {
    prunings_ = prunings, depth_ = 0, spent_ = 0;
    nodes_.resize(graph_.size() + 1);
    nodes_[0] = {.recount_at = next_recount()};
    candidates_.resize(graph_.size() * words() + 1);
    slack_.reset(graph_.size());
    make_room(1);
  }

  void make_room(std::size_t moves) {
    if (moves_.size() <= moves) [[unlikely]]
      grow(std::max(moves + 1, 2 * moves_.size()));
  }
  [[gnu::noinline]] void grow(std::size_t size) { moves_.resize(size), tickets_.resize(size); }

  Effort effort_to_recount() const {
    return graph_.live_count() * graph_.live_count() * (2 + words());
  }
  // The counters only fall on the way down. They are made exact once at each node whose search has
  // cost many times as much as that does.
  Effort next_recount() const {
    return prunings_.counters ? spent_ + prunings_.recount_after * effort_to_recount()
                              : Meter::kUnlimited;
  }

  template <class Mode>
  Effort make_child() {
    const Node parent = nodes_[depth_];
    const auto [u, v] = chosen(depth_);
    make_room(parent.end + graph_.live_count() * graph_.live_count() / 2);
    slack_.resume(depth_);
    const Relief<Mode, kNarrow> relief(graph_, u, v);
    Partners* const last = list_relieved(relief, u, v);
    graph_.template contract<Mode>(u, v);

    // A pair that was refuted, and is still legal, stays refuted.
    const std::uint32_t barred = prunings_.barred_pairs ? Move::kRefuted : 0;
    Listing<Mode, kNarrow> listing(graph_, prunings_, &moves_[parent.end]);
    Set others = graph_.live();
    others[Graph::word_of(u)] ^= bit_of(u);
    auto is_other = [&](unsigned x) { return others[Graph::word_of(x)] >> x % kWordBits; };
    for (Move move : moves_of(parent))
      listing.consider(move.u, move.v, (move.state == Move::kRefuted) & barred,
                       is_other(move.u) & is_other(move.v) & 1);

    // A relieved pair that costs less than the cap was a move before.
    int priced = 0;
    for (Partners* next = candidates_.data(); next != last; ++priced) {
      listing.template consider<true>(
          next->x, (kNarrow ? 0 : next->first) + std::countr_zero(next->bits), Move::kOpen);
      next += !(next->bits &= next->bits - 1);
    }

    // The union costs with y at least what u or v did, less 1.
    std::optional<Set> refuted;  // seldom needed
    for (int w = 0; w < words(); ++w)
      for_each_bit(slack_.tight(u, w) & slack_.tight(v, w) & others[w], w, [&](int y) {
        ++priced;
        if (graph_.template cost<Mode>(u, y) > graph_.cap()) return;
        if (!refuted) refuted = refuted_with(parent, u, v);
        listing.consider(u, y, Graph::holds(*refuted, y) & barred);
      });

    const int open = listing.write_tickets(&tickets_[parent.end]);
    nodes_[++depth_] = {parent.end, parent.end + listing.count(), open};
    if (open > 0) slack_.pass_on(depth_, relief);
    return (50 + 5 * (priced + parent.end - parent.begin) + (open > 0) * graph_.size()) * words();
  }

  // Writes the relieved pairs without u and v whose counter is 0 to `candidates_`, and returns
  // their end. Each holds a neighbour of v.
  template <class Mode>
  Partners* list_relieved(const Relief<Mode, kNarrow>& relief, int u, int v) {
    const Graph& graph = graph_;
    Set later, neighbours;
    for (int w = 0; w < words(); ++w) {
      later[w] = graph.live()[w] & ~Graph::only(u, w) & ~Graph::only(v, w);
      neighbours[w] = (graph.black(v, w) | graph.red(v, w)) & later[w];
    }
    Partners* end = candidates_.data();
    graph.for_each(neighbours, [&](int x) {
      const int of = Graph::word_of(x), place = x % unsigned{kWordBits};
      later[of] ^= bit_of(x);
      for (int w = 0; w < words(); ++w) {
        const Word bits = relief.partners(of, place, w) & later[w] & slack_.tight(x, w);
        end->bits = bits, end->x = x;
        if (!kNarrow) end->first = w * kWordBits;
        end += bits != 0;
      }
    });
    return end;
  }

  // The ends of the node's refuted moves that hold u or v.
  Set refuted_with(const Node& node, int u, int v) {
    Set ends{};
    for (Move move : moves_of(node)) {
      const bool holds_one = (move.u == u) | (move.u == v) | (move.v == u) | (move.v == v);
      if (holds_one & (move.state == Move::kRefuted))
        for (int end : {move.u, move.v}) ends[Graph::word_of(end)] |= bit_of(end);
    }
    return ends;
  }

  Graph graph_;
  Prunings prunings_;
  VectorPath vector_path_ = vector_path();
  Slack<kNarrow> slack_;
  int depth_ = 0;
  Effort spent_ = 0;
  std::vector<Node> nodes_;
  std::vector<Move> moves_;
  std::vector<Ticket> tickets_;
  std::vector<Partners> candidates_;
};

}  // namespace tww::exact
