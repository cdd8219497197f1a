#include "core/trigraph.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <unordered_map>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"

namespace tww {
namespace {

void require_pair(Vertex size, Pair pair) {
  if (pair.u < 0 || pair.v < 0 || pair.u >= size || pair.v >= size || pair.u == pair.v)
    throw std::invalid_argument("a pair must name two different vertices of the trigraph");
}

// How far ahead a counting sort fetches what it will touch.
constexpr std::size_t kAhead = 16;

}  // namespace

Adjacency::Adjacency(Vertex size, std::span<const Pair> edges, std::span<const Pair> edge_types) {
  reserve_large(offsets, size + std::size_t{1}), reserve_large(targets, 2 * edges.size());
  offsets.resize(size + std::size_t{1}), targets.resize(2 * edges.size());
  for (Pair edge : edges) {
    require_pair(size, edge);
    ++offsets[edge.u], ++offsets[edge.v];
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  // Filling backwards leaves each offset at the start of its row, and sorted input sorted.
  for (std::size_t i = edges.size(); i-- > 0;) {
    if (i >= 2 * kAhead) {
      prefetch(&offsets[edges[i - 2 * kAhead].v]);
      prefetch(&targets[offsets[edges[i - kAhead].v] - 1]);
    }
    const auto [u, v] = edges[i];
    targets[--offsets[u]] = v, targets[--offsets[v]] = u;
  }
  for (Vertex v = 0; v < size; ++v) {
    auto first = targets.begin() + offsets[v], last = targets.begin() + offsets[v + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
  }
  if (std::ranges::all_of(edge_types, [](Pair at) { return at.u == 0 && at.v == 0; })) return;
  if (edge_types.size() != edges.size()) throw std::invalid_argument("each edge needs its types");
  types.resize(targets.size());
  auto at = [&](Vertex u, Vertex v) {
    return &*std::ranges::lower_bound((*this)[u], v) - targets.data();
  };
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const auto [u, v] = edges[i];
    types[at(u, v)] = edge_types[i].u, types[at(v, u)] = edge_types[i].v;
  }
  type_bits = std::bit_width<unsigned>(std::ranges::max(types));
}

Trigraph::Trigraph(Vertex size, std::span<const Pair> black_edges, std::span<const Pair> red_edges,
                   std::span<const Pair> types, std::vector<std::uint8_t> sides)
    : size(size), black(size, black_edges, types), red(size, red_edges) {
  if (std::ranges::adjacent_find(sides, std::not_equal_to{}) == sides.end()) return;
  if (std::ssize(sides) != size || std::ranges::max(sides) > 1)
    throw std::invalid_argument("each vertex needs a side, 0 or 1");
  this->sides = std::move(sides);
}

Vertex Trigraph::max_red_degree() const {
  Vertex most = 0;
  for (Vertex v = 0; v < size; ++v) most = std::max(most, red.degree(v));
  return most;
}

Trigraph Trigraph::induced(std::span<const Vertex> vertices) const {
  const auto count = static_cast<Vertex>(vertices.size());
  std::unordered_map<Vertex, Vertex> position;
  for (Vertex i = 0; i < count; ++i) position[vertices[i]] = i;
  auto edges_of = [&](const Adjacency& adjacency) {
    std::vector<Pair> edges;
    for (Vertex i = 0; i < count; ++i) {
      auto row = adjacency[vertices[i]];
      if (row.size() > 4 * vertices.size()) {  // a hub: do not walk its whole row
        for (Vertex j = i + 1; j < count; ++j)
          if (std::binary_search(row.begin(), row.end(), vertices[j])) edges.push_back({i, j});
        continue;
      }
      for (Vertex w : row)
        if (auto found = position.find(w); found != position.end() && found->second > i)
          edges.push_back({i, found->second});
    }
    return edges;
  };
  return part(vertices, edges_of(black), edges_of(red));
}

Trigraph Trigraph::part(std::span<const Vertex> vertices, std::span<const Pair> black_edges,
                        std::span<const Pair> red_edges) const {
  std::vector<Pair> types;
  std::vector<std::uint8_t> their_sides;
  if (has_types())
    for (auto [u, v] : black_edges)
      types.push_back({type(vertices[u], vertices[v]), type(vertices[v], vertices[u])});
  if (has_sides())
    for (Vertex v : vertices) their_sides.push_back(sides[v]);
  return Trigraph(vertices.size(), black_edges, red_edges, types, std::move(their_sides));
}

std::vector<Pair> simple_edges(Vertex size, std::span<const Pair> pairs) {
  BigVector<std::size_t> row_start(static_cast<std::size_t>(size) + 1);
  for (Pair pair : pairs) {
    if (std::min(pair.u, pair.v) < 0 || std::max(pair.u, pair.v) >= size)
      throw std::invalid_argument("an edge must join vertices of the trigraph");
    ++row_start[std::min(pair.u, pair.v)];
  }
  std::partial_sum(row_start.begin(), row_start.end(), row_start.begin());
  BigVector<Vertex> larger(pairs.size());
  auto start = [&](std::size_t i) -> auto& { return row_start[std::min(pairs[i].u, pairs[i].v)]; };
  for (std::size_t i = pairs.size(); i-- > 0;) {
    if (i >= 2 * kAhead) {
      prefetch(&start(i - 2 * kAhead));
      prefetch(&larger[start(i - kAhead) - 1]);
    }
    larger[--start(i)] = std::max(pairs[i].u, pairs[i].v);
  }

  std::vector<Pair> edges;
  reserve_large(edges, pairs.size());
  for (Vertex u = 0; u < size; ++u) {
    auto first = larger.begin() + row_start[u], last = larger.begin() + row_start[u + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    for (Vertex before = u; first != last; before = *first++)
      if (*first != before) edges.push_back({u, *first});
  }
  return edges;
}

std::vector<Vertex> survivors(Vertex size, std::span<const Pair> steps) {
  std::vector<Vertex> left(size);
  std::iota(left.begin(), left.end(), 0);
  for (Pair step : steps) left[step.v] = -1;
  std::erase(left, -1);
  return left;
}

void merge_by_sides(const Trigraph& graph, std::span<const Vertex> vertices, Sequence& sequence) {
  Vertex first[2] = {-1, -1};
  for (Vertex v : vertices) {
    Vertex& u = first[graph.side(v)];
    if (u < 0)
      u = v;
    else
      sequence.push_back({u, v});
  }
}

Sequence named_by_least(Vertex size, std::span<const Pair> sequence) {
  BigVector<Vertex> least(size);
  std::iota(least.begin(), least.end(), 0);
  Sequence renamed;
  renamed.reserve(sequence.size());
  for (Pair step : sequence) {
    require_pair(size, step);
    const Vertex a = least[step.u], b = least[step.v];
    renamed.push_back({std::min(a, b), std::max(a, b)});
    least[step.u] = std::min(a, b);
  }
  return renamed;
}

Sequence restriction(Vertex size, std::span<const Pair> sequence,
                     std::span<const Vertex> vertices) {
  constexpr Vertex kOutside = -1;
  std::vector<Vertex> name(size, kOutside);
  for (Vertex i = 0; i < vertices.size(); ++i) name.at(vertices[i]) = i;
  Sequence kept;
  for (Pair step : sequence) {
    require_pair(size, step);
    if (name[step.u] == kOutside)
      name[step.u] = name[step.v];
    else if (name[step.v] != kOutside)
      kept.push_back({name[step.u], name[step.v]});
  }
  return kept;
}

}  // namespace tww
