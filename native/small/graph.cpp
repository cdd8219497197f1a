#include "small/graph.hpp"

#include <algorithm>
#include <bit>

#include "formats/graph6.hpp"

namespace tww::small {
namespace {

constexpr int kBias = 63, kBitsPerByte = 6, kLeastPrime = 4;

void join(Graph& graph, int u, int v, bool adjacent) {
  graph.neighbours[u] |= adjacent << v;
  graph.neighbours[v] |= adjacent << u;
}

bool read_graph6(std::string_view body, int size, Graph& graph) {
  if (body.size() != (size * (size - 1) / 2 + kBitsPerByte - 1) / kBitsPerByte) return false;
  unsigned bits = 0;
  int unread = 0;
  const char* next = body.data();
  for (int v = 1; v < size; ++v) {
    for (; unread < v; unread += kBitsPerByte) bits = bits << kBitsPerByte | (*next++ - kBias);
    for (int u = 0; u < v; ++u) join(graph, u, v, bits >> --unread & 1);
  }
  return true;
}

bool read_sparse6(std::string_view body, int size, Graph& graph) {
  for (const auto [u, v] : formats::sparse6_edges(body, size)) {
    if (u == v || graph.neighbours[u] & only(v)) return false;
    join(graph, u, v, true);
  }
  return true;
}

// The least module that holds u and v: it takes in whoever tells one of its vertices from u.
Set module_around(const Graph& graph, int u, int v) {
  Set module = only(u) | only(v);
  for (Set compared = only(u); compared != module && module != graph.vertices;) {
    const int next = std::countr_zero(Set(module & ~compared));
    compared |= only(next);
    module |= graph.neighbours[u] ^ graph.neighbours[next];
  }
  return module;
}

}  // namespace

std::optional<Graph> decode(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<"})
    if (line.starts_with(header)) {
      line.remove_prefix(header.size());
      break;
    }
  const bool is_sparse = line.starts_with(':');
  line.remove_prefix(is_sparse);
  if (line.empty() || line[0] > kBias + kMostVertices) return {};
  if (!std::all_of(line.begin(), line.end(), [](char byte) { return byte >= '?' && byte <= '~'; }))
    return {};
  const int size = line[0] - kBias;
  Graph graph{.vertices = Set((1u << size) - 1)};
  if (!(is_sparse ? read_sparse6 : read_graph6)(line.substr(1), size, graph)) return {};
  return graph;
}

Graph without(Graph graph, int vertex) {
  graph.vertices &= ~only(vertex);
  graph.neighbours[vertex] = 0;
  for (Set& row : graph.neighbours) row &= graph.vertices;
  return graph;
}

bool is_prime(const Graph& graph) {
  for (Set us = graph.vertices; us; us &= us - 1)
    for (Set vs = us & (us - 1); vs; vs &= vs - 1)
      if (module_around(graph, std::countr_zero(us), std::countr_zero(vs)) != graph.vertices)
        return false;
  return std::popcount(graph.vertices) >= kLeastPrime;
}

}  // namespace tww::small
