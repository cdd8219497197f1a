// Decides whether a graph has twin-width at most 1 (docs/feedback-edges.md has the proof).
//
// Every move of such a sequence leaves an induced subgraph with at most one red edge, so the state
// is a set of live vertices. Twins are found by hashing neighbourhoods. A collision can only delete
// a vertex that it should not, which may spoil the sequence but never a refutation.
#pragma once

#include <array>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::feedback_edges {

class WidthOne {
 public:
  // The graph has no red edge, and outlives this object.
  explicit WidthOne(const Trigraph& graph);

  void advance(Meter& meter);
  // No move is left. The width is at most 1 if one vertex is left, and at least 2 otherwise.
  bool finished() const { return idle_ >= graph_.size; }
  const Sequence& contractions() const { return contractions_; }

 private:
  using Hash = std::uint64_t;

  // The live vertices by a hash of theirs, in doubly linked buckets.
  struct Table {
    explicit Table(Vertex size);
    void insert(Vertex v);
    void erase(Vertex v);
    Vertex find(Hash wanted, Pair except) const;

    std::vector<Hash> hash;
    std::vector<Vertex> first, next, previous;
  };

  void toggle(Vertex v, Meter& meter);
  void contract(Vertex u, Vertex v, Meter& meter);
  Vertex twin(Vertex u, Hash difference, Vertex except) const;
  bool follow(Pair red, Meter& meter);
  bool start_at(Vertex u, Vertex v, Meter& meter);

  const Trigraph& graph_;
  std::array<Table, 2> tables_;     // by open and by closed neighbourhood
  std::vector<Vertex> neighbours_;  // the xor of each vertex's live neighbours
  std::vector<bool> live_;
  Sequence contractions_;
  Vertex cursor_ = 0, arc_ = 0, idle_ = 0;
  bool twins_only_ = true;
};

}  // namespace tww::feedback_edges
