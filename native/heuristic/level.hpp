// One stage of a sequence as a partition, in which single vertices can change their bags.
//
// A pair of bags is nearly empty or nearly full, and its *flaws* are the pairs of vertices that are
// the exception. It is red while it has one. The cost of a pair rises ever more slowly with its
// flaws, so that they gather in few pairs, and it is weighted by the red degrees of both bags.
// This only steers a search: the colours and types of edges are ignored, and counts may overflow.
#pragma once

#include <array>
#include <utility>

#include "core/huge_pages.hpp"
#include "core/prefetch.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"
#include "heuristic/team.hpp"

namespace tww::heuristic {

// What flaws and red degrees cost, and how far a bag may grow.
struct Tariff {
  float half_cost_at;  // the number of flaws at which a pair has half its highest cost
  float surcharge;     // on a bag whose red degree is at the aim; it rises with the eighth power
  float growth;        // of a bag's sum of degrees
};

class Level {
 public:
  static constexpr Vertex kMostBags = 1 << 13;  // 128 MB of counts
  static constexpr int kRowStep = 64;           // rows are padded to a multiple of this

  class Hand;

  Level(const Trigraph& graph, std::vector<Vertex> bag_of, Team& team);

  Vertex bag_count() const { return static_cast<Vertex>(bags_.size()); }
  std::size_t stride() const { return stride_; }
  const std::vector<Vertex>& bag_of() const { return bag_of_; }
  float price(Vertex bag) const { return bags_[bag].price; }
  // The red degree that this share of the bags keep to.
  int red_degree(double share) const;
  // A mean of the red degrees that leans to the high ones.
  double load() const;
  int side(Vertex bag) const { return bags_[bag].side; }
  std::span<const Vertex> full_partners(Vertex bag) const { return full_[bag]; }
  // How much more the pair costs with an edge more, or with a vertex more in `a` and no edge.
  float marginal_cost(Vertex a, Vertex b) const;
  bool is_full(Vertex a, Vertex b) const { return 2 * count(a, b) > pairs(a, b); }
  Effort take_effort() { return std::exchange(effort_, 0); }

  // Finds the full pairs and the red degrees anew. Moves keep them only roughly up to date.
  void recount(Team& team);
  // `aim` is the red degree at which a bag has the price 1, before the surcharge.
  void set_prices(Tariff tariff, int aim);

  // A bag may grow only so much, since the work of building it is not seen here.
  bool has_room(Vertex bag, int degree) const {
    return bags_[bag].volume + degree <= tariff_.growth * bags_[bag].usual_volume;
  }

 private:
  static constexpr int kManyFlaws = 1023;

  struct Bag {
    float price = 0;
    int red = 0, side = 0;
    float usual_volume = 0;
    std::int64_t volume = 0;
  };

  int count(Vertex a, Vertex b) const { return counts_[a * stride_ + b]; }
  std::int64_t pairs(Vertex a, Vertex b) const { return std::int64_t{sizes_[a]} * sizes_[b]; }
  float cost_of(std::uint64_t flaws) const {
    return costs_[std::min<std::uint64_t>(flaws, kManyFlaws)];
  }
  float pair_cost(std::int64_t edges, std::int64_t pairs) const {
    return cost_of(std::min(edges, pairs - edges));
  }
  void list_full_pair(Vertex a, Vertex b);
  void survey(Vertex bag);
  void set_red(Bag& bag, int red) const;

  const Trigraph& graph_;
  std::vector<Vertex> bag_of_;
  Tariff tariff_{};
  float aim_ = 1;
  std::array<float, kManyFlaws + 1> costs_{};
  std::vector<Bag> bags_;
  std::size_t stride_;
  BigVector<std::uint16_t> counts_;  // of the edges between each two bags
  std::vector<int> sizes_;
  std::vector<bool> is_listed_;
  std::vector<std::vector<Vertex>> full_;  // for each bag, those with which it is a full pair
  Effort effort_ = 0;
};

// One thread's hold on a vertex. Only `move_to` changes the level.
class alignas(128) Level::Hand {
 public:
  // The edges from the vertex to one bag.
  struct Tie {
    Vertex bag;
    int edges;
    float price;
  };

  explicit Hand(Level& level) : level_(level), tied_(level.bag_count()) {}

  void pick_up(Vertex v);
  Vertex home() const { return level_.bag_of_[vertex_]; }
  std::span<const Tie> ties() const { return ties_; }
  // Fetches what `cost_in` reads for this bag and the next few.
  void prefetch_for(Vertex bag) const {
    for (Tie tie : ties_) prefetch(&level_.counts_[tie.bag * level_.stride_ + bag]);
  }
  // What the vertex adds to the cost of all pairs as a member of that bag.
  float cost_in(Vertex bag);
  void move_to(Vertex bag);
  Effort take_effort() { return std::exchange(effort_, 0); }

 private:
  template <class Visit>
  void for_each_partner(Vertex bag, Visit visit);
  void add(Vertex bag, int sign);

  Level& level_;
  Vertex vertex_ = 0;
  std::vector<Tie> ties_;
  std::vector<int> tied_;  // by bag: the edges of its tie
  Effort effort_ = 0;
};

}  // namespace tww::heuristic
