// Searches for a cyclic order of the cells in which every `length` consecutive ones can be erased together.
#pragma once

#include <cmath>
#include <random>

#include "erasure_rules.hpp"

namespace erasures {

enum Outcome { FOUND, IMPOSSIBLE, UNDECIDED };

// Counts the patterns tested, against an allowance and a flag that another thread may raise.
struct Budget {
    std::int64_t tests;
    const volatile unsigned char* stop;
    bool is_spent() const { return tests < 0 || *stop; }
};

// Simulated annealing on the number of bursts that fail, from the given order. It proves nothing if it finds nothing.
inline Outcome anneal(Rule& rule, Cell* order, int size, int length, std::uint64_t seed, Budget budget) {
    std::mt19937_64 random(seed);
    std::vector<Cell> twice(order, order + size);  // written out twice, so that no burst wraps around
    twice.insert(twice.end(), order, order + size);
    const auto fails = [&](int start) {
        --budget.tests;
        return int(!rule.corrects(&twice[start], length));
    };
    const auto exchange = [&](int a, int b) {
        std::swap(twice[a], twice[b]);
        std::swap(twice[a + size], twice[b + size]);
    };
    std::vector<int> costs(size), changed(size);
    int total = 0;
    for (int start = 0; start < size; ++start) {
        if (*budget.stop) return UNDECIDED;
        total += costs[start] = fails(start);
    }
    const double allowance = double(budget.tests) + 1;
    while (total > 0 && !budget.is_spent()) {
        // Near times share most of their bursts, so exchanging them is cheap and gentle.
        const int a = int(random() % size), reach = random() % 2 ? std::min(size - 1, 4) : size - 1;
        const int b = (a + 1 + int(random() % reach)) % size;
        exchange(a, b);
        int change = 0;
        for (int start = 0; start < size && !*budget.stop; ++start) {
            const auto covers = [&](int time) { return (time - start + size) % size < length; };
            changed[start] = covers(a) == covers(b) ? costs[start] : fails(start);
            change += changed[start] - costs[start];
        }
        if (*budget.stop) return UNDECIDED;
        const double temperature = 0.1 + 0.5 * double(budget.tests) / allowance;
        if (change <= 0 || double(random() >> 11) * 0x1p-53 < std::exp(-change / temperature)) {
            costs.swap(changed);
            total += change;
        } else {
            exchange(a, b);
        }
    }
    if (total > 0) return UNDECIDED;
    std::copy(twice.begin(), twice.begin() + size, order);
    return FOUND;
}

// Complete search, for at most 64 cells and 0 < length < size. It picks the first burst as a set, and then slides it:
// the cell that leaves and the cell that enters are fixed in turn. After each choice, whatever is known of every
// burst must be correctable.
class ExhaustiveSearch {
public:
    // With `is_symmetric`, the rule must not change when rows or columns are permuted.
    ExhaustiveSearch(Rule& rule, int m, int n, int length, bool is_symmetric, Budget budget)
        : rule_(rule), n_(n), size_(m * n), length_(length), is_symmetric_(is_symmetric), budget_(budget),
          verdicts_(size_ <= TABULATED_CELLS ? std::size_t(1) << size_ : 0), cell_at_(size_) {
        for (int step = 0; step < size_; ++step) {
            if (step < length) times_.push_back(step);
            if (step + length < size_) times_.push_back(step + length);
        }
    }

    Outcome run(Cell* order) {
        if (!choose_first_burst(0, 0, 0)) return budget_.is_spent() ? UNDECIDED : IMPOSSIBLE;
        std::copy(cell_at_.begin(), cell_at_.end(), order);
        return FOUND;
    }

private:
    using Set = std::uint64_t;
    static constexpr int TABULATED_CELLS = 25;

    static Set bit(int index) { return Set(1) << index; }
    static Set below(int count) { return count == 64 ? ~Set(0) : bit(count) - 1; }

    bool corrects(Set cells) {
        --budget_.tests;
        if (!verdicts_.empty() && verdicts_[cells]) return verdicts_[cells] > 0;
        Cell listed[64];
        int count = 0;
        for (Set rest = cells; rest; rest &= rest - 1) listed[count++] = __builtin_ctzll(rest);
        const bool verdict = rule_.corrects(listed, count);
        if (!verdicts_.empty()) verdicts_[cells] = verdict ? 1 : -1;
        return verdict;
    }

    // Any 0/1 array can be permuted so that both its rows and its columns decrease lexicographically.
    bool keeps_lines_sorted(Set chosen, int cell) const {
        const auto exceeds_previous = [&](int first, int step, int back) {
            for (int at = first; at < cell; at += step) {
                if ((chosen >> at & 1) != (chosen >> (at - back) & 1)) return false;
            }
            return !(chosen >> (cell - back) & 1);
        };
        const int column = cell % n_;
        return !(cell >= n_ && exceeds_previous(cell - column, 1, n_)) &&
               !(column > 0 && exceeds_previous(column, n_, 1));
    }

    bool choose_first_burst(int cell, Set chosen, int count) {
        if (count == length_) {
            pools_[0] = chosen;
            pools_[1] = below(size_) & ~chosen;
            return place(0, below(length_), below(size_) & ~below(length_));
        }
        if (size_ - cell < length_ - count || budget_.is_spent()) return false;
        if ((!is_symmetric_ || keeps_lines_sorted(chosen, cell)) && corrects(chosen | bit(cell)) &&
            choose_first_burst(cell + 1, chosen | bit(cell), count + 1)) {
            return true;
        }
        // Without that symmetry, the order can still be rotated so that it starts with cell 0.
        return (is_symmetric_ || cell > 0) && choose_first_burst(cell + 1, chosen, count);
    }

    // `inside` and `outside` are the open times of the first burst and of the rest; pools_ holds their cells.
    bool place(int depth, Set inside, Set outside) {
        if (depth == size_) return true;
        if (budget_.is_spent()) return false;
        const int time = times_[depth];
        Set& pool = pools_[time >= length_];
        inside &= ~bit(time);
        outside &= ~bit(time);
        for (Set options = depth == 0 && !is_symmetric_ ? 1 : pool; options; options &= options - 1) {
            const Cell cell = cell_at_[time] = __builtin_ctzll(options);
            pool ^= bit(cell);
            if (known_parts_hold(inside, outside) && place(depth + 1, inside, outside)) return true;
            pool ^= bit(cell);
        }
        return false;
    }

    bool known_parts_hold(Set inside, Set outside) {
        const auto placed = [&](int time) { return (inside | outside) >> time & 1 ? 0 : bit(cell_at_[time]); };
        Set times = below(length_), cells = 0;
        for (int time = 0; time < length_; ++time) cells |= placed(time);
        for (int leaving = 0; leaving + 1 < size_; ++leaving) {
            const int entering = leaving + length_ - (leaving + length_ < size_ ? 0 : size_);
            times ^= bit(leaving) | bit(entering);
            cells ^= placed(leaving) | placed(entering);
            if (!corrects(cells | (inside & ~times ? 0 : pools_[0]) | (outside & ~times ? 0 : pools_[1]))) return false;
        }
        return true;
    }

    Rule& rule_;
    int n_, size_, length_;
    bool is_symmetric_;
    Budget budget_;
    std::vector<signed char> verdicts_;
    std::vector<Cell> cell_at_;
    std::vector<int> times_;
    Set pools_[2] = {0, 0};
};

inline Outcome exhaust(Rule& rule, Cell* order, int m, int n, int length, bool is_symmetric, Budget budget) {
    return ExhaustiveSearch(rule, m, n, length, is_symmetric, budget).run(order);
}

}  // namespace erasures
