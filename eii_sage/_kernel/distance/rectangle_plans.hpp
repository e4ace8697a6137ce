// Chooses rectangles that cover a product of factors at little cost.
#pragma once

#include <deque>

#include "staircase.hpp"

namespace eii {

// Either rectangles, or parts that are each planned when their turn comes. A search that keeps a cluster busy has
// hundreds of thousands of rectangles, and no machine needs more than a few of them.
struct Plan {
    struct Part {
        Factors factors;
        double cost;
    };
    std::vector<Part> parts;
    std::vector<Rectangle> rectangles;
};

class RectanglePlanner {
public:
    explicit RectanglePlanner(const RectangleMaker& maker) : maker_(maker) {}

    Plan plan(const Factors& factors) const {
        Plan plan;
        Factors sized;
        for (const Factor& factor : factors)
            if (!maker_.positions.append(sized, factor)) return plan;
        const double ideal = ideal_cost(sized);
        if (ideal > MOST_TILES_AT_ONCE * maker_.sizes.nanoseconds)
            for (const Factors& half : maker_.positions.halves(sized)) plan.parts.push_back({half, ideal_cost(half)});
        if (plan.parts.empty()) cut(sized, std::max(ideal / 100, maker_.sizes.nanoseconds / 40), plan.rectangles);
        return plan;
    }

private:
    static constexpr double MOST_TILES_AT_ONCE = 500, UNFIT = std::numeric_limits<double>::infinity();

    const RectangleMaker& maker_;

    double ideal_cost(const Factors& factors) const {
        const double side = std::sqrt(product_size(factors));
        return maker_.rough_cost(side, side);
    }

    double total_cost(const std::vector<Rectangle>& rectangles) const {
        double cost = rectangles.empty() ? UNFIT : 0;
        for (const Rectangle& each : rectangles)
            cost += maker_.fits(each.table) && maker_.fits(each.probes) ? each.cost : UNFIT;
        return cost;
    }

    // Appends rectangles that hold each element of the product, and returns their cost. Planning takes time too, so a
    // gain of less than `slight` is not looked for.
    double cut(const Factors& factors, double slight, std::vector<Rectangle>& out) const {
        std::vector<Rectangle> best = whole(factors);
        double least = total_cost(best);
        if (least > 1.25 * ideal_cost(factors) + slight / 8) {
            std::vector<Rectangle> steps = staircase(factors);
            if (total_cost(steps) < least) least = total_cost(best = std::move(steps));
        }
        const Products halves = least > slight ? maker_.positions.halves(factors) : Products{};
        double cost = 0;  // of the halves that are cut, and the best that can be hoped for the others
        for (const Factors& half : halves) cost += ideal_cost(half);
        if (!halves.empty() && least > 1.25 * cost + slight) {
            const std::size_t mark = out.size();
            for (std::size_t i = 0; i < halves.size() && cost < least; ++i)
                cost += cut(halves[i], slight, out) - ideal_cost(halves[i]);
            if (cost < least) return cost;
            out.resize(mark);
        }
        if (least == UNFIT && product_size(factors) > 1e24) throw std::overflow_error("the search is too large");
        cost = 0;
        for (Rectangle& rectangle : best) cost += out.emplace_back(std::move(rectangle)).cost;
        return cost;
    }

    std::vector<Rectangle> whole(const Factors& factors) const {
        Factors sides[2];
        for (const Factor& factor : factors) sides[product_size(sides[1]) < product_size(sides[0])].push_back(factor);
        return {maker_.arrange({sides[0]}, {sides[1]})};
    }

    // On the largest factor that can be cut so.
    std::vector<Rectangle> staircase(Factors factors) const {
        auto found = std::find_if(factors.begin(), factors.end(), [](auto& f) { return !f.or_fewer && f.weight > 1; });
        if (found == factors.end()) return {};
        const Factor line = *found;
        factors.erase(found);
        return Staircase(maker_, line, std::move(factors)).rectangles();
    }
};

// The passes of one weight differ only in their signatures, so each thread remembers its last few plans.
inline std::shared_ptr<const Plan> plan_rectangles(const Positions& positions, const Lanes& lanes, int key_digits,
                                                   const Factors& factors, TileSizes sizes) {
    static thread_local std::deque<std::pair<std::vector<double>, std::shared_ptr<const Plan>>> recent;
    std::vector<double> request{double(positions.field_order), double(lanes.lane_bits), double(key_digits), sizes.list,
                                sizes.table, sizes.nanoseconds, double(positions.values.size())};
    request.insert(request.end(), positions.values.begin(), positions.values.end());
    for (const Factor& f : factors)
        for (int number : {f.begin, f.end, f.weight, int(f.or_fewer), int(f.normalised)}) request.push_back(number);
    for (const auto& [earlier, plan] : recent)
        if (earlier == request) return plan;
    const RectangleMaker maker(positions, lanes, key_digits, sizes);
    recent.emplace_front(request, std::make_shared<const Plan>(RectanglePlanner(maker).plan(factors)));
    if (recent.size() > 48) recent.pop_back();
    return recent.front().second;
}

}  // namespace eii
