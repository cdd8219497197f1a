// Two bit matrices, for trigraphs that are small or dense. Every vertex is a candidate partner.
#pragma once

#include "core/type_planes.hpp"
#include "heuristic/contractible.hpp"
#include "heuristic/row_distance.hpp"

namespace tww::heuristic {

class Dense final : public Contractible {
 public:
  Dense(BigVector<Record> records, Origins origins);
  void add_rows(Vertex first, std::span<const std::vector<Arc>> rows);

  // Of ranking one candidate in a trigraph of this size.
  static int row_effort(Vertex size) { return 4 + size / 200; }

  std::unique_ptr<Contractible> clone() const override;
  void neighbours(Vertex v, std::vector<Arc>& arcs) const override;
  void merge(Vertex u, Vertex v) override;
  bool merge_within(Vertex u, Vertex v, int cap) override;
  std::unique_ptr<Scout> scout(Random random) const override;
  void prepare_for(const Pricing& pricing) override { find_saturated(pricing.cap()); }

 private:
  class RowScout;

  Word* black(Vertex v) { return rows_.data() + std::size_t{2} * words_ * v; }
  const Word* black(Vertex v) const { return rows_.data() + std::size_t{2} * words_ * v; }
  Word* red(Vertex v) { return black(v) + words_; }
  const Word* red(Vertex v) const { return black(v) + words_; }

  // Word k of the vertices that are black to u or v, and not to their union.
  Word differ(Vertex u, Vertex v, int k) const;
  // Word k of the vertices, other than u and v, that gain a red edge when these two merge.
  Word gaining(Vertex u, Vertex v, int k) const;
  void find_saturated(int cap);
  bool overflows(Vertex u, Vertex v) const;
  Effort measure(Vertex u, Range range, Word* mask, int* distances) const;
  int merged_degree(Vertex u, Vertex v, int distance) const;

  int words_;
  RowDistances row_distances_;
  // The columns of vertices that are gone are not cleared, but masked by `alive_`.
  BigVector<Word> rows_;
  std::shared_ptr<TypePlanes> types_;  // if any; merges leave them as they are
  std::vector<Word> alive_, mask_, saturated_, second_side_;
  int saturated_at_ = -1;  // the cap for which `saturated_` is up to date
};

}  // namespace tww::heuristic
