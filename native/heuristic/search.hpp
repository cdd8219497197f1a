// The search for narrower sequences. The threads take up lanes of two kinds, by what they gain.
#pragma once

#include <memory>

#include "heuristic/race.hpp"
#include "heuristic/recipes.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

class Search {
 public:
  // `bounds` must hold a sequence. It and `graph` must outlive the search.
  Search(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed,
         Strategies strategies = {});
  ~Search();

  // Works for about `allowance` on each thread, and returns the effort of one.
  Effort advance(Stop& stop, Effort allowance);
  // Whether there is nothing left to find.
  bool finished() const;
  // A guess that it will find a narrower sequence: the faults of its annealing keep falling.
  bool closes_in() const;

 private:
  // The lanes of one kind, and what their time has lately bought.
  struct Kind {
    std::vector<std::unique_ptr<Lane>> lanes;
    double gain = 0, effort = 0;
  };

  // What one thread does for a slice.
  struct Post {
    Kind* kind;
    Lane* lane;   // that it leads, if any
    Team* helps;  // first of all, if any
    int member;
  };

  double share_of_reshaping() const;
  static void staff(Kind& kind, int threads, int team_size, std::vector<Post>& posts);
  std::vector<Post> assign_posts();

  const Trigraph& graph_;
  Bounds& bounds_;
  int least_, threads_;
  bool may_reshape_;
  Recipes recipes_;
  std::optional<Race> race_;
  Kind exploring_, reshaping_;
  double spent_ = 0;
  double owed_ = 0;  // slices of one thread, to reshaping
};

}  // namespace tww::heuristic
