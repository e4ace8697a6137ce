// Counts the independent sets of columns from left to right. What the columns chosen so far mean for the rest is the
// part of their span that the rest can reach, so sets that agree in that part are counted together. With few global
// checks there are few such parts, however long the code is.
#pragma once

#include <string>
#include <unordered_map>

#include "column_walk.hpp"

namespace erasures {

// The columns from any place on must span the first so many coordinates, as they do in an echelon form from the right.
template <class Field>
class PatternTrellis {
public:
    using Element = typename Field::Element;

    // A count has `limbs` words, the lowest first.
    PatternTrellis(const Field& field, int most, int limbs, std::size_t bytes, Pulse& pulse)
        : field_(field), limbs_(limbs), width_(std::size_t(most + 1) * limbs), bytes_(bytes), pulse_(pulse) {}

    // Returns the counts for the sizes up to `most`.
    std::vector<Word> count(Columns columns) {
        height_ = columns.height;
        std::vector<int> reach(columns.length + 1, 0);
        for (int j = columns.length - 1; j >= 0; --j)
            reach[j] = std::max(reach[j + 1], 1 + last_non_zero(columns.entries + std::size_t(j) * height_, height_));
        States states{{"", std::vector<Word>(width_)}};
        states[""][0] = 1;
        std::vector<Element> basis, column;
        for (int j = 0; j < columns.length; ++j) {
            States next;
            used_ = 0;
            for (const auto& [key, counts] : states) {
                basis.resize(key.size() / sizeof(Element));
                std::copy(key.begin(), key.end(), reinterpret_cast<char*>(basis.data()));
                add(next, basis, reach[j + 1], counts, 0);
                const Word* given = columns.entries + std::size_t(j) * height_;
                column.assign(given, given + height_);
                const bool has_room = std::any_of(counts.begin(), counts.end() - limbs_, [](Word x) { return x; });
                if (has_room && insert(basis, column)) add(next, basis, reach[j + 1], counts, limbs_);
                pulse_.spend(600 + 4 * width_ + basis.size() * (2 + 2 * field_.cost()));
            }
            states.swap(next);
        }
        return states[""];
    }

private:
    using States = std::unordered_map<std::string, std::vector<Word>>;

    const Field& field_;
    int height_ = 0, limbs_;
    std::size_t width_, bytes_, used_ = 0;
    Pulse& pulse_;

    // A basis is reduced, each vector ends in a 1, and the vectors that end earlier come first.
    bool insert(std::vector<Element>& basis, std::vector<Element>& column) const {
        Element *first = basis.data(), *end = first + basis.size(), *fresh = column.data();
        for (Element* row = first; row < end; row += height_)
            field_.reduce(fresh, fresh, row, fresh[last_non_zero(row, height_)], height_);
        const int pivot = last_non_zero(fresh, height_);
        if (pivot < 0) return false;
        const Element inverse = field_.inverse(fresh[pivot]);
        for (Element& entry : column) entry = field_.multiply(entry, inverse);
        std::size_t place = 0;
        for (Element* row = first; row < end; row += height_) {
            if (last_non_zero(row, height_) < pivot) place += height_;
            field_.reduce(row, row, fresh, row[pivot], height_);
        }
        basis.insert(basis.begin() + place, column.begin(), column.end());
        return true;
    }

    void add(States& states, const std::vector<Element>& basis, int reach, const std::vector<Word>& counts, int shift) {
        std::size_t kept = basis.size();
        while (kept && last_non_zero(&basis[kept - height_], height_) >= reach) kept -= height_;
        const char* key = reinterpret_cast<const char*>(basis.data());
        std::vector<Word>& sums = states[std::string(key, key + kept * sizeof(Element))];
        if (sums.empty()) {
            if ((used_ += 128 + kept * sizeof(Element) + width_ * sizeof(Word)) > bytes_) throw Abandoned{};
            sums.resize(width_);
        }
        // No count overflows its limbs, so no carry passes from one count to the next.
        unsigned __int128 carry = 0;
        for (std::size_t i = shift; i < width_; ++i, carry >>= 64) {
            carry = carry + sums[i] + counts[i - shift];
            sums[i] = Word(carry);
        }
    }
};

}  // namespace erasures
