#include "heuristic/beam.hpp"

#include <bit>

#include "exact/pair_costs.hpp"
#include "heuristic/orders.hpp"
#include "heuristic/stage.hpp"

namespace tww::heuristic {
namespace {

using exact::bit_of;
using exact::for_each_bit;
using exact::Word;

constexpr Vertex kLargest = 512;
constexpr int kEdgeEnd = 256;                  // its price
constexpr double kMostCrowding = 2;            // or hubs would decide all
constexpr std::size_t kMostWords = 4'000'000;  // of the trigraphs of one size

// Where the parts of one trigraph lie in its block of words. The matrices are as pair_costs.hpp
// wants them, and each vertex has a label: the sum of its members' random numbers.
struct Shape {
  explicit Shape(int size) : size(size), words(exact::words_for(size)), stride((size + 7) & -8) {}

  int black(int v, int word) const { return word * stride + v; }
  int red(int v, int word) const { return (words + word) * stride + v; }
  int label(int v) const { return 2 * words * stride + v; }
  std::size_t length() const { return label(stride); }

  int size, words, stride;
};

// A trigraph, by how it arises from one of the step before. The last vertex takes the place of v.
struct Child {
  int parent;
  std::uint16_t u, v;  // u < v
};

struct Rated {
  int price;
  Child child;
  std::uint64_t key;  // a hash of its partition

  bool operator<(const Rated& other) const {
    return std::pair(price, key) < std::pair(other.price, other.key);
  }
};

// The cheapest distinct children.
class Selection {
 public:
  void reset(std::size_t wanted) {
    wanted_ = wanted, bound_ = INT_MAX, items_.clear();
    seen_.assign(std::bit_ceil(8 * wanted), 0);
  }
  // No child of this price or more is wanted.
  int bound() const { return bound_; }
  void add(const Rated& rated) {
    // A duplicate that slips through only wastes a place.
    if (std::exchange(seen_[rated.key & (seen_.size() - 1)], rated.key >> 32) == rated.key >> 32)
      return;
    items_.push_back(rated);
    if (items_.size() == 2 * wanted_) trim();
  }
  std::vector<Rated> take_best_first() {
    if (items_.size() > wanted_) trim();
    std::sort(items_.begin(), items_.end());
    const auto repeats = std::ranges::unique(items_, {}, &Rated::key);
    return {items_.begin(), repeats.begin()};
  }

 private:
  void trim() {
    std::nth_element(items_.begin(), items_.begin() + wanted_, items_.end());
    bound_ = items_[wanted_].price;
    items_.resize(wanted_);
  }

  std::size_t wanted_ = 0;
  int bound_ = INT_MAX;
  std::vector<Rated> items_;
  std::vector<std::uint32_t> seen_;
};

class Beam {
 public:
  Beam(const Trigraph& start, int cap, Random& random);
  Task run(Workshop& shop, Effort per_step);

 private:
  void set_prices(Random& random);
  void make(Child child, Word* to);
  template <class Kernel, int kWords>
  Effort rate_children(const Word* graph, int number, const Rated& own);
  Effort rate_children(const Word* graph, int number, const Rated& own);
  Sequence steps_to(int number) const;

  const Trigraph& start_;
  int cap_;
  std::vector<int> by_red_, by_degree_;  // prices of a vertex
  VectorPath path_ = vector_path();
  Shape old_shape_, shape_;
  BigVector<Word> old_graphs_, graphs_;
  std::vector<Word> scratch_;
  std::vector<std::vector<Child>> history_;
  Selection selection_;
};

// The side of a vertex is the lowest bit of its label, which sums leave alone.
int side_of(Word label) { return label & 1; }
Word joint_label(Word a, Word b) { return a + b - side_of(b); }

Beam::Beam(const Trigraph& start, int cap, Random& random)
    : start_(start), cap_(cap), old_shape_(start.size), shape_(start.size) {
  set_prices(random);
  graphs_.resize(shape_.length());
  std::vector<Arc> arcs;
  for (Vertex v = 0; v < start.size; ++v) {
    graphs_[shape_.label(v)] = random.next() << 1 | start.side(v);
    neighbours_in(start, v, arcs);
    arcs.emplace_back(v, true);
    for (Arc arc : arcs) {
      const int word = arc.to() / 64;
      graphs_[arc.red() ? shape_.red(v, word) : shape_.black(v, word)] |= bit_of(arc.to());
    }
  }
}

// A vertex pays 1 for each edge. At the cap, a red edge costs `red` on top, and any edge
// `crowding`. No one setting suits all graphs, and the search hardly varies otherwise.
void Beam::set_prices(Random& random) {
  const double red = 1.5 * random.unit(), crowding = 2 * random.unit();
  const double power = 0.5 + 2 * random.unit(), cap = std::max(cap_, 1);
  by_red_ = by_degree_ = {0};
  for (int i = 0; i <= cap_; ++i)
    by_red_.push_back(by_red_[i] + kEdgeEnd * red * std::pow((i + 0.5) / cap, power));
  for (int i = 0; i < start_.size; ++i) {
    const double load = std::min((i + 0.5) / cap, kMostCrowding);
    by_degree_.push_back(by_degree_[i] + kEdgeEnd * (1 + crowding * load));
  }
}

void Beam::make(Child child, Word* to) {
  const Shape old = old_shape_;
  const int u = child.u, v = child.v, last = old.size - 1;
  // In most steps the shape stays, and the block is changed where it belongs.
  const bool is_in_place = old.length() == shape_.length();
  Word* graph = is_in_place ? to : scratch_.data();
  std::copy_n(&old_graphs_[child.parent * old.length()], old.length(), graph);
  auto black = [&](int x, int y) -> Word& { return graph[old.black(x, y / 64u)]; };
  auto red = [&](int x, int y) -> Word& { return graph[old.red(x, y / 64u)]; };

  for (int first = 0; first < old.size; first += 64) {
    const Word reds = (black(u, first) ^ black(v, first)) | red(u, first) | red(v, first);
    red(u, first) = reds, black(u, first) &= black(v, first);
    for_each_bit(reds & ~(first / 64 == u / 64 ? bit_of(u) : 0), first / 64,
                 [&](int w) { black(w, u) &= ~bit_of(u), red(w, u) |= bit_of(u); });
  }
  graph[old.label(u)] = joint_label(graph[old.label(u)], graph[old.label(v)]);

  for (int row = 0; row <= 2 * old.words; ++row)
    graph[row * old.stride + v] = graph[row * old.stride + last];
  for (const int matrix : {0, old.red(0, 0)}) {
    Word *from = graph + matrix + old.black(0, last / 64),
         *into = graph + matrix + old.black(0, v / 64);
    const Word kept = v == last ? 0 : bit_of(v);
    for (int x = 0; x < old.stride; ++x) {
      const Word moved = -(from[x] >> last % 64 & 1) & kept;
      from[x] &= ~bit_of(last);
      into[x] = (into[x] & ~bit_of(v)) | moved;
    }
  }
  if (is_in_place) return;
  for (int word = 0; word < shape_.words; ++word) {
    std::copy_n(&graph[old.black(0, word)], shape_.stride, &to[shape_.black(0, word)]);
    std::copy_n(&graph[old.red(0, word)], shape_.stride, &to[shape_.red(0, word)]);
  }
  std::copy_n(&graph[old.label(0)], shape_.stride, &to[shape_.label(0)]);
}

// The number of words is `kWords`, unless that is 0.
template <class Kernel, int kWords>
Effort Beam::rate_children(const Word* graph, int number, const Rated& own) {
  const Shape shape = shape_;
  const int words = kWords ? kWords : shape.words, cap = cap_;
  const int *by_red = by_red_.data(), *by_degree = by_degree_.data();
  const exact::Rows rows{graph, graph + shape.red(0, 0), shape.stride};
  auto black = [&](int v, int word) { return rows.black[word * rows.stride + v]; };
  auto red = [&](int v, int word) { return rows.red[word * rows.stride + v]; };

  auto any = [&](int v, int word) { return black(v, word) | red(v, word); };

  // Each vertex's price, what one more red edge adds, and what one less of either kind saves.
  struct Prices {
    int own, more_red, less_red, less;
  };
  std::array<Prices, kLargest> prices;
  std::array<Word, kLargest / 64> saturated{};
  int most_saved = 0;
  for (int v = 0; v < shape.size; ++v) {
    int reds = -1, degree = -1;
    for (int k = 0; k < words; ++k)
      reds += Kernel::count(red(v, k)), degree += Kernel::count(any(v, k));
    prices[v] = {by_red[reds] + by_degree[degree], by_red[reds + 1] - by_red[reds],
                 by_red[reds] - by_red[std::max(reds - 1, 0)],
                 by_degree[degree] - by_degree[std::max(degree - 1, 0)]};
    most_saved = std::max(most_saved, prices[v].less_red + prices[v].less);
    saturated[v / 64] |= reds >= cap ? bit_of(v) : 0;
  }
  Effort effort = 100 + shape.size * (8 + shape.size * words / 20);

  auto rate = [&](int u, int v) {
    int merged = -2, degree = -2, shared = 0;
    Word overflow = 0;
    for (int k = 0; k < words; ++k) {
      const Word differ = black(u, k) ^ black(v, k), reds = red(u, k) | red(v, k);
      merged += Kernel::count(differ | reds), overflow |= differ & ~reds & saturated[k];
      degree += Kernel::count(any(u, k) | any(v, k));
      shared += Kernel::count(any(u, k) & any(v, k));
    }
    effort += 5 + 2 * words;
    shared -= any(u, v / 64) & bit_of(v) ? 2 : 0;  // those are u and v
    int price = own.price + by_red[merged] + by_degree[degree] - prices[u].own - prices[v].own;
    if (overflow || price - shared * most_saved >= selection_.bound()) return;
    for (int k = 0; k < words; ++k) {
      const Word others = ~(u / 64 == k ? bit_of(u) : 0) & ~(v / 64 == k ? bit_of(v) : 0);
      for_each_bit(any(u, k) & any(v, k) & others, k, [&](int w) {
        price -= prices[w].less + (red(u, k) & red(v, k) & bit_of(w) ? prices[w].less_red : 0);
      });
    }
    effort += 10 + 2 * shared;
    if (price >= selection_.bound()) return;
    for (int k = 0; k < words; ++k)
      for_each_bit((black(u, k) ^ black(v, k)) & ~(red(u, k) | red(v, k)), k,
                   [&](int w) { price += prices[w].more_red; });
    effort += 10 + merged;
    const Word a = graph[shape.label(u)], b = graph[shape.label(v)];
    if (price >= selection_.bound() || side_of(a) != side_of(b)) return;
    const Child child{number, static_cast<std::uint16_t>(u), static_cast<std::uint16_t>(v)};
    selection_.add({price, child, own.key - mix(a) - mix(b) + mix(joint_label(a, b))});
    effort += 40;
  };
  for (int v = 1; v < shape.size; ++v) {
    for (int k = 0; 64 * k < v; ++k) {
      const Word earlier = v / 64 > k ? ~Word{0} : bit_of(v) - 1;
      for_each_bit(Kernel::cheap_partners(rows, words, v, earlier, k, cap), k,
                   [&](int u) { rate(u, v); });
    }
  }
  return effort;
}

Effort Beam::rate_children(const Word* graph, int number, const Rated& own) {
  return exact::with_kernel(path_, [&]<class Kernel>(Kernel) {
    return shape_.words == 1 ? rate_children<Kernel, 1>(graph, number, own)
                             : rate_children<Kernel, 0>(graph, number, own);
  });
}

Sequence Beam::steps_to(int number) const {
  Sequence steps(history_.size());
  for (std::size_t i = steps.size(); i-- > 0; number = history_[i][number].parent)
    steps[i] = {history_[i][number].u, history_[i][number].v};
  std::vector<Vertex> names = vertex_range(0, start_.size);
  for (Pair& step : steps) {
    const auto [u, v] = std::exchange(step, {names[step.u], names[step.v]});
    names[v] = names.back(), names.pop_back();
  }
  return steps;
}

// Each step gets the same effort, so the beam widens as the trigraphs get smaller.
Task Beam::run(Workshop& shop, Effort per_step) {
  selection_.reset(1 + std::min<std::size_t>(per_step, kMostWords) / shape_.length());
  Effort per_graph = rate_children(graphs_.data(), 0, {});
  if (shop.is_exhausted_by(10 * shape_.length() + per_graph)) co_yield {};
  while (shape_.size > cap_ + 2) {
    const std::vector<Rated> children = selection_.take_best_first();
    if (children.empty() || cap_ >= shop.bounds.upper()) co_return;
    old_shape_ = std::exchange(shape_, Shape(shape_.size - 1));
    const std::size_t length = shape_.length(), room = kMostWords / length;
    const std::size_t most = std::min(children.size(), room);
    std::swap(old_graphs_, graphs_);
    if (graphs_.size() < most * length)
      graphs_ = BigVector<Word>(std::min(2 * most, room) * length);
    scratch_.resize(old_shape_.length());
    selection_.reset(std::min<std::size_t>(1 + per_step / per_graph, room));

    std::vector<Child>& made = history_.emplace_back();
    Effort spent = 0;
    for (std::size_t i = 0; i < most && spent <= 2 * per_step; ++i) {
      make(made.emplace_back(children[i].child), &graphs_[i * length]);
      const Effort effort = 100 + length + rate_children(&graphs_[i * length], i, children[i]);
      spent += effort;
      if (shop.is_exhausted_by(effort)) co_yield {};
    }
    per_graph = spent / made.size();
  }
  // So few vertices finish in any order.
  Sequence steps = steps_to(0);
  merge_by_sides(start_, survivors(start_.size, steps), steps);
  const std::unique_ptr<Contractible> graph = whole(shop).clone();
  for (auto [u, v] : steps) graph->merge(u, v);
  shop.offer(graph->width(), std::move(steps));
}

}  // namespace

bool suits_beam(const Trigraph& graph) { return graph.size <= kLargest && !graph.has_types(); }

Task beam_search(Workshop& shop, int cap, Effort effort) {
  Beam beam(shop.graph, cap, shop.random);
  for (Task task = beam.run(shop, effort / shop.graph.size); task.resume();) co_yield {};
}

}  // namespace tww::heuristic
