// Words over a small field, packed for speed. Every class here has the same methods, and the searches take any of them.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <vector>

namespace construction {

using Byte = std::uint8_t;
using Long = unsigned __int128;

#define EII_INLINE inline __attribute__((always_inline))

// Elements are the integers 0 to q - 1, as in the rest of the package.
struct Tables {
    int q;
    const Byte *sums, *products;
    std::vector<Byte> negatives, inverses;

    Tables(int order, const Byte* add, const Byte* multiply)
        : q(order), sums(add), products(multiply), negatives(order), inverses(order) {
        for (int a = 0; a < q; ++a)
            for (int b = 0; b < q; ++b) {
                if (sum(a, b) == 0) negatives[a] = Byte(b);
                if (product(a, b) == 1) inverses[a] = Byte(b);
            }
    }
    int sum(int a, int b) const { return sums[a * q + b]; }
    int product(int a, int b) const { return products[a * q + b]; }
};

// SplitMix64, since the standard distributions differ between libraries.
struct Random {
    std::uint64_t state;

    std::uint64_t next() {
        std::uint64_t z = state += 0x9e3779b97f4a7c15;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        z = (z ^ z >> 27) * 0x94d049bb133111eb;
        return z ^ z >> 31;
    }
    int below(std::size_t bound) { return int((next() >> 32) * bound >> 32); }
};

// Steps are counted, so a search that is not stopped gives the same code everywhere.
class Budget {
public:
    Budget(double steps, const volatile Byte* flag, double seconds) : steps_(steps), seconds_(seconds), flag_(flag) {}

    bool spend(double steps) {
        steps_ -= steps;
        if ((unclocked_ += steps) > 1e5) {
            unclocked_ = 0;
            if (*flag_ || std::chrono::duration<double>(Clock::now() - start_).count() > seconds_) is_stopped_ = true;
        }
        return has_more();
    }
    bool has_more() const { return steps_ > 0 && !is_stopped_; }
    bool is_stopped() const { return is_stopped_; }

private:
    using Clock = std::chrono::steady_clock;
    double steps_, seconds_, unclocked_ = 0;
    const volatile Byte* flag_;
    bool is_stopped_ = false;
    Clock::time_point start_ = Clock::now();
};

EII_INLINE int ones(std::uint64_t bits) { return __builtin_popcountll(bits); }
EII_INLINE int ones(Long bits) { return ones(std::uint64_t(bits)) + ones(std::uint64_t(bits >> 64)); }

// `put` writes to a position that is zero. `inner` is zero exactly if two words are orthogonal, and a code whose words
// are all orthogonal, with a basis of weights divisible by `divisor`, has only such weights. `cost` is in steps.
template <class Bits>
struct Binary {
    using Word = Bits;
    static constexpr int divisor = 4, cost = sizeof(Bits) / 8;

    EII_INLINE Word add(Word x, Word y) const { return x ^ y; }
    EII_INLINE Word times(Word x, int c) const { return x & -Bits(c); }
    EII_INLINE int get(Word x, int i) const { return int(x >> i) & 1; }
    EII_INLINE void put(Word& x, int i, int c) const { x |= Bits(c) << i; }
    EII_INLINE int weight(Word x) const { return ones(x); }
    int inner(Word x, Word y) const { return ones(x & y) & 1; }
};

// An element's two bits stand in two planes.
template <class Bits>
struct Planes {
    struct Word {
        Bits low, high;
    };
    static constexpr int cost = sizeof(Bits) / 4;

    EII_INLINE int get(Word x, int i) const { return (int(x.low >> i) & 1) | (int(x.high >> i) & 1) << 1; }
    EII_INLINE void put(Word& x, int i, int c) const { x.low |= Bits(c & 1) << i, x.high |= Bits(c >> 1) << i; }
    EII_INLINE int weight(Word x) const { return ones(x.low | x.high); }
};

template <class Bits>
struct Ternary : Planes<Bits> {
    using Word = typename Planes<Bits>::Word;
    static constexpr int divisor = 3;

    EII_INLINE Word add(Word x, Word y) const {
        const Bits differ = (x.low | y.high) ^ (x.high | y.low);
        return {(x.high | y.high) ^ differ, (x.low | y.low) ^ differ};
    }
    EII_INLINE Word times(Word x, int c) const {
        const Bits one = -Bits(c & 1), two = -Bits(c >> 1);
        return {(x.low & one) | (x.high & two), (x.high & one) | (x.low & two)};
    }
    int inner(Word x, Word y) const {
        return (ones((x.low & y.low) | (x.high & y.high)) + 2 * ones((x.low & y.high) | (x.high & y.low))) % 3;
    }
};

template <class Bits>
struct Quaternary : Planes<Bits> {
    using Word = typename Planes<Bits>::Word;
    static constexpr int divisor = 2;

    EII_INLINE Word add(Word x, Word y) const { return {x.low ^ y.low, x.high ^ y.high}; }
    EII_INLINE Word times(Word x, int c) const {
        const Bits one = -Bits(c & 1), w = -Bits(c >> 1);
        return {(x.low & one) ^ (x.high & w), (x.high & one) ^ ((x.low ^ x.high) & w)};
    }
    // The Hermitian product, which is linear in x.
    int inner(Word x, Word y) const {
        const Bits conjugate = y.low ^ y.high;
        const int low = ones((x.low & conjugate) ^ (x.high & y.high)), high = ones((x.low & y.high) ^ (x.high & y.low));
        return (low & 1) | (high & 1) << 1;
    }
};

// Any field of at most 256 elements. It has no divisible codes to offer.
struct Bytes {
    static constexpr int longest = 64, divisor = 1, cost = 32;
    using Word = std::array<Byte, longest>;
    const Tables* field;
    int length;

    EII_INLINE Word add(Word x, const Word& y) const {
        if (field->q % 2 == 0)
            for (int i = 0; i < longest; ++i) x[i] ^= y[i];
        else
            for (int i = 0; i < length; ++i) x[i] = Byte(field->sum(x[i], y[i]));
        return x;
    }
    EII_INLINE Word times(Word x, int c) const {
        for (int i = 0; i < length; ++i) x[i] = Byte(field->product(c, x[i]));
        return x;
    }
    EII_INLINE int get(const Word& x, int i) const { return x[i]; }
    EII_INLINE void put(Word& x, int i, int c) const { x[i] = Byte(c); }
    EII_INLINE int weight(const Word& x) const {
        Byte count = 0;
        for (int i = 0; i < longest; ++i) count += x[i] != 0;
        return count;
    }
    int inner(const Word&, const Word&) const { return 0; }
};

}  // namespace construction
