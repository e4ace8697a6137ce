// Any field of fewer than 2^64 elements. The base-p digits of an element are its polynomial's coefficients.
#pragma once

#include <cstdint>
#include <vector>

namespace erasures {

using Word = std::uint64_t;

// Schoolbook arithmetic, which needs no memory. `modulus` is monic, constant term first: {0, 1} for a prime field.
class Schoolbook {
public:
    using Element = Word;

    Schoolbook(Word p, const std::vector<Word>& modulus) : p_(p), degree_(int(modulus.size()) - 1) {
        for (int i = 0; i < degree_; ++i) {
            overflow_ += (p - modulus[i]) % p * order_;
            order_ *= p;
        }
    }

    Word order() const { return order_; }
    Word characteristic() const { return p_; }
    // Nanoseconds for one entry of a row operation.
    double cost() const { return degree_ == 1 ? 12 : p_ == 2 ? 2 * degree_ : 30 * degree_ * degree_; }

    Word multiply(Word a, Word b) const {
        if (degree_ == 1) return Word(Wide(a) * b % p_);
        Word product = 0;
        const Word top = order_ / p_;
        if (p_ == 2) {
            for (; b; b >>= 1, a = (a & (top - 1)) << 1 ^ (a & top ? overflow_ : 0)) product ^= b & 1 ? a : 0;
            return product;
        }
        for (; b; b /= p_, a = add_times(a % top * p_, overflow_, a / top)) product = add_times(product, a, b % p_);
        return product;
    }

    Word inverse(Word a) const {
        Word power = 1;
        for (Word exponent = order_ - 2; exponent; exponent >>= 1, a = multiply(a, a))
            if (exponent & 1) power = multiply(power, a);
        return power;
    }

    // a + scalar * b, for a scalar of the prime field.
    Word add_times(Word a, Word b, Word scalar) const {
        if (p_ == 2) return scalar ? a ^ b : a;
        Word sum = 0, place = 1;
        for (int i = 0; i < degree_; ++i, a /= p_, b /= p_, place *= p_)
            sum += Word((Wide(b % p_) * scalar + a % p_) % p_) * place;
        return sum;
    }

    // out = a - factor * b. `out` may be `a`.
    void reduce(Word* out, const Word* a, const Word* b, Word factor, int length) const {
        for (int i = 0; i < length; ++i) out[i] = add_times(a[i], multiply(b[i], factor), p_ - 1);
    }

private:
    using Wide = unsigned __int128;
    Word p_, order_ = 1, overflow_ = 0;
    int degree_;
};

// Logarithms, for at most 2^16 elements. That of zero is so large that its products fall among the zeros of `powers_`.
class Logarithms {
public:
    using Element = std::uint16_t;
    static constexpr Word LARGEST = 1 << 16;

    explicit Logarithms(const Schoolbook& field)
        : p_(int(field.characteristic())), units_(int(field.order()) - 1), powers_(4 * units_ + 1),
          logarithms_(units_ + 1, 2 * units_), successors_(2 * units_) {
        for (Word generator = 1; !fill_powers(field, generator);) ++generator;
        for (int i = 0; i < units_; ++i) logarithms_[powers_[units_ + i] = powers_[i]] = i;
        for (int i = 0; i < 2 * units_; ++i) successors_[i] = logarithms_[field.add_times(powers_[i], 1, 1)];
    }

    double cost() const { return units_ == 1 ? 0.2 : p_ == 2 ? 1 : 2.5; }
    Element multiply(Element a, Element b) const { return powers_[logarithms_[a] + logarithms_[b]]; }
    Element inverse(Element a) const { return powers_[units_ - logarithms_[a]]; }

    void reduce(Element* out, const Element* a, const Element* b, Element factor, int length) const {
        if (p_ == 2 && factor <= 1) {
            const Element mask = Element(0 - factor);
            for (int i = 0; i < length; ++i) out[i] = a[i] ^ (b[i] & mask);
            return;
        }
        const Element* times = &powers_[logarithms_[multiply(factor, Element(p_ - 1))]];
        if (p_ == 2) {
            for (int i = 0; i < length; ++i) out[i] = a[i] ^ times[logarithms_[b[i]]];
        } else if (p_ == units_ + 1) {
            for (int i = 0; i < length; ++i) {
                const int sum = a[i] + times[logarithms_[b[i]]];
                out[i] = Element(sum >= p_ ? sum - p_ : sum);
            }
        } else {
            for (int i = 0; i < length; ++i) out[i] = add(a[i], times[logarithms_[b[i]]]);
        }
    }

private:
    int p_, units_;
    std::vector<Element> powers_;
    std::vector<int> logarithms_, successors_;  // successors_[i] is the logarithm of 1 + generator^i

    // Returns whether the element generates all units.
    bool fill_powers(const Schoolbook& field, Word generator) {
        Word power = 1;
        for (int i = 0; i < units_; ++i, power = field.multiply(power, generator)) {
            if (i && power == 1) return false;
            powers_[i] = Element(power);
        }
        return true;
    }

    Element add(Element a, Element b) const {
        if (!a || !b) return a | b;
        return powers_[logarithms_[a] + successors_[units_ + logarithms_[b] - logarithms_[a]]];
    }
};

}  // namespace erasures
