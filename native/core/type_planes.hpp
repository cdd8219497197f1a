// The types of black edges for bit rows: one matrix for each bit of a type's number.
#pragma once

#include <bit>

#include "core/trigraph.hpp"

namespace tww {

class TypePlanes {
 public:
  using Word = std::uint64_t;

  TypePlanes() = default;
  explicit TypePlanes(const Trigraph& graph) {
    clear(graph.size, graph.black.type_bits);
    for (Vertex v = 0; v < graph.size && count_; ++v)
      for (auto i = graph.black.offsets[v]; i < graph.black.offsets[v + 1]; ++i)
        set(v, graph.black.targets[i], graph.black.types[i]);
  }

  void clear(Vertex size, int count) {
    count_ = count, words_ = (size + 63) / 64;
    bits_.assign(std::size_t{1} * size * words_ * count, 0);
  }
  int count() const { return count_; }

  void set(Vertex v, Vertex w, Type type) {
    for (int i = 0; i < count_; ++i) bits_[at(v, w / 64) + i] |= Word(type >> i & 1) << w % 64;
  }
  Type get(Vertex v, Vertex w) const {
    Type type = 0;
    for (int i = 0; i < count_; ++i) type |= (bits_[at(v, w / 64) + i] >> w % 64 & 1) << i;
    return type;
  }
  // That word of the vertices to which u and v have different types. No edge reads as type 0.
  Word differ(Vertex u, Vertex v, int word) const {
    Word bits = 0;
    for (int i = 0; i < count_; ++i) bits |= bits_[at(u, word) + i] ^ bits_[at(v, word) + i];
    return bits;
  }
  // That word of the vertices to which v has another type than to x.
  Word unlike(Vertex v, Vertex x, int word) const {
    Word bits = 0;
    for (int i = 0; i < count_; ++i)
      bits |= bits_[at(v, word) + i] ^ -(bits_[at(v, x / 64) + i] >> x % 64 & 1);
    return bits;
  }

 private:
  std::size_t at(Vertex v, int word) const { return (std::size_t{1} * v * words_ + word) * count_; }

  int count_ = 0, words_ = 0;
  std::vector<Word> bits_;
};

}  // namespace tww
