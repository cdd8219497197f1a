#include "checker/refuter.hpp"

#include <stdexcept>

#include "checker/counting.hpp"
#include "checker/moves.hpp"
#include "core/threads.hpp"

namespace tww::checker {
namespace {

constexpr int kStatesPerTally = 256;

// All threads walk the first levels of the tree alike, and number the subtrees below them. Each
// subtree is searched by the thread that comes first, while the others pass on as if it were
// refuted. If some subtrees have a sequence, the thread that takes the first of them has assumed
// nothing false, and finds one.
constexpr int kSharedBranchings = 4;

struct Shared {
  std::atomic<std::int64_t> subtrees_taken = 0;
  std::atomic<bool> contractible = false, stopped = false;
};

template <class Kind>
class Search {
 public:
  Search(const Task& task, const Kind& kind, Shortcuts shortcuts, Shared& shared)
      : task_(task),
        kind_(kind),
        last_depth_(task.graph.size - task.graph.final_count()),
        uses_slack_(shortcuts.slack),
        shared_(shared),
        meter_(task.stop),
        path_(task.graph.size, Node<Kind>(task.width, shortcuts)) {}

  void run() {
    path_[0].become_root(task_.graph, kind_);
    explore(0, 0);
    task_.tally.states += states_ % kStatesPerTally;
  }

 private:
  // True if the state is refuted. False ends the whole search, and `shared_` says why.
  bool explore(int depth, int branchings) {
    Node<Kind>& node = path_[depth];
    if (depth == last_depth_) shared_.contractible = true;
    if (!may_go_on(node)) return false;

    // Counting pays once the search below has cost many times as much, and sooner if it is the
    // first.
    const int size = task_.graph.size;
    std::int64_t count_at = states_ + (node.has_slack() ? size * size / 3 : size);
    while (Move* move = node.next_move()) {
      if (states_ >= count_at && uses_slack_) {
        with_bit_counts_([&] { node.count_slack(); });
        count_at = INT64_MAX;
      }
      if (node.is_forced() || branchings + 1 != kSharedBranchings || takes_next_subtree()) {
        with_bit_counts_([&] { path_[depth + 1].become_child(node, move->u, move->v); });
        if (!explore(depth + 1, branchings + !node.is_forced())) return false;
      }
      move->status = Move::kRefuted;
      if (depth == 0 && !task_.symmetries.empty()) refute_orbit({move->u, move->v});
    }
    return true;
  }

  void refute_orbit(Pair first) {
    std::vector<typename Kind::Set> orbit(task_.graph.size);
    for (std::vector<Pair> reached{first}; !reached.empty();) {
      const auto [u, v] = reached.back();
      reached.pop_back();
      if (orbit[u].has(v)) continue;
      orbit[u].add(v), orbit[v].add(u);
      for (const Symmetry& image : task_.symmetries) reached.push_back({image[u], image[v]});
    }
    for (Move& move : path_[0].moves())
      if (orbit[move.u].has(move.v)) move.status = Move::kRefuted;
  }

  bool takes_next_subtree() {
    std::int64_t number = subtrees_seen_++;
    return shared_.subtrees_taken.compare_exchange_strong(number, number + 1);
  }

  bool may_go_on(Node<Kind>& node) {
    if (++states_ % kStatesPerTally == 0) task_.tally.states += kStatesPerTally;
    meter_.spend(10 * Kind::Set::kWords * (task_.graph.size + node.moves().size()));
    if (meter_.stopped()) shared_.stopped = true;
    return !shared_.stopped && !shared_.contractible;
  }

  const Task& task_;
  const Kind& kind_;
  const int last_depth_;
  const bool uses_slack_;
  Shared& shared_;
  Meter meter_;
  WithBitCounts with_bit_counts_;
  std::vector<Node<Kind>> path_;
  std::int64_t states_ = 0, subtrees_seen_ = 0;
};

template <class Kind>
void search_on_threads(const Task& task, Shortcuts shortcuts, Shared& shared) {
  const Kind kind(task.graph);
  on_threads(task.threads, task.stop, [&](int) { Search(task, kind, shortcuts, shared).run(); });
}

template <int Words = 1>
void search_in_fewest_words(const Task& task, Shortcuts shortcuts, Shared& shared) {
  if constexpr (64 * Words < kMostVertices)
    if (task.graph.size > 64 * Words)
      return search_in_fewest_words<2 * Words>(task, shortcuts, shared);
  if (!task.graph.is_uniform()) return search_on_threads<Structure<Words>>(task, shortcuts, shared);
  search_on_threads<NoStructure<Words>>(task, shortcuts, shared);
}

}  // namespace

Verdict refute(const Task& task, Shortcuts shortcuts) {
  if (task.graph.size > kMostVertices) throw std::invalid_argument("too many vertices to refute");
  if (task.graph.max_red_degree() > task.width) return Verdict::kRefuted;
  if (task.graph.size == task.graph.final_count()) return Verdict::kContractible;
  Shared shared;
  search_in_fewest_words(task, shortcuts, shared);
  if (shared.contractible) return Verdict::kContractible;
  return shared.stopped ? Verdict::kStopped : Verdict::kRefuted;
}

}  // namespace tww::checker
