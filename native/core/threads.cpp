#include "core/threads.hpp"

#include <exception>
#include <future>
#include <vector>

namespace tww {

void on_threads(int threads, Stop& stop, const std::function<void(int)>& work) {
  std::atomic<bool> has_failed = false;
  std::exception_ptr failure;
  auto guarded = [&](int index) noexcept {
    try {
      // A thread's first exception allocates, and aborts if memory has run out by then.
      [[maybe_unused]] volatile int warm = std::uncaught_exceptions();
      work(index);
    } catch (...) {
      if (has_failed.exchange(true)) return;
      failure = std::current_exception();
      stop.halt();
    }
  };
  std::vector<std::future<void>> others;
  others.reserve(threads);
  int started = 1;
  try {
    for (; started < threads; ++started)
      others.push_back(std::async(std::launch::async, guarded, started));
  } catch (const std::exception&) {  // no thread or no memory for it: its work is done here
  }
  guarded(0);
  for (int index = started; index < threads && !has_failed; ++index) guarded(index);
  for (auto& other : others)
    while (other.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) stop.poll();
  if (!failure) return;
  stop.resume();
  std::rethrow_exception(failure);
}

}  // namespace tww
