// Adjacency lists in which every entry knows where its mirror image is. A merge therefore costs
// the degrees of its two vertices, however large those of their neighbours are.
#pragma once

#include "heuristic/contractible.hpp"
#include "heuristic/sketch.hpp"

namespace tww::heuristic {

class Sparse final : public Contractible {
 public:
  // The rows must follow, in ascending order.
  Sparse(BigVector<Record> records, Origins origins);
  void add_rows(Vertex first, std::span<const std::vector<Arc>> rows);
  // In place of that: row i is that of `vertices[i]`, whose neighbours have the new numbers.
  void copy_rows(const Sparse& other, std::span<const Vertex> vertices, const Numbering& numbers);

  std::unique_ptr<Contractible> clone() const override;
  void neighbours(Vertex v, std::vector<Arc>& arcs) const override;
  void merge(Vertex u, Vertex v) override;
  bool merge_within(Vertex u, Vertex v, int cap) override;
  std::unique_ptr<Scout> scout(Random random) const override;
  void prepare_for(const Pricing& pricing) override;

 private:
  class TwoHop;  // the scout

  struct Entry {
    Arc arc;
    int mirror;  // the position of the same edge in the row of `arc.to()`
  };

  std::span<Entry> row(Vertex v) { return {entries_.data() + records_[v].start, degree(v)}; }
  std::span<const Entry> row(Vertex v) const {
    return {entries_.data() + records_[v].start, degree(v)};
  }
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

  BigVector<int> capacities_;  // of the rows
  BigVector<Entry> entries_;
  BigVector<Sketch> sketches_;  // only where scouts need them
  double usual_degree_ = 0;     // of the far end of an edge, at the start
};

}  // namespace tww::heuristic
