"""A stored place must never be taken for other work."""

import collections
import json
from pathlib import Path

import brute_force
import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.coding.linear_code import LinearCode
from sage.matrix.special import block_diagonal_matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from structured_codes import quasi_cyclic, structured_generator

from eii_sage import AdditiveCode, EIICode, distance_search
from eii_sage._basics import Checkpoint, Stop, matrix_from_integers
from eii_sage._basics.scheduler.checkpoint import _digest
from eii_sage.codes import _distance_hints
from eii_sage.distance._core.knowledge import Confinement, Facts
from eii_sage.distance._core.method import Problem
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._methods import METHODS
from eii_sage.distance._methods.brouwer_zimmermann import BrouwerZimmermann
from eii_sage.distance._methods.few_rows import FewRows
from eii_sage.distance._methods.rotations import Rotations
from eii_sage.distance._methods.windowed_set import WindowedSet
from eii_sage.distance._running import runner
from eii_sage.distance._running.cursor import Cursor, Sealer


def array_descriptions(rng):
    """Return one subspace as 12 rows of the Hamming code, as 6 rows of twice that, and as a matrix."""
    field, rows = GF(2), codes.HammingCode(GF(2), 3).generator_matrix().echelon_form()
    vertical = rng.integers(0, 2, (16, 48))
    vertical[0] = 0
    for row in rng.choice(12, 3, replace=False):
        vertical[0, 4 * row + rng.integers(4)] = 1
    vertical = matrix_from_integers(field, vertical)
    if vertical.rank() < 16:
        return array_descriptions(rng)
    doubled = LinearCode(block_diagonal_matrix(rows, rows, subdivide=False, sparse=False))
    narrow = EIICode([3] * 4 + [7] * 8, [LinearCode(rows)], [AdditiveCode(vertical, 4)])
    return [
        narrow.generator_matrix(),
        narrow,
        narrow,
        EIICode([6] * 2 + [14] * 4, [doubled], [AdditiveCode(vertical, 8)]),
    ]


def matrix_descriptions(rng, method):
    generator = quasi_cyclic(rng, GF(2), 14) if method is Rotations else structured_generator(rng)
    return [generator, generator.echelon_form(), generator[::-1].stack(sum(generator.rows())), LinearCode(generator)]


class Interrupter:
    """Stops the search after a few units, and notes which kinds of round were taken up in their middle."""

    def __init__(self, monkeypatch):
        self.units_left, self.resumed, self.refused = 0, collections.Counter(), 0
        fits = Sealer.fits

        def is_due(_):
            self.units_left -= 1
            if self.units_left == 0:
                raise KeyboardInterrupt
            return False

        def noting(sealer, cursor, round_, clock):
            answer = fits(sealer, cursor, round_, clock)
            self.resumed[round_.method] += answer and cursor[:2] != (0, 0)
            self.refused += not answer
            return answer

        monkeypatch.setattr(Checkpoint, "is_due", is_due)
        monkeypatch.setattr(Sealer, "fits", noting)
        monkeypatch.setattr("os.fsync", lambda _: None)
        monkeypatch.setattr(runner, "_LOCAL_UNIT_SECONDS", (1e-9, 1e-9))
        monkeypatch.setattr(runner, "_OPENING_SECONDS", 1e-9)
        for searcher in BrouwerZimmermann, WindowedSet:
            monkeypatch.setattr(searcher, "tile_sizes", (40.0, 6.0, 300.0))
        monkeypatch.setattr(_distance_hints._witnesses, "from_components", lambda *_: None)


def stop_and_resume(seed, method, path, favour, interrupter):
    rng = np.random.default_rng(seed)
    descriptions = array_descriptions(rng) if method is FewRows else matrix_descriptions(rng, method)
    expected = brute_force.distance(descriptions[0])
    options, code = {"seed": seed}, descriptions[1]
    favour.method, favour.theorem_steps = method.name, 30 * (method.uses_theorems and method is not FewRows)
    favour.longest_round = 1 if method is FewRows else 0.01
    for attempt in range(6):
        interrupter.units_left = int(rng.integers(2, 3 + 3**attempt)) if attempt < 5 else -1
        try:
            result = distance_search(code, checkpoint=path, **{"threads": 1, **options})
        except KeyboardInterrupt as interruption:
            result = interruption.result
        except ValueError as refusal:
            assert "use_theorems=False rules out" in str(refusal)
            result = distance_search(code, checkpoint=path, time_limit=0)
        assert result.lower <= expected <= result.upper, (seed, attempt, result.proof)
        code, options = descriptions[rng.integers(len(descriptions))], {"seed": int(rng.integers(3))}
        if attempt < 4 and rng.random() < 0.5:
            options["target"] = int(rng.integers(1, expected + 3))
            options["threads"] = int(rng.integers(1, 3))
            options["use_theorems"] = rng.random() < 0.7
            if rng.random() < 0.3:
                options["method"] = "brouwer-zimmermann"
    assert result.is_exact, seed


@pytest.mark.parametrize("trials", [2, pytest.param(25, marks=pytest.mark.long)])
@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_every_kind_of_round_resumes_under_other_descriptions_and_options(
    method, trials, favour, tmp_path, monkeypatch
):
    interrupter = Interrupter(monkeypatch)
    # On for as long as it takes to have seen this kind of round go on from its middle.
    for seed in range(150):
        stop_and_resume(1000 * trials + seed, method, tmp_path / f"{seed}.json", favour, interrupter)
        if seed + 1 >= trials and interrupter.resumed[method.name] >= trials // 8:
            return
    pytest.fail(f"no {method.name} round was resumed")


def test_a_place_among_sets_of_rows_does_not_fit_sets_of_other_rows():
    space = Subspace.of(array_descriptions(np.random.default_rng(0))[0])

    def few_rows(row_length, rows, max_weight=9):
        facts = Facts()
        facts.add(Confinement(row_length, lambda _: rows))
        return FewRows(Problem(space, 0, Stop(), facts)).round(max_weight)

    round_ = few_rows(7, 3)
    cursor = Cursor(0, 10, Sealer().extended("", round_, round_.stages()[0].open(Stop())))
    assert Sealer().fits(cursor, few_rows(7, 3), Stop())
    for other in few_rows(14, 3), few_rows(7, 4), few_rows(7, 3, 10):
        assert not Sealer().fits(cursor, other, Stop())


def as_version_1(path, **changes):
    content = json.loads(path.read_text())
    state = {**content["state"], **changes}
    content = {key: content[key] for key in ("format", "kind", "fingerprint")} | {"version": 1, "state": state}
    path.write_text(json.dumps({**content, "sha256": _digest(content)}))


def test_a_version_1_bound_from_a_few_rows_round_is_searched_again(tmp_path):
    path, code = tmp_path / "run.json", codes.GolayCode(GF(2))
    distance_search(code, checkpoint=path)
    heavy = next(word for word in code if word.hamming_weight() == 12)
    step = (
        "No non-zero word has weight below 12: such a word has at most 3 non-zero rows, and the code on every 3 rows "
        "was searched."
    )
    as_version_1(path, lower=12, lower_proof=[step], rests_on_theorems=True, witness=list(map(int, heavy)))
    assert distance_search(code, checkpoint=path) == 8
    assert json.loads(path.read_text())["version"] == 2


def test_a_version_1_file_keeps_its_witness_and_its_sound_bound(tmp_path):
    path, code = tmp_path / "run.json", codes.BCHCode(GF(2), 127, 29).generator_matrix()
    path.write_bytes((Path(__file__).parent / "checkpoint_version_1.json").read_bytes())
    state = json.loads(path.read_text())["state"]
    result = distance_search(code, checkpoint=path, time_limit=0, use_theorems=False)
    # The weights of this code are 0 or 3 modulo 4, so the stored 26 is rounded up.
    assert (state["lower"], result.lower, list(result.witness)) == (26, 27, state["witness"])
    assert result.proof[: len(state["lower_proof"])] == tuple(state["lower_proof"])
    assert distance_search(code, checkpoint=path, target=29).lower >= 29
