// One greedy pass under a cap on the red degrees.
//
// It sweeps over the vertices in rounds. Each vertex remembers its best merge, and a round makes
// those that are among the cheapest. Unlike one heap of all vertices, this walks through memory in
// order. Whenever enough vertices have gone, the trigraph is copied into a smaller one.
//
// With a team, the searches for partners wait until they make a batch, which all members work on.
// The merges stay with the leader, who prices each again, since others have been made meanwhile.
#pragma once

#include <queue>

#include "heuristic/contractible.hpp"
#include "heuristic/team.hpp"

namespace tww::heuristic {

class Greedy {
 public:
  enum class State { kRunning, kStuck, kDone };

  // Vertex v of `graph` is called names[v] in the steps.
  Greedy(std::unique_ptr<Contractible> graph, std::vector<Vertex> names, const Style& style,
         int cap, std::uint64_t seed, Team& team);

  // Confines the pass to merges of these vertices and of those that a merge comes to touch.
  void start_from(std::span<const Vertex> vertices);
  // From now on only vertices of one group merge, and the pass is done once each is a single bag.
  // The groups are given by name, and must ascend with the vertices. With none, all may merge.
  void keep_within(std::span<const Vertex> groups);
  // The merges that the groups still ask for.
  Vertex merges_left() const { return graph_->live() - goal_; }
  // Works until the meter is exhausted, no merge fits under the cap, or the sequence is complete.
  State advance(Meter& meter);
  // Lets a pass that is stuck go on, with a cap of at most `most`.
  void raise_cap(int most = INT32_MAX);

  int cap() const { return pricing_.cap(); }
  int width() const { return std::max(earlier_width_, graph_->width()); }
  const Contractible& graph() const { return *graph_; }
  const std::vector<Vertex>& names() const { return names_; }
  Sequence& steps() { return steps_; }

 private:
  // The key of a vertex whose best merge is not known. It is tried in any round.
  static constexpr float kUnknown = -INFINITY;
  static constexpr float kAnyLegal = 1e30f;

  struct Plan {
    float key = kUnknown;
    Vertex partner = -1;
  };

  struct Group {
    Range range{0, 0};
    Vertex live = 0;
  };

  void find_groups();
  bool is_finished(Vertex v) const { return !groups_.empty() && group_of(v).live == 1; }
  const Group& group_of(Vertex v) const { return groups_[group_by_name_[names_[v]]]; }
  bool start_round(Meter& meter);
  bool wake_around_touched();
  bool start_afresh(Meter& meter);
  bool sample(Meter& meter);
  void compact();
  void visit(Vertex u);
  void answer_questions();
  Move look(Vertex u, Scout& scout) const;
  Move settle(Vertex u, Move move);
  Move search(Vertex u) { return settle(u, look(u, *scouts_[0])); }
  void hire_scouts();
  void spend(Meter& meter) { meter.spend(graph_->take_effort() + scouts_[0]->take_effort()); }
  bool is_due(const Move& move) const { return move.legal() && key_of(move) <= threshold_; }
  float key_of(const Move& move) const;
  void merge(Vertex u, Vertex v);
  void wake(Vertex v);

  std::unique_ptr<Contractible> graph_;
  std::vector<Vertex> names_;
  Pricing pricing_;
  Random random_;
  Team& team_;
  std::vector<std::unique_ptr<Scout>> scouts_;  // by member
  Sequence steps_;
  int earlier_width_ = 0;

  std::span<const Vertex> group_by_name_;
  std::vector<Group> groups_;
  Vertex goal_, finished_ = 0;  // numbers of vertices: at the end, and alone in their groups

  BigVector<Plan> plans_;
  Vertex cursor_, live_when_fresh_ = 0, failures_ = 0;
  Vertex waiting_[2] = {-1, -1};  // on each side
  float threshold_ = kUnknown;
  float merging_degree_ = 0;  // a moving average
  bool behind_, confined_ = false;
  std::vector<Vertex> touched_;  // by a confined pass, since it last looked around
  int needed_ = 0;               // a cap under which a pass that is stuck could go on
  std::priority_queue<std::pair<float, Vertex>> woken_;  // by negated key

  std::vector<Vertex> questions_;  // whose searches wait for the batch to fill
  std::vector<Move> answers_;
  std::size_t batch_length_ = 1;
  double search_effort_ = 1;  // a recent mean

  std::vector<float> keys_;
  std::vector<int> widths_;
  std::vector<Arc> arcs_;
};

}  // namespace tww::heuristic
