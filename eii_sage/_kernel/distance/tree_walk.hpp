// Grows the support of a word along sparse parity checks (after Rosnes and Ytrehus).
//
// A check is open if the support meets it once, or over GF(2) an odd number of times. A word that holds the support
// then holds another position of that check. Values are never tried: they are solved for when no check is open.
#pragma once

#include "matrix.hpp"

namespace eii {

// Lists of numbers, stored end to end.
class Lists {
public:
    struct Range {
        const int *first, *last;
        const int* begin() const { return first; }
        const int* end() const { return last; }
        int size() const { return int(last - first); }
    };

    explicit Lists(const std::vector<std::vector<int>>& lists = {}) {
        for (const auto& list : lists) {
            items_.insert(items_.end(), list.begin(), list.end());
            starts_.push_back(items_.size());
        }
    }

    Range operator[](int i) const { return {items_.data() + starts_[i], items_.data() + starts_[i + 1]}; }

private:
    std::vector<int> items_;
    std::vector<std::size_t> starts_{0};
};

// The rows of `checks` span the dual code. The first `sparse` of them steer the search, and the rest only test words.
struct TannerGraph {
    std::shared_ptr<const Matrix> checks;
    int sparse, most_checks = 0;
    Lists positions_of, checks_of;

    TannerGraph(std::shared_ptr<const Matrix> matrix, int sparse_rows) : checks(matrix), sparse(sparse_rows) {
        if (sparse < 0 || sparse > checks->rows || checks->symbol_size != 1)
            throw std::invalid_argument("the checks make no Tanner graph");
        std::vector<std::vector<int>> rows(sparse), columns(checks->columns);
        for (int i = 0; i < sparse; ++i)
            for (int j = 0; j < checks->columns; ++j)
                if (checks->row(i)[j]) rows[i].push_back(j), columns[j].push_back(i);
        for (const auto& column : columns) most_checks = std::max(most_checks, int(column.size()));
        positions_of = Lists(rows), checks_of = Lists(columns);
    }
};

// A support, and the positions that are still free to join it.
class TreeWalk {
public:
    static constexpr std::int64_t WHOLE = 1 << 20;  // one position, in the fixed point of `slack`
    static constexpr int NO_CHECK = -1;

    struct Outlook {
        std::int64_t slack;  // the room for more positions, less what the open checks need; negative at a dead end
        int check;           // the open check with the fewest free positions
    };

    double nanoseconds = 0;  // an estimate of the work so far
    std::vector<int> branches;  // a stack, which `push_branches` adds to

    explicit TreeWalk(const TannerGraph& graph)
        : graph_(graph), count_mask_(graph.checks->field->order == 2 ? 1 : -1), meetings_(graph.sparse),
          cover_(graph.checks->columns), shares_(graph.most_checks + 1) {
        for (int covered = 1; covered <= graph.most_checks; ++covered) shares_[covered] = WHOLE / covered;
    }

    int weight() const { return int(support_.size()); }
    void forbid(int position) { cover_[position] -= TAKEN; }
    void allow(int position) { cover_[position] += TAKEN; }

    // Whether so many checks would be open with this position that `room` more could not close them.
    bool is_futile(int position, int room) const {
        const int closed = cover_[position], opened = count_mask_ == 1 ? graph_.checks_of[position].size() - closed : 0;
        const auto open = std::int64_t(open_.size() - open_starts_.back());
        return open - closed + opened > std::int64_t(room) * graph_.most_checks;
    }

    // Adds a free position to the support, with room for this many more.
    Outlook enter(int position, int room) {
        support_.push_back(position);
        forbid(position);
        meet(position, 1);
        const std::size_t begin = open_starts_.back(), end = open_.size();
        open_starts_.push_back(end);
        for (int check : graph_.checks_of[position])
            if (is_open(check)) open_.push_back(check);
        for (std::size_t i = begin; i < end; ++i)
            if (const int check = open_[i]; is_open(check)) open_.push_back(check);
        return outlook(room);
    }

    // Takes the last position out again. It stays forbidden.
    void leave() {
        open_.resize(open_starts_.back());
        open_starts_.pop_back();
        meet(support_.back(), -1);
        support_.pop_back();
    }

    // Lists free positions, of which every minimal word that strictly holds the support has one.
    void push_branches(int check) {
        auto push = [&](int position) {
            if (cover_[position] >= 0) branches.push_back(position), forbid(position);
        };
        const std::size_t begin = branches.size();
        if (check != NO_CHECK) {
            for (int position : graph_.positions_of[check]) push(position);
        } else if (graph_.sparse < graph_.checks->rows) {
            for (int position = 0; position < graph_.checks->columns; ++position) push(position);
        } else {
            // If no check joined the support to the rest of the word, each would be a word by itself.
            for (int member : support_)
                for (int met : graph_.checks_of[member])
                    for (int position : graph_.positions_of[met]) push(position);
        }
        for (std::size_t i = begin; i < branches.size(); ++i) allow(branches[i]);
        nanoseconds += PER_BRANCH * double(branches.size() - begin);
    }

    // Returns a non-zero word within the support, or an empty vector if there is none.
    std::vector<Byte> word_within(Stop& stop) {
        const Matrix& checks = *graph_.checks;
        std::vector<int> rows;
        for (int member : support_)
            for (int check : graph_.checks_of[member]) rows.push_back(check);
        std::sort(rows.begin(), rows.end());
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
        for (int row = graph_.sparse; row < checks.rows; ++row) rows.push_back(row);
        Matrix system{checks.field, int(rows.size()), weight(), 1, {}};
        for (int row : rows)
            for (int member : support_) system.entries.push_back(checks.row(row)[member]);
        nanoseconds += PER_SYSTEM + PER_SYSTEM_ENTRY * double(system.entries.size());
        const std::vector<int> pivots = eliminate(system, first_integers(weight()), stop);
        if (int(pivots.size()) == weight()) return {};
        const Matrix solutions = parity_checks(system, pivots);
        std::vector<Byte> word(checks.columns);
        for (int i = 0; i < weight(); ++i) word[support_[i]] = solutions.row(0)[i];
        return word;
    }

private:
    static constexpr int TAKEN = 1 << 30;
    static constexpr double PER_BRANCH = 15, PER_UPDATE = 3.5, PER_LOOK = 2.5, PER_SYSTEM = 1500, PER_SYSTEM_ENTRY = 15;

    const TannerGraph& graph_;
    int count_mask_;
    std::vector<int> support_;
    std::vector<int> meetings_;  // by check: its positions in the support
    std::vector<int> cover_;     // by position: its open checks, less TAKEN unless it is free
    std::vector<std::int64_t> shares_;
    std::vector<int> open_;  // the open checks at each depth, one depth after another
    std::vector<std::size_t> open_starts_{0};

    bool is_open(int check) const { return (meetings_[check] & count_mask_) == 1; }

    void meet(int position, int times) {
        int* const cover = cover_.data();
        int updates = 0;
        for (int check : graph_.checks_of[position]) {
            const int was_open = is_open(check);
            meetings_[check] += times;
            const int change = is_open(check) - was_open;
            for (int other : graph_.positions_of[check]) cover[other] += change;
            updates += graph_.positions_of[check].size();
        }
        nanoseconds += PER_UPDATE * updates;
    }

    // A position in u open checks pays 1/u for each, so an open check costs at least the least such share.
    Outlook outlook(int room) {
        Outlook best{room * WHOLE, NO_CHECK};
        int fewest = TAKEN, looks = 0;
        for (std::size_t i = open_starts_.back(); i < open_.size() && best.slack >= 0; ++i) {
            int most = 0, free = 0;
            for (int position : graph_.positions_of[open_[i]]) {
                most = std::max(most, cover_[position]);
                free += cover_[position] > 0;
            }
            looks += graph_.positions_of[open_[i]].size();
            best.slack = free ? best.slack - shares_[most] : -1;
            if (free < fewest) fewest = free, best.check = open_[i];
        }
        nanoseconds += PER_LOOK * looks;
        return best;
    }
};

}  // namespace eii
