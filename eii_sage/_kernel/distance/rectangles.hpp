// Cuts "all choices of w positions" into rectangles: products of two sides, where any pair is a valid choice.
//
// A side is a union of products of two short lists. Its elements with given low key digits, a slice, can then be made
// directly, so a side of any size is matched in pieces that fit the cache (after Schroeppel and Shamir).
// The choices here use only +, *, / and sqrt, which IEEE 754 fixes, so that every machine cuts a search alike.
#pragma once

#include <cmath>
#include <deque>

#include "lanes.hpp"

namespace eii {

// All ways to give non-zero values to `weight` of the positions in [begin, end).
struct Factor {
    int begin, end, weight;
    bool or_fewer;
    bool normalised;  // one choice from each set of scalar multiples
    double size = 0;
};

using Factors = std::vector<Factor>;  // largest first

inline double product_size(const Factors& factors) {
    double size = 1;
    for (const Factor& factor : factors) size *= factor.size;
    return size;
}

struct Term {
    Factors outer, inner;
};

struct Side {
    std::vector<Term> terms;
    double size = 0, outer_size = 0, listed = 0;  // summed over the terms
    Word chunks = 1;
};

// A tile is one slice of one chunk of each side.
struct Rectangle {
    Side table, probes;
    int slice_digits = 0;
    Word slices = 1;
    double cost = 0;
};

// Tests shrink these, so that small codes reach every branch.
struct TileSizes {
    double list = 1 << 18;  // all lists of one side together
    double table = 14000;
    double nanoseconds = 4e6;
};

// With at most this many entries for each key, most probes are turned away before they reach the table.
constexpr double SPARSE_LOAD = 0.25;

class RectanglePlanner {
public:
    // `values[i]` is the number of non-zero values of position i.
    RectanglePlanner(const std::vector<int>& values, int field_order, const Lanes& lanes, int key_digits,
                     TileSizes sizes, Stop& stop)
        : values_(values), field_order_(field_order), lanes_(lanes), key_digits_(key_digits), sizes_(sizes),
          stop_(stop) {
        for (int digit = 0; digit < key_digits; ++digit) keys_ *= lanes.p;
        while (alike_ < int(values.size()) && values[alike_] == values[0]) ++alike_;
    }

    std::vector<Rectangle> plan(const Factors& factors) const {
        Factors sized;
        std::vector<Rectangle> rectangles;
        for (const Factor& factor : factors)
            if (!append(sized, factor)) return rectangles;
        cut(sized, rectangles);
        return rectangles;
    }

private:
    // Nanoseconds. Only their ratios shape the cut.
    static constexpr double PER_LISTED = 5, PER_TABLE_ENTRY = 3, PER_PROBE = 4, PER_SPARSE_PROBE = 1.5, PER_PAIR = 0.2;
    static constexpr double PER_RUN = 8, PER_TERM = 300, PER_RECTANGLE = 500, NOT_WORTH_CUTTING = 8000;
    static constexpr double PER_PLAIN_PROBE = 16;
    static constexpr int MOST_SLICE_BITS = 14;
    static constexpr std::size_t MOST_TERMS = 48;

    const std::vector<int>& values_;
    int field_order_;
    const Lanes& lanes_;
    int key_digits_;
    TileSizes sizes_;
    Stop& stop_;
    double keys_ = 1;
    int alike_ = 0;  // so many positions, from the first, have equally many values

    // Returns false if the factor is empty, and with it the whole product.
    bool append(Factors& factors, Factor factor) const {
        const int length = factor.end - factor.begin;
        if (factor.weight > length && !factor.or_fewer) return false;
        factor.weight = std::min(factor.weight, length);
        if (factor.weight == 0) return true;
        std::vector<double> ways(factor.weight + 1);
        ways[0] = 1;
        if (factor.end <= alike_) {
            for (int w = 1; w <= factor.weight; ++w) ways[w] = ways[w - 1] * (length - w + 1) / w * values_[0];
        } else {
            for (int i = factor.begin; i < factor.end; ++i)
                for (int w = factor.weight; w > 0; --w) ways[w] += ways[w - 1] * values_[i];
        }
        factor.size = factor.or_fewer ? std::accumulate(ways.begin(), ways.end(), 0.0) : ways.back();
        if (factor.normalised) factor.size /= field_order_ - 1;
        auto is_larger = [](const Factor& a, const Factor& b) { return a.size > b.size; };
        factors.insert(std::upper_bound(factors.begin(), factors.end(), factor, is_larger), factor);
        return true;
    }

    // Splits the largest factor that has several positions at its middle. The products returned hold each element of
    // the given one exactly once. There are none if no factor can be split.
    std::vector<Factors> halves(Factors factors) const {
        stop_.spend(1000);
        std::vector<Factors> products;
        auto largest = std::find_if(factors.begin(), factors.end(), [](auto& f) { return f.end - f.begin > 1; });
        if (largest == factors.end()) return products;
        const Factor split = *largest;
        factors.erase(largest);
        const int middle = (split.begin + split.end) / 2;
        for (int left = 0; left <= split.weight; ++left) {
            Factors product = factors;
            if (append(product, {split.begin, middle, left, false, split.normalised && left > 0}) &&
                append(product, {middle, split.end, split.weight - left, split.or_fewer, split.normalised && !left}))
                products.push_back(std::move(product));
        }
        return products;
    }

    // Appends rectangles that hold each element of the product once, and returns their cost.
    double cut(const Factors& factors, std::vector<Rectangle>& out) const {
        const Rectangle whole = arrange(factors);
        const double size = product_size(factors);
        const double ideal = size / keys_ * PER_PAIR + 2 * std::sqrt(size * PER_TABLE_ENTRY * PER_PROBE);
        const bool must_split = !fits(whole.table) || !fits(whole.probes);
        if (must_split || whole.cost > 1.25 * ideal + NOT_WORTH_CUTTING) {
            const std::size_t mark = out.size();
            double cost = 0;
            for (const Factors& product : halves(factors)) cost += cut(product, out);
            if (cost > 0 && (must_split || cost < whole.cost)) return cost;
            out.resize(mark);
        }
        if (must_split && size > 1e24) throw std::overflow_error("the search is too large");
        out.push_back(whole);
        return whole.cost;
    }

    bool fits(const Side& side) const { return side.listed <= sizes_.list && side.terms.size() <= MOST_TERMS; }

    Rectangle arrange(const Factors& factors) const {
        Factors smaller, larger;
        for (const Factor& factor : factors)
            (product_size(smaller) < product_size(larger) ? smaller : larger).push_back(factor);
        if (product_size(smaller) > product_size(larger)) std::swap(smaller, larger);
        Rectangle rectangle;
        // Without a key, a probe meets the whole table, and the longer that is the better.
        add_terms(key_digits_ ? smaller : larger, rectangle.table);
        add_terms(key_digits_ ? larger : smaller, rectangle.probes);
        int best_digits = 0;
        for (double best = price(rectangle, 0); rectangle.table.size > sizes_.table * double(rectangle.slices);) {
            const int digits = rectangle.slice_digits + 1;
            if (digits > key_digits_ || digits * lanes_.digit_bits > MOST_SLICE_BITS) break;
            if (const double cost = price(rectangle, digits); cost < best) best = cost, best_digits = digits;
        }
        price(rectangle, best_digits);
        return rectangle;
    }

    // A long inner list makes long runs, but it has to be written out, so it is kept well short of the whole term.
    void add_terms(const Factors& factors, Side& side) const {
        const double size = product_size(factors), longest = std::min(sizes_.list / 8, size / 8);
        Term term;
        for (const Factor& factor : factors)
            (term.inner.empty() || product_size(term.inner) * factor.size <= longest ? term.inner : term.outer)
                .push_back(factor);
        const double listed = product_size(term.outer) + product_size(term.inner);
        if ((listed > sizes_.list / 4 || (listed > size / 4 && listed > sizes_.table / 4)) && fits(side)) {
            const std::vector<Factors> products = halves(factors);
            for (const Factors& product : products) add_terms(product, side);
            if (!products.empty()) return;
        }
        side.size += size;
        side.outer_size += product_size(term.outer);
        side.listed += listed;
        side.terms.push_back(std::move(term));
    }

    // Sets the slices, the chunks that go with them, and the cost.
    double price(Rectangle& rectangle, int slice_digits) const {
        rectangle.slice_digits = slice_digits;
        rectangle.slices = 1;
        for (int digit = 0; digit < slice_digits; ++digit) rectangle.slices *= lanes_.p;
        const double slices = double(rectangle.slices), table = rectangle.table.size, probes = rectangle.probes.size;
        auto pass_over = [&](const Side& side, double per_element) {
            return side.size * per_element + slices * side.outer_size * PER_RUN;
        };
        // With few keys a probe reads much of the table, which should then fit the first-level cache.
        const double table_size = std::min(sizes_.table, sizes_.table / 4 * keys_ / slices);
        const double table_chunks = std::ceil(table / slices / table_size);
        const double keyed_probe = table / table_chunks / keys_ <= SPARSE_LOAD ? PER_SPARSE_PROBE : PER_PROBE;
        const double per_probe = key_digits_ ? keyed_probe : PER_PLAIN_PROBE;
        const double filling = pass_over(rectangle.table, PER_TABLE_ENTRY) + slices * table_chunks * PER_TERM;
        const double probing = table_chunks * pass_over(rectangle.probes, per_probe) + table * probes / keys_ * PER_PAIR;
        const double probe_chunks = std::ceil(probing / slices / table_chunks / sizes_.nanoseconds);
        rectangle.table.chunks = Word(std::min(table_chunks, 4e18));
        rectangle.probes.chunks = Word(std::min(probe_chunks, 4e18));
        rectangle.cost = PER_RECTANGLE + filling * probe_chunks + probing;
        for (const Side* side : {&rectangle.table, &rectangle.probes})
            rectangle.cost += side->listed * PER_LISTED + double(side->terms.size()) * (PER_TERM + slices);
        return rectangle.cost;
    }
};

// The passes of one weight differ only in their signatures, so each thread remembers its last few plans.
inline std::shared_ptr<const std::vector<Rectangle>> cut_into_rectangles(const std::vector<int>& values, int field_order,
                                                                         const Lanes& lanes, int key_digits,
                                                                         const Factors& factors, TileSizes sizes,
                                                                         Stop& stop) {
    using Plan = std::shared_ptr<const std::vector<Rectangle>>;
    static thread_local std::deque<std::pair<std::vector<double>, Plan>> recent;
    std::vector<double> request{double(field_order), double(key_digits), sizes.list, sizes.table, sizes.nanoseconds,
                                double(values.size())};
    request.insert(request.end(), values.begin(), values.end());
    for (const Factor& f : factors)
        for (int number : {f.begin, f.end, f.weight, int(f.or_fewer), int(f.normalised)}) request.push_back(number);
    for (const auto& [earlier, plan] : recent)
        if (earlier == request) return plan;
    const RectanglePlanner planner(values, field_order, lanes, key_digits, sizes, stop);
    recent.emplace_front(request, std::make_shared<const std::vector<Rectangle>>(planner.plan(factors)));
    if (recent.size() > 48) recent.pop_back();
    return recent.front().second;
}

}  // namespace eii
