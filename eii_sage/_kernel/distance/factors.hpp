// Sets of choices of positions and values, as products of simple factors, and the ways to split them.
#pragma once

#include "lanes.hpp"

namespace eii {

// All ways to give non-zero values to `weight` of the positions in [begin, end).
struct Factor {
    int begin, end, weight;
    bool or_fewer;
    bool normalised;  // one choice from each set of scalar multiples
    double size = 0;
};

using Factors = std::vector<Factor>;  // a product, largest factor first
using Products = std::vector<Factors>;

inline double product_size(const Factors& factors) {
    double size = 1;
    for (const Factor& factor : factors) size *= factor.size;
    return size;
}

class Positions {
public:
    const std::vector<int>& values;  // how many non-zero values each position has
    const int field_order;

    Positions(const std::vector<int>& counts, int order, Stop& stop) : values(counts), field_order(order), stop_(stop) {
        while (alike_ < int(values.size()) && values[alike_] == values[0]) ++alike_;
    }

    // Sizes the factor and puts it in its place. Returns false if it is empty, and with it the whole product.
    bool append(Factors& factors, Factor factor) const {
        const int length = factor.end - factor.begin;
        if (factor.weight > length && !factor.or_fewer) return false;
        factor.weight = std::min(factor.weight, length);
        if (factor.weight == 0) return true;
        std::vector<double> ways(factor.weight + 1);
        ways[0] = 1;
        if (factor.end <= alike_) {
            for (int w = 1; w <= factor.weight; ++w) ways[w] = ways[w - 1] * (length - w + 1) / w * values[0];
        } else {
            for (int i = factor.begin; i < factor.end; ++i)
                for (int w = factor.weight; w > 0; --w) ways[w] += ways[w - 1] * values[i];
        }
        factor.size = factor.or_fewer ? std::accumulate(ways.begin(), ways.end(), 0.0) : ways.back();
        if (factor.normalised) factor.size /= field_order - 1;
        auto is_larger = [](const Factor& a, const Factor& b) { return a.size > b.size; };
        factors.insert(std::upper_bound(factors.begin(), factors.end(), factor, is_larger), factor);
        return true;
    }

    // The products hold each element of `others` times `whole` exactly once, if it has from `least` to `most` of that
    // factor's positions before `middle`.
    Products split(const Factors& others, Factor whole, int middle, int least, int most) const {
        stop_.spend(1000);
        Products products;
        for (int left = least; left <= most; ++left) {
            Factors product = others;
            if (append(product, {whole.begin, middle, left, false, whole.normalised && left > 0}) &&
                append(product, {middle, whole.end, whole.weight - left, whole.or_fewer, whole.normalised && !left}))
                products.push_back(std::move(product));
        }
        return products;
    }

    // Splits the largest factor that has several positions at its middle. There are no products if there is none.
    Products halves(Factors factors) const {
        auto largest = std::find_if(factors.begin(), factors.end(), [](auto& f) { return f.end - f.begin > 1; });
        if (largest == factors.end()) return {};
        const Factor whole = *largest;
        factors.erase(largest);
        return split(factors, whole, (whole.begin + whole.end) / 2, 0, whole.weight);
    }

private:
    Stop& stop_;
    int alike_ = 0;  // so many positions, from the first, have equally many values
};

}  // namespace eii
