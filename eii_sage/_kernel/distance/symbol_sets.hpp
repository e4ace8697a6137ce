// Searches over sets of symbols of any size, by their ranks.
#pragma once

#include "column_walk.hpp"

namespace eii {

// Walks the sets of `least` to `most` symbols of a matrix, each before its extensions. A tile is one set.
class SymbolSetsJob : public Job {
protected:
    // The later columns of the matrix modulo the span of those chosen, one after another, each `dimension` long.
    struct Quotient {
        int dimension = 0;
        std::vector<Element> entries;
    };

    struct Walk {
        std::vector<Quotient> quotients;
        std::vector<int> chosen;
        Word first, last;
        Findings& findings;
        Stop& stop;
    };

    const int rows_, symbols_, size_, most_;

    SymbolSetsJob(const WideMatrix& matrix, int least, int most, double tile_cost)
        : rows_(matrix.rows), symbols_(matrix.symbols()), size_(matrix.symbol_size), most_(most), least_(least),
          field_(matrix.field), root_{matrix.rows, std::vector<Element>(matrix.entries.size())} {
        if (least < 0 || least > most || most > symbols_) throw std::invalid_argument("no set has that many symbols");
        for (int i = 0; i < matrix.rows; ++i)
            for (int j = 0; j < matrix.columns; ++j) root_.entries[std::size_t(j) * rows_ + i] = matrix.row(i)[j];
        add_span(extensions(0, 0), tile_cost);
    }

    // The last chosen symbol has raised the rank by `gain`. Returns whether the sets that begin so are to be walked.
    virtual bool is_walked(Walk&, int gain) const = 0;
    // `spanned` symbols were passed over while they lay in the span of those chosen before them.
    virtual void visit(Walk&, int /* rank */, int /* spanned */) const {}

private:
    const int least_;
    std::shared_ptr<const WideField> field_;
    Quotient root_;

    // How many sets begin with `chosen` symbols and go on from `next`.
    Word extensions(int chosen, int next) const {
        Word count = 0;
        for (int more = std::max(0, least_ - chosen); more <= most_ - chosen; ++more)
            if (double(count += binomial(symbols_ - next, more)) > MOST_TILES)
                throw std::overflow_error("the search is too large");
        return count;
    }

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        Walk walk{std::vector<Quotient>(most_ + 1), {}, first, last, findings, stop};
        walk.quotients[0] = root_;
        descend(walk, 0, 0, 0, false);
    }

    // Within a subtree that is wholly in the range, tiles need no numbers.
    void descend(Walk& walk, int next, int spanned, Word tile, bool is_inside) const {
        const int level = int(walk.chosen.size());
        const Quotient& quotient = walk.quotients[level];
        const bool is_own = level >= least_ && (is_inside || tile++ >= walk.first);
        const std::size_t entries = std::size_t(size_) * quotient.dimension;
        for (int symbol = next; symbol < symbols_ && (level < most_ || !least_); ++symbol) {
            const Word begin = tile;
            if (!is_inside && level < most_) tile += extensions(level + 1, symbol + 1);
            const bool has_sets = level < most_ && symbols_ - symbol >= least_ - level;
            if (has_sets && (is_inside || (tile > walk.first && begin < walk.last))) {
                walk.chosen.push_back(symbol);
                if (is_walked(walk, factor_out(walk, level, symbol)))
                    descend(walk, symbol + 1, spanned, begin, is_inside || (begin >= walk.first && tile <= walk.last));
                walk.chosen.pop_back();
            }
            const Element* columns = quotient.entries.data() + symbol * entries;
            spanned += std::all_of(columns, columns + entries, [](Element entry) { return !entry; });
        }
        if (is_own) visit(walk, rows_ - quotient.dimension, spanned);
    }

    int factor_out(Walk& walk, int level, int symbol) const {
        const Quotient& from = walk.quotients[level];
        Quotient& to = walk.quotients[level + 1];
        // After the last symbol of a set, later columns matter only where spanned symbols are counted.
        const int begin = symbol * size_, end = level + 1 == most_ && least_ ? begin + size_ : symbols_ * size_;
        const std::size_t stride = from.dimension;
        int dimension = from.dimension;
        to.entries.resize(from.entries.size());
        Element* entries = to.entries.data();
        std::copy(from.entries.data() + begin * stride, from.entries.data() + end * stride, entries + begin * stride);
        field_->with_arithmetic([&](auto field) {
            for (int chosen = begin; chosen < begin + size_; ++chosen) {
                Element* pivot = entries + chosen * stride;
                int lead = dimension - 1;
                while (lead >= 0 && !pivot[lead]) --lead;
                if (lead < 0) continue;
                const Element leading = pivot[lead];
                pivot[lead] = pivot[--dimension];
                for (int j = chosen + 1; j < end; ++j) {
                    Element* column = entries + j * stride;
                    const Element factor = field.clearing_factor(column[lead], leading);
                    column[lead] = column[dimension];
#pragma GCC ivdep
                    for (int i = 0, count = factor ? dimension : 0; i < count; ++i)
                        column[i] = field.combine(column[i], leading, pivot[i], factor);
                }
            }
        });
        for (int j = begin + size_; j < end && dimension; ++j)
            std::memmove(entries + std::size_t(j) * dimension, entries + j * stride, dimension * sizeof(Element));
        walk.stop.spend(50 + std::size_t(end - begin) * size_ * (dimension + 8));
        return from.dimension - (to.dimension = dimension);
    }
};

// Finds a word if some `size` symbols of the parity-check matrix have dependent columns.
class DependentSymbolsJob : public SymbolSetsJob {
public:
    DependentSymbolsJob(std::shared_ptr<const WideMatrix> code, const WideMatrix& checks, int size, double tile_cost)
        : SymbolSetsJob(checks, size, size, tile_cost), code_(code) {}

private:
    std::shared_ptr<const WideMatrix> code_;

    bool is_walked(Walk& walk, int gain) const override {
        if (gain == size_) return true;
        const WideMatrix words = code_->subcode(code_->columns_of(all_but(symbols_, walk.chosen)), walk.stop);
        if (!words.rows) throw std::invalid_argument("the parity checks are another code's");
        code_->offer(words.row(0), walk.findings);
        // Lighter words may lie inside other sets, unseen, so these tiles must not count as searched.
        throw Stopped{};
    }
};

// Counts the sets of symbols below full rank. It visits those in which every symbol raises the rank, and each stands
// for itself with any of the symbols that were passed over as spanned. The counts are indexed by rank, size and spanned.
class RankCountsJob : public SymbolSetsJob {
public:
    RankCountsJob(const WideMatrix& matrix, double tile_cost)
        : SymbolSetsJob(matrix, 0, std::min(matrix.symbols(), matrix.rows - 1), tile_cost) {}

private:
    bool is_walked(Walk& walk, int gain) const override { return gain && walk.quotients[walk.chosen.size()].dimension; }

    void visit(Walk& walk, int rank, int spanned) const override {
        std::vector<Word>& counts = walk.findings.weight_counts;
        const std::size_t index = (std::size_t(rank) * (most_ + 1) + walk.chosen.size()) * (symbols_ + 1) + spanned;
        if (counts.size() <= index) counts.resize(index + 1);
        ++counts[index];
    }
};

}  // namespace eii
