#!/usr/bin/env bash
# Holds the sources to the table under "Layout" in docs/development.md: a folder includes only what
# its row lists, and a row lists only rows above it. An argument names another tree to check.
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

# The libraries beyond libc and libm, by the start of their headers' names.
libraries='proj|tiffio|jansson|sqlite3|sleef|zip|expat|sha2|gdal|ogr|cpl'
problems=0
above=' '

complain() {
    echo "layers: $1" >&2
    problems=$((problems + 1))
}

# Prints "FILE NAME" for each folder or library that a folder's files include.
includes_of() {
    grep -HE '^#include' "$1"/*.[ch] |
        sed -nE -e 's,^([^:]*):#include "([a-z]+)/.*,\1 \2,p' -e "s,^([^:]*):#include <($libraries).*,\1 \2,p"
}

while IFS='|' read -r _ folder _ allowed _; do
    folder=${folder//[\` ]/}
    name=${folder#src/}
    allowed=" ${allowed//[\`,]/} "
    for used in $allowed; do
        [[ $used =~ ^($libraries)$ || $above == *" $used "* ]] ||
            complain "the row of $folder lists $used, which is not above it"
    done
    while read -r file used; do
        [[ $used == "$name" || $allowed == *" $used "* ]] ||
            complain "$file includes $used, which the row of $folder does not list"
    done < <(includes_of "$folder")
    above+="$name "
done < <(grep -E '^\| .(src/[a-z]+|plugin). \|' docs/development.md)

for folder in src/*/ plugin/; do
    [[ $above == *" $(basename "$folder") "* ]] || complain "$folder has no row"
done
[[ $problems -eq 0 ]]
