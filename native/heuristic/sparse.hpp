// Adjacency lists in which every entry knows where its mirror image is. A merge therefore costs
// the degrees of its two vertices, however large those of their neighbours are.
#pragma once

#include "heuristic/contractible.hpp"
#include "heuristic/shortlist.hpp"

namespace tww::heuristic {

class Sparse final : public Contractible {
 public:
  // The rows must follow, in ascending order.
  Sparse(BigVector<Record> records, Origins origins);
  void add_rows(Vertex first, std::span<const std::vector<Arc>> rows);

  std::unique_ptr<Contractible> clone() const override;
  void neighbours(Vertex v, std::vector<Arc>& arcs) const override;
  void merge(Vertex u, Vertex v) override;
  bool merge_within(Vertex u, Vertex v, int cap) override;
  Move appraise(Vertex u, Vertex v, const Pricing& pricing) override;
  Move best_move(Vertex u, Range range, const Pricing& pricing, Random& random) override;
  void prefetch_after(Vertex v) override;

 private:
  struct Entry {
    Arc arc;
    int mirror;  // the position of the same edge in the row of `arc.to()`
  };
  // The vertex whose neighbours are marked, and what they would pay if a stranger joined it.
  struct Focus {
    Vertex vertex;
    float burden = 0;
    int saturated = 0;
    std::int64_t two_hops = 0;
    std::uint64_t hubs = 0;  // a hash of the neighbours of much higher degree
  };
  // Part of the row of a neighbour of the focus.
  struct Hop {
    std::span<const Entry> entries;
    bool through_black;
  };
  enum Mark : std::uint8_t { kNone, kBlack, kRed };

  std::span<Entry> row(Vertex v) { return {entries_.data() + records_[v].start, degree(v)}; }
  std::size_t degree(Vertex v) const { return records_[v].all; }
  int take_count(Vertex v) {
    const int taken = records_[v].count;
    records_[v].count = 0;
    return taken;
  }
  void extend_entries(std::size_t size);
  void erase(Vertex v, int position);
  void make_room(Vertex v, int capacity);
  void note_positions(Vertex u);
  void merge_noted(Vertex u, Vertex v);

  // In two_hop.cpp.
  Focus focus(Vertex u, const Pricing& pricing);
  void unfocus(Vertex u);
  Move appraise(const Focus& focus, Vertex v, const Pricing& pricing);
  Move best_within_two_hops(const Focus& focus, Range range, const Pricing& pricing,
                            Random& random);
  float choose_hops(const Focus& focus, const Pricing& pricing, Random& random);
  void count_shared();
  void prefetch_ends(std::span<const Entry> entries);

  BigVector<int> capacities_;  // of the rows
  BigVector<Entry> entries_;

  std::vector<Hop> hops_;
  // The vertices whose count is not zero.
  std::vector<Vertex> counted_;
  std::size_t counted_size_ = 0, tallied_ = 0;

  // The last vertex that was searched, by its hash of hubs: a MinHash in the order of degrees.
  std::vector<Vertex> by_hubs_;
};

}  // namespace tww::heuristic
