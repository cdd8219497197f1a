// Decides whether a trigraph has twin-width at most 1 (docs/feedback-edges.md has the proof).
//
// Every move of such a sequence leaves an induced subtrigraph with at most one new red edge, so the
// state is a set of live vertices. Hashes of neighbourhoods suggest twins, and a comparison
// decides.
#pragma once

#include <array>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::feedback_edges {

class WidthOne {
 public:
  // The trigraph outlives this object.
  explicit WidthOne(const Trigraph& graph);

  void advance(Meter& meter);
  // No move is left. The width is at most 1 if one vertex is left, and at least 2 otherwise.
  bool finished() const { return idle_ >= graph_.size; }
  const Sequence& contractions() const { return contractions_; }

 private:
  using Hash = std::uint64_t;

  // The live vertices that are not pinned, by a hash of theirs, in doubly linked buckets.
  struct Table {
    explicit Table(Vertex size);
    void insert(Vertex v);
    void erase(Vertex v);
    Vertex head(Hash wanted) const { return first[wanted & (first.size() - 1)]; }

    std::vector<Hash> hash;
    std::vector<Vertex> first, next, previous;
  };

  // Of a vertex's live neighbours.
  struct Neighbours {
    Vertex count = 0, xor_sum = 0;
  };

  void toggle(Vertex v, Meter& meter);
  void contract(Vertex u, Vertex v, Meter& meter);
  bool adjacent(Vertex u, Vertex v) const;
  bool differ_by(Vertex u, Vertex w, Vertex only) const;
  Vertex twin(Vertex u, Vertex only, Vertex except) const;
  bool follow(Pair red, Meter& meter);
  bool try_run(Pair red, Vertex first, Meter& meter);
  bool start_at(Vertex u, Vertex arc, Meter& meter);

  const Trigraph& graph_;
  std::array<Table, 2> tables_;  // by open and by closed neighbourhood
  std::vector<Neighbours> neighbours_;
  std::vector<bool> live_;
  std::vector<bool>
      pinned_;  // the end of a red edge of the input, which only its own run may touch
  Sequence contractions_;
  Vertex cursor_ = 0, arc_ = 0, idle_ = 0;
  bool twins_only_ = true;
};

}  // namespace tww::feedback_edges
