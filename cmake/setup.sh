# What the commands of ./run need, and how they get it.
# shellcheck shell=bash disable=SC2034  # ./run reads the variables.

build_packages=(g++ cmake ninja-build pkg-config
  libboost-dev libeigen3-dev libfast-float-dev libfmt-dev libarchive-dev libcli11-dev nlohmann-json3-dev libhdf5-dev
  libcpp-httplib-dev)
plugin_packages=(gfortran liblorene-dev lorene-codes-src libopenmpi-dev openmpi-bin python3-dev python3-venv)
test_packages=("${build_packages[@]}" "${plugin_packages[@]}" catch2)
bench_packages=("${build_packages[@]}" "${plugin_packages[@]}" libbenchmark-dev time)
lint_packages=("${test_packages[@]}" libbenchmark-dev clang-format clang-tidy libomp-dev shellcheck findent eslint)
clang_packages=(clang libclang-rt-dev libomp-dev)

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# Here and not in the presets, so that a folder that plain CMake made keeps its generator.
export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}

# need PACKAGE...: installs those that are missing. Without apt it names them all and goes on.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "run: this needs your system's equivalents of these Debian 12 packages: $*" >&2
    return
  fi
  local package missing=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package; do
    [[ $(dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null) == *"ok installed"* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "run: packages are missing and there is no sudo; as root, run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    as_root=(sudo "${as_root[@]}")
  fi
  echo "run: installing the missing packages with apt-get: ${missing[*]}" >&2
  # One source that is out of reach fails the update, but need not fail the installation.
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# python_environment FOLDER REQUIREMENTS: makes a virtual environment, unless it has these requirements already.
# The list is complete, so that every version is pinned.
python_environment() {
  if cmp -s "$2" "$1/requirements.txt" && "$1/bin/pip" --version &>/dev/null; then return; fi
  echo "run: installing the Python packages of $2 into $1" >&2
  python3 -m venv --clear "$1"
  "$1/bin/pip" install --quiet --disable-pip-version-check --no-deps --no-compile --requirement "$2" >&2
  cp "$2" "$1/requirements.txt"
}
