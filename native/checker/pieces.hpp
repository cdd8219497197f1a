// Whether the bags of a snapshot are grounded, as in docs/closure.md, "Grounding".
#pragma once

#include <optional>

#include "checker/bags.hpp"

namespace tww::checker {

// A bag that meets two pieces, but whose red neighbours meet this many more than the cap.
struct Blocked {
  const Bag* bag;
  int excess;
};

// A partition of the vertices. Between calls, each is a piece of its own.
class Pieces {
 public:
  Pieces(const Family& family, int cap);

  // Nothing if these disjoint bags are grounded. Otherwise, any further bags that ground them must
  // save the excess of one of those returned.
  std::optional<std::vector<Blocked>> blocked(const std::vector<const Bag*>& bags);

 private:
  std::vector<const Bag*> build(std::vector<const Bag*> bags);
  bool join(const Bag& part, const Bag& whole);
  void take_apart(const Bag& bag);
  void make_whole(const Bag& bag);
  int count(std::span<const Vertex> vertices);

  const Family& family_;
  const int cap_;
  std::vector<Vertex> piece_;         // by vertex: a member of its piece, which names it
  std::vector<std::uint8_t> is_met_;  // by piece; false between calls of `count`
};

}  // namespace tww::checker
