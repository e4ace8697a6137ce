// Words as signatures: single machine words, linear in the word, and the lists of them that a pass matches.
#pragma once

#include "factors.hpp"

namespace eii {

// A generator matrix that is systematic on the first symbols it can be, of a given order.
class InformationSet {
public:
    // A position is a symbol that holds pivots. Position i stands for the rows from first_rows[i] to first_rows[i + 1].
    std::vector<int> symbols, first_rows;
    const PackedRows rows;

    InformationSet(Matrix matrix, const std::vector<int>& order, Stop& stop) : rows(reduce(matrix, order, stop), stop) {}

private:
    const Matrix& reduce(Matrix& matrix, const std::vector<int>& order, Stop& stop) {
        const std::vector<int> pivots = eliminate(matrix, order, stop);
        if (int(pivots.size()) < matrix.rows) throw std::invalid_argument("the symbols hold no information set");
        for (int i = 0; i < matrix.rows; ++i) {
            if (i > 0 && symbols.back() == pivots[i] / matrix.symbol_size) continue;
            symbols.push_back(pivots[i] / matrix.symbol_size);
            first_rows.push_back(i);
        }
        first_rows.push_back(matrix.rows);
        return matrix;
    }
};

// A pass covers every word that is non-zero in exactly `weight` of the first `counted` positions, in at most
// `key_errors` of `key_symbols`, and in at most `filter_limit` of `filter_symbols`. Where there are more symbols than
// lanes, several are added into one lane, which can only lower the count.
struct Pass {
    int counted = 0, weight = 0;
    std::vector<int> key_symbols;
    int key_lanes = 0, key_errors = 0;
    std::vector<int> filter_symbols;
    int filter_limit = 0;
    // Optional, for filters that let much through: at most `joint_limit` of `filter_symbols` and these together.
    std::vector<int> second_symbols;
    int joint_limit = 0;
    bool or_fewer = false;  // the lower weights on the positions are covered too
};

// The values that each position can take, with their signatures. The key's lanes follow as further positions.
class Items {
public:
    std::vector<int> counts, normalised_counts, firsts;  // by position; normalised values come first
    std::vector<Word> signatures, second_signatures;

    Items(const InformationSet& set, const Pass& pass) : rows_(set.rows) {
        const Lanes& lanes = rows_.lanes;
        std::vector<Word> generators(set.first_rows.back() * rows_.degree), seconds = generators;
        fold(pass.key_symbols, 0, pass.key_lanes, generators);
        fold(pass.filter_symbols, pass.key_lanes, lanes.per_word - pass.key_lanes, generators);
        fold(pass.second_symbols, 0, lanes.per_word, seconds);
        for (std::size_t i = 0; i < set.symbols.size(); ++i) {
            const int first = set.first_rows[i] * rows_.degree;
            add_position(&generators[first], set.first_rows[i + 1] * rows_.degree - first, first);
            if (!pass.second_symbols.empty()) append_values(&seconds[first], i, second_signatures);
        }
        std::vector<Word> errors(lanes.digits);
        for (int lane = 0; lane < (pass.key_errors ? pass.key_lanes : 0); ++lane) {
            for (int digit = 0; digit < lanes.digits; ++digit)
                errors[digit] = Word(1) << (lane * lanes.lane_bits + digit * lanes.digit_bits);
            add_position(errors.data(), lanes.digits, NO_GENERATOR);
        }
        if (!pass.second_symbols.empty()) second_signatures.resize(signatures.size());
    }

    // Writes the whole word that these items add up to. `vector` has room for three more words.
    void sum(const std::vector<int>& items, Word* vector) const {
        const Lanes& lanes = rows_.lanes;
        if (lanes.lane_bits == 1) return sum_of_rows(items, vector);
        std::fill(vector, vector + rows_.width, 0);
        for (int item : items)
            for (auto [generator, number] = origins_[item]; number && generator != NO_GENERATOR;
                 number /= lanes.p, ++generator)
                if (number % lanes.p)
                    lanes.add_multiple(vector, rows_.generator(generator), rows_.width, number % lanes.p);
    }

private:
    const PackedRows& rows_;
    static constexpr int NO_GENERATOR = -1;  // an error in the key is no part of the word
    // An item's first generator, and the number whose digits are its coefficients.
    std::vector<std::pair<int, int>> origins_;
    std::vector<Word> by_number_;

    // Over GF(2), item i is row i. Low-rate searches spend much of their time here.
    void sum_of_rows(const std::vector<int>& items, Word* vector) const {
        const std::size_t width = rows_.width;
        for (std::size_t w = 0; w < width; w += 4) {
            Word sums[4] = {};
            for (int item : items) {
                if (origins_[item].first == NO_GENERATOR) continue;
                const Word* words = rows_.generator(item) + w;
                for (int i = 0; i < 4; ++i) sums[i] ^= words[i];
            }
            std::copy_n(sums, 4, vector + w);
        }
    }

    // Adds these symbols of each generator into its signature, dealt out over the given lanes.
    void fold(const std::vector<int>& symbols, int first_lane, int lane_count, std::vector<Word>& out) const {
        const Lanes& lanes = rows_.lanes;
        const Word lane = low_bits(lanes.lane_bits);
        const std::size_t width = rows_.width;
        for (std::size_t i = 0; i < symbols.size() && lane_count > 0; ++i) {
            if (symbols[i] < 0 || symbols[i] >= rows_.symbols) throw std::invalid_argument("no such symbol");
            const Word* words = rows_.generator(0) + symbols[i] / lanes.per_word;
            const int from = symbols[i] % lanes.per_word * lanes.lane_bits;
            const int to = (first_lane + int(i) % lane_count) * lanes.lane_bits;
            lanes.with_addition([&](auto add) {
                for (std::size_t g = 0; g < out.size(); ++g) out[g] = add(out[g], (words[g * width] >> from & lane) << to);
            });
        }
    }

    void add_position(const Word* generators, int digits, int first_generator) {
        const int q = rows_.order;
        int size = 1;
        for (int digit = 0; digit < digits; ++digit)
            if ((size *= rows_.lanes.p) > 1 << 16) throw std::invalid_argument("a symbol has too many values");
        firsts.push_back(int(origins_.size()));
        counts.push_back(size - 1);
        normalised_counts.push_back((size - 1) / (q - 1));
        // In base q, the normalised numbers are those whose leading digit is 1.
        for (bool normalised : {true, false})
            for (int power = 1; power < size; power *= q)
                for (int number = normalised ? power : 2 * power; number < (normalised ? 2 : q) * power; ++number)
                    origins_.push_back({first_generator, number});
        append_values(generators, counts.size() - 1, signatures);
    }

    void append_values(const Word* generators, std::size_t position, std::vector<Word>& out) {
        const Lanes& lanes = rows_.lanes;
        by_number_.assign(1, 0);
        for (std::size_t block = 1; int(block) <= counts[position]; block *= lanes.p, ++generators)
            for (std::size_t i = block; i < block * lanes.p; ++i)
                by_number_.push_back(lanes.add(by_number_[i - block], *generators));
        for (int i = 0; i < counts[position]; ++i) out.push_back(by_number_[origins_[firsts[position] + i].second]);
    }
};

// The elements of products of factors, written out one product after another. Each element remembers its items as a
// path in a tree.
class SumLists {
public:
    static constexpr std::size_t SPARE = 8;  // words that may be read past the end of the signatures
    std::vector<Word> signatures, second_signatures;

    std::uint32_t size() const { return size_; }

    void clear() {
        size_ = 0;
        branches_.clear();
    }

    void append(const Items& items, const Lanes& lanes, const Factors& factors) {
        Filler{*this, items, lanes, factors}.start(0, 0, {ROOT, ROOT});
    }

    void negate(const Lanes& lanes, std::uint32_t begin) {
        for (std::size_t i = begin; i < size() && lanes.p > 2; ++i) signatures[i] = lanes.negative(signatures[i]);
    }

    // Sorts the elements from `begin` on by their low bits, and appends where each value of those starts and ends.
    void sort_by_slice(std::uint32_t begin, int slice_bits, std::vector<std::uint32_t>& all_starts) {
        if (slice_bits == 0) return void(all_starts.insert(all_starts.end(), {begin, size()}));
        const Word mask = low_bits(slice_bits);
        all_starts.resize(all_starts.size() + mask + 3);
        std::uint32_t* starts = all_starts.data() + all_starts.size() - (mask + 3);
        spare_signatures_.assign(signatures.begin() + begin, signatures.begin() + size_);
        spare_leaves_.assign(leaves_.begin() + begin, leaves_.begin() + size_);
        starts[0] = begin;
        for (Word signature : spare_signatures_) ++starts[(signature & mask) + 2];
        std::partial_sum(starts, starts + mask + 3, starts);
        for (std::size_t i = 0; i < spare_signatures_.size(); ++i) {
            const std::uint32_t place = starts[(spare_signatures_[i] & mask) + 1]++;
            signatures[place] = spare_signatures_[i];
            leaves_[place] = spare_leaves_[i];
        }
    }

    // Call this last, since sorting moves the elements.
    void sum_second_signatures(const Items& items, const Lanes& lanes, bool negated) {
        second_signatures.clear();
        if (items.second_signatures.empty()) return;
        std::vector<Word>& branch_sums = spare_signatures_;
        auto sum_at = [&](Node node) {
            return node.item == ROOT ? 0 : lanes.add(branch_sums[node.parent], items.second_signatures[node.item]);
        };
        branch_sums.clear();
        for (Node node : branches_) branch_sums.push_back(sum_at(node));
        second_signatures.resize(size_ + SPARE);
        for (std::size_t i = 0; i < size_; ++i)
            second_signatures[i] = negated ? lanes.negative(sum_at(leaves_[i])) : sum_at(leaves_[i]);
    }

    void trace(std::size_t element, std::vector<int>& items) const {
        for (Node node = leaves_[element]; node.item != ROOT; node = branches_[node.parent]) items.push_back(node.item);
    }

private:
    static constexpr int ROOT = -1;
    struct Node {
        int parent, item;
    };
    std::vector<Node> leaves_, branches_, spare_leaves_;
    std::vector<Word> spare_signatures_;
    std::uint32_t size_ = 0;

    // Returns the place of the first new element. The vectors keep their size, since resizing them clears memory.
    std::size_t grow(std::size_t count) {
        if (signatures.size() < size_ + count + SPARE) {
            signatures.resize((size_ + count + SPARE) * 3 / 2);
            leaves_.resize(signatures.size());
        }
        return std::exchange(size_, size_ + count);
    }

    struct Filler {
        SumLists& list;
        const Items& items;
        const Lanes& lanes;
        const Factors& factors;

        void start(std::size_t f, Word sum, Node node) {
            if (f < factors.size()) return extend(f, factors[f].begin, factors[f].weight, factors[f].normalised, sum, node);
            const std::size_t place = list.grow(1);
            list.signatures[place] = sum, list.leaves_[place] = node;
        }

        void extend(std::size_t f, int begin, int weight, bool normalised, Word sum, Node node) {
            const Factor& factor = factors[f];
            if (weight == 0 || factor.or_fewer) start(f + 1, sum, node);
            if (weight == 0) return;
            const int parent = int(list.branches_.size());
            list.branches_.push_back(node);
            if (weight == 1 && !normalised && f + 1 == factors.size()) return add_leaves(begin, factor.end, sum, parent);
            for (int i = begin; i < factor.end - (factor.or_fewer ? 0 : weight - 1); ++i) {
                const int first = items.firsts[i], count = (normalised ? items.normalised_counts : items.counts)[i];
                for (int item = first; item < first + count; ++item)
                    extend(f, i + 1, weight - 1, false, lanes.add(sum, items.signatures[item]), {parent, item});
            }
        }

        // The items of consecutive positions are consecutive.
        void add_leaves(int begin, int end, Word sum, int parent) {
            if (begin >= end) return;
            const int first = items.firsts[begin], count = items.firsts[end - 1] + items.counts[end - 1] - first;
            const std::size_t size = list.grow(count);
            lanes.add_to_each(&list.signatures[size], &items.signatures[first], count, sum);
            for (int i = 0; i < count; ++i) list.leaves_[size + i] = {parent, first + i};
        }
    };
};

}  // namespace eii
