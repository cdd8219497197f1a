// Which vector instructions the kernels use. The choice is made at run time, so that one binary
// serves every CPU: kernels carry the attributes below and are picked by `vector_path()`.
#pragma once

#include <string>
#include <vector>

#if defined(__x86_64__)
#include <immintrin.h>
#define TWW_X86 1
#define TWW_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define TWW_AVX512 \
  __attribute__((target("avx512f,avx512bw,avx512vl,avx512vpopcntdq,avx2,bmi,bmi2,popcnt")))
#else
#define TWW_X86 0
#endif

namespace tww {

enum class VectorPath { kPortable, kAvx2, kAvx512 };

// The names of the paths that this CPU can run, slowest first.
std::vector<std::string> available_vector_paths();

// The fastest available path, or the one that TWINWIDTH_SIMD names. Throws if the CPU lacks that.
// It reads the environment: call it when an engine is set up, not in a loop.
VectorPath vector_path();

}  // namespace tww
