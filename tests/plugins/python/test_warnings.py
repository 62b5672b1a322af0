"""Which warnings Python shows, under each of its filters."""

import re
import warnings
from collections.abc import Callable, Iterator

import pytest

import eostar
from support import polytrope_rows

Caught = list[warnings.WarningMessage]


def rejected(step: int) -> eostar.Barotrope:
    """Each has a warning of the kind lal_check, with a number of its own."""
    return eostar.model("spectral", gamma0=1.2, gamma1=0.03 + 0.002 * step, gamma2=0, gamma3=0)


def loop() -> list[eostar.Barotrope]:
    return [rejected(step) for step in range(5)]


@pytest.fixture
def caught() -> Iterator[Caught]:
    with warnings.catch_warnings(record=True) as record:
        warnings.resetwarnings()
        yield record


def test_a_loop_gives_each_kind_once_and_each_object_keeps_its_own(caught: Caught) -> None:
    made = loop() + loop()
    assert [str(each.message) for each in caught] == made[0].warnings
    assert caught[0].filename == __file__
    assert len({text for eos in made for text in eos.warnings}) == 5
    for constant in (90, 100, 110):
        rows = polytrope_rows(constant)
        eostar.from_arrays(rows["pressure"], rows["energy_density"])
    assert [each.message.kind for each in caught] == ["lal_check", "no_density"]


def test_the_warnings_of_results_are_given_once_too(caught: Caught) -> None:
    for gamma in (3.2, 3.3, 3.4):
        eos = eostar.model("piecewise", log_p1=34.3, gamma1=3, gamma2=3.4, gamma3=gamma)
        assert "acausal" in eostar.sequence(eos, 5).warnings[0]
    assert [each.message.kind for each in caught] == ["acausal"]


def test_each_statement_of_a_session_warns(caught: Caught) -> None:
    names = {"eostar": eostar}
    for gamma in (0.04, 0.05):
        exec(f"eostar.model('spectral', gamma0=1.2, gamma1={gamma}, gamma2=0, gamma3=0)", names)
    assert len(caught) == 2


@pytest.mark.parametrize("message", ["", ".*LALSimulation"])
def test_filters_that_ask_for_each_warning_get_each(caught: Caught, message: str) -> None:
    loop()
    warnings.filterwarnings("always", message)
    made = loop()
    assert [str(each.message) for each in caught[1:]] == [eos.warnings[0] for eos in made]
    warnings.filterwarnings("error", message)
    for step in range(2):
        with pytest.raises(eostar.EosWarning):
            rejected(step)


@pytest.mark.parametrize("action", ["error", "ignore"])
def test_a_filter_for_one_text_applies_to_that_text_alone(caught: Caught, action: str) -> None:
    texts = [eos.warnings[0] for eos in loop()]
    caught.clear()
    if action == "ignore":
        warnings.filterwarnings(action, re.escape(texts[0]))
        loop()
        assert [str(each.message) for each in caught] == [texts[1]]
    else:
        warnings.filterwarnings(action, re.escape(texts[3]))
        with pytest.raises(eostar.EosWarning, match=re.escape(texts[3])):
            loop()


def test_each_new_context_starts_afresh(caught: Caught) -> None:
    loop()
    for _ in range(2):
        with warnings.catch_warnings(record=True) as inner:
            loop()
        assert len(inner) == 1
        with pytest.warns(eostar.EosWarning) as all_of_them:
            loop()
        assert len(all_of_them) == 5


@pytest.mark.parametrize("name", eostar.models())
@pytest.mark.parametrize("solve", [eostar.sequence, eostar.family])
def test_no_built_in_model_warns_of_being_what_it_is(name: str, solve: Callable, caught: Caught) -> None:
    eos = eostar.load(eostar.models()[name]["example"])
    assert eos.warnings + solve(eos).warnings == []
    assert caught == []


def test_the_nature_of_a_published_model_is_a_note_until_it_is_changed() -> None:
    assert "assume iron" in eostar.load("sly").notes[0]
    assert "acausal" in eostar.sequence(eostar.load("pp-apr4")).notes[0]
    assert "acausal" in eostar.sequence(eostar.load("pp-apr4", transition=(50, 0, 1.5))).warnings[0]
