// Every field of at most 65,536 elements and every prime field below 2^31, with elements of 32 bits. Zero is 0.
#pragma once

#include <numeric>

#include "wide_arithmetic.hpp"

namespace eii {

class WideField {
public:
    static constexpr std::int64_t MOST_TABULATED = 1 << 16, MOST_PRIME = (std::int64_t(1) << 31) - 1;
    int characteristic, degree, order;

    // `modulus` is monic and irreducible, constant term first. Without `vectorised`, only portable loops run.
    WideField(int p, const std::vector<int>& modulus, bool vectorised)
        : characteristic(p), degree(int(modulus.size()) - 1), order(p), vectorised_(vectorised && has_avx2()) {
        if (p < 2 || degree < 1) throw std::invalid_argument("there is no such field");
        for (int i = 1; i < degree; ++i, order *= p)
            if (std::int64_t(order) * p > MOST_TABULATED) throw std::invalid_argument("the field is too large");
        if (is_tabulated()) {
            fill_tables(modulus);
            return;
        }
        std::uint32_t inverse = p;
        for (int step = 0; step < 4; ++step) inverse *= 2 - std::uint32_t(p) * inverse;
        residues_ = {std::uint32_t(p), 0 - inverse, std::uint32_t((Word(1) << 32) % p)};
    }

    // From and to the integer whose base-p digits are the polynomial's coefficients.
    Element encode(std::uint32_t n) const { return is_tabulated() ? logarithms_[n] : Element((Word(n) << 32) % order); }
    std::uint32_t decode(Element a) const { return is_tabulated() ? powers_[a] : residues_.reduced(Word(a)); }

    // Calls `loop` with this field's arithmetic, compiled for the widest vectors that may be used.
    template <class Loop>
    void with_arithmetic(Loop loop) const {
        const Logarithms logarithms{order - 1, characteristic == 2 ? order - 1 : order / 2, one_plus_.data()};
#if defined(__x86_64__)
        if (vectorised_ && is_tabulated()) return run_with_avx2(loop, logarithms);
        if (vectorised_) return run_with_avx2(loop, ResiduesWithAvx2{residues_});
#endif
        is_tabulated() ? loop(logarithms) : loop(residues_);
    }

    Element negative(Element a) const {
        with_arithmetic([&](auto field) { a = field.negative(a); });
        return a;
    }

    // out += factor * row
    void add_multiple(Element* out, const Element* row, Element factor, std::size_t length) const {
        with_arithmetic([=](auto field) { add_multiple(field, out, row, factor, length); });
    }

    template <class Arithmetic>
    static void add_multiple(Arithmetic field, Element* __restrict out, const Element* __restrict row, Element factor,
                             std::size_t length) {
        if (!factor) return;
#pragma GCC ivdep
        for (std::size_t i = 0; i < length; ++i) out[i] = field.add(out[i], field.multiply(row[i], factor));
    }

private:
    bool vectorised_;
    Residues residues_{};
    std::vector<Element> one_plus_;
    std::vector<std::uint16_t> logarithms_, powers_;

    bool is_tabulated() const { return order <= MOST_TABULATED; }

#if defined(__x86_64__)
    static bool has_avx2() { return __builtin_cpu_supports("avx2"); }
    template <class Loop, class Arithmetic>
    __attribute__((target("avx2"), flatten)) static void run_with_avx2(Loop& loop, Arithmetic field) {
        loop(field);
    }
#else
    static bool has_avx2() { return false; }
#endif

    // a + times * b, on the integers
    int add_digits(int a, int b, int times) const {
        const int p = characteristic;
        if (p == 2) return times ? a ^ b : a;
        int sum = 0;
        for (int place = 1; times && (a || b); place *= p, a /= p, b /= p) sum += (a % p + times * (b % p)) % p * place;
        return times ? sum : a;
    }

    // By Horner's rule in b, which is small. `overflow` is x^degree.
    int multiply_numbers(int a, int b, int overflow) const {
        const int p = characteristic, top = order / p;
        if (degree == 1) return int(std::int64_t(a) * b % p);
        if (b < p) return b == 1 ? a : add_digits(0, a, b);
        const int high = multiply_numbers(a, b / p, overflow);
        return add_digits(add_digits(high % top * p, overflow, high / top), a, b % p);
    }

    void fill_tables(const std::vector<int>& modulus) {
        const int p = characteristic, units = order - 1;
        int overflow = 0;
        for (int i = degree - 1; i >= 0; --i) overflow = overflow * p + (p - modulus[i]) % p;
        powers_.assign(order, 0);
        for (int generator = degree > 1 ? p : 1, e = 0; e != units || powers_[e] != 1; ++generator) {
            if (generator == order) throw std::invalid_argument("the modulus is not irreducible");
            powers_[e = 1] = std::uint16_t(generator);
            for (; e < units && powers_[e] != 1; ++e)
                powers_[e + 1] = std::uint16_t(multiply_numbers(powers_[e], generator, overflow));
        }
        logarithms_.assign(order, 0);
        for (int e = 1; e <= units; ++e) logarithms_[powers_[e]] = std::uint16_t(e);
        one_plus_.resize(order);
        for (int e = 1; e <= units; ++e)
            one_plus_[e] = logarithms_[p == 2 ? powers_[e] ^ 1 : powers_[e] + (powers_[e] % p == p - 1 ? 1 - p : 1)];
        one_plus_[0] = one_plus_[units];
    }
};

}  // namespace eii
