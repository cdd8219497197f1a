#include "core/simd.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

namespace tww {

std::vector<std::string> available_vector_paths() {
  std::vector<std::string> names{"portable"};
#if TWW_X86
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return names;
  names.push_back("avx2");
  if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl"))
    names.push_back("avx512");
#endif
  return names;
}

VectorPath vector_path() {
  static const std::vector<std::string> names = available_vector_paths();
  const char* forced = std::getenv("TWINWIDTH_SIMD");
  if (!forced || !*forced) return static_cast<VectorPath>(names.size() - 1);
  auto found = std::find(names.begin(), names.end(), forced);
  if (found != names.end()) return static_cast<VectorPath>(found - names.begin());
  std::string message = std::string("TWINWIDTH_SIMD is '") + forced + "', but this CPU offers:";
  for (const auto& name : names) message += " " + name;
  throw std::invalid_argument(message);
}

}  // namespace tww
