// Depth-first search with randomised restarts. Failed states are remembered across restarts.
#include "vertex_integrity/safe_search.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "core/random.hpp"
#include "vertex_integrity/failed_states.hpp"
#include "vertex_integrity/vertex_set.hpp"

namespace tww::integrity {
namespace {

constexpr int kWhole = -1;  // the scope outside all gadgets
constexpr Vertex kOpenGadget = -1, kCloseGadget = -2;
// States per vertex that the shortest restart may visit: a dive with a little backtracking.
constexpr std::int64_t kRestartStates = 8;
// States per vertex of a spare; enough to try every gadget for blocks of up to five vertices.
constexpr std::int64_t kGadgetStates = 64;
// An absorbing search never gets further down its list of moves, and the lists take memory.
constexpr std::size_t kMostMoves = 256;
// A restart is cut short past this effort, so that other searches get their turn.
constexpr Effort kLongestRestart = 300'000'000;

template <int Words>
class Search final : public SafeSearch {
 public:
  Search(const Trigraph& graph, std::vector<SpareClass> classes, int width, Goal goal,
         std::uint64_t seed)
      : width_(width),
        goal_(goal),
        random_(seed),
        black_(graph.size),
        red_(graph.size),
        parent_(graph.size),
        host_(graph.size) {
    for (Vertex v = 0; v < graph.size; ++v) {
      alive_.put(parent_[v] = v);
      for (Vertex w : graph.black[v]) black_[v].put(w);
      for (Vertex w : graph.red[v]) red_[v].put(w);
    }
    for (SpareClass& copies : classes) {
      Class& added = classes_.emplace_back(Class{std::move(copies), {}, {}});
      for (int copy = 0; copy < 3; ++copy)
        for (Vertex v : added.copies[copy]) (copy < 2 ? added.pair : added.spare).put(v);
      frozen_ = frozen_ | added.spare;
      in_play_ = in_play_ | added.pair;
    }
    if (goal != Goal::kOpening) in_play_ = alive_;
    members_.resize(classes_.size() + 1);
    for (int k = 0; k < std::ssize(classes_); ++k) {
      auto holds = [&](const Class& outer) { return outer.spare.has(classes_[k].copies[0][0]); };
      const auto outer = std::ranges::find_if(classes_, holds);
      members(outer == classes_.end() ? kWhole : outer - classes_.begin()).push_back(k);
    }
    finished = graph.max_red_degree() > width;
  }

  void advance(Meter& meter) override {
    meter_ = &meter;
    while (!finished && !meter.exhausted()) {
      for (auto& classes : members_) random_.shuffle(classes);
      noise_ = 1 << random_.below(6);
      ++restarts_;  // lengths follow the ruler sequence 1, 2, 1, 4, 1, 2, 1, 8, ...
      last_state_ = states_ + (restarts_ & -restarts_) * kRestartStates * (parent_.size() + 1);
      last_effort_ = meter.spent() + kLongestRestart;
      found = solve(kWhole);
      finished = found || !out_of_budget();
    }
  }

 private:
  using Set = VertexSet<Words>;
  struct Class {
    SpareClass copies;
    Set pair, spare;
  };
  struct Move {
    int cost;
    Vertex u, v;
  };

  // The classes that close directly in a scope: the whole search, or the gadget of a class.
  std::vector<int>& members(int scope) { return members_[scope + 1]; }
  bool is_open(int k) const { return frozen_.has(classes_[k].copies[2][0]); }
  bool is_complete() const {
    return goal_ == Goal::kOpening ? frozen_.empty() : alive_.size_up_to(1) <= 1;
  }
  bool out_of_budget() const {
    return states_ > last_state_ || meter_->spent() > last_effort_ || meter_->stopped();
  }
  Vertex bag(Vertex v) const {
    while (parent_[v] != v) v = parent_[v];
    return v;
  }
  bool is_merged(int k) const {
    const SpareClass& copies = classes_[k].copies;
    return std::ranges::equal(copies[0], copies[1],
                              [&](Vertex a, Vertex b) { return bag(a) == bag(b); });
  }
  Set red_after(Vertex u, Vertex v) const {
    Set red = (red_[u] | red_[v] | (black_[u] ^ black_[v])) & alive_;
    red.put(u, false), red.put(v, false);
    return red;
  }

  // All that the future depends on: the trigraph, and the bags of the copies that must yet meet.
  Fingerprint fingerprint(int scope) const {
    Fingerprinter state;
    state.add(scope);
    for (auto word : alive_.words) state.add(word);
    (alive_ - frozen_).each([&](Vertex v) {
      const Set black = black_[v] & alive_, red = red_[v] & alive_;
      for (int i = 0; i < Words; ++i)
        if (alive_.words[i] != 0) state.add(black.words[i]), state.add(red.words[i]);
    });
    for (int k = 0; k < std::ssize(classes_); ++k)
      if (is_open(k) || k == scope) classes_[k].pair.each([&](Vertex v) { state.add(bag(v)); });
    return state.print;
  }

  // Completes the scope and appends the steps. Every call leaves the state as it found it.
  bool solve(int scope) {
    const Set movable = alive_ & (scope == kWhole ? in_play_ - frozen_ : classes_[scope].spare);
    if (scope == kWhole ? is_complete() : movable.empty()) return true;
    ++states_;
    meter_->spend(100 + (10 + 4 * Words) * parent_.size());
    if (out_of_budget()) return false;
    const Fingerprint print = fingerprint(scope);
    if (failed_.contains(print)) return false;
    if (close_or_contract(scope, movable)) return true;
    if (!out_of_budget()) failed_.insert(print);
    return false;
  }

  bool close_or_contract(int scope, const Set& movable) {
    // Closing at once loses nothing: it removes the spare and changes nothing else.
    const std::size_t before = steps.size();
    for (int k : members(scope)) {
      if (!is_open(k) || !is_merged(k) || (goal_ != Goal::kSafe && !find_gadget(k))) continue;
      const Set alive = alive_, frozen = frozen_;
      remove_spares(k);
      const bool solved = solve(scope);
      alive_ = alive, frozen_ = frozen;
      if (!solved) steps.resize(before);
      return solved;
    }
    const Set focus = focus_of(scope) & movable;
    return try_moves(scope, focus, {}) || try_moves(scope, movable, focus);
  }

  void remove_spares(int k) {
    alive_ = alive_ - classes_[k].spare, frozen_ = frozen_ - classes_[k].spare;
    for (int inner : members(k)) remove_spares(inner);
  }

  bool find_gadget(int k) {
    const SpareClass& copies = classes_[k].copies;
    for (std::size_t i = 0; i < copies[2].size(); ++i) host_[copies[2][i]] = bag(copies[0][i]);
    const std::int64_t last_state = last_state_;
    last_state_ = std::min<std::int64_t>(
        last_state, states_ + kGadgetStates * copies[2].size() * (1 + members(k).size()));
    frozen_ = frozen_ - classes_[k].spare;
    steps.push_back({kOpenGadget, k});
    const bool solved = solve(k);
    solved ? steps.push_back({kCloseGadget, k}) : steps.pop_back();
    frozen_ = frozen_ | classes_[k].spare;
    last_state_ = last_state;
    return solved;
  }

  // The bags of the pair to work on: of the first open class, or else of an open class inside it.
  Set focus_of(int scope) {
    const Class* focus = nullptr;
    for (const Class* outer = nullptr;; outer = focus) {
      for (int k : members(scope)) {
        const Class& next = classes_[k];
        const std::size_t size = next.copies[0].size();
        if (!is_open(k)) continue;
        if (outer && (size >= outer->copies[0].size() || !outer->pair.has(next.copies[0][0])))
          continue;
        if (focus == outer || (outer && size > focus->copies[0].size())) focus = &next;
      }
      if (focus == outer) break;
    }
    Set bags;
    if (focus) focus->pair.each([&](Vertex v) { bags.put(bag(v)); });
    return bags;
  }

  // The contractions within the width among these bags, but for those inside `tried`.
  std::vector<Move> moves_among(int scope, const Set& bags, const Set& tried) {
    Set barred = frozen_;  // from a further red edge
    (alive_ - frozen_).each([&](Vertex v) {
      if ((red_[v] & alive_).size_up_to(width_) >= width_) barred.put(v);
    });
    std::vector<Move> moves;
    Effort pairs = 0;
    auto consider = [&](Vertex u, Vertex v) {
      ++pairs;
      const Set red = red_after(u, v);
      const int degree = red.size_up_to(width_);
      if (degree > width_) return;
      const Set fresh = red - red_[u] - red_[v];
      if (!(fresh & barred).empty()) return;
      const int healed = (red & red_[u] & red_[v]).size_up_to(width_) + red_[u].has(v);
      const int cost = 4 * (fresh.size_up_to(width_) - healed) + 2 * degree;
      moves.push_back({cost + static_cast<int>(random_.below(noise_ + 1)), u, v});
    };
    Set later = bags;
    bags.each([&](Vertex u) {
      later.put(u, false);
      if (scope != kWhole && !tried.has(u)) consider(host_[u], u);
      (tried.has(u) ? later - tried : later).each([&](Vertex v) {
        if (scope == kWhole || host_[u] == host_[v]) consider(u, v);
      });
    });
    meter_->spend(pairs * (8 + 2 * Words) + 60 * moves.size());
    std::ranges::stable_sort(moves, {}, &Move::cost);
    if (goal_ != Goal::kSafe && moves.size() > kMostMoves)
      return {moves.begin(), moves.begin() + kMostMoves};
    return moves;
  }

  bool try_moves(int scope, const Set& bags, const Set& tried) {
    if (bags.empty() || out_of_budget()) return false;
    const std::vector<Move> moves = moves_among(scope, bags, tried);
    // A move that amounts to deleting a vertex is as good as any, once no class needs that vertex.
    if (goal_ != Goal::kSafe && scope == kWhole && frozen_.empty())
      for (auto [cost, u, v] : moves)
        if (const Set red = red_after(u, v); (red - red_[u]).empty() || (red - red_[v]).empty())
          return contract_and_solve(scope, u, v);
    for (auto [cost, u, v] : moves) {
      if (contract_and_solve(scope, u, v)) return true;
      if (out_of_budget()) break;
    }
    return false;
  }

  bool contract_and_solve(int scope, Vertex u, Vertex v) {
    const Set red = red_after(u, v), old_black = black_[u], old_red = red_[u];
    auto set_edges = [&](const Set& to_black, const Set& to_red) {
      black_[u] = to_black, red_[u] = to_red;
      red.each([&](Vertex w) { black_[w].put(u, to_black.has(w)), red_[w].put(u, to_red.has(w)); });
    };
    set_edges(old_black - red, red);
    alive_.put(v, false), parent_[v] = u;
    steps.push_back({u, v});
    const bool solved = solve(scope);
    if (!solved) steps.pop_back();
    alive_.put(v), parent_[v] = v;
    set_edges(old_black, old_red);
    return solved;
  }

  const int width_;
  const Goal goal_;
  Random random_;
  std::vector<Set> black_, red_;  // rows keep their dead vertices: read them through alive_
  std::vector<Vertex> parent_, host_;
  Set alive_, frozen_, in_play_;
  std::vector<Class> classes_;
  std::vector<std::vector<int>> members_;
  FailedStates failed_;
  Meter* meter_ = nullptr;
  std::int64_t restarts_ = 0, states_ = 0, last_state_ = 0;
  Effort last_effort_ = 0;
  int noise_ = 0;
};

}  // namespace

std::unique_ptr<SafeSearch> SafeSearch::create(const Trigraph& graph,
                                               std::vector<SpareClass> classes, int width,
                                               Goal goal, std::uint64_t seed) {
  if (graph.size > kMostVertices) throw std::invalid_argument("the trigraph is too large");
  for (const SpareClass& copies : classes)
    for (const auto& copy : copies)
      if (copy.empty() || copy.size() != copies[0].size() || std::ranges::min(copy) < 0 ||
          std::ranges::max(copy) >= graph.size)
        throw std::invalid_argument("a class needs three equally large sets of vertices");
  auto sized = [&]<int Words>() -> std::unique_ptr<SafeSearch> {
    return std::make_unique<Search<Words>>(graph, std::move(classes), width, goal, seed);
  };
  if (graph.size <= 64) return sized.operator()<1>();
  if (graph.size <= 192) return sized.operator()<3>();
  return sized.operator()<kMostVertices / 64>();
}

}  // namespace tww::integrity
