#include "formats/table/words.h"

#include "core/base/name.h"
#include "core/catalogue/datum.h"

#include <string.h>
#include <strings.h>

static struct span next_word(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\t'))
        at++;
    const char *start = at;
    while (at < end && *at != ' ' && *at != '\t' && *at != '\n' && *at != '\r')
        at++;
    return (struct span){start, at};
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static size_t leading_digits(struct span word) {
    size_t count = 0;
    while (count < span_length(word) && is_digit(word.start[count]))
        count++;
    return count;
}

static bool is_hemisphere(struct span word) {
    static const char *const names[] = {"N",   "S",    "E",   "W",     "O",    "L",
                                        "Wgr", "Wgr.", "Sul", "Norte", "Oeste"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (span_length(word) == strlen(names[i]) &&
            strncasecmp(word.start, names[i], strlen(names[i])) == 0)
            return true;
    return false;
}

static struct span without_sign(struct span word) {
    word.start += word.start < word.end && (*word.start == '-' || *word.start == '+');
    return word;
}

/* A whole number of degrees or minutes, perhaps with its symbol. */
static bool is_whole(struct span word, size_t most_digits) {
    size_t digits = leading_digits(word);
    for (const char *c = word.start + digits; c < word.end; c++)
        if (is_digit(*c) || *c == '.' || *c == ',')
            return false;
    return digits >= 1 && digits <= most_digits;
}

static bool is_below_100(struct span word) {
    return leading_digits(word) == 1 || leading_digits(word) == 2;
}

/* The end of the degrees, minutes and seconds that start with `first`. */
static const char *extend_angle(struct span first, const char *end) {
    if (!is_whole(without_sign(first), 3))
        return first.end;
    struct span minutes = next_word(first.end, end), seconds = next_word(minutes.end, end);
    bool marked = !is_digit(first.end[-1]);
    if (!is_below_100(minutes))
        return first.end;
    if (!is_whole(minutes, 2) || !is_below_100(seconds))
        return marked || (is_hemisphere(seconds) && !is_whole(minutes, 2) &&
                          !is_digit(minutes.end[-1]))
                   ? minutes.end
                   : first.end;
    /* In "1 20 30 15.1 S" the first number is the point's name. */
    struct span fourth = next_word(seconds.end, end);
    if (!marked && is_digit(*first.start) && is_whole(seconds, 2) && is_below_100(fourth) &&
        is_hemisphere(next_word(fourth.end, end)))
        return first.end;
    return seconds.end;
}

/* "SAD 69" or "Córrego Alegre". The first letters spare most names the search. */
static bool names_a_datum(struct span first, struct span second) {
    char folded[NAME_MAX_FOLDED];
    const struct span both = {first.start, second.end};
    const bool may_be_one = strchr("CNPSW", *first.start & ~0x20) && !is_digit(first.end[-1]);
    return may_be_one && name_fold(both.start, span_length(both), false, folded) &&
           system_spelled(folded);
}

const char *words_extend(struct span first, const char *end) {
    struct span second = next_word(first.end, end);
    if (second.start == second.end)
        return first.end;
    if (is_hemisphere(first) && leading_digits(second))
        return extend_angle(second, end);
    if (!leading_digits(without_sign(first)))
        return *second.start == '(' || *second.start == '[' || names_a_datum(first, second)
                   ? second.end
                   : first.end;
    const char *stop = extend_angle(first, end);
    struct span after = next_word(stop, end);
    return is_hemisphere(after) || (span_length(after) == 1 && *after.start == 'm') ? after.end
                                                                                    : stop;
}

static bool starts_a_value(struct span word, const char *end) {
    const struct span after_letter = {
        word.start +
            (span_length(word) > 1 && is_hemisphere((struct span){word.start, word.start + 1})),
        word.end};
    return leading_digits(without_sign(after_letter)) ||
           (span_length(word) == 1 && is_hemisphere(word) &&
            leading_digits(next_word(word.end, end)));
}

const char *words_extend_name(struct span first, const char *end) {
    if (leading_digits(without_sign(first)) || is_hemisphere(first))
        return first.end;
    struct span word = next_word(first.end, end);
    while (span_length(word) && !starts_a_value(word, end)) {
        first.end = word.end;
        word = next_word(word.end, end);
    }
    return first.end;
}
