// Which entries of the table a search may rely on.
//
// A part takes all before its start as refuted, and so do the entries that it writes. It must not
// rely on a part that starts later, or two could each leave a solution to the other.
#pragma once

#include <mutex>

#include "exact/parts.hpp"
#include "exact/refuted_table.hpp"

namespace tww::exact {

// The starts of all parts that have written to one table. Entries carry their numbers.
class Starts {
 public:
  int number(const Position& start) {
    if (start.empty()) return kBeginning;
    std::lock_guard lock(mutex_);
    if (starts_.size() + 1 == kUnknown) return kUnknown;
    starts_.push_back(start);
    return starts_.size();
  }

  bool is_no_later(int number, const Position& position) const {
    if (number == kBeginning || number == kUnknown) return number == kBeginning;
    std::lock_guard lock(mutex_);
    return starts_[number - 1] <= position;
  }

 private:
  static constexpr int kBeginning = 0, kUnknown = (1 << RefutedTable::kAuthorBits) - 1;

  mutable std::mutex mutex_;
  std::vector<Position> starts_;
};

// One search's view of the starts. It asks about each only once, as that takes a lock.
class Premise {
 public:
  void assume(Starts& starts, const Position& start) {
    starts_ = &starts, start_ = start, author_ = starts.number(start);
    answers_.clear();
  }

  int author() const { return author_; }

  [[gnu::noinline]] bool includes(int author) {
    if (author >= std::ssize(answers_)) answers_.resize(author + 1, kNotAsked);
    if (answers_[author] == kNotAsked) answers_[author] = starts_->is_no_later(author, start_);
    return answers_[author];
  }

 private:
  static constexpr char kNotAsked = 2;

  const Starts* starts_ = nullptr;
  Position start_;
  int author_ = 0;
  std::vector<char> answers_;
};

}  // namespace tww::exact
