// ColumnWalk's count for a binary matrix of at most 64 rows, where a column is one machine word.
#pragma once

#include "column_walk.hpp"

namespace erasures {

class BinaryCount {
public:
    static constexpr int MOST_ROWS = 64;

    // Adds to counts[s] the independent sets of size s. Only the sizes from `least` on come out right.
    BinaryCount(Columns columns, std::vector<Word>& counts, int least, Pulse& pulse)
        : counts_(counts), least_(least), pulse_(pulse), levels_(counts.size() * columns.length) {
        int live = 0;
        const Word* entry = columns.entries;
        for (int j = 0; j < columns.length; ++j) {
            Word column = 0;
            for (int i = 0; i < columns.height; ++i) column |= *entry++ << i;
            if (column) levels_[live++] = column;
        }
        visit(levels_.data(), live, 0);
    }

private:
    std::vector<Word>& counts_;
    int least_;
    Pulse& pulse_;
    std::vector<Word> levels_;  // the non-zero columns that are left at each depth, one list after the other

    void visit(Word* columns, int live, int depth) {
        ++counts_[depth];
        const int left = int(counts_.size()) - 1 - depth;
        pulse_.spend(10 + 5 * live);
        if (left == 1 || left == 2) counts_[depth + 1] += live;
        if (left == 2) counts_[depth + 2] += Word(live) * (live - 1) / 2 - equal_pairs(columns, live);
        if (left <= 2) return;
        Word* next = columns + live;
        for (int c = 0; c < live && depth + live - c >= least_; ++c) {
            const Word pivot = columns[c], bit = pivot & (0 - pivot);
            int kept = 0;
            for (int j = c + 1; j < live; ++j) {
                const Word column = columns[j] ^ (pivot & (0 - Word((columns[j] & bit) != 0)));
                next[kept] = column;
                kept += column != 0;
            }
            visit(next, kept, depth + 1);
        }
    }

    // A small filter sets aside the columns that are surely new, which most are.
    static Word equal_pairs(const Word* columns, int live) {
        Word pairs = 0, seen[64] = {};
        for (int j = 0; j < live; ++j) {
            const Word hash = columns[j] * 0x9E3779B97F4A7C15u >> 52, bit = Word(1) << hash % 64;
            if (seen[hash / 64] & bit) pairs += std::count(columns, columns + j, columns[j]);
            seen[hash / 64] |= bit;
        }
        return pairs;
    }
};

}  // namespace erasures
