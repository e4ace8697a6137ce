// Weighs every word of a code, one from each set of scalar multiples.
#pragma once

#include "vector_paths.hpp"

namespace eii {

// Span i holds the words that are row i plus a combination of the rows before it. A tile is one vector against a
// table of all combinations of the first few generators.
class EnumerationJob : public Job {
public:
    EnumerationJob(const Matrix& matrix, VectorPath path, Stop& stop) : rows_(matrix, stop), path_(path) {
        fill_table((matrix.rows - 1) * rows_.degree);
        for (int i = 0; i < matrix.rows; ++i) {
            Word count = 1;
            for (int digit = table_digits_; digit < i * rows_.degree; ++digit) {
                if (double(count) * rows_.lanes.p > MOST_TILES) throw std::overflow_error("the search is too large");
                count *= rows_.lanes.p;
            }
            add_span(count, 10 + double(entries_in_span(i)) * (0.5 + 0.2 * double(rows_.width)));
        }
    }

private:
    static constexpr std::size_t TABLE_WORDS = 2048;  // half of a small first-level cache

    PackedRows rows_;
    VectorPath path_;
    int table_digits_ = 0;
    std::size_t stride_ = 0;
    std::vector<Word> table_;

    void fill_table(int most_digits) {
        const std::size_t p = rows_.lanes.p;
        std::size_t size = 1;
        for (; table_digits_ < most_digits && (size < 32 || size * p * rows_.width <= TABLE_WORDS); size *= p)
            ++table_digits_;
        // The extra cache line keeps the words of one vector out of each other's cache sets.
        stride_ = (size + 15) / 16 * 16 + 8;
        table_.assign(stride_ * rows_.width, 0);
        for (std::size_t w = 0; w < rows_.width; ++w) {
            Word* words = &table_[w * stride_];
            std::size_t block = 1;
            for (int digit = 0; digit < table_digits_; ++digit, block *= p)
                for (std::size_t i = 1; i < p; ++i)
                    rows_.lanes.add_to_each(words + i * block, words + (i - 1) * block, block, rows_.generator(digit)[w]);
        }
    }

    std::size_t entries_in_span(int row) const {
        std::size_t count = 1;
        for (int digit = 0; digit < std::min(table_digits_, row * rows_.degree); ++digit) count *= rows_.lanes.p;
        return count;
    }

    void run_span(std::size_t row, Word first, Word last, Findings& findings, Stop& stop) const override {
        const Lanes& lanes = rows_.lanes;
        const std::size_t width = rows_.width, entries = entries_in_span(int(row));
        const Word* leading = rows_.generator(int(row) * rows_.degree);
        std::vector<Word> vector(leading, leading + width), weights(stride_);
        for (Word left = first, digit = table_digits_; left; left /= lanes.p, ++digit)
            lanes.add_multiple(vector.data(), rows_.generator(int(digit)), width, int(left % lanes.p));
        // Four counters for each weight, since consecutive increments of one counter would wait for each other.
        std::vector<Word> counts(4 * findings.weight_counts.size());
        for (Word tile = first;;) {
            path_.distances(table_.data(), stride_, entries, vector.data(), width, lanes.masks, weights.data());
            if (!counts.empty()) count_weights(weights.data(), entries, counts.data());
            if (findings.max_weight > 0) report_light_words(vector, weights.data(), entries, findings);
            stop.spend(entries * (width + 2) / 4);
            if (++tile == last) break;
            // An odometer: adding a generator for the p-th time takes its digit back to zero.
            for (Word left = tile, digit = table_digits_;; left /= lanes.p, ++digit) {
                lanes.add_multiple(vector.data(), rows_.generator(int(digit)), width, 1);
                if (left % lanes.p) break;
            }
        }
        for (std::size_t i = 0; i < counts.size(); ++i) findings.weight_counts[i / 4] += counts[i];
    }

    static void count_weights(const Word* __restrict weights, std::size_t entries, Word* __restrict counts) {
        std::size_t j = 0;
        for (; j + 4 <= entries; j += 4)
            for (int g = 0; g < 4; ++g) ++counts[4 * weights[j + g] + g];
        for (; j < entries; ++j) ++counts[4 * weights[j]];
    }

    void report_light_words(const std::vector<Word>& vector, const Word* weights, std::size_t entries,
                            Findings& findings) const {
        Word borrows = 0;
        for (std::size_t j = 0; j < entries; ++j) borrows |= weights[j] - Word(findings.max_weight + 1);
        if (!(borrows >> 63)) return;
        std::vector<Word> word(rows_.width);
        for (std::size_t j = 0; j < entries; ++j) {
            if (!findings.wants(int(weights[j]))) continue;
            for (std::size_t w = 0; w < rows_.width; ++w)
                word[w] = rows_.lanes.add(vector[w], rows_.lanes.negative(table_[w * stride_ + j]));
            findings.add(rows_.unpack(word.data()), int(weights[j]));
        }
    }
};

}  // namespace eii
