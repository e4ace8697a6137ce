// The innermost loops for AVX2. Of AVX-512 they take only the logic of three inputs: on a Skylake Xeon, its wider
// registers make nothing faster on the whole.
#pragma once

#include <immintrin.h>

#include "vector_loops.hpp"

namespace eii {

namespace avx2 {

#define EII_AVX2 __attribute__((target("avx2,bmi,bmi2")))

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
template <bool ONE_BIT_LANES>
EII_AVX2 inline __m256i distances(const Word* table, __m256i x, __m256i top, __m256i rest) {
    const __m256i v = differences<ONE_BIT_LANES>(table, x, top, rest), four = _mm256_set1_epi8(4);
    return _mm256_sad_epu8(_mm256_shuffle_epi8(_mm256_add_epi8(four, bits_in_nibbles()), low_nibbles(v)),
                           _mm256_shuffle_epi8(_mm256_sub_epi8(four, bits_in_nibbles()), high_nibbles(v)));
}

EII_AVX2 inline __m256i word_sums(__m256i bytes) { return _mm256_sad_epu8(bytes, _mm256_setzero_si256()); }

EII_AVX2 inline unsigned below(__m256i weights, __m256i bound) {
    return unsigned(_mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpgt_epi64(bound, weights))));
}

// Where a scan stands: before this entry of this probe's bucket, or at the bucket's start if that is further on.
struct ScanPlace {
    const Word* probe;
    std::size_t entry;
};

// Goes on to the next 4 VECTORS entries among which one is near. It calls nothing, so all its values stay in registers.
template <bool ONE_BIT_LANES, int VECTORS>
EII_AVX2 __attribute__((noinline)) ScanPlace next_near(const Buckets& buckets, ScanPlace from, const Word* last,
                                                       LaneMasks masks, int limit) {
    const Buckets table = buckets;
    const __m256i top = _mm256_set1_epi64x(masks.top), rest = _mm256_set1_epi64x(masks.rest);
    const __m256i bound = _mm256_set1_epi64x(limit + 1);
    const Word* probe = from.probe;
    const std::uint16_t* starts = table.starts + table.of(*probe);
    for (std::size_t j = std::max<std::size_t>(starts[0], from.entry);; j = starts[0]) {
        const __m256i x = _mm256_set1_epi64x(*probe);
        do {
            __m256i least = distances<ONE_BIT_LANES>(table.words + j, x, top, rest);
            for (int v = 1; v < VECTORS; ++v)
                least = _mm256_min_epu8(least, distances<ONE_BIT_LANES>(table.words + j + 4 * v, x, top, rest));
            if (__builtin_expect(below(least, bound), 0)) return {probe, j};
        } while ((j += 4 * VECTORS) < starts[1]);
        if (++probe == last) return {last, 0};
        starts = table.starts + table.of(*probe);
    }
}

template <bool ONE_BIT_LANES, int VECTORS>
EII_AVX2 void scan_in_steps(const Buckets& table, const Word* probes, std::size_t count, LaneMasks masks, int limit,
                            NearPairs& pairs) {
    const __m256i top = _mm256_set1_epi64x(masks.top), rest = _mm256_set1_epi64x(masks.rest);
    const Word* const last = probes + count;
    for (ScanPlace place{probes, 0}; place.probe < last;) {
        place = next_near<ONE_BIT_LANES, VECTORS>(table, place, last, masks, limit);
        if (place.probe == last) return;
        const __m256i x = _mm256_set1_epi64x(*place.probe), bound = _mm256_set1_epi64x(limit + 1);
        Word near = 0;
        for (int v = 0; v < VECTORS; ++v)
            near |= below(distances<ONE_BIT_LANES>(table.words + place.entry + 4 * v, x, top, rest), bound) << 4 * v;
        pairs.found(place.probe - probes, place.entry, near);
        if ((place.entry += 4 * VECTORS) >= table.starts[table.of(*place.probe) + 1]) place = {place.probe + 1, 0};
    }
}

// A step that holds nearly every bucket makes the loop predictable.
template <bool ONE_BIT_LANES>
void scan_lanes(Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit, NearPairs& pairs) {
    const auto scan = table.usual_size <= 4    ? scan_in_steps<ONE_BIT_LANES, 1>
                      : table.usual_size <= 8  ? scan_in_steps<ONE_BIT_LANES, 2>
                      : table.usual_size <= 12 ? scan_in_steps<ONE_BIT_LANES, 3>
                                               : scan_in_steps<ONE_BIT_LANES, 4>;
    scan(table, probes, count, masks, limit, pairs);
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

EII_AVX2 __attribute__((flatten)) inline void fill_planes(BitPlanes& planes, Signatures entries, const Lanes& lanes) {
    planes.fill(entries, lanes);
}

EII_AVX2 __attribute__((flatten)) inline std::size_t scan_planes(const BitPlanes& planes, Signatures probes,
                                                                 NearLimits limits, BitPlanes::Pair* out) {
    return planes.scan(probes, limits, out);
}

#undef EII_AVX2

inline bool is_available() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}

}  // namespace avx2

namespace avx512 {

#define EII_AVX512 __attribute__((target("avx512f,avx512vl,bmi,bmi2,prefer-vector-width=256")))

struct FullAdder {
    // The carry is a where a and b agree, and else the opposite of the new sum.
    EII_AVX512 static void add(Plane& sum, Plane& a, const Plane& b) {
        sum = Plane(_mm256_ternarylogic_epi64(__m256i(sum), __m256i(a), __m256i(b), 0x96));
        a = Plane(_mm256_ternarylogic_epi64(__m256i(a), __m256i(b), __m256i(sum), 0xD4));
    }
};

EII_AVX512 __attribute__((flatten)) inline std::size_t scan_planes(const BitPlanes& planes, Signatures probes,
                                                                   NearLimits limits, BitPlanes::Pair* out) {
    return planes.scan<FullAdder>(probes, limits, out);
}

#undef EII_AVX512

inline bool is_available() {
    return avx2::is_available() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl");
}

}  // namespace avx512

}  // namespace eii
