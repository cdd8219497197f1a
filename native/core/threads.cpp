#include "core/threads.hpp"

#include <future>
#include <vector>

namespace tww {

void on_threads(int threads, Stop& stop, const std::function<void(int)>& work) {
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
