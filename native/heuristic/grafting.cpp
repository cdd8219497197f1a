// The move of the merge tree: survey a crown, propose grafts within it, and commit one.
#include <bit>
#include <functional>

#include "heuristic/merge_tree.hpp"

namespace tww::heuristic {

// Walks up from both ends, the older first, until they meet.
bool MergeTree::find_crown(Bag bag, Bag target) {
  merges_.clear();
  Bag first = parent(bag), second = parent(target);
  while (first != second || first == parent(bag)) {
    const Bag older = birth(first) < birth(second) ? first : second;
    merges_.push_back(older);
    if (std::ssize(merges_) + 2 > kMostPieces) return false;
    if (first == older) first = parent(older);
    if (second == older) second = parent(older);
  }
  merges_.push_back(top_ = first);
  pieces_.clear();
  for (Bag merge : merges_)
    for (Bag below : nodes_[merge].children) {
      if (nodes_[below].group == 0) {
        nodes_[below].group = Group{1} << pieces_.size();
        pieces_.push_back(below);
      }
      nodes_[merge].group |= nodes_[below].group;
    }
  return true;
}

void MergeTree::tie(Bag bag, Ties ties) {
  Node& node = nodes_[bag];
  if (node.ties.any == 0) tied_.push_back(bag);
  node.ties.any |= ties.any, node.ties.black |= ties.black;
}

// Bits are only ever set, so the order of the climbs does not matter.
void MergeTree::climb(Bag bag) {
  const Time end = birth(top_);
  for (Bag above; birth(above = parent(bag)) < end && !is_fork(above); bag = above) {
    const Ties ties = nodes_[child(above, 0)].ties.united(nodes_[child(above, 1)].ties);
    const Ties known = nodes_[above].ties;
    if (((ties.any & ~known.any) | (ties.black & ~known.black)) == 0) return;
    tie(above, ties);
  }
}

MergeTree::Surveyed MergeTree::surveyed(Bag bag) const {
  const Node& node = nodes_[bag];
  Surveyed result{bag, node.group, node.ties, {}, node.birth, birth(node.parent)};
  if (bag >= vertex_count_)
    for (int i : {0, 1}) result.of_children[i] = nodes_[node.children[i]].ties;
  return result;
}

// Reads the crown off the tree as it is linked now.
void MergeTree::describe(Crown& crown) {
  // They are nearly in order already.
  for (std::size_t i = 1; i < members_.size(); ++i)
    for (std::size_t j = i; j > 0 && birth(members_[j - 1]) > birth(members_[j]); --j)
      std::swap(members_[j - 1], members_[j]);
  crown.bags.clear(), crown.forks.clear();
  for (Bag bag : members_) {
    Node& node = nodes_[bag];
    if (is_fork(bag)) {
      const Node &first = nodes_[node.children[0]], &second = nodes_[node.children[1]];
      node.group = first.group | second.group;
      node.ties = first.ties.united(second.ties);
      crown.forks.push_back({bag, first.group, second.group, node.birth});
    }
    if (bag != top_) crown.bags.push_back(surveyed(bag));
  }
  effort_ += 12 * members_.size();
}

bool MergeTree::open(Bag bag, Bag target) {
  if (cramped_ > vertex_count_ / 16) spread_times();
  for (Bag old : tied_) nodes_[old].ties = {};
  for (Bag old : members_) nodes_[old].ties = {}, nodes_[old].group = 0;
  tied_.clear(), members_.clear();
  if (!find_crown(bag, target)) return false;

  for (Bag piece : pieces_) {
    const Group group = nodes_[piece].group;
    for (Arc arc : lives_[piece].edges)
      if (!is_fork(arc.to())) tie(arc.to(), {group, arc.red() ? 0 : group});
    effort_ += 4 * lives_[piece].edges.size();
  }
  for (std::size_t i = 0, at_birth = tied_.size(); i < at_birth; ++i) climb(tied_[i]);
  // A piece has never met those that were merged before its birth.
  for (Bag piece : pieces_) {
    const Node& node = nodes_[piece];
    for (Group rest = node.ties.any; rest; rest &= rest - 1) {
      const int other = std::countr_zero(rest);
      tie(pieces_[other], {node.group, node.ties.black >> other & 1 ? node.group : 0});
    }
  }

  members_ = pieces_;
  members_.insert(members_.end(), merges_.begin(), merges_.end());
  describe(before_);
  // All vertices are born at once, so only the later bags need sorting.
  const auto later = std::ranges::partition(tied_, [&](Bag bag) { return bag < vertex_count_; });
  std::ranges::sort(later, {}, [&](Bag bag) { return birth(bag); });
  around_.clear();
  for (Bag neighbour : tied_)
    if (nodes_[neighbour].group == 0) around_.push_back(surveyed(neighbour));
  effort_ += 60 + 30 * tied_.size();
  return true;
}

// Follows the red degree that the new bag would be born with, as the merges around it go by. Only
// the order among those matters, so each gap between them is as likely.
std::optional<Time> MergeTree::random_time(Bag piece, Bag target, int most, Random& random) {
  const Bag merge = parent(piece);
  Time from = std::max(birth(piece), birth(target));
  const Time to = birth(parent(parent(target) == merge ? merge : target));
  if (from >= to) return std::nullopt;
  const Group group = nodes_[piece].group | nodes_[target].group;
  const Ties ties = nodes_[piece].ties.united(nodes_[target].ties);

  int red = 0, count = 0;
  gaps_.resize(around_.size() + before_.bags.size() + 1);
  auto pass = [&](Time time, int step) {
    gaps_[count] = {from, time};
    count += (time > from) & (red <= most);
    from = std::max(from, time), red += step;
  };
  auto next = around_.begin();
  auto pass_until = [&](Time time) {
    for (; next != around_.end() && next->birth < time; ++next)
      pass(next->birth, next->step(group));
  };
  auto fork = before_.forks.begin();
  for (const Surveyed& bag : before_.bags) {
    if (bag.birth >= to) break;
    pass_until(bag.birth);
    if (is_fork(bag.bag)) {
      pass(bag.birth,
           Fork{bag.bag, fork->first & ~group, fork->second & ~group, bag.birth}.step(ties));
      ++fork;
    } else {
      const bool is_inside = bag.group & group;
      pass(bag.birth, bag.step(group) - (is_inside && bag.ties.is_red_to(group)));
    }
  }
  pass_until(to), pass(to, 0);
  effort_ += 30 + 3 * (next - around_.begin() + before_.forks.size());
  if (count == 0) return std::nullopt;

  const auto [begin, end] = gaps_[random.below(count)];
  const Time drawn = begin + static_cast<Time>(random.unit() * (end - begin));
  const Time time = drawn >> name_bits_ << name_bits_ | merge;
  if (begin < time && time < end) return time;
  ++cramped_;
  return std::nullopt;
}

int MergeTree::peak_of_forks() const {
  int peak = 0;
  for (const Fork& fork : before_.forks) peak = std::max(peak, load(fork.merge).peak);
  return peak;
}

// Changes the shape of the tree alone, and returns the graft that changes it back.
MergeTree::Graft MergeTree::regraft(Graft graft) {
  auto replace = [&](Bag old, Bag next) {
    const Bag above = nodes_[next].parent = parent(old);
    nodes_[above].children[child(above, 1) == old] = next;
  };
  const Bag merge = parent(graft.piece);
  const Graft back{graft.piece, sibling(graft.piece), birth(merge)};
  replace(merge, back.target);
  replace(graft.target, merge);
  Node& node = nodes_[merge];
  node.birth = graft.time, node.children[0] = graft.piece, node.children[1] = graft.target;
  nodes_[graft.target].parent = merge;
  return back;
}

// Whether a bag of the crown may get other vertices, or another time of death.
bool MergeTree::is_remade(const Surveyed& bag) const {
  return is_fork(bag.bag) || bag.bag == graft_.piece || bag.bag == graft_.target ||
         bag.bag == sibling_;
}

// Whether the red degree of a bag that stays as it is may change at any time.
bool MergeTree::may_notice(const Surveyed& bag) const {
  // Its edges to the other pieces are red with or without the one that moves.
  if (!(bag.ties.any & nodes_[graft_.piece].group) && !bag.ties.black) return false;
  // The steps add up to the same, so that of the top cannot change alone.
  for (const auto* forks : {&before_.forks, &after_.forks})
    for (std::size_t i = 0; i + 1 < forks->size() && (*forks)[i].time < bag.death; ++i)
      if ((*forks)[i].step(bag.ties)) return true;
  return false;
}

// Visits the bags that are no younger, and says of each whether it has an edge to this one.
template <class Visit>
void MergeTree::visit_edges_at_birth(const Surveyed& bag, Visit visit) const {
  for (const auto* others : {&around_, &after_.bags})
    for (const Surveyed& other : *others) {
      if (other.birth > bag.birth) break;
      visit(other, (other.death > bag.birth) & (other.bag != bag.bag) &
                       ((other.ties.any & bag.group) != 0));
    }
}

// Steps of 0 are among them, since a branch would cost more than it saves.
template <class Visit>
void MergeTree::visit_remade_events(const Surveyed& bag, Visit visit) const {
  auto visit_birth = [&](const Surveyed& other) { visit(Event{other.bag, other.step(bag.group)}); };
  auto next = around_.begin();
  while (next != around_.end() && next->birth <= bag.birth) ++next;
  auto visit_until = [&](Time time) {
    for (; next != around_.end() && next->birth < time; ++next) visit_birth(*next);
  };
  for (const Surveyed& other : after_.bags) {
    if (other.birth >= bag.death) break;
    if (other.birth > bag.birth) visit_until(other.birth), visit_birth(other);
  }
  visit_until(bag.death);
}

int MergeTree::amended_red_at_birth(const Surveyed& bag) const {
  int red = lives_[bag.bag].red_at_birth;
  if (bag.birth < earliest_) return red;
  for (const Fork& fork : before_.forks) red -= (fork.time < bag.birth) * fork.step(bag.ties);
  for (const Fork& fork : after_.forks) red += (fork.time < bag.birth) * fork.step(bag.ties);
  return red;
}

// The events of a bag that stays as it is, with the new merges of the crown for the old ones.
template <class Visit>
void MergeTree::visit_amended_events(const Surveyed& bag, Visit visit) const {
  const std::vector<Event>& events = lives_[bag.bag].events;
  auto next = events.begin();
  auto visit_until = [&](Time time) {
    for (; next != events.end() && (is_fork(next->merge) || birth(next->merge) < time); ++next)
      if (!is_fork(next->merge)) visit(*next);
  };
  for (const Fork& fork : after_.forks) {
    if (fork.time >= bag.death) break;
    const int step = fork.step(bag.ties);
    if (step && fork.time > bag.birth) visit_until(fork.time), visit(Event{fork.merge, step});
  }
  visit_until(INT64_MAX);
}

std::span<const MergeTree::Change> MergeTree::propose(Graft graft, int most) {
  const Bag merge = parent(graft.piece);
  auto fits = [&](Bag bag, int red) { return red <= std::max(most, load(bag).peak); };
  effort_ += 40;
  graft_ = graft;
  const Graft back = regraft(graft_);
  sibling_ = back.target, earliest_ = std::min(graft.time, back.time);
  describe(after_);
  regraft(back);
  for (const Surveyed& bag : before_.bags)
    nodes_[bag.bag].group = bag.group, nodes_[bag.bag].ties = bag.ties;

  changes_.clear();
  auto note = [&](Bag bag, const Climber& climber) {
    changes_.push_back({bag, climber.load});
    return fits(bag, climber.load.peak);
  };
  auto remake = [&](const Surveyed& bag) {
    effort_ += 10 + 3 * (around_.size() + after_.bags.size());
    int red = 0;
    if (is_fork(bag.bag)) {
      visit_edges_at_birth(bag, [&](const Surveyed& other, bool is_edge) {
        red += is_edge & other.ties.is_red_to(bag.group);
      });
    } else {
      red = amended_red_at_birth(bag);
    }
    Climber climber{prices_, red};
    if (fits(bag.bag, red)) visit_remade_events(bag, std::ref(climber));
    return note(bag.bag, climber);
  };
  auto amend = [&](const Surveyed& bag) {
    if (!may_notice(bag)) return true;
    effort_ += 20 + 3 * lives_[bag.bag].events.size() + 4 * after_.forks.size();
    Climber climber{prices_, amended_red_at_birth(bag)};
    visit_amended_events(bag, std::ref(climber));
    return note(bag.bag, climber);
  };
  // The new bag is the likeliest to fail.
  if (!remake(*std::ranges::find(after_.bags, merge, &Surveyed::bag))) return {};
  for (const Surveyed& bag : after_.bags)
    if (bag.bag != merge && !(is_remade(bag) ? remake(bag) : amend(bag))) return {};
  if (!std::ranges::all_of(around_, amend)) return {};
  return changes_;
}

// Gives a bag the edges to the crown that it will have at its birth.
void MergeTree::amend_edges(const Surveyed& bag) {
  std::vector<Arc>& edges = lives_[bag.bag].edges;
  effort_ += 10 + 2 * (edges.size() + after_.bags.size());
  std::erase_if(edges, [&](Arc arc) { return nodes_[arc.to()].group != 0; });
  for (const Surveyed& other : after_.bags) {
    if (other.birth >= bag.birth) break;
    if (other.death > bag.birth && bag.ties.any & other.group)
      edges.emplace_back(other.bag, bag.ties.is_red_to(other.group));
  }
}

void MergeTree::commit() {
  auto rewrite = [&](Event event) {
    if (event.step) rewritten_.push_back(event);
  };
  for (const auto* bags : {&around_, &after_.bags})
    for (const Surveyed& bag : *bags) {
      Life& life = lives_[bag.bag];
      if (is_fork(bag.bag)) {
        life.edges.clear();
        visit_edges_at_birth(bag, [&](const Surveyed& other, bool is_edge) {
          if (is_edge) life.edges.emplace_back(other.bag, other.ties.is_red_to(bag.group));
        });
        life.red_at_birth = std::ranges::count_if(life.edges, &Arc::red);
      } else if (bag.birth > earliest_) {
        amend_edges(bag);
        life.red_at_birth = amended_red_at_birth(bag);
      }
      if (!is_remade(bag) && !may_notice(bag)) continue;
      rewritten_.clear();
      is_remade(bag) ? visit_remade_events(bag, rewrite) : visit_amended_events(bag, rewrite);
      life.events = rewritten_;
    }
  for (auto [bag, load] : changes_) lives_[bag].load = load;
  regraft(graft_);
  effort_ += 100 + 25 * (around_.size() + after_.bags.size());
}

}  // namespace tww::heuristic
