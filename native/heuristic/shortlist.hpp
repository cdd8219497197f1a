// The few candidates of least estimate.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/trigraph.hpp"

namespace tww::heuristic {

class Shortlist {
 public:
  struct Candidate {
    float estimate;
    Vertex vertex;
  };

  explicit Shortlist(int length) : length_(std::min(length, kLongest)) {}

  bool wants(float estimate) const { return estimate < worst_; }
  void add(float estimate, Vertex v) {
    int i = size_ < length_ ? size_++ : size_ - 1;
    for (; i > 0 && items_[i - 1].estimate > estimate; --i) items_[i] = items_[i - 1];
    items_[i] = {estimate, v};
    if (size_ == length_) worst_ = items_[size_ - 1].estimate;
  }
  std::span<const Candidate> best_first() const { return {items_.data(), items_.data() + size_}; }

 private:
  static constexpr int kLongest = 64;

  std::array<Candidate, kLongest> items_;
  int length_, size_ = 0;
  float worst_ = INFINITY;
};

}  // namespace tww::heuristic
