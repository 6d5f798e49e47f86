#!/usr/bin/env bash
# Takes a fresh Debian 12 to a working kerf in build/. Run with --help for the commands.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

declare -A packages=(
  [solver]="g++ make cmake libeigen3-dev libhwy-dev libopenblas-openmp-dev liblapacke-dev
            libcli11-dev libfmt-dev libmuparser-dev libpng-dev libpugixml-dev libtomlplusplus-dev
            nlohmann-json3-dev zlib1g-dev"
  [tests]="libgtest-dev libgmock-dev libboost-dev gmsh chromium libdeal.ii-dev openmpi-bin
           doxygen dpkg-dev file git"
  [benchmarks]="libbenchmark-dev libgsl-dev"
  [freefem]="freefem++ libfreefem++ gmsh python3"
  [lint]="clang-format-16 clang-tidy-16 clang-tools-16 libomp-16-dev git python3 mypy flake8
          shellcheck"
)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

usage() {
  cat <<'END'
Usage: ./setup.sh [COMMAND] [-DCMAKE_OPTION=VALUE]...

  ./setup.sh                   Build build/bin/kerf and solve the sample cracked plate.
  ./setup.sh test              Build everything and run the tests.
  ./setup.sh benchmark         Build the benchmarks.
  ./setup.sh packages SET...   Only install: solver, tests, benchmarks, freefem or lint.

Each command first installs the Debian packages that it needs, as root or through sudo. If none is
missing it needs neither. CMAKE_BUILD_PARALLEL_LEVEL sets the number of jobs.
END
}

fail() {
  echo "setup.sh: $1" >&2
  exit "${2:-1}"
}

is_installed() {
  [[ " $(dpkg-query -W -f='${db:Status-Status} ' "$1" 2>/dev/null)" == *" installed "* ]]
}

# install_sets SET... installs whichever packages of those sets are missing.
install_sets() {
  local set package wanted=() missing=() as_root=()
  for set in "$@"; do
    [[ -v packages[$set] ]] || fail "no set of packages named \"$set\". Sets: ${!packages[*]}." 2
    for package in ${packages[$set]}; do wanted+=("$package"); done
  done
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Going on as if its equivalents of these are there: ${wanted[*]}" >&2
    return
  fi
  for package in "${wanted[@]}"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null ||
      fail "packages are missing and there is no sudo. As root, run:
  apt-get update && apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  # One unreachable source fails the update, though the others may have all that is needed.
  "${as_root[@]}" apt-get update || echo "Going on with the package lists at hand." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
}

# build TARGET [CMAKE_OPTION]... uses Ninja and ccache where they are present. CMake reads these
# variables only for a new folder, so an existing build/ keeps its own choices.
build() {
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  if command -v ccache >/dev/null; then
    export CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER:-ccache}
    export CCACHE_BASEDIR=${CCACHE_BASEDIR:-$PWD} # Lets clones share their results.
  fi
  cmake -S . -B build "${@:2}"
  cmake --build build --parallel "$jobs" --target "$1"
}

action=sample
if (($# > 0)) && [[ $1 != -D* ]]; then
  action=$1
  shift
fi

case $action in
  sample)
    install_sets solver
    build kerf "$@"
    sample=(build/bin/kerf solve apps/examples/edge-cracked-plate.toml)
    printf '\n$ %s\n' "${sample[*]}"
    "${sample[@]}"
    ;;
  test)
    install_sets solver tests
    build all -DKERF_BUILD_TESTS=ON "$@"
    # Tests run side by side, so an idle thread of one must not spin on a core that another needs.
    OMP_WAIT_POLICY=passive \
      ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
    ;;
  benchmark)
    install_sets solver benchmarks freefem
    build all -DKERF_BUILD_BENCHMARKS=ON "$@"
    printf '\nThe benchmarks are built. Each takes --help:\n'
    printf '  %s\n' build/bin/*benchmark* apps/benchmarks/*.py apps/benchmarks/*/*.py
    ;;
  packages)
    (($# > 0)) || fail "name the sets to install. Sets: ${!packages[*]}." 2
    install_sets "$@"
    ;;
  -h | --help)
    usage
    ;;
  *)
    usage >&2
    fail "no command named \"$action\"." 2
    ;;
esac
