#pragma once

namespace tww {

// Starts to fetch a cache line. GCC counts the bare builtin as having no effect, and drops every
// call to a function that does nothing else.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace tww
