// Matrices over a small field, and Gauss-Jordan elimination with the pivots tried in a given order.
#pragma once

#include <memory>
#include <numeric>

#include "job.hpp"

namespace eii {

struct Matrix {
    std::shared_ptr<const Field> field;
    int rows = 0, columns = 0;
    int symbol_size = 1;  // columns to a symbol; weights count symbols
    std::vector<Byte> entries;

    int symbols() const { return columns / symbol_size; }
    Byte* row(int i) { return entries.data() + std::size_t(i) * columns; }
    const Byte* row(int i) const { return entries.data() + std::size_t(i) * columns; }

    int weight(const Byte* word) const {
        int count = 0;
        for (const Byte* symbol = word; symbol < word + columns; symbol += symbol_size)
            count += std::any_of(symbol, symbol + symbol_size, [](Byte entry) { return entry != 0; });
        return count;
    }
};

// Eight entries of 0 or 1 become eight bits, and back.
inline void pack_bits(const Byte* entries, int length, Word* words) {
    int j = 0;
    for (; j + 8 <= length; j += 8) {
        Word bytes = 0;
        for (int b = 0; b < 8; ++b) bytes |= Word(entries[j + b]) << 8 * b;
        words[j / 64] |= (bytes * 0x0102040810204080u >> 56) << j % 64;
    }
    for (; j < length; ++j) words[j / 64] |= Word(entries[j]) << j % 64;
}

inline void unpack_bits(const Word* words, int length, Byte* entries) {
    int j = 0;
    for (; j + 8 <= length; j += 8) {
        const Word spread = (words[j / 64] >> j % 64 & 0xFF) * 0x0101010101010101u & 0x8040201008040201u;
        const Word bytes = (spread + 0x7F7F7F7F7F7F7F7Fu) >> 7 & 0x0101010101010101u;
        for (int b = 0; b < 8; ++b) entries[j + b] = Byte(bytes >> 8 * b);
    }
    for (; j < length; ++j) entries[j] = Byte(words[j / 64] >> j % 64 & 1);
}

namespace elimination {

class BitRows {
public:
    explicit BitRows(Matrix& matrix) : matrix_(matrix), width_((matrix.columns + 63) / 64) {
        words_.assign(width_ * matrix.rows, 0);
        for (int i = 0; i < matrix.rows; ++i) pack_bits(matrix.row(i), matrix.columns, row(i));
    }

    bool is_zero(int i, int column) { return !(row(i)[column / 64] >> column % 64 & 1); }
    void swap(int i, int j) { std::swap_ranges(row(i), row(i) + width_, row(j)); }

    void clear_column(int pivot, int column) {
        const std::size_t width = width_;
        const Word* __restrict source = row(pivot);
        for (int i = 0; i < matrix_.rows; ++i) {
            if (i == pivot) continue;
            Word* __restrict target = row(i);
            const Word mask = 0 - (target[column / 64] >> column % 64 & 1);
            // On short rows a mispredicted branch costs more than the row operation.
            if (width > 8 && !mask) continue;
            for (std::size_t w = 0; w < width; ++w) target[w] ^= source[w] & mask;
        }
    }

    void finish() {
        for (int i = 0; i < matrix_.rows; ++i) unpack_bits(row(i), matrix_.columns, matrix_.row(i));
    }

private:
    Matrix& matrix_;
    std::size_t width_;
    std::vector<Word> words_;

    Word* row(int i) { return words_.data() + i * width_; }
};

class ByteRows {
public:
    explicit ByteRows(Matrix& matrix) : matrix_(matrix), multiples_(matrix.field->order) {}

    bool is_zero(int i, int column) { return !matrix_.row(i)[column]; }
    void swap(int i, int j) { std::swap_ranges(matrix_.row(i), matrix_.row(i + 1), matrix_.row(j)); }

    void clear_column(int pivot, int column) {
        const Field& field = *matrix_.field;
        Byte* source = matrix_.row(pivot);
        field.scale(source, source, field.inverse(source[column]), matrix_.columns);
        // Each multiple of the pivot row is made once, so that the rest is vector additions.
        for (auto& multiple : multiples_) multiple.clear();
        for (int i = 0; i < matrix_.rows; ++i) {
            if (i == pivot || is_zero(i, column)) continue;
            const Byte factor = field.negative(matrix_.row(i)[column]);
            std::vector<Byte>& multiple = multiples_[factor];
            if (multiple.empty()) {
                multiple.resize(matrix_.columns);
                field.scale(multiple.data(), source, factor, matrix_.columns);
            }
            field.add_row(matrix_.row(i), multiple.data(), matrix_.columns);
        }
    }

    void finish() {}

private:
    Matrix& matrix_;
    std::vector<std::vector<Byte>> multiples_;
};

template <class Rows>
std::vector<int> run(Matrix& matrix, const std::vector<int>& symbols, Stop& stop) {
    Rows rows(matrix);
    std::vector<int> pivots;
    for (int symbol : symbols) {
        for (int column = symbol * matrix.symbol_size; column < (symbol + 1) * matrix.symbol_size; ++column) {
            const int rank = int(pivots.size());
            int i = rank;
            while (i < matrix.rows && rows.is_zero(i, column)) ++i;
            if (i == matrix.rows) continue;
            if (i != rank) rows.swap(i, rank);
            rows.clear_column(rank, column);
            pivots.push_back(column);
            stop.spend(matrix.entries.size() / 32);
        }
    }
    rows.finish();
    return pivots;
}

}  // namespace elimination

inline void require_symbols(const Matrix& matrix, const std::vector<int>& symbols) {
    for (int symbol : symbols)
        if (symbol < 0 || symbol >= matrix.symbols()) throw std::invalid_argument("no such symbol");
}

inline std::vector<int> first_integers(int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

// SplitMix64. The library's distributions differ between systems, and a seed should give the same numbers everywhere.
class Random {
public:
    explicit Random(Word seed = 0) : state_(mixed(seed)) {}

    std::uint32_t below(Word bound) { return std::uint32_t((mixed(state_ += 0x9E3779B97F4A7C15u) >> 32) * bound >> 32); }

private:
    Word state_;

    static Word mixed(Word x) {
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9u;
        x = (x ^ x >> 27) * 0x94D049BB133111EBu;
        return x ^ x >> 31;
    }
};

inline std::vector<int> random_order(int count, Word seed) {
    std::vector<int> order = first_integers(count);
    Random random(seed);
    for (int i = count; i > 1; --i) std::swap(order[i - 1], order[random.below(i)]);
    return order;
}

// Row-reduces with pivots in `symbols`, earliest first. Row i gets the pivot that is returned in place i, and the
// rows after those are zero on all of `symbols`.
inline std::vector<int> eliminate(Matrix& matrix, const std::vector<int>& symbols, Stop& stop) {
    require_symbols(matrix, symbols);
    if (matrix.field->order == 2) return elimination::run<elimination::BitRows>(matrix, symbols, stop);
    return elimination::run<elimination::ByteRows>(matrix, symbols, stop);
}

// Returns false, and leaves the matrix unusable, if it was stopped.
inline bool try_to_eliminate(Matrix& matrix, const std::vector<int>& symbols, Stop stop, std::vector<int>& pivots) {
    try {
        pivots = eliminate(matrix, symbols, stop);
    } catch (const Stopped&) {
        return false;
    }
    return true;
}

// A generator matrix of the dual code, from a reduced matrix and its pivots.
inline Matrix parity_checks(const Matrix& reduced, const std::vector<int>& pivots) {
    const int rank = int(pivots.size());
    Matrix checks{reduced.field, reduced.columns - rank, reduced.columns, reduced.symbol_size, {}};
    checks.entries.assign(std::size_t(checks.rows) * checks.columns, 0);
    std::vector<bool> is_pivot(reduced.columns);
    for (int column : pivots) is_pivot[column] = true;
    for (int column = 0, i = 0; column < reduced.columns; ++column) {
        if (is_pivot[column]) continue;
        Byte* check = checks.row(i++);
        check[column] = 1;
        for (int j = 0; j < rank; ++j) check[pivots[j]] = reduced.field->negative(reduced.row(j)[column]);
    }
    return checks;
}

}  // namespace eii
