// Keys for the hashes that are trusted without a comparison (docs/chance.md). No input can be aimed
// at them. They differ from run to run, so they must never decide a slot or an order.
#pragma once

#include <sys/random.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace tww {

// Plain data, with every bit drawn from the operating system.
template <class Keys>
Keys draw_secret() {
  constexpr std::size_t kMostPerCall = 256;
  Keys keys;
  auto* bytes = reinterpret_cast<unsigned char*>(&keys);
  for (std::size_t done = 0; done < sizeof keys; done += kMostPerCall)
    if (getentropy(bytes + done, std::min(kMostPerCall, sizeof keys - done)) != 0)
      throw std::system_error(errno, std::generic_category(), "the system gives no random bytes");
  return keys;
}

}  // namespace tww
