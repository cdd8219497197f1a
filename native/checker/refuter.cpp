#include "checker/refuter.hpp"

#include <stdexcept>

#include "checker/state.hpp"
#include "core/simd.hpp"
#include "core/threads.hpp"

namespace tww::checker {
namespace {

constexpr int kStatesPerTally = 256;

// All threads walk the first levels of the tree alike, and number the subtrees below them. Each
// subtree is searched by the thread that comes first, while the others pass on as if it were
// refuted. If some subtrees have a sequence, the thread that takes the first of them has assumed
// nothing false, and finds one.
constexpr int kSharedBranchings = 4;

struct Job {
  const Trigraph& graph;
  int width, threads;
  Stop& stop;
  Tally& tally;
  Shortcuts shortcuts;
  std::atomic<std::int64_t> subtrees_taken = 0;
  std::atomic<bool> contractible = false, stopped = false;
};

template <int Words>
class Search {
 public:
  explicit Search(Job& job) : job_(job), meter_(job.stop), levels_(job.graph.size) {}

  void run() {
    levels_[0].state = State<Words>(job_.graph);
    levels_[0].refuted.resize(job_.graph.size);
    explore(0, 0);
    job_.tally.states += states_ % kStatesPerTally;
  }

 private:
  using Set = VertexSet<Words>;
  using Moves = typename State<Words>::Moves;

  struct Level {
    State<Words> state;
    Moves moves;
    // Symmetric rows. On entry, the pairs that give a refuted state if they are legal.
    std::vector<Set> refuted, inherited;
  };

  // True if the state is refuted. False ends the whole search, and the job says why.
  bool explore(int depth, int branchings) {
    Level& level = levels_[depth];
    const int size = job_.graph.size - depth;
    if (size <= 1) job_.contractible = true;
    if (!may_go_on(size)) return false;

    list_moves(level);
    keep_legal_marks(level);
    const std::optional<Pair> forced = forced_move(level);
    if (forced) level.moves.legal.assign(1, *forced);

    for (const auto [u, v] : level.moves.legal) {
      if (level.refuted[u].has(v)) continue;
      if (forced || branchings + 1 != kSharedBranchings || takes_next_subtree()) {
        descend(level, u, v, levels_[depth + 1]);
        if (!explore(depth + 1, branchings + !forced)) return false;
      }
      if (job_.shortcuts.inheritance) level.refuted[u].add(v), level.refuted[v].add(u);
    }
    return true;
  }

  std::optional<Pair> forced_move(const Level& level) const {
    if (job_.shortcuts.deletion && level.moves.deletion) return level.moves.deletion;
    if (job_.shortcuts.red_paths && job_.width == 2) return level.state.red_path();
    return std::nullopt;
  }

  static void keep_legal_marks(Level& level) {
    level.inherited.swap(level.refuted);
    level.refuted.assign(level.inherited.size(), Set{});
    for (const auto [u, v] : level.moves.legal)
      if (level.inherited[u].has(v)) level.refuted[u].add(v), level.refuted[v].add(u);
  }

  static void descend(const Level& parent, int u, int v, Level& child) {
    child.state = parent.state;
    child.state.contract(u, v);
    child.refuted = parent.refuted;
    for (Set partners = parent.refuted[v]; !partners.empty();) {
      const int w = partners.take_least();
      child.refuted[u].add(w), child.refuted[w].add(u);
    }
  }

  bool takes_next_subtree() {
    std::int64_t number = subtrees_seen_++;
    return job_.subtrees_taken.compare_exchange_strong(number, number + 1);
  }

  bool may_go_on(int size) {
    if (++states_ % kStatesPerTally == 0) job_.tally.states += kStatesPerTally;
    meter_.spend(Effort{Words} * size * size);
    if (meter_.stopped()) job_.stopped = true;
    return !job_.stopped && !job_.contractible;
  }

  // The same code twice: once compiled for CPUs that count bits in one instruction.
  void list_moves(Level& level) const {
#if TWW_X86
    if (counts_bits_) return list_moves_counting_bits(level);
#endif
    level.state.list_moves(job_.width, level.moves);
  }
#if TWW_X86
  [[gnu::flatten]] TWW_AVX2 void list_moves_counting_bits(Level& level) const {
    level.state.list_moves(job_.width, level.moves);
  }
  const bool counts_bits_ = vector_path() != VectorPath::kPortable;
#endif

  Job& job_;
  Meter meter_;
  std::vector<Level> levels_;
  std::int64_t states_ = 0, subtrees_seen_ = 0;
};

template <int Words = 1>
void search_in_fewest_words(Job& job) {
  if constexpr (64 * Words < kMostVertices)
    if (job.graph.size > 64 * Words) return search_in_fewest_words<2 * Words>(job);
  on_threads(job.threads, job.stop, [&](int) { Search<Words>(job).run(); });
}

}  // namespace

Verdict refute(const Trigraph& graph, int width, int threads, Stop& stop, Tally& tally,
               Shortcuts shortcuts) {
  if (graph.size > kMostVertices) throw std::invalid_argument("too many vertices to refute");
  if (graph.max_red_degree() > width) return Verdict::kRefuted;
  if (graph.size <= 1) return Verdict::kContractible;
  Job job{graph, width, std::max(threads, 1), stop, tally, shortcuts};
  search_in_fewest_words(job);
  if (job.contractible) return Verdict::kContractible;
  return job.stopped ? Verdict::kStopped : Verdict::kRefuted;
}

}  // namespace tww::checker
