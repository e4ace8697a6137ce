// Compares a probe with 128 or 256 signatures at once, for lanes of one, two or four bits.
//
// A plane holds one bit of each entry. For each nibble of a signature, and each value that a probe can have there, two
// planes count the lanes in which the entries differ from it. A probe picks 16 such pairs, and full adders sum them.
// A count of four is stored as three, which can only let more through; what gets through is then weighed exactly.
#pragma once

#include <cstring>

#include "lanes.hpp"

namespace eii {

// Signatures, and optionally a second one for each.
struct Signatures {
    const Word *first, *second;
    std::size_t count;
};

// A pair is near if its first signatures differ in at most `first` lanes, and both together in at most `joint`.
struct NearLimits {
    int first, joint;
};

// As wide as a vector register. Entry e is bit e / w of word e % w, where w is the number of words.
#if defined(__x86_64__)
typedef Word Plane __attribute__((vector_size(32), aligned(32)));
#else
typedef Word Plane __attribute__((vector_size(16), aligned(16)));
#endif

// Adds two planes to `sum`, and leaves the carry in place of the first.
struct FullAdder {
    static void add(Plane& sum, Plane& a, const Plane& b) {
        const Plane odd = a ^ b;
        a ^= odd & (a ^ sum);
        sum ^= odd;
    }
};

// The code is plain C++ on the compiler's vector types, and each vector path compiles it for its own instructions.
class BitPlanes {
public:
    static constexpr std::size_t ENTRIES = 8 * sizeof(Plane), PROBES = 64;

    struct Pair {
        Byte probe, entry;
    };

    static bool suit(const Lanes& lanes) { return 4 % lanes.lane_bits == 0; }

    // The entries must stay in place while they are scanned.
    void fill(Signatures entries, const Lanes& lanes) {
        entries_ = entries, masks_ = lanes.masks;
        Plane bits[64] = {};
        std::memcpy(bits, entries.first, entries.count * sizeof(Word));
        transpose<32>(bits);
        for (std::size_t i = 0; i < WORDS; ++i) is_entry_[i] = low_bits(int((entries.count + WORDS - 1 - i) / WORDS));
        for (int nibble = 0; nibble < 16; ++nibble) {
            if (lanes.lane_bits == 1) count_lanes<1>(bits + 4 * nibble, counts_[nibble]);
            else if (lanes.lane_bits == 2) count_lanes<2>(bits + 4 * nibble, counts_[nibble]);
            else count_lanes<4>(bits + 4 * nibble, counts_[nibble]);
        }
    }

    // Writes the near pairs of at most PROBES probes, and returns their number.
    template <class Adder = FullAdder>
    std::size_t scan(Signatures probes, NearLimits limits, Pair* out) const {
        // The sum starts from 63 - limit, so it reaches 64 exactly where it is too large.
        Plane start[6];
        for (int bit = 0; bit < 6; ++bit) start[bit] = Plane{} - Word((63 - std::min(limits.first, 63)) >> bit & 1);
        Word nibbles[PROBES][2];
        for (std::size_t i = 0; i < probes.count; ++i) {
            nibbles[i][0] = probes.first[i] << 3 & 0x7878787878787878u;
            nibbles[i][1] = probes.first[i] >> 1 & 0x7878787878787878u;
        }
        alignas(Plane) Word near[PROBES * WORDS];
        Plane has_near{};  // by word, a bit for each probe
        for (std::size_t i = probes.count; i--;) {
            Plane sum[5] = {start[0], start[1], start[2], start[3], start[4]};
            const Byte* counts = reinterpret_cast<const Byte*>(counts_);
            // Otherwise the compiler keeps the addresses of all 16 rows, for which it has no registers.
            asm("" : "+r"(counts) : "r"(i));
            Count top;
            add_nibbles<Adder, 4>(counts, reinterpret_cast<const Byte*>(nibbles[i]), 0, sum, top);
            Plane bit_five = start[5];
            Adder::add(bit_five, top.high, sum[4] & top.low);
            const Plane found = ~top.high & is_entry_;
            std::memcpy(near + i * WORDS, &found, sizeof found);
            has_near += has_near - Plane(found != 0);
        }
        Pair* end = out;
        for (std::size_t word = 0; word < WORDS; ++word) end = weigh(near, word, has_near[word], probes, limits, end);
        return end - out;
    }

private:
    static constexpr std::size_t WORDS = ENTRIES / 64;

    struct alignas(2 * sizeof(Plane)) Count {
        Plane low, high;
    };

    Count counts_[16][16];  // by nibble and value; at most half of a small first-level cache
    Plane is_entry_;
    Signatures entries_;
    LaneMasks masks_;

    // Transposes the 64 by 64 bits in each word of the planes, by swapping ever smaller blocks.
    template <int SIZE>
    static void transpose(Plane* bits) {
        constexpr Word LOW = ~Word(0) / ((Word(1) << SIZE) + 1);
        for (int block = 0; block < 64; block += 2 * SIZE)
            for (int i = block; i < block + SIZE; ++i) {
                const Plane swapped = (bits[i] >> SIZE ^ bits[i + SIZE]) & LOW;
                bits[i] ^= swapped << SIZE, bits[i + SIZE] ^= swapped;
            }
        if constexpr (SIZE > 1) transpose<SIZE / 2>(bits);
    }

    template <int LANE_BITS>
    static void count_lanes(const Plane* __restrict bits, Count* __restrict counts) {
#pragma GCC unroll 16
        for (Word value = 0; value < 16; ++value) {
            const Plane a = bits[0] ^ -(value & 1), b = bits[1] ^ -(value >> 1 & 1);
            const Plane c = bits[2] ^ -(value >> 2 & 1), d = bits[3] ^ -(value >> 3);
            Count& count = counts[value];
            if (LANE_BITS == 4) count.low = a | b | c | d, count.high = Plane{};
            else if (LANE_BITS == 2) count.low = (a | b) ^ (c | d), count.high = (a | b) & (c | d);
            else count.low = (a ^ b ^ c ^ d) | (a & b & c & d), count.high = (a & b) | (c & d) | ((a | b) & (c | d));
        }
    }

    // Adds the counts of 2^LEVEL nibbles to `sum`, but for `rest`, which is in units of 2^LEVEL.
    template <class Adder, int LEVEL>
    static void add_nibbles(const Byte* counts, const Byte* values, int first, Plane* sum, Count& rest) {
        if constexpr (LEVEL == 0) {
            // Values are stored times eight, so that the processor's addressing does the rest of the multiplication.
            const std::size_t value = values[first % 2 * 8 + first / 2];
            const Count& count =
                *reinterpret_cast<const Count*>(counts + sizeof(Count) / 8 * value + first * sizeof counts_[0]);
            rest.low = count.low, rest.high = count.high;
        } else {
            Count other;
            add_nibbles<Adder, LEVEL - 1>(counts, values, first, sum, rest);
            add_nibbles<Adder, LEVEL - 1>(counts, values, first + (1 << (LEVEL - 1)), sum, other);
            Adder::add(sum[LEVEL - 1], rest.low, other.low);
            Adder::add(sum[LEVEL], rest.high, other.high);
        }
    }

    // Takes one candidate of every probe in turn, which leaves few branches to mispredict.
    Pair* weigh(Word* __restrict near, std::size_t word, Word open, Signatures probes, NearLimits limits,
                Pair* __restrict out) const {
        const Signatures entries = entries_;
        const LaneMasks masks = masks_;
        while (open)
            for (Word left = std::exchange(open, 0); left; left &= left - 1) {
                const std::size_t probe = __builtin_ctzll(left);
                Word& candidates = near[probe * WORDS + word];
                const std::size_t entry = __builtin_ctzll(candidates) * WORDS + word;
                open |= Word((candidates &= candidates - 1) != 0) << probe;
                const int first = masks.weight(entries.first[entry] ^ probes.first[probe]);
                const int second = entries.second ? masks.weight(entries.second[entry] ^ probes.second[probe]) : 0;
                if (first + second <= limits.joint && first <= limits.first) *out++ = {Byte(probe), Byte(entry)};
            }
        return out;
    }
};

}  // namespace eii
