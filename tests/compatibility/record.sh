#!/usr/bin/env bash
# record.sh KERF FOLDER stores what a released kerf gives for each line of FOLDER/runs.txt, which
# has a name, the exit status and the arguments. Of large files it keeps only the structure.
set -euo pipefail
kerf=$(realpath "$1")
results=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cp "$(dirname "${BASH_SOURCE[0]}")"/format*/* "$work"
cd "$work"

while read -r name expected arguments; do
  status=0
  sh -c "\"\$0\" $arguments --json" "$kerf" >"$results/$name.json" </dev/null || status=$?
  if [[ $status != "$expected" ]]; then
    echo "$name ended with status $status, not $expected." >&2
    exit 1
  fi
  [[ -d out ]] || continue
  mkdir -p "$results/$name"
  for path in out/*; do
    file=${path#out/}
    echo "$file"
    case $file in
      boundary.csv) head -n 1 "$path" >"$results/$name/$file" ;;
      *.csv) cp "$path" "$results/$name" ;;
      *.vtu) sed -E 's#>[^<]+</DataArray>#/>#' "$path" >"$results/$name/$file" ;;
    esac
  done >"$results/$name/files.txt"
  rm -r out
done <"$results/runs.txt"
