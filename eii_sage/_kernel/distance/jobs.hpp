// The entry points that Cython calls. Those that can take long return null if they were stopped.
#pragma once

#include "enumeration.hpp"
#include "sampling.hpp"

namespace eii {

inline std::shared_ptr<Field> new_field(int p, std::vector<int> modulus) { return std::make_shared<Field>(p, modulus); }

inline std::shared_ptr<InformationSet> new_information_set(const Matrix& matrix, const std::vector<int>& order, Stop stop) {
    return unless_stopped<InformationSet>(matrix, order, stop);
}

inline std::shared_ptr<Job> new_collision_job(std::shared_ptr<InformationSet> set, const Pass& pass, std::string path,
                                              TileSizes sizes, Stop stop) {
    return unless_stopped<CollisionJob>(set, pass, vector_path(path), sizes, stop);
}

inline std::shared_ptr<Job> new_enumeration_job(const Matrix& matrix, std::string path, Stop stop) {
    return unless_stopped<EnumerationJob>(matrix, vector_path(path), stop);
}

inline std::shared_ptr<Job> new_sampling_job(std::shared_ptr<Matrix> matrix, Recipe recipe, Word seed,
                                             Word first_set, Word sets, double tile_cost, std::string path) {
    return std::make_shared<SamplingJob>(matrix, recipe, seed, first_set, sets, tile_cost, vector_path(path));
}

}  // namespace eii
