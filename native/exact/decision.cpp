#include "exact/decision.hpp"

#include <optional>

#include "core/threads.hpp"
#include "exact/search.hpp"

namespace tww::exact {
namespace {

// Subtrees differ hugely in size, so an even load needs many of them.
constexpr int kTasksPerThread = 2000;
constexpr int kMostTasks = 1 << RefutedTable::kTaskBits;
constexpr Effort kCountingAllowance = 30'000'000;
// A thread looks this often whether another has found a solution.
constexpr Effort kLookAround = 500'000;

std::vector<std::vector<Vertex>> components(const Trigraph& graph) {
  std::vector<std::vector<Vertex>> found;
  std::vector<bool> seen(graph.size);
  for (Vertex start = 0; start < graph.size; ++start) {
    if (seen[start]) continue;
    seen[start] = true;
    auto& part = found.emplace_back(1, start);
    for (std::size_t next = 0; next < part.size(); ++next)
      for (const Adjacency* edges : {&graph.black, &graph.red})
        for (Vertex w : (*edges)[part[next]])
          if (!seen[w]) seen[w] = true, part.push_back(w);
    std::sort(part.begin(), part.end());
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& part) { return part.size(); });
  return found;
}

// A search of the row length that suits its trigraph. Aligned so that threads share no cache line.
class alignas(128) Searcher {
 public:
  Searcher(const Trigraph& graph, Question& question) {
    if (graph.size > kWordBits || !question.prunings.compaction) search_.emplace<Search<false>>();
    std::visit([&](auto& search) { search.start(graph, question); }, search_);
  }

  void run(VectorPath path, Meter& meter) {
    if (auto* narrow = std::get_if<Search<true>>(&search_))
      outcome = with_kernel(path, [&]<class Kernel>(Kernel) { return narrow->run<Kernel>(meter); });
    else if (auto* wide = std::get_if<Search<false>>(&search_))
      outcome = with_kernel(path, [&]<class Kernel>(Kernel) { return wide->run<Kernel>(meter); });
  }

  Sequence sequence() const {
    return std::visit([](auto& search) { return search.sequence(); }, search_);
  }
  double share_done() const {
    return std::visit([](auto& search) { return search.share_done(); }, search_);
  }
  int tasks_seen() const {
    return std::visit([](auto& search) { return search.tasks_seen(); }, search_);
  }
  std::uint64_t take_stored() {
    return std::visit([](auto& search) { return search.take_stored(); }, search_);
  }

  Outcome outcome = Outcome::kOpen;

 private:
  std::variant<Search<true>, Search<false>> search_;
};

}  // namespace

// Starts as one plain search. If that takes long, it starts again with the same table, the root's
// symmetries and all threads.
class Decision::Component {
 public:
  Component(Trigraph graph, const Decision& owner)
      : graph_(std::move(graph)), threads_(owner.threads_), path_(vector_path()) {
    question_.cap = owner.cap_;
    question_.prunings = owner.prunings_;
    question_.table = &table_;
    searchers_.emplace_back(graph_, question_);
  }

  Outcome advance(Meter& meter, Effort allowance) {
    const Effort end = meter.spent() + allowance;
    while (meter.spent() < end && !meter.stopped()) {
      const Effort left = end - meter.spent();
      if (!warm_ && spent_ >= question_.prunings.warm_up) widen(meter);
      // The table grows between rounds, so a round is no longer than all before it.
      const Effort round =
          run_round(meter.stop(), std::min(left, std::max(spent_, kLookAround / 10)));
      spent_ += round;
      meter.spend(round);
      if (any(Outcome::kSolved)) return Outcome::kSolved;
      if (any(Outcome::kTooLarge)) return Outcome::kTooLarge;
      if (!any(Outcome::kOpen)) return Outcome::kRefuted;
      if (meter.stop().poll()) break;
      for (Searcher& searcher : searchers_) stored_ += searcher.take_stored();
      table_.make_room(2 * stored_);
    }
    return Outcome::kOpen;
  }

  double share_done() const { return searchers_.front().share_done(); }

  Sequence sequence() const {
    return std::ranges::find(searchers_, Outcome::kSolved, &Searcher::outcome)->sequence();
  }

 private:
  bool any(Outcome outcome) const {
    return std::ranges::count(searchers_, outcome, &Searcher::outcome) > 0;
  }

  Effort run_round(Stop& stop, Effort allowance) {
    std::atomic<bool> solved = false;
    std::vector<Effort> spent(searchers_.size());
    on_threads(searchers_.size(), stop, [&](int index) {
      Searcher& searcher = searchers_[index];
      while (searcher.outcome == Outcome::kOpen && spent[index] < allowance && !solved) {
        Meter meter(stop, std::min(kLookAround, allowance - spent[index]));
        searcher.run(path_, meter);
        spent[index] += meter.spent();
        if (meter.stopped()) break;
      }
      if (searcher.outcome == Outcome::kSolved) solved = true;
    });
    return std::ranges::max(spent);
  }

  void widen(Meter& meter) {
    warm_ = true;
    if (question_.prunings.symmetry) {
      orbits_.emplace(graph_, meter);
      if (!orbits_->trivial()) question_.root_orbits = &*orbits_;
    }
    if (threads_ > 1) question_.task_depth = depth_with_enough_tasks(meter);
    if (!question_.root_orbits && question_.task_depth == 0) return;
    question_.next_task = 0;
    searchers_.clear();
    for (int index = 0; index < (question_.task_depth > 0 ? threads_ : 1); ++index)
      searchers_.emplace_back(graph_, question_);
  }

  // Walks ever deeper tops of the tree, with no task left to claim, and counts their tasks.
  int depth_with_enough_tasks(Meter& meter) {
    question_.next_task = INT_MAX;
    Meter counting(meter.stop(), kCountingAllowance);
    int depth = 0;
    while (depth < graph_.size) {
      question_.task_depth = depth + 1;
      Searcher counter(graph_, question_);
      counter.run(path_, counting);
      const int tasks = counter.tasks_seen();
      if (counter.outcome != Outcome::kRefuted || tasks == 0 || tasks >= kMostTasks) break;
      ++depth;
      if (tasks >= kTasksPerThread * threads_) break;
    }
    meter.spend(counting.spent());
    return depth;
  }

  Trigraph graph_;
  int threads_;
  VectorPath path_;
  RefutedTable table_;
  Question question_;
  std::optional<PairOrbits> orbits_;
  std::vector<Searcher> searchers_;
  bool warm_ = false;
  Effort spent_ = 0;
  std::uint64_t stored_ = 0;
};

Decision::Decision(const Trigraph& graph, int cap, int threads, Prunings prunings)
    : graph_(graph),
      cap_(cap),
      threads_(threads),
      prunings_(prunings),
      waiting_(components(graph)) {
  if (graph.max_red_degree() > cap) outcome_ = Outcome::kRefuted;
}

Decision::~Decision() = default;

double Decision::share_done() const { return current_ ? current_->share_done() : 0; }

Effort Decision::advance(Stop& stop, Effort allowance) {
  Meter meter(stop, allowance);
  while (outcome_ == Outcome::kOpen && !waiting_.empty() && !meter.exhausted()) {
    const std::vector<Vertex>& part = waiting_.back();
    if (part.size() > kLargestSearch) {
      outcome_ = Outcome::kTooLarge;
      break;
    }
    if (!current_)
      current_ = std::make_unique<Component>(
          part.size() == graph_.size ? graph_ : graph_.induced(part), *this);
    const Outcome outcome = current_->advance(meter, allowance - meter.spent());
    if (outcome == Outcome::kOpen) break;
    if (outcome != Outcome::kSolved) {
      outcome_ = outcome;
    } else {
      for (Pair step : current_->sequence()) sequence_.push_back({part[step.u], part[step.v]});
      survivors_.push_back(part.front());
      waiting_.pop_back();
    }
    current_.reset();
  }
  if (outcome_ == Outcome::kOpen && waiting_.empty()) {
    for (std::size_t i = 1; i < survivors_.size(); ++i)
      sequence_.push_back({survivors_[0], survivors_[i]});
    outcome_ = Outcome::kSolved;
  }
  return meter.spent();
}

}  // namespace tww::exact
