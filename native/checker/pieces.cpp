#include "checker/pieces.hpp"

#include <numeric>
#include <utility>

namespace tww::checker {

Pieces::Pieces(const Family& family, int cap)
    : family_(family), cap_(cap), piece_(family.graph.size), is_met_(family.graph.size) {
  std::iota(piece_.begin(), piece_.end(), 0);
}

std::optional<std::vector<Blocked>> Pieces::blocked(const std::vector<const Bag*>& bags) {
  // Any bags will do that cannot be built while all others are whole. Fewer give a shorter search.
  std::vector<const Bag*> stuck = build(bags);
  for (auto bag = bags.rbegin(); bag != bags.rend() && stuck.size() > 1; ++bag) {
    std::vector<const Bag*> others = stuck;
    if (!std::erase(others, *bag)) continue;
    make_whole(**bag);
    if (others = build(std::move(others)); !others.empty()) stuck = std::move(others);
  }
  std::optional<std::vector<Blocked>> found;
  if (!stuck.empty()) found.emplace();
  for (const Bag* bag : build(std::move(stuck)))
    for (int number : bag->inside)
      if (const Bag& part = family_.bags[number]; count(part.members) == 2)
        found->push_back({&part, count(part.counted()) - cap_});
  for (const Bag* bag : bags) take_apart(*bag);
  return found;
}

// Takes these bags apart, and joins pieces in them while it can. Returns those that are not whole.
std::vector<const Bag*> Pieces::build(std::vector<const Bag*> bags) {
  for (const Bag* bag : bags) take_apart(*bag);
  for (bool has_joined = true; std::exchange(has_joined, false);) {
    for (auto bag = bags.rbegin(); bag != bags.rend(); ++bag)
      for (int part : (*bag)->inside) has_joined |= join(family_.bags[part], **bag);
    std::erase_if(bags, [&](const Bag* bag) { return count(bag->members) == 1; });
  }
  return bags;
}

bool Pieces::join(const Bag& part, const Bag& whole) {
  if (count(part.members) != 2 || count(part.counted()) > cap_) return false;
  const auto [kept, lost] = std::ranges::minmax(part.members, {}, [&](int v) { return piece_[v]; });
  const Vertex kept_piece = piece_[kept], lost_piece = piece_[lost];
  for (Vertex v : whole.members)
    if (piece_[v] == lost_piece) piece_[v] = kept_piece;
  return true;
}

void Pieces::take_apart(const Bag& bag) {
  for (Vertex v : bag.members) piece_[v] = v;
}

void Pieces::make_whole(const Bag& bag) {
  for (Vertex v : bag.members) piece_[v] = bag.members[0];
}

// The number of pieces that these meet.
int Pieces::count(std::span<const Vertex> vertices) {
  int pieces = 0;
  for (Vertex v : vertices) pieces += !std::exchange(is_met_[piece_[v]], true);
  for (Vertex v : vertices) is_met_[piece_[v]] = false;
  return pieces;
}

}  // namespace tww::checker
