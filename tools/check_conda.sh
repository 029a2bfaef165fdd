#!/usr/bin/env bash
# Builds environment.yml and binder/ from a copy of the project, and runs a chapter in each.
set -euo pipefail
cd "$(dirname "$0")/.."
command -v micromamba >/dev/null || { echo "This needs micromamba on the PATH." >&2; exit 2; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/project"
git ls-files -z | xargs -0 tar c | tar x -C "$scratch/project"
cd "$scratch/project"

for file in environment.yml binder/environment.yml; do
  prefix="$scratch/$(dirname "$file" | tr . _)"
  inside=(micromamba run --prefix "$prefix")
  micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$prefix" --file "$file"
  [[ $file == binder/* ]] && "${inside[@]}" bash binder/postBuild
  "${inside[@]}" python -m pip check
  "${inside[@]}" jupyter execute notebooks/03_*.ipynb
  echo "$file: chapter 3 ran."
done
