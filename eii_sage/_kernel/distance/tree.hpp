// The exact tree search on sparse checks: its size by sampling, and its nodes as numbered tiles.
#pragma once

#include <cmath>
#include <random>

#include "tree_walk.hpp"

namespace eii {

// Tree i holds the words that are non-zero on the first position of `orbits[i]`, and zero on all earlier orbits.
struct Forest {
    TannerGraph graph;
    std::vector<std::vector<int>> orbits;

    Forest(std::shared_ptr<const Matrix> checks, int sparse, std::vector<std::vector<int>> orbits_in_order)
        : graph(checks, sparse), orbits(std::move(orbits_in_order)) {
        std::vector<int> positions;
        for (const auto& orbit : orbits) {
            if (orbit.empty()) throw std::invalid_argument("an orbit is empty");
            positions.insert(positions.end(), orbit.begin(), orbit.end());
        }
        std::sort(positions.begin(), positions.end());
        if (positions != first_integers(checks->columns)) throw std::invalid_argument("the orbits are no partition");
    }

    // Later trees are smaller, so they are priced in this many groups.
    std::size_t groups() const { return std::min<std::size_t>(orbits.size(), 32); }
    std::size_t first_tree(std::size_t group) const { return group * orbits.size() / groups(); }
};

// Walks the trees of a forest, in rising order.
class Climber {
public:
    Climber(const Forest& forest, int max_weight, Stop& stop)
        : forest_(forest), walk_(forest.graph), max_weight_(std::min(max_weight, forest.graph.checks->columns)),
          stop_(stop) {
        if (max_weight < 1) throw std::invalid_argument("a word has positive weight");
    }

    double nanoseconds() const { return walk_.nanoseconds; }

    // Searches the tiles from `first` to `last` of a tree that has `tiles` of them.
    void search(std::size_t tree, Word tiles, Word first, Word last, Findings& findings) {
        const int root = root_of(tree);
        first_ = first, last_ = last;
        search_part(root, 0, tiles, findings);
        walk_.allow(root);
    }

    // Follows one random path, and returns an unbiased estimate of the tree's nanoseconds (after Knuth).
    double probe(std::size_t tree, std::mt19937_64& random) {
        const int root = root_of(tree);
        const double estimate = probe_from(root, 1, random);
        walk_.allow(root);
        return estimate;
    }

    static constexpr double HOPELESS = 1e21;

private:
    const Forest& forest_;
    TreeWalk walk_;
    int max_weight_;
    Stop& stop_;
    std::size_t trees_passed_ = 0;
    Word first_ = 0, last_ = 0;
    double reported_ = 0;

    int root_of(std::size_t tree) {
        for (; trees_passed_ < tree; ++trees_passed_)
            for (int position : forest_.orbits[trees_passed_]) walk_.forbid(position);
        return forest_.orbits[tree][0];
    }

    // Enters a position, and pushes the branches from there. `max_weight` is at least the new weight.
    void descend(int position, int max_weight, Findings* findings) {
        const int room = max_weight - walk_.weight() - 1;
        const TreeWalk::Outlook outlook = walk_.enter(position, room);
        if (outlook.slack < 0) return;
        report_work();
        if (outlook.check == TreeWalk::NO_CHECK)
            if (const std::vector<Byte> word = walk_.word_within(stop_); !word.empty()) {
                const int weight = forest_.graph.checks->weight(word.data());
                if (findings && findings->wants(weight)) findings->add(word, weight);
                return;
            }
        if (room > 0) walk_.push_branches(outlook.check);
    }

    // Undoes `descend`, once all its branches have been forbidden.
    void ascend(std::size_t first_branch) {
        for (; walk_.branches.size() > first_branch; walk_.branches.pop_back()) walk_.allow(walk_.branches.back());
        walk_.leave();
    }

    void report_work() {
        stop_.spend(std::size_t(walk_.nanoseconds - reported_));
        reported_ = walk_.nanoseconds;
    }

    // Each search leaves its position forbidden, so that later siblings meet no word again.
    void search_whole(int position, Findings& findings) {
        const int max_weight = std::min(max_weight_, findings.max_weight), room = max_weight - walk_.weight() - 1;
        if (room < 0 || walk_.is_futile(position, room)) return walk_.forbid(position);
        const std::size_t begin = walk_.branches.size();
        descend(position, max_weight, &findings);
        for (std::size_t i = begin, end = walk_.branches.size(); i < end; ++i)
            search_whole(walk_.branches[i], findings);
        ascend(begin);
    }

    // A node owns the tiles from `begin` to `end`, and shares them out among its branches, at least one to each. That
    // never depends on the words found, so every range of tiles means the same nodes in every run.
    void search_part(int position, Word begin, Word end, Findings& findings) {
        if (end <= first_ || last_ <= begin) return walk_.forbid(position);
        if (first_ <= begin && end <= last_) return search_whole(position, findings);
        const std::size_t first_branch = walk_.branches.size();
        descend(position, max_weight_, &findings);
        const std::vector<double> sums = running_sizes(first_branch);
        auto edge = [&](std::size_t i) {
            if (sums[i] == sums.back()) return end;
            return std::min(end, begin + Word(double(end - begin) * (sums[i] / sums.back())));
        };
        for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
            const Word from = std::min(edge(i), end - 1);
            search_part(walk_.branches[first_branch + i], from, std::max(from + 1, edge(i + 1)), findings);
        }
        ascend(first_branch);
    }

    // Guesses the size of each branch from its slack, and returns the running sums from 0 on. A dead end has size 0.
    std::vector<double> running_sizes(std::size_t first_branch) {
        std::vector<double> sums{0};
        const int room = max_weight_ - walk_.weight() - 1;
        for (std::size_t i = first_branch; i < walk_.branches.size(); ++i) {
            std::int64_t slack = -1;
            if (walk_.is_futile(walk_.branches[i], room)) {
                walk_.forbid(walk_.branches[i]);
            } else {
                slack = walk_.enter(walk_.branches[i], room).slack;
                walk_.leave();
                report_work();
            }
            const int doublings = int(std::min<std::int64_t>(slack / TreeWalk::WHOLE, 40));
            sums.push_back(sums.back() + (slack < 0 ? 0 : std::ldexp(1, doublings)));
        }
        for (std::size_t i = first_branch; i < walk_.branches.size(); ++i) walk_.allow(walk_.branches[i]);
        return sums;
    }

    // The node stands for `nodes` like it.
    double probe_from(int position, double nodes, std::mt19937_64& random) {
        const std::size_t first_branch = walk_.branches.size();
        const double before = walk_.nanoseconds;
        descend(position, max_weight_, nullptr);
        const std::vector<double> sums = running_sizes(first_branch);
        double estimate = nodes * (walk_.nanoseconds - before);
        const double drawn = std::ldexp(double(random() >> 12), -52) * sums.back();
        for (std::size_t i = 0; i + 1 < sums.size(); ++i) {
            const int branch = walk_.branches[first_branch + i];
            if (sums[i] <= drawn && drawn < sums[i + 1] && estimate < HOPELESS)
                estimate += probe_from(branch, nodes * sums.back() / (sums[i + 1] - sums[i]), random);
            else
                walk_.forbid(branch);
        }
        ascend(first_branch);
        return estimate;
    }
};

// Returns the estimated nanoseconds for one tree of each group, or nothing if the search is hopeless or was stopped.
inline std::vector<double> estimate_trees(const Forest& forest, int max_weight, Word seed, double nanoseconds,
                                          Stop stop) {
    constexpr std::size_t MOST_PROBES = 2048;
    std::mt19937_64 random(seed);
    std::vector<double> costs;
    try {
        for (std::size_t group = 0; group < forest.groups(); ++group) {
            const std::size_t first = forest.first_tree(group), trees = forest.first_tree(group + 1) - first;
            const std::size_t probes = MOST_PROBES / forest.groups();
            Climber climber(forest, max_weight, stop);
            double sum = 0;
            std::size_t done = 0;
            for (; done < probes && (!done || climber.nanoseconds() < nanoseconds / double(forest.groups())); ++done)
                if ((sum += climber.probe(first + done * trees / probes, random)) >= Climber::HOPELESS) return {};
            costs.push_back(sum / double(done));
        }
    } catch (const Stopped&) {
        return {};
    }
    return costs;
}

class TreeJob : public Job {
public:
    TreeJob(std::shared_ptr<const Forest> forest, int max_weight, const std::vector<double>& costs)
        : forest_(forest), max_weight_(max_weight) {
        if (costs.size() != forest->groups()) throw std::invalid_argument("each group of trees needs a cost");
        for (std::size_t group = 0; group < costs.size(); ++group) {
            const Word trees = forest->first_tree(group + 1) - forest->first_tree(group);
            if (!(costs[group] >= 0 && costs[group] * double(trees) <= MOST_TILES * TILE_NANOSECONDS))
                throw std::overflow_error("the search is too large");
            tiles_of_tree_.push_back(1 + Word(costs[group] / TILE_NANOSECONDS));
            add_span(trees * tiles_of_tree_.back(), (1 + costs[group]) / double(tiles_of_tree_.back()));
        }
    }

private:
    // Branches are uneven, so tiles are made small enough for the largest to be short.
    static constexpr double TILE_NANOSECONDS = 500;

    std::shared_ptr<const Forest> forest_;
    int max_weight_;
    std::vector<Word> tiles_of_tree_;

    void run_span(std::size_t group, Word first, Word last, Findings& findings, Stop& stop) const override {
        const Word tiles = tiles_of_tree_[group];
        Climber climber(*forest_, max_weight_, stop);
        for (Word tree = first / tiles; tree * tiles < last; ++tree)
            climber.search(forest_->first_tree(group) + tree, tiles, std::max(first, tree * tiles) - tree * tiles,
                           last - tree * tiles, findings);
    }
};

inline std::shared_ptr<Forest> new_forest(std::shared_ptr<Matrix> checks, int sparse,
                                          std::vector<std::vector<int>> orbits) {
    return std::make_shared<Forest>(checks, sparse, std::move(orbits));
}

inline std::shared_ptr<Job> new_tree_job(std::shared_ptr<Forest> forest, int max_weight,
                                         const std::vector<double>& costs) {
    return std::make_shared<TreeJob>(forest, max_weight, costs);
}

}  // namespace eii
