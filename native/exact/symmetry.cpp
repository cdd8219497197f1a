#include "exact/symmetry.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/random.hpp"

namespace tww::exact {
namespace {

constexpr Effort kAllowance = 50'000'000;

using Colours = std::vector<std::uint64_t>;

class Classes {
 public:
  explicit Classes(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }
  int find(int x) {
    while (parent_[x] != x) x = parent_[x] = parent_[parent_[x]];
    return x;
  }
  void unite(int x, int y) { parent_[find(x)] = find(y); }

 private:
  std::vector<int> parent_;
};

Colours sorted(Colours colours) {
  std::sort(colours.begin(), colours.end());
  return colours;
}

// Individualisation and refinement, as in McKay's nauty, with hashes for colours.
class AutomorphismSearch {
 public:
  AutomorphismSearch(const Trigraph& graph, Meter& meter)
      : graph_(graph), meter_(meter), give_up_at_(meter.spent() + kAllowance) {}

  std::vector<Permutation> generators() {
    Colours sides(graph_.size);
    std::ranges::copy(graph_.sides, sides.begin());
    path_.push_back(refined(sides));
    while (!tired()) {
      const Colours ordered = sorted(path_.back());
      const auto shared = std::adjacent_find(ordered.begin(), ordered.end());
      if (shared == ordered.end()) break;
      fixed_.push_back(std::find(path_.back().begin(), path_.back().end(), *shared) -
                       path_.back().begin());
      path_.push_back(singled_out(path_.back(), fixed_.back()));
    }
    std::vector<Permutation> found;
    Classes orbits(graph_.size);
    for (int level = static_cast<int>(fixed_.size()) - 1; level >= 0; --level) {
      for (Vertex v = 0; v < graph_.size && !tired(); ++v) {
        if (path_[level][v] != path_[level][fixed_[level]]) continue;
        if (orbits.find(v) == orbits.find(fixed_[level])) continue;
        if (auto image = match(level + 1, singled_out(path_[level], v))) {
          for (Vertex x = 0; x < graph_.size; ++x) orbits.unite(x, (*image)[x]);
          found.push_back(*image);
        }
      }
    }
    return found;
  }

  bool tired() const { return meter_.spent() >= give_up_at_ || meter_.stopped(); }

 private:
  Colours refined(Colours colours) {
    for (std::size_t cells = 0;;) {
      meter_.spend(40 * graph_.size + 4 * graph_.edge_count());
      Colours ordered = sorted(colours), next(graph_.size);
      const std::size_t count = std::unique(ordered.begin(), ordered.end()) - ordered.begin();
      if (count <= std::exchange(cells, count)) return colours;
      for (Vertex v = 0; v < graph_.size; ++v) {
        next[v] = mix(colours[v] + 1);
        for (Vertex w : graph_.black[v]) next[v] += mix(colours[w] + 2 + 4 * graph_.type(v, w));
        for (Vertex w : graph_.red[v]) next[v] += mix(colours[w] + 3);
      }
      colours = std::move(next);
    }
  }

  Colours singled_out(Colours colours, Vertex v) {
    colours[v] = mix(colours[v] + 4);
    return refined(std::move(colours));
  }

  // An automorphism that takes the colours path_[level] to these.
  std::optional<Permutation> match(std::size_t level, const Colours& colours) {
    if (sorted(colours) != sorted(path_[level])) return std::nullopt;
    if (level == fixed_.size()) {
      const Permutation from = by_colour(path_[level]), to = by_colour(colours);
      Permutation image(graph_.size);
      for (Vertex i = 0; i < graph_.size; ++i) image[from[i]] = to[i];
      if (is_automorphism(image)) return image;
      return std::nullopt;
    }
    for (Vertex v = 0; v < graph_.size && !tired(); ++v)
      if (colours[v] == path_[level][fixed_[level]])
        if (auto image = match(level + 1, singled_out(colours, v))) return image;
    return std::nullopt;
  }

  static Permutation by_colour(const Colours& colours) {
    Permutation order(colours.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Vertex v) { return colours[v]; });
    return order;
  }

  bool is_automorphism(const Permutation& image) const {
    for (Vertex v = 0; v < graph_.size; ++v) {
      if (graph_.side(v) != graph_.side(image[v])) return false;
      for (const Adjacency* edges : {&graph_.black, &graph_.red})
        for (Vertex w : (*edges)[v])
          if (!std::ranges::binary_search((*edges)[image[v]], image[w])) return false;
      for (Vertex w : graph_.black[v])
        if (graph_.type(v, w) != graph_.type(image[v], image[w])) return false;
    }
    return true;
  }

  const Trigraph& graph_;
  Meter& meter_;
  Effort give_up_at_;
  std::vector<Colours> path_;  // path_[i] has fixed_[0..i-1] singled out
  std::vector<Vertex> fixed_;
};

}  // namespace

std::vector<Permutation> automorphisms(const Trigraph& graph, Meter& meter) {
  return AutomorphismSearch(graph, meter).generators();
}

PairOrbits::PairOrbits(const Trigraph& graph, Meter& meter) : size_(graph.size) {
  const auto generators = automorphisms(graph, meter);
  if (generators.empty()) return;
  Classes pairs(size_ * size_);
  const Effort give_up_at = meter.spent() + kAllowance;
  for (const Permutation& image : generators) {
    for (Vertex u = 0; u < size_; ++u)
      for (Vertex v = u + 1; v < size_; ++v)
        pairs.unite(u * size_ + v,
                    std::min(image[u], image[v]) * size_ + std::max(image[u], image[v]));
    meter.spend(3 * size_ * size_);
    if (meter.spent() >= give_up_at) break;
  }
  orbit_.resize(size_ * size_);
  for (int pair = 0; pair < size_ * size_; ++pair) orbit_[pair] = pairs.find(pair);
}

}  // namespace tww::exact
