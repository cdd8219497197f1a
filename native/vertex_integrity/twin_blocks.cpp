// Blocks are matched by individualisation and refinement. The first block of a class records the
// colourings on one path down to a discrete one; a later block follows only recorded colourings, so
// it rarely backtracks, however symmetric it is. Hashes guide the search, but whole codes decide.
#include "vertex_integrity/twin_blocks.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "core/random.hpp"

namespace tww::integrity {
namespace {

// Refining costs up to the square of the size, and two such copies are already a large kernel.
constexpr std::size_t kLargestBlock = 512;
// Refinements per block. Only graphs built to fool colour refinement come near it.
constexpr int kMostRefinements = 4096;
constexpr Vertex kNoClass = -1;

class Classifier {
 public:
  Classifier(const Trigraph& graph, std::span<const bool> in_separator,
             std::span<const Colour> marks, Meter& meter)
      : graph_(graph),
        in_separator_(in_separator),
        marks_(marks),
        meter_(meter),
        place_(graph.size) {}

  // What a vertex has in common with its image in a twin-block.
  Colour first_colour(Vertex v) const {
    Colour sum = mix(~marks_[v]) + graph_.degree(v);
    for (Vertex w : graph_.black[v])
      if (in_separator_[w]) sum += mix(w + 1);
    return mix(sum);
  }

  // Returns the class of the block, and sorts the block by position.
  Vertex classify(std::span<Vertex> block) {
    block_ = block;
    Colours colours;
    for (Vertex v : block) place_[v] = colours.size(), colours.push_back(first_colour(v));
    refinements_left_ = kMostRefinements;
    Vertex found = descend(colours, false);
    if (found == kNoClass && refinements_left_ > 0) {
      refinements_left_ = kMostRefinements;
      found = descend(colours, true);
    }
    if (found != kNoClass) std::ranges::copy(order_, block.begin());
    return found;
  }

 private:
  using Colours = std::vector<Colour>;

  // Leaves the stable colours in `sorted_` too.
  void refine(Colours& colours) {
    for (std::size_t cells = 0;;) {
      sorted_ = colours;
      std::ranges::sort(sorted_);
      std::size_t now = 1;
      for (std::size_t i = 1; i < sorted_.size(); ++i) now += sorted_[i] != sorted_[i - 1];
      meter_.spend(50 * block_.size());
      if (now <= cells || now == colours.size()) return;
      cells = now;
      next_.clear();
      for (Vertex v : block_) {
        Colour sum = mix(colours[place_[v]]);
        for (Vertex w : graph_.black[v])
          if (!in_separator_[w]) sum += colours[place_[w]];
        next_.push_back(mix(sum));
      }
      colours.swap(next_);
    }
  }

  Vertex descend(Colours colours, bool founding) {
    if (--refinements_left_ <= 0 || meter_.stopped()) return kNoClass;
    refine(colours);
    const Colour trace = std::accumulate(colours.begin(), colours.end(), Colour{0});
    if (founding) traces_.insert(trace);
    if (!traces_.contains(trace)) return kNoClass;
    const auto tie = std::ranges::adjacent_find(sorted_);
    if (tie == sorted_.end()) return look_up(colours, founding);
    const Colour cell = *tie;
    for (Colour& colour : colours) {
      if (colour != cell) continue;
      colour = mix(cell + 1);
      if (const Vertex found = descend(colours, founding); found != kNoClass) return found;
      colour = cell;
    }
    return kNoClass;
  }

  // The code lists, by position: the mark, the degree, the attachments and the inner neighbours.
  Vertex look_up(const Colours& colours, bool founding) {
    auto position = [&](Vertex v) {
      return std::ranges::lower_bound(sorted_, colours[place_[v]]) - sorted_.begin();
    };
    order_.resize(block_.size());
    for (Vertex v : block_) order_[position(v)] = v;
    code_.clear();
    for (Vertex v : order_) {
      code_.insert(code_.end(), {marks_[v], static_cast<Colour>(graph_.degree(v))});
      for (Vertex w : graph_.black[v]) code_.push_back(in_separator_[w] ? w : ~position(w));
      std::sort(code_.end() - graph_.degree(v), code_.end());
    }
    meter_.spend(20 * code_.size());
    if (founding) return classes_.try_emplace(code_, classes_.size()).first->second;
    const auto known = classes_.find(code_);
    return known == classes_.end() ? kNoClass : known->second;
  }

  const Trigraph& graph_;
  std::span<const bool> in_separator_;
  std::span<const Colour> marks_;
  Meter& meter_;
  std::unordered_set<Colour> traces_;
  std::map<Colours, Vertex> classes_;
  std::span<Vertex> block_;
  std::vector<Vertex> place_, order_;
  Colours sorted_, next_, code_;
  int refinements_left_ = 0;
};

// Calls `visit` on each block that may be classed. The blocks stay valid as long as `store`.
template <class Visit>
void each_eligible_block(const Trigraph& graph, std::span<const bool> in_separator,
                         std::span<const Colour> marks, std::vector<Vertex>& store, Visit visit) {
  store.reserve(graph.size);
  std::vector<bool> seen(in_separator.begin(), in_separator.end());
  auto has_red_edge = [&](Vertex v) { return graph.red.edge_count() && graph.red.degree(v); };
  for (Vertex start = 0; start < graph.size; ++start) {
    if (seen[start]) continue;
    const std::size_t first = store.size();
    store.push_back(start);
    seen[start] = true;
    for (std::size_t i = first; i < store.size(); ++i)
      for (Vertex w : graph.black[store[i]])
        if (!seen[w]) seen[w] = true, store.push_back(w);
    const auto block = std::span(store).subspan(first);
    if (block.size() <= kLargestBlock && std::ranges::none_of(block, has_red_edge) &&
        std::ranges::any_of(block, [&](Vertex v) { return marks[v] == 0; }))
      visit(block);
  }
}

}  // namespace

TwinBlocks twin_blocks(const Trigraph& graph, std::span<const bool> in_separator,
                       std::span<const Colour> marks, Vertex copies, Meter& meter) {
  using Block = std::span<Vertex>;
  Classifier classifier(graph, in_separator, marks, meter);
  std::vector<std::vector<Block>> members;
  auto classify = [&](Block block) {
    const Vertex found = meter.stopped() ? kNoClass : classifier.classify(block);
    if (found == std::ssize(members)) members.emplace_back();
    if (found != kNoClass) members[found].push_back(block);
  };

  // A block is classed while it is in the cache, but only once enough others look like it.
  struct Lookalikes {
    Vertex count = 0;
    std::vector<Block> waiting;
  };
  std::unordered_map<Colour, Lookalikes> by_invariant;
  std::vector<Vertex> store;
  each_eligible_block(graph, in_separator, marks, store, [&](Block block) {
    Colour invariant = 0;
    for (Vertex v : block) invariant += classifier.first_colour(v);
    Lookalikes& lookalikes = by_invariant[invariant];
    lookalikes.waiting.push_back(block);
    if (++lookalikes.count <= copies) return;
    std::ranges::for_each(lookalikes.waiting, classify);
    lookalikes.waiting.clear();
  });

  TwinBlocks result;
  for (const auto& twins : members) {
    if (std::ssize(twins) <= copies) continue;
    result.sizes.push_back(twins[0].size());
    result.counts.push_back(twins.size());
    for (Block block : twins)
      result.vertices.insert(result.vertices.end(), block.begin(), block.end());
  }
  return result;
}

}  // namespace tww::integrity
