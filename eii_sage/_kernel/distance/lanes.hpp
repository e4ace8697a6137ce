// Vectors packed into 64-bit words. A symbol fills one lane, and a lane is a row of digits over the prime field.
#pragma once

#include "matrix.hpp"

namespace eii {

inline Word low_bits(int count) { return count >= 64 ? ~Word(0) : (Word(1) << count) - 1; }

// Written out because, without a processor flag, the builtin is a library call on x86-64.
inline int count_bits(Word x) {
    x -= x >> 1 & 0x5555555555555555u;
    x = (x & 0x3333333333333333u) + (x >> 2 & 0x3333333333333333u);
    return int(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

// Two words differ in a lane exactly where their XOR is not zero, whatever the field. So a sum a + b is weighed as the
// XOR of a and -b, and the inner loops need no field arithmetic.
struct LaneMasks {
    Word top = 0, rest = 0;

    Word non_zero_lanes(Word x) const { return (((x & rest) + rest) | x) & top; }
    int weight(Word x) const { return count_bits(non_zero_lanes(x)); }
};

class Lanes {
public:
    int p, digit_bits, digits, lane_bits, per_word;
    LaneMasks masks;

    static int bits_per_digit(int p) {
        if (p <= 3) return p - 1;
        return 33 - __builtin_clz(unsigned(p));  // one spare bit catches the carry of a sum
    }

    Lanes(const Field& field, int symbol_size)
        : p(field.characteristic), digit_bits(bits_per_digit(p)), digits(field.degree * symbol_size),
          lane_bits(digit_bits * digits), per_word(64 / lane_bits) {
        if (per_word == 0) throw std::invalid_argument("a symbol does not fit a word");
        for (int lane = 0; lane < per_word; ++lane) masks.top |= Word(1) << ((lane + 1) * lane_bits - 1);
        masks.rest = low_bits(per_word * lane_bits) & ~masks.top;
        for (int digit = 0; digit < per_word * digits; ++digit) ones_ |= Word(1) << digit * digit_bits;
    }

    // Calls `loop` with the addition of this characteristic, so that each loop is compiled, and vectorised, for each.
    template <class Loop>
    auto with_addition(Loop loop) const {
        if (p == 2) return loop([](Word a, Word b) { return a ^ b; });
        if (p == 3)
            return loop([](Word a, Word b) {
                const Word crossed = a | swap_bit_pairs(b);
                return swap_bit_pairs((a | b) ^ crossed) ^ crossed;
            });
        const int shift = digit_bits - 1;
        const Word carries = ones_ << shift, primes = ones_ * p;
        return loop([=](Word a, Word b) {
            const Word sum = a + b, too_large = (sum + (carries - primes)) & carries;
            return sum - ((too_large - (too_large >> shift)) & primes);
        });
    }

    Word add(Word a, Word b) const {
        return with_addition([=](auto add) { return add(a, b); });
    }

    Word negative(Word a) const { return p == 2 ? a : p == 3 ? swap_bit_pairs(a) : add(ones_ * p - a, 0); }

    // out[i] = words[i] + x
    void add_to_each(Word* __restrict out, const Word* __restrict words, std::size_t count, Word x) const {
        with_addition([=](auto add) {
            for (std::size_t i = 0; i < count; ++i) out[i] = add(words[i], x);
        });
    }

    // out += times * words
    void add_multiple(Word* __restrict out, const Word* __restrict words, std::size_t count, int times) const {
        with_addition([=](auto add) {
            if (times == 1) {
                for (std::size_t i = 0; i < count; ++i) out[i] = add(out[i], words[i]);
                return;
            }
            for (std::size_t i = 0; i < count; ++i) {
                Word doubled = words[i];
                for (int left = times; left; left >>= 1, doubled = add(doubled, doubled))
                    if (left & 1) out[i] = add(out[i], doubled);
            }
        });
    }

    // The word whose digits are those of `number` in base p.
    Word spread(Word number) const {
        if (p == 2) return number;
        Word word = 0;
        for (int shift = 0; number; number /= p, shift += digit_bits) word |= number % p << shift;
        return word;
    }

private:
    Word ones_ = 0;

    static Word swap_bit_pairs(Word x) { return (x >> 1 & 0x5555555555555555u) | (x & 0x5555555555555555u) << 1; }
};

// A matrix's row space as a space over the prime field: generator i * degree + j is row i times x^j.
class PackedRows {
public:
    const Lanes lanes;
    const int degree, order, symbols, columns;
    const std::size_t width;  // words to a vector

    PackedRows(const Matrix& matrix, Stop& stop)
        : lanes(*matrix.field, matrix.symbol_size), degree(matrix.field->degree), order(matrix.field->order),
          symbols(matrix.symbols()), columns(matrix.columns), width((symbols + lanes.per_word - 1) / lanes.per_word),
          words_(width * matrix.rows * degree + 3) {  // rows are also read four words at a time
        std::vector<Word> packed(order);
        for (int j = 0, power = 1; j < degree; ++j, power *= lanes.p) {
            for (int a = 0; a < order; ++a) packed[a] = lanes.spread(matrix.field->multiply(Byte(a), Byte(power)));
            for (int i = 0; i < matrix.rows; ++i) {
                pack(matrix.row(i), packed, words_.data() + (std::size_t(i) * degree + j) * width);
                stop.spend(columns);
            }
        }
    }

    const Word* generator(int index) const { return words_.data() + index * width; }

    int weight(const Word* vector) const {
        int count = 0;
        for (std::size_t w = 0; w < width; ++w) count += lanes.masks.weight(vector[w]);
        return count;
    }

    std::vector<Byte> unpack(const Word* vector) const {
        std::vector<Byte> entries(columns);
        const int per_word = columns / symbols * lanes.per_word;
        for (int j = 0; j < columns; ++j)
            for (int digit = degree - 1; digit >= 0; --digit) {
                const Word bits = vector[j / per_word] >> (j % per_word * degree + digit) * lanes.digit_bits;
                entries[j] = Byte(entries[j] * lanes.p + (bits & low_bits(lanes.digit_bits)));
            }
        return entries;
    }

private:
    std::vector<Word> words_;

    void pack(const Byte* entries, const std::vector<Word>& packed, Word* out) const {
        if (lanes.lane_bits == 1) return pack_bits(entries, columns, out);
        const int entry_bits = degree * lanes.digit_bits, used_bits = lanes.per_word * lanes.lane_bits;
        for (int j = 0; j < columns; ++out)
            for (int shift = 0; shift < used_bits && j < columns; shift += entry_bits)
                *out |= packed[entries[j++]] << shift;
    }
};

}  // namespace eii
