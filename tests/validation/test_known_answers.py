import pytest

from tests.validation.known_answers import KNOWN, answers


@pytest.mark.parametrize("case", KNOWN, ids=lambda case: f"{case['run']} {case['path'].stem}")
def test_known_answer(case):
    status, passes, found = answers(case)
    assert status == (0 if passes else 1)
    for path, known in case["expect"].items():
        assert found[path] == (pytest.approx(known, rel=case["tolerance"]) if isinstance(known, float) else known), path
