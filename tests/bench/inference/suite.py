"""What inference asks for, beside jester and LALSimulation. See docs/validation/benchmarks.md."""

from harness import Settings, import_eostar
from inference.ensembles import race_lalsimulation
from inference.likelihood import race_jester

PROGRAM = "spherical"


def run(settings: Settings) -> None:
    eostar = import_eostar(settings)
    race_jester(eostar, settings)
    race_lalsimulation(eostar, settings)
