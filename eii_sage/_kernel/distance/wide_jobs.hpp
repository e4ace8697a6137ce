// The entry points that wide.pyx calls. Those that can take long return null if they were stopped.
#pragma once

#include "column_jobs.hpp"
#include "symbol_sets.hpp"
#include "wide_words.hpp"

namespace eii {

inline std::shared_ptr<WideField> new_wide_field(int p, std::vector<int> modulus, bool vectorised) {
    return std::make_shared<WideField>(p, modulus, vectorised);
}

inline std::shared_ptr<WideMatrix> new_wide_matrix(std::shared_ptr<WideField> field, int rows, int columns, int size) {
    return std::make_shared<WideMatrix>(field, rows, columns, size);
}

// The rows that get a pivot among these symbols.
inline std::shared_ptr<WideMatrix> basis_on(const WideMatrix& matrix, const std::vector<int>& symbols, Stop stop) try {
    auto basis = std::make_shared<WideMatrix>(matrix);
    basis->rows = basis->eliminate(basis->columns_of(symbols), stop);
    basis->entries.resize(std::size_t(basis->rows) * basis->columns);
    basis->pivots.resize(basis->rows);
    return basis;
} catch (const Stopped&) {
    return nullptr;
}

inline std::shared_ptr<WideMatrix> dual_of(const WideMatrix& code, Stop stop) try {
    return std::make_shared<WideMatrix>(code.checks_on(first_integers(code.columns), code.columns - code.rows, stop));
} catch (const Stopped&) {
    return nullptr;
}

inline std::shared_ptr<Job> new_dependent_columns_job(const WideMatrix& code, const std::vector<int>& window, int size,
                                                      Stop stop) {
    return unless_stopped<DependentColumnsJob>(code, window, size, stop);
}

inline std::shared_ptr<Job> new_dependent_symbols_job(std::shared_ptr<WideMatrix> code, int size, double tile_cost,
                                                      Stop stop) {
    const auto checks = dual_of(*code, stop);
    return checks ? std::make_shared<DependentSymbolsJob>(code, *checks, size, tile_cost) : nullptr;
}

inline std::shared_ptr<Job> new_hyperplanes_job(std::shared_ptr<WideMatrix> code, Stop stop) {
    return unless_stopped<HyperplanesJob>(code, stop);
}

inline std::shared_ptr<Job> new_rank_counts_job(const WideMatrix& code, double tile_cost) {
    return std::make_shared<RankCountsJob>(code, tile_cost);
}

inline std::shared_ptr<Job> new_wide_sampling_job(std::shared_ptr<WideMatrix> code, Word seed, Word first_set, Word sets,
                                                  double tile_cost) {
    return std::make_shared<WideSamplingJob>(code, seed, first_set, sets, tile_cost);
}

inline std::shared_ptr<Job> new_wide_enumeration_job(std::shared_ptr<WideMatrix> code, double tile_cost) {
    return std::make_shared<WideEnumerationJob>(code, tile_cost);
}

}  // namespace eii
