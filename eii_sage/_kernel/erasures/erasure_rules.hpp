// Which erasure patterns a decoder corrects. A cell is the index row * n + column.
// Every rule is monotone: a part of a correctable pattern is correctable.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace erasures {

using Cell = std::int32_t;

class Rule {
public:
    virtual ~Rule() = default;
    // How many of the distinct cells, taken in order, can be erased together.
    virtual int longest_prefix(const Cell* cells, int count) = 0;
    virtual bool corrects(const Cell* cells, int count) { return longest_prefix(cells, count) == count; }
};

// A level decodes the lines with fewer than `distance` erasures, and then needs at most `capacity` lines left.
struct Stage {
    int distance;
    int capacity;
};

// Staged passes on the rows and, if there are column stages, on rows and columns in turn.
class PassRule : public Rule {
public:
    PassRule(int m, int n, std::vector<Stage> row_stages, std::vector<Stage> column_stages)
        : n_(n), stages_{std::move(row_stages), std::move(column_stages)},
          counts_{std::vector<int>(m), std::vector<int>(n)} {}

    int longest_prefix(const Cell* cells, int count) override {
        int good = 0, bad = count + 1;
        while (bad - good > 1) {
            const int middle = (good + bad) / 2;
            (corrects(cells, middle) ? good : bad) = middle;
        }
        return good;
    }

    bool corrects(const Cell* cells, int count) override {
        left_.clear();
        for (int i = 0; i < count; ++i) left_.push_back({{cells[i] / n_, cells[i] % n_}});
        if (pass(0)) return true;
        if (stages_[1].empty()) return false;
        for (int direction = 1;; direction ^= 1) {
            const std::size_t before = left_.size();
            if (pass(direction)) return true;
            // The pass before this one would also repeat itself.
            if (left_.size() == before) return false;
        }
    }

private:
    struct Place {
        int line[2];
    };

    // Returns whether the pass finishes. If not, it removes the erasures of the lines that it decoded.
    bool pass(int direction) {
        std::vector<int>& counts = counts_[direction];
        std::fill(counts.begin(), counts.end(), 0);
        for (const Place& place : left_) ++counts[place.line[direction]];
        for (const Stage& stage : stages_[direction]) {
            const auto is_pending = [&](int count) { return count >= stage.distance; };
            if (std::count_if(counts.begin(), counts.end(), is_pending) <= stage.capacity) continue;
            const auto is_decoded = [&](const Place& place) { return !is_pending(counts[place.line[direction]]); };
            left_.erase(std::remove_if(left_.begin(), left_.end(), is_decoded), left_.end());
            return false;
        }
        return true;
    }

    int n_;
    std::vector<Stage> stages_[2];
    std::vector<int> counts_[2];
    std::vector<Place> left_;
};

// Independence of parity-check columns. Over GF(p^b) a cell stands for b vectors over GF(p), of `size` words each.
// For p = 2 a word packs 64 entries. Otherwise it is one entry, and p < 2^16 lets sums be reduced late.
class RankRule : public Rule {
public:
    RankRule(const std::uint64_t* vectors, int per_cell, int size, std::uint64_t p)
        : vectors_(vectors), per_cell_(per_cell), size_(size), p_(p), is_pivot_(p == 2 ? 64 * size : size),
          basis_(is_pivot_.size() * size), reduced_(size) {}

    int longest_prefix(const Cell* cells, int count) override {
        std::fill(is_pivot_.begin(), is_pivot_.end(), 0);
        for (int i = 0; i < count; ++i) {
            for (int part = 0; part < per_cell_; ++part) {
                const std::uint64_t* given = vectors_ + (std::size_t(cells[i]) * per_cell_ + part) * size_;
                std::copy(given, given + size_, reduced_.begin());
                if (!(p_ == 2 ? insert_binary() : insert_modular())) return i;
            }
        }
        return count;
    }

private:
    // Both insertions clear the leading entry of reduced_ until it is at a new pivot, or nothing is left.
    bool insert_binary() {
        const std::size_t size = size_;
        std::uint64_t* const reduced = reduced_.data();
        for (std::size_t word = 0; word < size; ++word) {
            for (std::uint64_t bits = reduced[word]; bits;) {
                const std::size_t pivot = 64 * word + __builtin_ctzll(bits);
                std::uint64_t* const row = basis_.data() + pivot * size;
                if (!is_pivot_[pivot]) {
                    row[word] = bits;
                    std::copy(reduced + word + 1, reduced + size, row + word + 1);
                    is_pivot_[pivot] = 1;
                    return true;
                }
                bits ^= row[word];
                for (std::size_t later = word + 1; later < size; ++later) reduced[later] ^= row[later];
            }
        }
        return false;
    }

    bool insert_modular() {
        const std::size_t size = size_;
        std::uint64_t* const reduced = reduced_.data();
        for (std::size_t pivot = 0; pivot < size; ++pivot) {
            const std::uint64_t entry = reduced[pivot] % p_;
            if (entry == 0) continue;
            std::uint64_t* const row = basis_.data() + pivot * size;
            if (!is_pivot_[pivot]) {
                const std::uint64_t scale = inverse(entry);
                for (std::size_t i = pivot; i < size; ++i) row[i] = reduced[i] % p_ * scale % p_;
                is_pivot_[pivot] = 1;
                return true;
            }
            const std::uint32_t factor = std::uint32_t(p_ - entry);
            for (std::size_t i = pivot + 1; i < size; ++i) reduced[i] += std::uint64_t(factor) * std::uint32_t(row[i]);
        }
        return false;
    }

    std::uint64_t inverse(std::uint64_t value) const {
        return value == 1 ? 1 : (p_ - p_ / value) * inverse(p_ % value) % p_;
    }

    const std::uint64_t* vectors_;
    int per_cell_;
    std::size_t size_;
    std::uint64_t p_;
    std::vector<unsigned char> is_pivot_;
    std::vector<std::uint64_t> basis_;  // the vector with each pivot, valid from that pivot's word on
    std::vector<std::uint64_t> reduced_;
};

}  // namespace erasures
