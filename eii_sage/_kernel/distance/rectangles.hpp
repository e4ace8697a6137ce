// Rectangles: products of two sides, every pair of which is a word to look at, and what they cost.
//
// A side is a union of products of two short lists. Its elements with given low key digits, a slice, can then be made
// directly, so a side of any size is matched in pieces that fit the cache (after Schroeppel and Shamir).
// Costs use only +, *, / and sqrt, which IEEE 754 fixes, so that every machine cuts a search alike.
#pragma once

#include <cmath>

#include "bit_planes.hpp"
#include "factors.hpp"

namespace eii {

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

class RectangleMaker {
public:
    const Positions positions;
    const TileSizes sizes;

    RectangleMaker(Positions all, const Lanes& lanes, int key_digits, TileSizes tile_sizes)
        : positions(all), sizes(tile_sizes), lanes_(lanes), key_digits_(key_digits),
          has_planes_(!key_digits && BitPlanes::suit(lanes)) {
        for (int digit = 0; digit < key_digits; ++digit) keys_ *= lanes.p;
    }

    Rectangle arrange(const Products& one, const Products& other) const {
        Rectangle rectangle;
        for (const Factors& product : one) add_terms(product, rectangle.table);
        for (const Factors& product : other) add_terms(product, rectangle.probes);
        if (makes_better_table(rectangle.probes.size, rectangle.table.size)) std::swap(rectangle.table, rectangle.probes);
        int best_digits = 0;
        for (double best = price(rectangle, 0); rectangle.table.size > sizes.table * double(rectangle.slices);) {
            const int digits = rectangle.slice_digits + 1;
            const std::size_t terms = std::max(rectangle.table.terms.size(), rectangle.probes.terms.size());
            if (digits > key_digits_ || terms << digits * lanes_.digit_bits > MOST_SLICE_STARTS) break;
            if (const double cost = price(rectangle, digits); cost < best) best = cost, best_digits = digits;
        }
        price(rectangle, best_digits);
        return rectangle;
    }

    // A side that does not fit is whole all the same, but its lists may be far too long.
    bool fits(const Side& side) const { return side.listed <= sizes.list && side.terms.size() <= MOST_TERMS; }

    // About what sides of these sizes cost.
    double rough_cost(double table, double probes) const {
        if (makes_better_table(probes, table)) std::swap(table, probes);
        if (has_planes_) return (table + probes) * PER_TABLE_ENTRY + planes_cost(table, probes);
        const double chunks = std::max(1.0, table / (sizes.table * std::min(keys_, USUAL_MOST_SLICES)));
        return table * PER_TABLE_ENTRY + chunks * probes * PER_PROBE + table * probes / keys_ * PER_PAIR;
    }

private:
    // Nanoseconds. Only their ratios shape the cut.
    static constexpr double PER_LISTED = 5, PER_TABLE_ENTRY = 3, PER_PROBE = 4, PER_SPARSE_PROBE = 1.5, PER_PAIR = 0.2;
    static constexpr double PER_RUN = 8, PER_TERM = 300, PER_RECTANGLE = 500, PER_BLOCK = 1000, PER_BLOCK_PROBE = 25;
    static constexpr double BLOCK = 256;  // on every machine, whatever its planes hold
    static constexpr double MANY_SLICES = 256, USUAL_MOST_SLICES = 4096;
    static constexpr std::size_t MOST_TERMS = 128, MOST_SLICE_STARTS = 1 << 20;

    const Lanes& lanes_;
    const int key_digits_;
    const bool has_planes_;
    double keys_ = 1;

    static double planes_cost(double table, double probes) {
        return std::ceil(table / BLOCK) * (PER_BLOCK + probes * PER_BLOCK_PROBE);
    }

    bool makes_better_table(double size, double other) const {
        if (has_planes_) return planes_cost(size, other) < planes_cost(other, size);
        // Without a key, a probe meets the whole table, and the longer that is the better.
        return key_digits_ ? size < other : size > other;
    }

    // A long inner list makes long runs, but it has to be written out, so it is kept well short of the whole term.
    void add_terms(const Factors& factors, Side& side) const {
        const double size = product_size(factors), longest = std::min(sizes.list / 8, size / 8);
        Term term;
        for (const Factor& factor : factors)
            (term.inner.empty() || product_size(term.inner) * factor.size <= longest ? term.inner : term.outer)
                .push_back(factor);
        const double listed = product_size(term.outer) + product_size(term.inner);
        if ((listed > sizes.list / 4 || (listed > size / 4 && listed > sizes.table / 4)) && fits(side)) {
            const Products products = positions.halves(factors);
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
        // With many slices the runs grow short, and a table of twice the size is the lesser evil.
        const double largest = sizes.table * (slices >= MANY_SLICES ? 2 : 1);
        const double table_size = has_planes_ ? largest : std::min(largest, sizes.table / 4 * keys_ / slices);
        const double table_chunks = std::ceil(table / slices / table_size);
        const double per_probe = table / table_chunks / keys_ <= SPARSE_LOAD ? PER_SPARSE_PROBE : PER_PROBE;
        const double filling = pass_over(rectangle.table, PER_TABLE_ENTRY) + slices * table_chunks * PER_TERM;
        const double probing = table_chunks * (has_planes_ ? planes_cost(table / table_chunks, probes)
                                                           : pass_over(rectangle.probes, per_probe)) +
                               (has_planes_ ? 0 : table * probes / keys_ * PER_PAIR);
        const double probe_chunks = std::ceil(probing / slices / table_chunks / sizes.nanoseconds);
        rectangle.table.chunks = Word(std::min(table_chunks, 4e18));
        rectangle.probes.chunks = Word(std::min(probe_chunks, 4e18));
        rectangle.cost = PER_RECTANGLE + filling * probe_chunks + probing;
        for (const Side* side : {&rectangle.table, &rectangle.probes})
            rectangle.cost += side->listed * PER_LISTED + double(side->terms.size()) * (PER_TERM + slices);
        return rectangle.cost;
    }
};

}  // namespace eii
