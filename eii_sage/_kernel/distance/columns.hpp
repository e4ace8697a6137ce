// Searches over sets of columns. Their cost does not grow with the field or the symbol size.
#pragma once

#include <cstring>

#include "matrix.hpp"

namespace eii {

// Walks the sets of `depth` symbols of a matrix in lexicographic order, with their columns factored out.
// A tile is one set.
class SubsetJob : public Job {
protected:
    // The columns of the matrix modulo the span of those chosen, each `dimension` entries long.
    struct Quotient {
        int dimension = 0;
        std::vector<Byte> entries;

        Byte* column(int j) { return entries.data() + std::size_t(j) * dimension; }
    };

    struct Walk {
        std::vector<Quotient> quotients;
        std::vector<int> chosen;
        Word first, last;
        Findings& findings;
        Stop& stop;
    };

    std::shared_ptr<const Matrix> code_;

    // The sets are drawn from all but the last `spared` symbols. Columns before the last one chosen are dropped unless
    // `keeps_earlier`.
    SubsetJob(std::shared_ptr<const Matrix> code, const Matrix& matrix, int depth, int spared, bool keeps_earlier)
        : code_(code), depth_(depth), choices_(matrix.symbols() - spared), keeps_earlier_(keeps_earlier) {
        if (depth < 0 || depth > choices_) throw std::invalid_argument("no set has that many symbols");
        root_ = {matrix.rows, std::vector<Byte>(matrix.entries.size())};
        for (int i = 0; i < matrix.rows; ++i)
            for (int j = 0; j < matrix.columns; ++j) root_.column(j)[i] = matrix.row(i)[j];
        const double left = std::max(1, matrix.rows - depth * matrix.symbol_size) + matrix.symbol_size;
        const double columns = keeps_earlier ? matrix.columns : double(matrix.columns) / (depth + 1);
        const double nodes_per_set = (choices_ + 1.0) / (choices_ + 1 - depth);
        add_span(binomial(choices_, depth), 30 + nodes_per_set * columns * matrix.symbol_size * (10 + 2 * left));
    }

    virtual void visit_independent(Walk&, Quotient&) const = 0;
    virtual void visit_dependent(Walk&) const = 0;

    // Reports a word that is zero on these symbols, which must not hold an information set.
    void report_word(Walk& walk, const std::vector<int>& zeros) const {
        Matrix reduced = *code_;
        if (int(eliminate(reduced, zeros, walk.stop).size()) == reduced.rows) throw std::logic_error("no such word");
        const Byte* word = reduced.row(reduced.rows - 1);
        const int weight = reduced.weight(word);
        if (walk.findings.wants(weight)) walk.findings.add({word, word + reduced.columns}, weight);
    }

private:
    int depth_, choices_;
    bool keeps_earlier_;
    Quotient root_;

    static Word binomial(int n, int k) {
        unsigned __int128 value = 1;
        for (int i = 1; i <= std::min(k, n - k); ++i)
            if (double(value = value * (n - i + 1) / i) > MOST_TILES) throw std::overflow_error("the search is too large");
        return Word(value);
    }

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        Walk walk{std::vector<Quotient>(depth_ + 1), {}, first, last, findings, stop};
        walk.quotients[0] = root_;
        descend(walk, 0, 0);
    }

    void descend(Walk& walk, int begin, Word tile) const {
        const int level = int(walk.chosen.size());
        if (level == depth_) return visit_independent(walk, walk.quotients[level]);
        for (int symbol = begin; symbol <= choices_ - (depth_ - level) && tile < walk.last; ++symbol) {
            const Word below = level + 1 == depth_ ? 1 : binomial(choices_ - 1 - symbol, depth_ - level - 1);
            if (tile + below > walk.first) {
                walk.chosen.push_back(symbol);
                if (factor_out(walk.quotients[level], symbol, walk.quotients[level + 1], walk.stop))
                    descend(walk, symbol + 1, tile);
                else
                    visit_dependent(walk);
                walk.chosen.pop_back();
            }
            tile += below;
        }
    }

    // Returns false if the symbol's columns are dependent in `from`.
    bool factor_out(Quotient& from, int symbol, Quotient& to, Stop& stop) const {
        const Field& field = *code_->field;
        const int size = code_->symbol_size, columns = code_->columns;
        std::vector<Byte>& entries = to.entries;
        entries.resize(from.entries.size());
        Byte* source = from.entries.data();
        int dimension = from.dimension;
        static thread_local std::vector<Byte> pivot;
        for (int chosen = symbol * size; chosen < (symbol + 1) * size; ++chosen, --dimension, source = entries.data()) {
            pivot.assign(source + std::size_t(chosen) * dimension, source + std::size_t(chosen + 1) * dimension);
            int lead = dimension - 1;
            while (lead >= 0 && !pivot[lead]) --lead;
            if (lead < 0) return false;
            field.scale(pivot.data(), pivot.data(), field.negative(field.inverse(pivot[lead])), dimension);
            for (int j = keeps_earlier_ ? 0 : chosen + 1; j < columns; ++j) {
                const Byte* in = source + std::size_t(j) * dimension;
                Byte* out = entries.data() + std::size_t(j) * (dimension - 1);
                const Byte factor = in[lead];
                for (int i = 0; i < lead; ++i) out[i] = field.add(in[i], field.multiply(factor, pivot[i]));
                for (int i = lead + 1; i < dimension; ++i) out[i - 1] = in[i];
            }
            stop.spend(std::size_t(columns) * (dimension + 4));
        }
        to.dimension = dimension;
        return true;
    }
};

// Finds a word if some `size` symbols of the parity-check matrix have dependent columns.
class DependentColumnsJob : public SubsetJob {
public:
    DependentColumnsJob(std::shared_ptr<const Matrix> code, const Matrix& checks, int size)
        : SubsetJob(code, checks, size - paired(checks, size), paired(checks, size), false), paired_(paired(checks, size)) {}

private:
    int paired_;

    // The last two single columns are not walked: they are dependent if proportional, which sorting shows.
    static int paired(const Matrix& checks, int size) { return checks.symbol_size == 1 && size >= 2 ? 2 : 0; }

    void visit_dependent(Walk& walk) const override { report_support(walk, {}); }

    void visit_independent(Walk& walk, Quotient& quotient) const override {
        if (!paired_) return;
        const Field& field = *code_->field;
        const int dimension = quotient.dimension;
        static thread_local std::vector<int> later;
        later.clear();
        for (int j = walk.chosen.empty() ? 0 : walk.chosen.back() + 1; j < code_->columns; ++j) {
            Byte* column = quotient.column(j);
            const Byte* lead = std::find_if(column, column + dimension, [](Byte entry) { return entry != 0; });
            if (lead == column + dimension) return report_support(walk, {j});
            field.scale(column, column, field.inverse(*lead), dimension);
            later.push_back(j);
        }
        auto compare = [&](int a, int b) { return std::memcmp(quotient.column(a), quotient.column(b), dimension); };
        std::sort(later.begin(), later.end(), [&](int a, int b) { return compare(a, b) < 0; });
        auto twin = std::adjacent_find(later.begin(), later.end(), [&](int a, int b) { return compare(a, b) == 0; });
        if (twin != later.end()) report_support(walk, {twin[0], twin[1]});
    }

    void report_support(Walk& walk, std::vector<int> support) const {
        support.insert(support.end(), walk.chosen.begin(), walk.chosen.end());
        std::vector<int> zeros;
        for (int symbol = 0; symbol < code_->symbols(); ++symbol)
            if (std::find(support.begin(), support.end(), symbol) == support.end()) zeros.push_back(symbol);
        report_word(walk, zeros);
        // Lighter words may lie inside other sets, unseen, so these tiles must not count as searched.
        throw Stopped{};
    }
};

// The zeros of a lightest word span a hyperplane. With k - 2 of them factored out, the others are zero or proportional.
class HyperplanesJob : public SubsetJob {
public:
    explicit HyperplanesJob(std::shared_ptr<const Matrix> code) : SubsetJob(code, *code, code->rows - 2, 0, true) {
        if (code->symbol_size != 1) throw std::invalid_argument("hyperplanes need symbols of one column");
    }

private:
    void visit_dependent(Walk&) const override {}

    void visit_independent(Walk& walk, Quotient& plane) const override {
        const Field& field = *code_->field;
        const int vertical = field.order, origin = field.order + 1, length = code_->columns;
        auto slope = [&](int j) -> int {
            const Byte x = plane.column(j)[0], y = plane.column(j)[1];
            return x ? field.multiply(y, field.inverse(x)) : y ? vertical : origin;
        };
        int on_line[258];
        std::fill(on_line, on_line + origin + 1, 0);
        int most = 0;
        for (int j = 0; j < length; ++j)
            if (const int line = slope(j); ++on_line[line] > most && line != origin) most = on_line[line];
        if (!walk.findings.wants(length - on_line[origin] - most)) return;
        for (int line = 0; line < origin; ++line) {
            if (!on_line[line] || !walk.findings.wants(length - on_line[origin] - on_line[line])) continue;
            std::vector<int> zeros;
            for (int j = 0; j < length; ++j)
                if (slope(j) == line || slope(j) == origin) zeros.push_back(j);
            report_word(walk, zeros);
        }
    }
};

}  // namespace eii
