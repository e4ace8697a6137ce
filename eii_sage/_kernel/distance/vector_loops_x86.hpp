// The innermost loops for AVX2. On a Skylake Xeon, AVX-512 makes them no faster on the whole.
#pragma once

#include <immintrin.h>

#include "vector_loops.hpp"

namespace eii {

namespace avx2 {

#define EII_AVX2 __attribute__((target("avx2,bmi2")))

// One bit for each non-zero lane of table[0..4) ^ x.
template <bool ONE_BIT_LANES>
EII_AVX2 inline __m256i differences(const Word* table, __m256i x, __m256i top, __m256i rest) {
    const __m256i v = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(table)) ^ x;
    return ONE_BIT_LANES ? v : (_mm256_add_epi64(v & rest, rest) | v) & top;
}

EII_AVX2 inline __m256i bits_in_nibbles() {
    return _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
}

EII_AVX2 inline __m256i low_nibbles(__m256i v) { return v & _mm256_set1_epi8(15); }
EII_AVX2 inline __m256i high_nibbles(__m256i v) { return low_nibbles(_mm256_srli_epi16(v, 4)); }

EII_AVX2 inline __m256i byte_counts(__m256i v) {
    return _mm256_add_epi8(_mm256_shuffle_epi8(bits_in_nibbles(), low_nibbles(v)),
                           _mm256_shuffle_epi8(bits_in_nibbles(), high_nibbles(v)));
}

// The sum of absolute differences adds the two nibbles' counts for free, as (4 + low) - (4 - high).
EII_AVX2 inline __m256i word_counts(__m256i v) {
    const __m256i four = _mm256_set1_epi8(4);
    return _mm256_sad_epu8(_mm256_shuffle_epi8(_mm256_add_epi8(four, bits_in_nibbles()), low_nibbles(v)),
                           _mm256_shuffle_epi8(_mm256_sub_epi8(four, bits_in_nibbles()), high_nibbles(v)));
}

EII_AVX2 inline __m256i word_sums(__m256i bytes) { return _mm256_sad_epu8(bytes, _mm256_setzero_si256()); }

EII_AVX2 inline unsigned below(__m256i weights, __m256i bound) {
    return unsigned(_mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(bound, weights))));
}

template <bool ONE_BIT_LANES>
EII_AVX2 void scan_lanes(Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit,
                         NearPairs& pairs) {
    const __m256i top = _mm256_set1_epi64x(masks.top), rest = _mm256_set1_epi64x(masks.rest);
    const __m256i bound = _mm256_set1_epi64x(limit + 1);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t bucket = table.of(probes[i]);
        const __m256i x = _mm256_set1_epi64x(probes[i]);
        std::size_t j = table.starts[bucket];
        const std::size_t end = std::max<std::size_t>(table.starts[bucket + 1], j + table.usual_size);
        do {
            const __m256i a = word_counts(differences<ONE_BIT_LANES>(table.words + j, x, top, rest));
            const __m256i b = word_counts(differences<ONE_BIT_LANES>(table.words + j + 4, x, top, rest));
            if (__builtin_expect(_mm256_movemask_epi8(_mm256_cmpgt_epi8(bound, _mm256_min_epu8(a, b))), 0))
                pairs.found(i, j, below(a, bound) | below(b, bound) << 4);
        } while ((j += 8) < end);
    }
}

template <bool ONE_BIT_LANES>
EII_AVX2 void lane_distances(const Word* table, std::size_t stride, std::size_t count, const Word* vector,
                             std::size_t width, LaneMasks masks, Word* out) {
    const __m256i top = _mm256_set1_epi64x(masks.top), rest = _mm256_set1_epi64x(masks.rest);
    for (std::size_t j = 0; j < count; j += 16) {
        __m256i sums[4] = {};
        for (std::size_t w = 0; w < width;) {
            __m256i bytes[4] = {};
            for (const std::size_t end = std::min(width, w + WORDS_PER_BYTE_COUNT); w < end; ++w) {
                const __m256i x = _mm256_set1_epi64x(vector[w]);
                for (int g = 0; g < 4; ++g)
                    bytes[g] = _mm256_add_epi8(
                        bytes[g], byte_counts(differences<ONE_BIT_LANES>(table + w * stride + j + 4 * g, x, top, rest)));
            }
            for (int g = 0; g < 4; ++g) sums[g] = _mm256_add_epi64(sums[g], word_sums(bytes[g]));
        }
        for (int g = 0; g < 4; ++g) _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + j + 4 * g), sums[g]);
    }
}

EII_AVX2 inline void fill_planes(NibblePlanes& planes, const Word* words, std::size_t count, LaneMasks masks) {
    planes.groups = (count + NibblePlanes::GROUP - 1) / NibblePlanes::GROUP;
    for (std::size_t part = 0; part < 2 * planes.groups; ++part, words += 32) {
        // Each half of a register transposes 16 words: four perfect shuffles rotate a byte's index by four bits.
        __m256i rows[8], mixed[8];
        for (int i = 0; i < 8; ++i)
            rows[i] = _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(words + 16 + 2 * i),
                                          reinterpret_cast<const __m128i*>(words + 2 * i));
        for (int round = 0; round < 4; ++round) {
            for (int i = 0; i < 4; ++i) {
                mixed[2 * i] = _mm256_unpacklo_epi8(rows[i], rows[i + 4]);
                mixed[2 * i + 1] = _mm256_unpackhi_epi8(rows[i], rows[i + 4]);
            }
            for (int i = 0; i < 8; ++i) rows[i] = mixed[i];
        }
        __m256i* nibbles = reinterpret_cast<__m256i*>(planes.nibbles[part / 2]) + part % 2;
        for (int i = 0; i < 8; ++i) nibbles[4 * i] = low_nibbles(rows[i]), nibbles[4 * i + 2] = high_nibbles(rows[i]);
    }
    for (int i = 0; i < 16; ++i) planes.weights[0][i] = Byte(masks.weight(i));
    for (int i = 16; i < 256; ++i) planes.weights[i / 16][i % 16] = planes.weights[0][i / 16 ^ i % 16];
}

// The tables of a probe take more registers than there are, so half of them serve a few vectors at a time.
EII_AVX2 inline std::size_t scan_planes(const NibblePlanes& planes, const Word* probes, std::size_t count, int limit,
                                        NearGroup* out) {
    const __m256i bound = _mm256_set1_epi8(char(limit + 1));
    __m256i halves[2 * NibblePlanes::ENTRIES / NibblePlanes::GROUP];
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; ++i)
        for (int half = 0; half < 16; half += 8) {
            __m256i tables[8];
            for (int n = 0; n < 8; ++n)
                tables[n] = _mm256_broadcastsi128_si256(
                    _mm_load_si128(reinterpret_cast<const __m128i*>(planes.weights[probes[i] >> 4 * (half + n) & 15])));
            for (std::size_t g = 0; g < planes.groups; ++g) {
                Word near = 0;
                for (int part = 0; part < 2; ++part) {
                    const __m256i* nibbles = reinterpret_cast<const __m256i*>(planes.nibbles[g][half]) + part;
                    __m256i sum = half ? halves[2 * g + part] : _mm256_setzero_si256();
                    for (int n = 0; n < 8; ++n) sum = _mm256_add_epi8(sum, _mm256_shuffle_epi8(tables[n], nibbles[2 * n]));
                    if (half) near |= Word(unsigned(_mm256_movemask_epi8(_mm256_cmpgt_epi8(bound, sum)))) << 32 * part;
                    else halves[2 * g + part] = sum;
                }
                if (!half) continue;
                out[found] = {near, std::uint32_t(i), std::uint32_t(g)};
                found += near != 0;
            }
        }
    return found;
}

#undef EII_AVX2

inline bool is_available() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }

}  // namespace avx2

}  // namespace eii
