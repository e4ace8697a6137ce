// Runs every vector path of this processor against plain byte arithmetic. It needs no Python, so it also runs emulated.
#include <cstdio>
#include <random>
#include <set>

#include "jobs.hpp"
#include "wide_jobs.hpp"

using namespace eii;
using Words = std::set<std::vector<Byte>>;

static const Byte NEVER = 0;
static Stop stop(&NEVER, 1e9);

static std::vector<Byte> normalised(const Field& field, std::vector<Byte> word) {
    const Byte lead = *std::find_if(word.begin(), word.end(), [](Byte entry) { return entry != 0; });
    field.scale(word.data(), word.data(), field.inverse(lead), word.size());
    return word;
}

static std::vector<std::vector<Byte>> all_words(const Matrix& code) {
    std::vector<std::vector<Byte>> words{std::vector<Byte>(code.columns)};
    for (int i = 0; i < code.rows; ++i) {
        const std::size_t before = words.size();
        for (int factor = 1; factor < code.field->order; ++factor)
            for (std::size_t w = 0; w < before; ++w) {
                std::vector<Byte> word = words[w];
                for (int j = 0; j < code.columns; ++j)
                    word[j] = code.field->add(word[j], code.field->multiply(Byte(factor), code.row(i)[j]));
                words.push_back(word);
            }
    }
    return words;
}

static Words found_by(const Job& job, const Matrix& code, int max_weight) {
    Findings findings;
    findings.max_weight = max_weight;
    findings.capacity = 1 << 20;
    job.run(0, job.tiles(), findings, stop);
    Words words;
    for (auto word = findings.words.begin(); word != findings.words.end(); word += code.columns)
        words.insert(normalised(*code.field, {word, word + code.columns}));
    return words;
}

static int count_non_zero(const std::vector<Byte>& word, int begin, int end) {
    return int(std::count_if(word.begin() + begin, word.begin() + end, [](Byte entry) { return entry != 0; }));
}

static bool agrees(const Matrix& code, VectorPath path) {
    const int k = code.rows, q = code.field->order, lanes = Lanes(*code.field, 1).per_word;
    const int max_weight = code.columns * (q - 1) / q - code.columns / 100, limit = (lanes - 3) * (q - 1) / q - 1;
    Pass pass{k, k / 2, {k, k + 1, k + 2}, 3, 1, {}, limit, {}, 0, false};
    for (int j = k + 3; j < k + lanes; ++j) pass.filter_symbols.push_back(j);
    const Pass without_key{k, k - 1, {}, 0, 0, pass.filter_symbols, limit, {}, 0, true};
    Words light, passing, passing_without_key;
    for (const auto& word : all_words(code)) {
        const int weight = code.weight(word.data());
        if (weight && weight <= max_weight) light.insert(normalised(*code.field, word));
        if (count_non_zero(word, 0, k) == k / 2 && count_non_zero(word, k, k + 3) <= 1 &&
            count_non_zero(word, k + 3, k + lanes) <= limit)
            passing.insert(normalised(*code.field, word));
        if (weight && count_non_zero(word, 0, k) < k && count_non_zero(word, k + 3, k + lanes) <= limit)
            passing_without_key.insert(normalised(*code.field, word));
    }
    const auto set = std::make_shared<const InformationSet>(code, first_integers(code.columns), stop);
    // A pass may also meet words of lower weights on the set.
    Words keyed;
    for (const auto& word : found_by(CollisionJob(set, pass, path, TileSizes{}, stop), code, code.columns))
        if (count_non_zero(word, 0, k) == k / 2) keyed.insert(word);
    return !light.empty() && !passing.empty() && found_by(EnumerationJob(code, path, stop), code, max_weight) == light &&
           keyed == passing &&
           found_by(CollisionJob(set, without_key, path, TileSizes{}, stop), code, code.columns) == passing_without_key;
}

// The searches by linear algebra, on a code whose first row is its only light word.
static bool finds_planted_word(int p, const std::vector<int>& modulus, bool vectorised) {
    const int k = 6, n = 18, weight = 5;
    WideMatrix rows(new_wide_field(p, modulus, vectorised), k, n);
    Random random;
    for (int i = 0; i < k; ++i)
        for (int j = 0; j < n; ++j)
            if (i || j % 4 == 1) rows.row(i)[j] = rows.field->encode(1 + random.below(rows.field->order - 1));
    const auto code = basis_on(rows, first_integers(n), stop);
    for (const auto& job : {new_dependent_columns_job(*code, first_integers(n), weight, stop), new_hyperplanes_job(code, stop)}) {
        Findings findings;
        findings.max_weight = weight;
        job->run(0, job->tiles(), findings, stop);
        if (findings.count != 1 || findings.max_weight != weight - 1) return false;
    }
    return true;
}

int main() {
    for (bool vectorised : {false, true})
        if (!finds_planted_word(257, {0, 1}, vectorised) || !finds_planted_word(2147483647, {0, 1}, vectorised) ||
            !finds_planted_word(2, {1, 0, 0, 0, 1, 0, 0, 0, 0, 1}, vectorised))
            return std::printf("a large field fails\n"), 1;
    struct Case {
        int p;
        std::vector<int> modulus;
        int k, n;
    };
    const Case cases[] = {{2, {0, 1}, 13, 90},    {2, {0, 1}, 10, 2100}, {3, {0, 1}, 8, 70},
                          {2, {1, 1, 1}, 7, 50},  {5, {0, 1}, 6, 40},    {2, {1, 1, 0, 1}, 6, 30}};
    std::mt19937 random(1);
    for (const Case& c : cases) {
        Matrix code{new_field(c.p, c.modulus), c.k, c.n, 1, std::vector<Byte>(c.k * c.n)};
        for (int i = 0; i < c.k; ++i)
            for (int j = 0; j < c.n; ++j) code.row(i)[j] = Byte(j < c.k ? i == j : random() % code.field->order);
        for (const VectorPath& path : vector_paths())
            if (!agrees(code, path)) return std::printf("%s fails over GF(%d)\n", path.name, code.field->order), 1;
    }
    for (const VectorPath& path : vector_paths()) std::printf("%s ", path.name);
}
