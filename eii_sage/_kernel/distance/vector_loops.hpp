// What the innermost loops do, and their portable form.
#pragma once

#include "bit_planes.hpp"

namespace eii {

// Vector loops read whole groups, so their tables are followed by this many spare words.
constexpr std::size_t PADDING = 32;

// Words sorted into buckets by their key.
struct Buckets {
    const Word* words;
    const std::uint16_t* starts;
    Word key_mask, multiplier;
    int shift;
    std::size_t usual_size;  // scanning this many entries at a time, at most PADDING, makes the loop predictable

    std::size_t of(Word x) const { return (x & key_mask) * multiplier >> shift; }
};

class NearPairs {
public:
    // The entries from `first` on whose bits are set in `near` are near this probe. They may lie past its bucket.
    virtual void found(std::size_t probe, std::size_t first, Word near) = 0;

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
    // BitPlanes::fill and BitPlanes::scan, compiled for this path.
    void (*fill_planes)(BitPlanes&, Signatures entries, const Lanes&);
    std::size_t (*scan_planes)(const BitPlanes&, Signatures probes, NearLimits, BitPlanes::Pair* out);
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

inline void fill_planes(BitPlanes& planes, Signatures entries, const Lanes& lanes) { planes.fill(entries, lanes); }

__attribute__((flatten)) inline std::size_t scan_planes(const BitPlanes& planes, Signatures probes, NearLimits limits,
                                                        BitPlanes::Pair* out) {
    return planes.scan(probes, limits, out);
}

}  // namespace portable

// A byte holds the bit counts of this many words before it could overflow.
constexpr std::size_t WORDS_PER_BYTE_COUNT = 31;

}  // namespace eii
