// Searches over sets of single columns. Their cost hardly grows with the field.
#pragma once

#include "column_walk.hpp"

namespace eii {

// A few combinations of the checks are walked, so many that a false alarm is rare.
inline WalkShape dependent_columns_shape(int field_order, int checks, int columns, int size) {
    int rows = size;
    const double enough = (1200 + 8.0 * columns) * (1 + columns / double(size));
    for (double directions = field_order; rows < checks && directions < enough; directions *= field_order) ++rows;
    return {rows, columns, size - 2, 2};
}

// Finds the light words that are non-zero in at most `size` of some columns, the window. Those lie on dependent
// columns of the parity checks of the code that is punctured to the window. Of words with nested supports, only the
// lightest is sure to be seen.
class PuncturedSearch {
public:
    PuncturedSearch(WideMatrix code, std::vector<int> window, int size, Stop& stop)
        : code_(std::move(code)), window_(std::move(window)), size_(std::min(size, int(window_.size()))),
          rank_(code_.eliminate_in_any_order(window_, stop)) {
        if (!code_.rows || rank_ < code_.rows || !size_) return;
        const int columns = int(window_.size());
        shape_ = dependent_columns_shape(code_.field->order, columns - rank_, columns, size_);
        checks_ = code_.checks_on(window_, shape_.rows, stop);
        checks_.mix_rows(stop);
    }

    Word tiles() const { return is_walked() ? shape_.tiles() : 1; }
    double nanoseconds() const { return is_walked() ? shape_.nanoseconds(code_.field->order) : 1e4; }

    void run(Word first, Word last, Findings& findings, Stop& stop) const {
        if (rank_ < code_.rows) return branch_on_zeros(findings, stop);
        if (is_walked()) return Walk(*this, findings, stop).run(first, last);
        for (int j = 0; j < checks_.columns; ++j) {
            bool is_zero = true;
            for (int i = 0; i < checks_.rows; ++i) is_zero &= !checks_.row(i)[j];
            if (is_zero) search_after({j}, findings, stop);
        }
    }

private:
    WideMatrix code_, checks_;
    std::vector<int> window_;
    int size_, rank_;
    WalkShape shape_{0, 0, -1, 0};

    bool is_walked() const { return shape_.depth >= 0; }

    struct Walk final : ColumnWalk {
        const PuncturedSearch& search;
        Findings& findings;

        Walk(const PuncturedSearch& s, Findings& f, Stop& stop)
            : ColumnWalk(s.checks_, s.shape_, false, stop), search(s), findings(f) {}

        int least_on_line() const override { return 2; }
        void visit_dependent(const std::vector<int>& chosen) override { search.search_after(chosen, findings, stop_); }

        void visit_line(const std::vector<int>& chosen, int column, const Groups& groups, int) override {
            for (int other = groups.earlier(column); other >= 0; other = groups.earlier(other)) {
                std::vector<int> support = chosen;
                support.insert(support.end(), {other, column});
                search.search_after(support, findings, stop_);
            }
        }
    };

    static void search_all(WideMatrix code, std::vector<int> window, int size, Findings& findings, Stop& stop) {
        if (!code.rows) return;
        const PuncturedSearch search(std::move(code), std::move(window), size, stop);
        search.run(0, search.tiles(), findings, stop);
    }

    // Covers the sets that begin with these places in the window.
    void search_after(const std::vector<int>& chosen, Findings& findings, Stop& stop) const {
        const int left = size_ - int(chosen.size()), end = left ? chosen.back() + 1 : int(window_.size());
        std::vector<int> zeros = all_but(end, chosen);
        for (int& place : zeros) place = window_[place];
        search_all(code_.subcode(zeros, stop), {window_.begin() + end, window_.end()}, left, findings, stop);
    }

    // Some word is zero on the whole window. Any other word of interest is zero somewhere on that one's support: on
    // one of any w + 1 of its positions, if it weighs at most w.
    void branch_on_zeros(Findings& findings, Stop& stop) const {
        const Element* word = code_.row(code_.rows - 1);
        // One word may well be the first of very many, and a round for a lower weight is far cheaper than this one.
        if (code_.offer(word, findings) && !findings.capacity) throw Stopped{};
        for (int j = 0, tried = 0; code_.rows > 1 && j < code_.columns && tried <= findings.max_weight; ++j) {
            if (!word[j]) continue;
            search_all(code_.subcode({j}, stop), window_, size_, findings, stop);
            ++tried;
        }
    }
};

class DependentColumnsJob : public Job {
public:
    DependentColumnsJob(const WideMatrix& code, const std::vector<int>& window, int size, Stop& stop)
        : search_(code, checked(code, window, size), size, stop) {
        add_span(search_.tiles(), search_.nanoseconds() / double(search_.tiles()));
    }

private:
    PuncturedSearch search_;

    static std::vector<int> checked(const WideMatrix& code, const std::vector<int>& window, int size) {
        const std::vector<int> columns = code.columns_of(window);
        if (code.symbol_size != 1 || size < 0 || all_but(code.columns, columns).size() + columns.size() != std::size_t(code.columns))
            throw std::invalid_argument("the window does not fit the code");
        return columns;
    }

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        search_.run(first, last, findings, stop);
    }
};

// The zeros of a lightest word span a hyperplane. Take a basis of them greedily: with its first k - 2 columns factored
// out, every other zero was spanned when it was passed over, or comes later and lies on one line.
class HyperplanesJob : public Job {
public:
    HyperplanesJob(std::shared_ptr<const WideMatrix> code, Stop& stop)
        : code_(code), mixed_(*code), shape_{code->rows, code->columns, code->rows - 2, 1} {
        if (code->symbol_size != 1 || code->rows < 2 || code->rows > code->columns)
            throw std::invalid_argument("hyperplanes need symbols of one column, and two or more independent rows");
        add_span(shape_.tiles(), shape_.nanoseconds(code->field->order) / double(shape_.tiles()));
        mix_into_layout(shape_.spared);
        mixed_.mix_rows(stop);
    }

private:
    std::shared_ptr<const WideMatrix> code_;
    WideMatrix mixed_;
    WalkShape shape_;

    struct Walk final : ColumnWalk {
        const WideMatrix& code;
        Findings& findings;

        Walk(const HyperplanesJob& job, Findings& f, Stop& stop)
            : ColumnWalk(job.mixed_, job.shape_, true, stop), code(*job.code_), findings(f) {}

        int least_on_line() const override { return code.columns - findings.max_weight - (code.rows - 2); }
        void visit_dependent(const std::vector<int>&) override {}

        // Two directions may share a key, so every column of the group is tried that no word so far is zero on.
        void visit_line(const std::vector<int>& chosen, int column, const Groups& groups, int count) override {
            std::vector<int> untried, zeros = chosen;
            for (; column >= 0 && count >= least_on_line(); column = groups.earlier(column)) untried.push_back(column);
            while (!untried.empty()) {
                zeros.resize(chosen.size());
                zeros.push_back(untried.back());
                const WideMatrix line = code.subcode(zeros, stop_);
                code.offer(line.row(0), findings);
                untried.erase(std::remove_if(untried.begin(), untried.end(), [&](int j) { return !line.row(0)[j]; }),
                              untried.end());
            }
        }
    };

    void run_span(std::size_t, Word first, Word last, Findings& findings, Stop& stop) const override {
        Walk(*this, findings, stop).run(first, last);
    }
};

}  // namespace eii
