// Walks over the independent sets of a matrix's columns. Each chosen column is eliminated from the others, and the last
// two are not chosen but read off, since they are dependent exactly when what is left of them is parallel.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

#include "arithmetic.hpp"

namespace erasures {

struct Abandoned {};

// Counts work in estimated nanoseconds, and now and then asks the caller whether to go on.
struct Pulse {
    bool (*goes_on)(void* caller, double seconds);
    void* caller;
    double spent, reported;

    void spend(double nanoseconds) {
        if ((spent += nanoseconds) < reported + 2e6) return;
        if (!goes_on(caller, (reported = spent) * 1e-9)) throw Abandoned{};
    }
};

// The entries run column by column.
struct Columns {
    const Word* entries;
    int height, length;
};

// A walk keeps a matrix for each depth, and is abandoned rather than let them pass 512 MiB.
template <class Element>
void open_level(std::vector<std::vector<Element>>& levels, int depth) {
    if ((depth + 1) * levels[0].size() * sizeof(Element) > std::size_t(1) << 29) throw Abandoned{};
    levels[depth].resize(levels[0].size());
}

template <class Element>
int last_non_zero(const Element* column, int height) {
    while (height && !column[height - 1]) --height;
    return height - 1;
}

template <class Field>
class ColumnWalk {
public:
    using Element = typename Field::Element;

    ColumnWalk(const Field& field, Columns columns, Pulse& pulse)
        : field_(field), height_(columns.height), length_(columns.length), pulse_(pulse), levels_(height_ + 1),
          scaled_(std::size_t(height_) * length_), earlier_(length_), sizes_(length_) {
        levels_[0].assign(columns.entries, columns.entries + scaled_.size());
    }

    // Adds to counts[s] the independent sets of size s. Only the sizes from `least` on come out right.
    void count(std::vector<Word>& counts, int least, int depth = 0, int from = 0) {
        ++counts[depth];
        const int left = int(counts.size()) - 1 - depth;
        if (left == 0) return;
        if (left <= 2) {
            const Word live = sort_into_classes(depth, from, height_ - depth);
            counts[depth + 1] += live;
            if (left == 1) return;
            counts[depth + 2] += live * (live - 1) / 2;
            for (int j = from; j < length_; ++j) counts[depth + 2] -= sizes_[j] ? sizes_[j] - 1 : 0;
            return;
        }
        for (int c = from; c < length_ && depth + length_ - c >= least; ++c)
            if (eliminate(depth, c, c + 1, height_ - depth)) count(counts, least, depth + 1, c + 1);
    }

    // Calls `found` with each minimal dependent set of this size, at least 2, that meets the first `leading` columns,
    // until it returns false.
    template <class Found>
    bool circuits(int size, int leading, Found& found, int from = 0) {
        const int depth = int(chosen_.size()), active = height_ - depth;
        if (depth + 2 == size) {
            sort_into_classes(depth, from, height_);
            for (int b = from; b < length_; ++b)
                for (int a = sizes_[b] ? earlier_[b] : -1; a >= 0; a = earlier_[a]) {
                    pulse_.spend(3 + depth);
                    // The entries after the active ones are the coefficients of the chosen columns.
                    const Element *x = scaled(a) + active, *y = scaled(b) + active;
                    if (!std::equal(x, x + depth, y, std::not_equal_to<>())) continue;
                    std::vector<int> circuit = chosen_;
                    circuit.insert(circuit.end(), {a, b});
                    if (circuit[0] < leading && !found(circuit)) return false;
                }
            return true;
        }
        for (int c = from; c + size - depth <= length_ && (depth || c < leading); ++c) {
            if (!eliminate(depth, c, c + 1, height_)) continue;
            chosen_.push_back(c);
            if (!circuits(size, leading, found, c + 1)) return false;
            chosen_.pop_back();
        }
        return true;
    }

    // For each column, the least support of a word of the row space that covers it. The rank is the height, at least 2.
    void lightest_words(std::vector<std::vector<int>>& supports, int depth = 0, int from = 0) {
        if (depth + 2 == height_) return read_lightest_words(supports, depth);
        for (int c = from; c < length_; ++c) {
            if (!eliminate(depth, c, 0, height_ - depth)) continue;
            // A span that takes in a column that was passed over has been visited with that column.
            bool is_new = true;
            for (int j = 0; j < c && is_new; ++j) is_new = is_zero(depth, j) || !is_zero(depth + 1, j);
            if (is_new) lightest_words(supports, depth + 1, c + 1);
        }
    }

private:
    const Field& field_;
    int height_, length_;
    Pulse& pulse_;
    std::vector<std::vector<Element>> levels_;  // at depth d, the first height - d entries of a column are active
    std::vector<Element> scaled_, pivot_;
    std::vector<int> chosen_, slots_, earlier_, sizes_;

    Element* column(int depth, int j) { return levels_[depth].data() + std::size_t(j) * height_; }
    Element* scaled(int j) { return scaled_.data() + std::size_t(j) * height_; }
    bool is_zero(int depth, int j) { return last_non_zero(column(depth, j), height_ - depth) < 0; }

    // Fills the first `width` entries of the next level. Returns false if column c is zero.
    bool eliminate(int depth, int c, int from, int width) {
        const int last = height_ - depth - 1, row = last_non_zero(column(depth, c), last + 1);
        if (row < 0) return false;
        open_level(levels_, depth + 1);
        const Element* pivot = column(depth, c);
        const Element inverse = field_.inverse(pivot[row]);
        for (int j = from; j < length_; ++j) {
            Element* out = column(depth + 1, j);
            const Element factor = field_.multiply(column(depth, j)[row], inverse);
            field_.reduce(out, column(depth, j), pivot, factor, width);
            out[row] = out[last];
            out[last] = factor;
        }
        pulse_.spend(20 + (length_ - from) * (8 + width * field_.cost()));
        return true;
    }

    // Links each non-zero column to the last parallel one before it, and gives it the size of its class so far.
    // A zero column gets size 0. Returns the number of non-zero columns.
    int sort_into_classes(int depth, int from, int width) {
        const int active = height_ - depth;
        int live = 0, bits = 2;
        while (1 << bits < 2 * (length_ - from)) ++bits;
        slots_.assign(std::size_t(1) << bits, -1);
        for (int j = from; j < length_; ++j) {
            const Element* given = column(depth, j);
            const int row = last_non_zero(given, active);
            sizes_[j] = 0;
            if (row < 0) continue;
            Element* out = scaled(j);
            if (given[row] == 1) {
                std::copy(given, given + width, out);
            } else {
                const Element inverse = field_.inverse(given[row]);
                for (int i = 0; i < width; ++i) out[i] = field_.multiply(given[i], inverse);
            }
            Word hash = 0;
            for (int i = 0; i <= row; ++i) hash = (hash << 7 | hash >> 57) + out[i] + 1;
            std::size_t slot = hash * 0x9E3779B97F4A7C15u >> (64 - bits);
            while (slots_[slot] >= 0 && !std::equal(out, out + active, scaled(slots_[slot])))
                slot = (slot + 1) & (slots_.size() - 1);
            earlier_[j] = slots_[slot];
            sizes_[j] = earlier_[j] < 0 ? 1 : sizes_[earlier_[j]] + 1;
            slots_[slot] = j;
            ++live;
        }
        pulse_.spend(20 + (length_ - from) * (15 + width * (1 + field_.cost())));
        return live;
    }

    // With two rows left, a word vanishes on one class, so a column's lightest misses the largest class but its own.
    void read_lightest_words(std::vector<std::vector<int>>& supports, int depth) {
        const int live = sort_into_classes(depth, 0, 2);
        for (int turn = 0; turn < 2; ++turn) {
            const int end = int(std::max_element(sizes_.begin(), sizes_.end()) - sizes_.begin());
            const std::size_t weight = live - sizes_[end];
            for (int j = end; j >= 0; j = earlier_[j]) sizes_[j] = -2;
            for (int j = 0; j < length_; ++j) {
                const auto is_covered = [&](int i) { return sizes_[i] != 0 && sizes_[i] != -2; };
                if (!is_covered(j) || (!supports[j].empty() && supports[j].size() <= weight)) continue;
                supports[j].clear();
                for (int i = 0; i < length_; ++i)
                    if (is_covered(i)) supports[j].push_back(i);
            }
            std::replace(sizes_.begin(), sizes_.end(), -2, -1);
        }
    }
};

}  // namespace erasures
