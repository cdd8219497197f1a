#include "exact/parts.hpp"

#include <algorithm>
#include <cmath>

namespace tww::exact {
namespace {

// As refuted moves are barred, what is left of a subtree shrinks like a power of its open moves.
double share_left(const Level& level, int more_done) {
  constexpr int kPower = 8;
  return std::pow(std::max(level.open - more_done, 0) / std::max<double>(level.open_at_first, 1),
                  kPower);
}

double share_of_child(const Level& level, int ahead) {
  return share_left(level, ahead) - share_left(level, ahead + 1);
}

}  // namespace

void Record::add(Part part) {
  if (part.empty()) return;
  auto next = ends_.upper_bound(part.from);
  if (next != ends_.begin() && std::prev(next)->second >= part.from) part.from = (--next)->first;
  for (; next != ends_.end() && next->first <= part.to; next = ends_.erase(next))
    part.to = std::max(part.to, next->second);
  ends_.emplace(std::move(part.from), std::move(part.to));
}

std::vector<Part> Record::parts() const {
  std::vector<Part> all;
  for (const auto& [from, to] : ends_) all.push_back({from, to});
  return all;
}

std::vector<Part> Record::gaps(const Part& within) const {
  std::vector<Part> found;
  Part rest = within;
  auto next = ends_.upper_bound(rest.from);
  if (next != ends_.begin()) rest.from = std::max(rest.from, std::prev(next)->second);
  for (; next != ends_.end() && next->first < rest.to; ++next) {
    found.push_back({rest.from, next->first});
    rest.from = next->second;
  }
  if (!rest.empty()) found.push_back(std::move(rest));
  return found;
}

Position position_of(const Trail& trail) {
  Position position;
  for (const Level& level : trail) position.push_back(level.tried);
  return position;
}

double share_before(const Trail& trail) {
  double done = 0, weight = 1;
  for (const Level& level : trail) {
    done += weight * (1 - share_left(level, 0));
    weight *= share_of_child(level, 0);
  }
  return done + weight / 2;
}

std::vector<Position> cuts(const Trail& trail, const Position& to, int pieces) {
  const Position here = position_of(trail);
  if (here >= to) return {};
  const int top = std::ranges::mismatch(here, to).in1 - here.begin(), bottom = trail.size();

  // The later siblings of the nodes on the trail, the last first.
  struct Sibling {
    int depth, index;
    double weight;
  };
  std::vector<Sibling> siblings;
  double total = 0, weight = 1;
  for (int depth = top; depth < bottom; ++depth) {
    const Level& level = trail[depth];
    int ahead = level.open - 1;
    if (depth == top) ahead = std::min(ahead, to[top] - level.tried - (top + 1 == std::ssize(to)));
    for (; ahead > 0; --ahead) {
      siblings.push_back({depth, level.tried + ahead, weight * share_of_child(level, ahead)});
      total += siblings.back().weight;
    }
    weight *= share_of_child(level, 0);
  }

  std::vector<Position> found;
  double piece = weight;
  total += weight;
  for (; !siblings.empty() && pieces > 1; siblings.pop_back()) {
    const Sibling& next = siblings.back();
    if (piece + next.weight / 2 >= total / pieces) {
      found.emplace_back(here.begin(), here.begin() + next.depth).push_back(next.index);
      total -= piece, piece = 0, --pieces;
    }
    piece += next.weight;
  }
  return found;
}

}  // namespace tww::exact
