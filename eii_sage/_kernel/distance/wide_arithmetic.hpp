// The arithmetic of the large fields. It has no branches, so the compiler vectorises the loops over it.
#pragma once

#include "job.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace eii {

using Element = std::int32_t;

// g^e is stored as e, from 1 to q - 1. A sum takes one look-up in Zech's table.
struct Logarithms {
    Element units, minus_one;
    const Element* one_plus;  // one_plus[e] is 1 + g^e, for e from 0

    static Element mask(bool condition) { return -Element(condition); }
    Element reduced(Element e) const { return e - (units & mask(e > units)); }

    Element one() const { return units; }
    Element multiply(Element a, Element b) const { return reduced(a + b) & ~(mask(a == 0) | mask(b == 0)); }
    Element negative(Element a) const { return multiply(a, minus_one); }
    Element inverse(Element a) const { return reduced(2 * units - a); }

    Element add(Element a, Element b) const {
        const Element ratio = b - a + (units & mask(b < a)), has_zero = mask(a == 0) | mask(b == 0);
        const Element factor = one_plus[ratio];
        return (reduced(a + factor) & ~(has_zero | mask(factor == 0))) | ((a | b) & has_zero);
    }

    // With f = clearing_factor(entry, pivot), `combine` gives a non-zero multiple of a - b entry / pivot.
    Element clearing_factor(Element entry, Element pivot) const {
        return multiply(entry, reduced(minus_one + units - pivot));
    }
    Element combine(Element a, Element, Element b, Element f) const { return add(a, multiply(b, f)); }
};

// x is stored as x 2^32 modulo an odd prime (Montgomery's form).
struct Residues {
    std::uint32_t p, minus_inverse, unit;

    static Word product(Element a, Element b) { return Word(std::uint32_t(a)) * std::uint32_t(b); }
    Element below_p(std::uint32_t x) const { return Element(std::min(x, x - p)); }
    Element reduced(Word x) const {
        return below_p(std::uint32_t((x + Word(std::uint32_t(x) * minus_inverse) * p) >> 32));
    }

    Element one() const { return Element(unit); }
    Element multiply(Element a, Element b) const { return reduced(product(a, b)); }
    Element negative(Element a) const { return below_p(p - std::uint32_t(a)); }
    Element add(Element a, Element b) const { return below_p(std::uint32_t(a) + std::uint32_t(b)); }

    Element inverse(Element a) const {
        Element power = one();
        for (std::uint32_t left = p - 2; left; left >>= 1, a = multiply(a, a))
            if (left & 1) power = multiply(power, a);
        return power;
    }

    Element clearing_factor(Element entry, Element) const { return negative(entry); }
    Element combine(Element a, Element pivot, Element b, Element f) const {
        return reduced(product(a, pivot) + product(b, f));
    }
};

constexpr std::uint32_t KEY_MIXER = 0x9E3779B1u;

// `out` may be one of the factors.
template <class Arithmetic>
void multiply_each(Arithmetic field, Element* out, const Element* a, const Element* b, std::size_t count) {
#pragma GCC ivdep
    for (std::size_t i = 0; i < count; ++i) out[i] = field.multiply(a[i], b[i]);
}

// `count` is a multiple of eight.
template <class Arithmetic>
void combine_each(Arithmetic field, Element* __restrict out, const Element* a, const Element* pivots, const Element* b,
                  const Element* factors, std::size_t count) {
#pragma GCC ivdep
    for (std::size_t i = 0; i < count; ++i) out[i] = field.combine(a[i], pivots[i], b[i], factors[i]);
}

// Mixes each product into a key. `count` is a multiple of eight.
template <class Arithmetic>
void hash_products(Arithmetic field, Element* __restrict keys, const Element* a, const Element* b, std::size_t count) {
#pragma GCC ivdep
    for (std::size_t i = 0; i < count; ++i)
        keys[i] = Element(std::uint32_t(keys[i]) * KEY_MIXER + field.multiply(a[i], b[i]));
}

#if defined(__x86_64__)
#define EII_AVX2 __attribute__((target("avx2")))

// The compiler spreads eight elements over two registers to multiply them. Taking the even and the odd ones where they
// stand needs half the instructions.
struct ResiduesWithAvx2 : Residues {
    struct Products {
        __m256i even, odd;
    };

    EII_AVX2 static __m256i load(const Element* at) { return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at)); }
    EII_AVX2 static void store(Element* to, __m256i x) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), x); }

    EII_AVX2 static Products products(const Element* a, const Element* b) {
        const __m256i x = load(a), y = load(b);
        return {_mm256_mul_epu32(x, y), _mm256_mul_epu32(_mm256_shuffle_epi32(x, 0xF5), _mm256_shuffle_epi32(y, 0xF5))};
    }

    EII_AVX2 __m256i all_reduced(Products x) const {
        const __m256i primes = _mm256_set1_epi32(int(p)), inverses = _mm256_set1_epi32(int(minus_inverse));
        const __m256i even = _mm256_add_epi64(x.even, _mm256_mul_epu32(_mm256_mul_epu32(x.even, inverses), primes));
        const __m256i odd = _mm256_add_epi64(x.odd, _mm256_mul_epu32(_mm256_mul_epu32(x.odd, inverses), primes));
        const __m256i high = _mm256_shuffle_epi32(even, 0xB1) | odd;  // the low halves are zero
        return _mm256_min_epu32(high, _mm256_sub_epi32(high, primes));
    }
};

EII_AVX2 inline void multiply_each(ResiduesWithAvx2 field, Element* out, const Element* a, const Element* b,
                                   std::size_t count) {
    std::size_t i = 0;
    for (; i + 8 <= count; i += 8) field.store(out + i, field.all_reduced(field.products(a + i, b + i)));
    for (; i < count; ++i) out[i] = field.multiply(a[i], b[i]);
}

EII_AVX2 inline void combine_each(ResiduesWithAvx2 field, Element* out, const Element* a, const Element* pivots,
                                  const Element* b, const Element* factors, std::size_t count) {
    for (std::size_t i = 0; i < count; i += 8) {
        const auto x = field.products(a + i, pivots + i), y = field.products(b + i, factors + i);
        field.store(out + i, field.all_reduced({_mm256_add_epi64(x.even, y.even), _mm256_add_epi64(x.odd, y.odd)}));
    }
}

EII_AVX2 inline void hash_products(ResiduesWithAvx2 field, Element* keys, const Element* a, const Element* b,
                                   std::size_t count) {
    for (std::size_t i = 0; i < count; i += 8) {
        const __m256i mixed = _mm256_mullo_epi32(field.load(keys + i), _mm256_set1_epi32(int(KEY_MIXER)));
        field.store(keys + i, _mm256_add_epi32(mixed, field.all_reduced(field.products(a + i, b + i))));
    }
}

#undef EII_AVX2
#endif

inline void invert_each(Logarithms field, Element* values, std::size_t count, std::vector<Element>&) {
    for (std::size_t i = 0; i < count; ++i) values[i] = field.inverse(values[i]);
}

// Inverts the products of pairs instead, level by level: three multiplications for each value, none of them zero.
template <class Arithmetic>
void invert_each(Arithmetic field, Element* values, std::size_t count, std::vector<Element>& space) {
    if (space.size() < count + 64) space.resize(count + 64);
    std::pair<Element*, std::size_t> levels[64];
    int depth = 0;
    for (Element* products = space.data(); count > 1; values = products, products += count -= count / 2) {
        levels[depth++] = {values, count};
        multiply_each(field, products, values, values + count / 2, count / 2);
        if (count % 2) products[count / 2] = values[count - 1];
    }
    if (count) values[0] = field.inverse(values[0]);
    while (depth--) {
        const auto [pairs, size] = levels[depth];
        const std::size_t half = size / 2;
        // Each of a pair times the inverse of their product is the inverse of the other.
        multiply_each(field, pairs, pairs, values, half);
        multiply_each(field, pairs + half, pairs + half, values, half);
        std::swap_ranges(pairs, pairs + half, pairs + half);
        if (size % 2) pairs[size - 1] = values[half];
        values = pairs;
    }
}

}  // namespace eii
