// What a merge costs: the change of a potential that is convex in every red degree.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/trigraph.hpp"
#include "heuristic/style.hpp"

namespace tww::heuristic {

struct Degrees {
  int all = 0, red = 0;
};

// A possible merge. `width` is the merged red degree, or more than the cap if a neighbour would
// pass it; `cost` is then infinite.
struct Move {
  Vertex partner = -1;
  float cost = INFINITY;
  int width = INT32_MAX;

  bool legal() const { return cost < INFINITY; }
  bool operator<(const Move& other) const {
    return cost < other.cost || (cost == other.cost && width < other.width);
  }
};

class Pricing {
 public:
  // The cost of a merge that amounts to deleting a vertex, which can do no harm.
  static constexpr float kFree = -1e9f;
  // Estimates above this are of merges that pass the cap. A float this large still counts in ones.
  static constexpr float kBeyond = 4e6f;

  Pricing(const Style& style, int cap) : style_(style), cap_(cap), rows_(cap + 2) {
    float sum = 0;
    for (int red = 0; red <= cap + 1; ++red) {
      float surcharge = style.steep;
      for (int i = 0; i < style.power; ++i) surcharge *= static_cast<float>(red) / std::max(cap, 1);
      sum += surcharge;
      rows_[red] = {1 + surcharge, style.self * sum, 0, 0};
    }
    const float typical = rows_[cap * 2 / 3].edge;
    for (int red = 0; red <= cap; ++red) {
      rows_[red].as_partner = typical * red + rows_[red].vertex;
      rows_[red].as_merged = (style.own - 1) * red + rows_[red].as_partner;
    }
    rows_[cap + 1].as_merged = 2 * kBeyond;
    black_share_ = static_cast<int>(style.black * (1 << kBits));
  }

  const Style& style() const { return style_; }
  int cap() const { return cap_; }

  // Of one more red edge at a vertex (step 1), or of the last one that it has (step 0).
  float edge(Degrees w, int step) const { return rows_[std::min(load(w) + step, cap_ + 1)].edge; }
  float gain(Degrees w) const { return edge(w, 1); }
  float loss(Degrees w) const { return edge(w, 0); }
  bool saturated(Degrees w) const { return w.red >= cap_; }

  // Ranks partners of one vertex when only the merged red degree is known.
  float estimate(int merged, int partner_red) const {
    return rows_[std::min(merged, cap_ + 1)].as_merged + merged - rows_[partner_red].as_partner;
  }

  // `red_u` and `red_v` leave out an edge between the two; `around` is what the neighbours pay.
  Move move(Vertex v, int merged, int red_u, int red_v, float around, bool overflows) const {
    if (merged > cap_ || overflows) return {v, INFINITY, std::max(merged, cap_ + 1)};
    if (merged <= std::max(red_u, red_v)) return {v, kFree, merged};
    const float inside = rows_[merged].vertex - rows_[red_u].vertex - rows_[red_v].vertex;
    return {v, style_.own * merged + inside + around, merged};
  }

 private:
  static constexpr int kBits = 4;  // of `black_share_` after the point

  int load(Degrees w) const {
    return w.red + (std::min(w.all - w.red, cap_) * black_share_ >> kBits);
  }

  struct Row {
    float edge, vertex;
    float as_merged, as_partner;  // the terms of `estimate`
  };
  Style style_;
  int cap_, black_share_;
  std::vector<Row> rows_;
};

}  // namespace tww::heuristic
