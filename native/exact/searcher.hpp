// One thread's search, of the row length that suits its trigraph, on this machine's vector path.
#pragma once

#include "exact/search.hpp"

namespace tww::exact {

// Aligned so that threads share no cache line. Searches point into it, so it does not move.
class alignas(128) Searcher {
 public:
  Searcher(const Trigraph& graph, Question& question);
  Searcher(const Searcher&) = delete;

  void start(const Position& from);
  // kRefuted means that it has come to the end of the tree.
  Outcome run(Meter& meter);

  // While it is open. The trail lies before the start until the search has got there.
  Trail trail() const;
  // Once it is solved.
  Sequence sequence() const;
  // The number of table entries written since the last call.
  std::uint64_t take_stored();

 private:
  const Trigraph& graph_;
  Question& question_;
  VectorPath path_;
  Position route_;
  Premise premise_;
  std::variant<Search<true>, Search<false>> search_;
};

}  // namespace tww::exact
