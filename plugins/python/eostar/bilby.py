"""Tidal deformabilities from EoS parameters for bilby, in place of its own through LALSimulation.

    import eostar.bilby

    convert = eostar.bilby.convert_to_lal_binary_neutron_star_parameters
    generator = bilby.gw.WaveformGenerator(parameter_conversion=convert, ...)

The keys and the rules of rejection are bilby's. `tidal_parameters` works without bilby.
"""

import functools
import importlib
import math
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._arguments import Array
from ._barotrope import Barotrope, model
from ._errors import InputError, NoSolution, warn
from ._family import family

__all__ = [
    "constraint_parameters",
    "convert_to_lal_binary_neutron_star_parameters",
    "generate_all_bns_parameters",
    "tidal_parameters",
]

# A dict of numbers or of arrays, or a DataFrame.
Samples: TypeAlias = Any

TOLERANCE = 1e-4
# bilby's bound on the sound speed at the end of the model, in c.
HIGHEST_SOUND_SPEED = 1.1
# In MeV/fm^3: LALSimulation's families begin at exp(75.5) Pa.
LOWEST_CENTRAL_PRESSURE = math.exp(75.5) / 1.602176634e32
REJECTED = 0.0, 0.0, False
EOS_PREFIXES = ("eos_spectral_", "eos_polytrope_", "eos_v", "eos_log10_")
SOURCE_MASS_KEYS = ("mass_1_source", "mass_2_source")


class Form(NamedTuple):
    """One parametrisation: the keys of a sample, and the model that their values give."""

    keys: tuple[str, ...]
    make: Callable[..., Barotrope]


def named_form(name: str, **keys: str) -> Form:
    """The keywords lead from the parameters of a family to bilby's keys."""
    return Form(tuple(keys.values()), lambda *values: model(name, **dict(zip(keys, values, strict=True))))


def scaled_polytropes(ratio: float, height: float, gamma0: float, gamma1: float, gamma2: float) -> Barotrope:
    """log10 p2 lies `height` above 33, and log10 p1 the share `ratio` of that."""
    pressures = {"log_p1": 33 + ratio * height, "log_p2": 33 + height}
    return model("dynamic-polytrope", gamma0=gamma0, gamma1=gamma1, gamma2=gamma2, **pressures)


POLYTROPE_KEYS = {f"gamma{piece}": f"eos_polytrope_gamma_{piece}" for piece in range(3)}
# Each is known by its first key.
FORMS = (
    named_form("spectral", **{f"pca{index}": f"eos_spectral_pca_gamma_{index}" for index in range(4)}),
    named_form(
        "dynamic-polytrope",
        log_p1="eos_polytrope_log10_pressure_1",
        log_p2="eos_polytrope_log10_pressure_2",
        **POLYTROPE_KEYS,
    ),
    Form(
        ("eos_polytrope_scaled_pressure_ratio", "eos_polytrope_scaled_pressure_2", *POLYTROPE_KEYS.values()),
        scaled_polytropes,
    ),
    named_form(
        "causal-analytic",
        v1="eos_v1",
        v2="eos_v2",
        v3="eos_v3",
        log_p1="eos_log10_pressure1_cgs",
        log_p2="eos_log10_pressure2_cgs",
    ),
    named_form("spectral", **{f"gamma{index}": f"eos_spectral_gamma_{index}" for index in range(4)}),
)


def form_of(samples: Samples) -> Form | None:
    """None if no key is one of an EoS."""
    for form in FORMS:
        if form.keys[0] in samples:
            require_keys(samples, form.keys)
            return form
    for form in FORMS:
        if any(key in samples for key in form.keys):
            require_keys(samples, form.keys)
    return None


def require_keys(samples: Samples, keys: tuple[str, ...]) -> None:
    if missing := [key for key in keys if key not in samples]:
        raise InputError(f"the tidal deformabilities need {', '.join(missing)} too")


def accepted_model(form: Form, values: list[float]) -> Barotrope | None:
    try:
        eos = form.make(*values)
    except InputError as error:
        if error.kind in ("out_of_range", "parameter"):
            return None
        raise
    if any(each["kind"] == "lal_check" for each in eos.diagnostics):
        return None
    return eos if eos.ends["sound_speed_squared_c2"][1] <= HIGHEST_SOUND_SPEED**2 else None


def one_binary(form: Form, values: list[float], tolerance: float) -> tuple[float, float, bool]:
    """The values are those of the form's keys, and then the two masses."""
    eos = accepted_model(form, values[:-2])
    if eos is None:
        return REJECTED
    try:
        stars = family(eos, tolerance).at(values[-2:])
    except NoSolution as error:
        if error.kind == "no_stars":
            return REJECTED
        raise
    # A star that does not exist has NaN, which fails this test too.
    if not all(centre >= LOWEST_CENTRAL_PRESSURE for centre in stars["central_pressure_mev_fm3"].tolist()):
        return REJECTED
    first, second = stars["lambda"].tolist()
    return first, second, True


def tidal_parameters(samples: Samples, tolerance: float = TOLERANCE) -> dict[str, Any]:
    """lambda_1, lambda_2 and eos_check, from bilby's EoS parameters, mass_1_source and mass_2_source in Msun.

    The values may be numbers, or arrays that broadcast. A sample that bilby would reject has 0, 0 and False.
    """
    form = form_of(samples)
    if form is None:
        raise InputError(f"no EoS parameters are given, such as {' or '.join(own.keys[0] for own in FORMS)}")
    require_keys(samples, SOURCE_MASS_KEYS)
    if unused := [key for key in samples if str(key).startswith(EOS_PREFIXES) and key not in form.keys]:
        warn(
            f"the EoS is made from {', '.join(form.keys)}, and not from {', '.join(unused)}",
            {"kind": "parameter"},
        )
    given = [samples[key] for key in form.keys + SOURCE_MASS_KEYS]
    keys = ("lambda_1", "lambda_2", "eos_check")
    if all(isinstance(each, float) or np.ndim(each) == 0 for each in given):
        return dict(zip(keys, one_binary(form, [float(each) for each in given], tolerance), strict=True))
    rows = np.stack(np.broadcast_arrays(*(np.asarray(each, np.float64) for each in given)), axis=-1)
    found = [one_binary(form, row, tolerance) for row in rows.reshape(-1, len(given)).tolist()]
    columns = np.array(found, np.float64).reshape(*rows.shape[:-1], len(keys))
    return dict(zip(keys, (columns[..., 0], columns[..., 1], columns[..., 2].astype(bool)), strict=True))


@functools.cache
def bilby_module(name: str) -> ModuleType:
    return importlib.import_module(f"bilby.gw.{name}")


# By the id of a cosmology: the cosmology, which is held so that no other takes its id, ln d_L and ln z.
distance_tables: dict[int, tuple[object, Array, Array]] = {}


def redshift_at(distance: Any) -> Any:  # noqa: ANN401
    """In bilby's cosmology, to 1e-6. bilby's own search for a root takes far longer than the stars do."""
    cosmology = bilby_module("cosmology").get_cosmology()
    if id(cosmology) not in distance_tables:
        redshifts = np.geomspace(1e-5, 100, 3000)
        distances = bilby_module("conversion").redshift_to_luminosity_distance(redshifts, cosmology)
        distance_tables[id(cosmology)] = cosmology, np.log(distances), np.log(redshifts)
    _, log_distances, log_redshifts = distance_tables[id(cosmology)]
    found = np.exp(np.interp(np.log(distance), log_distances, log_redshifts, np.nan, np.nan))
    if np.isnan(found).any():
        return bilby_module("conversion").luminosity_distance_to_redshift(distance)
    return found


def with_source_masses(parameters: Samples) -> Samples:
    """A copy with bilby's conversions of masses and spins, the redshift, and the masses at the source."""
    converted = parameters.copy()
    if "redshift" not in converted and "comoving_distance" not in converted:
        require_keys(converted, ("luminosity_distance",))
    if "luminosity_distance" in converted:
        converted["redshift"] = redshift_at(converted["luminosity_distance"])
    converted, _ = bilby_module("conversion").convert_to_lal_binary_black_hole_parameters(converted)
    require_keys(converted, ("mass_1", "mass_2", "luminosity_distance"))
    if "redshift" not in converted:
        converted["redshift"] = redshift_at(converted["luminosity_distance"])
    for key in ("mass_1", "mass_2", "chirp_mass", "total_mass"):
        if key in converted:
            converted[f"{key}_source"] = converted[key] / (1 + converted["redshift"])
    return converted


def convert_to_lal_binary_neutron_star_parameters(
    parameters: Samples, tolerance: float = TOLERANCE
) -> tuple[Samples, list[str]]:
    """As bilby's function of this name: a copy with all that a waveform needs, and the keys that were added.

    It serves as the `parameter_conversion` of a WaveformGenerator. Samples without an EoS are left to bilby.
    """
    if form_of(parameters) is None:
        converted, added = bilby_module("conversion").convert_to_lal_binary_neutron_star_parameters(
            parameters
        )
        return converted, added
    converted = with_source_masses(parameters)
    for key, values in tidal_parameters(converted, tolerance).items():
        converted[key] = values
    return converted, [key for key in converted if key not in parameters]


def constraint_parameters(sample: Samples, priors: Mapping[str, object] | None = None) -> Samples:
    """The `conversion_function` of a BNSPriorDict. `priors` supplies the parameters that are fixed."""
    conversion = bilby_module("conversion")
    converted, _ = convert_to_lal_binary_neutron_star_parameters(
        conversion.fill_from_fixed_priors(sample, priors)
    )
    return conversion.generate_tidal_parameters(conversion.generate_mass_parameters(converted))


def generate_all_bns_parameters(
    sample: Samples, likelihood: object = None, priors: Mapping[str, object] | None = None, npool: int = 1
) -> Samples:
    """As bilby's function of this name, which completes a posterior: a sampler's `conversion_function`."""
    conversion = bilby_module("conversion")
    # The function for black holes does all the rest, and leaves the tidal parameters alone.
    completed = conversion.generate_all_bbh_parameters(
        constraint_parameters(sample, priors), likelihood, priors, npool
    )
    arguments = getattr(getattr(likelihood, "waveform_generator", None), "waveform_arguments", {})
    completed["waveform_approximant"] = arguments.get("waveform_approximant", "TaylorF2")
    return completed
