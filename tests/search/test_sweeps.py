import dataclasses
import hashlib
import json
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIICode, families, paper, search
from eii_sage._basics import Stop
from eii_sage.distance import PlainField
from eii_sage.search import _judge, _refine, _sweep

REQUEST = {"field": 4, "m": 6, "n": 8, "distance": 9, "components": "classical"}


@pytest.fixture(scope="module")
def expected():
    return search.best_codes(**REQUEST, threads=1).to_json()


@pytest.fixture
def trials(monkeypatch):
    """The trials that are run in this process."""
    seen, run = [], _judge._Trial.__call__
    monkeypatch.setattr(_judge._Trial, "__call__", lambda trial, stop: seen.append(trial) or run(trial, stop))
    return seen


@pytest.fixture
def weighings(monkeypatch):
    seen, run = [], _refine._Weighing.__call__
    monkeypatch.setattr(_refine._Weighing, "__call__", lambda task, stop: seen.append(task) or run(task, stop))
    return seen


def answers(path):
    return json.loads(path.read_text())["state"]["answers"]


def test_threads(expected):
    assert search.best_codes(**REQUEST, threads=3).to_json() == expected


@pytest.mark.long
def test_dask(expected, dask_client, trials):
    assert search.best_codes(**REQUEST, executor=dask_client).to_json() == expected
    assert trials == []
    assert search.best_codes(2, 4, 7, executor=dask_client).to_json() == search.best_codes(2, 4, 7).to_json()
    code = paper.code("Example 3")
    assert search.refine(code, effort=0.05, executor=dask_client).code == search.refine(code, effort=0.05).code


@pytest.mark.long
def test_kill_and_resume(expected, tmp_path, trials):
    path = tmp_path / "sweep"
    program = f"""
        import itertools, os, signal, time
        from eii_sage import search
        from eii_sage.search._judge import _Trial
        count, run = itertools.count(), _Trial.__call__
        def dying(trial, stop):
            if next(count) == 42:
                os.kill(os.getpid(), signal.SIGKILL)
            return run(trial, stop)
        _Trial.__call__ = dying
        search.best_codes(**{REQUEST}, threads=1, checkpoint={str(path)!r})
    """
    assert subprocess.run([sys.executable, "-c", textwrap.dedent(program)], check=False).returncode == -9
    # One thread has two units under way.
    kept = len(answers(path))
    assert 42 - 2 * _sweep._TASKS_IN_A_UNIT <= kept <= 42
    assert search.best_codes(**REQUEST, checkpoint=path).to_json() == expected
    assert len(trials) == len(answers(path)) - kept > 0


def test_another_request_cannot_use_the_checkpoint(tmp_path):
    path = tmp_path / "sweep"
    search.best_codes(2, 5, 8, distance=8, checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="another"):
        search.best_codes(2, 5, 8, distance=6, checkpoint=path)
    with pytest.raises(ValueError, match="refinement"):
        search.refine(paper.code("Example 3"), checkpoint=path)
    assert path.read_bytes() == before


def test_the_time_limit_returns_the_best_so_far(expected, tmp_path):
    results = search.best_codes(**REQUEST, time_limit=0, checkpoint=tmp_path / "sweep")
    assert (results.stopped_by, results.exhausted_by) == ("the time limit", "designed distance")
    assert (results[0].dimension, results[0].distance.lower) == (26, 9)
    assert search.best_codes(**REQUEST, checkpoint=tmp_path / "sweep").to_json() == expected
    front = search.best_codes(2, 5, 8, time_limit=0)
    assert front.exhausted_by is None
    assert "not complete" in repr(front)


def test_ctrl_c_returns_the_best_so_far(monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(_sweep.Sweep, "answer", interrupt)
    results = search.best_codes(**REQUEST)
    assert (results.stopped_by, results.exhausted_by, results[0].dimension) == ("Ctrl-C", "designed distance", 26)
    assert "Ctrl-C" in results.conclusion
    refined = search.refine(paper.code("Example 3"))
    assert refined.code == paper.code("Example 3")
    assert not refined.is_best


def test_a_front_that_is_cut_short_has_the_best_code_of_its_first_distances(monkeypatch):
    checks = iter(range(4))

    def run_out(sweep):
        if next(checks, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(_sweep.Sweep, "check_clock", run_out)
    front = search.best_codes(2, 16, 16)
    assert [(row.dimension, row.designed_distance) for row in front[:2]] == [(240, 2), (236, 4)]
    assert "not complete" in front.conclusion


def version_1_sample(kind, folder):
    return Path(shutil.copy(Path(__file__).with_name(f"{kind}_checkpoint_version_1.json"), folder))


def test_a_search_of_format_version_1_resumes_without_any_new_work(tmp_path, trials):
    path = version_1_sample("search", tmp_path)
    for _ in range(2):
        results = search.best_codes(4, 3, 5, distance=7, checkpoint=path)
        assert (results[0].dimension, results.exhausted_by, trials) == (5, "true distance", [])
        assert json.loads(path.read_text())["version"] == 2


def test_a_refinement_of_format_version_1_keeps_only_what_is_certain(tmp_path, weighings):
    path, code = version_1_sample("refinement", tmp_path), paper.code("Example 3")
    # What a run in another basis could have left: true of its codes, and false of ours.
    old = json.loads(path.read_text())
    start, *others = old["state"]["answers"]
    old["state"]["answers"].update(dict.fromkeys(others, (16, 16, 1)))
    del old["sha256"]
    checksum = hashlib.sha256(json.dumps(old, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
    path.write_text(json.dumps({**old, "sha256": checksum}))
    resumed, count = search.refine(code, effort=0.01, checkpoint=path), len(weighings)
    assert (repr(resumed), resumed.distance, resumed.is_best) == (repr(search.refine(code, effort=0.01)), 14, False)
    assert len(weighings) - count == count + 1
    assert old["state"]["answers"][start] in answers(path).values()


def test_a_refinement_in_another_basis_cannot_use_the_checkpoint(tmp_path):
    field = GF(8, "a")
    rows, column = families.hamming_code(2, 3).dual_code(), families.repetition_code(field, 3)
    first, second = (
        EIICode((4, 7, 7), [rows], [AdditiveCode.from_linear_code(column, GF(2), basis=basis)])
        for basis in ([1, field.gen(), field.gen() ** 2], [field.gen(), 1, field.gen() ** 2])
    )
    assert first == second
    search.refine(first, effort=0.01, checkpoint=tmp_path / "walk")
    with pytest.raises(ValueError, match="another"):
        search.refine(second, effort=0.01, checkpoint=tmp_path / "walk")


def test_an_answer_is_tied_to_every_part_of_its_task(tmp_path):
    rows = np.array([[1, 0, 1, 1], [0, 1, 1, 0]], dtype=np.uint8)
    task = _judge._Trial(rows, PlainField.of(GF(2)), 1, 3, 0.1)
    changes = {"rows": rows | 1, "field": PlainField.of(GF(3)), "lower": 2, "target": 4, "seconds": 0.2}
    assert set(changes) == {field.name for field in dataclasses.fields(task)}
    for other in (task, task, *(dataclasses.replace(task, **{name: value}) for name, value in changes.items())):
        with _sweep.open_sweep(1, None, None, False) as sweep:
            sweep.resume(tmp_path / "sweep", kind="search", request="one that says too little")
            assert sweep.answer([other]) == [other(Stop())]
    assert len(answers(tmp_path / "sweep")) == 1 + len(changes)
