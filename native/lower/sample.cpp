#include "lower/sample.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <unordered_map>

namespace tww::lower {

using exact::bit_of;
using exact::for_each_bit;
using exact::kWordBits;

namespace {

// Each type of black edge has a colour from kBlack on. Types that share one only lower the costs.
enum Colour : std::uint8_t { kNone = 0, kRed = 1, kBlack = 2 };
constexpr int kBlackColours = 256 - kBlack;
// Added to the cost of two vertices on different sides; more than any pool holds.
constexpr std::int16_t kAcrossSides = 10'000;
// With sides, two components together can be wider than either.
constexpr int kFurtherComponents = 3;

// Whether a vertex with these colours towards two others is red to their union.
constexpr int tells_apart(std::uint8_t a, std::uint8_t b) { return (a != b) | (a == kRed); }

constexpr float kNegligible = 0.01f;  // pairs that weigh less than this share of the cheapest
constexpr float kNoise = 0.05f;
constexpr int kLongestRest = 6;  // moves for which a vertex stays where it was put

}  // namespace

std::vector<Vertex> neighbourhood(const Trigraph& graph, std::span<const Vertex> seeds, int size,
                                  int thinning, Random& random, Meter& meter) {
  constexpr int kTaken = -1;
  std::vector<Vertex> taken;
  std::unordered_map<Vertex, int> edges_to;
  // Ties go to the vertex seen first, which keeps the neighbourhood round.
  std::priority_queue<std::tuple<int, int, Vertex>> next;
  int clock = 0;
  const std::uint64_t salt = thinning > 1 ? random.next() : 0;
  auto take = [&](Vertex v) {
    edges_to[v] = kTaken;
    taken.push_back(v);
    for (auto row : {graph.black[v], graph.red[v]}) {
      const std::size_t stride =
          row.size() / thinning / size + 1;  // a hub lends only some of its neighbours
      for (std::size_t i = random.below(stride); i < row.size(); i += stride) {
        if (thinning > 1 && mix(salt + row[i]) % thinning != 0) continue;
        if (int& edges = edges_to[row[i]]; edges != kTaken) next.emplace(++edges, --clock, row[i]);
      }
      meter.spend((3 + 57 / thinning) * (row.size() / stride + 1));
    }
  };
  for (Vertex v : seeds) take(v);
  for (int jumps = graph.has_sides() * kFurtherComponents; taken.size() < size;) {
    if (next.empty() && jumps-- == 0) break;
    if (next.empty()) next.emplace(0, 0, random.below(graph.size));
    const Vertex v = std::get<2>(next.top());
    next.pop();
    if (edges_to[v] != kTaken) take(v);
  }
  return taken;
}

Sample::Sample(const Trigraph& graph, std::vector<Vertex> pool, int seeds, float base)
    : pool_(std::move(pool)),
      words_(exact::words_for(pool_size())),
      base_(base),
      black_(pool_size() * words_),
      red_(black_),
      inside_(words_),
      colour_(pool_size() * pool_size()),
      cost_(colour_.size()),
      edges_inside_(pool_size()),
      free_from_(pool_size()),
      change_(pool_size()) {
  const Trigraph part = graph.induced(pool_);
  types_ = TypePlanes(part), sides_ = part.sides;
  for (int v = 0; v < pool_size(); ++v) {
    for (int w : part.black[v])
      black_[v * words_ + w / kWordBits] |= bit_of(w),
          colour_[v * pool_size() + w] = kBlack + part.type(v, w) % kBlackColours;
    for (int w : part.red[v])
      red_[v * words_ + w / kWordBits] |= bit_of(w), colour_[v * pool_size() + w] = kRed;
  }
  for (float weight = 1; weight >= kNegligible; weight /= base_) weight_.push_back(weight);
  for (int v = 0; v < seeds; ++v) toggle(v);
}

std::vector<Vertex> Sample::vertices() const {
  std::vector<Vertex> chosen;
  for (int v : members_) chosen.push_back(pool_[v]);
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

int Sample::cheapest_pair() const {
  int least = size();
  for (int i = 0; i < size(); ++i) {
    const std::int16_t* costs = &cost_[members_[i] * pool_size()];
    for (int j = 0; j < i; ++j) least = std::min<int>(least, costs[members_[j]]);
  }
  return least < size() ? least : 0;
}

void Sample::toggle(int v) {
  const int count = pool_size();
  const std::int16_t sign = inside_[v / kWordBits] & bit_of(v) ? -1 : 1;
  inside_[v / kWordBits] ^= bit_of(v);
  if (sign < 0) std::erase(members_, v);
  const std::uint8_t* to_v = &colour_[v * count];
  std::int16_t* of_v = &cost_[v * count];
  std::fill_n(of_v, count, 0);
  for (int y = 0; y < sides_.size(); ++y) of_v[y] = kAcrossSides * (sides_[y] != sides_[v]);
  for (int x : members_) {
    const std::uint8_t* to_x = &colour_[x * count];
    const std::uint8_t joining = to_v[x], returning = to_x[v];
    std::int16_t* of_x = &cost_[x * count];
    // No vertex counts for a pair that it is in.
    for (int y = 0; y < count; ++y) of_x[y] += sign * tells_apart(joining, to_v[y]);
    of_x[v] -= sign * tells_apart(joining, kNone);
    if (sign < 0) continue;
    for (int y = 0; y < count; ++y) of_v[y] += tells_apart(returning, to_x[y]);
    of_v[x] -= tells_apart(joining, kNone);
  }
  for (int y = 0; y < count; ++y) edges_inside_[y] += sign * (to_v[y] != kNone);
  if (sign > 0) members_.push_back(v);
}

// Sets change_ to what moving each vertex in (or out) would do to the potential.
void Sample::score(bool adding, Meter& meter) {
  const int count = pool_size(), least = cheapest_pair(), levels = static_cast<int>(weight_.size());
  auto weight = [&](int cost) {
    return cost < least            ? std::pow(base_, static_cast<float>(least - cost))
           : cost - least < levels ? weight_[cost - least]
                                   : 0;
  };
  std::fill(change_.begin(), change_.end(), 0.0f);
  Effort work = 0;
  const float factor = adding ? 1 / base_ - 1 : base_ - 1;
  for (int i = 0; i < size(); ++i) {
    const int x = members_[i];
    for (int j = 0; j < i; ++j) {
      const int y = members_[j], cost = cost_[x * count + y];
      if (cost - least >= levels) continue;
      const float pair = weight_[cost - least], before_x = change_[x], before_y = change_[y];
      for (int w = 0; w < words_; ++w) {
        const Word apart = (row(black_, x)[w] ^ row(black_, y)[w]) | row(red_, x)[w] |
                           row(red_, y)[w] | types_.differ(x, y, w);
        for_each_bit(apart & (adding ? ~inside_[w] : inside_[w]), w,
                     [&](int v) { change_[v] += factor * pair, work += 2; });
      }
      change_[x] = before_x - pair, change_[y] = before_y - pair;
      work += 10 + 3 * words_;
    }
  }
  if (adding) {
    for (int v = 0; v < count; ++v) {
      if (edges_inside_[v] == 0 || inside_[v / kWordBits] & bit_of(v)) continue;
      for (int x : members_)
        change_[v] += weight(std::max(cost_[x * count + v] + 0, least - levels));
      work += 3 * size();
    }
  }
  meter.spend(work + size() * size() + size() * count / 3);
}

bool Sample::move_best(bool adding, Random& random, Meter& meter) {
  score(adding, meter);
  int best = -1;
  for (int v = 0; v < pool_size(); ++v) {
    const bool is_member = inside_[v / kWordBits] & bit_of(v);
    if (is_member == adding || (adding && edges_inside_[v] == 0)) continue;
    change_[v] += kNoise * random.unit() * (1 + std::abs(change_[v]));
    auto rank = [&](int w) { return std::pair(free_from_[w] > moves_, change_[w]); };
    if (best < 0 || rank(v) < rank(best)) best = v;
  }
  for (int v = 0; v < sides_.size() && adding && best < 0; ++v)
    if (!(inside_[v / kWordBits] & bit_of(v))) best = v;  // of another component
  if (best < 0) return false;
  toggle(best);
  free_from_[best] = ++moves_ + random.below(kLongestRest);
  return true;
}

}  // namespace tww::lower
