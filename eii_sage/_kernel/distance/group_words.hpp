// The light words that are non-zero on every group of one set, and zero outside it.
#pragma once

#include <functional>
#include <random>

#include "small_codes.hpp"

namespace eii::groups {

// The words come as the rows of a matrix in which each group fills a slot of `width` columns.
class SetSearch {
public:
    // Gets each word that is found, and returns the most that the next may weigh.
    using Report = std::function<int(const Byte* word, int weight)>;

    SetSearch(int width, Meter& meter) : width_(width), meter_(meter) {}

    // Returns false if the least weights of the words' parts already add up to more than `max_weight`.
    bool open(Matrix& words, const std::vector<int>& lengths, int max_weight) {
        words_ = &words, slots_ = int(lengths.size()), max_weight_ = max_weight;
        known_.forget_if_many();
        floors_.clear();
        part_.field = words.field;
        for (int slot = 0; slot < slots_; ++slot) {
            part_.rows = words.rows, part_.columns = lengths[slot];
            part_.entries.resize(std::size_t(part_.rows) * part_.columns);
            for (int i = 0; i < words.rows; ++i) std::copy_n(words.row(i) + slot * width_, part_.columns, part_.row(i));
            floors_.push_back(known_.of(part_, meter_));
            if (!floors_.back()) return false;
        }
        if (!add_up_floors()) return false;
        reduce(words, pivots_, meter_);
        first_rows_.clear();
        for (int slot = 0; slot <= slots_; ++slot)
            first_rows_.push_back(int(std::lower_bound(pivots_.begin(), pivots_.end(), slot * width_) - pivots_.begin()));
        while (true) {
            Floor* cheapest = *std::min_element(floors_.begin(), floors_.end(), [](Floor* a, Floor* b) {
                return a->raising_cost() < b->raising_cost();
            });
            if (cheapest->raising_cost() > std::min(LONGEST_RAISE, most_words() * step_cost())) break;
            cheapest->raise(meter_);
            if (!add_up_floors()) return false;
        }
        stack_.assign(std::size_t(std::min(max_weight, words.rows) + 1) * words.columns, 0);
        return true;
    }

    void search(const Report& report) { extend(stack_.data(), {0, 0, 0, 0}, report); }

    // Estimates the nanoseconds of `search` by random paths through its tree, as Knuth does.
    double price(std::mt19937_64& random) {
        double nodes = 0;
        for (int path = 0; path < PATHS; ++path) nodes += count_nodes(stack_.data(), {0, 0, 0, 0}, random);
        return nodes / PATHS * step_cost();
    }

private:
    static constexpr double LONGEST_RAISE = 2e7;
    static constexpr int PATHS = 24;

    // The slots before this one weigh `weight`. Here `used` pivots are non-zero, all before that of `row`.
    struct Node {
        int slot, row, used, weight;
    };

    int width_, slots_ = 0, max_weight_ = 0;
    Meter& meter_;
    Matrix* words_ = nullptr;
    Matrix part_;
    Floors known_;
    std::vector<Floor*> floors_;
    std::vector<int> pivots_, first_rows_, least_from_;
    std::vector<Byte> stack_;

    bool add_up_floors() {
        least_from_.assign(slots_ + 1, 0);
        for (int slot = slots_ - 1; slot >= 0; --slot) least_from_[slot] = least_from_[slot + 1] + floors_[slot]->bound();
        return least_from_[0] <= max_weight_;
    }

    double step_cost() const { return 12 + row_cost(*words_->field, words_->columns); }

    double most_words() const {
        double count = 1;
        for (int slot = 0; slot < slots_; ++slot) {
            const int most = max_weight_ - least_from_[0] + floors_[slot]->bound();
            count *= patterns(first_rows_[slot + 1] - first_rows_[slot], most, words_->field->order - 1);
        }
        return count;
    }

    int room(Node node) const { return max_weight_ - node.weight - least_from_[node.slot + 1]; }

    // The first non-zero pivot is 1, which leaves out scalar multiples.
    int factors(Node node) const { return node.slot || node.used ? words_->field->order - 1 : 1; }

    // Later rows are zero on this slot. So if the word is light enough here, and not zero, it goes on to the next.
    bool passes(const Byte* word, Node node, Node& next) const {
        const int weight = count_non_zero(word + node.slot * width_, width_);
        next = {node.slot + 1, first_rows_[node.slot + 1], 0, node.weight + weight};
        return weight && weight <= room(node);
    }

    Byte* with_row(Byte* word, int row, int factor) {
        Byte* sum = word + words_->columns;
        std::copy_n(word, words_->columns, sum);
        add_multiple(*words_->field, sum, words_->row(row), Byte(factor), words_->columns);
        meter_.spend(step_cost());
        return sum;
    }

    void extend(Byte* word, Node node, const Report& report) {
        if (node.slot == slots_) {
            max_weight_ = std::min(max_weight_, report(word, node.weight));
            return;
        }
        if (Node next; passes(word, node, next)) extend(word, next, report);
        for (int row = node.row; row < first_rows_[node.slot + 1] && node.used < room(node); ++row)
            for (int factor = 1; factor <= factors(node); ++factor)
                extend(with_row(word, row, factor), {node.slot, row + 1, node.used + 1, node.weight}, report);
    }

    double count_nodes(Byte* word, Node node, std::mt19937_64& random) {
        if (node.slot == slots_) return 0;
        double nodes = 0;
        if (Node next; passes(word, node, next)) nodes += count_nodes(word, next, random);
        const int rows = first_rows_[node.slot + 1] - node.row;
        if (rows <= 0 || node.used >= room(node)) return nodes;
        const int row = node.row + int(random() % rows);
        Byte* sum = with_row(word, row, 1 + int(random() % factors(node)));
        const Node child{node.slot, row + 1, node.used + 1, node.weight};
        return nodes + double(rows) * factors(node) * (1 + count_nodes(sum, child, random));
    }
};

}  // namespace eii::groups
