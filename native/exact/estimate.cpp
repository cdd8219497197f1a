// Knuth's estimate: a node on a random path stands for as many as the inverse of its probability.
// A later child has more pairs barred and a much smaller subtree, so it is drawn less often.
#include "exact/estimate.hpp"

#include <cmath>

#include "exact/path.hpp"

namespace tww::exact {
namespace {

// Each child is drawn 1 + kFalling / sqrt(children) times as often as the next.
constexpr double kFalling = 1.7;

// Bars the children before a random one, and returns the probability of that one.
template <bool kNarrow>
double pass_some_children(Path<kNarrow>& path, Random& random, Meter& meter) {
  const int count = path.open();
  if (count == 1) return 1;
  const double ratio = 1 / (1 + kFalling / std::sqrt(count)), all = 1 - std::pow(ratio, count);
  const int passed = std::min<int>(std::log1p(-all * random.unit()) / std::log(ratio), count - 1);
  for (int i = 0; i < passed; ++i) path.choose(), path.refute_chosen();
  meter.spend(100 + passed * count / 2);
  return std::pow(ratio, passed) * (1 - ratio) / all;
}

// The estimate of one path from the root.
template <bool kNarrow>
double probe(Path<kNarrow>& path, Random& random, Meter& meter) {
  meter.spend(100 + path.list_root());
  double nodes = 1, total = 0;
  while (path.open() > 0 && !path.finishes_in_any_order() && !path.is_too_large()) {
    nodes /= pass_some_children(path, random, meter);
    path.choose();
    const Effort effort = path.descend();
    total += nodes * effort, meter.spend(effort);
  }
  while (path.depth() > 0) path.ascend();
  return total;
}

template <bool kNarrow>
double mean_of_probes(const Trigraph& graph, int cap, Random random, Meter& meter) {
  Path<kNarrow> path;
  path.start(graph, cap, {});
  meter.spend(path.recount());  // as a long search would have
  double sum = 0, paths = 0;
  do sum += probe(path, random, meter), ++paths;
  while (!meter.exhausted());
  return sum / paths;
}

}  // namespace

double refutation_effort(const Trigraph& graph, int cap, Random random, Meter& meter) {
  if (graph.size > kLargestSearch) return INFINITY;
  if (graph.max_red_degree() > cap) return 0;
  return graph.size <= kWordBits ? mean_of_probes<true>(graph, cap, random, meter)
                                 : mean_of_probes<false>(graph, cap, random, meter);
}

}  // namespace tww::exact
