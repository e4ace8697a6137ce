// The innermost loops for NEON, which every 64-bit ARM processor has.
#pragma once

#include <arm_neon.h>

#include "vector_loops.hpp"

namespace eii {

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

}  // namespace neon

}  // namespace eii
