// The two innermost loops, for AVX2, for NEON and in portable C++, and the choice between them at run time.
#pragma once

#include <string>

#include "lanes.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace eii {

// Vector loops read whole groups, so their tables are followed by this many spare words.
constexpr std::size_t PADDING = 32;

// Words sorted into buckets by their key.
struct Buckets {
    const Word* words;
    const std::uint16_t* starts;
    Word key_mask, multiplier;
    int shift;
    std::size_t usual_size;  // scanning at least this many entries, at most PADDING, makes the loop predictable

    std::size_t of(Word x) const { return (x & key_mask) * multiplier >> shift; }
};

class NearPairs {
public:
    // The entries from `first` on whose bits are set in `near` are near this probe. They may lie past its bucket.
    virtual void found(std::size_t probe, std::size_t first, unsigned near) = 0;

protected:
    ~NearPairs() = default;
};

struct VectorPath {
    const char* name;
    // Reports every entry in a probe's bucket that differs from the probe in at most `limit` lanes.
    void (*scan)(Buckets, const Word* probes, std::size_t count, LaneMasks, int limit, NearPairs&);
    // out[j] is the distance from `vector` to the one whose word w is table[w * stride + j]. `count` is rounded up to 16.
    void (*distances)(const Word* table, std::size_t stride, std::size_t count, const Word* vector, std::size_t width,
                      LaneMasks, Word* out);
};

namespace portable {

inline void scan(Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit, NearPairs& pairs) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t bucket = table.of(probes[i]);
        for (std::size_t j = table.starts[bucket], end = table.starts[bucket + 1]; j < end; ++j)
            if (masks.weight(table.words[j] ^ probes[i]) <= limit) pairs.found(i, j, 1);
    }
}

inline void distances(const Word* table, std::size_t stride, std::size_t count, const Word* vector, std::size_t width,
                      LaneMasks masks, Word* out) {
    std::fill(out, out + count, 0);
    for (std::size_t w = 0; w < width; ++w)
        for (std::size_t j = 0; j < count; ++j) out[j] += masks.weight(table[w * stride + j] ^ vector[w]);
}

}  // namespace portable

// A byte holds the bit counts of this many words before it could overflow.
constexpr std::size_t WORDS_PER_BYTE_COUNT = 31;

#if defined(__x86_64__)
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

#undef EII_AVX2

inline bool is_available() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
constexpr const char* NAME = "avx2";

}  // namespace avx2
namespace native = avx2;

#elif defined(__aarch64__)
namespace neon {

// The number of non-zero lanes that end in each byte of table[0..2) ^ x.
template <bool ONE_BIT_LANES>
inline uint8x16_t byte_counts(const Word* table, uint64x2_t x, uint64x2_t top, uint64x2_t rest) {
    uint64x2_t v = veorq_u64(vld1q_u64(table), x);
    if (!ONE_BIT_LANES) v = vandq_u64(vorrq_u64(vaddq_u64(vandq_u64(v, rest), rest), v), top);
    return vcntq_u8(vreinterpretq_u8_u64(v));
}

template <bool ONE_BIT_LANES>
void scan_lanes(Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit, NearPairs& pairs) {
    const uint64x2_t top = vdupq_n_u64(masks.top), rest = vdupq_n_u64(masks.rest);
    const uint8x8_t bound = vdup_n_u8(Byte(limit)), bit_of_entry = vcreate_u8(0x8040201008040201u);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t bucket = table.of(probes[i]);
        const uint64x2_t x = vdupq_n_u64(probes[i]);
        std::size_t j = table.starts[bucket];
        const std::size_t end = std::max<std::size_t>(table.starts[bucket + 1], j + table.usual_size);
        do {
            auto counts = [&](int offset) { return byte_counts<ONE_BIT_LANES>(table.words + j + offset, x, top, rest); };
            const uint8x16_t halves = vpaddq_u8(vpaddq_u8(counts(0), counts(2)), vpaddq_u8(counts(4), counts(6)));
            const uint8x8_t near = vcle_u8(vget_low_u8(vpaddq_u8(halves, halves)), bound);
            if (__builtin_expect(vget_lane_u64(vreinterpret_u64_u8(near), 0) != 0, 0))
                pairs.found(i, j, vaddv_u8(vand_u8(near, bit_of_entry)));
        } while ((j += 8) < end);
    }
}

template <bool ONE_BIT_LANES>
void lane_distances(const Word* table, std::size_t stride, std::size_t count, const Word* vector, std::size_t width,
                    LaneMasks masks, Word* out) {
    const uint64x2_t top = vdupq_n_u64(masks.top), rest = vdupq_n_u64(masks.rest);
    for (std::size_t j = 0; j < count; j += 16) {
        uint64x2_t sums[8] = {};
        for (std::size_t w = 0; w < width;) {
            uint8x16_t bytes[8] = {};
            for (const std::size_t end = std::min(width, w + WORDS_PER_BYTE_COUNT); w < end; ++w) {
                const uint64x2_t x = vdupq_n_u64(vector[w]);
                for (int g = 0; g < 8; ++g)
                    bytes[g] = vaddq_u8(bytes[g], byte_counts<ONE_BIT_LANES>(table + w * stride + j + 2 * g, x, top, rest));
            }
            for (int g = 0; g < 8; ++g) sums[g] = vpadalq_u32(sums[g], vpaddlq_u16(vpaddlq_u8(bytes[g])));
        }
        for (int g = 0; g < 8; ++g) vst1q_u64(out + j + 2 * g, sums[g]);
    }
}

inline bool is_available() { return true; }  // every 64-bit ARM processor has NEON
constexpr const char* NAME = "neon";

}  // namespace neon
namespace native = neon;
#endif

// The paths that this processor can run, fastest first.
inline const std::vector<VectorPath>& vector_paths() {
    static const std::vector<VectorPath> paths = [] {
        std::vector<VectorPath> found;
#if defined(__x86_64__) || defined(__aarch64__)
        auto scan = [](Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit,
                       NearPairs& pairs) {
            (masks.rest ? native::scan_lanes<false> : native::scan_lanes<true>)(table, probes, count, masks, limit, pairs);
        };
        auto distances = [](const Word* table, std::size_t stride, std::size_t count, const Word* vector,
                            std::size_t width, LaneMasks masks, Word* out) {
            (masks.rest ? native::lane_distances<false> : native::lane_distances<true>)(table, stride, count, vector,
                                                                                        width, masks, out);
        };
        if (native::is_available()) found.push_back({native::NAME, scan, distances});
#endif
        found.push_back({"portable", portable::scan, portable::distances});
        return found;
    }();
    return paths;
}

// An empty name means the fastest.
inline VectorPath vector_path(const std::string& name) {
    for (const VectorPath& path : vector_paths())
        if (name.empty() || name == path.name) return path;
    throw std::invalid_argument("this processor cannot run the vector path '" + name + "'");
}

}  // namespace eii
