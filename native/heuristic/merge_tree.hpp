// A complete sequence as a binary tree of bags, in which one merge can be changed locally.
//
// A bag lives from the merge that makes it to the one that takes it. It keeps its edges at birth,
// and the merges around it that change its red degree. The one move is a graft: a bag leaves its
// sibling and merges with any other bag, at any time. That changes only the merges between the two
// places. Those merges and the bags that hang from them, the pieces, are its crown, and its cost
// depends only on the surroundings of the pieces.
#pragma once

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
  static constexpr int kMostPieces = 32;

  // The red degree of a bag changes by `step` at that merge.
  struct Event {
    Bag merge;
    int step;
  };
  // What a bag goes through in its life.
  struct Load {
    int peak = 0;      // its largest red degree
    float strain = 0;  // the prices of its red degree at birth and after each rise
  };
  struct Change {
    Bag bag;
    Load load;
  };
  struct Graft {
    Bag piece, target;
    Time time;
  };

  // Starts with the vertices alone, of which there may be up to a million.
  // All merges must be added before anything else is asked.
  explicit MergeTree(const Contractible& graph);
  // Notes that `graph` has just merged v into u.
  void add_merge(const Contractible& graph, Vertex u, Vertex v);
  // By red degree; the last also holds for all higher ones. Loads are known from then on.
  void set_prices(std::vector<float> prices);

  Vertex vertex_count() const { return vertex_count_; }
  Bag size() const { return static_cast<Bag>(nodes_.size()); }
  Bag parent(Bag bag) const { return nodes_[bag].parent; }
  Bag child(Bag bag, int which) const { return nodes_[bag].children[which]; }
  Time birth(Bag bag) const { return nodes_[bag].birth; }
  Bag sibling(Bag bag) const { return child(parent(bag), child(parent(bag), 0) == bag); }
  int side(Bag bag) const { return sides_.empty() ? 0 : sides_[bag]; }
  Load load(Bag bag) const { return lives_[bag].load; }
  std::span<const Arc> edges_at_birth(Bag bag) const { return lives_[bag].edges; }
  std::span<const Event> events(Bag bag) const { return lives_[bag].events; }
  // The bag that holds this one just before a time, which is no later than the last merge.
  Bag holder(Bag bag, Time time);
  // Whether two bags that are alive at the same time have an edge.
  bool adjacent(Bag first, Bag second);
  // Whether this is a merge whose children can be grafted.
  bool movable(Bag bag) const { return bag >= vertex_count_ && parent(bag) != kNone; }
  int width() const;
  Sequence sequence() const;
  Effort take_effort() { return std::exchange(effort_, 0); }

  // Surveys the crown that joins `bag` and `target`, for any number of proposals and at most one
  // commit. Fails if it has too many pieces. The parent of `bag` must be movable, and
  // `target` lie neither in `bag` nor at the root.
  bool open(Bag bag, Bag target);
  Bag top() const { return top_; }
  // The largest red degree that a merge of the crown has in its life.
  int peak_of_forks() const;
  // A time for merging a piece with another bag of the crown, at which their union has at most
  // that red degree.
  std::optional<Time> random_time(Bag piece, Bag target, int most, Random& random);
  // The loads that a graft would change, or nothing as soon as a peak rises above `most`.
  std::span<const Change> propose(Graft graft, int most);
  // Carries out the last proposal.
  void commit();

 private:
  // A set of pieces, as bits.
  using Group = std::uint32_t;
  // The pieces to which a bag has an edge, and those to which it has a black one.
  struct Ties {
    Group any = 0, black = 0;

    bool is_red_to(Group group) const { return ((any & group) != 0) & ((~black & group) != 0); }
    Ties united(Ties other) const { return {any | other.any, black & other.black}; }
  };

  struct Node {
    Time birth = 0;
    Bag parent = kNone, children[2] = {kNone, kNone};
    // Both are empty outside the survey, and `group` also outside the crown.
    Group group = 0;
    Ties ties = {};
  };
  struct Life {
    int red_at_birth = 0;
    Load load;
    std::vector<Arc> edges;
    std::vector<Event> events;  // in order of time
  };
  // A bag of the crown, or one that is joined to a piece.
  struct Surveyed {
    Bag bag;
    Group group;
    Ties ties, of_children[2];
    Time birth, death;

    // What its birth does to the red degree of the union of these pieces.
    int step(Group pieces) const {
      return ties.is_red_to(pieces) - of_children[0].is_red_to(pieces) -
             of_children[1].is_red_to(pieces);
    }
  };
  // A merge of the crown.
  struct Fork {
    Bag merge;
    Group first, second;
    Time time;

    // What it does to the red degree of a bag with these ties.
    int step(Ties ties) const {
      return ties.is_red_to(first | second) - ties.is_red_to(first) - ties.is_red_to(second);
    }
  };
  struct Crown {
    std::vector<Surveyed> bags;  // in order of birth, without the top
    std::vector<Fork> forks;     // in order of time
  };
  // Follows a red degree through its events.
  struct Climber {
    std::span<const float> prices;
    int red;
    Load load{red, price()};

    float price() const { return prices[std::min<std::size_t>(red, prices.size() - 1)]; }
    void operator()(Event event) {
      red += event.step;
      load.peak = std::max(load.peak, red);
      load.strain += static_cast<float>(event.step > 0) * price();
    }
  };

  void add_bag(const Contractible& graph, Vertex v);
  std::vector<Bag> merges_in_order() const;
  Time even_time(Vertex rank, Bag merge) const;
  void spread_times();

  // In grafting.cpp.
  bool is_fork(Bag bag) const { return nodes_[bag].group & (nodes_[bag].group - 1); }
  bool find_crown(Bag bag, Bag target);
  void tie(Bag bag, Ties ties);
  void climb(Bag bag);
  Surveyed surveyed(Bag bag) const;
  void describe(Crown& crown);
  Graft regraft(Graft graft);
  bool is_remade(const Surveyed& bag) const;
  bool may_notice(const Surveyed& bag) const;
  template <class Visit>
  void visit_edges_at_birth(const Surveyed& bag, Visit visit) const;
  template <class Visit>
  void visit_remade_events(const Surveyed& bag, Visit visit) const;
  int amended_red_at_birth(const Surveyed& bag) const;
  template <class Visit>
  void visit_amended_events(const Surveyed& bag, Visit visit) const;
  void amend_edges(const Surveyed& bag);

  Vertex vertex_count_;
  int name_bits_;
  Vertex cramped_ = 0;  // times that found no room, since they were last spread
  std::vector<Node> nodes_;
  std::vector<Life> lives_;
  std::vector<std::uint8_t> sides_;  // by bag, if there are two
  std::vector<float> prices_;
  Effort effort_ = 0;

  // While the tree is being built, by vertex.
  std::vector<Bag> bag_of_;
  std::vector<int> red_;
  std::vector<Arc> arcs_;

  // The survey.
  Bag top_ = kNone;
  std::vector<Bag> merges_, pieces_, members_, tied_;
  std::vector<Surveyed> around_;  // in order of birth
  Crown before_;

  // The proposal.
  std::vector<std::pair<Time, Time>> gaps_;  // in which its time may lie
  Graft graft_;
  Bag sibling_ = kNone;  // that the piece leaves
  Time earliest_ = 0;    // of what changes
  Crown after_;
  std::vector<Change> changes_;
  std::vector<Event> rewritten_;
};

}  // namespace tww::heuristic
