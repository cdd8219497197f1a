#include "exact/crew.hpp"

#include "core/random.hpp"
#include "core/threads.hpp"

namespace tww::exact {
namespace {

// Raise this with any change to the moves of a node or to their order. Saved parts are then
// ignored.
constexpr std::uint64_t kOrderVersion = 2;

// A thread reports where it is at these intervals, doubling, and only then sees that its part has
// ended. To run on into the next part wastes a little, and keeps the check out of the hot loop.
constexpr Effort kFirstStint = 20'000, kLongestStint = 500'000;

}  // namespace

Crew::Crew(Trigraph graph, int cap, int threads, Prunings prunings)
    : graph_(std::move(graph)), threads_(threads) {
  question_.cap = cap;
  question_.prunings = prunings;
  seats_.push_back(std::make_unique<Seat>(graph_, question_));
  seats_.front()->searcher.start({});
}

void Crew::advance(Meter& meter, Effort allowance) {
  const Effort end = meter.spent() + allowance;
  while (outcome_ == Outcome::kOpen && meter.spent() < end && !meter.stopped()) {
    const Effort warm_up_left = question_.prunings.warm_up - spent_;
    if (warm_up_left <= 0) widen(meter);
    const Effort length = tree_ ? end - meter.spent() : std::min(end - meter.spent(), warm_up_left);
    if (tree_ && record_.gaps(scope_).empty()) break;
    const Effort round = tree_ ? run_round(meter.stop(), length) : run_alone(meter.stop(), length);
    spent_ += round;
    meter.spend(round);
    if (outcome_ != Outcome::kOpen || meter.stop().poll()) break;
  }
}

Effort Crew::run_alone(Stop& stop, Effort allowance) {
  Meter meter(stop, allowance);
  Searcher& searcher = seats_.front()->searcher;
  outcome_ = searcher.run(meter);
  if (outcome_ == Outcome::kSolved) sequence_ = searcher.sequence();
  return meter.spent();
}

void Crew::widen(Meter& meter) {
  if (tree_) return;
  const Prunings& on = question_.prunings;
  tree_ = kOrderVersion;
  for (bool flag : {on.dominated_twins, on.red_paths, on.barred_pairs}) tree_ = 2 * tree_ + flag;
  tree_ = mix(tree_) + question_.cap;
  for (const Adjacency* edges : {&graph_.black, &graph_.red})
    for (Vertex v = 0; v < graph_.size; ++v)
      for (Vertex w : (*edges)[v]) tree_ = mix(tree_) + v * graph_.size + w;
  for (Type type : graph_.black.types) tree_ = mix(tree_) + type;
  for (int side : graph_.sides) tree_ = mix(tree_) + side;
  if (on.symmetry && !orbits_.emplace(graph_, meter).trivial()) {
    question_.root_orbits = &*orbits_;
    for (Vertex u = 0; u < graph_.size; ++u)
      for (Vertex v = u + 1; v < graph_.size; ++v) tree_ = mix(tree_) + orbits_->of(u, v);
    seats_.front()->searcher.start({});
  }
  tree_ = mix(tree_) | 1;
  seats_.front()->part.emplace();
  while (std::ssize(seats_) < threads_) seats_.push_back(std::make_unique<Seat>(graph_, question_));
}

Effort Crew::run_round(Stop& stop, Effort allowance) {
  if (waiting_.empty() && std::ranges::none_of(seats_, [](auto& seat) { return !!seat->part; }))
    std::ranges::move(record_.gaps(scope_), std::back_inserter(waiting_));
  constexpr Effort kNeverRan = -1;
  std::vector<Effort> spent(seats_.size(), kNeverRan);
  seats_.front()->is_present = true;  // it starts last, and an idle thread should wait for it
  on_threads(seats_.size(), stop, [&](int i) { spent[i] = work(*seats_[i], stop, allowance); });
  for (std::size_t i = 0; i < seats_.size(); ++i)
    if (spent[i] == kNeverRan && seats_[i]->part)
      waiting_.push_front(*std::exchange(seats_[i]->part, {}));
  if (outcome_ == Outcome::kOpen && record_.is_complete()) outcome_ = Outcome::kRefuted;
  return std::ranges::max(spent);
}

Effort Crew::work(Seat& seat, Stop& stop, Effort allowance) {
  Effort spent = 0, stint = kLongestStint;
  std::unique_lock lock(mutex_);
  seat.is_present = true;
  while (outcome_ == Outcome::kOpen && spent < allowance) {
    if (!seat.part && take_part(seat)) stint = kFirstStint;
    if (seat.part) {
      Meter meter(stop, std::min(stint, allowance - spent));
      lock.unlock();
      const Outcome outcome = seat.searcher.run(meter);
      lock.lock();
      note_progress(seat, outcome);
      changed_.notify_all();
      spent += meter.spent(), stint = std::min(2 * stint, kLongestStint);
      if (meter.stopped()) break;
    } else {
      if (std::ranges::none_of(seats_,
                               [](auto& other) { return other->part && other->is_present; }))
        break;
      changed_.wait_for(lock, std::chrono::milliseconds(10));  // the other may have thrown
      lock.unlock();
      const bool stopped = stop.poll();
      lock.lock();
      if (stopped) break;
    }
  }
  seat.is_present = false;
  changed_.notify_all();
  return spent;
}

bool Crew::take_part(Seat& seat) {
  if (!waiting_.empty()) {
    seat.part = std::move(waiting_.front());
    waiting_.pop_front();
  } else {
    // A cut nearer to the root is likely to give more.
    Seat* giver = nullptr;
    Position best;
    for (const auto& other : seats_)
      if (other->part)
        for (Position& cut : cuts(other->trail, other->part->to, 2))
          if (!giver || cut.size() < best.size()) giver = other.get(), best = std::move(cut);
    if (!giver) return false;
    seat.part = Part{best, std::exchange(giver->part->to, best)};
  }
  seat.trail.clear();
  seat.searcher.start(seat.part->from);
  return true;
}

void Crew::note_progress(Seat& seat, Outcome outcome) {
  if (outcome == Outcome::kSolved || outcome == Outcome::kTooLarge) {
    if (outcome_ != Outcome::kSolved) outcome_ = outcome;
    if (outcome == Outcome::kSolved) sequence_ = seat.searcher.sequence();
    return;
  }
  Trail trail = seat.searcher.trail();
  const Position reached = outcome == Outcome::kOpen ? position_of(trail) : Part{}.to;
  if (reached < seat.part->from) return;
  record_.add({std::exchange(seat.part->from, reached), reached});
  seat.trail = std::move(trail);
  std::vector<Part> rest = record_.gaps(*seat.part);
  if (!rest.empty() && rest.front().from == reached) return;
  seat.part.reset();  // it is at its end, or another thread has finished what comes next
  waiting_.insert(waiting_.begin(), rest.begin(), rest.end());
}

void Crew::drop_parts() {
  waiting_.clear();
  for (const auto& seat : seats_) seat->part.reset();
}

void Crew::add_finished(std::span<const Part> parts) {
  for (const Part& part : parts) record_.add(part);
  drop_parts();
  if (outcome_ == Outcome::kOpen && record_.is_complete()) outcome_ = Outcome::kRefuted;
}

void Crew::confine(Part part) {
  scope_ = std::move(part);
  record_ = {};
  drop_parts();
}

std::vector<Part> Crew::open_parts(int pieces) const {
  std::vector<Part> parts;
  for (Part& gap : record_.gaps(scope_)) {
    for (const auto& seat : seats_)
      if (seat->part && seat->part->from == gap.from)
        for (const Position& cut : cuts(seat->trail, gap.to, pieces))
          parts.push_back({std::exchange(gap.from, cut), cut});
    parts.push_back(std::move(gap));
  }
  return parts;
}

// Of several parts under way, only the first counts.
double Crew::share_done() const {
  if (!tree_) return share_before(seats_.front()->searcher.trail());
  double least = 1;
  for (const auto& seat : seats_)
    if (seat->part && !seat->trail.empty()) least = std::min(least, share_before(seat->trail));
  return least < 1 ? least : 0;
}

}  // namespace tww::exact
