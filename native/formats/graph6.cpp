#include "formats/graph6.hpp"

#include <bit>

namespace tww::formats {
namespace {

constexpr int bits_per_byte = 6, bias = 63;

bool bit_at(std::string_view body, std::size_t position) {
  const unsigned bits = static_cast<unsigned char>(body[position / bits_per_byte]) - bias;
  return bits >> (bits_per_byte - 1 - position % bits_per_byte) & 1;
}

// Calls take(position) for each bit that is set.
template <class Take>
void each_set_bit(std::string_view body, Take take) {
  for (std::size_t byte = 0; byte < body.size(); ++byte) {
    if (body[byte] == bias) continue;
    for (std::size_t at = byte * bits_per_byte; at < (byte + 1) * bits_per_byte; ++at)
      if (bit_at(body, at)) take(static_cast<std::int64_t>(at));
  }
}

}  // namespace

std::vector<Pair> graph6_edges(std::string_view body, Vertex size) {
  std::vector<Pair> edges;
  std::int64_t column = 1, column_start = 0;
  each_set_bit(body, [&](std::int64_t position) {
    while (position >= column_start + column) column_start += column++;
    if (column < size) edges.push_back({Vertex(position - column_start), Vertex(column)});
  });
  return edges;
}

std::vector<Pair> digraph6_arcs(std::string_view body, Vertex size) {
  std::vector<Pair> arcs;
  each_set_bit(body, [&](std::int64_t position) {
    if (size > 0 && position / size < size)
      arcs.push_back({Vertex(position / size), Vertex(position % size)});
  });
  return arcs;
}

std::vector<Pair> sparse6_edges(std::string_view body, Vertex size) {
  std::vector<Pair> edges;
  if (size <= 0) return edges;
  const int width = std::bit_width(static_cast<unsigned>(size - 1));
  std::int64_t current = 0;
  for (std::size_t at = 0; at + 1 + width <= bits_per_byte * body.size();) {
    current += bit_at(body, at++);
    std::int64_t other = 0;
    for (int i = 0; i < width; ++i) other = 2 * other + bit_at(body, at++);
    if (current >= size) break;  // only padding is left
    if (other > current)
      current = other;
    else
      edges.push_back({Vertex(other), Vertex(current)});
  }
  return edges;
}

}  // namespace tww::formats
