#include "heuristic/merge_tree.hpp"

#include <bit>
#include <functional>
#include <numeric>

namespace tww::heuristic {
namespace {

// A group is a set of members of the trio, as three bits.
constexpr int kOldPair = 0b011, kAll = 0b111;

// Whether a bag with these ties is red to the union of the group.
constexpr int is_red(int ties, int group) {
  return ((ties & group) != 0) & ((ties >> 3 & group) != group);
}

// What the merge of a pair does to the red degree of a bag with these ties.
constexpr int step_of(int ties, int pair) {
  const int first = pair & -pair;
  return is_red(ties, pair) - is_red(ties, first) - is_red(ties, pair ^ first);
}

constexpr auto kSteps = [] {
  std::array<std::array<std::int8_t, 64>, 8> steps{};
  for (int pair : {0b011, 0b101, 0b110})
    for (int ties = 0; ties < 64; ++ties) steps[pair][ties] = step_of(ties, pair);
  return steps;
}();

constexpr auto kRed = [] {
  std::array<std::array<std::int8_t, 64>, 8> red{};
  for (int group = 1; group < 8; ++group)
    for (int ties = 0; ties < 64; ++ties) red[group][ties] = is_red(ties, group);
  return red;
}();

// Follows a red degree through its events.
struct Climber {
  int red, peak = red;
  void operator()(MergeTree::Event event) { peak = std::max(peak, red += event.step); }
};

}  // namespace

MergeTree::MergeTree(const Contractible& graph)
    : vertex_count_(graph.size()),
      name_bits_(std::bit_width(2u * graph.size())),
      bag_of_(graph.size()),
      red_(graph.size()) {
  nodes_.reserve(2 * vertex_count_), lives_.reserve(2 * vertex_count_);
  std::iota(bag_of_.begin(), bag_of_.end(), 0);
  for (Vertex v = 0; v < vertex_count_; ++v) add_bag(graph, v);
}

void MergeTree::add_bag(const Contractible& graph, Vertex v) {
  bag_of_[v] = size();
  nodes_.emplace_back();
  Life& life = lives_.emplace_back();
  life.peak = life.red_at_birth = red_[v] = graph.degrees(v).red;
  graph.neighbours(v, arcs_);
  life.edges.reserve(arcs_.size());
  for (Arc arc : arcs_) life.edges.emplace_back(bag_of_[arc.to()], arc.red());
  effort_ += 100 + 10 * arcs_.size();
}

void MergeTree::add_merge(const Contractible& graph, Vertex u, Vertex v) {
  const Bag merge = size(), first = bag_of_[u], second = bag_of_[v];
  add_bag(graph, u);
  nodes_[merge] = {even_time(merge - vertex_count_, merge), kNone, {first, second}};
  nodes_[first].parent = nodes_[second].parent = merge;
  for (Arc arc : arcs_) {
    const int red = graph.degrees(arc.to()).red, step = red - std::exchange(red_[arc.to()], red);
    if (step == 0) continue;
    Life& life = lives_[bag_of_[arc.to()]];
    life.events.push_back({merge, step});
    life.peak = std::max(life.peak, red);
  }
}

std::vector<Bag> MergeTree::merges_in_order() const {
  std::vector<Bag> merges(size() - vertex_count_);
  std::iota(merges.begin(), merges.end(), vertex_count_);
  std::ranges::sort(merges, {}, [&](Bag merge) { return birth(merge); });
  return merges;
}

int MergeTree::width() const { return std::ranges::max_element(lives_, {}, &Life::peak)->peak; }

Sequence MergeTree::sequence() const {
  std::vector<Vertex> name(size());
  std::iota(name.begin(), name.end(), 0);
  Sequence steps;
  for (Bag merge : merges_in_order()) {
    steps.push_back({name[child(merge, 0)], name[child(merge, 1)]});
    name[merge] = steps.back().u;
  }
  return steps;
}

Time MergeTree::even_time(Vertex rank, Bag merge) const {
  return Time{rank + 1} << (63 - name_bits_) | merge;
}

void MergeTree::spread_times() {
  Vertex rank = cramped_ = 0;
  for (Bag merge : merges_in_order()) nodes_[merge].birth = even_time(rank++, merge);
  effort_ += 100 * Effort{vertex_count_};
}

void MergeTree::tie(Bag bag, Ties ties) {
  if (nodes_[bag].ties == 0) tied_.push_back(bag);
  nodes_[bag].ties |= ties;
}

// A union has an edge where either part has one, and a black one where both have. Bits are only
// ever set, so the order of the climbs does not matter.
void MergeTree::climb(Bag bag) {
  const Time end = birth(top_);
  for (Bag above; (above = parent(bag)) != open_ && birth(above) < end; bag = above) {
    const Ties first = nodes_[child(above, 0)].ties, second = nodes_[child(above, 1)].ties;
    const Ties ties = ((first | second) & kAll) | (first & second);
    if ((ties & ~nodes_[above].ties) == 0) return;
    tie(above, ties);
  }
}

void MergeTree::open(Bag merge) {
  if (cramped_ > vertex_count_ / 16) spread_times();
  open_ = merge, top_ = parent(merge);
  trio_ = {child(merge, 0), child(merge, 1), child(top_, child(top_, 0) == merge)};
  tied_.clear();
  for (int member = 0; member < 3; ++member) {
    for (Arc arc : lives_[trio_[member]].edges)
      if (arc.to() != merge) tie(arc.to(), (arc.red() ? 1 : 0b1001) << member);
    effort_ += 4 * lives_[trio_[member]].edges.size();
  }
  for (std::size_t i = 0, at_birth = tied_.size(); i < at_birth; ++i) climb(tied_[i]);
  // A sibling that was born after the open merge has never met its children.
  for (int member = 0; member < 2; ++member)
    if (const Ties ties = nodes_[trio_[2]].ties >> member & 0b1001) tie(trio_[member], ties << 2);

  neighbours_.clear();
  for (Bag bag : tied_) {
    const Node& node = nodes_[bag];
    Neighbour neighbour{bag, node.ties, {}, node.birth, birth(node.parent)};
    if (bag >= vertex_count_)
      for (int i : {0, 1}) neighbour.of_children[i] = nodes_[node.children[i]].ties;
    neighbours_.push_back(neighbour);
  }
  std::ranges::sort(neighbours_, {}, &Neighbour::birth);
  for (int member = 0; member < 3; ++member) trio_ties_[member] = nodes_[trio_[member]].ties;
  for (Bag bag : tied_) nodes_[bag].ties = 0;
  effort_ += 60 + 30 * tied_.size();
}

// Only the order among the merges nearby matters, so each gap between them is as likely.
std::optional<Time> MergeTree::random_time(int late, Random& random) {
  Time from = std::max(birth(trio_[(late + 1) % 3]), birth(trio_[(late + 2) % 3]));
  Time to = birth(top_);
  const auto first = std::ranges::upper_bound(neighbours_, from, {}, &Neighbour::birth);
  const auto gap = first + random.below(neighbours_.end() - first + 1);
  if (gap != first) from = gap[-1].birth;
  if (gap != neighbours_.end()) to = gap->birth;
  const Time drawn = from + static_cast<Time>(random.unit() * (to - from));
  const Time time = drawn >> name_bits_ << name_bits_ | open_;
  if (from < time && time < to) return time;
  ++cramped_;
  return std::nullopt;
}

MergeTree::Change MergeTree::change_of(const Neighbour& neighbour) const {
  const int before = kSteps[kOldPair][neighbour.ties], after = kSteps[pair_][neighbour.ties];
  const Time old_time = birth(open_);
  Change change{};
  change.matters = (before && old_time < neighbour.death) || (after && time_ < neighbour.death);
  change.at_birth = after * (time_ < neighbour.birth) - before * (old_time < neighbour.birth);
  if (neighbour.birth < time_ && time_ < neighbour.death) change.at_merge = after;
  if (birth(top_) < neighbour.death)
    change.at_parent = kRed[kAll][neighbour.ties] - kRed[pair_][neighbour.ties] -
                       kRed[kAll ^ pair_][neighbour.ties];
  return change;
}

template <class Visit>
void MergeTree::visit_changed_events(Bag bag, const Change& change, Visit visit) const {
  const std::vector<Event>& events = lives_[bag].events;
  auto next = events.begin();
  auto visit_until = [&](Time time) {
    for (; next != events.end() && birth(next->merge) < time; ++next)
      if (next->merge != open_ && next->merge != top_) visit(*next);
  };
  if (change.at_merge) visit_until(time_), visit(Event{open_, change.at_merge});
  if (change.at_parent) visit_until(birth(top_)), visit(Event{top_, change.at_parent});
  visit_until(INT64_MAX);
}

// The events that the union of a group would see strictly between two times.
template <class Visit>
void MergeTree::visit_events_of_group(int group, Time from, Time to, Visit visit) const {
  const auto& red = kRed[group];
  for (const Neighbour& neighbour : neighbours_) {
    if (neighbour.birth <= from) continue;
    if (neighbour.birth >= to) break;
    const int step =
        red[neighbour.ties] - red[neighbour.of_children[0]] - red[neighbour.of_children[1]];
    if (step) visit(Event{neighbour.bag, step});
  }
}

template <class Visit>
void MergeTree::visit_events_of_trio(int member, Visit visit) const {
  const Time born = birth(trio_[member]);
  visit_events_of_group(1 << member, born, time_, visit);
  if (member != late_) return;
  const int step = kSteps[pair_][trio_ties_[member]];
  if (step && born < time_) visit(Event{open_, step});
  visit_events_of_group(1 << member, std::max(born, time_), birth(top_), visit);
}

int MergeTree::red_at_birth_of_trio(int member) const {
  const Bag bag = trio_[member];
  const Ties ties = trio_ties_[member];
  return lives_[bag].red_at_birth + (time_ < birth(bag)) * kSteps[pair_][ties] -
         (birth(open_) < birth(bag)) * kSteps[kOldPair][ties];
}

std::span<const MergeTree::Peak> MergeTree::propose(int late, Time time, int most) {
  late_ = late, pair_ = kAll ^ 1 << late, time_ = time;
  const Bag first = trio_[(late + 1) % 3], second = trio_[(late + 2) % 3];
  effort_ += 40 + 4 * neighbours_.size();
  Climber merged{0};
  for (const Neighbour& neighbour : neighbours_) {
    if (neighbour.birth > time) break;
    const bool alive = neighbour.death > time || neighbour.bag == trio_[late];
    merged.red +=
        kRed[pair_][neighbour.ties] & alive & (neighbour.bag != first) & (neighbour.bag != second);
  }
  merged.peak = merged.red;
  if (merged.peak > most) return {};
  visit_events_of_group(pair_, time, birth(top_), std::ref(merged));
  if (merged.peak > most) return {};
  peaks_.assign(1, {open_, merged.peak});

  effort_ += 60 + 14 * neighbours_.size();
  for (int member = 0; member < 3; ++member) {
    Climber climber{red_at_birth_of_trio(member)};
    visit_events_of_trio(member, std::ref(climber));
    peaks_.push_back({trio_[member], climber.peak});
  }
  for (const Neighbour& neighbour : neighbours_) {
    if (!kSteps[kOldPair][neighbour.ties] && !kSteps[pair_][neighbour.ties]) continue;
    const Bag above = parent(neighbour.bag);
    if (above == open_ || above == top_) continue;
    const Change change = change_of(neighbour);
    if (!change.matters) continue;
    Climber climber{lives_[neighbour.bag].red_at_birth + change.at_birth};
    visit_changed_events(neighbour.bag, change, std::ref(climber));
    peaks_.push_back({neighbour.bag, climber.peak});
    effort_ += 20 + 3 * lives_[neighbour.bag].events.size();
  }
  return peaks_;
}

// Gives a bag the edges to the trio, or to the merged pair, that it will have at its birth.
void MergeTree::rewrite_edges(Bag bag, Ties ties) {
  std::vector<Arc>& edges = lives_[bag].edges;
  effort_ += 10 + 2 * edges.size();
  std::erase_if(edges, [&](Arc arc) {
    const Bag to = arc.to();
    return (to == open_) | (to == trio_[0]) | (to == trio_[1]) | (to == trio_[2]);
  });
  const bool merged = time_ < birth(bag);
  if (merged && ties & pair_) edges.emplace_back(open_, kRed[pair_][ties]);
  for (int member = 0; member < 3; ++member)
    if (ties >> member & 1 && birth(trio_[member]) < birth(bag) && (member == late_ || !merged))
      edges.emplace_back(trio_[member], kRed[1 << member][ties]);
}

void MergeTree::commit() {
  const Bag first = trio_[(late_ + 1) % 3], second = trio_[(late_ + 2) % 3];
  const Time earliest = std::min(time_, birth(open_));
  auto into = [](std::vector<Event>& events) {
    events.clear();
    return [&events](Event event) { events.push_back(event); };
  };
  Life& merged = lives_[open_];
  merged.edges.clear();
  for (const Neighbour& neighbour : neighbours_) {
    const Bag bag = neighbour.bag;
    if (neighbour.birth > earliest) rewrite_edges(bag, neighbour.ties);
    if (bag == first || bag == second) continue;
    const bool alive = neighbour.birth < time_ && (neighbour.death > time_ || bag == trio_[late_]);
    if (alive && neighbour.ties & pair_)
      merged.edges.emplace_back(bag, kRed[pair_][neighbour.ties]);
    if (bag == trio_[late_]) continue;
    const Change change = change_of(neighbour);
    if (!change.matters) continue;
    lives_[bag].red_at_birth += change.at_birth;
    visit_changed_events(bag, change, into(rewritten_));
    lives_[bag].events = rewritten_;
  }
  merged.red_at_birth = std::ranges::count_if(merged.edges, &Arc::red);
  visit_events_of_group(pair_, time_, birth(top_), into(merged.events));
  for (int member = 0; member < 3; ++member) {
    Life& life = lives_[trio_[member]];
    life.red_at_birth = red_at_birth_of_trio(member);
    visit_events_of_trio(member, into(life.events));
  }
  for (auto [bag, red] : peaks_) lives_[bag].peak = red;

  nodes_[open_] = {time_, top_, {first, second}};
  nodes_[top_].children[0] = open_, nodes_[top_].children[1] = trio_[late_];
  nodes_[first].parent = nodes_[second].parent = open_;
  nodes_[trio_[late_]].parent = top_;
  effort_ += 100 + 25 * neighbours_.size();
}

}  // namespace tww::heuristic
