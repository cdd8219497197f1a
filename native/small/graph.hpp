// A graph on at most 16 vertices: a set of vertices is one 16-bit word, and a matrix is 32 bytes.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace tww::small {

constexpr int kMostVertices = 16;

using Set = std::uint16_t;
using Matrix = std::array<Set, kMostVertices>;

constexpr Set only(int vertex) { return Set(1u << vertex); }

struct Graph {
  Matrix neighbours{};
  Set vertices = 0;
};

struct Step {
  std::uint8_t kept, merged;
};

struct Steps {
  std::array<Step, kMostVertices> items;
  int count = 0;
};

// The graph on a line of graph6 or sparse6. Nothing if it is too large, or if the line has anything
// to refuse or to warn of: the general reader has the words for that.
std::optional<Graph> decode(std::string_view line);

Graph without(Graph graph, int vertex);

// Whether it has four vertices or more, and no module but the single vertices and the whole.
bool is_prime(const Graph& graph);

}  // namespace tww::small
