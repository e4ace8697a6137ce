// Fields of at most 256 elements, as tables. The base-p digits of an element are its polynomial's coefficients.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

namespace eii {

using Byte = std::uint8_t;
using Word = std::uint64_t;

class Field {
public:
    int characteristic, degree, order;

    // `modulus` is monic and irreducible, constant term first. For a prime field it is {0, 1}.
    Field(int p, const std::vector<int>& modulus) : characteristic(p), degree(int(modulus.size()) - 1), order(1) {
        for (int i = 0; i < degree && order <= 256; ++i) order *= p;
        if (p < 2 || p > 256 || degree < 1 || order > 256) throw std::invalid_argument("the field is too large");
        fill_sums();
        fill_products(modulus);
    }

    Byte add(Byte a, Byte b) const { return sums_[a * order + b]; }
    Byte multiply(Byte a, Byte b) const { return products_[a * order + b]; }
    Byte negative(Byte a) const { return multiply(Byte(characteristic - 1), a); }
    Byte inverse(Byte a) const { return inverses_[a]; }

    void scale(Byte* out, const Byte* row, Byte factor, std::size_t length) const {
        const Byte* times = &products_[factor * order];
        for (std::size_t i = 0; i < length; ++i) out[i] = times[row[i]];
    }

    void add_row(Byte* __restrict out, const Byte* __restrict row, std::size_t length) const {
        const Byte p = Byte(characteristic);
        if (p == 2) {
            for (std::size_t i = 0; i < length; ++i) out[i] ^= row[i];
        } else if (degree == 1) {
            for (std::size_t i = 0; i < length; ++i) {
                const Byte room = Byte(p - row[i]);
                out[i] = Byte(out[i] - room + (out[i] < room ? p : 0));
            }
        } else {
            const Byte* sums = sums_.data();
            const int q = order;
            for (std::size_t i = 0; i < length; ++i) out[i] = sums[out[i] * q + row[i]];
        }
    }

private:
    std::vector<Byte> sums_, products_, inverses_;

    void fill_sums() {
        const int p = characteristic;
        sums_.assign(order * order, 0);
        for (int a = 0; a < order; ++a)
            for (int b = 0; b < order; ++b) sums_[a * order + b] = Byte((a + b) % p + p * add(a / p, b / p));
    }

    void fill_products(const std::vector<int>& modulus) {
        const int p = characteristic, top = order / p;
        std::vector<Byte> times_x(order);
        for (int a = 0; a < order; ++a) {
            int overflow = 0;
            for (int i = degree - 1; i >= 0; --i) overflow = overflow * p + (p - modulus[i]) * (a / top) % p;
            times_x[a] = add(Byte(a % top * p), Byte(overflow));
        }
        products_.assign(order * order, 0);
        inverses_.assign(order, 0);
        for (int a = 0; a < order; ++a) {
            Byte* row = &products_[a * order];
            for (int b = 1; b < order; ++b) {
                row[b] = b % p ? add(row[b - 1], Byte(a)) : times_x[row[b / p]];
                if (row[b] == 1) inverses_[a] = Byte(b);
            }
        }
    }
};

}  // namespace eii
