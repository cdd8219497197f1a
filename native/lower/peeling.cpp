// The cost of a pair changes only when one of its ends loses a neighbour. So once every vertex has
// been inspected since its last loss, the later inspection of any two has seen their present cost.
// Inspections may pass over pairs with no overlap: one of the two would be of low degree.
#include "lower/peeling.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/pair_costs.hpp"

namespace tww::lower {
namespace {

constexpr Vertex kMostRows = 1 << 14;  // 64 MB
// Walks through a vertex cost the square of its degree. The largest hubs go until all walks add up
// to no more than either of these. A hub has many times the mean degree.
constexpr double kWalksPerEdge = 100, kAffordableWalks = 5e8, kHubOverMean = 16;
// Neighbours that are tried as partners before all others. In a mesh, one of them usually is cheap.
constexpr int kFirstTries = 3, kShortRow = 16;

}  // namespace

Peeling::Peeling(const Trigraph& graph, int cost, int degree)
    : whole_(graph), cost_(cost), degree_(degree), states_(graph.size), alive_(graph.size) {
  for (Vertex v = 0; v < graph.size; ++v)
    if ((states_[v].degree = graph.degree(v)) <= degree_) low_.push_back(v);
  if (graph.size > 0) urgent_.push_back(0);  // stands for all, until `compact` lists them
}

std::vector<Vertex> Peeling::vertices() const {
  std::vector<Vertex> left;
  for (Vertex v = 0; v < states_.size(); ++v)
    if (states_[v].is_alive) left.push_back(names_.empty() ? v : names_[v]);
  return left;
}

void Peeling::advance(Meter& meter) {
  while (!finished() && !meter.exhausted()) {
    if (!low_.empty()) {
      const Vertex v = low_.back();
      low_.pop_back();
      if (states_[v].is_alive) remove(v, meter);
    } else if (!is_begun_ || 4 * lost_edges_ > graph().edge_count()) {
      compact(meter);
    } else {
      auto& queue = urgent_.empty() ? deferred_ : urgent_;
      const Vertex u = queue.front();
      queue.pop_front();
      if (states_[u].is_alive && (states_[u].is_urgent || states_[u].is_deferred))
        inspect(u, meter);
    }
  }
}

void Peeling::remove(Vertex v, Meter& meter) {
  states_[v].is_alive = false, --alive_, lost_edges_ += states_[v].degree;
  for (auto row : {graph().black[v], graph().red[v]}) {
    for (Vertex w : row) {
      State& state = states_[w];
      if (!state.is_alive) continue;
      if (--state.degree == degree_) low_.push_back(w);
      if (!is_begun_) continue;
      if (words_)
        black_[w * words_ + v / 64] &= ~exact::bit_of(v),
            red_[w * words_ + v / 64] &= ~exact::bit_of(v);
      if (--state.margin <= 0) {
        if (!std::exchange(state.is_urgent, true)) urgent_.push_back(w);
      } else if (!std::exchange(state.is_deferred, true)) {
        deferred_.push_back(w);
      }
    }
  }
  meter.spend(20 + 6 * graph().degree(v));
}

void Peeling::inspect(Vertex u, Meter& meter) {
  State& state = states_[u];
  state.is_urgent = state.is_deferred = false;
  const auto [cost, v] = words_ ? partner_by_rows(u, meter) : partner_by_walks(u, meter);
  state.margin = cost - cost_;
  if (cost > cost_) return;
  // The one of lower degree tells fewer others apart.
  if (state.degree <= states_[v].degree) return remove(u, meter);
  remove(v, meter);
  if (!std::exchange(state.is_urgent, true)) urgent_.push_front(u);
}

// Renumbers the live vertices, and queues them by degree.
void Peeling::compact(Meter& meter) {
  const Trigraph& old = graph();
  std::vector<Vertex> place(old.size, -1), names = vertices(), kept;
  std::vector<State> states;
  for (Vertex v = 0; v < old.size; ++v)
    if (states_[v].is_alive)
      place[v] = states.size(), states.push_back(states_[v]), kept.push_back(v);
  std::vector<Pair> edges[2];
  for (Vertex v = 0; v < old.size; ++v)
    for (int colour = 0; colour < 2 && place[v] >= 0; ++colour)
      for (Vertex w : (colour ? old.red : old.black)[v])
        if (w > v && place[w] >= 0) edges[colour].push_back({place[v], place[w]});
  meter.spend(5 * old.size + 40 * (edges[0].size() + edges[1].size()));
  compacted_ = old.part(kept, edges[0], edges[1]);
  names_ = std::move(names), states_ = std::move(states);
  overlap_.assign(alive_, 0), lost_edges_ = 0;

  std::vector<Vertex> order(alive_);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return states_[v].degree; });
  urgent_.clear(), deferred_.clear();
  double walks = 0;
  for (Vertex v : order) {
    State& state = states_[v];
    state.is_urgent |= !is_begun_;
    if (state.is_urgent || state.is_deferred) (state.is_urgent ? urgent_ : deferred_).push_back(v);
    walks += 1.0 * state.degree * state.degree;
  }
  is_begun_ = true;

  const int words = exact::words_for(alive_);
  words_ = alive_ <= kMostRows / (1 + compacted_.black.type_bits / 2) &&
                   3 * walks > 1.0 * alive_ * alive_ * words
               ? words
               : 0;
  const double edge_count = compacted_.edge_count();
  while (words_ == 0 && walks > std::max(kAffordableWalks, kWalksPerEdge * edge_count)) {
    const double degree = states_[order.back()].degree;
    if (degree * alive_ <= kHubOverMean * 2 * edge_count) break;
    low_.push_back(order.back()), order.pop_back(), walks -= degree * degree;
  }
  black_.assign(std::size_t{1} * alive_ * words_, 0), red_ = black_;
  types_ = words_ ? TypePlanes(compacted_) : TypePlanes();
  for (Vertex v = 0; v < alive_ && words_; ++v) {
    for (Vertex w : compacted_.black[v]) black_[v * words_ + w / 64] |= exact::bit_of(w);
    for (Vertex w : compacted_.red[v]) red_[v * words_ + w / 64] |= exact::bit_of(w);
    red_[v * words_ + v / 64] |= exact::bit_of(v);  // so both ends of a pair always count
  }
}

// For a black edge uv. Exact if neither has a red edge, and there are no types.
int Peeling::cost_at_most(Vertex u, Vertex v) {
  std::ranges::set_intersection(compacted_.black[u], compacted_.black[v],
                                std::back_inserter(near_));
  const int shared = std::ranges::count_if(near_, [&](Vertex w) { return states_[w].is_alive; });
  near_.clear();
  return states_[u].degree + states_[v].degree - 2 * shared - 2;
}

// A pair costs the sum of its degrees less an overlap: 2 if the two are adjacent, 2 for each vertex
// that is black to both with one type, and 1 for each other common neighbour.
Peeling::Partner Peeling::partner_by_walks(Vertex u, Meter& meter) {
  const Trigraph& graph = compacted_;
  auto add = [&](std::span<const Vertex> row, int amount) {
    for (Vertex v : row) {
      if (overlap_[v] == 0) near_.push_back(v);
      overlap_[v] += amount;
    }
    meter.spend(30 + 2 * row.size());
  };
  const auto row = graph.black[u];
  const bool has_first_tries = row.size() > kShortRow && graph.is_uniform();
  for (int i = 0, tries = 0; has_first_tries && i < row.size() && tries < kFirstTries; ++i) {
    if (!states_[row[i]].is_alive || graph.degree(row[i]) > 2 * row.size()) continue;
    ++tries, meter.spend(6 * row.size());
    if (const int most = cost_at_most(u, row[i]); most <= cost_) return {most, row[i]};
  }
  add(graph.black[u], 2), add(graph.red[u], 2);
  for (Vertex w : graph.black[u])
    if (states_[w].is_alive) add(graph.black[w], 2), add(graph.red[w], 1);
  for (Vertex w : graph.red[u])
    if (states_[w].is_alive) add(graph.black[w], 1), add(graph.red[w], 1);
  for (Vertex w : graph.has_types() ? row : row.first(0)) {
    if (!states_[w].is_alive) continue;
    const Type type = graph.type(w, u);
    for (auto i = graph.black.offsets[w]; i < graph.black.offsets[w + 1]; ++i)
      overlap_[graph.black.targets[i]] -= graph.black.types[i] != type;
    meter.spend(30 + 2 * graph.black.degree(w));
  }
  Partner best{states_[u].degree + degree_ + 1, u};
  for (Vertex v : near_) {
    const int cost = states_[u].degree + states_[v].degree - std::exchange(overlap_[v], 0);
    if (cost < best.cost && v != u && states_[v].is_alive && graph.may_merge(u, v))
      best = {cost, v};
  }
  near_.clear();
  return best;
}

Peeling::Partner Peeling::partner_by_rows(Vertex u, Meter& meter) const {
  return exact::with_kernel(path_, [&]<class Kernel>(Kernel) {
    Partner best{states_[u].degree + degree_ + 1, u};
    Effort words = 0;
    const exact::Word *black = &black_[u * words_], *red = &red_[u * words_];
    for (Vertex v = 0; v < compacted_.size; ++v) {
      if (v == u || !states_[v].is_alive || !compacted_.may_merge(u, v) ||
          std::abs(states_[v].degree - states_[u].degree) >= best.cost)
        continue;
      const exact::Word *other_black = &black_[v * words_], *other_red = &red_[v * words_];
      int cost = -2, w = 0;
      auto count = [&](auto clashing) {
        for (; w < words_ && cost < best.cost; ++w)
          cost += Kernel::count((black[w] ^ other_black[w]) | red[w] | other_red[w] | clashing());
      };
      if (types_.count())
        count([&] { return types_.differ(u, v, w) & black[w]; });
      else
        count([] { return 0; });
      if (cost < best.cost) best = {cost, v};
      words += w;
    }
    meter.spend(3 * compacted_.size + words);
    return best;
  });
}

int degeneracy(const Trigraph& graph) {
  std::vector<int> degrees(graph.size);
  std::vector<Vertex> left(graph.size), low;
  std::iota(left.begin(), left.end(), 0);
  for (Vertex v : left) degrees[v] = graph.degree(v);
  int k = 0;
  while (!left.empty()) {
    k = degrees[*std::ranges::min_element(left, {}, [&](Vertex v) { return degrees[v]; })];
    std::ranges::copy_if(left, std::back_inserter(low), [&](Vertex v) { return degrees[v] == k; });
    while (!low.empty()) {
      const Vertex v = low.back();
      low.pop_back();
      for (auto row : {graph.black[v], graph.red[v]})
        for (Vertex w : row)
          if (--degrees[w] == k) low.push_back(w);
    }
    std::erase_if(left, [&](Vertex v) { return degrees[v] <= k; });
  }
  return k;
}

}  // namespace tww::lower
