// The two halves of a match: a stream of one side's signatures, and a table of the other's.
#pragma once

#include "rectangles.hpp"
#include "signatures.hpp"
#include "vector_paths.hpp"

namespace eii {

// Makes the elements of one side of a rectangle, a batch at a time, and can say how each was made.
class SideStream {
public:
    std::vector<Word> batch;
    std::vector<Word> second_batch;  // the second signatures, if the items have them

    void open(const Items& items, const Lanes& lanes, const Side& side, int slice_bits, bool negated) {
        lists_.clear();
        terms_.clear();
        slice_starts_.clear();
        for (const Term& term : side.terms) {
            const std::uint32_t outer = lists_.size();
            lists_.append(items, lanes, term.outer);
            const std::uint32_t inner = lists_.size();
            lists_.append(items, lanes, term.inner);
            if (negated) lists_.negate(lanes, outer);
            terms_.push_back({outer, inner - outer, std::uint32_t(slice_starts_.size())});
            lists_.sort_by_slice(inner, slice_bits, slice_starts_);
        }
        lists_.sum_second_signatures(items, lanes, negated);
        chunks_ = side.chunks;
        slice_mask_ = low_bits(slice_bits);
    }

    // Calls `take(count)` for each batch of the chunk's elements whose low digits are `slice`.
    template <class Take>
    void for_each_batch(const Lanes& lanes, Word slice, Word chunk, std::size_t capacity, Take take) {
        if (runs_.size() <= capacity) {
            batch.resize(capacity + STEP);
            second_batch.resize(capacity + STEP);
            runs_.resize(capacity + 1);
        }
        for (Place place{}; place.term < terms_.size();) {
            auto next_batch = [&](auto add) { return fill(add, lanes, slice, chunk, capacity, place); };
            if (const std::size_t count = lanes.with_addition(next_batch)) take(count);
        }
    }

    Signatures signatures(std::size_t first, std::size_t count) const {
        return {&batch[first], lists_.second_signatures.empty() ? nullptr : &second_batch[first], count};
    }

    // Appends the items whose sum is this element of the batch.
    void trace(std::size_t element, std::vector<int>& items) const {
        const Run* run = runs_.data();
        for (std::size_t size = run_count_; size > 1; size -= size / 2)
            run += run[size / 2].start <= element ? size / 2 : 0;
        lists_.trace(run->outer, items);
        lists_.trace(run->inner + (element - run->start), items);
    }

private:
    struct OpenTerm {
        std::uint32_t first_outer, outers, slice_starts;
    };
    struct Run {
        std::uint32_t start, outer, inner;
    };
    SumLists lists_;
    std::vector<OpenTerm> terms_;
    std::vector<std::uint32_t> slice_starts_;
    std::vector<Run> runs_;
    std::size_t run_count_ = 0;
    Word chunks_ = 1, slice_mask_ = 0;

    // Runs are often short, and copying a fixed number of words spares a loop whose end cannot be predicted.
    static constexpr std::size_t STEP = SumLists::SPARE;

    // Where the next batch begins: after so many pieces of a term, and elements of the next piece.
    struct Place {
        std::size_t term, pieces, elements;
    };

    template <class Add>
    static void copy_run(Add add, Word* __restrict out, const Word* __restrict words, std::size_t length, Word x) {
        const Word* const end = words + length;
        do {
            for (std::size_t i = 0; i < STEP; ++i) out[i] = add(words[i], x);
        } while (out += STEP, (words += STEP) < end);
    }

    template <class Add>
    std::size_t fill(Add add, const Lanes& lanes, Word slice, Word chunk, std::size_t capacity, Place& place) {
        const Word *signatures = lists_.signatures.data(), mask = slice_mask_;
        const Word* seconds = lists_.second_signatures.empty() ? nullptr : lists_.second_signatures.data();
        Word *out = batch.data(), *second_out = second_batch.data();
        Run* run = runs_.data();
        std::size_t count = 0;
        for (; place.term < terms_.size(); place = {place.term + 1, 0, 0}) {
            const OpenTerm term = terms_[place.term];
            // With more chunks than outer elements, each of those is shared out in parts.
            const Word parts = chunks_ <= term.outers ? 1 : (chunks_ + term.outers - 1) / term.outers;
            auto edge = [&](Word c) {
                return chunks_ == 1 ? c * term.outers : Word(static_cast<unsigned __int128>(term.outers * parts) * c / chunks_);
            };
            const std::uint32_t* starts = &slice_starts_[term.slice_starts];
            const Word first = edge(chunk), last = edge(chunk + 1);
            for (Word piece = first + place.pieces, skipped = place.elements; piece < last; ++piece, skipped = 0) {
                const Word outer = term.first_outer + (parts == 1 ? piece : piece / parts), x = signatures[outer];
                const Word wanted = add(slice, lanes.negative(x)) & mask;
                std::size_t begin = starts[wanted], end = starts[wanted + 1];
                if (parts > 1) {
                    const Word size = end - begin, part = piece % parts;
                    end = begin + size * (part + 1) / parts;
                    begin += size * part / parts;
                }
                begin += skipped;
                const std::size_t length = std::min(end - begin, capacity - count);
                *run = {std::uint32_t(count), std::uint32_t(outer), std::uint32_t(begin)};
                run += length > 0;
                copy_run(add, out + count, signatures + begin, length, x);
                if (seconds) copy_run(add, second_out + count, seconds + begin, length, seconds[outer]);
                if ((count += length) < capacity) continue;
                place = {place.term, piece - first, skipped + length};
                run_count_ = run - runs_.data();
                return count;
            }
        }
        run_count_ = run - runs_.data();
        return count;
    }
};

// A batch of signatures, sorted into buckets by the key digits above the slice.
class KeyTable {
public:
    static constexpr std::size_t CAPACITY = 1 << 15;
    Buckets buckets{};
    std::vector<std::uint16_t> elements;  // each entry's place in the batch
    double bucket_size = 0;
    bool is_sparse = false;

    void fill(const Word* batch, std::size_t count, const Lanes& lanes, int slice_digits, int key_digits) {
        const int key_bits = key_digits * lanes.digit_bits, slice_bits = slice_digits * lanes.digit_bits;
        int bits = 0;
        while (std::size_t(4) << bits < count) ++bits;
        // Few keys index the buckets themselves. Many are hashed, to about three entries a bucket.
        const bool is_direct = key_bits - slice_bits <= bits + (lanes.p > 2 ? 3 : 1);
        if (is_direct) bits = key_bits - slice_bits;
        const double keys = std::pow(lanes.p, key_digits - slice_digits);
        bucket_size = double(count) / std::min(keys, double(1 << bits));
        is_sparse = !is_direct && double(count) <= SPARSE_LOAD * keys;
        buckets.key_mask = bits ? low_bits(key_bits) & ~low_bits(slice_bits) : 0;
        buckets.multiplier = is_direct && bits ? Word(1) << (64 - key_bits) : 0x9E3779B97F4A7C15u >> slice_bits | 1;
        buckets.shift = bits ? 64 - bits : 0;
        buckets.usual_size = std::size_t(std::min(double(PADDING - 8), bucket_size + 1.5 * std::sqrt(bucket_size) + 0.5));
        if (words_.size() < count + PADDING) {
            words_.resize(count + PADDING);
            elements.resize(count);
        }
        starts_.assign((std::size_t(1) << bits) + 2, 0);
        sort(batch, count, starts_.data(), words_.data(), elements.data());
        buckets.words = words_.data();
        buckets.starts = starts_.data();
        if (is_sparse) mark_keys(batch, count, bits);
    }

    // Copies the probes whose key may be in the table, with their places, and returns how many there are.
    std::size_t sift(const Word* __restrict probes, std::size_t count, Word* __restrict kept,
                     std::uint16_t* __restrict places) const {
        const Buckets fine = marks_by_key_;
        const Word* marks = marks_.data();
        std::size_t size = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t mark = fine.of(probes[i]);
            places[size] = std::uint16_t(i);
            size += marks[mark / 64] >> mark % 64 & 1;
        }
        for (std::size_t i = 0; i < size; ++i) kept[i] = probes[places[i]];
        return size;
    }

private:
    std::vector<Word> words_;
    std::vector<std::uint16_t> starts_;
    // One bit for each value of a finer hash, 64 to a bucket: small enough for the first-level cache.
    std::vector<Word> marks_;
    Buckets marks_by_key_{};

    void mark_keys(const Word* batch, std::size_t count, int bits) {
        marks_by_key_ = buckets;
        marks_by_key_.shift = 58 - bits;
        marks_.assign(std::size_t(1) << bits, 0);
        const Buckets fine = marks_by_key_;
        Word* __restrict marks = marks_.data();
        for (std::size_t i = 0; i < count; ++i) marks[fine.of(batch[i]) / 64] |= Word(1) << fine.of(batch[i]) % 64;
    }

    void sort(const Word* __restrict batch, std::size_t count, std::uint16_t* __restrict starts, Word* __restrict words,
              std::uint16_t* __restrict places) const {
        const Buckets keyed = buckets;
        for (std::size_t i = 0; i < count; ++i) ++starts[keyed.of(batch[i]) + 2];
        std::partial_sum(starts, starts + starts_.size(), starts);
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t place = starts[keyed.of(batch[i]) + 1]++;
            words[place] = batch[i];
            places[place] = std::uint16_t(i);
        }
    }
};

}  // namespace eii
