// A trigraph as two bit matrices, with contraction, undo and a key that follows both.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/random.hpp"
#include "core/secret.hpp"
#include "core/type_planes.hpp"
#include "exact/pair_costs.hpp"
#include "exact/refuted_table.hpp"

namespace tww::exact {

constexpr int kMostWords = 16;  // nothing larger is refuted whole; the AVX2 kernel allows 31
constexpr int kLargestSearch = kMostWords * kWordBits;

struct VertexSecrets {
  Word dead[2], edge[2];
};

// One set for the process, as all threads of a search must give a trigraph the same key.
inline const VertexSecrets& secrets_of(int v) {
  static const auto secrets = draw_secret<std::array<VertexSecrets, kLargestSearch>>();
  return secrets[v];
}

// Rows are one word if kNarrow, which is much faster, and else as long as the size needs.
//
// A merged bag keeps the name of its least vertex. Between two bags that are not joined by a red
// edge, the type is that of their names in the input; so the live names and the red edges
// determine the trigraph. The key is the sum of a random number per dead name and of a product of
// two random numbers per red edge, less those of the input.
template <bool kNarrow>
class BitTrigraph {
 public:
  using Set = std::array<Word, kNarrow ? 1 : kMostWords>;

  void load(const Trigraph& graph) {
    clear(graph.size);
    Random random(0);
    key_ = {random.next(), random.next(), random.next()};
    for (int v = 0; v < graph.size; ++v) {
      const auto& [dead, edge] = secrets_of(v);
      dead_key_[v] = {random.next(), dead[0], dead[1]};
      edge_key_[v] = {random.next() | 1, edge[0], edge[1]};
      for (Vertex w : graph.black[v]) black(v, word_of(w)) |= bit_of(w);
      for (Vertex w : graph.red[v]) red(v, word_of(w)) |= bit_of(w);
      red_degree_[v] = graph.red.degree(v);
      if (graph.side(v)) second_side_[word_of(v)] |= bit_of(v);
    }
    types_ = TypePlanes(graph);
    is_uniform_ = graph.is_uniform();
  }

  // Copies the live part of `wide`, in order, and with its key. Vertex v there is place[v] here.
  void compact(const BitTrigraph<false>& wide, std::span<const int> place) {
    clear(wide.live_count());
    key_ = wide.key_;
    wide.for_each(wide.live(), [&](int v) {
      const int here = place[v];
      dead_key_[here] = wide.dead_key_[v];
      edge_key_[here] = wide.edge_key_[v];
      red_degree_[here] = wide.red_degree_[v];
      for (int w = 0; w < wide.words(); ++w) {
        for_each_bit(wide.black(v, w), w, [&](int x) { black(here, 0) |= bit_of(place[x]); });
        for_each_bit(wide.red(v, w), w, [&](int x) { red(here, 0) |= bit_of(place[x]); });
      }
    });
    types_.clear(size_, wide.types_.count());
    if ((is_uniform_ = wide.is_uniform_)) return;
    wide.for_each(wide.live(), [&](int v) {
      if (wide.side(v)) second_side_[0] |= bit_of(place[v]);
      for (int w = 0; w < wide.words() && has_types(); ++w)
        for_each_bit(wide.black(v, w), w,
                     [&](int x) { types_.set(place[v], place[x], wide.types_.get(v, x)); });
    });
  }

  // Red degrees that equal the cap are tracked from here on.
  void set_cap(int cap) {
    cap_ = cap;
    for_each(live_, [&](int v) { set_red_degree(v, red_degree_[v]); });
  }

  int words() const { return kNarrow ? 1 : words_; }
  static int word_of(int v) { return kNarrow ? 0 : v / unsigned{kWordBits}; }
  int cap() const { return cap_; }
  int size() const { return size_; }
  int live_count() const { return live_count_; }
  const Set& live() const { return live_; }
  const Set& saturated() const { return saturated_; }
  Key key() const { return key_; }
  int red_degree(int v) const { return red_degree_[v]; }
  Word black(int v, int w) const { return black_[w * stride_ + v]; }
  Word red(int v, int w) const { return red_[w * stride_ + v]; }  // holds v itself
  Rows rows() const { return {black_.data(), red_.data(), stride_}; }

  bool is_uniform() const { return is_uniform_; }
  bool has_types() const { return types_.count() > 0; }
  bool side(int v) const { return second_side_[word_of(v)] & bit_of(v); }
  Word on_side_of(int v, int w) const { return side(v) ? second_side_[w] : ~second_side_[w]; }
  // The vertices that are black to u or v, and not to their union.
  Word differ(int u, int v, int w) const {
    const Word clashing = has_types() ? types_.differ(u, v, w) & black(u, w) : 0;
    return (black(u, w) ^ black(v, w)) | clashing;
  }

  template <class Visit>
  void for_each(const Set& set, Visit visit) const {
    for (int w = 0; w < words(); ++w) for_each_bit(set[w], w, visit);
  }

  // Merges v into u < v. `changed` becomes u and its neighbours: the rows that are new.
  void contract(int u, int v, Set& changed) {
    marks_[live_count_] = {key_, trail_end_, u, v, red_degree_[u]};
    const int word_u = word_of(u), word_v = word_of(v);
    const Word bit_u = bit_of(u), bit_v = bit_of(v);
    if (trail_.size() < trail_end_ + 4 * live_count_ + 2 * words())
      trail_.resize(2 * trail_.size());
    Word* trail = trail_.data() + trail_end_;

    key_ += dead_key_[v];
    if (red(u, word_v) & bit_v) key_ -= edge_key_[u] * edge_key_[v];
    live_[word_v] &= ~bit_v;
    --live_count_;

    Key gained_at_u, lost_at_v;
    int degree = 0;
    for (int w = 0; w < words(); ++w) {
      const Word others = live_[w] & ~(w == word_u ? bit_u : 0);
      const Word black_u = black(u, w), red_u = red(u, w), red_v = red(v, w);
      const Word stays_black = black_u & ~differ(u, v, w);
      const Word neighbours = (black_u | black(v, w) | red_u | red_v) & others;
      for_each_bit(neighbours, w, [&](int x) {
        const Word bit = bit_of(x);
        const Word is_red = !(stays_black & bit), was_red_u = !!(red_u & bit),
                   was_red_v = !!(red_v & bit);
        *trail++ = black(x, word_u), *trail++ = red(x, word_u);
        if (!kNarrow) *trail++ = black(x, word_v), *trail++ = red(x, word_v);
        black(x, word_v) &= ~bit_v, red(x, word_v) &= ~bit_v;
        black(x, word_u) &= ~(bit_u & -is_red), red(x, word_u) |= bit_u & -is_red;
        set_red_degree(x, red_degree_[x] + is_red - was_red_u - was_red_v);
        gained_at_u += edge_key_[x].times(is_red & ~was_red_u);
        lost_at_v += edge_key_[x].times(was_red_v);
        degree += is_red;
      });
      *trail++ = black_u, *trail++ = red_u;
      black(u, w) = stays_black;
      red(u, w) = neighbours & ~stays_black;
      changed[w] = neighbours;
    }
    red(u, word_u) |= bit_u;
    changed[word_u] |= bit_u;
    set_red_degree(u, degree);
    key_ += edge_key_[u] * gained_at_u;
    key_ -= edge_key_[v] * lost_at_v;
    trail_end_ = trail - trail_.data();
  }

  // Takes back the last contraction.
  void undo() {
    const auto [key, trail_start, u, v, degree] = marks_[++live_count_];
    const int word_u = word_of(u), word_v = word_of(v);
    const Word* trail = trail_.data() + trail_start;
    for (int w = 0; w < words(); ++w) {
      const Word red_now = red(u, w);
      const Word neighbours = (black(u, w) | red_now) & ~(w == word_u ? bit_of(u) : 0);
      for_each_bit(neighbours, w, [&](int x) {
        black(x, word_u) = *trail++, red(x, word_u) = *trail++;
        if (!kNarrow) black(x, word_v) = *trail++, red(x, word_v) = *trail++;
        set_red_degree(x, red_degree_[x] - !!(red_now & bit_of(x)) +
                              !!(red(x, word_u) & bit_of(u)) + !!(red(x, word_v) & bit_of(v)));
      });
      black(u, w) = *trail++, red(u, w) = *trail++;
    }
    live_[word_v] |= bit_of(v);
    set_red_degree(u, degree);
    key_ = key;
    trail_end_ = trail_start;
  }

 private:
  friend class BitTrigraph<true>;

  struct Mark {
    Key key;
    std::size_t trail_start;
    int u, v, red_degree_of_u;
  };

  Word& black(int v, int w) { return black_[w * stride_ + v]; }
  Word& red(int v, int w) { return red_[w * stride_ + v]; }

  void set_red_degree(int v, int degree) {
    red_degree_[v] = degree;
    Word& word = saturated_[word_of(v)];
    word = (word & ~bit_of(v)) | (degree == cap_ ? bit_of(v) : 0);
  }

  void clear(int size) {
    size_ = live_count_ = size;
    words_ = words_for(size);
    stride_ = (size + 7) / 8 * 8;
    black_.assign(words() * stride_, 0);
    red_.assign(words() * stride_, 0);
    red_degree_.resize(size), dead_key_.resize(size), edge_key_.resize(size),
        marks_.resize(size + 1);
    trail_.resize(std::max<std::size_t>(trail_.size(), 8 * size));
    trail_end_ = 0;
    live_ = saturated_ = second_side_ = {};
    for (int v = 0; v < size; ++v) live_[word_of(v)] |= bit_of(v), red(v, word_of(v)) = bit_of(v);
  }

  int size_ = 0, live_count_ = 0, words_ = 0, stride_ = 0, cap_ = 0;
  Set live_{}, saturated_{}, second_side_{};
  TypePlanes types_;  // contractions leave them as they are
  bool is_uniform_ = true;
  Key key_;
  std::vector<Word> black_, red_, trail_;
  std::size_t trail_end_ = 0;
  std::vector<int> red_degree_;
  std::vector<Key> dead_key_, edge_key_;
  std::vector<Mark> marks_;  // by the number of live vertices before the contraction
};

}  // namespace tww::exact
