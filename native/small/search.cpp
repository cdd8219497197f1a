#include "small/search.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "small/replay.hpp"

namespace tww::small {
namespace {

[[noreturn]] void report_contradiction() {
  throw std::logic_error(
      "the replay of a small graph contradicts its search; this is a bug in twinwidth, please "
      "report it with the input");
}

}  // namespace

std::optional<int> Search::within(const Graph& graph, int cap) {
  cap_ = std::min(cap, kMostVertices);
  const int size = std::popcount(graph.vertices);
  // The end: cap + 2 vertices finish in any order, as the next step leaves at most cap + 1.
  free_depth_ = size - (prunings_.end ? cap_ + 2 : 1);
  Node root{graph.neighbours, {}, {}, graph.vertices};
  if (!finish(root, 0)) return {};
  const int width = replayed_width(graph, steps_);
  if (width > cap) report_contradiction();
  return width;
}

std::optional<int> Search::width(const Graph& graph, int least, int most) {
  for (int cap = least; cap <= most; ++cap)
    if (const auto found = within(graph, cap)) {
      if (*found != cap) report_contradiction();
      return cap;
    }
  return {};
}

bool Search::finish(Node& node, int depth) {
  if (depth >= free_depth_) {
    const std::uint8_t first = std::countr_zero(node.vertices);
    for (Set rest = node.vertices & (node.vertices - 1); rest; rest &= rest - 1)
      steps_.items[depth++] = {first, std::uint8_t(std::countr_zero(rest))};
    steps_.count = depth;
    return true;
  }
  if (--nodes_left_ < 0) throw TooHard{};
  Moves moves;
  kernels_.find_moves(node, cap_, moves);

  // Dominated twins: the child is the node without v. As an induced subtrigraph it is within the
  // cap, and has a sequence if the node has one.
  if (prunings_.twins)
    for (int word = 0; word < 4; ++word)
      if (const auto pairs = moves.dominating[word])
        return finish_after(node, depth, 64 * word + std::countr_zero(pairs));

  for (const bool roomy : {true, false})
    for (int word = 0; word < 4; ++word)
      for (auto pairs = moves.roomy[word] ^ (roomy ? 0 : moves.open[word]); pairs;
           pairs &= pairs - 1) {
        const int pair = 64 * word + std::countr_zero(pairs), u = pair / 16, v = pair % 16;
        if (finish_after(node, depth, pair)) return true;
        // Barred pairs: let S/p be within the cap and have no sequence. If p is legal in S/q too,
        // then S/q/p is within the cap and one step from S/p, so it has none either. By induction
        // p stays barred all the way down, for as long as it is legal.
        if (prunings_.bars) {
          node.barred[u] |= only(v);
          node.barred[v] |= only(u);
        }
      }
  return false;
}

bool Search::finish_after(const Node& node, int depth, int pair) {
  const std::uint8_t u = pair / 16, v = pair % 16;
  steps_.items[depth] = {u, v};
  Node child;
  kernels_.contract(node, u, v, child);
  return finish(child, depth + 1);
}

}  // namespace tww::small
