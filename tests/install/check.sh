#!/usr/bin/env bash
# Uses kerf as an outside project or a user would. CTest gives the name of one function below, and
# sets the variables in capitals.
set -euo pipefail

here=$KERF_SOURCE/tests/install
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# expect TEXT PATTERN
expect() {
  grep -Eq -- "$2" <<<"$1" || fail "\"$2\" is not in: $1"
}

# refute TEXT PATTERN
refute() {
  ! grep -E -- "$2" <<<"$1" || fail "\"$2\" must not occur, as it does above."
}

# solves_sample PREFIX
solves_sample() {
  local sample=$1/share/kerf/apps/examples/edge-cracked-plate.toml
  expect "$(cd / && "$1/bin/kerf" solve "$sample" --json)" '"KI": *3\.7709[12]'
  refute "$(ldd "$1/bin/kerf")" 'deal|libmpi|not found'
}

# find_components COMPONENTS [CMAKE_OPTION]... prints what CMake says, even if it fails.
find_components() {
  "$CMAKE" -S "$here/components" -B components -DCMAKE_PREFIX_PATH="$work/moved here" \
    -U 'CMAKE_DISABLE_FIND_PACKAGE_*' -DCOMPONENTS="$1" "${@:2}" 2>&1 | tr -s ' \n' ' ' || true
}

installed_package() {
  # Naming the component keeps the manifest of an earlier, real installation.
  "$CMAKE" --install "$KERF_BUILD" --prefix "$work/first" --component Unspecified >/dev/null
  mv first "moved here"
  local prefix="$work/moved here" without=-DCMAKE_DISABLE_FIND_PACKAGE
  solves_sample "$prefix"
  refute "$(cat "$prefix"/lib*/cmake/kerf/*)" "$KERF_SOURCE/|$KERF_BUILD/|$work|-march"
  # The linker could exchange these for a program's own, built for another instruction set.
  refute "$(nm --demangle --defined-only "$prefix"/lib*/libkerf_*.a)" '\bEigen::'

  local no_solver=("${without}_"{LAPACK,OpenMP,Eigen3,deal.II}"=ON")
  expect "$(find_components quadrature "${no_solver[@]}" "${without}_"{ZLIB,pugixml}=ON)" \
    'Targets: quadrature\. .*Generating done'
  expect "$(find_components meshes "${no_solver[@]}")" 'Targets: meshes\. .*Generating done'
  local components headers_only=("${without}_"{Eigen3,fmt,tomlplusplus}"=ON")
  for components in bem ""; do
    expect "$(find_components "$components" "${headers_only[@]}" \
      "${without}_"{deal.II,muparser,PNG}=ON)" 'Targets: quadrature meshes bem\. .*Generating done'
  done
  expect "$(find_components io "${headers_only[@]}" "${without}_PNG=ON")" \
    'Targets: quadrature meshes bem io\. .*Generating done'
  expect "$(find_components report "${headers_only[@]}")" \
    'Targets: quadrature meshes bem io report\. .*Generating done'
  expect "$(find_components io "${without}_muparser=ON")" 'Error.*needs muParser'
  expect "$(find_components report "${without}_PNG=ON")" 'Error.*needs libpng'
  expect "$(find_components "bem;OPTIONAL_COMPONENTS;dealii" "${without}_deal.II=ON")" \
    'Targets: quadrature meshes bem\. .*Generating done'
  expect "$(find_components dealii "${without}_deal.II=ON")" 'Error.*[Ii]nstall libdeal.ii-dev'
  expect "$(find_components bem "${without}_LAPACK=ON")" 'Error.*needs LAPACK'
  expect "$(find_components bem "${without}_ZLIB=ON")" 'Error.*needs zlib'
  expect "$(find_components fem)" 'Error.*no component "fem"'

  cp -r "$here/find_package" project
  cp "$prefix/share/kerf/apps/tutorials/exterior_flow.cpp" project
  cp "$prefix"/share/kerf/apps/examples/{problem_from_text,report_from_cpp}.cpp project
  "$CMAKE" -S project -B build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS=-march=native \
    -DWITH_DEALII="$KERF_HAS_DEALII"
  "$CMAKE" --build build --parallel 1
  build/beside_eigen
  build/own_lapack
  expect "$(build/problem_from_text)" 'u = 0\.25'
  build/report_from_cpp
  grep -q 'Von Mises stress' cracked-hole/report.html || fail "the report has no field."
  if ((KERF_HAS_DEALII)); then build/exterior_flow; fi

  find "$prefix" -name libkerf_dealii.a -delete # As if only the command had been built.
  expect "$(find_components bem)" 'Targets: quadrature meshes bem\. .*Generating done'
  expect "$(find_components dealii)" 'Error.*Build the target kerf_dealii'
  find "$prefix" -name libkerf_io.a -delete # As if only the solver had been built.
  expect "$(find_components bem)" 'Targets: quadrature meshes bem\. .*Generating done'
  expect "$(find_components report)" 'Error.*Build the target kerf_io'
}

fetch_content() {
  # A repository of the files as they are now, committed or not.
  unset "${!GIT_@}"
  mkdir origin
  cp -r "$KERF_SOURCE"/{CMakeLists.txt,apps,bem,cmake,meshes,quadrature,tests} origin
  git -C origin init --quiet --initial-branch=main
  git -C origin add .
  git -C origin -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet -m kerf

  "$CMAKE" -S "$here/fetch_content" -B build -DKERF_URL="file://$work/origin"
  "$CMAKE" --build build --parallel 1
  build/principal_value
  refute "$(cat build/inherited_flags)" .
  refute "$(ls build build/_deps/kerf-build)" 'CPack|CTest|compile_commands|^(apps|tests|bin)$'
  "$CMAKE" --install build --prefix "$work/prefix"
  [[ ! -e prefix ]] || fail "kerf added to the parent's installation."

  local beside=("$CMAKE" -S "$here/fetch_content" -B beside -DKERF_FOLDER="$work/origin") found
  found=$("${beside[@]}")
  expect "$found" 'Optional targets: io report\.'
  found=$("${beside[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_PNG=ON)
  expect "$found" 'Optional targets: io\.'
  found=$("${beside[@]}" -DKERF_INSTALL=ON \
    -DCMAKE_DISABLE_FIND_PACKAGE_{fmt,muparser,tomlplusplus}=ON)
  expect "$found" 'Optional targets:\.'
}

debian_package() {
  "$CPACK" --config "$KERF_BUILD/CPackConfig.cmake" -B "$work"
  local depends library owner
  depends=$(dpkg-deb --field kerf_*.deb Depends)
  echo "Depends: $depends"
  refute "$depends" 'deal|mpi|gmsh|gsl'
  for owner in libmuparser-dev libopenblas-openmp-dev libpng-dev libpugixml-dev zlib1g-dev; do
    expect "$depends" "$owner"
  done

  dpkg-deb --extract kerf_*.deb root
  solves_sample "$work/root/usr"
  refute "$(ldd root/usr/bin/kerf)" libpng # Loading it would slow every start.
  compgen -G 'root/usr/lib*/cmake/kerf/kerfConfig.cmake' >/dev/null ||
    compgen -G 'root/usr/lib/*/cmake/kerf/kerfConfig.cmake' || fail "the CMake package is missing."
  # Each library that the command names belongs to a package that this one depends on.
  for library in $(objdump -p root/usr/bin/kerf | awk '$1 == "NEEDED" { print $2 }'); do
    library=$(ldd root/usr/bin/kerf | awk -v name="$library" '$1 == name { print $3 }')
    [[ $library ]] || continue # The loader itself.
    library=$(realpath "$library")
    owner=$(dpkg-query --search "*${library#/usr}" | cut -d: -f1 | head -n 1)
    [[ ", $depends," == *", $owner"[\ ,]* ]] || fail "$library needs the package $owner."
  done
}

api_reference() {
  "$CMAKE" --build "$KERF_BUILD" --target api-reference
  local classes name
  classes=$(cat "$KERF_BUILD/api/html/annotated.html")
  for name in FinitePartRule Geometry ElasticProblem SolutionFunction DirichletToNeumann \
    ProblemFile Results ReportOptions; do
    expect "$classes" ">$name</a></td><td class=\"desc\">[A-Z]"
  done
  refute "$classes" '>detail<'
}

"$1"
