#include "heuristic/sparse.hpp"

#include "core/prefetch.hpp"

namespace tww::heuristic {

namespace {

constexpr std::size_t kLeastDegreeForSketches = 24;  // on average

}  // namespace

Sparse::Sparse(BigVector<Record> records, Origins origins)
    : Contractible(std::move(records), std::move(origins)), capacities_(size()) {
  std::uint64_t end = 0;
  for (Vertex v = 0; v < size(); ++v) records_[v].start = end, end += capacities_[v] = degree(v);
  for (Vertex v = 0; v < size(); ++v) usual_degree_ += 1.0 * degree(v) * degree(v) / (end + 1);
  entries_.reserve(3 * end);  // for the rows that outgrow their places; untouched pages are free
  extend_entries(end);
}

// Starts have 32 bits, and a scout's counts, which reach twice a degree, have 30.
void Sparse::extend_entries(std::size_t entries) {
  if (entries > UINT32_MAX || size() >= 1 << 29) throw std::bad_alloc();
  entries_.resize(entries);
}

void Sparse::add_rows(Vertex first, std::span<const std::vector<Arc>> rows) {
  for (const auto& arcs : rows) {
    for (Arc arc : arcs) {
      const Vertex w = std::max(arc.to(), first);
      prefetch(entries_.data() + records_[w].start + records_[w].count);
    }
  }
  for (Vertex v = first; v < first + std::ssize(rows); ++v) {
    int filled = take_count(v);
    for (Arc arc : rows[v - first]) {
      if (arc.to() < v) continue;
      const int mirror = records_[arc.to()].count++;
      entries_[records_[arc.to()].start + mirror] = {Arc(v, arc.red()), filled};
      row(v)[filled++] = {arc, mirror};
    }
  }
}

// Each row keeps its order, so the mirrors stay true.
void Sparse::copy_rows(const Sparse& other, std::span<const Vertex> vertices,
                       const Numbering& numbers) {
  Entry* next = entries_.data();
  for (Vertex v : vertices)
    for (const auto [arc, mirror] : other.row(v)) *next++ = {numbers.of(arc), mirror};
  effort_ /= 2;
}

std::unique_ptr<Contractible> Sparse::clone() const {
  auto copy = std::make_unique<Sparse>(*this);
  copy->effort_ = 4 * Effort{size()} + entries_.size();
  return copy;
}

// Sketches serve where a scout cannot afford all of two hops.
void Sparse::prepare_for(const Pricing& pricing) {
  const bool is_dense = entries_.size() >= kLeastDegreeForSketches * size();
  if (!is_dense || usual_degree_ < pricing.style().reach ||
      pricing.cap() > Sketch::kLargestEstimate)
    return BigVector<Sketch>().swap(sketches_);
  if (!sketches_.empty()) return;
  sketches_.resize(size());
  for (Vertex v = 0; v < size(); ++v)
    for (Entry entry : row(v).first(alive(v) ? degree(v) : 0))
      sketches_[v].flip_edge(entry.arc.to(), entry.arc.red());
  effort_ += 20 * size() + 2 * entries_.size();
}

void Sparse::neighbours(Vertex v, std::vector<Arc>& arcs) const {
  arcs.resize(degree(v));
  for (std::size_t i = 0; i < arcs.size(); ++i) arcs[i] = entries_[records_[v].start + i].arc;
}

void Sparse::erase(Vertex v, int position) {
  Entry* entries = row(v).data();
  records_[v].red -= entries[position].arc.red();
  const int last = --records_[v].all;
  if (position == last) return;
  const Entry moved = entries[position] = entries[last];
  entries_[records_[moved.arc.to()].start + moved.mirror].mirror = position;
}

void Sparse::make_room(Vertex v, int needed) {
  if (needed <= capacities_[v]) return;
  const std::uint64_t start = entries_.size(), capacity = needed + needed / 4;
  extend_entries(start + capacity);
  std::ranges::copy(row(v), entries_.begin() + start);
  records_[v].start = start, capacities_[v] = capacity;
}

// Sets the count of each neighbour of u to one more than its position in the row.
void Sparse::note_positions(Vertex u) {
  int position = 0;
  for (Entry entry : row(u)) records_[entry.arc.to()].count = ++position;
}

void Sparse::merge(Vertex u, Vertex v) {
  note_positions(u);
  merge_noted(u, v);
}

bool Sparse::merge_within(Vertex u, Vertex v, int cap) {
  note_positions(u);
  const auto of_u = row(u);
  const bool typed = has_types();
  int merged = records_[u].all + records_[v].all - 2 * (records_[v].count > 0), overflowing = 0;
  for (Entry entry : of_u)
    overflowing += !entry.arc.red() && entry.arc.to() != v && records_[entry.arc.to()].red >= cap;
  for (Entry entry : row(v)) {
    const Vertex w = entry.arc.to();
    const bool full = w != u && records_[w].red >= cap;
    if (records_[w].count == 0) {
      overflowing += full && !entry.arc.red();
    } else {
      const bool black_to_u = !of_u[records_[w].count - 1].arc.red();
      const bool black_to_both = black_to_u && !entry.arc.red();
      const bool clash = typed && black_to_both && clashes(u, v, w);
      merged -= 1 + black_to_both - clash;
      overflowing -= full && black_to_u && !clash;
    }
  }
  effort_ += 20 + 4 * (degree(u) + degree(v));
  if (merged <= cap && overflowing == 0) return merge_noted(u, v), true;
  for (Entry entry : of_u) records_[entry.arc.to()].count = 0;
  return false;
}

void Sparse::merge_noted(Vertex u, Vertex v) {
  effort_ += 40 + 4 * degree(u) + 14 * degree(v);
  prefetch(&capacities_[u]);
  Sketch* const sketches = sketches_.empty() ? nullptr : sketches_.data();
  if (sketches) {
    for (Entry entry : row(v)) sketches[entry.arc.to()].flip_edge(v, entry.arc.red());
    effort_ += 4 * degree(v);
  }
  if (const int noted = take_count(v)) {
    erase(v, row(u)[noted - 1].mirror);
    erase(u, noted - 1);
    if (noted <= records_[u].all) records_[row(u)[noted - 1].arc.to()].count = noted;
  }
  const int old_degree = records_[u].all;
  int strangers = 0;
  for (Entry entry : row(v)) {
    strangers += records_[entry.arc.to()].count == 0;
    prefetch(entries_.data() + records_[entry.arc.to()].start + entry.mirror);
  }
  make_room(u, old_degree + strangers);
  Entry* of_u = row(u).data();
  const bool typed = has_types();
  auto redden = [&](Entry& entry) {
    const Vertex w = entry.arc.to();
    entry.arc = Arc(w, true);
    row(w)[entry.mirror].arc = Arc(u, true);
    add_red(u), add_red(w);
    if (sketches) sketches[u].redden(w), sketches[w].redden(u);
  };
  for (const Entry entry : row(v)) {
    const Vertex w = entry.arc.to();
    if (const int noted = take_count(w)) {
      erase(w, entry.mirror);
      if (!of_u[noted - 1].arc.red() && (entry.arc.red() || (typed && clashes(u, v, w))))
        redden(of_u[noted - 1]);
      continue;
    }
    row(w)[entry.mirror] = {Arc(u, true), records_[u].all};
    of_u[records_[u].all++] = {Arc(w, true), entry.mirror};
    if (sketches) sketches[u].flip_edge(w, true), sketches[w].flip_edge(u, true);
    add_red(u);
    if (!entry.arc.red()) add_red(w);
  }
  for (Entry& entry : std::span(of_u, old_degree))
    if (take_count(entry.arc.to()) && !entry.arc.red()) redden(entry);
  retire(v);
}

}  // namespace tww::heuristic
