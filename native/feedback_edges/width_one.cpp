#include "feedback_edges/width_one.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/random.hpp"
#include "feedback_edges/forest.hpp"

namespace tww::feedback_edges {

namespace {

constexpr Effort kTableEffort = 60;  // a few cache misses

// Only kNone has the key 0.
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

WidthOne::WidthOne(const Trigraph& graph)
    : graph_(graph),
      tables_{Table(graph_.size), Table(graph_.size)},
      neighbours_(graph_.size),
      live_(graph_.size, true),
      pinned_(graph_.size) {
  if (graph_.max_red_degree() > 1) idle_ = graph_.size;
  auto& [open, closed] = tables_;
  for (Vertex v = 0; v < graph_.size; ++v) {
    for (Vertex w : graph_.black[v]) {
      open.hash[v] ^= key(w);
      neighbours_[v].xor_sum ^= w;
    }
    neighbours_[v].count = graph_.black.degree(v);
    closed.hash[v] = open.hash[v] ^ key(v);
    pinned_[v] = graph_.red.degree(v) > 0;
    if (!pinned_[v])
      for (Table& table : tables_) table.insert(v);
  }
}

// Deletes v, or takes back the latest deletion.
void WidthOne::toggle(Vertex v, Meter& meter) {
  live_[v] = !live_[v];
  if (!pinned_[v])
    for (Table& table : tables_) live_[v] ? table.insert(v) : table.erase(v);
  for (Vertex w : graph_.black[v]) {
    if (!live_[w]) continue;
    neighbours_[w].xor_sum ^= v;
    neighbours_[w].count += live_[v] ? 1 : -1;
    const bool listed = !pinned_[w];
    for (Table& table : tables_) {
      if (listed) table.erase(w);
      table.hash[w] ^= key(v);
      if (listed) table.insert(w);
    }
  }
  meter.spend(kTableEffort * (1 + graph_.degree(v)));
}

void WidthOne::contract(Vertex u, Vertex v, Meter& meter) {
  contractions_.push_back({u, v});
  toggle(v, meter);
}

bool WidthOne::adjacent(Vertex u, Vertex v) const {
  return std::ranges::binary_search(graph_.black[u], v);
}

// Whether `only` and no other live vertex tells u from w; kNone asks for twins. This walks the row
// of w alone, as deleting w will: u may be a hub that absorbs many.
bool WidthOne::differ_by(Vertex u, Vertex w, Vertex only) const {
  const bool u_has_only = only != kNone && adjacent(u, only);
  bool w_has_only = false;
  Vertex of_u = u_has_only;
  for (Vertex x : graph_.black[w]) {
    if (!live_[x]) continue;
    if (x == only)
      w_has_only = true;
    else if (x == u || adjacent(u, x))
      ++of_u;
    else
      return false;
  }
  return of_u == neighbours_[u].count && (only == kNone || u_has_only != w_has_only);
}

// A vertex other than `except` that `only` alone tells from u, or kNone.
Vertex WidthOne::twin(Vertex u, Vertex only, Vertex except) const {
  for (const Table& table : tables_) {
    const Hash wanted = table.hash[u] ^ key(only);
    for (Vertex w = table.head(wanted); w != kNone; w = table.next[w])
      if (table.hash[w] == wanted && w != u && w != except && differ_by(u, w, only)) return w;
  }
  return kNone;
}

// Makes the moves that keep one red edge. Returns whether that edge disappeared.
bool WidthOne::follow(Pair red, Meter& meter) {
  auto absorb_twin = [&](Vertex u, Vertex v) {
    Vertex w = twin(u, kNone, v);
    if (w == kNone) w = twin(u, v, v);
    if (w != kNone) contract(u, w, meter);
    return w != kNone;
  };
  while (true) {
    const auto [u, v] = red;
    if (absorb_twin(u, v) || absorb_twin(v, u)) continue;
    const bool closed = adjacent(u, v);
    const Hash difference = tables_[closed].hash[u] ^ tables_[closed].hash[v];
    Vertex only = kNone;
    if (difference != 0) {
      only = neighbours_[u].xor_sum ^ neighbours_[v].xor_sum ^ (closed ? u ^ v : 0);
      if (only >= graph_.size || only == u || only == v || !live_[only] || pinned_[only])
        return false;
    }
    if (difference != key(only) || !differ_by(u, v, only)) return false;
    contract(u, v, meter);
    if (only == kNone) return true;
    red = {u, only};
  }
}

// Contracts `first`, unless it is kNone, into red.u and follows the red edge. Undoes a failed run.
bool WidthOne::try_run(Pair red, Vertex first, Meter& meter) {
  const std::size_t before = contractions_.size();
  if (first != kNone) contract(red.u, first, meter);
  if (follow(red, meter)) return true;
  for (; contractions_.size() > before; contractions_.pop_back())
    toggle(contractions_.back().v, meter);
  return false;
}

// Tries the run of u's own red edge if it has one. Otherwise the run starts by contracting u with a
// vertex that only the neighbour at that arc tells apart from it.
bool WidthOne::start_at(Vertex u, Vertex arc, Meter& meter) {
  if (pinned_[u]) {
    if (arc > 0 || !try_run({u, graph_.red[u][0]}, kNone, meter)) return false;
    pinned_[u] = false;
    for (Table& table : tables_) table.insert(u);
    return true;
  }
  if (arc >= graph_.black.degree(u)) return false;
  const Vertex v = graph_.black[u][arc];
  const Vertex w = live_[v] && !pinned_[v] ? twin(u, v, v) : kNone;
  return w != kNone && try_run({u, v}, w, meter);
}

// Goes round the vertices until a whole round has changed nothing. No run starts before the twins
// are gone, so that a cograph gets width 0.
void WidthOne::advance(Meter& meter) {
  while (!finished() && !meter.exhausted()) {
    meter.spend(kTableEffort);
    const Vertex u = cursor_;
    const Vertex w = live_[u] && arc_ == 0 && !pinned_[u] ? twin(u, kNone, u) : kNone;
    if (w != kNone) {
      contract(u, w, meter);
      idle_ = 0;
    } else if (!twins_only_ && live_[u] && arc_ < graph_.degree(u)) {
      if (start_at(u, arc_++, meter)) idle_ = -1;
    } else {
      cursor_ = (cursor_ + 1) % graph_.size;
      arc_ = 0;
      if (++idle_ == graph_.size && std::exchange(twins_only_, false)) idle_ = 0;
    }
  }
}

}  // namespace tww::feedback_edges
