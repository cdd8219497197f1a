#include "heuristic/search.hpp"

#include "core/threads.hpp"
#include "heuristic/explorer.hpp"
#include "heuristic/reshaper.hpp"
#include "heuristic/sketch.hpp"

namespace tww::heuristic {
namespace {

// Each lane holds its own copies of the graph. Further threads only help, rather than pass this.
constexpr std::int64_t kMemory = 3LL << 30;
constexpr std::int64_t kBytesPerVertex = 120, kBytesPerEdge = 70;
// From this bulk on, a pass takes seconds.
constexpr double kLongPass = 4e6;
// How often a thread looks whether the slice is over.
constexpr Effort kStep = 500'000;
// Each kind of lane keeps a share of the time, and is credited with a small gain to come.
constexpr double kLeastShare = 0.1, kHopedGain = 0.01;
// Reshaping has nothing to show before its first round ends, and that can take long. On a narrow
// graph, one of the first passes often finds the sweep that suits it.
constexpr double kFirstShareIfWide = 0.7, kFirstShareIfNarrow = 0.25;
// With high degrees, the first answer is about twice too wide, and one pass with sketches mends
// that.
constexpr std::int64_t kHighDegree = 40, kFirstAnswerOver = 2;

}  // namespace

Search::Search(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed,
               Strategies strategies)
    : graph_(graph),
      bounds_(bounds),
      may_reshape_(strategies.reshaping),
      recipes_(graph, strategies) {
  // No sequence is narrower than the red edges that the trigraph starts with.
  least_ = graph.max_red_degree();
  const std::int64_t bytes = 1 + kBytesPerVertex * graph.size + kBytesPerEdge * graph.edge_count();
  const int kinds = 1 + suits_reshaping(graph, bounds.upper());
  const int lanes = std::clamp<std::int64_t>(kMemory / (kinds * bytes), 1, threads);
  threads_ = std::min(threads, lanes * Team::kLargest);
  race_.emplace(lanes);
  for (int i = 0; i < lanes; ++i) {
    exploring_.lanes.push_back(
        explorer(graph, bounds, recipes_, *race_, strategies, Random(seed, i)));
    reshaping_.lanes.push_back(reshaper(graph, bounds, i == 0, Random(~seed, i)));
  }
}

Search::~Search() = default;

bool Search::finished() const { return bounds_.closed() || bounds_.upper() <= least_; }

bool Search::closes_in() const { return race_->closes_in(bounds_.upper() - 1); }

double Search::share_of_reshaping() const {
  if (!may_reshape_ || !suits_reshaping(graph_, bounds_.upper())) return 0;
  const bool has_near_twins = 2 * graph_.edge_count() >= kHighDegree * graph_.size &&
                              bounds_.upper() <= kFirstAnswerOver * Sketch::kLargestEstimate;
  if (has_near_twins && !recipes_.has_trials()) return 0;
  if (!reshaping_.lanes[0]->has_offered())
    return bounds_.upper() > kNarrow ? kFirstShareIfWide : kFirstShareIfNarrow;
  auto rate = [&](const Kind& kind) {
    return (kind.gain + kHopedGain) / (kind.effort + kLeastShare * spent_ + 1);
  };
  return std::clamp(rate(reshaping_) / (rate(reshaping_) + rate(exploring_)), kLeastShare,
                    1 - kLeastShare);
}

// Appends the posts of that many threads. The first lanes of a kind go first, so that its time is
// not spread over unfinished work.
void Search::staff(Kind& kind, int threads, int team_size, std::vector<Post>& posts) {
  const int teams = std::min<int>((threads + team_size - 1) / team_size, kind.lanes.size());
  for (int i = 0; i < teams; ++i) kind.lanes[i]->team().size = 0;
  for (int i = 0; i < threads; ++i) {
    Lane& lane = *kind.lanes[i % teams];
    const int member = lane.team().size++;
    posts.push_back(
        {&kind, member == 0 ? &lane : nullptr, member == 0 ? nullptr : &lane.team(), member});
  }
}

std::vector<Search::Post> Search::assign_posts() {
  owed_ += share_of_reshaping() * threads_;
  const int reshaping = std::clamp<int>(owed_, 0, threads_);
  owed_ -= reshaping;
  // A team is less efficient than separate lanes, but each of its results comes sooner. That counts
  // for reshaping, where each round builds on the last, and where there is time for few passes.
  std::vector<Post> posts;
  staff(reshaping_, reshaping, Team::kLargest, posts);
  staff(exploring_, threads_ - reshaping, bulk(graph_) > kLongPass ? Team::kLargest : 1, posts);
  // A helper explores by itself while its leader has no questions.
  auto spare = exploring_.lanes.begin() + std::ranges::count_if(posts, [&](const Post& post) {
                 return post.kind == &exploring_ && post.lane;
               });
  for (Post& post : posts)
    if (!post.lane && spare != exploring_.lanes.end())
      post.lane = spare++->get(), post.lane->team().size = 1;
  return posts;
}

Effort Search::advance(Stop& stop, Effort allowance) {
  const std::vector<Post> posts = assign_posts();
  // The first thread counts the effort, and the others work until it is done, so none of them
  // waits.
  std::atomic<Effort> spent = 0;
  on_threads(threads_, stop, [&](int index) {
    const Post& post = posts[index];
    while (spent < allowance && !finished() && !stop.poll()) {
      if (!post.lane) {
        post.helps->help_or_rest(post.member);
      } else if (!post.helps || !post.helps->help(post.member)) {
        const Effort effort = post.lane->advance(stop, std::min(kStep, allowance));
        if (index == 0) spent += effort;
      }
    }
  });
  // What was gained when half as much had been spent counts a quarter.
  const double kept = std::pow((spent_ + 1) / (spent_ + 1 + spent), 2);
  spent_ += spent;
  for (Kind* kind : {&exploring_, &reshaping_}) {
    kind->gain *= kept, kind->effort *= kept;
    for (const auto& lane : kind->lanes) kind->gain += lane->take_gain();
  }
  for (const Post& post : posts) post.kind->effort += spent;
  return spent;
}

}  // namespace tww::heuristic
