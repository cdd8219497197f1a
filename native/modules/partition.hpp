// An ordered partition of the vertices, refined until its parts are modules.
//
// One vertex of a module is its centre, with its non-neighbours to the left and its neighbours to
// the right. Refinement ends in the maximal modules that avoid the centre, in an order in which
// every strong module that holds the centre is a range (McConnell and Spinrad, "Ordered vertex
// partitioning", 2000).
//
// When a part splits, only the edges between its two halves are news, and they are found from the
// smaller half. A vertex lies in a smaller half at most log n times, over all calls together.
#pragma once

#include <deque>

#include "core/huge_pages.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::modules {

// The least number of vertices in a prime graph.
constexpr Vertex kLeastPrime = 4;

// The positions begin..end-1 of the order.
struct Range {
  Vertex begin, end;

  Vertex size() const { return end - begin; }
  bool holds(Vertex position) const { return begin <= position && position < end; }
};

class Partition {
 public:
  Partition(const Adjacency& graph, Vertex size);

  // Refines a part that is a module, around its first vertex. False if it gave up.
  bool refine(Range module, Meter& meter);
  // Only after the stop, and only on a module of kLeastPrime vertices or more.
  bool gives_up(Range module, const Meter& meter) const {
    return meter.stopped() && meter.spent() >= grace_ && module.size() >= kLeastPrime;
  }

  const std::vector<Vertex>& order() const { return order_; }
  Vertex position(Vertex v) const { return places_[v].position; }
  Range part_at(Vertex position) const {
    if (is_alone_[position]) return {position, position + 1};
    return parts_[places_[order_[position]].part].range;
  }

 private:
  struct Place {
    Vertex position, part;
  };
  struct Part {
    Range range;
    Vertex moved = 0;  // neighbours of the current pivot, gathered at one end
  };
  struct Halves {
    Range smaller, larger;
  };
  struct Link {
    Vertex vertex, next;
  };
  static constexpr Vertex kNone = -1;

  void prefetch_pending() const;
  void place_centre(Range module);
  Effort separate(Halves halves);
  void gather(Vertex v, bool pivot_is_left);
  void cut_gathered(bool pivot_is_left);
  bool gathers_left(Range part, bool pivot_is_left) const;
  void cut(Vertex part, Vertex count, bool at_left);
  void move(Vertex v, Vertex position);

  const Adjacency& graph_;
  Effort grace_;
  std::vector<Vertex> order_;
  BigVector<Place> places_;
  BigVector<Part> parts_;
  std::vector<bool> is_alone_;  // by position; most parts soon are, and bits stay in the cache
  std::deque<Halves> pending_;
  Vertex centre_position_ = 0;

  // Scratch space: the parts that a pivot touched, and the edges of a smaller half by far end.
  std::vector<Vertex> touched_, far_ends_, first_link_;
  std::vector<Link> links_;
};

}  // namespace tww::modules
