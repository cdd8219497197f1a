// Runs one slice of work on several threads.
#pragma once

#include <future>
#include <vector>

#include "core/stop.hpp"

namespace tww {

// Calls work(0) here and work(1), ... on new threads, waits for all and rethrows their exceptions.
template <class Work>
void on_threads(int threads, Stop& stop, Work work) {
  auto guarded = [&](int index) {
    try {
      work(index);
    } catch (...) {
      stop.request();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (int index = 1; index < threads; ++index)
    others.push_back(std::async(std::launch::async, guarded, index));
  guarded(0);
  for (auto& other : others) {
    while (other.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) stop.poll();
    other.get();
  }
}

}  // namespace tww
