// Runs one slice of work on several threads.
#pragma once

#include <functional>

#include "core/stop.hpp"

namespace tww {

// Calls work(0) here and work(1), ... on new threads, waits for all and rethrows their exceptions.
// Not a template: futures are slow to compile, and one indirect call per slice costs nothing.
void on_threads(int threads, Stop& stop, const std::function<void(int)>& work);

}  // namespace tww
