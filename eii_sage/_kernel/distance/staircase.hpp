// Covers all choices of w positions on a line by a few pairs of short lists, which may overlap.
//
// Cutting the line at one point gives very uneven pairs, since most choices do not split evenly there. So each number a
// of positions on the left gets a range of cuts. The ranges follow each other from a = w at the start of the line to
// a = 0 at its end. The count of a choice's positions before a point rises from 0 to w, so it meets that staircase.
// Where the two lists overlap, some of their pairs are other words of the code, which costs time and does no harm.
#pragma once

#include <limits>

#include "rectangles.hpp"

namespace eii {

// The choices that have exactly `left` positions before some point from `begin` to `end`. So those lie before `end`,
// and the others from `begin` on.
struct Step {
    // The steps with one value of `left` are some LEAVING, one WHOLE, and some ENTERING, in this order. A LEAVING step
    // has only the choices whose next position is before `end`, and an ENTERING one only those whose last position
    // on the left is not before `begin`: the step beside it has the others.
    enum Kind { LEAVING, WHOLE, ENTERING } kind;
    int left, begin, end;
};

// Returns the cheapest staircase whose steps begin and end at points 0 to `points`, by dynamic programming.
template <class Price>
std::vector<Step> cheapest_staircase(int weight, int points, Price price) {
    struct Path {
        double cost = std::numeric_limits<double>::infinity();
        const Path* before = nullptr;
        Step last{};
    };
    // For each level and point, the cheapest paths that end there: still without the level's WHOLE step, and with it.
    std::vector<Path> paths(2 * std::size_t(weight + 2) * (points + 1));
    auto level = [&](int left, bool is_closed) { return &paths[(2 * left + is_closed) * std::size_t(points + 1)]; };
    level(weight + 1, true)->cost = 0;
    for (int left = weight; left >= 0; --left) {
        Path *open = level(left, false), *closed = level(left, true);
        std::copy_n(level(left + 1, true), points + 1, open);
        auto extend = [&](const Path& from, Step step, Path& to) {
            if (from.cost >= to.cost) return;
            if (const double cost = from.cost + price(step); cost < to.cost) to = {cost, &from, step};
        };
        for (int end = 0; end <= points; ++end) {
            for (int begin = end - 1; begin >= 0; --begin)
                extend(open[begin], {Step::LEAVING, left, begin, end}, open[end]);
            for (int begin = end; begin >= 0; --begin)
                extend(open[begin], {Step::WHOLE, left, begin, end}, closed[end]);
            for (int begin = end - 1; begin >= 0; --begin)
                extend(closed[begin], {Step::ENTERING, left, begin, end}, closed[end]);
        }
    }
    std::vector<Step> steps;
    for (const Path* path = level(0, true) + points; path->before; path = path->before) steps.push_back(path->last);
    return steps;
}

// The rectangles that cover `others` times `line`, a factor of a fixed weight.
class Staircase {
public:
    Staircase(const RectangleMaker& maker, Factor line, Factors others)
        : maker_(maker), line_(line), others_(std::move(others)), length_(line.end - line.begin),
          points_(std::min(length_, MOST_POINTS)), ways_((line.weight + 1) * std::size_t(length_ + 1), 1) {
        const int values = maker.positions.values[line.begin];
        for (int a = 1; a <= line.weight; ++a)
            for (int m = 0; m <= length_; ++m)
                ways_[a * std::size_t(length_ + 1) + m] = m < a ? 0 : ways(a - 1, m) * (m - a + 1) / a * values;
        for (int point = 0; point <= points_; ++point) places_[point] = length_ * point / points_;
    }

    std::vector<Rectangle> rectangles() const {
        std::vector<Rectangle> made;
        for (const Step step : cheapest_staircase(line_.weight, points_, [&](Step each) { return price(each); })) {
            const int left = step.left, right = line_.weight - left, origin = line_.begin;
            Factor parts[2] = {{origin, origin + left_end(left, step.end), left, false, false},
                               {origin + right_begin(left, step.begin), line_.end, right, false, false}};
            Factors others[2];
            deal_out(step, [&](int side) { parts[side].normalised = true; },
                     [&](int side, const Factor& factor) { others[side].push_back(factor); });
            const bool enters = step.kind == Step::ENTERING, leaves = step.kind == Step::LEAVING;
            const int left_cut = origin + (enters ? left_end(left, step.begin) : 0);
            const int right_cut = origin + (leaves ? right_begin(left, step.end) : length_);
            const Products one = maker_.positions.split(others[0], parts[0], left_cut, 0, left - enters);
            const Products other = maker_.positions.split(others[1], parts[1], right_cut, leaves, right);
            if (!one.empty() && !other.empty()) made.push_back(maker_.arrange(one, other));
        }
        return made;
    }

private:
    static constexpr int MOST_POINTS = 12;
    static constexpr double STEPS_TO_A_TILE = 1300, PER_ZERO_WORD = 100;

    const RectangleMaker& maker_;
    const Factor line_;
    const Factors others_;
    const int length_, points_;
    int places_[MOST_POINTS + 1];
    std::vector<double> ways_;

    // The choices of a among m positions, if all are like the first. It only serves the prices.
    double ways(int a, int m) const { return ways_[a * std::size_t(length_ + 1) + m]; }

    // Each side leaves room for the positions of the other.
    int left_end(int left, int point) const { return std::min(places_[point], length_ - (line_.weight - left)); }
    int right_begin(int left, int point) const { return std::max(places_[point], left); }

    // The larger side is normalised, and each other factor joins the side that is smaller by then. Returns their sizes.
    template <class Normalise, class Give>
    std::pair<double, double> deal_out(Step step, Normalise normalise, Give give) const {
        const int left = step.left, right = line_.weight - left;
        double one = ways(left, left_end(left, step.end)), other = ways(right, length_ - right_begin(left, step.begin));
        if (step.kind == Step::ENTERING) one -= ways(left, left_end(left, step.begin));
        if (step.kind == Step::LEAVING) other -= ways(right, length_ - right_begin(left, step.end));
        if (line_.normalised && maker_.positions.field_order > 2) {
            const bool side = !left || (right && other > one);
            (side ? other : one) /= maker_.positions.field_order - 1;
            normalise(side);
        }
        for (const Factor& factor : others_) {
            const bool side = other < one;
            (side ? other : one) *= factor.size;
            give(side, factor);
        }
        return {one, other};
    }

    double price(Step step) const {
        const auto [one, other] = deal_out(step, [](int) {}, [](int, const Factor&) {});
        if (one <= 0 || other <= 0) return 0;
        // A choice that is on both sides cancels, and no filter stops the zero word.
        const double zeros = 2 * step.left == line_.weight ? ways(step.left, places_[step.end] - places_[step.begin]) : 0;
        return maker_.sizes.nanoseconds / STEPS_TO_A_TILE + maker_.rough_cost(one, other) + zeros * PER_ZERO_WORD;
    }
};

}  // namespace eii
