#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the autograder's image.
set -euo pipefail
root=${AUTOGRADER:-/autograder}
python=python3
if ! python3 -c 'import ensurepip, tomllib' 2>/dev/null; then
  python3 -c 'import tomllib' 2>/dev/null || python=python3.11
  apt-get update
  apt-get install -y "$python" "$python-venv"
fi
"$python" -m venv "$root/venv"
"$root/venv/bin/pip" install "$root"/source/regproof-*.whl
