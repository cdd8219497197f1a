// An induced subtrigraph that is grown to be hard: one whose pairs are all costly to merge.
//
// Few cheap pairs make a trigraph both likely to be wide and quick to refute. So the sample lowers
// the potential sum over its pairs of base^-cost, by adding and dropping single vertices.
#pragma once

#include "core/random.hpp"
#include "core/stop.hpp"
#include "core/type_planes.hpp"
#include "exact/bits.hpp"

namespace tww::lower {

// Up to `size` vertices, gathered from `seeds` by taking next the one with most edges to them.
// Only a random one in `thinning` of all vertices can be taken.
std::vector<Vertex> neighbourhood(const Trigraph& graph, std::span<const Vertex> seeds, int size,
                                  int thinning, Random& random, Meter& meter);

class Sample {
 public:
  // Starts as the first `seeds` vertices of the pool, and never leaves the pool.
  Sample(const Trigraph& graph, std::vector<Vertex> pool, int seeds, float base);

  int size() const { return static_cast<int>(members_.size()); }
  int pool_size() const { return static_cast<int>(pool_.size()); }
  // Sorted.
  std::vector<Vertex> vertices() const;
  // The least red degree of the union of two members that may merge: a lower bound on the
  // twin-width.
  int cheapest_pair() const;

  // Each takes the best vertex that has not moved lately, and is false if there is none.
  bool add(Random& random, Meter& meter) { return move_best(true, random, meter); }
  bool drop(Random& random, Meter& meter) { return move_best(false, random, meter); }

 private:
  using Word = exact::Word;

  bool move_best(bool adding, Random& random, Meter& meter);
  void score(bool adding, Meter& meter);
  void toggle(int v);
  const Word* row(const std::vector<Word>& matrix, int v) const { return &matrix[v * words_]; }

  std::vector<Vertex> pool_;
  int words_;
  float base_;
  std::vector<Word> black_, red_, inside_;
  TypePlanes types_;
  std::vector<std::uint8_t> sides_;
  std::vector<std::uint8_t> colour_;  // of each ordered pair of the pool
  // Row x, for members only: how many members would be red to the union of x and each other vertex.
  std::vector<std::int16_t> cost_;
  std::vector<int> members_, edges_inside_, free_from_;
  std::vector<float> weight_, change_;
  int moves_ = 0;
};

}  // namespace tww::lower
