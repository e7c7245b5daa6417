#!/usr/bin/env bash
# Checks with gettext's tools that po/pt_BR.po translates each message of the sources, and no other,
# and that the codes in the sources are those of tests/formats/message-codes.txt.
#   scripts/messages.sh --update   adds new messages and codes to those files, and drops old messages
#   scripts/messages.sh --template [FILE...]   prints the messages, of those files or of all
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8
catalogue=po/pt_BR.po
codes=tests/formats/message-codes.txt

# Each function that takes a code, with the position of that argument. Its format comes next.
with_code=(FAIL:3 error_set:3 message_set:3 messages_say:3 INFORM:2 NOTE:2 WARN:2 CODED:1 usage_error:2
    TELL_INFO:1 TELL_NOTE:1 TELL_WARNING:1 TELL_ERROR:1)
# The rest, with the position of the format.
without_code=(PHRASE:1 message_add:2 message_reword:2 text_say:3 SAY:2 page_say:2)

sources() {
    find src plugin data web/core -name '*.[ch]' -o -name '*.inc' | sort
}

extract() {
    xgettext --language=C --from-code=UTF-8 --keyword --no-location --no-wrap --force-po -o - "$@"
}

template() {
    local options=(--keyword=_ --keyword=N_ '--keyword=NC_:1c,2' '--keyword=PLURAL:2,3' --add-comments=TRANSLATORS)
    local keyword
    for keyword in "${with_code[@]}"; do
        keyword=${keyword%:*}:$((${keyword#*:} + 1))
        options+=("--keyword=$keyword" "--flag=$keyword:c-format")
    done
    for keyword in "${without_code[@]}" ; do
        options+=("--keyword=$keyword" "--flag=$keyword:c-format")
    done
    extract "${options[@]}" --flag=PLURAL:2:c-format --flag=PLURAL:3:c-format "$@" | sed 's/charset=CHARSET/charset=UTF-8/'
}

codes_in_use() {
    sources | extract "${with_code[@]/#/--keyword=}" --files-from=- | sed -n 's/^msgid "\(..*\)"$/\1/p' | sort -u
}

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

if [ "${1:-}" = --template ] && [ $# -gt 1 ]; then
    template "${@:2}"
    exit
fi
sources | template --files-from=- >"$work/c.pot"
xgettext --language=JavaScript --from-code=UTF-8 --keyword --keyword=N_ --no-location -o "$work/page.pot" web/page/*.js
msgcat --use-first --no-wrap -o "$work/all.pot" "$work/c.pot" "$work/page.pot"

case ${1:-} in
--template) cat "$work/all.pot" ;;
--update)
    msgmerge --quiet --no-wrap "$catalogue" "$work/all.pot" | msgattrib --no-obsolete --no-wrap -o "$catalogue"
    codes_in_use | sort -u -o "$codes" - "$codes"
    msgfmt --statistics -o /dev/null "$catalogue"
    ;;
'')
    msgfmt --check -o /dev/null "$catalogue"
    msgcmp "$catalogue" "$work/all.pot"
    msgcmp --use-untranslated "$work/all.pot" "$catalogue"
    codes_in_use | diff -u "$codes" - || {
        echo "A released code must stay in use, and --update lists a new one" >&2
        exit 1
    }
    ;;
*)
    echo "Usage: $0 [--update | --template [FILE...]]" >&2
    exit 2
    ;;
esac
