#include "feedback_edges/width_one.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "core/random.hpp"
#include "feedback_edges/forest.hpp"

namespace tww::feedback_edges {

namespace {

constexpr Effort kTableEffort = 60;  // a few cache misses

std::uint64_t key(Vertex v) { return mix(std::uint64_t{1} + v); }

}  // namespace

WidthOne::Table::Table(Vertex size)
    : hash(size), first(std::bit_ceil<std::size_t>(size), kNone), next(size), previous(size) {}

void WidthOne::Table::insert(Vertex v) {
  Vertex& head = first[hash[v] & (first.size() - 1)];
  next[v] = head;
  previous[v] = kNone;
  if (head != kNone) previous[head] = v;
  head = v;
}

void WidthOne::Table::erase(Vertex v) {
  (previous[v] == kNone ? first[hash[v] & (first.size() - 1)] : next[previous[v]]) = next[v];
  if (next[v] != kNone) previous[next[v]] = previous[v];
}

Vertex WidthOne::Table::find(Hash wanted, Pair except) const {
  Vertex v = first[wanted & (first.size() - 1)];
  while (v != kNone && (hash[v] != wanted || v == except.u || v == except.v)) v = next[v];
  return v;
}

WidthOne::WidthOne(const Trigraph& graph)
    : graph_(graph),
      tables_{Table(graph_.size), Table(graph_.size)},
      neighbours_(graph_.size),
      live_(graph_.size, true) {
  if (graph_.red.edge_count()) throw std::invalid_argument("the graph has red edges");
  auto& [open, closed] = tables_;
  for (Vertex v = 0; v < graph_.size; ++v) {
    for (Vertex w : graph_.black[v]) {
      open.hash[v] ^= key(w);
      neighbours_[v] ^= w;
    }
    closed.hash[v] = open.hash[v] ^ key(v);
    for (Table& table : tables_) table.insert(v);
  }
}

// Deletes v, or takes back the latest deletion.
void WidthOne::toggle(Vertex v, Meter& meter) {
  live_[v] = !live_[v];
  for (Table& table : tables_) live_[v] ? table.insert(v) : table.erase(v);
  for (Vertex w : graph_.black[v]) {
    if (!live_[w]) continue;
    neighbours_[w] ^= v;
    for (Table& table : tables_) {
      table.erase(w);
      table.hash[w] ^= key(v);
      table.insert(w);
    }
  }
  meter.spend(kTableEffort * (1 + graph_.degree(v)));
}

void WidthOne::contract(Vertex u, Vertex v, Meter& meter) {
  contractions_.push_back({u, v});
  toggle(v, meter);
}

// A vertex whose neighbourhood differs from u's by the set with that hash, or kNone.
Vertex WidthOne::twin(Vertex u, Hash difference, Vertex except) const {
  for (const Table& table : tables_)
    if (Vertex w = table.find(table.hash[u] ^ difference, {u, except}); w != kNone) return w;
  return kNone;
}

// Makes the moves that keep one red edge. Returns whether that edge disappeared.
bool WidthOne::follow(Pair red, Meter& meter) {
  auto absorb_twin = [&](Vertex u, Vertex v) {
    Vertex w = twin(u, 0, v);
    if (w == kNone) w = twin(u, key(v), v);
    if (w != kNone) contract(u, w, meter);
    return w != kNone;
  };
  while (true) {
    const auto [u, v] = red;
    if (absorb_twin(u, v) || absorb_twin(v, u)) continue;
    const auto row = graph_.black[u];
    const bool adjacent = std::binary_search(row.begin(), row.end(), v);
    const Hash difference = tables_[adjacent].hash[u] ^ tables_[adjacent].hash[v];
    const Vertex only = neighbours_[u] ^ neighbours_[v] ^ (adjacent ? u ^ v : 0);
    const bool one_differs = only < graph_.size && live_[only] && difference == key(only);
    if (difference != 0 && (!one_differs || only == u || only == v)) return false;
    contract(u, v, meter);
    if (difference == 0) return true;
    red = {u, only};
  }
}

// Tries the run that starts by contracting u with a vertex that only v tells apart from it.
bool WidthOne::start_at(Vertex u, Vertex v, Meter& meter) {
  const Vertex w = twin(u, key(v), v);
  if (w == kNone) return false;
  const std::size_t before = contractions_.size();
  contract(u, w, meter);
  if (follow({u, v}, meter)) return true;
  for (; contractions_.size() > before; contractions_.pop_back())
    toggle(contractions_.back().v, meter);
  return false;
}

// Goes round the vertices until a whole round has changed nothing. No run starts before the twins
// are gone, so that a cograph gets width 0.
void WidthOne::advance(Meter& meter) {
  while (!finished() && !meter.exhausted()) {
    meter.spend(kTableEffort);
    const Vertex u = cursor_;
    if (const Vertex w = live_[u] && arc_ == 0 ? twin(u, 0, u) : kNone; w != kNone) {
      contract(u, w, meter);
      idle_ = 0;
    } else if (!twins_only_ && live_[u] && arc_ < graph_.degree(u)) {
      const Vertex v = graph_.black[u][arc_++];
      if (live_[v] && start_at(u, v, meter)) idle_ = -1;
    } else {
      cursor_ = (cursor_ + 1) % graph_.size;
      arc_ = 0;
      if (++idle_ == graph_.size && std::exchange(twins_only_, false)) idle_ = 0;
    }
  }
}

}  // namespace tww::feedback_edges
