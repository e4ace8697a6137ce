// What every search loop shares: numbered tiles of work, a place for results, and a way to be stopped.
#pragma once

#include <algorithm>
#include <chrono>
#include <memory>
#include <utility>

#include "field.hpp"

namespace eii {

struct Stopped {};
struct OutOfPatience {};

class Stop {
public:
    Stop(const Byte* flag, double seconds) : flag_(flag), deadline_(now() + seconds) {}

    // Python sets this. It is asked ten times a second, so that Ctrl-C also reaches a loop on the main thread.
    static inline bool (*is_interrupted)() = nullptr;

    void check() const {
        static thread_local double asked = 0;
        const double time = now();
        if (__atomic_load_n(flag_, __ATOMIC_RELAXED) || time > deadline_) throw Stopped{};
        if (!is_interrupted || time < asked + 0.1) return;
        asked = time;
        if (is_interrupted()) throw Stopped{};
    }

    // Reading the clock costs as much as many steps of a loop, so it is read about once in 100 microseconds.
    void spend(std::size_t nanoseconds) {
        if ((spent_ += nanoseconds) < 100000) return;
        spent_ = 0;
        check();
    }

private:
    const Byte* flag_;
    double deadline_;
    std::size_t spent_ = 0;

    static double now() {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }
};

// The non-zero words of weight at most `max_weight`: the lightest, or with `capacity` set, all of them.
struct Findings {
    int max_weight = 0;
    int enough = 0;  // a word this light ends the search
    std::size_t capacity = 0;
    Word patience = ~Word(0);  // how many more candidates may be built in full; only sampling lowers it
    bool overflowed = false;
    std::size_t count = 0;
    std::vector<Byte> words;
    std::vector<Word> weight_counts;  // filled by enumeration alone, and only if it has been sized

    bool wants(int weight) const { return weight > 0 && weight <= max_weight; }

    void add(const std::vector<Byte>& word, int weight) {
        if (capacity == 0) {
            words = word;
            count = 1;
            max_weight = weight - 1;
            if (weight <= enough) throw Stopped{};
        } else if (count < capacity) {
            words.insert(words.end(), word.begin(), word.end());
            ++count;
        } else {
            overflowed = true;
            throw Stopped{};
        }
    }
};

// A search cut into tiles that can run in any order, on any thread or machine.
class Job {
public:
    virtual ~Job() = default;

    Word tiles() const { return spans_.empty() ? 0 : spans_.back().end; }

    // The end of the range that starts at `first` and takes about this long. It holds at least one tile.
    Word advance(Word first, double nanoseconds) const {
        Word last = first;
        for (std::size_t i = span_of(first); i < spans_.size() && nanoseconds > 0; ++i) {
            const double wanted = std::max(1.0, nanoseconds / spans_[i].tile_cost);
            const Word left = spans_[i].end - last, taken = wanted >= double(left) ? left : Word(wanted);
            last += taken;
            if (taken < left) break;
            nanoseconds -= double(taken) * spans_[i].tile_cost;
        }
        return last;
    }

    // Estimated nanoseconds for the tiles before `last`.
    double cost_before(Word last) const {
        if (spans_.empty()) return 0;
        const Span& span = spans_[std::min(span_of(last), spans_.size() - 1)];
        return span.cost_before + double(last - span.begin) * span.tile_cost;
    }

    // Differs whenever tile numbers mean other work, so that two builds never share a search by mistake.
    Word layout() const { return layout_; }

    // Returns whether every tile of the range was searched.
    bool run(Word first, Word last, Findings& findings, Stop stop) const {
        if (first > last || last > tiles()) throw std::invalid_argument("no such tiles");
        try {
            for (std::size_t i = span_of(first); first < last; first = spans_[i++].end) {
                stop.check();
                run_span(i, first - spans_[i].begin, std::min(last, spans_[i].end) - spans_[i].begin, findings, stop);
            }
        } catch (const Stopped&) {
            return false;
        }
        return true;
    }

protected:
    static constexpr double MOST_TILES = 4e18;

    // A span is a run of tiles of one kind and cost.
    void add_span(Word count, double tile_cost) {
        if (double(count) + double(tiles()) > MOST_TILES) throw std::overflow_error("the search is too large");
        spans_.push_back({tiles(), tiles() + count, tile_cost, cost_before(tiles())});
        mix_into_layout(count);
    }

    Word tiles_in_span(std::size_t span) const { return spans_[span].end - spans_[span].begin; }

    void mix_into_layout(Word value) { layout_ = (layout_ ^ value) * 0x9E3779B97F4A7C15u + (layout_ >> 29); }

    virtual void run_span(std::size_t span, Word first, Word last, Findings&, Stop&) const = 0;

private:
    struct Span {
        Word begin, end;
        double tile_cost, cost_before;
    };
    std::vector<Span> spans_;
    // Raise this with any change to the order in which a job visits words: stored tile numbers then lapse.
    Word layout_ = 2;

    std::size_t span_of(Word tile) const {
        auto is_before = [](Word t, const Span& span) { return t < span.end; };
        return std::upper_bound(spans_.begin(), spans_.end(), tile, is_before) - spans_.begin();
    }
};

// Returns null if the making was stopped.
template <class Made, class... Arguments>
std::shared_ptr<Made> unless_stopped(Arguments&&... arguments) {
    try {
        return std::make_shared<Made>(arguments...);
    } catch (const Stopped&) {
        return nullptr;
    }
}

}  // namespace eii
