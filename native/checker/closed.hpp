// Checks in one round that bags and couples are closed. docs/closure.md has the rule and its proof.
#pragma once

#include "checker/bags.hpp"

namespace tww::checker {

struct Closedness {
  enum Verdict { kClosed, kLacksBag, kLacksCouple, kNotSymmetric, kUndecided, kStopped };

  Verdict verdict = kClosed;
  Pair merge{};  // for a lack: the two bags whose merge shows it
};

// checker/closure.py has verified that the bags are distinct sets of two or more vertices of one
// side, and that the couples are pairs of their numbers.
Closedness check_closed(const Task& task, std::span<const Vertices> bags,
                        std::span<const Pair> couples);

}  // namespace tww::checker
