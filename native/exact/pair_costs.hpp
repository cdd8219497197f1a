// The innermost loop: which partners of a vertex are cheap to merge with it.
//
// Merging x and y gives the red neighbours (B(x) xor B(y)) | R(x) | R(y). Each red row holds its
// own vertex, so this set always holds x and y, and the cost is its size less 2. Matrices are
// stored word-major (word w of row v at [w * stride + v]), so one vector load covers several
// partners.
#pragma once

#include "core/simd.hpp"
#include "exact/bits.hpp"

namespace tww::exact {

struct Rows {
  const Word *black, *red;
  int stride;  // a multiple of 8
};

// Each kernel returns those of `partners`, the set's word number `index`, that cost at most `cap`.

struct PortableKernel {
  static Word cheap_partners(Rows rows, int words, int x, Word partners, int index, int cap) {
    Word cheap = 0;
    for_each_bit(partners, index, [&](int y) {
      int size = 0;
      for (int w = 0, at = 0; w < words; ++w, at += rows.stride)
        size +=
            count((rows.black[at + x] ^ rows.black[at + y]) | rows.red[at + x] | rows.red[at + y]);
      cheap |= size <= cap + 2 ? bit_of(y) : 0;
    });
    return cheap;
  }

  static int count(Word word) {
#if TWW_X86  // baseline x86-64 has no instruction for it, and std::popcount would be a call
    word -= (word >> 1) & 0x5555555555555555;
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
    return (((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101) >> 56;
#else
    return std::popcount(word);
#endif
  }
};

#if TWW_X86

// Counts bits by a table of nibbles (Muła, Kurz and Lemire), eight partners a turn.
struct Avx2Kernel {
  TWW_AVX2 static Word cheap_partners(Rows rows, int words, int x, Word partners, int index,
                                      int cap) {
    const __m256i limit = _mm256_set1_epi32(cap + 3), zero = _mm256_setzero_si256();
    Word cheap = 0;
    for (int first = 0, end = std::bit_width(partners); first < end; first += 8) {
      const int y = index * kWordBits + first;
      __m256i low = zero, high = zero;  // byte counts: they hold up to 31 words
      for (int w = 0, at = 0; w < words; ++w, at += rows.stride) {
        const __m256i black = _mm256_set1_epi64x(rows.black[at + x]);
        const __m256i red = _mm256_set1_epi64x(rows.red[at + x]);
        low = _mm256_add_epi8(low, byte_counts(rows, at + y, black, red));
        high = _mm256_add_epi8(high, byte_counts(rows, at + y + 4, black, red));
      }
      const __m256i sizes = _mm256_permutevar8x32_epi32(
          _mm256_or_si256(_mm256_sad_epu8(low, zero),
                          _mm256_slli_epi64(_mm256_sad_epu8(high, zero), 32)),
          _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
      const __m256i below = _mm256_cmpgt_epi32(limit, sizes);
      cheap |= static_cast<Word>(_mm256_movemask_ps(_mm256_castsi256_ps(below))) << first;
    }
    return cheap & partners;
  }

  TWW_AVX2 static int count(Word word) { return static_cast<int>(_mm_popcnt_u64(word)); }

 private:
  TWW_AVX2 static __m256i byte_counts(Rows rows, int at, __m256i black, __m256i red) {
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    const __m256i table = _mm256_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4,  //
                                           0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);
    const __m256i blacks = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(rows.black + at));
    const __m256i reds = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(rows.red + at));
    const __m256i merged =
        _mm256_or_si256(_mm256_xor_si256(black, blacks), _mm256_or_si256(red, reds));
    return _mm256_add_epi8(
        _mm256_shuffle_epi8(table, _mm256_and_si256(merged, nibble)),
        _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi16(merged, 4), nibble)));
  }
};

struct Avx512Kernel {
  TWW_AVX512 static Word cheap_partners(Rows rows, int words, int x, Word partners, int index,
                                        int cap) {
    const __m512i limit = _mm512_set1_epi64(cap + 2);
    Word cheap = 0;
    for (int first = 0, end = std::bit_width(partners); first < end; first += 8) {
      const int y = index * kWordBits + first;
      __m512i sizes = _mm512_setzero_si512();
      for (int w = 0, at = 0; w < words; ++w, at += rows.stride) {
        const __m512i differ = _mm512_xor_si512(_mm512_set1_epi64(rows.black[at + x]),
                                                _mm512_loadu_si512(rows.black + at + y));
        const __m512i red = _mm512_or_si512(_mm512_set1_epi64(rows.red[at + x]),
                                            _mm512_loadu_si512(rows.red + at + y));
        sizes = _mm512_add_epi64(sizes, _mm512_popcnt_epi64(_mm512_or_si512(differ, red)));
      }
      cheap |= static_cast<Word>(_mm512_cmple_epi64_mask(sizes, limit)) << first;
    }
    return cheap & partners;
  }

  TWW_AVX512 static int count(Word word) { return static_cast<int>(_mm_popcnt_u64(word)); }
};

// Flattening compiles all that `work` calls for the kernel's instruction set.
template <class Work>
[[gnu::flatten]] TWW_AVX2 auto with_avx2(Work work) {
  return work(Avx2Kernel{});
}

template <class Work>
[[gnu::flatten]] TWW_AVX512 auto with_avx512(Work work) {
  return work(Avx512Kernel{});
}

#endif

template <class Work>
[[gnu::flatten]] auto with_portable(Work work) {
  return work(PortableKernel{});
}

// Returns work(kernel), for the kernel of that path.
template <class Work>
auto with_kernel([[maybe_unused]] VectorPath path, Work work) {
#if TWW_X86
  if (path == VectorPath::kAvx512) return with_avx512(work);
  if (path == VectorPath::kAvx2) return with_avx2(work);
#endif
  return with_portable(work);
}

}  // namespace tww::exact
