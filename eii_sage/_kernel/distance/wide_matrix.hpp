// Matrices over a WideField: elimination, subcodes and parity checks.
#pragma once

#include <cstring>

#include "matrix.hpp"
#include "wide_field.hpp"

namespace eii {

struct WideMatrix {
    static constexpr int NO_PIVOT = -1;

    std::shared_ptr<const WideField> field;
    int rows = 0, columns = 0, symbol_size = 1;
    std::vector<Element> entries;
    std::vector<int> pivots;  // for each row, a column that is 1 there and 0 elsewhere

    WideMatrix() = default;
    WideMatrix(std::shared_ptr<const WideField> f, int height, int width, int size = 1)
        : field(f), rows(height), columns(width), symbol_size(size), entries(std::size_t(height) * width),
          pivots(height, NO_PIVOT) {}

    int symbols() const { return columns / symbol_size; }
    Element* row(int i) { return entries.data() + std::size_t(i) * columns; }
    const Element* row(int i) const { return entries.data() + std::size_t(i) * columns; }

    void read(const std::uint32_t* numbers) {
        for (Element& entry : entries) entry = field->encode(*numbers++);
    }

    void write(std::uint32_t* numbers) const {
        for (Element entry : entries) *numbers++ = field->decode(entry);
    }

    int weight(const Element* word) const {
        if (symbol_size == 1) return columns - int(std::count(word, word + columns, 0));
        int count = 0;
        for (const Element* symbol = word; symbol < word + columns; symbol += symbol_size)
            count += std::any_of(symbol, symbol + symbol_size, [](Element entry) { return entry != 0; });
        return count;
    }

    // Findings hold bytes: an entry takes those of the smallest unsigned type that fits the field, lowest first.
    bool offer(const Element* word, Findings& findings) const {
        const int count = weight(word), size = field->order <= 1 << 8 ? 1 : field->order <= 1 << 16 ? 2 : 4;
        if (!findings.wants(count)) return false;
        std::vector<Byte> bytes(std::size_t(columns) * size);
        for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = Byte(field->decode(word[i / size]) >> i % size * 8);
        findings.add(bytes, count);
        return true;
    }

    // Row-reduces with pivots among `chosen`, earliest first, and returns their number. Later rows are zero on `chosen`.
    int eliminate(const std::vector<int>& chosen, Stop& stop) {
        int rank = 0;
        for (int column : chosen) {
            int i = rank;
            while (i < rows && !row(i)[column]) ++i;
            if (i == rows) continue;
            if (i != rank) std::swap_ranges(row(i), row(i + 1), row(rank));
            std::swap(pivots[i], pivots[rank]);
            if (pivots[rank] != column) clear_column(rank, column, stop);
            ++rank;
        }
        return rank;
    }

    // The same where the order does not matter, so that the pivots that are there can stay.
    int eliminate_in_any_order(std::vector<int> chosen, Stop& stop) {
        const std::vector<bool> is_pivot = marked(pivots);
        std::stable_partition(chosen.begin(), chosen.end(), [&](int column) { return is_pivot[column]; });
        return eliminate(chosen, stop);
    }

    // The words that are zero on these columns. The rows must be independent.
    WideMatrix subcode(const std::vector<int>& zeros, Stop& stop) const {
        const std::vector<bool> is_zero = marked(zeros);
        WideMatrix part(field, 0, columns, symbol_size);
        for (int i = 0; i < rows; ++i) {
            if (pivots[i] != NO_PIVOT && is_zero[pivots[i]]) continue;
            part.entries.insert(part.entries.end(), row(i), row(i + 1));
            part.pivots.push_back(pivots[i]);
            ++part.rows;
        }
        const int rank = part.eliminate(zeros, stop);
        part.entries.erase(part.entries.begin(), part.entries.begin() + std::size_t(rank) * columns);
        part.pivots.erase(part.pivots.begin(), part.pivots.begin() + rank);
        part.rows -= rank;
        stop.spend(500 + 4 * columns);
        return part;
    }

    // `count` combinations of the parity checks of the code on these columns, which must hold all the pivots. They
    // are independent as far as there are checks enough, and zero beyond.
    WideMatrix checks_on(const std::vector<int>& chosen, int count, Stop& stop) const {
        std::vector<int> row_of(columns, NO_PIVOT);
        for (int i = 0; i < rows; ++i) row_of[pivots[i]] = i;
        WideMatrix checks(field, count, int(chosen.size()), symbol_size), on_pivots(field, count, rows);
        std::vector<Element> column(rows);
        Random random;
        for (int j = 0, check = 0; j < checks.columns; ++j) {
            if (row_of[chosen[j]] != NO_PIVOT) continue;
            for (int i = 0; i < rows; ++i) column[i] = row(i)[chosen[j]];
            for (int c = check < count ? check : 0; c < std::min(count, check + 1); ++c) {
                const Element factor = checks.row(c)[j] = field->encode(check < count ? 1 : random.below(field->order));
                field->add_multiple(on_pivots.row(c), column.data(), field->negative(factor), rows);
                stop.spend(20 + 2 * rows);
            }
            ++check;
        }
        for (int c = 0; c < count; ++c)
            for (int j = 0; j < checks.columns; ++j)
                if (const int i = row_of[chosen[j]]; i != NO_PIVOT) checks.row(c)[j] = on_pivots.row(c)[i];
        return checks;
    }

    // Changes the basis at random, so that zero entries become rare.
    void mix_rows(Stop& stop) {
        Random random;
        for (int i = 0; i < rows; ++i) {
            for (int j = 0; j < rows; ++j)
                if (j != i) field->add_multiple(row(i), row(j), field->encode(random.below(field->order)), columns);
            pivots[i] = NO_PIVOT;
            stop.spend(entries.size());
        }
    }

    // Scales each row so that its first non-zero entry is 1.
    void normalise_rows() {
        for (int i = 0; i < rows; ++i)
            if (Element* lead = std::find_if(row(i), row(i + 1), [](Element e) { return e != 0; }); lead < row(i + 1))
                field->with_arithmetic([&](auto arithmetic) { divide(arithmetic, row(i), *lead); });
    }

    std::vector<bool> marked(const std::vector<int>& chosen) const {
        std::vector<bool> marks(columns);
        for (int column : chosen)
            if (column != NO_PIVOT) marks[column] = true;
        return marks;
    }

    std::vector<int> columns_of(const std::vector<int>& chosen_symbols) const {
        std::vector<int> found;
        for (int symbol : chosen_symbols) {
            if (symbol < 0 || symbol >= symbols()) throw std::invalid_argument("no such symbol");
            for (int offset = 0; offset < symbol_size; ++offset) found.push_back(symbol * symbol_size + offset);
        }
        return found;
    }

private:
    template <class Arithmetic>
    void divide(Arithmetic arithmetic, Element* word, Element divisor) const {
        if (divisor == arithmetic.one()) return;
        const Element factor = arithmetic.inverse(divisor);
        for (int j = 0, length = columns; j < length; ++j) word[j] = arithmetic.multiply(word[j], factor);
    }

    void clear_column(int pivot, int column, Stop& stop) {
        std::size_t cleared = 1;
        field->with_arithmetic([&](auto arithmetic) {
            divide(arithmetic, row(pivot), row(pivot)[column]);
            for (int i = 0; i < rows; ++i) {
                if (i == pivot || !row(i)[column]) continue;
                WideField::add_multiple(arithmetic, row(i), row(pivot), arithmetic.negative(row(i)[column]), columns);
                ++cleared;
            }
        });
        pivots[pivot] = column;
        stop.spend(cleared * columns + rows);
    }
};

// The numbers below `count` that are not listed.
inline std::vector<int> all_but(int count, const std::vector<int>& listed) {
    std::vector<int> others = first_integers(count);
    for (int number : listed) others[number] = -1;
    others.erase(std::remove(others.begin(), others.end(), -1), others.end());
    return others;
}

// Groups columns by a key, in constant time for each.
class Groups {
public:
    explicit Groups(int columns) : earlier_(columns) {
        while (1 << bits_ < 4 * columns) ++bits_;
        slots_.resize(std::size_t(1) << bits_);
    }

    void clear() { ++stamp_; }

    // Returns the size of the column's group so far.
    int add(Element key, int column) {
        std::size_t i = std::uint32_t(key) * 0x9E3779B1u >> (32 - bits_);
        while (slots_[i].stamp == stamp_ && slots_[i].key != key) i = (i + 1) & (slots_.size() - 1);
        Slot& slot = slots_[i];
        const bool is_new = slot.stamp != stamp_;
        earlier_[column] = is_new ? -1 : slot.last;
        slot = {stamp_, key, column, is_new ? 1 : slot.size + 1};
        return slot.size;
    }

    // The column that joined this one's group before it, or -1.
    int earlier(int column) const { return earlier_[column]; }

private:
    struct Slot {
        Word stamp;
        Element key;
        int last, size;
    };
    int bits_ = 1;
    Word stamp_ = 1;
    std::vector<Slot> slots_;
    std::vector<int> earlier_;
};

}  // namespace eii
