#include "lower/skeleton.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace tww::lower {

bool Skeleton::has_room(int v) const {
  if (degree(v) != 2) return degree(v) < 2;
  return degree(rows_[v].to[0]) < 3 && degree(rows_[v].to[1]) < 3;
}

bool Skeleton::adjacent(int u, int v) const {
  return std::ranges::count(std::span(rows_[u].to).first(degree(u)), v) > 0;
}

std::vector<int> Skeleton::path_numbers() const {
  std::vector<int> numbers(size());
  std::iota(numbers.begin(), numbers.end(), 0);
  for (int v = 0; v < size(); ++v) {
    if (degree(v) != 3) continue;
    for (int first : rows_[v].to) {
      for (int from = v, at = first; degree(at) == 2;) {
        numbers[at] = first;
        from = std::exchange(at, rows_[at].to[rows_[at].to[0] == from]);
      }
    }
  }
  return numbers;
}

int Skeleton::add_vertex() {
  rows_.emplace_back();
  return size() - 1;
}

void Skeleton::add_edge(int u, int v) {
  rows_[u].to[rows_[u].degree++] = v;
  rows_[v].to[rows_[v].degree++] = u;
}

int Skeleton::far_end(int v, int neighbour) const {
  while (degree(neighbour) == 2)
    v = std::exchange(neighbour, rows_[neighbour].to[rows_[neighbour].to[0] == v]);
  return neighbour;
}

void Skeleton::erase_arc(int from, int to) {
  Row& row = rows_[from];
  const int last = row.to[--row.degree];
  *std::ranges::find(row.to, to) = last;
}

void Skeleton::prune(int v) {
  while (degree(v) == 1) {
    const int next = rows_[v].to[0];
    erase_arc(v, next), erase_arc(next, v);
    v = next;
  }
}

void Skeleton::cut(int u, int v) {
  erase_arc(u, v), erase_arc(v, u);
  prune(u), prune(v);
}

int Skeleton::obstacle(int v) const {
  const auto& near = rows_[v].to;
  std::array<int, 3> ends;
  for (int i = 0; i < 3; ++i) ends[i] = far_end(v, near[i]);
  for (int i = 0; i < 3; ++i)
    if (ends[i] == v || ends[i] == ends[(i + 1) % 3]) return near[i];
  std::array<int, 9> further;
  for (int i = 0; i < 9; ++i) further[i] = far_end(ends[i / 3], rows_[ends[i / 3]].to[i % 3]);
  for (int i = 0; i < 9; ++i) {
    const bool in_triangle = std::ranges::count(ends, further[i]) > 0;
    const bool shares_all = further[i] != v && std::ranges::count(further, further[i]) >= 3;
    if (in_triangle || shares_all) return near[i / 3];
  }
  return -1;
}

bool Skeleton::reduce(Meter& meter) {
  for (int v = 0; v < size(); ++v) prune(v);
  for (bool changed = true; std::exchange(changed, false);) {
    for (int v = 0; v < size(); ++v)
      if (const int next = degree(v) == 3 ? obstacle(v) : -1; next >= 0)
        cut(v, next), changed = true;
    meter.spend(20 * size());
  }
  // What has no branch vertex is a cycle.
  const std::vector<int> numbers = path_numbers();
  for (int v = 0; v < size(); ++v)
    if (degree(v) == 2 && numbers[rows_[v].to[0]] != numbers[v] && degree(rows_[v].to[0]) == 2)
      cut(v, rows_[v].to[0]);
  return std::ranges::any_of(rows_, &Row::degree);
}

void Skeleton::minimise(Meter& meter) {
  for (int v = size() - 1; v >= 0 && !meter.stopped(); --v) {
    for (int i = 0; i < 3 && degree(v) == 3; ++i) {
      Skeleton smaller = *this;
      smaller.cut(v, rows_[v].to[i]);
      if (smaller.reduce(meter)) *this = std::move(smaller);
    }
  }
}

}  // namespace tww::lower
