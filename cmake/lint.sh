#!/usr/bin/env bash
# The checks of ./run lint, from the project's root. All run even if one fails. Usage: cmake/lint.sh JOBS
# EOSTAR_PYTHON names the Python of the tests.
set -uo pipefail
jobs=$1
failed=()

# sources FIND-TEST...: the project's files that pass the test, one on a line.
sources() { find . \( -path './build*' -o -path './.*' ! -path './.ci*' \) -prune -o -type f \( "$@" \) -print | sort; }

# check COMMAND...: runs the command on the files named on standard input, if there are any.
check() {
  local start=$SECONDS
  xargs --no-run-if-empty --delimiter='\n' "$@" || failed+=("$name")
  echo "lint: $name took $((SECONDS - start)) s"
}

# The unity files, which include all sources, and the sources that stand alone. Fortran is left to its compiler.
translation_units() { sed -nE '/\.f90"/d; s/^ *"file": "(.*)",?$/\1/p' build-lint/compile_commands.json; }

name=shellcheck check shellcheck --external-sources < <(sources -name '*.sh' -o -name run)
name="ruff check" check ruff check --quiet < <(sources -name '*.py' -o -name '*.pyi')
name="ruff format" check ruff format --quiet --diff < <(sources -name '*.py' -o -name '*.pyi')
name=mypy check mypy --python-executable="$EOSTAR_PYTHON" < <(sources -name '*.py' ! -path './tests/*' -o -name '*.pyi')
# A Node.js that is not Debian's does not look for Debian's modules.
name=eslint check env NODE_PATH=/usr/share/nodejs eslint --format=unix < <(sources -name '*.js')
name=clang-format check clang-format --dry-run --Werror < <(sources -name '*.[ch]pp' -o -name '*.[ch]')
# shellcheck disable=SC2016  # The inner shell expands $0.
name=findent check --max-args=1 sh -c 'findent -i2 -k- -Rr <"$0" | diff --unified "$0" -' < <(sources -name '*.f90')
cmake --preset lint --log-level=WARNING >/dev/null || exit
# The extra arguments spare it templates that are never used, and the many that Eigen makes for speed.
name=clang-tidy check --max-args=1 --max-procs="$jobs" clang-tidy -p build-lint --quiet \
  --extra-arg={-fno-caret-diagnostics,-fdelayed-template-parsing,-DEIGEN_DONT_VECTORIZE,-DEIGEN_UNROLLING_LIMIT=0} \
  < <(translation_units)

if ((${#failed[@]} > 0)); then
  printf 'lint: %s failed\n' "${failed[@]}" >&2
  exit 1
fi
echo "lint: all checks passed"
