// One thread's search, of the row length that suits its trigraph.
#pragma once

#include "exact/search.hpp"

namespace tww::exact {

// Aligned so that threads share no cache line. Searches point into it, so it does not move.
class alignas(128) Searcher {
 public:
  Searcher(const Trigraph& graph, const Question& question);
  Searcher(const Searcher&) = delete;

  void start(const Position& from);
  // kRefuted means that it has come to the end of the tree.
  Outcome run(Meter& meter);

  // While it is open. The trail lies before the start until the search has got there.
  Trail trail() const;
  // Once it is solved.
  Sequence sequence() const;

 private:
  const Trigraph& graph_;
  const Question& question_;
  Position route_;
  std::variant<Search<true>, Search<false>> search_;
};

}  // namespace tww::exact
