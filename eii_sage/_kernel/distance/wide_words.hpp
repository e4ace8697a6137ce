// Sampling and enumeration where symbols are too large to be packed or listed.
#pragma once

#include "wide_matrix.hpp"

namespace eii {

// A tile is a random information set. It weighs the rows, and the lightest combination of each two.
class WideSamplingJob : public Job {
public:
    WideSamplingJob(std::shared_ptr<const WideMatrix> code, Word seed, Word first_set, Word sets, double tile_cost)
        : code_(code), seed_(seed * 0x9E3779B97F4A7C15u + first_set) {
        add_span(sets, tile_cost);
    }

private:
    std::shared_ptr<const WideMatrix> code_;
    Word seed_;

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        for (Word tile = first; tile < last; ++tile) {
            WideMatrix reduced = *code_;
            reduced.eliminate(reduced.columns_of(random_order(reduced.symbols(), seed_ + tile)), stop);
            for (int i = 0; i < reduced.rows; ++i) reduced.offer(reduced.row(i), findings);
            combine_rows(reduced, findings, stop);
        }
    }

    // The commonest ratio of two rows cancels the most entries.
    static void combine_rows(const WideMatrix& code, Findings& findings, Stop& stop) {
        const std::vector<int> others = all_but(code.columns, code.pivots);
        const int length = int(others.size());
        WideMatrix rest(code.field, code.rows, length);
        for (int i = 0; i < code.rows; ++i)
            for (int j = 0; j < length; ++j) rest.row(i)[j] = code.row(i)[others[j]];
        std::vector<Element> inverses(length), ratios(length), space, word;
        Groups groups(length);
        for (int a = 0; a < code.rows; ++a) {
            const Element* first = rest.row(a);
            code.field->with_arithmetic([&](auto field) {
                for (int j = 0; j < length; ++j) inverses[j] = first[j] ? field.negative(first[j]) : field.one();
                invert_each(field, inverses.data(), length, space);
                for (int j = 0; j < length; ++j) inverses[j] = first[j] ? inverses[j] : 0;
            });
            for (int b = 0; b < a; ++b) {
                const Element* second = rest.row(b);
                int support = 2, most = 0, best = 0;
                code.field->with_arithmetic([&, length](auto field) {
                    int count = 0;
#pragma GCC ivdep
                    for (int j = 0; j < length; ++j) {
                        ratios[j] = field.multiply(second[j], inverses[j]);
                        count += (first[j] | second[j]) != 0;
                    }
                    support += count;
                });
                groups.clear();
                for (int j = 0; j < length; ++j)
                    if (const int size = ratios[j] ? groups.add(ratios[j], j) : 0; size > most) most = size, best = j;
                stop.spend(30 + 5 * length);
                if (!most || support - most > findings.max_weight * code.symbol_size) continue;
                word.assign(code.row(b), code.row(b + 1));
                code.field->add_multiple(word.data(), code.row(a), ratios[best], code.columns);
                code.offer(word.data(), findings);
            }
        }
    }
};

// Span i holds the words that are row i plus a combination of the rows before it. A tile is one word.
class WideEnumerationJob : public Job {
public:
    WideEnumerationJob(std::shared_ptr<const WideMatrix> code, double tile_cost) : code_(code) {
        Word count = 1;
        for (int i = 0; i < code->rows; ++i) {
            if (i && double(count) * code->field->order > MOST_TILES) throw std::overflow_error("the search is too large");
            add_span(count *= i ? code->field->order : 1, tile_cost);
        }
    }

private:
    std::shared_ptr<const WideMatrix> code_;

    // Digit i * degree + j of a tile, in base p, is the coefficient of row i times x^j.
    void add_generator(std::vector<Element>& word, int digit, Word times) const {
        const WideField& field = *code_->field;
        for (int j = 0; j < digit % field.degree; ++j) times *= field.characteristic;
        field.add_multiple(word.data(), code_->row(digit / field.degree), field.encode(std::uint32_t(times)), word.size());
    }

    void run_span(std::size_t row, Word first, Word last, Findings& findings, Stop& stop) const override {
        const Word p = code_->field->characteristic;
        std::vector<Element> word(code_->row(int(row)), code_->row(int(row) + 1));
        for (Word left = first, digit = 0; left; left /= p) add_generator(word, int(digit++), left % p);
        for (Word tile = first;;) {
            const int weight = code_->weight(word.data());
            if (!findings.weight_counts.empty()) ++findings.weight_counts[weight];
            if (findings.wants(weight)) code_->offer(word.data(), findings);
            stop.spend(20 + 2 * word.size());
            if (++tile == last) break;
            for (Word left = tile, digit = 0;; left /= p) {
                add_generator(word, int(digit++), 1);
                if (left % p) break;
            }
        }
    }
};

}  // namespace eii
