// Recovers the sparse parity checks of a code from any basis. A check that it misses costs time, never a word.
//
// On a random information set, many systematic checks are sums of a few sparse ones, and peeling off the known ones
// bares the rest.
#pragma once

#include <map>
#include <random>

#include "matrix.hpp"

namespace eii {

class CheckFinder {
public:
    // `code` is reduced, without zero rows. A check is sparse if its weight is at most `heaviest`.
    CheckFinder(const Matrix& code, int heaviest, Stop& stop)
        : code_(code), field_(*code.field), length_(code.columns), heaviest_(heaviest), stop_(stop), word_(length_) {
        if (code.symbol_size != 1) throw std::invalid_argument("symbols must be single columns");
    }

    // Writes checks that span the dual code, and returns how many of them, from the first on, are sparse.
    int find(Matrix& out) {
        std::size_t best_rank = 0, best_weight = 0, most = 0;
        for (int set = 0, idle = 0; set < MOST_SETS && idle < patience(int(best_rank)); ++set) {
            reduce_dual_on(next_order(set));
            add_light_rows();
            if (checks_.empty() || int(checks_[0].size()) > heaviest_) return 0;
            for (int sweep = 0; sweep < 2; ++sweep) peel_all();
            const std::vector<int> basis = keep_useful_weights();
            std::size_t weight = 0;
            for (int index : basis) weight += checks_[index].size();
            const bool is_better =
                basis.size() > best_rank || (!is_crowded() && (weight < best_weight || checks_.size() > most));
            idle = is_better ? 0 : idle + 1;
            best_rank = basis.size(), best_weight = weight, most = checks_.size();
        }
        const int sparse = int(checks_.size());
        if (int(best_rank) < length_ - code_.rows) complete();
        out = {code_.field, int(checks_.size()), length_, 1, std::vector<Byte>(checks_.size() * length_)};
        for (int i = 0; i < out.rows; ++i)
            for (auto [position, value] : checks_[i]) out.row(i)[position] = value;
        return sparse;
    }

private:
    using Check = std::vector<std::pair<int, Byte>>;
    static constexpr int MOST_SETS = 120, MOST_PARTNERS = 4;

    const Matrix& code_;
    const Field& field_;
    int length_, heaviest_;
    Stop& stop_;
    std::mt19937_64 random_{0};
    Matrix dual_;
    std::vector<int> dual_pivots_;
    std::vector<Check> checks_;
    std::vector<std::vector<int>> checks_at_;
    std::vector<Byte> word_;
    std::vector<int> overlaps_;

    // Algebraic codes have more light checks than are of any use.
    bool is_crowded() const { return int(checks_.size()) >= 2 * length_; }

    // How many sets in a row may bring nothing new. The last few checks of a sparse code are worth waiting for.
    int patience(int rank) const {
        if (is_crowded() || rank == dual_.rows || 4 * rank < 3 * dual_.rows) return 2;
        return std::clamp(1000000 / dual_.rows / length_, 8, 30);
    }

    // A check shows if it holds few pivots, so the likely positions of a missing one come last in two orders of three:
    // those that lie in few known checks, or in an unusual number of them.
    std::vector<int> next_order(int set) {
        std::vector<int> order = first_integers(length_), known(length_);
        for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[random_() % i]);
        if (set % 3 == 0) return order;
        for (const Check& check : checks_)
            if (2 * check.size() <= 3 * checks_[checks_.size() / 4].size())
                for (auto [position, value] : check) ++known[position];
        if (set % 3 == 2) {
            std::vector<int> frequencies(checks_.size() + 1);
            for (int count : known) ++frequencies[count];
            for (int& count : known) count = frequencies[count];
        }
        std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return known[a] > known[b]; });
        return order;
    }

    void reduce_dual_on(std::vector<int> order) {
        if (2 * code_.rows < length_) {
            // The pivots of the dual code are the columns that the code leaves, from the other end.
            std::reverse(order.begin(), order.end());
            return make_dual(order);
        }
        if (!dual_.rows) make_dual(first_integers(length_));
        dual_pivots_ = eliminate(dual_, order, stop_);
    }

    void make_dual(const std::vector<int>& order) {
        Matrix reduced = code_;
        const std::vector<int> pivots = eliminate(reduced, order, stop_);
        std::vector<bool> is_pivot(length_);
        for (int column : pivots) is_pivot[column] = true;
        dual_pivots_.clear();
        for (int column = 0; column < length_; ++column)
            if (!is_pivot[column]) dual_pivots_.push_back(column);
        dual_ = parity_checks(reduced, pivots);
    }

    Check sparse_form(const Byte* entries) const {
        Check check;
        for (int position = 0; position < length_; ++position)
            if (entries[position]) check.push_back({position, entries[position]});
        return check;
    }

    bool add_if_light(const Byte* entries) {
        const auto weight = length_ - std::count(entries, entries + length_, Byte(0));
        stop_.spend(length_);
        if (weight > std::max(heaviest_, std::min(2 * heaviest_, code_.rows / 4))) return false;
        checks_.push_back(sparse_form(entries));
        return true;
    }

    // Adds the light rows, and the light differences of heavy rows that agree on a few columns (after Stern).
    void add_light_rows() {
        std::vector<int> window;
        for (double values = 1; values < 8.0 * dual_.rows && int(window.size()) < code_.rows / 2;) {
            const int column = int(random_() % length_);
            if (std::count(dual_pivots_.begin(), dual_pivots_.end(), column)) continue;
            if (!window.empty()) values *= field_.order;
            window.push_back(column);
        }
        std::map<std::vector<Byte>, std::vector<std::pair<int, Byte>>> rows_by_key;
        std::vector<Byte> key(window.size()), difference(length_);
        for (int i = 0; i < dual_.rows; ++i) {
            if (add_if_light(dual_.row(i))) continue;
            Byte leading = 0;
            for (std::size_t j = 0; j < window.size(); ++j) {
                if (!leading) leading = dual_.row(i)[window[j]];
                key[j] = field_.multiply(dual_.row(i)[window[j]], field_.inverse(leading));
            }
            auto& partners = rows_by_key[key];
            for (auto [partner, its_leading] : partners) {
                const Byte factor = field_.negative(field_.multiply(leading, field_.inverse(its_leading)));
                field_.scale(difference.data(), dual_.row(partner), factor, length_);
                field_.add_row(difference.data(), dual_.row(i), length_);
                add_if_light(difference.data());
            }
            if (leading && int(partners.size()) < MOST_PARTNERS) partners.push_back({i, leading});
        }
        sort_by_weight();
    }

    void sort_by_weight() {
        std::stable_sort(checks_.begin(), checks_.end(), [](auto& a, auto& b) { return a.size() < b.size(); });
    }

    // Lightens each check by those before it, and drops it if nothing is left, or too much.
    void peel_all() {
        const std::vector<Check> before = std::exchange(checks_, {});
        checks_at_.assign(length_, {});
        overlaps_.assign(before.size(), 0);
        for (const Check& check : before) {
            Check peeled = peel(check);
            if (peeled.empty() || int(peeled.size()) > heaviest_) continue;
            for (auto [position, value] : peeled) checks_at_[position].push_back(int(checks_.size()));
            checks_.push_back(std::move(peeled));
            if (is_crowded()) break;
        }
        sort_by_weight();
    }

    Check peel(const Check& check) {
        std::vector<int> touched, promising;
        auto set = [&](int position, Byte value) {
            const int change = (value != 0) - (word_[position] != 0);
            word_[position] = value;
            if (change > 0) touched.push_back(position);
            for (int other : checks_at_[position])
                if (overlaps_[other] += change; change >= 0 && 2 * overlaps_[other] > int(checks_[other].size()))
                    promising.push_back(other);
            stop_.spend(5 + 3 * checks_at_[position].size());
        };
        for (auto [position, value] : check) set(position, value);
        // The lightest checks go first: they are the likeliest to be true ones.
        while (!promising.empty()) {
            std::vector<int> turn = std::exchange(promising, {});
            std::sort(turn.begin(), turn.end());
            turn.erase(std::unique(turn.begin(), turn.end()), turn.end());
            for (int other : turn)
                if (const Byte factor = lightening_factor(other))
                    for (auto [position, value] : checks_[other])
                        set(position, field_.add(word_[position], field_.multiply(factor, value)));
        }
        Check peeled;
        std::sort(touched.begin(), touched.end());
        for (int position : touched)
            if (word_[position]) peeled.push_back({position, word_[position]}), set(position, 0);
        return peeled;
    }

    // Returns a multiple of a check that makes the word lighter when it is added, or 0.
    Byte lightening_factor(int index) const {
        const int added = int(checks_[index].size()) - overlaps_[index];
        if (overlaps_[index] <= added) return 0;
        int cancelled[256], most = added;
        std::fill_n(cancelled, field_.order, 0);
        Byte best = 0;
        for (auto [position, value] : checks_[index]) {
            const Byte factor = field_.negative(field_.multiply(word_[position], field_.inverse(value)));
            if (factor && ++cancelled[factor] > most) most = cancelled[factor], best = factor;
        }
        return best;
    }

    // Returns the checks that are independent of all before them.
    std::vector<int> greedy_basis() const {
        std::vector<int> row_of(length_, -1);
        for (std::size_t i = 0; i < dual_pivots_.size(); ++i) row_of[dual_pivots_[i]] = int(i);
        Matrix columns{code_.field, dual_.rows, int(checks_.size()), 1, std::vector<Byte>(dual_.rows * checks_.size())};
        for (int i = 0; i < columns.columns; ++i)
            for (auto [position, value] : checks_[i])
                if (row_of[position] >= 0) columns.row(row_of[position])[i] = value;
        return eliminate(columns, first_integers(columns.columns), stop_);
    }

    // Keeps all checks of each weight that adds to the rank. Redundant ones prune well, and complete the symmetry.
    std::vector<int> keep_useful_weights() {
        std::vector<bool> is_useful(length_ + 1), is_in_basis(checks_.size());
        for (int index : greedy_basis()) is_useful[checks_[index].size()] = is_in_basis[index] = true;
        std::vector<Check> before = std::exchange(checks_, {});
        std::vector<int> basis;
        for (std::size_t i = 0; i < before.size(); ++i) {
            if (is_in_basis[i]) basis.push_back(int(checks_.size()));
            if (is_useful[before[i].size()]) checks_.push_back(std::move(before[i]));
        }
        return basis;
    }

    void complete() {
        const std::size_t sparse = checks_.size();
        for (int i = 0; i < dual_.rows; ++i) checks_.push_back(sparse_form(dual_.row(i)));
        std::vector<Check> kept(checks_.begin(), checks_.begin() + sparse);
        for (int index : greedy_basis())
            if (std::size_t(index) >= sparse) kept.push_back(checks_[index]);
        checks_ = std::move(kept);
    }
};

// Returns -1 if it was stopped.
inline int find_sparse_checks(const Matrix& code, int heaviest, Stop stop, Matrix& out) {
    try {
        return CheckFinder(code, heaviest, stop).find(out);
    } catch (const Stopped&) {
        return -1;
    }
}

}  // namespace eii
