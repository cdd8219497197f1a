#include "checker/bags.hpp"

#include <algorithm>
#include <iterator>

namespace tww::checker {
namespace {

void sort_out_repeats(std::vector<int>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace

Bag::Bag(const Trigraph& graph, const Vertices& vertices) : members(vertices) {
  for (Vertex v : members)
    for (const Adjacency* edges : {&graph.black, &graph.red})
      for (Vertex w : (*edges)[v])
        if (!std::ranges::binary_search(members, w)) neighbours.push_back(w);
  sort_out_repeats(neighbours);
  for (Vertex w : neighbours) {
    auto is_black = [&](Vertex v) {
      return std::ranges::binary_search(graph.black[v], w) && !graph.clashes(members[0], v, w);
    };
    (std::ranges::all_of(members, is_black) ? black : red).push_back(w);
  }
}

// A vertex is black to the union if it is black to both parts, with one type.
void Bag::become_union(const Trigraph& graph, const Bag& a, const Bag& b) {
  members.clear(), red.clear(), black.clear();
  std::ranges::merge(a.members, b.members, std::back_inserter(members));
  std::ranges::set_intersection(a.black, b.black, std::back_inserter(black));
  if (graph.has_types())
    std::erase_if(black, [&](Vertex w) { return graph.clashes(a.members[0], b.members[0], w); });
  std::ranges::set_union(a.neighbours, b.neighbours, std::back_inserter(red));
  std::erase_if(red, [&](Vertex v) { return std::ranges::count(members, v) > 0; });
  neighbours = red;
  if (!black.empty())
    std::erase_if(red, [&](Vertex v) { return std::ranges::binary_search(black, v); });
}

Family::Family(const Trigraph& graph, std::span<const Vertices> larger,
               std::span<const Pair> couples)
    : graph(graph),
      bags(graph.size + larger.size()),
      conflicts(bags.size()),
      partners(bags.size()),
      mates(graph.size),
      largest(graph.size, 1) {
  for (Vertex v = 0; v < graph.size; ++v) bags[v] = Bag(graph, {v});
  for (int bag = graph.size; bag < size(); ++bag) {
    const Vertices& members = larger[bag - graph.size];
    bags[bag] = Bag(graph, members);
    numbers[members] = bag;
    for (Vertex v : members) {
      BagSet& set = conflicts[v];
      if (set.empty() || set.back().index != bag / 64) set.push_back({bag / 64, 0});
      set.back().bits |= Bits{1} << bag % 64;
      mates[v].insert(mates[v].end(), members.begin(), members.end());
      largest[v] = std::max<int>(largest[v], members.size());
    }
  }
  for (int bag = graph.size; bag < size(); ++bag)
    for (Word word : holding(bags[bag].members[0]))
      for_each_in(word, [&](int other) {
        if (std::ranges::includes(bags[other].members, bags[bag].members))
          bags[other].inside.push_back(bag);
      });
  for (const auto [a, b] : couples) partners[a].push_back(b), partners[b].push_back(a);
  for (auto& list : partners) sort_out_repeats(list);
  for (auto& list : mates) sort_out_repeats(list);

  // A larger bag conflicts with those that are adjacent and no couple, and those that overlap it.
  std::vector<Bits> set(size() / 64 + 1);
  std::vector<int> used;
  auto add_holders = [&](const Vertices& vertices) {
    for (Vertex v : vertices)
      for (const auto [index, bits] : holding(v)) set[index] |= bits, used.push_back(index);
  };
  for (int bag = graph.size; bag < size(); ++bag) {
    add_holders(bags[bag].neighbours);
    for (int other : partners[bag]) set[other / 64] &= ~(Bits{1} << other % 64);
    add_holders(bags[bag].members);
    for (int index : used)
      if (set[index]) conflicts[bag].push_back({index, set[index]}), set[index] = 0;
    used.clear();
  }
}

int Family::find(const Vertices& members) const {
  const auto found = numbers.find(members);
  return found == numbers.end() ? -1 : found->second;
}

bool Family::are_couple(int a, int b) const { return std::ranges::binary_search(partners[a], b); }

}  // namespace tww::checker
