// Which pairs a contraction can make cheap. docs/exact.md has the proof.
//
// A contraction lowers the cost of a pair by at most 1, and then *relieves* it. Each pair has a
// counter: if that is s > 0, the pair costs at least cap + 1 + s. So only a relieved pair with the
// counter 0 need be priced. To lower a counter is always safe.
#pragma once

#include "exact/bit_trigraph.hpp"

namespace tww::exact {

// The pairs to whose union both u and v are red.
template <class Mode, bool kNarrow>
class Relief {
 public:
  using Graph = BitTrigraph<kNarrow>;

  // Before they are contracted.
  Relief(const Graph& graph, int u, int v) : u_(graph, u), v_(graph, v) {}

  // That word of the partners of the vertex at that place in the word `of`.
  Word partners(int of, Word place, int w) const {
    return u_.partners(of, place, w) & v_.partners(of, place, w);
  }

 private:
  // All ones if that bit is set, and else 0.
  static Word spread(Word word, Word place) {
    return static_cast<std::int64_t>(word << (63 - place)) >> 63;
  }

  struct Row {
    Row(const Graph& graph, int v) : types(graph.types()), v(v) {
      for (int w = 0; w < graph.words(); ++w)
        black[w] = graph.black(v, w), red[w] = graph.red(v, w);
    }
    Word partners(int of, Word place, int w) const {
      const Word is_black = spread(black[of], place), is_red = spread(red[of], place);
      const Word clashing = Mode::kUniform ? 0 : types.unlike(v, of * kWordBits + place, w);
      return (black[w] ^ is_black) | (clashing & is_black) | red[w] | is_red;
    }

    const TypePlanes& types;
    int v;
    typename Graph::Set black, red;
  };

  Row u_, v_;
};

// The counters of the nodes on a search's path, as a bit matrix for each of their three bits.
template <bool kNarrow>
class Slack {
 public:
  void reset(int size) {
    words_ = words_for(size), rows_ = (size + 7) / 8 * 8;
    depths_.fill(-1);
  }

  // Turns to the node at that depth. Its counters are 0 if it has had none, or has lost them.
  void resume(int depth) {
    const bool is_lost = depths_[depth % kKept] != depth;
    current_ = claim(depth);
    if (is_lost) [[unlikely]]
      std::fill_n(current_, length(), 0);
  }

  // That word of the partners with which x has the counter 0.
  Word tight(int x, int w) const {
    const Word* bits = current_ + at(x, w);
    return ~(bits[0] | bits[plane()] | bits[2 * plane()]);
  }

  // Makes the counters of the current node as high as they may be.
  template <class Mode>
  void recount(const BitTrigraph<kNarrow>& graph) {
    graph.for_each(graph.live(), [&](int x) {
      for (int w = 0; w < words(); ++w) {
        Word bits[3] = {};
        for_each_bit(graph.live()[w], w, [&](int y) {
          const Word slack = std::clamp(graph.template cost<Mode>(x, y) - graph.cap() - 1, 0, 7);
          for (int i = 0; i < 3; ++i) bits[i] |= (slack >> i & 1) << y % unsigned{kWordBits};
        });
        for (int i = 0; i < 3; ++i) current_[at(x, w) + i * plane()] = bits[i];
      }
    });
  }

  // Gives a child of the current node, at that depth, its counters.
  template <class Mode>
  void pass_on(int depth, const Relief<Mode, kNarrow>& relief) {
    Word* child = claim(depth);
    for (int w = 0; w < words(); ++w)
      for (int of = 0; of < words(); ++of) {
        const std::size_t first = at(of * kWordBits, w);
        count_down(current_ + first, child + first, std::min(rows_ - of * kWordBits, kWordBits),
                   [&](Word place) { return relief.partners(of, place, w); });
      }
  }

 private:
  static constexpr unsigned kKept = 64;  // depths, for the sake of memory

  int words() const { return kNarrow ? 1 : words_; }
  std::size_t at(int x, int w) const { return kNarrow ? x : w * rows_ + x; }
  std::size_t plane() const { return kNarrow ? kWordBits : words_ * rows_; }
  std::size_t length() const { return 3 * plane(); }

  Word* claim(int depth) {
    std::vector<Word>& block = blocks_[depth % kKept];
    if (block.size() < length()) [[unlikely]]
      grow(block);
    depths_[depth % kKept] = depth;
    return block.data();
  }
  [[gnu::noinline]] void grow(std::vector<Word>& block) const { block.resize(length()); }

  // The compiler makes vector code of this.
  template <class Relieved>
  void count_down(const Word* from, Word* to, Word rows, Relieved relieved) const {
    const std::size_t step = plane();
#pragma GCC ivdep
    for (Word x = 0; x < rows; ++x) {
      const Word low = from[x], middle = from[step + x], high = from[2 * step + x];
      const Word borrow = relieved(x) & (low | middle | high);
      to[x] = low ^ borrow;
      to[step + x] = middle ^ (borrow & ~low);
      to[2 * step + x] = high ^ (borrow & ~low & ~middle);
    }
  }

  int words_ = 0, rows_ = 0;
  std::array<std::vector<Word>, kKept> blocks_;
  std::array<int, kKept> depths_{};
  Word* current_ = nullptr;
};

}  // namespace tww::exact
