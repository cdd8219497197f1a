// Looks for an induced subdivision of a cubic graph that has no triangle and no K(2,3), with an
// inner vertex on every edge. It has twin-width at least 4; docs/lower-bounds.md has the proof.
//
// An attempt starts from a random path and adds ears: induced paths between two different paths of
// what it has. Colours are ignored.
#pragma once

#include "core/random.hpp"
#include "core/trigraph.hpp"
#include "lower/skeleton.hpp"

namespace tww::lower {

class SubdivisionSearch {
 public:
  // Keeps a reference to the trigraph, which must have a vertex.
  SubdivisionSearch(const Trigraph& graph, std::uint64_t seed);

  // Returns the effort spent.
  Effort advance(Stop& stop, Effort allowance);
  // The vertices of the subdivision; none until it is found.
  const std::vector<Vertex>& found() const { return found_; }

 private:
  static constexpr int kOutside = -1;

  struct Mark {
    int index = kOutside;  // in the skeleton
    int touches = 0;       // neighbours in the skeleton
    // Of the search for an ear: the skeleton's vertex that it leads back to, and the next step.
    int root = kOutside;
    Vertex back = -1;
  };

  template <class Visit>
  void for_neighbours(Vertex v, Visit visit);
  bool is_usable(Vertex v) const;
  void begin_attempt();
  void take(Vertex v);
  std::vector<Vertex> find_ear(double share_of_roots);
  std::vector<Vertex> ear_through(Vertex u, Vertex v);
  void conclude(Meter& meter);

  const Trigraph& graph_;
  Random random_;
  std::vector<Mark> marks_;
  Skeleton skeleton_;
  std::vector<Vertex> members_, queue_, found_;
  int ears_ = 0, failures_ = 0, most_degree_ = 0;
  bool has_hubs_ = false;
  std::size_t reach_ = 0;  // vertices that the search for one ear may visit
  double share_of_roots_ = 1;
  Effort effort_ = 0, owed_to_hubs_ = 0;
};

}  // namespace tww::lower
