// The choice between the forms of the innermost loops, at run time.
#pragma once

#include <string>

#include "vector_loops.hpp"

#if defined(__x86_64__)
#include "vector_loops_x86.hpp"
#elif defined(__aarch64__)
#include "vector_loops_neon.hpp"
#endif

namespace eii {

template <auto FOR_BITS, auto FOR_LANES>
void scan_any(Buckets table, const Word* probes, std::size_t count, LaneMasks masks, int limit, NearPairs& pairs) {
    (masks.rest ? FOR_LANES : FOR_BITS)(table, probes, count, masks, limit, pairs);
}

template <auto FOR_BITS, auto FOR_LANES>
void any_distances(const Word* table, std::size_t stride, std::size_t count, const Word* vector, std::size_t width,
                   LaneMasks masks, Word* out) {
    (masks.rest ? FOR_LANES : FOR_BITS)(table, stride, count, vector, width, masks, out);
}

// The paths that this processor can run, fastest first.
inline const std::vector<VectorPath>& vector_paths() {
    static const std::vector<VectorPath> paths = [] {
        std::vector<VectorPath> found;
#if defined(__x86_64__)
        if (avx2::is_available())
            found.push_back({"avx2", scan_any<avx2::scan_lanes<true>, avx2::scan_lanes<false>>,
                             any_distances<avx2::lane_distances<true>, avx2::lane_distances<false>>,
                             avx2::fill_planes, avx2::scan_planes});
        if (avx512::is_available()) {
            found.push_back(found.front());
            found.front().name = "avx512", found.front().scan_planes = avx512::scan_planes;
        }
#elif defined(__aarch64__)
        found.push_back({"neon", scan_any<neon::scan_lanes<true>, neon::scan_lanes<false>>,
                         any_distances<neon::lane_distances<true>, neon::lane_distances<false>>,
                         portable::fill_planes, portable::scan_planes});
#endif
        found.push_back({"portable", portable::scan, portable::distances, portable::fill_planes, portable::scan_planes});
        return found;
    }();
    return paths;
}

// An empty name means the fastest.
inline VectorPath vector_path(const std::string& name) {
    for (const VectorPath& path : vector_paths())
        if (name.empty() || name == path.name) return path;
    throw std::invalid_argument("this processor cannot run the vector path '" + name + "'");
}

}  // namespace eii
