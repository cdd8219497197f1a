#include "closure/grounding.hpp"

#include <numeric>
#include <utility>

namespace tww::closure {

using exact::bit_of;
using exact::for_each_bit;

Grounding::Grounding(const Family& family, int cap, Effort& work)
    : family_(family),
      cap_(cap),
      work_(work),
      piece_(family.vertex_count()),
      count_(family.vertex_count()) {
  std::iota(piece_.begin(), piece_.end(), 0);
}

bool Grounding::is_grounded(std::span<const Bag* const> bags) {
  Word stuck = 0;
  for (int i = 0; i < bags.size(); ++i) stuck |= bags[i]->members.size() > 1 ? bit_of(i) : 0;
  stuck = unbuilt(bags, stuck);
  blocked_.clear();
  if (stuck) {
    // The fewer bags are stuck although all others are whole, the fewer helpers there are to try.
    for (int i = bags.size() - 1; i >= 0 && !std::has_single_bit(stuck); --i)
      if (const Word fewer = stuck & bit_of(i) ? unbuilt(bags, stuck ^ bit_of(i)) : 0)
        stuck = fewer;
    unbuilt(bags, stuck);
    for_each_bit(stuck, 0, [&](int i) {
      for (int number : bags[i]->inside)
        if (const Bag& part = family_[number]; count_pieces(part.members) == 2)
          blocked_.push_back({&part, count_pieces(part.counted()) - cap_});
    });
  }
  for (const Bag* bag : bags)
    for (Vertex v : bag->members) piece_[v] = v;
  return !stuck;
}

// Takes these bags apart, with the others whole, and returns those that cannot be built again.
Word Grounding::unbuilt(std::span<const Bag* const> bags, Word apart) {
  for (int i = 0; i < bags.size(); ++i)
    for (Vertex v : bags[i]->members) piece_[v] = apart & bit_of(i) ? v : bags[i]->members[0];
  work_ += 8 * bags.size();
  for (bool has_joined = true; apart && std::exchange(has_joined, false);) {
    // A bag was mostly named to help an earlier one, so the last go first.
    for (int i = std::bit_width(apart) - 1; i >= 0; --i) {
      if (!(apart & bit_of(i))) continue;
      for (int part : bags[i]->inside) has_joined |= join(family_[part], *bags[i]);
      if (count_pieces(bags[i]->members) == 1) apart ^= bit_of(i);
    }
  }
  return apart;
}

// Joins the two pieces that a part of that bag meets, if it may form now.
bool Grounding::join(const Bag& part, const Bag& whole) {
  if (count_pieces(part.members) != 2 || count_pieces(part.counted()) > cap_) return false;
  const Vertex kept = piece_[part.members[0]];
  Vertex lost = kept;
  for (Vertex v : part.members) lost = piece_[v] == kept ? lost : piece_[v];
  for (Vertex v : whole.members) piece_[v] = piece_[v] == lost ? kept : piece_[v];
  return true;
}

int Grounding::count_pieces(std::span<const Vertex> vertices) {
  const std::int64_t now = ++counts_;
  int pieces = 0;
  for (Vertex v : vertices) pieces += std::exchange(count_[piece_[v]], now) != now;
  work_ += 6 + vertices.size();
  return pieces;
}

}  // namespace tww::closure
