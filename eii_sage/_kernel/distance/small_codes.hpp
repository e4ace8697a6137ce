// Short codes that a search meets by the thousand: their echelon forms, and lower bounds on their distances.
#pragma once

#include <cmath>
#include <string>
#include <unordered_map>

#include "matrix.hpp"

namespace eii::groups {

// Counts estimated nanoseconds, so that a search can be priced by running a sample of it, without a clock.
struct Meter {
    Stop& stop;
    double patience = INFINITY, spent = 0;

    void spend(double nanoseconds) {
        stop.spend(std::size_t(nanoseconds));
        if ((spent += nanoseconds) > patience) throw OutOfPatience{};
    }
};

inline int count_non_zero(const Byte* entries, int length) {
    int count = 0;
    for (int i = 0; i < length; ++i) count += entries[i] != 0;
    return count;
}

// out += factor * row
inline void add_multiple(const Field& field, Byte* __restrict out, const Byte* __restrict row, Byte factor, int length) {
    if (factor == 1) return field.add_row(out, row, length);
    Byte scaled[64];
    for (int first = 0; first < length; first += 64) {
        const int count = std::min(64, length - first);
        field.scale(scaled, row + first, factor, count);
        field.add_row(out + first, scaled, count);
    }
}

inline double row_cost(const Field& field, int length) {
    return 8 + length * (field.order == 2 ? 0.06 : field.characteristic == 2 || field.degree == 1 ? 0.7 : 1.6);
}

// The number of ways to give at most `most` of `count` positions a non-zero value.
inline double patterns(int count, int most, int values) {
    double sum = 1, term = 1;
    for (int used = 1; used <= std::min(count, most); ++used) sum += term *= double(count - used + 1) / used * values;
    return sum;
}

// Like `eliminate`, without its setting up. Zero rows are dropped.
inline void reduce(Matrix& matrix, std::vector<int>& pivots, Meter& meter) {
    const Field& field = *matrix.field;
    pivots.clear();
    for (int column = 0; column < matrix.columns && int(pivots.size()) < matrix.rows; ++column) {
        const int rank = int(pivots.size()), left = matrix.columns - column;
        int i = rank, additions = 1;
        while (i < matrix.rows && !matrix.row(i)[column]) ++i;
        if (i == matrix.rows) continue;
        if (i != rank) std::swap_ranges(matrix.row(i), matrix.row(i + 1), matrix.row(rank));
        Byte* source = matrix.row(rank) + column;
        if (*source != 1) field.scale(source, source, field.inverse(*source), left);
        for (i = 0; i < matrix.rows; ++i) {
            Byte* target = matrix.row(i) + column;
            if (i == rank || !*target) continue;
            add_multiple(field, target, source, field.negative(*target), left);
            ++additions;
        }
        pivots.push_back(column);
        meter.spend(additions * row_cost(field, left) + 3 * matrix.rows);
    }
    matrix.rows = int(pivots.size());
    matrix.entries.resize(std::size_t(matrix.rows) * matrix.columns);
}

// A lower bound on the distance of a non-zero code, which an exhaustive search raises by one at a time.
class Floor {
public:
    Floor(const Matrix& reduced, const std::vector<int>& pivots) : code_(reduced), pivots_(pivots) {
        for (int i = 0; i < reduced.rows; ++i) lightest_ = std::min(lightest_, count_non_zero(reduced.row(i), reduced.columns));
        // A word that is no multiple of a row is non-zero on two pivots.
        settle(2);
    }

    int bound() const { return bound_; }

    double raising_cost() const { return bound_ == lightest_ ? INFINITY : std::min(words_cost(), columns_cost()); }

    void raise(Meter& meter) {
        meter.spend(raising_cost());
        if (words_cost() <= columns_cost()) {
            std::vector<Byte> words(std::size_t(bound_ + 1) * code_.columns);
            weigh(words.data(), 0, 0, meter.stop);
            return settle(bound_ >= code_.rows ? lightest_ : bound_ + 1);
        }
        const Matrix checks = parity_checks(code_, pivots_);
        std::vector<Byte> columns(bound_ * checks.entries.size());
        for (int i = 0; i < checks.rows; ++i)
            for (int j = 0; j < checks.columns; ++j) columns[std::size_t(j) * checks.rows + i] = checks.row(i)[j];
        if (has_dependent(columns.data(), checks.columns, bound_, meter.stop)) lightest_ = bound_;
        settle(bound_ + 1);
    }

private:
    Matrix code_;
    std::vector<int> pivots_;
    int bound_ = 1, lightest_ = 1 << 30;

    void settle(int bound) { bound_ = std::min(bound, lightest_); }

    double words_cost() const {
        const int values = code_.field->order - 1;
        return patterns(code_.rows, bound_, values) / values * (10 + row_cost(*code_.field, code_.columns));
    }

    double columns_cost() const {
        return 500 + patterns(code_.columns, bound_, 1) * (8 + row_cost(*code_.field, code_.columns - code_.rows));
    }

    // Whether at most `size` of these columns of a parity-check matrix are dependent. There is room after them for
    // the later ones modulo each that is chosen.
    bool has_dependent(Byte* columns, int count, int size, Stop& stop) const {
        const Field& field = *code_.field;
        const int height = code_.columns - code_.rows;
        Byte* end = columns + count * height;
        for (int j = 0; j < count; ++j) {
            const Byte* pivot = columns + j * height;
            const int lead = int(std::find_if(pivot, pivot + height, [](Byte entry) { return entry != 0; }) - pivot);
            if (lead == height) return true;
            if (size == 1) continue;
            const Byte factor = field.negative(field.inverse(pivot[lead]));
            Byte* last = std::copy(columns + (j + 1) * height, end, end);
            for (Byte* later = end; later < last; later += height)
                if (later[lead]) add_multiple(field, later, pivot, field.multiply(factor, later[lead]), height);
            stop.spend(10 + (last - end));
            if (has_dependent(end, count - j - 1, size - 1, stop)) return true;
        }
        return false;
    }

    // Weighs the words that are non-zero on at most `bound_` pivots, up to scalar multiples.
    void weigh(Byte* word, int first_row, int used, Stop& stop) {
        const int n = code_.columns;
        Byte* next = word + n;
        for (int i = first_row; i < code_.rows; ++i) {
            for (int factor = 1; factor < (used ? code_.field->order : 2); ++factor) {
                std::copy_n(word, n, next);
                add_multiple(*code_.field, next, code_.row(i), Byte(factor), n);
                lightest_ = std::min(lightest_, count_non_zero(next, n));
                stop.spend(10 + n);
                if (used + 1 < bound_) weigh(next, i + 1, used + 1, stop);
            }
        }
    }
};

// One floor for each code, however often it comes up.
class Floors {
public:
    // Reduces the matrix. Returns null for the zero code.
    Floor* of(Matrix& code, Meter& meter) {
        reduce(code, pivots_, meter);
        if (!code.rows) return nullptr;
        key_.assign(code.entries.begin(), code.entries.end());
        key_.append(reinterpret_cast<const char*>(&code.columns), sizeof code.columns);
        meter.spend(60 + key_.size() / 2);
        const auto [place, is_new] = floors_.try_emplace(key_, code, pivots_);
        bytes_ += is_new * (300 + 2 * key_.size());
        return &place->second;
    }

    // The floors that were handed out must be out of use.
    void forget_if_many() {
        if (bytes_ < 8 << 20) return;
        floors_.clear();
        bytes_ = 0;
    }

private:
    std::unordered_map<std::string, Floor> floors_;
    std::string key_;
    std::vector<int> pivots_;
    std::size_t bytes_ = 0;
};

}  // namespace eii::groups
