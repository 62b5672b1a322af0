"""Reweights a prior of sound-speed models by a mass and a Lambda measurement, and plots the band in radius.

Usage: python reweight.py band.png
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import eostar

COUNT = 2000
PULSAR_MASS, PULSAR_ERROR = 2.08, 0.07  # Msun; about PSR J0740+6620.
LAMBDA_1P4, LAMBDA_FACTOR = 250, 1.7  # Log-normal; about GW170817.

random = np.random.default_rng(1)
nodes = [0.16, 0.24, 0.32, 0.48, 0.64, 0.96, 1.92]  # fm^-3
speeds = random.uniform(0, [0.3, 0.7, 1, 1, 1, 1, 1], (COUNT, len(nodes))) ** 2  # cs^2, from a uniform cs.
masses = np.linspace(0.8, 2.2, 15)
prior = eostar.ensemble(base=eostar.load("sly"), density=nodes, sound_speed_squared=speeds, mass=masses)

# The pulsar may have any mass up to the maximum. An EoS with no star of 1.4 Msun gets no weight.
trial_masses = random.normal(PULSAR_MASS, PULSAR_ERROR, 1000)
pulsar = (trial_masses < prior["max_mass_msun"][:, None]).mean(axis=1)
merger = np.exp(-0.5 * (np.log(prior["lambda_1p4"] / LAMBDA_1P4) / np.log(LAMBDA_FACTOR)) ** 2)
posterior = np.nan_to_num(pulsar * merger)

radii = prior.at_masses["radius_km"]  # A row for each EoS; NaN above its maximum mass.
figure, axes = plt.subplots(layout="constrained")
for name, weight, colour in ("prior", np.ones(COUNT), "grey"), ("with both measurements", posterior, "C0"):
    weights = np.broadcast_to(weight[:, None], radii.shape)
    low, median, high = np.nanquantile(radii, [0.05, 0.5, 0.95], 0, weights=weights, method="inverted_cdf")
    axes.fill_betweenx(masses, low, high, color=colour, alpha=0.35, label=f"{name}, 90%")
    axes.plot(median, masses, color=colour)
    print(f"{name}: R(1.4) from {np.interp(1.4, masses, low):.2f} to {np.interp(1.4, masses, high):.2f} km")
axes.set(xlabel="radius [km]", ylabel=r"mass [$M_\odot$]")
figure.legend(loc="outside upper center", ncols=2, frameon=False)
figure.savefig(sys.argv[1])
