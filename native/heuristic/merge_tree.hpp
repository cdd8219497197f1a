// A complete sequence as a binary tree of bags, in which one merge can be changed locally.
//
// A bag lives from the merge that makes it to the one that takes it. It keeps its edges at birth,
// and the merges around it that change its red degree. Two merges ((A, B), C) can then be regrouped
// or the first one moved in time, at a cost that depends only on the surroundings of A, B and C.
#pragma once

#include <array>
#include <optional>

#include "heuristic/contractible.hpp"

namespace tww::heuristic {

// The vertices are the bags 0..size-1. Every later bag also names the merge that makes it.
using Bag = Vertex;
// The vertices are born at 0. The low bits of a merge's time are its name, so no two are equal.
using Time = std::int64_t;

class MergeTree {
 public:
  static constexpr Bag kNone = -1;

  // The red degree of a bag changes by `step` at that merge.
  struct Event {
    Bag merge;
    int step;
  };
  struct Peak {
    Bag bag;
    int red;
  };

  // Starts with the vertices alone, of which there may be up to a million.
  // All merges must be added before anything else is asked.
  explicit MergeTree(const Contractible& graph);
  // Notes that `graph` has just merged v into u.
  void add_merge(const Contractible& graph, Vertex u, Vertex v);

  Vertex vertex_count() const { return vertex_count_; }
  Bag size() const { return static_cast<Bag>(nodes_.size()); }
  Bag parent(Bag bag) const { return nodes_[bag].parent; }
  Bag child(Bag bag, int which) const { return nodes_[bag].children[which]; }
  Time birth(Bag bag) const { return nodes_[bag].birth; }
  // The largest red degree in its life.
  int peak(Bag bag) const { return lives_[bag].peak; }
  std::span<const Arc> edges_at_birth(Bag bag) const { return lives_[bag].edges; }
  std::span<const Event> events(Bag bag) const { return lives_[bag].events; }
  // Whether the merge and the one above it can be regrouped.
  bool movable(Bag bag) const { return bag >= vertex_count_ && parent(bag) != kNone; }
  int width() const;
  Sequence sequence() const;
  Effort take_effort() { return std::exchange(effort_, 0); }

  // Surveys a movable merge, for any number of proposals and at most one commit.
  void open(Bag merge);
  // The children of the open merge, and then its sibling.
  const std::array<Bag, 3>& trio() const { return trio_; }
  // A time for merging the two of the trio other than `late`, unless there is no room.
  std::optional<Time> random_time(int late, Random& random);
  // The new peaks if those two merged at that time. The first is that of the open merge. Returns
  // nothing as soon as one of the bags has a red degree above `most`.
  std::span<const Peak> propose(int late, Time time, int most);
  // Carries out the last proposal.
  void commit();

 private:
  // How a bag is joined to each of the trio: bit i for any edge, and bit 3 + i for a black one.
  using Ties = std::uint8_t;

  struct Node {
    Time birth = 0;
    Bag parent = kNone, children[2] = {kNone, kNone};
    Ties ties = 0;  // zero outside the survey
  };
  struct Life {
    int red_at_birth = 0, peak = 0;
    std::vector<Arc> edges;
    std::vector<Event> events;  // in order of time
  };
  // A bag that is joined to one of the trio.
  struct Neighbour {
    Bag bag;
    Ties ties, of_children[2];
    Time birth, death;
  };
  // What the proposal does to a neighbour.
  struct Change {
    int at_birth, at_merge, at_parent;
    bool matters;
  };

  void add_bag(const Contractible& graph, Vertex v);
  std::vector<Bag> merges_in_order() const;
  Time even_time(Vertex rank, Bag merge) const;
  void spread_times();
  void tie(Bag bag, Ties ties);
  void climb(Bag bag);
  Change change_of(const Neighbour& neighbour) const;
  template <class Visit>
  void visit_changed_events(Bag bag, const Change& change, Visit visit) const;
  template <class Visit>
  void visit_events_of_group(int group, Time from, Time to, Visit visit) const;
  template <class Visit>
  void visit_events_of_trio(int member, Visit visit) const;
  int red_at_birth_of_trio(int member) const;
  void rewrite_edges(Bag bag, Ties ties);

  Vertex vertex_count_;
  int name_bits_;
  Vertex cramped_ = 0;  // times that found no room, since they were last spread
  std::vector<Node> nodes_;
  std::vector<Life> lives_;
  Effort effort_ = 0;

  // While the tree is being built, by vertex.
  std::vector<Bag> bag_of_;
  std::vector<int> red_;
  std::vector<Arc> arcs_;

  // The survey.
  Bag open_ = kNone, top_ = kNone;
  std::array<Bag, 3> trio_;
  std::array<Ties, 3> trio_ties_;
  std::vector<Bag> tied_;
  std::vector<Neighbour> neighbours_;  // in order of birth, the trio among them

  // The proposal.
  int late_ = 0, pair_ = 0;
  Time time_ = 0;
  std::vector<Peak> peaks_;
  std::vector<Event> rewritten_;
};

}  // namespace tww::heuristic
