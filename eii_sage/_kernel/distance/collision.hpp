// One pass of the Brouwer-Zimmermann search: the words of one weight on an information set that are light elsewhere.
//
// Each word is reduced to a signature, one machine word that is linear in it. Its low lanes, the key, must cancel
// exactly, up to a few errors that are enumerated along with the rows. Only pairs whose keys cancel are compared, and
// only those whose signature is light are built in full.
#pragma once

#include <atomic>
#include <tuple>

#include "matching.hpp"
#include "rectangle_plans.hpp"

namespace eii {

class CollisionJob : public Job {
public:
    CollisionJob(std::shared_ptr<const InformationSet> set, const Pass& pass, VectorPath path, TileSizes sizes, Stop& stop)
        : CollisionJob(std::make_shared<const Search>(set, checked(pass, *set), path, sizes), factors_of(pass, *set),
                       stop) {
        // Parts are planned later and elsewhere. In the layout, the plan of the largest stands for how that is done.
        for (auto plan = plan_; !plan->parts.empty(); describe(*plan)) {
            auto is_cheaper = [](const Plan::Part& a, const Plan::Part& b) { return a.cost < b.cost; };
            plan = search_->plan(std::max_element(plan->parts.begin(), plan->parts.end(), is_cheaper)->factors, stop);
        }
    }

private:
    static constexpr std::size_t PROBE_BATCH = 1024;
    static constexpr double MOST_EXACT_TILES = 9e15;  // a double holds every integer up to here

    // What a job shares with the jobs for its parts.
    struct Search {
        const std::shared_ptr<const InformationSet> set;
        const PackedRows& rows = set->rows;
        const Items items;
        const VectorPath path;
        const TileSizes sizes;
        const int key_digits;
        const NearLimits limits;
        const Word serial = next_serial();

        Search(std::shared_ptr<const InformationSet> on, const Pass& pass, VectorPath vector_path, TileSizes tile_sizes)
            : set(on), items(*set, pass), path(vector_path), sizes(tile_sizes),
              key_digits(pass.key_lanes * rows.lanes.digits),
              limits{std::min(pass.filter_limit, 64), pass.second_symbols.empty() ? 64 : pass.joint_limit} {}

        std::shared_ptr<const Plan> plan(const Factors& factors, Stop& stop) const {
            return plan_rectangles(Positions(items.counts, rows.order, stop), rows.lanes, key_digits, factors, sizes);
        }
    };

    std::shared_ptr<const Search> search_;
    std::shared_ptr<const Plan> plan_;

    CollisionJob(std::shared_ptr<const Search> search, const Factors& factors, Stop& stop)
        : search_(search), plan_(search->plan(factors, stop)) {
        for (const Plan::Part& part : plan_->parts)
            add_tiles(std::ceil(part.cost / search->sizes.nanoseconds), part.cost);
        for (const Rectangle& each : plan_->rectangles)
            add_tiles(double(each.slices) * double(each.table.chunks) * double(each.probes.chunks), each.cost);
        describe(*plan_);
    }

    void add_tiles(double tiles, double cost) {
        if (tiles > MOST_EXACT_TILES) throw std::overflow_error("the search is too large");
        add_span(Word(tiles), cost / tiles);
    }

    static Factors factors_of(const Pass& pass, const InformationSet& set) {
        const int positions = int(set.symbols.size());
        Factors factors{{0, pass.counted, pass.weight, pass.or_fewer, true}};
        for (int i = pass.counted; i < positions; ++i) factors.push_back({i, i + 1, 1, true, false});
        if (pass.key_errors) factors.push_back({positions, positions + pass.key_lanes, pass.key_errors, true, false});
        return factors;
    }

    static Word next_serial() {
        static std::atomic<Word> last{0};
        return ++last;
    }

    // Kept by each thread, since fresh pages would cost more than a small rectangle does.
    struct Workspace {
        SideStream entries, probes;
        std::tuple<Word, std::shared_ptr<const Plan>, std::size_t> opened;  // the search and rectangle in the streams
        KeyTable table;
        Word sifted[PROBE_BATCH];
        std::uint16_t sifted_places[PROBE_BATCH];
        BitPlanes planes;
        BitPlanes::Pair near[BitPlanes::PROBES * BitPlanes::ENTRIES];
    };

    // Builds the word of each near pair in full, and weighs it.
    struct Confirmation final : NearPairs {
        const Search& search;
        const Workspace& space;
        Findings& findings;
        Stop& stop;
        std::vector<Word> vector;
        std::vector<int> items;

        Confirmation(const Search& on, const Workspace& w, Findings& f, Stop& s)
            : search(on), space(w), findings(f), stop(s), vector(on.rows.width + 3) {}

        void found(std::size_t probe, std::size_t first, Word near) override {
            const Buckets& buckets = space.table.buckets;
            if (space.table.is_sparse) probe = space.sifted_places[probe];
            const Word x = space.probes.batch[probe], key = low_bits(search.key_digits * search.rows.lanes.digit_bits);
            for (; near; near &= near - 1) {
                const std::size_t entry = first + __builtin_ctzll(near);
                if (entry >= buckets.starts[buckets.of(x) + 1] || (buckets.words[entry] ^ x) & key) continue;
                if (keeps_joint_limit(probe, space.table.elements[entry])) confirm(probe, space.table.elements[entry]);
            }
        }

        bool keeps_joint_limit(std::size_t probe, std::size_t element) const {
            if (search.items.second_signatures.empty()) return true;
            const LaneMasks masks = search.rows.lanes.masks;
            return masks.weight(space.entries.batch[element] ^ space.probes.batch[probe]) +
                       masks.weight(space.entries.second_batch[element] ^ space.probes.second_batch[probe]) <=
                   search.limits.joint;
        }

        void confirm(std::size_t probe, std::size_t element) {
            const PackedRows& rows = search.rows;
            if (!findings.patience--) throw OutOfPatience{};
            items.clear();
            space.entries.trace(element, items);
            space.probes.trace(probe, items);
            search.items.sum(items, vector.data());
            const int weight = rows.weight(vector.data());
            if (findings.wants(weight)) findings.add(rows.unpack(vector.data()), weight);
            stop.spend(50 + 4 * rows.width);
        }
    };

    static const Pass& checked(const Pass& pass, const InformationSet& set) {
        if (pass.counted < 0 || pass.counted > int(set.symbols.size()) || pass.weight < 0 || pass.key_errors < 0 ||
            pass.key_lanes < 0 || pass.key_lanes > set.rows.lanes.per_word || pass.filter_limit < 0)
            throw std::invalid_argument("the pass does not fit the information set");
        return pass;
    }

    void describe(const Factors& factors) {
        for (const Factor& f : factors)
            mix_into_layout(Word(f.begin) << 40 | Word(f.end) << 16 | f.weight << 1 | f.normalised);
    }

    void describe(const Plan& plan) {
        for (const Plan::Part& part : plan.parts) describe(part.factors);
        for (const Rectangle& rectangle : plan.rectangles)
            for (const Side* side : {&rectangle.table, &rectangle.probes})
                for (const Term& term : side->terms) {
                    mix_into_layout(rectangle.slices), describe(term.outer);
                    mix_into_layout(side->chunks), describe(term.inner);
                }
    }

    // Without a key, a block of the table at a time meets every probe.
    void compare_all_pairs(Workspace& space, std::size_t entries, Word chunk, Confirmation& confirmation) const {
        const Lanes& lanes = search_->rows.lanes;
        const VectorPath& path = search_->path;
        for (std::size_t first = 0; first < entries; first += BitPlanes::ENTRIES) {
            const Signatures block = space.entries.signatures(first, std::min(BitPlanes::ENTRIES, entries - first));
            path.fill_planes(space.planes, block, lanes);
            // Short batches leave the first-level cache to the planes.
            space.probes.for_each_batch(lanes, 0, chunk, 4 * BitPlanes::PROBES, [&](std::size_t count) {
                for (std::size_t probe = 0; probe < count; probe += BitPlanes::PROBES) {
                    const Signatures probes = space.probes.signatures(probe, std::min(BitPlanes::PROBES, count - probe));
                    const std::size_t found = path.scan_planes(space.planes, probes, search_->limits, space.near);
                    for (std::size_t i = 0; i < found; ++i)
                        confirmation.confirm(probe + space.near[i].probe, first + space.near[i].entry);
                }
                confirmation.stop.spend(1000 + 30 * count);
            });
        }
    }

    void run_span(std::size_t span, Word first, Word last, Findings& findings, Stop& stop) const override {
        if (plan_->parts.empty()) return run_rectangle(span, first, last, findings, stop);
        // A part's tiles are equal shares of the job that is made for it now.
        const CollisionJob part(search_, plan_->parts[span].factors, stop);
        const Word tiles = tiles_in_span(span);
        const double share = part.cost_before(part.tiles()) / double(tiles);
        auto edge = [&](Word tile) { return tile == tiles ? part.tiles() : part.advance(0, share * double(tile)); };
        if (edge(first) < edge(last) && !part.run(edge(first), edge(last), findings, stop)) throw Stopped{};
    }

    void run_rectangle(std::size_t span, Word first, Word last, Findings& findings, Stop& stop) const {
        static thread_local const auto workspace = std::make_unique<Workspace>();
        Workspace& space = *workspace;
        const Rectangle& rectangle = plan_->rectangles[span];
        const Lanes& lanes = search_->rows.lanes;
        const int slice_bits = rectangle.slice_digits * lanes.digit_bits;
        if (space.opened != std::tuple(search_->serial, plan_, span)) {
            space.opened = {};
            space.entries.open(search_->items, lanes, rectangle.table, slice_bits, false);
            space.probes.open(search_->items, lanes, rectangle.probes, slice_bits, true);
            space.opened = {search_->serial, plan_, span};
        }
        Confirmation confirmation(*search_, space, findings, stop);
        const bool has_planes = !search_->key_digits && BitPlanes::suit(lanes);
        const std::size_t capacity = std::min<std::size_t>(KeyTable::CAPACITY, 2.4 * search_->sizes.table);
        for (Word tile = first; tile < last; ++tile) {
            const Word slice = lanes.spread(tile % rectangle.slices), chunks = tile / rectangle.slices;
            auto probe = [&](std::size_t count) {
                stop.spend(count * std::size_t(4 + space.table.bucket_size / 4));
                const Word* probes = space.probes.batch.data();
                if (space.table.is_sparse) {
                    count = space.table.sift(probes, count, space.sifted, space.sifted_places);
                    probes = space.sifted;
                }
                search_->path.scan(space.table.buckets, probes, count, lanes.masks, search_->limits.first, confirmation);
            };
            // A sparse code can crowd one slice, so a tile may take several tables.
            auto match = [&](std::size_t count) {
                if (has_planes) return compare_all_pairs(space, count, chunks / rectangle.table.chunks, confirmation);
                space.table.fill(space.entries.batch.data(), count, lanes, rectangle.slice_digits, search_->key_digits);
                space.probes.for_each_batch(lanes, slice, chunks / rectangle.table.chunks, PROBE_BATCH, probe);
            };
            space.entries.for_each_batch(lanes, slice, chunks % rectangle.table.chunks, capacity, match);
            stop.spend(10000);
        }
    }
};

}  // namespace eii
