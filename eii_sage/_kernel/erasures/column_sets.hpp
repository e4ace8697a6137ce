// The walks over columns, with whichever arithmetic suits the field. Each returns false if it was abandoned.
#pragma once

#include <memory>

#include "binary_count.hpp"
#include "pattern_trellis.hpp"
#include "recoverability.hpp"

namespace erasures {

class AnyField {
public:
    AnyField(Word p, const std::vector<Word>& modulus) : plain_(p, modulus) {
        if (plain_.order() <= Logarithms::LARGEST) tables_ = std::make_unique<Logarithms>(plain_);
    }

    double cost() const { return tables_ ? tables_->cost() : plain_.cost(); }

    bool count_by_walk(Columns columns, int least, int most, Pulse pulse, std::vector<Word>& counts) const {
        counts.assign(most + 1, 0);
        if (plain_.order() == 2 && columns.height <= BinaryCount::MOST_ROWS)
            return run([&](const auto&) { BinaryCount(columns, counts, least, pulse); });
        return run([&](const auto& field) { ColumnWalk(field, columns, pulse).count(counts, least); });
    }

    bool count_by_trellis(Columns columns, int most, int limbs, std::size_t bytes, Pulse pulse,
                          std::vector<Word>& counts) const {
        return run([&](const auto& field) {
            counts = PatternTrellis(field, most, limbs, bytes, pulse).count(columns);
        });
    }

    // With `covers`, a circuit is kept only for a leading column that has none, and the walk ends when all have one.
    bool circuits(Columns columns, int size, int leading, bool covers, std::size_t capacity, Pulse pulse,
                  std::vector<std::vector<int>>& kept) const {
        std::vector<bool> is_open(columns.length, false);
        std::fill_n(is_open.begin(), leading, true);
        int open = leading;
        auto keep = [&](const std::vector<int>& circuit) {
            const int before = open;
            for (int j : circuit) {
                open -= is_open[j];
                is_open[j] = false;
            }
            if (kept.size() >= capacity) throw Abandoned{};
            if (!covers || open < before) kept.push_back(circuit);
            return !covers || open > 0;
        };
        return run([&](const auto& field) { ColumnWalk(field, columns, pulse).circuits(size, leading, keep); });
    }

    bool lightest_words(Columns columns, Pulse pulse, std::vector<std::vector<int>>& supports) const {
        supports.assign(columns.length, {});
        return run([&](const auto& field) { ColumnWalk(field, columns, pulse).lightest_words(supports); });
    }

    bool failing_pattern(Columns columns, int local, const std::vector<int>& ends, Pulse pulse,
                         std::vector<int>& pattern) const {
        return run([&](const auto& field) {
            RecoverabilityWalk walk(field, columns, local, ends, pulse);
            if (walk.fails()) pattern = walk.pattern;
        });
    }

private:
    Schoolbook plain_;
    std::unique_ptr<Logarithms> tables_;

    template <class Work>
    bool run(Work work) const {
        try {
            tables_ ? work(*tables_) : work(plain_);
        } catch (const Abandoned&) {
            return false;
        }
        return true;
    }
};

}  // namespace erasures
