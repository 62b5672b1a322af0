"""Families of stars, and what ensembles take from them."""

import pickle

import numpy as np
import pytest

import eostar


@pytest.fixture(scope="module")
def twins() -> eostar.Family:
    return eostar.family(eostar.load("pp-mpa1", transition=(60, 350, 1)), tolerance=1e-4)


def test_a_family_has_the_columns_and_the_values_of_stars() -> None:
    eos, masses, also = eostar.load("pp-h4"), [1.0, 1.4, 2.0], ["inertia_bar", "k2"]
    exact = eostar.stars(eos, mass=masses, also=also, tolerance=1e-10)
    found = eostar.family(eos).at(masses, also=also)
    assert list(found) == list(exact)
    for key in exact:
        np.testing.assert_allclose(found[key], exact[key], rtol=1e-5, err_msg=key)
    assert found["stable"].dtype == bool


def test_results_have_the_shape_of_the_masses_and_nan_without_a_star(twins: eostar.Family) -> None:
    found = twins.at([[1.0, 5.0], [np.nan, 1.2]], also=["inertia_bar"])
    for key in ("mass_msun", "radius_km", "branch", "inertia_bar"):
        assert np.isnan(found[key]).tolist() == [[False, True], [True, False]]
    assert found["stable"].tolist() == [[True, False], [False, True]]
    assert twins.at(1.2)["lambda"].shape == ()
    assert twins.at([])["lambda"].shape == (0,)
    many = np.linspace(1, 1.2, 10_001)
    assert twins.at(many)["radius_km"][::-5000].tolist() == twins.at(many[::-5000])["radius_km"].tolist()


def test_twins_are_chosen_by_name_or_number(twins: eostar.Family) -> None:
    first, second = twins.branches
    mass = (first["max_mass_msun"] + second["min_mass_msun"]) / 2
    exact = eostar.stars(twins.eos, mass=mass, tolerance=1e-9)["radius_km"]
    for branch, radius in (("least-dense", exact[0]), (0, exact[0]), ("densest", exact[1]), (1, exact[1])):
        assert twins.at(mass, branch=branch)["radius_km"] == pytest.approx(radius, rel=1e-4)
    pair = twins.binaries(mass, mass, branch=(0, 1))
    np.testing.assert_allclose([pair["radius_1_km"], pair["radius_2_km"]], exact, rtol=1e-4)
    for bad in ("first", -1, True):
        with pytest.raises(eostar.InputError, match="branch"):
            twins.at(mass, branch=bad)
    with pytest.raises(eostar.InputError, match="mass"):
        twins.at([1.4, -1])


def test_binaries_broadcast_and_reduce_to_equal_stars(twins: eostar.Family) -> None:
    masses = np.array([1.1, 1.3, 5.0])
    pairs = twins.binaries(masses[:, None], masses)
    single = twins.at(masses)["lambda"]
    np.testing.assert_allclose(np.diag(pairs["lambda_tilde"]), single, rtol=1e-13)
    np.testing.assert_allclose(np.diag(pairs["kappa2_t"]), 3 / 16 * single, rtol=1e-13)
    np.testing.assert_allclose(pairs["lambda_tilde"], pairs["lambda_tilde"].T, rtol=1e-13)
    assert np.isnan(pairs["lambda_tilde"][2]).all()


def test_a_family_pickles(twins: eostar.Family) -> None:
    copy = pickle.loads(pickle.dumps(twins))
    assert copy.at(1.3)["lambda"] == twins.at(1.3)["lambda"]
    assert copy.branches == twins.branches


def test_an_ensemble_gives_its_members_families_and_matter() -> None:
    sources, densities, masses = ["pp-apr4", "bag:B=60"], [0.32, 0.64], [1.2, 1.9]
    result = eostar.ensemble(sources, mass=masses, at_density=densities, tolerance=1e-4)
    for row, eos in enumerate(map(eostar.load, sources)):
        family = eostar.family(eos, 1e-4)
        assert result["max_causal_mass_msun"][row] == family.summary["max_causal_mass_msun"]
        assert result.at_masses["lambda"][row].tolist() == family.at(masses)["lambda"].tolist()
        for key, values in result.at_densities.items():
            assert values[row].tolist() == eos.at(density=densities)[key].tolist()
    assert result["pressure_0p64_mev_fm3"].tolist() == result.at_densities["pressure_mev_fm3"][:, 1].tolist()


@pytest.mark.filterwarnings("ignore::eostar.EosWarning")
def test_the_causal_limit_is_where_a_profile_first_passes_light() -> None:
    base, random = eostar.load("sly"), np.random.default_rng(3)
    nodes = np.array([0.2, 0.35, 0.5, 0.6, 2.0])
    for speeds in random.uniform(0, 1.2, (300, len(nodes))):
        expected = np.nan
        if (above := np.flatnonzero(speeds > 1)).size > 0:
            around = slice(max(above[0] - 1, 0), above[0] + 1)
            expected = np.interp(1, speeds[around], nodes[around])
        summary = eostar.family(eostar.from_sound_speed(base, speeds, density=nodes), 1e-4).summary
        assert summary["acausal_density_fm3"] == pytest.approx(expected, rel=1e-6, nan_ok=True)


def test_a_white_dwarf_is_named_when_it_is_the_heaviest_star() -> None:
    source = "dynamic-polytrope:gamma0=1.35,log_p1=33.26,gamma1=1.26,log_p2=35.17,gamma2=1.2"
    with pytest.warns(eostar.EosWarning):
        family = eostar.family(eostar.load(source))
    assert family.summary["radius_at_max_km"] > 1000
    assert "it is a white dwarf" in family.warnings[0]
