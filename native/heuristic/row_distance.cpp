#include "heuristic/row_distance.hpp"

#include <algorithm>
#include <bit>

#include "core/simd.hpp"

namespace tww::heuristic {
namespace {

// Inlined, it uses the population count of whichever path calls it.
[[gnu::always_inline]] inline void by_words(const Word* black, const Word* mask, const Word* rows,
                                            int words, int count, int* out) {
  for (int i = 0; i < count; ++i, rows += 2 * words) {
    int bits = 0;
    for (int k = 0; k < words; ++k)
      bits += __builtin_popcountll(((black[k] ^ rows[k]) | rows[words + k]) & mask[k]);
    out[i] = bits;
  }
}

void portable(const Word* black, const Word* mask, const Word* rows, int words, int count,
              int* out) {
  by_words(black, mask, rows, words, count, out);
}

#if TWW_X86
TWW_AVX2 inline __m256i load(const Word* words) {
  return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(words));
}

// Looks up the bits of each half byte with a shuffle (Muła, Kurz and Lemire).
TWW_AVX2 void avx2(const Word* black, const Word* mask, const Word* rows, int words, int count,
                   int* out) {
  if (words == 1) return by_words(black, mask, rows, 1, count, out);
  if (words <= kVectorWords) return by_words(black, mask, rows, words, count, out);
  constexpr int kBlock = 31 * kVectorWords;  // a byte holds 31 counts of up to 8
  const __m256i table =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i low = _mm256_set1_epi8(0x0f), zero = _mm256_setzero_si256();
  for (int i = 0; i < count; ++i, rows += 2 * words) {
    __m256i sums = zero;
    for (int block = 0; block < words; block += kBlock) {
      __m256i bytes = zero;
      for (int k = block, end = std::min(words, block + kBlock); k < end; k += kVectorWords) {
        const __m256i x =
            ((load(black + k) ^ load(rows + k)) | load(rows + words + k)) & load(mask + k);
        bytes = _mm256_add_epi8(bytes, _mm256_shuffle_epi8(table, x & low));
        bytes = _mm256_add_epi8(bytes, _mm256_shuffle_epi8(table, _mm256_srli_epi16(x, 4) & low));
      }
      sums = _mm256_add_epi64(sums, _mm256_sad_epu8(bytes, zero));
    }
    const __m128i half = _mm256_castsi256_si128(sums) + _mm256_extracti128_si256(sums, 1);
    out[i] = _mm_cvtsi128_si32(half + _mm_unpackhi_epi64(half, half));
  }
}

TWW_AVX512 void avx512(const Word* black, const Word* mask, const Word* rows, int words, int count,
                       int* out) {
  if (words <= kVectorWords) return by_words(black, mask, rows, words, count, out);
  for (int i = 0; i < count; ++i, rows += 2 * words) {
    __m512i sums = _mm512_setzero_si512();
    for (int k = 0; k < words; k += 8) {
      const __mmask8 lanes = words - k >= 8 ? 0xff : 0x0f;
      const __m512i differs =
          _mm512_maskz_loadu_epi64(lanes, black + k) ^ _mm512_maskz_loadu_epi64(lanes, rows + k);
      const __m512i x = (differs | _mm512_maskz_loadu_epi64(lanes, rows + words + k)) &
                        _mm512_maskz_loadu_epi64(lanes, mask + k);
      sums += _mm512_popcnt_epi64(x);
    }
    long long bits = 0;
    for (int lane = 0; lane < 8; ++lane) bits += sums[lane];
    out[i] = static_cast<int>(bits);
  }
}
#endif

}  // namespace

RowDistances row_distances() {
  [[maybe_unused]] const VectorPath path = vector_path();
#if TWW_X86
  if (path == VectorPath::kAvx512) return avx512;
  if (path == VectorPath::kAvx2) return avx2;
#endif
  return portable;
}

}  // namespace tww::heuristic
