// Baseline x86-64 has no instruction that counts bits, so the hot loops are compiled twice.
#pragma once

#include "core/simd.hpp"

namespace tww::checker {

// Calls a function, compiled with that instruction if the CPU has it. The result is the same.
class WithBitCounts {
 public:
  template <class Work>
  auto operator()(Work work) const {
#if TWW_X86
    if (has_instruction_) return with_instruction(work);
#endif
    return work();
  }

 private:
#if TWW_X86
  template <class Work>
  [[gnu::flatten]] TWW_AVX2 static auto with_instruction(Work work) {
    return work();
  }
  bool has_instruction_ = vector_path() != VectorPath::kPortable;
#endif
};

}  // namespace tww::checker
