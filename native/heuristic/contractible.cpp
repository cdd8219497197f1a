#include "heuristic/contractible.hpp"

#include "heuristic/dense.hpp"
#include "heuristic/sparse.hpp"

namespace tww::heuristic {
namespace {

// Matrices win once comparing a row with all others is about as quick as walking two hops.
bool suits_matrices(const BigVector<Record>& records, int reach, int type_bits) {
  constexpr double kAlways = 96;       // finding partners beyond two hops is worth a little time
  constexpr double kLargest = 40'000;  // 400 MB
  const auto size = static_cast<double>(records.size());
  if (size <= kAlways || size > kLargest / std::sqrt(1 + type_bits / 2.0)) return size <= kAlways;
  double arcs = 0, two_hops = 0;
  for (Degrees d : records) arcs += d.all, two_hops += static_cast<double>(d.all) * d.all;
  const bool smaller_than_lists = size * size < 8 * arcs;
  const double scan = size * Dense::row_effort(static_cast<Vertex>(size));
  return smaller_than_lists || scan * size < std::min(2 * two_hops, 6 * arcs * reach);
}

template <class Form, class Neighbours>
std::unique_ptr<Contractible> fill(BigVector<Record> records, Origins origins,
                                   std::span<const Vertex> vertices, Neighbours neighbours) {
  auto copy = std::make_unique<Form>(std::move(records), std::move(origins));
  const Numbering numbers(vertices);
  // A batch of rows goes through each stage together, so that their cache misses overlap.
  constexpr Vertex kBatch = 16;
  std::vector<Arc> rows[kBatch];
  for (Vertex begin = 0; begin < copy->size(); begin += kBatch) {
    const std::span batch(rows, std::min(kBatch, copy->size() - begin));
    for (Vertex i = begin; auto& arcs : batch) neighbours(vertices[i++], arcs);
    for (auto& arcs : batch)
      for (Arc& arc : arcs) arc = numbers.of(arc);
    copy->add_rows(begin, batch);
  }
  return copy;
}

template <class DegreesOf, class Neighbours>
std::unique_ptr<Contractible> build(std::span<const Vertex> vertices, Origins origins, int reach,
                                    DegreesOf degrees_of, Neighbours neighbours,
                                    const Sparse* lists = nullptr) {
  BigVector<Record> records(vertices.size());
  std::ranges::transform(vertices, records.begin(),
                         [&](Vertex v) { return Record{degrees_of(v)}; });
  if (suits_matrices(records, reach, origins.input->black.type_bits))
    return fill<Dense>(std::move(records), std::move(origins), vertices, neighbours);
  if (!lists) return fill<Sparse>(std::move(records), std::move(origins), vertices, neighbours);
  auto copy = std::make_unique<Sparse>(std::move(records), std::move(origins));
  copy->copy_rows(*lists, vertices, Numbering(vertices));
  return copy;
}

}  // namespace

Numbering::Numbering(std::span<const Vertex> vertices) {
  if (vertices.empty()) return;
  const auto [least, most] = std::ranges::minmax(vertices);
  least_ = least, places_.resize(most - least + 1);
  for (Vertex place = 0; Vertex v : vertices) places_[v - least] = place++;
}

Contractible::Contractible(BigVector<Record> records, Origins origins)
    : records_(std::move(records)), origins_(std::move(origins)), live_(size()) {
  for (Degrees d : records_) width_ = std::max(width_, d.red), effort_ += 30 + 8 * Effort{d.all};
}

std::vector<Vertex> Contractible::live_vertices() const {
  std::vector<Vertex> vertices;
  vertices.reserve(live_);
  for (Vertex v = 0; v < size(); ++v)
    if (alive(v)) vertices.push_back(v);
  return vertices;
}

std::unique_ptr<Contractible> contractible(const Trigraph& graph, std::span<const Vertex> vertices,
                                           int reach) {
  Origins origins{&graph, {}};
  if (!graph.is_uniform()) origins.members.assign(vertices.begin(), vertices.end());
  return build(
      vertices, std::move(origins), reach, [&](Vertex v) { return degrees_in(graph, v); },
      [&](Vertex v, std::vector<Arc>& arcs) { neighbours_in(graph, v, arcs); });
}

std::unique_ptr<Contractible> contractible(const Contractible& graph,
                                           std::span<const Vertex> vertices, int reach) {
  Origins origins{graph.origins().input, {}};
  if (!origins.input->is_uniform())
    for (Vertex v : vertices) origins.members.push_back(graph.origins().members[v]);
  return build(
      vertices, std::move(origins), reach, [&](Vertex v) { return graph.degrees(v); },
      [&](Vertex v, std::vector<Arc>& arcs) { graph.neighbours(v, arcs); },
      dynamic_cast<const Sparse*>(&graph));
}

}  // namespace tww::heuristic
