// A trigraph as bit matrices, with contraction and undo.
#pragma once

#include <algorithm>
#include <array>
#include <type_traits>
#include <vector>

#include "core/type_planes.hpp"
#include "exact/pair_costs.hpp"

namespace tww::exact {

constexpr int kMostWords = 16;  // nothing larger is refuted whole; the AVX2 kernel allows 31
constexpr int kLargestSearch = kMostWords * kWordBits;

// What the hot loops are compiled for: a way to count bits, and whether types or sides may occur.
template <class Kernel, bool kIsUniform>
struct Mode : Kernel {
  static constexpr bool kUniform = kIsUniform;
};

// Rows are one word if kNarrow, which is much faster, and else as long as the size needs.
//
// A merged bag keeps the name of its least vertex. Two bags without a red edge are joined just as
// their names are in the input. So contractions only add red edges and delete names: the input's
// rows stay as they are, and all rows keep the bits of the dead.
template <bool kNarrow>
class BitTrigraph {
 public:
  using Set = std::array<Word, kNarrow ? 1 : kMostWords>;

  // The trigraph must be within the cap.
  void load(const Trigraph& graph, int cap) {
    clear(graph.size, cap);
    for (int v = 0; v < graph.size; ++v) {
      for (Vertex w : graph.black[v]) black(v, word_of(w)) |= bit_of(w);
      for (Vertex w : graph.red[v]) red(v, word_of(w)) |= bit_of(w);
      if (graph.red.degree(v) == cap) saturated_[word_of(v)] |= bit_of(v);
      if (graph.side(v)) second_side_[word_of(v)] |= bit_of(v);
    }
    types_ = TypePlanes(graph);
    is_uniform_ = graph.is_uniform();
  }

  // Copies the live part of `wide`, in order. Vertex v there is place[v] here.
  void compact(const BitTrigraph<false>& wide, std::span<const int> place) {
    clear(wide.live_count(), wide.cap());
    types_.clear(size_, wide.types_.count());
    is_uniform_ = wide.is_uniform_;
    wide.for_each(wide.live(), [&](int v) {
      const int here = place[v];
      if (wide.holds(wide.saturated_, v)) saturated_[0] |= bit_of(here);
      if (wide.side(v)) second_side_[0] |= bit_of(here);
      for (int w = 0; w < wide.words(); ++w) {
        const Word reds = wide.red(v, w) & wide.live()[w];
        for_each_bit(reds, w, [&](int x) { red(here, 0) |= bit_of(place[x]); });
        for_each_bit(wide.black(v, w) & wide.live()[w] & ~reds, w, [&](int x) {
          black(here, 0) |= bit_of(place[x]);
          if (!is_uniform_) types_.set(here, place[x], wide.types_.get(v, x));
        });
      }
    });
  }

  int words() const { return kNarrow ? 1 : words_; }
  static int word_of(int v) { return kNarrow ? 0 : v / unsigned{kWordBits}; }
  static bool holds(const Set& set, int v) { return set[word_of(v)] & bit_of(v); }
  // That word of the set {v}.
  static Word only(int v, int w) { return word_of(v) == w ? bit_of(v) : 0; }

  int cap() const { return cap_; }
  int size() const { return size_; }
  int live_count() const { return live_count_; }
  const Set& live() const { return live_; }
  const Set& saturated() const { return saturated_; }          // the red degree equals the cap
  Word black(int v, int w) const { return black_[at(v, w)]; }  // unless it is red
  Word red(int v, int w) const { return red_[at(v, w)]; }      // holds v itself
  Rows rows() const { return {black_.data(), red_.data(), stride_}; }

  bool is_uniform() const { return is_uniform_; }
  const TypePlanes& types() const { return types_; }
  bool side(int v) const { return holds(second_side_, v); }
  // The vertices that tell u and v apart in the input.
  template <class Mode>
  Word differ(int u, int v, int w) const {
    const Word clashing = Mode::kUniform ? 0 : types_.differ(u, v, w) & black(u, w);
    return (black(u, w) ^ black(v, w)) | clashing;
  }
  // The red degree of their union.
  template <class Mode>
  int cost(int u, int v) const {
    int count = -2;
    for (int w = 0; w < words(); ++w)
      count += Mode::count((differ<Mode>(u, v, w) | red(u, w) | red(v, w)) & live_[w]);
    return count;
  }

  // Returns work(mode), for the mode that suits this trigraph and that vector path.
  template <class Work>
  auto in_mode([[maybe_unused]] VectorPath path, Work work) const {
    auto with = [&]<class Kernel>(Kernel) {
      return is_uniform_ ? work(Mode<Kernel, true>{}) : work(Mode<Kernel, false>{});
    };
#if TWW_X86  // longer vectors gain nothing here
    if (path != VectorPath::kPortable) return with_avx2(with);
#endif
    return with_portable(with);
  }

  template <class Visit>
  void for_each(const Set& set, Visit visit) const {
    for (int w = 0; w < words(); ++w) for_each_bit(set[w], w, visit);
  }

  // Merges v into u < v, which must keep the trigraph within the cap.
  template <class Mode>
  void contract(int u, int v) {
    Mark& mark = marks_[live_count_--];
    mark.u = u, mark.v = v;
    live_[word_of(v)] ^= bit_of(v);
    const Set live = live_;
    const int full_row = cap_ + 1;
    Set merged;
    for (int w = 0; w < words(); ++w) {
      mark.red_of_u[w] = red(u, w), mark.saturated[w] = saturated_[w];
      merged[w] = red(u, w) = (differ<Mode>(u, v, w) | red(u, w) | red(v, w)) & live_[w];
    }
    for (int w = 0; w < words(); ++w) {
      Word full = saturated_[w] & live_[w] & ~merged[w];
      for_each_bit(merged[w], w, [&](int x) {
        red(x, word_of(u)) |= bit_of(u);
        int count = 0;
        for (int k = 0; k < words(); ++k) count += Mode::count(red(x, k) & live[k]);
        full |= Word{count == full_row} << x % unsigned{kWordBits};
      });
      saturated_[w] = full;
    }
  }

  // Takes back the last contraction.
  void undo() {
    const Mark& mark = marks_[++live_count_];
    const int u = mark.u;
    for (int w = 0; w < words(); ++w) {
      for_each_bit(red(u, w) & ~mark.red_of_u[w], w,
                   [&](int x) { red(x, word_of(u)) ^= bit_of(u); });
      red(u, w) = mark.red_of_u[w], saturated_[w] = mark.saturated[w];
    }
    live_[word_of(mark.v)] |= bit_of(mark.v);
  }

 private:
  friend class BitTrigraph<true>;

  using Matrix = std::conditional_t<kNarrow, std::array<Word, kWordBits>, std::vector<Word>>;

  struct Mark {
    int u, v;
    Set red_of_u, saturated;
  };

  std::size_t at(int v, int w) const { return kNarrow ? v : w * stride_ + v; }
  Word& black(int v, int w) { return black_[at(v, w)]; }
  Word& red(int v, int w) { return red_[at(v, w)]; }

  void clear(int size, int cap) {
    size_ = live_count_ = size, cap_ = cap;
    words_ = words_for(size);
    stride_ = (size + 7) / 8 * 8;
    if constexpr (kNarrow)
      black_ = red_ = {};
    else
      black_ = red_ = Matrix(words() * stride_);
    marks_.resize(size + 1);
    live_ = saturated_ = second_side_ = {};
    for (int v = 0; v < size; ++v) live_[word_of(v)] |= bit_of(v), red(v, word_of(v)) = bit_of(v);
  }

  int size_ = 0, live_count_ = 0, words_ = 0, stride_ = 0, cap_ = 0;
  Set live_{}, saturated_{}, second_side_{};
  TypePlanes types_;
  bool is_uniform_ = true;
  Matrix black_, red_;
  std::vector<Mark> marks_;  // by the number of live vertices before the contraction
};

}  // namespace tww::exact
