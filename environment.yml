# All that builds and tests eostar, with no need of root: conda env create -f environment.yml
# LORENE is not in conda-forge, so its plugin is built only if HOME_LORENE names a copy. docs/installing.md has more.
name: eostar
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Tools
  - binutils
  - gcc
  - gxx
  - gfortran
  - cmake >=3.25
  - ninja
  - pkg-config
  - ccache
  # The libraries
  - libboost-headers
  - eigen
  - fast_float
  - fmt
  - gsl
  - libarchive
  - hdf5
  # The program
  - cli11
  - nlohmann_json
  - cpp-httplib
  - openmpi
  # The Python package, and the tests
  - python >=3.11
  - nanobind
  - numpy
  - catch2
  - pytest
  - pandas
  - distributed
  - matplotlib-base
