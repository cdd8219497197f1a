#include "closure/family.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace tww::closure {

using exact::bit_of;
using exact::kWordBits;

void BagSet::append(int bag) {
  if (blocks.empty() || blocks.back().index != bag / kWordBits)
    blocks.push_back({bag / kWordBits, 0});
  blocks.back().bits |= bit_of(bag);
}

bool BagSet::erase(int bag) {
  const auto block = std::ranges::lower_bound(blocks, bag / kWordBits, {}, &Block::index);
  if (block == blocks.end() || block->index != bag / kWordBits || !(block->bits & bit_of(bag)))
    return false;
  if ((block->bits ^= bit_of(bag)) == 0) blocks.erase(block);
  return true;
}

void Bag::unite(const Trigraph& graph, const Bag& a, const Bag& b) {
  members.clear(), black.clear(), red.clear(), helpers.clear(), inside.clear();
  std::ranges::merge(a.members, b.members, std::back_inserter(members));
  std::ranges::set_intersection(a.black, b.black, std::back_inserter(black));
  std::ranges::set_symmetric_difference(a.black, b.black, std::back_inserter(red));
  if (graph.has_types())
    std::erase_if(black, [&](Vertex w) {
      return graph.clashes(a.members[0], b.members[0], w) && (red.push_back(w), true);
    });
  red.insert(red.end(), a.red.begin(), a.red.end());
  red.insert(red.end(), b.red.begin(), b.red.end());
  std::ranges::sort(red);
  red.erase(std::unique(red.begin(), red.end()), red.end());
  std::erase_if(red, [&](Vertex v) { return std::ranges::binary_search(members, v); });
}

Family::Family(const Trigraph& graph)
    : graph_(graph),
      bags_(graph.size),
      conflicts_(graph.size),
      mates_(graph.size),
      largest_(graph.size, 1),
      red_to_(graph.size),
      scratch_(graph.size) {
  for (Vertex v = 0; v < graph.size; ++v) {
    bags_[v].members = {v};
    bags_[v].black.assign(graph.black[v].begin(), graph.black[v].end());
    bags_[v].red.assign(graph.red[v].begin(), graph.red[v].end());
    note_red(v);
  }
}

void Family::note_red(int bag) {
  int place = 0;
  for (Vertex v : bags_[bag].counted()) red_to_[v].push_back({bag, place++});
}

std::vector<std::vector<Vertex>> Family::larger_bags() const {
  std::vector<std::vector<Vertex>> members;
  for (const Bag& bag : std::span(bags_).subspan(graph_.size)) members.push_back(bag.members);
  return members;
}

std::vector<Pair> Family::couples() const {
  std::vector<Pair> pairs;
  std::ranges::copy_if(history_, std::back_inserter(pairs), [](Pair p) { return p.u != p.v; });
  return pairs;
}

std::vector<std::int64_t> Family::heat() const {
  std::vector<std::int64_t> sums(graph_.size);
  for (const Bag& bag : std::span(bags_).subspan(graph_.size))
    for (Vertex v : bag.members) sums[v] += bag.members.size() * bag.members.size();
  return sums;
}

int Family::find(const std::vector<Vertex>& members) const {
  const auto found = numbers_.find(members);
  return found == numbers_.end() ? -1 : found->second;
}

int Family::learn(Bag fresh) {
  const int number = size();
  Bag& bag = bags_.emplace_back(std::move(fresh));
  BagSet& conflicts = conflicts_.emplace_back();
  numbers_[bag.members] = number;
  scratch_.push_back(0);

  // Gathers a word for each bag that `fill` names, and visits them in order.
  auto gather = [&](auto fill, auto visit) {
    std::vector<int> met;
    fill([&](int other, Word bits) {
      if (scratch_[other] == 0) met.push_back(other);
      scratch_[other] |= bits;
    });
    std::ranges::sort(met);
    for (int other : met) visit(other, std::exchange(scratch_[other], 0));
  };
  gather(
      [&](auto add) {
        for (Vertex v : bag.members)
          for (auto [other, place] : red_to_[v]) add(other, bit_of(place));
      },
      [&](int other, Word held) {
        if (!std::has_single_bit(held)) bags_[other].helpers.push_back({number, held});
      });
  bag.helpers.clear();
  gather(
      [&](auto add) {
        int place = 0;
        for (Vertex v : bag.counted()) {
          for_each(holding(v), [&](int other) { add(other, bit_of(place)); });
          ++place;
        }
      },
      [&](int other, Word held) {
        if (!std::has_single_bit(held)) bag.helpers.push_back({other, held});
      });
  gather(
      [&](auto add) {
        for (const auto* vertices : {&bag.members, &bag.black, &bag.red})
          for (Vertex v : *vertices) for_each(holding(v), [&](int other) { add(other, 1); });
      },
      [&](int other, Word) { conflicts.append(other), conflicts_[other].append(number); });
  conflicts.append(number);
  gather(
      [&](auto add) {
        for (Vertex v : bag.members) for_each(holding(v), [&](int other) { add(other, 1); });
      },
      [&](int other, Word) {
        if (std::ranges::includes(bag.members, bags_[other].members)) bag.inside.push_back(other);
        if (std::ranges::includes(bags_[other].members, bag.members))
          bags_[other].inside.push_back(number), history_.push_back({other, other});
      });
  bag.inside.push_back(number), history_.push_back({number, number});

  note_red(number);
  for (Vertex v : bag.members) {
    conflicts_[v].append(number);
    largest_[v] = std::max<int>(largest_[v], bag.members.size());
    for (Vertex w : bag.members)
      if (w != v && std::ranges::count(mates_[v], w) == 0) mates_[v].push_back(w);
  }
  return number;
}

bool Family::couple(int a, int b) {
  if (!conflicts_[a].erase(b)) return false;
  conflicts_[b].erase(a);
  history_.push_back({a, b});
  return true;
}

}  // namespace tww::closure
