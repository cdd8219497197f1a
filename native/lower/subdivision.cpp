#include "lower/subdivision.hpp"

#include <algorithm>
#include <cmath>

namespace tww::lower {
namespace {

// A vertex of higher degree bars many others, so only half of the effort goes to attempts that
// may take it. Those are needed where all branch vertices are hubs.
constexpr int kMostDegree = 200, kMostHubDegree = 20'000;
// Among hubs, most ears are chords that bring no new branch vertex, so the start must hold many.
constexpr int kLongestStart = 24, kLongestHubStart = 200;
// The cube needs five ears, and each that is badly placed needs some more.
constexpr int kEarsPerCheck = 5, kMostEars = 60;
constexpr int kMostFailures = 4;
// Attempts vary in how far they look, and in how many places an ear may start from: with few, the
// ears are long and leave room for later ones.
constexpr double kLeastReach = 256, kMostReach = 100'000, kLeastShareOfRoots = 0.1;

double between(double least, double most, double unit) {
  return least * std::pow(most / least, unit);
}

}  // namespace

SubdivisionSearch::SubdivisionSearch(const Trigraph& graph, std::uint64_t seed)
    : graph_(graph), random_(seed), marks_(graph.size) {
  for (Vertex v = 0; v < graph.size; ++v) has_hubs_ |= graph.degree(v) > kMostDegree;
  begin_attempt();
}

template <class Visit>
void SubdivisionSearch::for_neighbours(Vertex v, Visit visit) {
  for (Vertex w : graph_.black[v]) visit(w);
  for (Vertex w : graph_.red[v]) visit(w);
  effort_ += 15 + 5 * graph_.degree(v);
}

bool SubdivisionSearch::is_usable(Vertex v) const {
  return marks_[v].index == kOutside && graph_.degree(v) > 1 && graph_.degree(v) <= most_degree_;
}

void SubdivisionSearch::take(Vertex v) {
  const int index = marks_[v].index = skeleton_.add_vertex();
  members_.push_back(v);
  for_neighbours(v, [&](Vertex w) {
    ++marks_[w].touches;
    if (marks_[w].index != kOutside) skeleton_.add_edge(index, marks_[w].index);
  });
}

void SubdivisionSearch::begin_attempt() {
  for (Vertex v : members_) {
    marks_[v].index = kOutside;
    for_neighbours(v, [&](Vertex w) { marks_[w].touches = 0; });
  }
  members_.clear();
  skeleton_ = {};
  ears_ = failures_ = 0;
  most_degree_ = has_hubs_ && owed_to_hubs_ > 0 ? kMostHubDegree : kMostDegree;
  reach_ = between(kLeastReach, kMostReach, random_.unit());
  share_of_roots_ = between(kLeastShareOfRoots, 1, random_.unit());
  Vertex next = random_.below(graph_.size);
  const int longest = most_degree_ == kMostDegree ? kLongestStart : kLongestHubStart;
  for (int left = 1 + random_.below(longest); left > 0 && next >= 0; --left) {
    if (!is_usable(next)) return;
    take(std::exchange(next, -1));
    int choices = 0;
    for_neighbours(members_.back(), [&](Vertex w) {
      if (is_usable(w) && marks_[w].touches == 1 && random_.below(++choices) == 0) next = w;
    });
  }
}

// The paths back from both ends of an edge, or from one vertex, if together they are induced.
std::vector<Vertex> SubdivisionSearch::ear_through(Vertex u, Vertex v) {
  std::vector<Vertex> ear;
  for (Vertex at : {u, v})
    for (; at >= 0; at = marks_[at].back) ear.push_back(at);
  for (Vertex w : ear) for_neighbours(w, [&](Vertex x) { ++marks_[x].touches; });
  const bool induced = std::ranges::all_of(ear, [&](Vertex w) { return marks_[w].touches == 2; });
  for (Vertex w : ear) for_neighbours(w, [&](Vertex x) { --marks_[x].touches; });
  return induced ? ear : std::vector<Vertex>();
}

// Searches breadth-first from many places at once, until two of them meet.
std::vector<Vertex> SubdivisionSearch::find_ear(double share_of_roots) {
  const std::vector<int> paths = skeleton_.path_numbers();
  // An ear on a single path adds only a parallel one, but the first two have no choice.
  auto may_join = [&](int a, int b) {
    return a != b && !skeleton_.adjacent(a, b) && (ears_ < 2 || paths[a] != paths[b]);
  };
  std::vector<Vertex> ear;
  queue_.clear();
  effort_ += 100 + 10 * skeleton_.size();
  for (int root = 0; root < skeleton_.size() && ear.empty(); ++root) {
    if (!skeleton_.has_room(root) || random_.unit() >= share_of_roots) continue;
    for_neighbours(members_[root], [&](Vertex w) {
      Mark& mark = marks_[w];
      if (!is_usable(w) || mark.touches > 2) return;
      if (mark.root == kOutside) {
        mark.root = root, mark.back = -1;
        queue_.push_back(w);
      } else if (may_join(root, mark.root)) {
        ear = {w};
      }
    });
  }
  for (std::size_t next = 0; next < std::min(queue_.size(), reach_) && ear.empty(); ++next) {
    const Vertex u = queue_[next];
    if (marks_[u].touches > 1) continue;
    for_neighbours(u, [&](Vertex w) {
      Mark& mark = marks_[w];
      if (mark.root == kOutside) {
        if (mark.touches > 0 || !is_usable(w)) return;
        mark.root = marks_[u].root, mark.back = u;
        queue_.push_back(w);
      } else if (ear.empty() && mark.touches < 2 && may_join(marks_[u].root, mark.root)) {
        ear = ear_through(u, w);
      }
    });
  }
  for (Vertex v : queue_) marks_[v].root = kOutside;
  effort_ += 10 * queue_.size();
  return ear;
}

void SubdivisionSearch::conclude(Meter& meter) {
  Skeleton core = skeleton_;
  if (!core.reduce(meter)) return;
  core.minimise(meter);
  for (int index = 0; index < core.size(); ++index)
    if (core.degree(index) > 0) found_.push_back(members_[index]);
  std::ranges::sort(found_);
}

Effort SubdivisionSearch::advance(Stop& stop, Effort allowance) {
  Meter meter(stop, allowance);
  while (found_.empty() && !meter.exhausted()) {
    const bool last_try = failures_ + 1 == kMostFailures;
    const std::vector<Vertex> ear = find_ear(last_try ? 1 : share_of_roots_);
    for (Vertex v : ear) take(v);
    ears_ += !ear.empty();
    failures_ = ear.empty() ? failures_ + 1 : 0;
    const bool is_over = failures_ == kMostFailures || ears_ == kMostEars;
    if (ears_ >= kEarsPerCheck && (is_over || (!ear.empty() && ears_ % kEarsPerCheck == 0)))
      conclude(meter);
    owed_to_hubs_ += most_degree_ == kMostDegree ? effort_ : -effort_;
    if (is_over) begin_attempt();
    meter.spend(std::exchange(effort_, 0));
  }
  return meter.spent();
}

}  // namespace tww::lower
