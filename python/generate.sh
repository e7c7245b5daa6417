#!/usr/bin/env bash
# Writes the Python package's SQL from the catalogue, as the built command prints it.
# Usage: python/generate.sh [PATH OF sgb]
set -euo pipefail
here=$(dirname "$0")
sgb=${1:-$here/../build/bin/sgb}

# Both are read first, so that a failure leaves the files as they were.
install=$("$sgb" db sql)
remove=$("$sgb" db sql --remove)
printf '%s\n' "$install" >"$here/sgb/generated/install.sql"
printf '%s\n' "$remove" >"$here/sgb/generated/remove.sql"
