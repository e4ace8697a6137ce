// Looks for light words on random information sets (after Lee and Brickell, and Stern). It proves nothing.
#pragma once

#include "collision.hpp"

namespace eii {

// For the weights 1, 2, ... on an information set: how many other symbols must be zero, and the filter's highest limit.
using Recipe = std::vector<std::pair<int, int>>;

// A tile is one information set.
class SamplingJob : public Job {
public:
    SamplingJob(std::shared_ptr<const Matrix> matrix, Recipe recipe, Word seed, Word first_set, Word sets,
                double tile_cost, VectorPath path)
        : matrix_(matrix), recipe_(recipe), seed_(seed * 0x9E3779B97F4A7C15u + first_set), path_(path) {
        add_span(sets, tile_cost);
    }

private:
    std::shared_ptr<const Matrix> matrix_;
    Recipe recipe_;
    Word seed_;
    VectorPath path_;

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        for (Word tile = first; tile < last; ++tile) {
            const std::vector<int> order = random_order(matrix_->symbols(), seed_ + tile);
            search(std::make_shared<const InformationSet>(*matrix_, order, stop), order, findings, stop);
        }
    }

    void search(std::shared_ptr<const InformationSet> set, const std::vector<int>& order, Findings& findings,
                Stop& stop) const {
        const PackedRows& rows = set->rows;
        for (int i = 0; i < matrix_->rows; ++i) {
            const Word* row = rows.generator(i * rows.degree);
            if (const int weight = rows.weight(row); findings.wants(weight)) findings.add(rows.unpack(row), weight);
        }
        std::vector<bool> is_position(order.size());
        for (int symbol : set->symbols) is_position[symbol] = true;
        std::vector<int> others;
        std::copy_if(order.rbegin(), order.rend(), std::back_inserter(others), [&](int s) { return !is_position[s]; });
        for (int weight = matrix_->symbol_size > 1 ? 1 : 2; weight <= int(recipe_.size()); ++weight) {
            if (weight > findings.max_weight) break;
            Pass pass;
            pass.counted = int(set->symbols.size());
            pass.weight = weight;
            pass.key_lanes = std::min(recipe_[weight - 1].first, int(others.size()));
            pass.key_symbols.assign(others.begin(), others.begin() + pass.key_lanes);
            pass.filter_symbols.assign(others.begin() + pass.key_lanes, others.end());
            pass.filter_limit = findings.max_weight - weight;
            // A sample of the symbols gets its share of the limit. It is sized so that a light word fills a quarter of
            // the lanes, since in a sparse code heavy words are zero on most symbols too.
            const int lanes = rows.lanes.per_word - pass.key_lanes, symbols = int(pass.filter_symbols.size());
            if (symbols > lanes && 4 * pass.filter_limit > lanes) {
                const int sample = std::max(lanes, symbols * lanes / (4 * pass.filter_limit));
                pass.filter_limit = int(double(pass.filter_limit) * sample / symbols) + (lanes >= 16);
                pass.filter_symbols.resize(sample);
            }
            pass.filter_limit = std::min(pass.filter_limit, recipe_[weight - 1].second);
            const CollisionJob job(set, pass, path_, TileSizes{}, stop);
            // A structured code can defeat the filter, and another information set is then the better use of time.
            findings.patience = 100 + Word(job.cost_before(job.tiles()) / double(30 + 2 * rows.width));
            try {
                if (!job.run(0, job.tiles(), findings, stop)) throw Stopped{};
            } catch (const OutOfPatience&) {
                return;
            }
        }
    }
};

}  // namespace eii
