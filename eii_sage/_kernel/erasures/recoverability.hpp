// Looks for an erasure pattern that the global checks should correct and do not.
#pragma once

#include "column_walk.hpp"

namespace erasures {

// A column holds its own group's local checks and then the global checks. An erasure is in excess if the local checks
// cannot tell it from the earlier erasures of its group. A least failing pattern ends with an excess in each group that
// it touches, so only such patterns are visited, up to as many excesses as there are global checks.
template <class Field>
class RecoverabilityWalk {
public:
    using Element = typename Field::Element;
    std::vector<int> pattern;

    // `ends[j]` is the column after the group of column j.
    RecoverabilityWalk(const Field& field, Columns columns, int local, const std::vector<int>& ends, Pulse& pulse)
        : field_(field), height_(columns.height), length_(columns.length), local_(local), ends_(ends), pulse_(pulse),
          levels_(length_ + 2) {
        levels_[0].assign(columns.entries, columns.entries + std::size_t(height_) * length_);
    }

    bool fails() { return height_ > local_ && visit(0, 0, length_, height_ - local_); }

private:
    const Field& field_;
    int height_, length_, local_;
    const std::vector<int>& ends_;
    Pulse& pulse_;
    std::vector<std::vector<Element>> levels_;

    Element* column(int depth, int j) { return levels_[depth].data() + std::size_t(j) * height_; }

    // A local step changes its own group alone, so the later groups are read from the level `whole`.
    bool visit(int whole, int from, int end, int spare) {
        const int depth = int(pattern.size());
        open_level(levels_, depth + 1);
        // A failing pattern grows into one that uses up every global check, so only those need to be reached.
        for (int c = from; c < end && c + spare <= length_; ++c) {
            const Element* pivot = column(depth, c);
            int row = last_non_zero(pivot, local_);
            const bool is_excess = row < 0;
            if (is_excess) row = last_non_zero(pivot, height_);
            pulse_.spend(4 + height_);
            if (row >= 0 && is_excess && spare == 1) continue;
            pattern.push_back(c);
            if (row < 0) return true;
            const int last = is_excess ? length_ : ends_[c];
            const Element inverse = field_.inverse(pivot[row]);
            for (int j = c + 1; j < last; ++j) {
                const Element* given = column(j < ends_[c] ? depth : whole, j);
                field_.reduce(column(depth + 1, j), given, pivot, field_.multiply(given[row], inverse), height_);
            }
            pulse_.spend((last - c) * (8 + height_ * field_.cost()));
            if (visit(is_excess ? depth + 1 : whole, c + 1, last, spare - is_excess)) return true;
            pattern.pop_back();
        }
        return false;
    }
};

}  // namespace erasures
