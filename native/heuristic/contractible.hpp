// A trigraph that is being contracted, as adjacency lists or as bit matrices.
#pragma once

#include <memory>
#include <utility>

#include "core/huge_pages.hpp"
#include "core/random.hpp"
#include "core/stop.hpp"
#include "heuristic/pricing.hpp"

namespace tww::heuristic {

// The far end of an edge, and its colour.
class Arc {
 public:
  Arc() = default;
  Arc(Vertex to, bool red) : bits_(static_cast<std::uint32_t>(to) << 1 | red) {}
  Vertex to() const { return static_cast<Vertex>(bits_ >> 1); }
  bool red() const { return bits_ & 1; }

 private:
  std::uint32_t bits_;
};

// Numbers vertices by their places in a list.
class Numbering {
 public:
  explicit Numbering(std::span<const Vertex> vertices);
  Arc of(Arc arc) const { return Arc(places_[arc.to() - least_], arc.red()); }

 private:
  Vertex least_ = 0;
  BigVector<Vertex> places_;
};

inline Degrees degrees_in(const Trigraph& graph, Vertex v) {
  return {graph.degree(v), graph.red.degree(v)};
}

inline void neighbours_in(const Trigraph& graph, Vertex v, std::vector<Arc>& arcs) {
  arcs.clear();
  for (Vertex w : graph.black[v]) arcs.emplace_back(w, false);
  for (Vertex w : graph.red[v]) arcs.emplace_back(w, true);
}

// All that is looked up about a vertex, side by side: beyond the cache it then costs one miss.
struct alignas(16) Record : Degrees {
  // Only adjacency lists use these. The count is scratch space, zero between calls.
  std::uint32_t start = 0, count = 0;
};

// The vertices from `first` up to just before `end`.
struct Range {
  Vertex first, end;

  Vertex size() const { return end - first; }
  bool holds(Vertex v) const { return first <= v && v < end; }
};

// Where the types and sides of a copy are looked up: a member of each bag in the input.
struct Origins {
  const Trigraph* input = nullptr;
  std::vector<Vertex> members;  // none if the input is uniform
};

// One thread's search for merges. It only reads the trigraph, so several can work between merges.
class alignas(128) Scout {
 public:
  explicit Scout(Random random) : random_(random) {}
  virtual ~Scout() = default;

  virtual Move appraise(Vertex u, Vertex v, const Pricing& pricing) = 0;
  // A good partner for u in the range, found with work in proportion to the degree of u.
  virtual Move best_move(Vertex u, Range range, const Pricing& pricing) = 0;
  // Says that a sweep has come to v, so that what lies ahead can be fetched into the cache.
  virtual void prefetch_after(Vertex) {}
  // The work done since the last call.
  Effort take_effort() { return std::exchange(effort_, 0); }

 protected:
  Move with_noise(Move move, const Style& style) {
    if (style.noise > 0) move.cost += style.noise * static_cast<float>(random_.unit());
    return move;
  }

  Random random_;
  Effort effort_ = 0;
};

class Contractible {
 public:
  virtual ~Contractible() = default;

  // Vertices are 0..size-1, of which `live` have not been merged away.
  Vertex size() const { return static_cast<Vertex>(records_.size()); }
  Vertex live() const { return live_; }
  bool alive(Vertex v) const { return records_[v].all >= 0; }
  Degrees degrees(Vertex v) const { return records_[v]; }
  std::vector<Vertex> live_vertices() const;
  const Origins& origins() const { return origins_; }
  bool has_types() const { return origins_.input->has_types(); }
  bool has_sides() const { return origins_.input->has_sides(); }
  int side(Vertex v) const { return has_sides() ? origins_.input->sides[origins_.members[v]] : 0; }
  // The largest red degree so far.
  int width() const { return width_; }
  // The work done since the last call.
  Effort take_effort() { return std::exchange(effort_, 0); }

  virtual std::unique_ptr<Contractible> clone() const = 0;
  virtual void neighbours(Vertex v, std::vector<Arc>& arcs) const = 0;
  // Merges v into u.
  virtual void merge(Vertex u, Vertex v) = 0;
  // The same, unless a red degree would pass `cap`.
  virtual bool merge_within(Vertex u, Vertex v, int cap) = 0;
  // It keeps a reference.
  virtual std::unique_ptr<Scout> scout(Random random) const = 0;
  // Must come before scouts use that pricing.
  virtual void prepare_for(const Pricing& pricing) = 0;

 protected:
  Contractible(BigVector<Record> records, Origins origins);

  // Both are for black edges, if there are types.
  Type type(Vertex u, Vertex w) const {
    return origins_.input->type(origins_.members[u], origins_.members[w]);
  }
  bool clashes(Vertex u, Vertex v, Vertex w) const { return type(u, w) != type(v, w); }

  void add_red(Vertex v) { width_ = std::max(width_, ++records_[v].red); }
  void retire(Vertex v) { records_[v].all = -1, records_[v].red = 0, --live_; }

  BigVector<Record> records_;
  Origins origins_;
  Vertex live_;
  int width_ = 0;
  Effort effort_ = 0;
};

// The input must outlive all its copies.
// A copy in the form in which partners are found faster with this `reach`. Its vertex i is
// `vertices[i]`, and no edge may leave `vertices`.
std::unique_ptr<Contractible> contractible(const Trigraph& graph, std::span<const Vertex> vertices,
                                           int reach);
std::unique_ptr<Contractible> contractible(const Contractible& graph,
                                           std::span<const Vertex> vertices, int reach);

}  // namespace tww::heuristic
