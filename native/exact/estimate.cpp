// Knuth's estimate: a node on a random path stands for as many as the inverse of its probability.
// A later child has more pairs barred and a much smaller subtree, so it is drawn less often.
#include "exact/estimate.hpp"

#include <cmath>

#include "exact/moves.hpp"

namespace tww::exact {
namespace {

// Each child is drawn 1 + kFalling / sqrt(children) times as often as the next.
constexpr double kFalling = 1.7;

class Prober {
 public:
  Prober(const Trigraph& graph, int cap, Random random) : random_(random) {
    graph_.load(graph), graph_.set_cap(cap);
    moves_.reset(graph_, {});
  }

  // The estimate of one path.
  template <class Kernel>
  double probe(Meter& meter) {
    Choices node;
    BitTrigraph<false>::Set changed = graph_.live();
    if (root_moves_.empty()) {
      moves_.list<Kernel>(graph_, root_, nullptr, changed);
      root_moves_.assign(moves_.of(root_).begin(), moves_.of(root_).end());
    }
    std::ranges::copy(root_moves_, moves_.of(node = root_).begin());
    double nodes = 1, total = 0;
    while (node.open > 0 && graph_.live_count() > graph_.cap() + 2 && node.end < kMostMoves) {
      nodes /= pass_some_children(node);
      const Move move = moves_.choose(node);
      graph_.contract(move.u, move.v, changed);
      const Choices parent = std::exchange(node, {});
      const int rows = moves_.list<Kernel>(graph_, node, &parent, changed);
      const Effort effort = effort_of_node(parent, rows, graph_.size(), graph_.words());
      total += nodes * effort, meter.spend(3 * effort);
    }
    while (graph_.live_count() < graph_.size()) graph_.undo();
    meter.spend(100);
    return total;
  }

 private:
  // Bars the children before a random one, and returns the probability of that one.
  double pass_some_children(Choices& node) {
    const int count = node.open;
    if (count == 1) return 1;
    const double ratio = 1 / (1 + kFalling / std::sqrt(count)), all = 1 - std::pow(ratio, count);
    const int passed =
        std::min<int>(std::log1p(-all * random_.unit()) / std::log(ratio), count - 1);
    for (int i = 0; i < passed; ++i)
      moves_.choose(node), moves_.current(node).rank = Move::kRefuted;
    return std::pow(ratio, passed) * (1 - ratio) / all;
  }

  BitTrigraph<false> graph_;
  MoveStack<false> moves_;
  Choices root_;
  std::vector<Move> root_moves_;
  Random random_;
};

}  // namespace

double refutation_effort(const Trigraph& graph, int cap, Random random, Meter& meter) {
  if (graph.size > kLargestSearch) return INFINITY;
  if (graph.max_red_degree() > cap) return 0;
  Prober prober(graph, cap, random);
  return with_kernel(vector_path(), [&]<class Kernel>(Kernel) {
    double sum = 0, paths = 0;
    do sum += prober.probe<Kernel>(meter), ++paths;
    while (!meter.exhausted());
    return sum / paths;
  });
}

}  // namespace tww::exact
