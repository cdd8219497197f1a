// Spares the pricing of pairs that are far from being moves.
//
// Each pair has a counter from 0 to 7. If that is s > 0, the pair costs at least width + 1 + s.
// This stays true if a contraction takes 1 off the counter of each pair that it relieves, and the
// union takes the counters of u: no other cost falls, and none by more than 1.
#pragma once

#include <algorithm>

#include "checker/state.hpp"

namespace tww::checker {

template <class Kind>
class Slack {
 public:
  using Set = Kind::Set;

  bool is_counted() const { return is_counted_; }

  // The partners with which x has the counter 0. Until they are counted, that is all.
  Set tight(int x, Set among) const {
    return is_counted_ ? among - ones_[x] - twos_[x] - fours_[x] : among;
  }

  void count(const State<Kind>& state, int width) {
    is_counted_ = true;
    for (auto* bits : {&ones_, &twos_, &fours_}) bits->assign(state.size(), {});
    for (int x : state.alive)
      for (int y : state.alive) {
        const int counter = std::clamp(state.cost(x, y) - width - 1, 0, 7);
        ones_[x].add(y, counter & 1), twos_[x].add(y, counter & 2), fours_[x].add(y, counter & 4);
      }
  }

  // `old` are the counters of the state `before` u and v were contracted.
  void count_down(const Slack& old, const State<Kind>& before, int u, int v) {
    if (!(is_counted_ = old.is_counted_)) return;
    for (auto* bits : {&ones_, &twos_, &fours_}) bits->resize(before.size());
    const Relief<Kind> relief(before, u, v);
    for (int word = 0; word < Set::kWords; ++word) {  // word by word, which makes vector code
#pragma GCC ivdep
      for (std::uint64_t x = 0, end = before.size(); x < end; ++x) {
        const std::uint64_t one = old.ones_[x].words[word], two = old.twos_[x].words[word],
                            four = old.fours_[x].words[word];
        const std::uint64_t falling = relief.partners(x).words[word] & (one | two | four);
        ones_[x].words[word] = one ^ falling;
        twos_[x].words[word] = two ^ (falling & ~one);
        fours_[x].words[word] = four ^ (falling & ~one & ~two);
      }
    }
  }

 private:
  bool is_counted_ = false;
  std::vector<Set> ones_, twos_, fours_;  // by vertex: the partners whose counter has that bit
};

}  // namespace tww::checker
