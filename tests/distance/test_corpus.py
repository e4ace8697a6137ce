import json
from pathlib import Path

import pytest

from eii_sage import distance_search, io

CORPUS = sorted((Path(__file__).parents[2] / "benchmarks" / "corpus").glob("*.json"))


@pytest.mark.parametrize(
    "path",
    [pytest.param(path, id=path.stem, marks=[pytest.mark.long] * ("255_223" in path.stem)) for path in CORPUS],
)
def test_the_known_distance_is_found(path):
    expected, generator = json.loads(path.read_text())["d"], io.read_matrix(path)
    result = distance_search(generator, use_theorems=False, progress=False)
    assert result.lower == result.witness.hamming_weight() == expected
    assert generator.stack(result.witness).rank() == generator.rank()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("vandermonde_q65536_30_24", 6),
        ("rand_q251_24_12", 10),
        pytest.param("lrc_q256_105_96", 7, marks=pytest.mark.long),
        pytest.param("lrc_q65536_105_96", 7, marks=pytest.mark.long),
    ],
)
def test_codes_over_storage_fields(name, expected):
    generator = io.read_matrix(CORPUS[0].parent / "hard" / f"{name}.json")
    result = distance_search(generator, use_theorems=False, progress=False)
    assert result.lower == result.witness.hamming_weight() == expected
    assert generator.stack(result.witness).rank() == generator.rank()
