#include "heuristic/dense.hpp"

#include <bit>

#include "exact/pair_costs.hpp"
#include "heuristic/shortlist.hpp"

namespace tww::heuristic {
namespace {

Word bit(Vertex v) { return Word{1} << (v & 63); }
Word bit_in(int word, Vertex v) { return v >> 6 == word ? bit(v) : 0; }
bool has(const Word* row, Vertex v) { return row[v >> 6] & bit(v); }
void put(Word* row, Vertex v) { row[v >> 6] |= bit(v); }
void clear(Word* row, Vertex v) { row[v >> 6] &= ~bit(v); }

template <class Visit>
void for_bits(Word bits, int word, Visit visit) {
  for (; bits; bits &= bits - 1) visit(64 * word + std::countr_zero(bits));
}

int words_for(Vertex size) {
  const int words = (size + 63) / 64;
  return words < kVectorWords ? words : (words + kVectorWords - 1) / kVectorWords * kVectorWords;
}

}  // namespace

Dense::Dense(BigVector<Record> records, Origins origins)
    : Contractible(std::move(records), std::move(origins)),
      words_(words_for(size())),
      row_distances_(row_distances()),
      rows_(std::size_t{2} * words_ * size()),
      alive_(words_),
      mask_(words_),
      saturated_(words_),
      second_side_(words_) {
  if (!has_types()) return;
  types_ = std::make_shared<TypePlanes>();
  types_->clear(64 * words_, origins_.input->black.type_bits);
}

void Dense::add_rows(Vertex first, std::span<const std::vector<Arc>> rows) {
  for (Vertex v = first; v < first + std::ssize(rows); ++v) {
    put(alive_.data(), v);
    for (Arc arc : rows[v - first]) put(arc.red() ? red(v) : black(v), arc.to());
    if (side(v)) put(second_side_.data(), v);
    if (!types_) continue;
    for (Arc arc : rows[v - first])
      if (!arc.red()) types_->set(v, arc.to(), type(v, arc.to()));
  }
}

std::unique_ptr<Contractible> Dense::clone() const {
  auto copy = std::make_unique<Dense>(*this);
  copy->effort_ = 200 + rows_.size();
  return copy;
}

void Dense::neighbours(Vertex v, std::vector<Arc>& arcs) const {
  arcs.clear();
  for (int k = 0; k < words_; ++k)
    for_bits((black(v)[k] | red(v)[k]) & alive_[k], k,
             [&](Vertex w) { arcs.emplace_back(w, has(red(v), w)); });
}

Word Dense::differ(Vertex u, Vertex v, int k) const {
  return (black(u)[k] ^ black(v)[k]) | (types_ ? types_->differ(u, v, k) & black(u)[k] : 0);
}

Word Dense::gaining(Vertex u, Vertex v, int k) const {
  const Word others = alive_[k] & ~bit_in(k, u) & ~bit_in(k, v);
  return differ(u, v, k) & ~(red(u)[k] | red(v)[k]) & others;
}

void Dense::merge(Vertex u, Vertex v) {
  effort_ += 30 + 6 * words_ + 2 * records_[u].all + 3 * records_[v].all;
  const bool joined = has(red(u), v);
  records_[u].all -= joined || has(black(u), v);
  records_[u].red -= joined;
  clear(alive_.data(), v), clear(black(v), u), clear(red(v), u);
  for (int k = 0; k < words_; ++k) {
    const Word black_u = black(u)[k] & alive_[k], black_v = black(v)[k] & alive_[k];
    const Word red_u = red(u)[k] & alive_[k], red_v = red(v)[k] & alive_[k];
    const Word turning = ((differ(u, v, k) & alive_[k]) | red_v) & ~red_u;
    for_bits((black_u | red_u) & (black_v | red_v), k, [&](Vertex w) { --records_[w].all; });
    for_bits(red_u & red_v, k, [&](Vertex w) { --records_[w].red; });
    saturated_[k] &= ~(red_u & red_v);
    for_bits(turning & ~red_v, k, [&](Vertex w) {
      add_red(w);
      if (records_[w].red == saturated_at_) saturated_[k] |= bit(w);
    });
    for_bits(turning, k, [&](Vertex w) {
      clear(black(w), u), put(red(w), u);
      records_[u].all += !(black_u & bit(w));
      ++records_[u].red;
    });
    black(u)[k] = black_u & ~turning;
    red(u)[k] = red_u | turning;
  }
  width_ = std::max(width_, records_[u].red);
  clear(saturated_.data(), u);
  if (records_[u].red == saturated_at_) put(saturated_.data(), u);
  if (width_ > saturated_at_) saturated_at_ = -1;
  retire(v);
}

void Dense::find_saturated(int cap) {
  if (std::exchange(saturated_at_, cap) == cap) return;
  std::ranges::fill(saturated_, 0);
  for (Vertex v = 0; v < size(); ++v)
    if (records_[v].red >= cap) put(saturated_.data(), v);
}

bool Dense::overflows(Vertex u, Vertex v) const {
  for (int k = 0; k < words_; ++k)
    if (saturated_[k] && (gaining(u, v, k) & saturated_[k])) return true;
  return false;
}

// Fills in the distance from u to each vertex of the range, and returns the effort. The mask is
// scratch space of one row.
Effort Dense::measure(Vertex u, Range range, Word* mask, int* distances) const {
  const Effort count = range.size(), effort = 20 + words_ + count * row_effort(size());
  for (int k = 0; k < words_; ++k) mask[k] = alive_[k] & ~red(u)[k];
  clear(mask, u);
  row_distances_(black(u), mask, black(range.first), words_, count, distances);
  if (!types_) return effort;
  for (int k = 0; k < words_; ++k) mask[k] &= black(u)[k];
  exact::with_kernel(vector_path(), [&]<class Kernel>(Kernel) {
    for (Vertex v = range.first; v < range.end; ++v)
      for (int k = 0; k < words_ && alive(v); ++k)
        distances[v - range.first] +=
            Kernel::count(types_->differ(u, v, k) & black(v)[k] & mask[k]);
    return 0;
  });
  return effort + count * words_ * (1 + types_->count());
}

int Dense::merged_degree(Vertex u, Vertex v, int distance) const {
  // An edge from u to v, of either colour, has been counted once.
  return records_[u].red + distance - (has(red(u), v) | has(black(u), v));
}

bool Dense::merge_within(Vertex u, Vertex v, int cap) {
  find_saturated(cap);
  int distance;
  effort_ += measure(u, {v, v + 1}, mask_.data(), &distance);
  if (merged_degree(u, v, distance) > cap || overflows(u, v)) return false;
  return merge(u, v), true;
}

class Dense::RowScout final : public Scout {
 public:
  RowScout(const Dense& graph, Random random)
      : Scout(random), graph_(graph), mask_(graph.words_), distances_(graph.size()) {}

  Move appraise(Vertex u, Vertex v, const Pricing& pricing) override;
  Move best_move(Vertex u, Range range, const Pricing& pricing) override;

 private:
  void measure(Vertex u, Range range) {
    effort_ += graph_.measure(u, range, mask_.data(), &distances_[range.first]);
  }
  // These two are for a vertex v that has been measured.
  int merged_degree(Vertex u, Vertex v) const { return graph_.merged_degree(u, v, distances_[v]); }
  Move price(Vertex u, Vertex v, const Pricing& pricing);
  Range window(Vertex u, Range range, int reach);

  const Dense& graph_;
  std::vector<Word> mask_;
  std::vector<int> distances_;
};

std::unique_ptr<Scout> Dense::scout(Random random) const {
  return std::make_unique<RowScout>(*this, random);
}

Move Dense::RowScout::price(Vertex u, Vertex v, const Pricing& pricing) {
  const Dense& graph = graph_;
  const int merged = merged_degree(u, v), words = graph.words_;
  const bool joined = has(graph.red(u), v);
  const bool blocked = merged > pricing.cap() || graph.overflows(u, v);
  float around = 0;
  for (int k = 0; k < words && !blocked; ++k) {
    for_bits(graph.gaining(u, v, k), k,
             [&](Vertex w) { around += pricing.gain(graph.degrees(w)); });
    for_bits(graph.red(u)[k] & graph.red(v)[k] & graph.alive_[k], k,
             [&](Vertex w) { around -= pricing.loss(graph.degrees(w)); });
  }
  effort_ += blocked ? 10 + words : 20 + 10 * words + 2 * merged;
  return pricing.move(v, merged, graph.degrees(u).red - joined, graph.degrees(v).red - joined,
                      around, blocked);
}

Move Dense::RowScout::appraise(Vertex u, Vertex v, const Pricing& pricing) {
  measure(u, {v, v + 1});
  return price(u, v, pricing);
}

// As much of the range as the reach allows.
Range Dense::RowScout::window(Vertex u, Range range, int reach) {
  constexpr Effort kLeastWindow = 128;
  const Effort budget = 4 * Effort{reach} * (graph_.degrees(u).all + 2);
  const Effort count = std::max(kLeastWindow, budget / row_effort(graph_.size()));
  if (count >= range.size()) return range;
  // The sides are often numbered one after the other, so the window must meet that of u.
  const Vertex first = graph_.has_sides() ? std::clamp<Vertex>(u - random_.below(count),
                                                               range.first, range.end - count)
                                          : range.first + random_.below(range.size() - count + 1);
  return {first, static_cast<Vertex>(first + count)};
}

Move Dense::RowScout::best_move(Vertex u, Range range, const Pricing& pricing) {
  const Dense& graph = graph_;
  const Style& style = pricing.style();
  range = window(u, range, style.reach);
  measure(u, range);

  Move best;
  const Word flip = graph.side(u) ? 0 : ~Word{0};
  Shortlist shortlist(style.shortlist);
  for (int k = range.first >> 6; 64 * k < range.end; ++k) {
    for_bits(graph.alive_[k] & ~bit_in(k, u) & (graph.second_side_[k] ^ flip), k, [&](Vertex v) {
      if (!range.holds(v)) return;
      const int merged = merged_degree(u, v);
      if (merged > pricing.cap()) {
        if (merged < best.width) best = {v, INFINITY, merged};
        return;
      }
      const float estimate = pricing.estimate(merged, graph.degrees(v).red - has(graph.red(u), v));
      if (!shortlist.wants(estimate)) return;
      effort_ += 10 + graph.words_ / 2;
      if (!graph.overflows(u, v)) return shortlist.add(estimate, v);
      best = {v, INFINITY, pricing.cap() + 1};
    });
  }
  for (auto [estimate, v] : shortlist.best_first())
    best = std::min(best, with_noise(price(u, v, pricing), style));
  return best;
}

}  // namespace tww::heuristic
