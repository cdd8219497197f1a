// Runs one slice of work on several threads.
#pragma once

#include <functional>

#include "core/stop.hpp"

namespace tww {

// Calls work(0) here and work(1), ... on new threads, and waits for all. If a thread cannot start,
// its call follows work(0) here, so no call may wait for a later one. After an exception the others
// see the stop fired; then it is rethrown, and the stop is as it was.
// Not a template: futures are slow to compile, and one indirect call per slice costs nothing.
void on_threads(int threads, Stop& stop, const std::function<void(int)>& work);

}  // namespace tww
