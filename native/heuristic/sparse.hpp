// Adjacency lists in which every entry knows where its mirror image is. A merge therefore costs
// the degrees of its two vertices, however large those of their neighbours are.
#pragma once

#include "heuristic/contractible.hpp"
#include "heuristic/shortlist.hpp"

namespace tww::heuristic {

class Sparse final : public Contractible {
 public:
  // The rows must follow, in ascending order.
  explicit Sparse(BigVector<Degrees> degrees);
  void add_rows(Vertex first, std::span<const std::vector<Arc>> rows);

  std::unique_ptr<Contractible> clone() const override;
  void neighbours(Vertex v, std::vector<Arc>& arcs) const override;
  void merge(Vertex u, Vertex v) override;
  bool merge_within(Vertex u, Vertex v, int cap) override;
  Move appraise(Vertex u, Vertex v, const Pricing& pricing) override;
  Move best_move(Vertex u, Vertex end, const Pricing& pricing, Random& random) override;
  void prefetch_after(Vertex v) override;

 private:
  struct Entry {
    Arc arc;
    int mirror;  // the position of the same edge in the row of `arc.to()`
  };
  struct Row {
    std::uint64_t start : 36, capacity : 28;
  };
  // The vertex whose neighbours are marked, and what they would pay if a stranger joined it.
  struct Focus {
    Vertex vertex;
    float burden = 0;
    int saturated = 0;
    std::int64_t two_hops = 0;
    std::uint64_t hubs = 0;  // a hash of the neighbours of much higher degree
  };
  enum Mark : std::uint8_t { kNone, kBlack, kRed };

  std::span<Entry> row(Vertex v) { return {entries_.data() + rows_[v].start, count(v)}; }
  std::size_t count(Vertex v) const { return degrees_[v].all; }
  void erase(Vertex v, int position);
  void make_room(Vertex v, int capacity);
  void note_positions(Vertex u);
  void merge_noted(Vertex u, Vertex v);

  // In two_hop.cpp.
  Focus focus(Vertex u, const Pricing& pricing);
  void unfocus(Vertex u);
  Move appraise(const Focus& focus, Vertex v, const Pricing& pricing);
  float count_shared(const Focus& focus, const Pricing& pricing, Random& random);
  void tally(std::span<const Entry> entries, bool through_black);

  BigVector<Row> rows_;
  BigVector<Entry> entries_;

  // Scratch space, all zero between calls.
  BigVector<Mark> marks_;
  BigVector<int> counts_;
  std::vector<Vertex> counted_;
  std::size_t counted_size_ = 0, tallied_ = 0;

  // The last vertex that was searched, by its hash of hubs: a MinHash in the order of degrees.
  std::vector<Vertex> by_hubs_;
};

}  // namespace tww::heuristic
