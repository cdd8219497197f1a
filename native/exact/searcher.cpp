#include "exact/searcher.hpp"

namespace tww::exact {

Searcher::Searcher(const Trigraph& graph, Question& question)
    : graph_(graph), question_(question), path_(vector_path()) {
  if (graph.size > kWordBits || !question.prunings.compaction) search_.emplace<Search<false>>();
}

void Searcher::start(const Position& from) {
  premise_.assume(question_.starts, from);
  route_ = from;
  if (!from.empty()) route_.push_back(kEndOfRoute);
  const int* route = from.empty() ? nullptr : route_.data();
  std::visit([&](auto& search) { search.start(graph_, question_, premise_, route); }, search_);
}

Outcome Searcher::run(Meter& meter) {
  if (auto* narrow = std::get_if<Search<true>>(&search_))
    return with_kernel(path_, [&]<class Kernel>(Kernel) { return narrow->run<Kernel>(meter); });
  auto& wide = std::get<Search<false>>(search_);
  return with_kernel(path_, [&]<class Kernel>(Kernel) { return wide.run<Kernel>(meter); });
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

std::uint64_t Searcher::take_stored() {
  return std::visit([](auto& search) { return search.take_stored(); }, search_);
}

}  // namespace tww::exact
