#!/usr/bin/env bash
# Holds the sources to the table under "Layout" in docs/development.md. A folder may include the
# folders above it and the libraries of its own row, but no other folder's private.h. An argument
# names another tree to check.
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

# Prints "FILE NAME" for each header of ours, and each library, that a folder's files include.
includes_of() {
    grep -HE '^#include' "$1"/*.[ch] |
        sed -nE -e 's,^([^:]*):#include "([a-z]+/[a-z]+/.*)",\1 src/\2,p' \
            -e "s,^([^:]*):#include <($libraries).*,\1 \2,p"
}

while IFS='|' read -r _ folder _ allowed _; do
    folder=${folder//[\` ]/}
    allowed=" ${allowed//[\`,]/} "
    while read -r file used; do
        if [[ $used != src/* ]]; then
            [[ $allowed == *" $used "* ]] || complain "$file includes $used, which its row does not list"
        elif [[ ${used%/*} == "$folder" ]]; then
            continue
        elif [[ $used == */private.h ]]; then
            complain "$file includes $used, which is private to its folder"
        elif [[ $above != *" ${used%/*} "* ]]; then
            complain "$file includes $used, which is not above it"
        fi
    done < <(includes_of "$folder")
    above+="$folder "
done < <(grep -E '^\| .(src/[a-z]+/[a-z]+|plugin). \|' docs/development.md)

for folder in src/*/*/ plugin/; do
    [[ $above == *" ${folder%/} "* ]] || complain "$folder has no row"
done
[[ $problems -eq 0 ]]
