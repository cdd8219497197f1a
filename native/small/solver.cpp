#include "small/solver.hpp"

#include <bit>

namespace tww::small {
namespace {

constexpr int kLinesPerPoll = 32;

bool loses_width_with_any_vertex(const Graph& graph, int width, Search& search) {
  if (width == 0) return false;
  for (Set rest = graph.vertices; rest; rest &= rest - 1)
    if (!search.within(without(graph, std::countr_zero(rest)), width - 1)) return false;
  return true;
}

int verdict_on(const Graph& graph, const Question& question, Search search) try {
  const auto [least, most, exact, prime, minimal] = question;
  if (prime && !is_prime(graph)) return kRejected;
  if (least > 0 && search.within(graph, least - 1)) return kRejected;
  // No red degree reaches the number of vertices.
  if (!exact && !minimal)
    return most >= kMostVertices || search.within(graph, most) ? 0 : kRejected;
  const auto width = search.width(graph, least, most);
  if (!width || (minimal && !loses_width_with_any_vertex(graph, *width, search))) return kRejected;
  return *width;
} catch (const TooHard&) {
  return kLeft;
}

}  // namespace

std::optional<Solution> Solver::solve(std::string_view line) const try {
  const auto graph = decode(line);
  if (!graph) return {};
  int ends = 0;
  for (const Set row : graph->neighbours) ends += std::popcount(row);
  Search search = fresh_;
  const int width = search.width(*graph, 0, kMostVertices).value();
  return Solution{std::popcount(graph->vertices), ends / 2, width, search.steps()};
} catch (const TooHard&) {
  return {};
}

std::vector<std::int32_t> Solver::sift(std::string_view lines, const Question& question,
                                       Stop& stop) const {
  std::vector<std::int32_t> verdicts;
  for (std::size_t end; (end = lines.find('\n')) != lines.npos; lines.remove_prefix(end + 1)) {
    if (verdicts.size() % kLinesPerPoll == 0 && stop.poll()) break;
    const auto graph = decode(lines.substr(0, end));
    verdicts.push_back(graph ? verdict_on(*graph, question, fresh_) : kLeft);
  }
  return verdicts;
}

}  // namespace tww::small
