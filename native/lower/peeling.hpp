// Deletes vertices until no cheap pair is left. Where a trigraph looks like a tree around each
// vertex, no small part of it is wide, but such a core of thousands of vertices can be.
#pragma once

#include <deque>

#include "core/simd.hpp"
#include "core/stop.hpp"
#include "core/type_planes.hpp"
#include "exact/bits.hpp"

namespace tww::lower {

class Peeling {
 public:
  // Keeps a reference to the trigraph. A pair is cheap if its union has at most `cost` red edges.
  // Vertices of degree `degree` or less go too, which must be at least half of `cost`.
  Peeling(const Trigraph& graph, int cost, int degree);

  void advance(Meter& meter);
  bool finished() const { return low_.empty() && urgent_.empty() && deferred_.empty(); }
  // Sorted. Once finished, no two of them that may merge are cheap.
  std::vector<Vertex> vertices() const;

 private:
  struct Partner {
    int cost;
    Vertex vertex;
  };
  struct State {
    int degree;
    int margin = 0;  // a guess at how far its cheapest pair is above the cost
    bool is_alive = true, is_urgent = false, is_deferred = false;
  };

  const Trigraph& graph() const { return names_.empty() ? whole_ : compacted_; }
  void remove(Vertex v, Meter& meter);
  void inspect(Vertex u, Meter& meter);
  void compact(Meter& meter);
  int cost_at_most(Vertex u, Vertex v);
  Partner partner_by_walks(Vertex u, Meter& meter);
  Partner partner_by_rows(Vertex u, Meter& meter) const;

  const Trigraph& whole_;
  int cost_, degree_;
  Trigraph compacted_;
  std::vector<Vertex> names_;  // of its vertices
  std::vector<State> states_;
  Vertex alive_;
  std::int64_t lost_edges_ = 0;  // since the last compaction
  bool is_begun_ = false;
  // A vertex is inspected again after it has lost a neighbour: first those that may now be cheap.
  std::vector<Vertex> low_;
  std::deque<Vertex> urgent_, deferred_;
  std::vector<int> overlap_;
  std::vector<Vertex> near_;
  int words_ = 0;  // of a row, if the trigraph is dense enough for bit rows
  std::vector<exact::Word> black_, red_;
  TypePlanes types_;
  VectorPath path_ = vector_path();
};

// The largest k for which some subtrigraph has least degree k.
int degeneracy(const Trigraph& graph);

}  // namespace tww::lower
