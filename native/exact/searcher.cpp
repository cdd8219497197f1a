#include "exact/searcher.hpp"

namespace tww::exact {

Searcher::Searcher(const Trigraph& graph, const Question& question)
    : graph_(graph), question_(question) {
  if (graph.size > kWordBits || !question.prunings.compaction) search_.emplace<Search<false>>();
}

void Searcher::start(const Position& from) {
  route_ = from;
  if (!from.empty()) route_.push_back(kEndOfRoute);
  const int* route = from.empty() ? nullptr : route_.data();
  std::visit([&](auto& search) { search.start(graph_, question_, route); }, search_);
}

Outcome Searcher::run(Meter& meter) {
  return std::visit([&](auto& search) { return search.run(meter); }, search_);
}

Trail Searcher::trail() const {
  Trail levels;
  std::visit([&](auto& search) { search.extend(levels); }, search_);
  return levels;
}

Sequence Searcher::sequence() const {
  Sequence steps = std::visit([](auto& search) { return search.sequence(); }, search_);
  merge_by_sides(graph_, survivors(graph_.size, steps), steps);
  return steps;
}

}  // namespace tww::exact
