#!/usr/bin/env bash
# Prints the man page, made from the help of the sgb given as the argument.
set -euo pipefail
sgb=$1
export SGB_LANG=en LC_ALL=C # the page is the same whatever the builder's locale

verbatim() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e 's/^/\\\&/'
    echo .fi
}

echo ".TH SGB 1 \"\" \"$("$sgb" --version)\" \"User Commands\""
printf '%s\n' '.SH NAME' "sgb \\- Brazil's historical datums for PROJ" '.SH SYNOPSIS'
"$sgb" --help | verbatim
for command in $("$sgb" --help | awk '/^  [a-z]/ { print $1 }'); do
    echo ".SH SGB ${command^^}"
    "$sgb" "$command" --help | verbatim
done
printf '%s\n' '.SH ENVIRONMENT' '.TP' '.B SGB_CACHE_DIR' 'Where the patched copies of proj.db are kept.' \
    '.TP' '.B SGB_LANG' 'The language of help and messages, pt or en. It comes before LANGUAGE, LC_ALL, LC_MESSAGES and LANG.' \
    '.TP' '.B PROJ_DATA' 'The folders of proj.db and the grids, as for PROJ.' \
    '.SH SEE ALSO' '.BR cs2cs (1),' '.BR projinfo (1),' 'and the pages in share/doc/proj\-sgb.'
