// Choose the columns of an array code's global checks one by one, from a table of coset weights.
//
// A syndrome is an integer in base q: the local checks of the row at hand, and above them the global checks. The table
// has the least weight with which the columns so far give each syndrome, while every earlier row meets its own checks.
// A column keeps the distance d if its weight there is at least d - 1. If there is none, a global check is added.
// Attempts start afresh, or as a local search: from the attempt that got furthest, less a few of its rows.
#pragma once

#include <algorithm>

#include "words.hpp"

namespace construction {

class Greedy {
public:
    using Columns = std::vector<std::int64_t>;

    // `local` has the syndrome of each position under the local checks, which have `local_size` syndromes.
    Greedy(const Tables& field, Columns local, std::int64_t local_size, int m, int distance, Random random)
        : field_(field), local_(local), local_size_(local_size), m_(m), far_(Byte(distance - 1)), random_(random) {}

    // Return the global columns of the best code found with at most `most` global syndromes, or none.
    Columns run(std::int64_t most, std::int64_t fewest, Budget& budget) {
        Columns best;
        while (most >= fewest && budget.has_more())
            if (attempt(most, budget)) best = columns_, most = size() / field_.q, furthest_.clear();
        return best;
    }

private:
    const Tables& field_;
    const Columns local_;
    const std::int64_t local_size_;
    const int m_;
    const Byte far_;
    Random random_;
    std::vector<Byte> weights_, before_;
    std::vector<std::int32_t> low_, high_;
    Columns columns_, furthest_;

    std::int64_t size() const { return std::int64_t(weights_.size()) / local_size_; }

    bool attempt(std::int64_t most, Budget& budget) {
        // The first column that fits packs tightly, as in a lexicode. The attempts differ in how often they stray.
        const int strays = 1 << random_.below(8), style = random_.below(4);
        const std::size_t n = local_.size();
        Columns kept = style < 2 ? Columns{} : furthest_;
        for (int dropped = 1 + random_.below(3); dropped > 0 && !kept.empty(); --dropped) {
            const auto row = kept.begin() + random_.below(kept.size() / n) * n;
            kept.erase(row, row + n);
        }
        weights_.assign((style == 0 ? 1 : most) * local_size_, far_), weights_[0] = 0;
        columns_.clear();
        for (int row = 0; row < m_; ++row) {
            for (std::int64_t local : local_) {
                std::int64_t column = columns_.size() < kept.size()
                                          ? kept[columns_.size()]
                                          : free_column(local, random_.below(strays) ? 0 : random_.below(size()));
                if (column < 0) {
                    if ((column = size()) * field_.q > most) {
                        if (row * n >= furthest_.size()) furthest_.assign(columns_.begin(), columns_.begin() + row * n);
                        return budget.spend(100), false;
                    }
                    weights_.resize(weights_.size() * field_.q, far_);
                }
                columns_.push_back(column);
                add(column * local_size_ + local);
                budget.spend(double(weights_.size()) * field_.q + 100);
                if (budget.is_stopped()) return false;
            }
            for (std::size_t first = 0; first < weights_.size(); first += local_size_)
                std::fill_n(weights_.begin() + first + 1, local_size_ - 1, far_);
        }
        return true;
    }

    std::int64_t free_column(std::int64_t local, std::int64_t column) const {
        for (std::int64_t count = size(), left = count; left > 0; --left, column = column + 1 == count ? 0 : column + 1)
            if (weights_[column * local_size_ + local] >= far_) return column;
        return -1;
    }

    // Fill in x + c * shift for every x below `count`, a power of q.
    void translate(std::vector<std::int32_t>& sums, std::int64_t count, std::int64_t shift, int c) const {
        const int q = field_.q;
        sums.resize(count), sums[0] = 0;
        for (std::int64_t place = 1; place < count; place *= q, shift /= q)
            for (int digit = q - 1; digit >= 0; --digit) {
                const auto top = std::int32_t(place * field_.sum(digit, field_.product(c, int(shift % q))));
                for (std::int64_t x = 0; x < place; ++x) sums[digit * place + x] = sums[x] + top;
            }
    }

    void add(std::int64_t syndrome) {
        const auto count = std::int64_t(weights_.size());
        std::int64_t block = 1;
        while (block * block < count) block *= field_.q;
        before_ = weights_;
        for (int c = 1; c < field_.q; ++c) {
            translate(low_, block, syndrome % block, c);
            translate(high_, count / block, syndrome / block, c);
            const std::int32_t* __restrict low = low_.data();
            for (std::size_t high = 0; high < high_.size(); ++high) {
                Byte* __restrict out = &weights_[high * block];
                const Byte* __restrict in = &before_[high_[high] * block];
                for (std::int64_t x = 0; x < block; ++x) out[x] = std::min(out[x], Byte(in[low[x]] + 1));
            }
        }
    }
};

}  // namespace construction
