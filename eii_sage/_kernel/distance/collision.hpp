// One pass of the Brouwer-Zimmermann search: the words of one weight on an information set that are light elsewhere.
//
// Each word is reduced to a signature, one machine word that is linear in it. Its low lanes, the key, must cancel
// exactly, up to a few errors that are enumerated along with the rows. Only pairs whose keys cancel are compared, and
// only those whose signature is light are built in full.
#pragma once

#include <atomic>

#include "matching.hpp"

namespace eii {

class CollisionJob : public Job {
public:
    CollisionJob(std::shared_ptr<const InformationSet> set, const Pass& pass, VectorPath path, TileSizes sizes, Stop& stop)
        : set_(set), items_(*set, checked(pass, *set)), path_(path), key_digits_(pass.key_lanes * set->rows.lanes.digits),
          limit_(std::min(pass.filter_limit, 64)), joint_limit_(pass.joint_limit),
          table_capacity_(std::min<std::size_t>(KeyTable::CAPACITY, 2 * sizes.table)) {
        const int positions = int(set->symbols.size());
        Factors factors{{0, pass.counted, pass.weight, pass.or_fewer, true}};
        for (int i = pass.counted; i < positions; ++i) factors.push_back({i, i + 1, 1, true, false});
        if (pass.key_errors) factors.push_back({positions, positions + pass.key_lanes, pass.key_errors, true, false});
        rectangles_ = cut_into_rectangles(items_.counts, set->rows.order, set->rows.lanes, key_digits_, factors, sizes, stop);
        for (const Rectangle& rectangle : *rectangles_) {
            const double tiles = double(rectangle.slices) * double(rectangle.table.chunks) * double(rectangle.probes.chunks);
            if (tiles > MOST_TILES) throw std::overflow_error("the search is too large");
            add_span(rectangle.slices * rectangle.table.chunks * rectangle.probes.chunks, rectangle.cost / tiles);
            describe(rectangle);
        }
    }

private:
    static constexpr std::size_t PROBE_BATCH = 1024, PLANE_PROBES = 32;

    std::shared_ptr<const InformationSet> set_;
    Items items_;
    VectorPath path_;
    int key_digits_, limit_, joint_limit_;
    std::size_t table_capacity_;
    std::shared_ptr<const std::vector<Rectangle>> rectangles_;
    Word serial_ = next_serial();

    static Word next_serial() {
        static std::atomic<Word> last{0};
        return ++last;
    }

    // Kept by each thread, since fresh pages would cost more than a small rectangle does.
    struct Workspace {
        SideStream entries, probes;
        std::pair<Word, std::size_t> opened;  // the job and the rectangle that the streams hold
        KeyTable table;
        Word sifted[PROBE_BATCH];
        std::uint16_t sifted_places[PROBE_BATCH];
        NibblePlanes planes;
        NearGroup near[PLANE_PROBES * NibblePlanes::ENTRIES / NibblePlanes::GROUP + 1];
    };

    // Builds the word of each near pair in full, and weighs it.
    struct Confirmation final : NearPairs {
        const CollisionJob& job;
        const Workspace& space;
        Findings& findings;
        Stop& stop;
        std::vector<Word> vector;
        std::vector<int> items;

        Confirmation(const CollisionJob& j, const Workspace& w, Findings& f, Stop& s)
            : job(j), space(w), findings(f), stop(s), vector(j.set_->rows.width + 3) {}

        void found(std::size_t probe, std::size_t first, Word near) override {
            const Buckets& buckets = space.table.buckets;
            if (space.table.is_sparse) probe = space.sifted_places[probe];
            const Word x = space.probes.batch[probe], key = low_bits(job.key_digits_ * job.set_->rows.lanes.digit_bits);
            for (; near; near &= near - 1) {
                const std::size_t entry = first + __builtin_ctzll(near);
                if (entry >= buckets.starts[buckets.of(x) + 1] || (buckets.words[entry] ^ x) & key) continue;
                confirm(probe, space.table.elements[entry]);
            }
        }

        void confirm(std::size_t probe, std::size_t element) {
            const PackedRows& rows = job.set_->rows;
            if (!job.items_.second_signatures.empty()) {
                const Word first = space.entries.batch[element] ^ space.probes.batch[probe];
                const Word second = space.entries.second_batch[element] ^ space.probes.second_batch[probe];
                if (rows.lanes.masks.weight(first) + rows.lanes.masks.weight(second) > job.joint_limit_) return;
            }
            if (!findings.patience--) throw OutOfPatience{};
            items.clear();
            space.entries.trace(element, items);
            space.probes.trace(probe, items);
            job.items_.sum(items, vector.data());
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

    void describe(const Rectangle& rectangle) {
        mix_into_layout(rectangle.slices);
        for (const Side* side : {&rectangle.table, &rectangle.probes})
            for (const Term& term : side->terms)
                for (const Factors* list : {&term.outer, &term.inner}) {
                    mix_into_layout(side->chunks);
                    for (const Factor& f : *list) mix_into_layout(Word(f.begin) << 40 | Word(f.end) << 16 | f.weight);
                }
    }

    // Without a key, a block of the table at a time meets every probe.
    void compare_all_pairs(Workspace& space, std::size_t entries, Word chunk, Confirmation& confirmation) const {
        const Lanes& lanes = set_->rows.lanes;
        for (std::size_t first = 0; first < entries; first += NibblePlanes::ENTRIES) {
            const std::size_t size = std::min(NibblePlanes::ENTRIES, entries - first);
            path_.fill_planes(space.planes, space.entries.batch.data() + first, size, lanes.masks);
            space.probes.for_each_batch(lanes, 0, chunk, PROBE_BATCH, [&](std::size_t count) {
                for (std::size_t probe = 0; probe < count; probe += PLANE_PROBES) {
                    const std::size_t found = path_.scan_planes(space.planes, &space.probes.batch[probe],
                                                                std::min(PLANE_PROBES, count - probe), limit_, space.near);
                    for (const NearGroup* group = space.near; group < space.near + found; ++group)
                        for (Word near = group->near; near; near &= near - 1) {
                            const std::size_t entry = group->group * NibblePlanes::GROUP + __builtin_ctzll(near);
                            if (entry < size) confirmation.confirm(probe + group->probe, first + entry);
                        }
                }
                confirmation.stop.spend(count * size / 8);
            });
        }
    }

    void run_span(std::size_t span, Word first, Word last, Findings& findings, Stop& stop) const override {
        static thread_local const auto workspace = std::make_unique<Workspace>();
        Workspace& space = *workspace;
        const Rectangle& rectangle = (*rectangles_)[span];
        const Lanes& lanes = set_->rows.lanes;
        const int slice_bits = rectangle.slice_digits * lanes.digit_bits;
        if (space.opened != std::pair(serial_, span)) {
            space.opened = {};
            space.entries.open(items_, lanes, rectangle.table, slice_bits, false);
            space.probes.open(items_, lanes, rectangle.probes, slice_bits, true);
            space.opened = {serial_, span};
        }
        Confirmation confirmation(*this, space, findings, stop);
        const bool has_planes = !key_digits_ && path_.scan_planes && 4 % lanes.lane_bits == 0;
        for (Word tile = first; tile < last; ++tile) {
            const Word slice = lanes.spread(tile % rectangle.slices), chunks = tile / rectangle.slices;
            auto probe = [&](std::size_t count) {
                stop.spend(count * std::size_t(4 + space.table.bucket_size / 4));
                const Word* probes = space.probes.batch.data();
                if (space.table.is_sparse) {
                    count = space.table.sift(probes, count, space.sifted, space.sifted_places);
                    probes = space.sifted;
                }
                path_.scan(space.table.buckets, probes, count, lanes.masks, limit_, confirmation);
            };
            // A sparse code can crowd one slice, so a tile may take several tables.
            auto match = [&](std::size_t count) {
                if (has_planes) return compare_all_pairs(space, count, chunks / rectangle.table.chunks, confirmation);
                space.table.fill(space.entries.batch.data(), count, lanes, rectangle.slice_digits, key_digits_);
                space.probes.for_each_batch(lanes, slice, chunks / rectangle.table.chunks, PROBE_BATCH, probe);
            };
            space.entries.for_each_batch(lanes, slice, chunks % rectangle.table.chunks, table_capacity_, match);
            stop.spend(10000);
        }
    }
};

}  // namespace eii
