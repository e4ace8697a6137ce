// Grow a code that a monomial map T leaves invariant, one irreducible submodule at a time.
//
// If f is irreducible and f(T)v lies in the code, then v, Tv, ... add deg f dimensions and keep it invariant. Every
// invariant code is reached so, repeated roots or not. A step is kept if random information sets show no light word.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>

#include "words.hpp"

#if defined(__x86_64__) && defined(__GLIBC__)
#define EII_COUNTS_BITS __attribute__((target_clones("popcnt", "default")))
#else
#define EII_COUNTS_BITS
#endif

namespace construction {

using Rows = std::vector<std::vector<Byte>>;

struct Request {
    Rows ambient, start, factors;  // the factors are monic, with the constant term first
    std::vector<int> images;       // T sends position i to images[i], and multiplies its entry by scalars[i]
    std::vector<Byte> scalars;
    int order, distance, least, most, attempts;
    bool is_divisible;
};

template <class Words>
class Grower {
    using Word = typename Words::Word;
    static constexpr int tries_in_a_step = 48, attempts_with_a_plan = 6;

    // Each row is 1 at its own pivot, and 0 at the others.
    struct Basis {
        std::vector<Word> rows;
        std::vector<int> pivots;
        int size() const { return int(rows.size()); }
    };

public:
    Grower(Words words, const Tables& field, const Request& request, Random& random, Budget& budget)
        : w_(words), field_(field), request_(request), n_(int(request.images.size())), random_(random), budget_(budget) {
        for (const auto& row : request.start) insert(start_, pack(row));
        Basis whole = start_;
        for (const auto& row : request.ambient)
            if (insert(whole, pack(row))) outside_.push_back(pack(row));
        for (const auto& factor : request.factors) {
            values_.emplace_back();
            for (const Word& word : outside_) values_.back().push_back(evaluate(factor, word));
        }
        for (int factor = 0; factor < int(values_.size()); ++factor) {
            Basis part = start_;
            for (std::vector<Word> more; !(more = candidates(part, factor, false)).empty();)
                for (const Word& word : more) insert(part, word);
            slots_.insert(slots_.end(), (part.size() - start_.size()) / degree(factor), factor);
        }
    }

    // Return the largest code found with a dimension from `least` to `most`, or no rows.
    Rows run() {
        Basis best;
        int least = std::max(request_.least, start_.size() + 1);
        for (int attempt = 0; attempt < request_.attempts && least <= request_.most && budget_.has_more();) {
            const std::vector<int> plan = draw_plan(least);
            std::vector<Basis> path{start_};
            ++attempt;
            for (int again = 0; again < attempts_with_a_plan && !plan.empty(); ++again, ++attempt) {
                while (path.size() <= plan.size() && step(path, plan[path.size() - 1], path.size() == plan.size())) {}
                if (path.size() > plan.size()) {
                    best = path.back(), least = best.size() + 1, attempt = 0;
                    break;
                }
                // Only a plan that nearly worked deserves another attempt.
                if (path.size() + 2 < plan.size() || path.size() == 1) break;
                do path.pop_back();
                while (path.size() > 1 && random_.below(2));
            }
        }
        Rows rows;
        for (const Word& word : best.rows) {
            rows.emplace_back(n_);
            for (int i = 0; i < n_; ++i) rows.back()[i] = Byte(w_.get(word, i));
        }
        return rows;
    }

private:
    const Words w_;
    const Tables& field_;
    const Request& request_;
    const int n_;
    Random& random_;
    Budget& budget_;
    Basis start_, trial_, scratch_;
    std::vector<Word> outside_;              // completes the start to a basis of the ambient code
    std::vector<std::vector<Word>> values_;  // f(T) of those words, for each factor f
    std::vector<int> slots_;                 // the composition factors of the ambient code over the start

    int degree(int factor) const { return int(request_.factors[factor].size()) - 1; }

    Word pack(const std::vector<Byte>& row) const {
        Word word{};
        for (int i = 0; i < n_; ++i) w_.put(word, i, row[i]);
        return word;
    }

    Word moved(const Word& word) const {
        Word image{};
        for (int i = 0; i < n_; ++i)
            w_.put(image, request_.images[i], field_.product(request_.scalars[i], w_.get(word, i)));
        return image;
    }

    Word evaluate(const std::vector<Byte>& polynomial, const Word& word) const {
        Word value = word;
        for (int i = int(polynomial.size()) - 2; i >= 0; --i) value = w_.add(moved(value), w_.times(word, polynomial[i]));
        return value;
    }

    EII_INLINE Word minus(const Word& x, int c, const Word& y) const {
        return w_.add(x, w_.times(y, field_.negatives[c]));
    }

    Word reduced(const Basis& basis, const Word& word) const {
        Word rest = word;
        for (int i = 0; i < basis.size(); ++i) rest = minus(rest, w_.get(word, basis.pivots[i]), basis.rows[i]);
        return rest;
    }

    // Return a position at which a non-zero word is not zero.
    int some_position(const Word& word) {
        int position = random_.below(n_);
        while (!w_.get(word, position)) position = position + 1 == n_ ? 0 : position + 1;
        return position;
    }

    EII_INLINE void pivot(Basis& basis, int row, int position) const {
        const Word unit = w_.times(basis.rows[row], field_.inverses[w_.get(basis.rows[row], position)]);
        const Word negated = w_.times(unit, field_.negatives[1]);
        for (Word& other : basis.rows) other = w_.add(other, w_.times(negated, w_.get(other, position)));
        basis.rows[row] = unit, basis.pivots[row] = position;
    }

    bool insert(Basis& basis, const Word& word) {
        const Word rest = reduced(basis, word);
        if (!w_.weight(rest)) return false;
        basis.rows.push_back(rest), basis.pivots.push_back(0);
        pivot(basis, basis.size() - 1, some_position(rest));
        return true;
    }

    // Return a basis, modulo the code, of the ambient words v for which f(T)v is in the code.
    std::vector<Word> candidates(const Basis& code, int factor, bool orthogonal) {
        std::vector<Word> values, sources;
        std::vector<int> pivots;
        Basis found;
        for (std::size_t j = 0; j < outside_.size(); ++j) {
            Word value = reduced(code, values_[factor][j]), source = outside_[j];
            for (std::size_t i = 0; i < values.size(); ++i) {
                const int c = w_.get(value, pivots[i]);
                value = minus(value, c, values[i]), source = minus(source, c, sources[i]);
            }
            if (!w_.weight(value)) {
                insert(found, reduced(code, source));
                continue;
            }
            pivots.push_back(some_position(value));
            const int inverse = field_.inverses[w_.get(value, pivots.back())];
            values.push_back(w_.times(value, inverse)), sources.push_back(w_.times(source, inverse));
        }
        budget_.spend(4.0 * Words::cost * outside_.size() * (outside_.size() + code.size()));
        if (orthogonal)
            for (const Word& row : code.rows) keep_orthogonal(found.rows, row);
        return found.rows;
    }

    void keep_orthogonal(std::vector<Word>& words, const Word& row) const {
        const auto first = std::find_if(words.begin(), words.end(), [&](const Word& x) { return w_.inner(x, row); });
        if (first == words.end()) return;
        const Word unit = w_.times(*first, field_.inverses[w_.inner(*first, row)]);
        words.erase(first);
        for (Word& word : words) word = minus(word, w_.inner(word, row), unit);
    }

    // Choose factors whose degrees just reach the dimension. Those of low degree fail most often, so they come first.
    std::vector<int> draw_plan(int least) {
        for (std::size_t i = slots_.size(); i > 1; --i) std::swap(slots_[i - 1], slots_[random_.below(i)]);
        std::vector<int> plan;
        int dimension = start_.size(), smallest_left = -1;
        for (int factor : slots_) {
            if (dimension + degree(factor) <= least)
                plan.push_back(factor), dimension += degree(factor);
            else if (smallest_left < 0 || degree(factor) < degree(smallest_left))
                smallest_left = factor;
        }
        if (dimension < least && smallest_left >= 0) plan.push_back(smallest_left), dimension += degree(smallest_left);
        std::stable_sort(plan.begin(), plan.end(), [&](int a, int b) { return degree(a) < degree(b); });
        for (std::size_t i = plan.size(); i-- > 0;)
            if (dimension - degree(plan[i]) >= least) dimension -= degree(plan[i]), plan.erase(plan.begin() + i);
        budget_.spend(20.0 * slots_.size());
        return dimension >= least && dimension <= request_.most ? plan : std::vector<int>{};
    }

    bool step(std::vector<Basis>& path, int factor, bool is_last) {
        const Basis& code = path.back();
        const std::vector<Word> choices = candidates(code, factor, request_.is_divisible);
        const int added = degree(factor), k = code.size() + added;
        int tries = int(choices.size()) >= added;
        for (int i = added; i < int(choices.size()) && tries < tries_in_a_step; ++i) tries *= field_.q;
        tries = tries > 1 ? std::min(2 * tries, tries_in_a_step) : tries;
        // A light word comes with its orbit, so few sets find it. The last step must find the short orbits too.
        const double sets = (is_last ? 16.0 : 3.0 / request_.order) / chance(k);
        for (int draws = 0; tries > 0 && draws < 8 * tries_in_a_step; ++draws) {
            if (!budget_.spend(Words::cost * (2.0 * choices.size() + 3.0 * added * (n_ + k)))) return false;
            Word first{};
            for (const Word& choice : choices) first = w_.add(first, w_.times(choice, random_.below(field_.q)));
            if (!w_.weight(first) || (request_.is_divisible && !spans_divisible(first, added))) continue;
            --tries;
            trial_ = code;
            Word word = first;
            for (int i = 0; i < added; ++i) insert(trial_, word), word = i + 1 < added ? moved(word) : word;
            if (!shows_light_word(int(std::min(sets, 1e5)) + 1)) {
                path.push_back(trial_);
                return true;
            }
        }
        return false;
    }

    bool spans_divisible(const Word& first, int count) const {
        if (w_.weight(first) % Words::divisor) return false;
        Word word = first;
        for (int i = 1; i < count; ++i)
            if (w_.inner(word = moved(word), first)) return false;
        return true;
    }

    // The chance that a word just too light has at most two entries in a random information set.
    double chance(int k) const {
        const int weight = std::min(request_.distance - 1, n_);
        double total = 0;
        for (int inside = 0; inside <= std::min({2, weight, k}); ++inside) {
            double term = inside == 0 ? 1 : inside == 1 ? weight : weight * (weight - 1) / 2.0;
            for (int i = 0; i < weight; ++i) term *= std::max(0, i < inside ? k - i : n_ - k - i + inside) / double(n_ - i);
            total += term;
        }
        return std::max(total, 1e-9);
    }

    // Lee and Brickell's search. A code whose test is cut short counts as having a light word.
    bool shows_light_word(int sets) {
        scratch_ = trial_;
        const int k = scratch_.size(), swaps = std::min(k, n_ - k) / 3 + 1;
        for (int set = 0; set < sets; ++set) {
            int rows_done = 0;
            const bool is_light = has_light_pair(rows_done);
            budget_.spend(Words::cost * (0.5 * (field_.q - 1) * rows_done * rows_done + 3.0 * swaps * k * !is_light));
            if (is_light || budget_.is_stopped()) return true;
            for (int swap = 0; swap < swaps; ++swap) {
                const int row = random_.below(k);
                pivot(scratch_, row, some_position(scratch_.rows[row]));
            }
        }
        return false;
    }

    EII_COUNTS_BITS bool has_light_pair(int& row) const noexcept {
        const Word* rows = scratch_.rows.data();
        const int k = scratch_.size(), q = field_.q, distance = request_.distance;
        for (row = 0; row < k; ++row) {
            int lightest = w_.weight(rows[row]);
            for (int c = 1; c < q; ++c) {
                const Word multiple = w_.times(rows[row], c);
                for (int other = 0; other < row; ++other)
                    lightest = std::min(lightest, w_.weight(w_.add(multiple, rows[other])));
            }
            if (lightest < distance) return true;
        }
        return false;
    }
};

inline int longest_word(int q) { return q <= 4 ? 128 : Bytes::longest; }

inline Rows grow(const Tables& field, const Request& request, Random random, Budget& budget) {
    const int n = int(request.images.size());
    const auto run = [&](auto words) { return Grower<decltype(words)>(words, field, request, random, budget).run(); };
    if (field.q == 2) return n <= 64 ? run(Binary<std::uint64_t>{}) : run(Binary<Long>{});
    if (field.q == 3) return n <= 64 ? run(Ternary<std::uint64_t>{}) : run(Ternary<Long>{});
    if (field.q == 4) return n <= 64 ? run(Quaternary<std::uint64_t>{}) : run(Quaternary<Long>{});
    return run(Bytes{&field, n});
}

}  // namespace construction
