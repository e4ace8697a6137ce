// Walks the sets of `depth` columns of a matrix, and groups the later columns by their direction modulo each set.
//
// Most sets have few columns after them, so a vector runs across sets, not across columns: each level of the walk
// holds a batch of sets, a lane for each, and is expanded when it is full.
#pragma once

#include <climits>
#include <cmath>

#include "wide_matrix.hpp"

namespace eii {

inline double binomial_estimate(int n, int k) {
    double value = k < 0 || k > n ? 0 : 1;
    for (int i = 1; i <= std::min(k, n - k) && value < 1e200; ++i) value = value * (n - i + 1) / i;
    return value;
}

inline Word binomial(int n, int k) {
    unsigned __int128 value = k >= 0 && k <= n;
    for (int i = 1; i <= std::min(k, n - k); ++i)
        if (double(value = value * (n - i + 1) / i) > 4e18) throw std::overflow_error("the search is too large");
    return Word(value);
}

// A tile is one set, in lexicographic order. The last `spared` columns are in none.
struct WalkShape {
    int rows, columns, depth, spared;

    Word tiles() const { return binomial(columns - spared, depth); }

    double nanoseconds(int field_order) const {
        const double per_entry = field_order > WideField::MOST_TABULATED ? 1.3 : field_order > 8192 ? 1.5 : 1.1;
        const int slack = columns - spared - depth;
        double sets = 1, later = columns, cost = 2e4 + per_entry * rows * rows * (columns + 20.0);
        for (int level = 1; level <= depth && cost < 1e200; ++level) {
            sets = sets * (slack + level) / level;
            later = double(slack) / (level + 1) + spared + depth - level;
            cost += std::max(sets, 8.0) * (3 + 20.0 / field_order * rows + (later + 1) * (rows - level) * per_entry);
        }
        return cost + sets * later * ((rows - depth) * per_entry + std::min(8.0, later / 16));
    }
};

class ColumnWalk {
public:
    // With `counts_spanned`, the columns that are passed over while they lie in the span of those chosen are counted.
    ColumnWalk(const WideMatrix& matrix, WalkShape shape, bool counts_spanned, Stop& stop)
        : stop_(stop), field_(*matrix.field), shape_(shape), counts_spanned_(counts_spanned), levels_(shape.depth + 1),
          groups_(shape.columns) {
        const double entries = (shape.depth + 2.0) * (shape.rows - shape.depth / 2.0) * shape.columns;
        const double lanes = std::min({256.0, BATCH_ENTRIES / entries, binomial_estimate(shape.columns, shape.depth)});
        capacity_ = std::max(GROUP, int(lanes) / GROUP * GROUP);
        stride_ = capacity_ + GROUP;
        Level& root = opened(0);
        for (int i = 0; i < matrix.rows; ++i)
            for (int j = 0; j < matrix.columns; ++j) *root.at(j, i) = matrix.row(i)[j];
        root.count = 1;
    }
    virtual ~ColumnWalk() = default;

    void run(Word first, Word last) {
        first_ = first, last_ = last;
        descend(0, 0);
    }

protected:
    Stop& stop_;

    // The last of the chosen columns lies in the span of the others. The sets that begin so are skipped, and with
    // `counts_spanned` this is not called.
    virtual void visit_dependent(const std::vector<int>& chosen) = 0;
    // A set is looked into if this many further columns may lie in its span with one more column.
    virtual int least_on_line() const = 0;
    // This column and those before it in its group have the same key, which columns of one direction do. With the
    // columns that were counted as spanned they are `count` in all.
    virtual void visit_line(const std::vector<int>& chosen, int column, const Groups&, int count) = 0;

private:
    static constexpr int GROUP = 8, DEAD = INT_MIN / 2, MOST_COMPARED = 160;
    static constexpr double BATCH_ENTRIES = 4e5;
    typedef Element Group __attribute__((vector_size(GROUP * sizeof(Element)), aligned(sizeof(Element)), may_alias));

    // The later columns modulo each set of a batch. The lanes are in the order of their first later column, `next`.
    struct Level {
        int rows = 0, count = 0;
        std::size_t stride = 0;
        std::vector<Element> entries, next, parent, spanned, factors;  // `spanned` is negative in a dependent set

        Element* at(int column, int row) { return entries.data() + (std::size_t(column) * rows + row) * stride; }
    };

    const WideField& field_;
    const WalkShape shape_;
    const bool counts_spanned_;
    int capacity_, stride_;
    Word first_ = 0, last_ = 0;
    std::vector<Level> levels_;
    std::vector<Element> keys_, inverses_, space_, scores_;
    std::vector<std::size_t> key_starts_;
    Groups groups_;

    static int padded(int count) { return (count + GROUP - 1) / GROUP * GROUP; }
    int last_choice(int depth) const { return shape_.columns - shape_.spared - (shape_.depth - depth); }

    Level& opened(int depth) {
        Level& level = levels_[depth];
        if (level.stride) return level;
        level.rows = shape_.rows - depth, level.stride = stride_;
        level.entries.resize(std::size_t(shape_.columns) * level.rows * stride_);
        level.factors.resize(std::size_t(level.rows) * stride_);
        for (auto* list : {&level.next, &level.parent, &level.spanned}) list->resize(stride_);
        return level;
    }

    std::vector<int> chosen_in(int depth, int lane) const {
        std::vector<int> chosen(depth);
        for (; depth > 0; lane = levels_[depth--].parent[lane]) chosen[depth - 1] = levels_[depth].next[lane] - 1;
        return chosen;
    }

    // The level holds one set, whose tiles begin at `tile` and may be only partly in the range.
    void descend(int depth, Word tile) {
        if (depth == shape_.depth) return expand(depth);
        Level& level = levels_[depth];
        for (int column = level.next[0]; column <= last_choice(depth) && tile < last_; ++column) {
            const Word begin = tile;
            tile += binomial(shape_.columns - shape_.spared - 1 - column, shape_.depth - depth - 1);
            const bool is_cut = begin < first_ || tile > last_;
            if (is_cut) expand(depth + 1);
            branch(depth, column, 1, tile > first_, is_cut);
            if (is_cut && tile > first_) descend(depth + 1, begin);
        }
        expand(depth + 1);
        level.count = 0;
    }

    // Searches everything below the level's sets, and empties it.
    void expand(int depth) {
        Level& level = levels_[depth];
        if (!level.count) return;
        if (depth == shape_.depth) {
            find_lines(level);
        } else {
            for (int column = level.next[0], lanes = 0; column <= last_choice(depth); ++column) {
                while (lanes < level.count && level.next[lanes] <= column) ++lanes;
                branch(depth, column, lanes, true, false);
            }
            expand(depth + 1);
        }
        level.count = 0;
    }

    // Adds the column to the sets in the first `lanes` lanes, and hands those to the next level.
    void branch(int depth, int column, int lanes, bool is_wanted, bool is_held) {
        Level &from = levels_[depth], &to = opened(depth + 1);
        const Element* pivots = from.at(column, from.rows - 1);
        const bool has_zero = std::count(pivots, pivots + lanes, 0) && !find_pivots(from, column, lanes);
        for (int done = 0; is_wanted && done < lanes;) {
            const int count = std::min(lanes - done, capacity_ - to.count);
            factor_out(from, column, done, count, to);
            for (int i = 0; has_zero && i < count; ++i) {
                if (pivots[done + i] || from.spanned[done + i] < 0) continue;
                to.spanned[to.count + i] = DEAD;
                if (!counts_spanned_) visit_dependent(chosen_in(depth + 1, to.count + i));
            }
            done += count;
            if ((to.count += count) == capacity_ && !is_held) expand(depth + 1);
        }
        for (int lane = 0; has_zero && counts_spanned_ && lane < lanes; ++lane) from.spanned[lane] += !pivots[lane];
    }

    // Swaps a non-zero entry of the column into the last row of each lane. Returns false if some lane has none.
    bool find_pivots(Level& level, int column, int lanes) const {
        const int last = level.rows - 1;
        bool found_all = true;
        for (int lane = 0; lane < lanes; ++lane) {
            if (level.at(column, last)[lane] || level.spanned[lane] < 0) continue;
            int row = last;
            while (row >= 0 && !level.at(column, row)[lane]) --row;
            found_all &= row >= 0;
            for (int j = column; row >= 0 && j < shape_.columns; ++j) std::swap(level.at(j, row)[lane], level.at(j, last)[lane]);
        }
        return found_all;
    }

    void factor_out(Level& from, int column, int first, int count, Level& to) {
        const std::size_t lanes = padded(count), rows = to.rows, later = shape_.columns - column - 1, place = to.count;
        const Element* chosen = from.at(column, 0) + first;
        Element *factors = from.factors.data(), *quotient = to.at(column + 1, 0) + place;
        field_.with_arithmetic([=, stride = from.stride](auto field) {
            const Element* pivots = chosen + rows * stride;
            for (std::size_t row = 0; row < rows; ++row)
#pragma GCC ivdep
                for (std::size_t i = 0; i < lanes; ++i)
                    factors[row * stride + i] = field.clearing_factor(chosen[row * stride + i], pivots[i]);
            for (std::size_t j = 0; j < later; ++j)
                for (std::size_t row = 0; row < rows; ++row) {
                    const Element* entries = chosen + (j + 1) * (rows + 1) * stride;
                    combine_each(field, quotient + (j * rows + row) * stride, entries + row * stride, pivots,
                                 entries + rows * stride, factors + row * stride, lanes);
                }
        });
        std::fill_n(&to.next[place], count, column + 1);
        std::iota(&to.parent[place], &to.parent[place] + count, first);
        std::copy_n(&from.spanned[first], count, &to.spanned[place]);
        stop_.spend(2 * lanes * rows * (later + 1));
    }

    Element* keys_of(int column) { return keys_.data() + key_starts_[column]; }

    // A column's key is a hash of it after division by its first non-zero entry, and 0 if there is none.
    void make_keys(Level& level) {
        const int begin = level.next[0], end = shape_.columns;
        key_starts_.resize(end + 1);
        key_starts_[begin] = 0;
        for (int j = begin, lanes = 0; j < end; ++j) {
            while (lanes < level.count && level.next[lanes] <= j) ++lanes;
            key_starts_[j + 1] = key_starts_[j] + padded(lanes);
        }
        if (keys_.size() < key_starts_[end]) keys_.resize(key_starts_[end]), inverses_.resize(key_starts_[end]);
        field_.with_arithmetic([&, begin, end](auto field) {
            for (int j = begin; j < end; ++j) {
                const std::size_t lanes = key_starts_[j + 1] - key_starts_[j];
                Element *__restrict leads = &inverses_[key_starts_[j]], *__restrict keys = keys_of(j);
                const Element* __restrict top = level.at(j, 0);
                std::copy_n(top, lanes, leads);
                for (int row = 1; row < level.rows; ++row) {
                    const Element* __restrict entries = level.at(j, row);
                    for (std::size_t i = 0; i < lanes; ++i) leads[i] |= entries[i] & -Element(leads[i] == 0);
                }
                for (std::size_t i = 0; i < lanes; ++i) {
                    keys[i] = (leads[i] != 0) + (top[i] != 0);
                    leads[i] |= field.one() & -Element(leads[i] == 0);
                }
            }
            invert_each(field, inverses_.data(), key_starts_[end], space_);
            for (int j = begin; j < end; ++j)
                for (int row = 1; row < level.rows; ++row) {
                    const std::size_t lanes = key_starts_[j + 1] - key_starts_[j];
                    hash_products(field, keys_of(j), level.at(j, row), &inverses_[key_starts_[j]], lanes);
                }
        });
    }

    // A lane's score is at least the most columns that lie in the span of its set with one more column.
    void compare_keys(Level& level) {
        std::fill(&level.next[level.count], &level.next[padded(level.count)], INT_MAX);
        scores_.resize(stride_);
        field_.with_arithmetic([&](auto) {
            const int end = shape_.columns;
            const std::size_t* starts = key_starts_.data();
            for (int lane = 0; lane < level.count; lane += GROUP) {
                auto group = [&](Element* list) -> Group& { return *reinterpret_cast<Group*>(list + lane); };
                Group most = {}, zeros = {};
                const bool is_long = end - level.next[lane] > MOST_COMPARED;
                for (int a = level.next[lane]; a < end && !is_long; ++a) {
                    const Group key = group(keys_.data() + starts[a]), is_later = group(level.next.data()) <= a;
                    Group equal = Group{} + 1;
                    for (int b = a + 1; b < end; ++b) equal -= group(keys_.data() + starts[b]) == key;
                    equal &= is_later;
                    most = equal > most ? equal : most;
                    zeros -= (key == 0) & is_later;
                }
                group(scores_.data()) = group(level.spanned.data()) + most + zeros + (is_long ? end : 0);
            }
        });
    }

    void find_lines(Level& level) {
        make_keys(level);
        compare_keys(level);
        stop_.spend(8 * key_starts_[shape_.columns]);
        const int least = std::max(least_on_line(), 0);
        for (int lane = 0; lane < level.count; ++lane)
            if (scores_[lane] >= least) look_into(level, lane);
    }

    void look_into(Level& level, int lane) {
        std::vector<int> spanned;
        std::vector<std::pair<int, int>> lines;
        const int begin = level.next[lane], end = shape_.columns;
        auto is_zero = [&](int j) {
            for (int row = 0; row < level.rows; ++row)
                if (level.at(j, row)[lane]) return false;
            return true;
        };
        for (int j = begin; j < end; ++j)
            if (!keys_of(j)[lane] && is_zero(j)) spanned.push_back(j);
        const int known = level.spanned[lane] + (counts_spanned_ ? int(spanned.size()) : 0), least = least_on_line();
        groups_.clear();
        for (int j = begin; j < end; ++j) {
            const Element key = keys_of(j)[lane];
            if (!key && is_zero(j)) continue;
            if (const int count = known + groups_.add(key, j); count >= least) lines.push_back({j, count});
        }
        stop_.spend(50 + 6 * (end - begin));
        if (lines.empty() && (spanned.empty() || counts_spanned_)) return;
        std::vector<int> chosen = chosen_in(shape_.depth, lane);
        for (int j = 0; j < int(spanned.size()) && !counts_spanned_; ++j) {
            chosen.push_back(spanned[j]);
            visit_dependent(chosen);
            chosen.pop_back();
        }
        for (auto line = lines.rbegin(); line != lines.rend(); ++line) visit_line(chosen, line->first, groups_, line->second);
    }
};

}  // namespace eii
