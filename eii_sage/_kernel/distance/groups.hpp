// The search by groups. Each light word is non-zero on one set of few groups, and every such set is searched.
#pragma once

#include "group_words.hpp"

namespace eii::groups {

// A code as its local codes, and the global checks that tie them together.
class GroupedCode {
public:
    struct Group {
        std::vector<int> positions;
        Matrix basis;                 // of the code's projection
        std::vector<Byte> syndromes;  // of the basis, on the global checks
        int least_weight;
    };

    std::shared_ptr<const Matrix> code;
    std::vector<Group> groups;  // those on which the code is not zero
    int checks = 0, width = 0;

    GroupedCode(std::shared_ptr<const Matrix> matrix, const std::vector<std::vector<int>>& partition, Stop stop)
        : code(matrix) {
        require_partition(partition);
        Meter meter{stop};
        Floors floors;
        std::vector<int> data;  // the local pivots, which determine a word
        for (std::vector<int> positions : partition) {
            std::sort(positions.begin(), positions.end());
            Matrix local = punctured(positions);
            Floor* floor = floors.of(local, meter);
            if (!floor) continue;
            while (floor->raising_cost() < LONGEST_RAISE) floor->raise(meter);
            for (int i = 0; i < local.rows; ++i) data.push_back(positions[lead(local, i)]);
            width = std::max(width, local.columns);
            groups.push_back({positions, local, {}, floor->bound()});
        }
        std::sort(data.begin(), data.end());
        Matrix on_data = punctured(data);
        const Matrix global = parity_checks(on_data, eliminate(on_data, first_integers(on_data.columns), stop));
        checks = global.rows;
        for (Group& group : groups)
            for (int i = 0; i < group.basis.rows; ++i) {
                const auto column = std::lower_bound(data.begin(), data.end(), group.positions[lead(group.basis, i)]);
                for (int check = 0; check < checks; ++check) group.syndromes.push_back(global.row(check)[column - data.begin()]);
            }
    }

    int count() const { return int(groups.size()); }

    // The most groups on which a word of at most this weight can be non-zero.
    int most_groups(int max_weight) const {
        std::vector<int> weights;
        for (const Group& group : groups) weights.push_back(group.least_weight);
        std::sort(weights.begin(), weights.end());
        std::partial_sum(weights.begin(), weights.end(), weights.begin());
        return int(std::upper_bound(weights.begin(), weights.end(), max_weight) - weights.begin());
    }

private:
    static constexpr double LONGEST_RAISE = 3e5;

    void require_partition(const std::vector<std::vector<int>>& partition) const {
        std::vector<int> all;
        for (const auto& positions : partition) all.insert(all.end(), positions.begin(), positions.end());
        std::sort(all.begin(), all.end());
        if (code->symbol_size != 1 || all != first_integers(code->columns))
            throw std::invalid_argument("the groups are no partition of the columns");
    }

    Matrix punctured(const std::vector<int>& positions) const {
        Matrix part{code->field, code->rows, int(positions.size()), 1, {}};
        part.entries.reserve(positions.size() * code->rows);
        for (int i = 0; i < code->rows; ++i)
            for (int position : positions) part.entries.push_back(code->row(i)[position]);
        return part;
    }

    static int lead(const Matrix& matrix, int i) {
        return int(std::find_if(matrix.row(i), matrix.row(i + 1), [](Byte entry) { return entry != 0; }) - matrix.row(i));
    }
};

// Elimination on the global checks, a group at a time. A row holds a syndrome, then a local word of a group that is not
// chosen yet, then a slot for the local word of each chosen group. The rows whose syndrome vanishes are codewords.
class Chosen {
public:
    Chosen(const GroupedCode& code, int size, Meter& meter)
        : code_(code), field_(*code.code->field), stride_(code.checks + (size + 1) * code.width), meter_(meter),
          levels_(size), search_(code.width, meter), words_{code.code->field, 0, size * code.width, 1, {}} {
        for (Level& level : levels_) level.reduced.resize(code.count()), level.stamps.resize(code.count());
    }

    // Makes `group` the choice at this depth, which drops the later choices.
    void choose(int depth, int group) {
        Level& level = levels_[depth];
        level.group = group, level.stamp++;
        level.pivots.clear(), level.leads.clear(), level.words.clear();
        rows_ = reduced(depth, group);
        for (Byte* row = rows_.data(); row < rows_.data() + rows_.size(); row += stride_) {
            Byte* own = row + code_.checks;
            std::swap_ranges(own, own + code_.width, own + (depth + 1) * code_.width);
            clear_leads(row, depth);
            const Byte* lead = std::find_if(row, own, [](Byte entry) { return entry != 0; });
            if (lead == own) {
                level.words.insert(level.words.end(), own + code_.width, row + stride_);
                continue;
            }
            if (*lead != 1) field_.scale(row, row, field_.inverse(*lead), stride_);
            level.leads.push_back(int(lead - row));
            level.pivots.insert(level.pivots.end(), row, row + stride_);
        }
        meter_.spend(20 + rows_.size() / stride_ * (20 + row_cost(field_, stride_)));
    }

    // The group's basis, modulo the syndromes of the choices before this depth. Sets with a common start share this.
    const std::vector<Byte>& reduced(int depth, int group) {
        std::vector<Byte>& rows = levels_[depth].reduced[group];
        const Word stamp = depth ? levels_[depth - 1].stamp : 1;
        if (std::exchange(levels_[depth].stamps[group], stamp) == stamp) return rows;
        if (depth) {
            rows = reduced(depth - 1, group);
            for (std::size_t first = 0; first < rows.size(); first += stride_) clear_leads(rows.data() + first, depth - 1);
            return rows;
        }
        const GroupedCode::Group& local = code_.groups[group];
        rows.assign(std::size_t(local.basis.rows) * stride_, 0);
        for (int i = 0; i < local.basis.rows; ++i) {
            Byte* row = rows.data() + std::size_t(i) * stride_;
            std::copy_n(local.syndromes.data() + std::size_t(i) * code_.checks, code_.checks, row);
            std::copy_n(local.basis.row(i), local.basis.columns, row + code_.checks);
        }
        return rows;
    }

    // Returns null if it is clear that no word this light is non-zero on all the chosen groups.
    SetSearch* open(int max_weight) {
        if (levels_.back().words.empty()) return nullptr;
        words_.entries.clear(), lengths_.clear();
        for (const Level& level : levels_) {
            words_.entries.insert(words_.entries.end(), level.words.begin(), level.words.end());
            lengths_.push_back(code_.groups[level.group].basis.columns);
        }
        words_.rows = int(words_.entries.size() / words_.columns);
        return search_.open(words_, lengths_, max_weight) ? &search_ : nullptr;
    }

    std::vector<Byte> whole_word(const Byte* slots) const {
        std::vector<Byte> word(code_.code->columns);
        for (const Level& level : levels_) {
            const std::vector<int>& positions = code_.groups[level.group].positions;
            for (std::size_t i = 0; i < positions.size(); ++i) word[positions[i]] = slots[i];
            slots += code_.width;
        }
        return word;
    }

private:
    struct Level {
        int group = 0;
        Word stamp = 0;  // counts the choices made here, so that stale reductions show
        std::vector<Byte> pivots, words;
        std::vector<int> leads;
        std::vector<std::vector<Byte>> reduced;
        std::vector<Word> stamps;
    };

    const GroupedCode& code_;
    const Field& field_;
    int stride_;
    Meter& meter_;
    std::vector<Level> levels_;
    SetSearch search_;
    Matrix words_;
    std::vector<Byte> rows_;
    std::vector<int> lengths_;

    void clear_leads(Byte* row, int depth) {
        const Level& level = levels_[depth];
        const int length = code_.checks + (depth + 2) * code_.width;
        int additions = 0;
        for (std::size_t i = 0; i < level.leads.size(); ++i) {
            const Byte entry = row[level.leads[i]];
            if (!entry) continue;
            add_multiple(field_, row, level.pivots.data() + i * stride_, field_.negative(entry), length);
            ++additions;
        }
        meter_.spend(4 * level.leads.size() + additions * row_cost(field_, length));
    }
};

// Estimates the nanoseconds for one set of this size from a sample. Infinite if that takes more than `patience`.
inline double price_set(const GroupedCode& code, int size, int max_weight, double& patience, Stop& stop) {
    constexpr int SAMPLES = 12;
    Meter meter{stop, patience};
    std::mt19937_64 random(size);
    std::vector<int> order = first_integers(code.count());
    double total = 0;
    try {
        Chosen chosen(code, size, meter);
        for (int sample = 0; sample < SAMPLES; ++sample) {
            int least = 0;
            for (int i = 0; i < size; ++i) {
                std::swap(order[i], order[i + random() % (order.size() - i)]);
                least += code.groups[order[i]].least_weight;
            }
            std::sort(order.begin(), order.begin() + size);
            for (int depth = 0; depth + 1 < size; ++depth) chosen.choose(depth, order[depth]);
            chosen.reduced(std::max(0, size - 2), order[size - 1]);
            const double shared = meter.spent;
            chosen.choose(size - 1, order[size - 1]);
            // The walk also passes through the smaller sets.
            total += (meter.spent - shared) * (code.count() + 1) / (code.count() + 1 - size);
            const double walked = meter.spent;
            SetSearch* search = least <= max_weight ? chosen.open(max_weight) : nullptr;
            total += meter.spent - walked;
            if (search) total += search->price(random);
        }
    } catch (const OutOfPatience&) {
        total = INFINITY;
    }
    patience -= meter.spent;
    return total / SAMPLES;
}

// The price of a set of each size from 1 up. It is empty if it was stopped.
inline std::vector<double> price_sets(const GroupedCode& code, int max_weight, double patience, Stop stop) {
    std::vector<double> costs;
    try {
        for (int size = 1; size <= code.most_groups(max_weight); ++size)
            costs.push_back(patience > 0 ? price_set(code, size, max_weight, patience, stop) : INFINITY);
    } catch (const Stopped&) {
        costs.clear();
    }
    return costs;
}

// A tile is a set of groups. The small sets come first, and those of one size in lexicographic order.
class GroupsJob : public Job {
public:
    GroupsJob(std::shared_ptr<const GroupedCode> code, int max_weight, const std::vector<double>& costs)
        : code_(code), max_weight_(max_weight), binomials_(costs.size() + 1, std::vector<Word>(code->count() + 1)) {
        if (int(costs.size()) != code->most_groups(max_weight)) throw std::invalid_argument("a cost for each size is needed");
        std::fill(binomials_[0].begin(), binomials_[0].end(), 1);
        for (std::size_t size = 1; size <= costs.size(); ++size) {
            std::vector<Word>& row = binomials_[size];
            for (int n = 1; n <= code->count(); ++n)
                if (double(row[n] = row[n - 1] + binomials_[size - 1][n - 1]) > MOST_TILES)
                    throw std::overflow_error("the search is too large");
            add_span(row.back(), costs[size - 1]);
        }
    }

private:
    struct Walk {
        int size;
        Word first, last;
        Chosen chosen;
        Findings& findings;
        Meter& meter;
    };

    std::shared_ptr<const GroupedCode> code_;
    int max_weight_;
    std::vector<std::vector<Word>> binomials_;

    int heaviest(const Walk& walk) const { return std::min(max_weight_, walk.findings.max_weight); }

    void run_span(std::size_t span, Word first, Word last, Findings& findings, Stop& stop) const override {
        Meter meter{stop};
        const int size = int(span) + 1;
        Walk walk{size, first, last, Chosen(*code_, size, meter), findings, meter};
        descend(walk, 0, 0, 0, 0);
    }

    // The groups chosen so far weigh at least `least` together.
    void descend(Walk& walk, int depth, int begin, Word tile, int least) const {
        if (depth == walk.size) return search(walk);
        const int left = walk.size - depth - 1;
        for (int group = begin; group < code_->count() - left && tile < walk.last; ++group) {
            const Word below = binomials_[left][code_->count() - 1 - group];
            const int weight = least + code_->groups[group].least_weight;
            if (tile + below > walk.first && weight + left <= heaviest(walk)) {
                walk.chosen.choose(depth, group);
                descend(walk, depth + 1, group + 1, tile, weight);
            }
            walk.meter.spend(3);
            tile += below;
        }
    }

    void search(Walk& walk) const {
        if (SetSearch* search = walk.chosen.open(heaviest(walk)))
            search->search([&](const Byte* slots, int weight) {
                if (walk.findings.wants(weight)) walk.findings.add(walk.chosen.whole_word(slots), weight);
                return heaviest(walk);
            });
    }
};

// Null if it was stopped.
inline std::shared_ptr<GroupedCode> new_grouped_code(std::shared_ptr<Matrix> code,
                                                     const std::vector<std::vector<int>>& partition, Stop stop) {
    try {
        return std::make_shared<GroupedCode>(code, partition, stop);
    } catch (const Stopped&) {
        return nullptr;
    }
}

inline std::shared_ptr<Job> new_groups_job(std::shared_ptr<GroupedCode> code, int max_weight, const std::vector<double>& costs) {
    return std::make_shared<GroupsJob>(code, max_weight, costs);
}

}  // namespace eii::groups
