#include "formats/table/spelled.h"

#include "core/base/encoding.h"
#include "core/base/name.h"
#include "core/base/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MAX_CELL = 96 };

static const struct cause empty = {CODED("empty-cell", "is empty")};
static const struct cause not_a_number = {CODED("not-a-number", "is not a number")};
static const struct cause other_unit = {
    CODED("unit-not-metres", "has a unit other than metres, or other text")};
static const struct cause not_an_angle = {
    CODED("not-an-angle", "is not an angle in degrees, or in degrees, minutes and seconds")};
static const struct cause several_marks = {CODED(
    "several-decimal-marks",
    "has more than one decimal mark, as when a spreadsheet adds thousands marks to an angle")};
static const struct cause seconds_or_south = {
    CODED("seconds-or-south",
          "ends with an S that could mean seconds or south: add a sign or a hemisphere")};
static const struct cause too_many_minutes = {CODED("minutes-too-large", "has 60 minutes or more")};
static const struct cause too_many_seconds = {
    CODED("seconds-too-large", "has more than 60 seconds")};
static const struct cause sign_disagrees = {
    CODED("sign-disagrees", "has a sign that contradicts its hemisphere")};

/* Typographic characters and their plain forms; '*' is any degree sign, and 0 is left out. */
static const struct {
    const char *utf8;
    unsigned char cp1252;
    char plain;
} typography[] = {
    {"°", 0xB0, '*'},   {"º", 0xBA, '*'},      {"˚", 0, '*'},
    {"⁰", 0, '*'},      {"ᵒ", 0, '*'},         {"’", 0x92, '\''},
    {"‘", 0x91, '\''},  {"´", 0xB4, '\''},     {"′", 0, '\''},
    {"ʼ", 0, '\''},     {"ʹ", 0, '\''},        {"”", 0x94, '"'},
    {"“", 0x93, '"'},   {"¨", 0xA8, '"'},      {"″", 0, '"'},
    {"˝", 0, '"'},      {"ʺ", 0, '"'},         {"−", 0, '-'},
    {"–", 0x96, '-'},   {"—", 0x97, '-'},      {"‐", 0, '-'},
    {"‑", 0, '-'},      {"\u00A0", 0xA0, ' '}, {"\u202F", 0, ' '},
    {"\u2009", 0, ' '}, {"\u200B", 0, 0},      {"\uFEFF", 0, 0},
    {"Â", 0xC2, 0}, /* what is left when UTF-8 was once read as Windows-1252 */
};

static bool is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Reads one character outside ASCII; '?' when it has no plain form. */
static char plain_form(const char **at, const char *end, bool utf8) {
    for (size_t i = 0; i < sizeof typography / sizeof *typography; i++) {
        size_t length = utf8 ? strlen(typography[i].utf8) : 1;
        if (utf8 ? (size_t)(end - *at) >= length && memcmp(*at, typography[i].utf8, length) == 0
                 : (unsigned char)**at == typography[i].cp1252) {
            *at += length;
            return typography[i].plain;
        }
    }
    ++*at;
    return '?';
}

/* The cell in ASCII, with single spaces and none at the ends, and '' or "" as one ". */
static bool simplify(struct span cell, char plain[MAX_CELL]) {
    bool utf8 = text_is_utf8(cell);
    size_t length = 0;
    for (const char *at = cell.start; at < cell.end;) {
        char c = *at;
        if (c & 0x80)
            c = plain_form(&at, cell.end, utf8);
        else if (*at++ == '\0' || c == '*')
            c = '?';
        if (c == '\t')
            c = ' ';
        else if (c == '`')
            c = '\'';
        char last = (char)(length ? plain[length - 1] : ' ');
        if (c == '\'' && last == '\'')
            plain[length - 1] = '"';
        else if (c && !(c == last && (c == ' ' || c == '"')) && !(c == '\'' && length == 0))
            plain[length++] = c; /* a leading ' is a spreadsheet's mark for text */
        if (length == MAX_CELL - 1)
            return false;
    }
    plain[length - (length && plain[length - 1] == ' ')] = '\0';
    return true;
}

bool cell_is_empty(struct span cell) {
    char plain[MAX_CELL];
    return simplify(cell, plain) && !plain[0];
}

bool cell_says_nothing(struct span cell) {
    char plain[MAX_CELL];
    return simplify(cell, plain) && (!plain[strspn(plain, "- ")] ||
                                     name_among(plain, "NA|ND|NaN|null|nulo|none|SD|SI|sem dado"));
}

static void skip_space(const char **at) {
    *at += **at == ' ';
}

static bool read_sign(const char **at, bool *negative) {
    *negative = **at == '-';
    if (**at != '-' && **at != '+')
        return false;
    ++*at;
    skip_space(at);
    return true;
}

/* Digits on their way to strtod. */
struct digits {
    char text[MAX_CELL + 1];
    size_t length;
};

static size_t take_digits(const char **at, struct digits *digits) {
    size_t count = 0;
    for (; is_digit(**at); count++)
        digits->text[digits->length++] = *(*at)++;
    return count;
}

static bool take_exponent(const char **at, struct digits *digits) {
    const char *c = *at;
    if ((*c | 0x20) != 'e' || !(is_digit(c[1]) || ((c[1] == '-' || c[1] == '+') && is_digit(c[2]))))
        return false;
    digits->text[digits->length++] = *(*at)++;
    if (!is_digit(**at))
        digits->text[digits->length++] = *(*at)++;
    return take_digits(at, digits);
}

/* Takes ".731.215" of 7.731.215,4. A lone group after a point or comma is left for the caller. */
static char take_groups(const char **at, struct digits *digits) {
    const char *c = *at;
    char separator = *c;
    size_t groups = 0;
    while (separator && strchr(".,' ", separator) && *c == separator &&
           strspn(c + 1, "0123456789") == 3) {
        c += 4;
        groups++;
    }
    if (groups == 0 || (groups == 1 && is_mark(separator) && !is_mark(*c)))
        return 0;
    while (*at < c) {
        ++*at;
        take_digits(at, digits);
    }
    return separator;
}

const struct cause *cell_spelled_number(struct span cell, struct number *number) {
    char plain[MAX_CELL] = "";
    const char *at = plain;
    struct digits digits = {0};
    bool negative = false;
    *number = (struct number){0};
    if (!simplify(cell, plain))
        return &not_a_number;
    if (!*at)
        return &empty;
    read_sign(&at, &negative);
    size_t whole = take_digits(&at, &digits), decimals = 0;
    bool may_group = whole >= 1 && whole <= 3 && digits.text[0] != '0';
    char grouping = (char)(may_group ? take_groups(&at, &digits) : 0);
    number->grouped = grouping;
    if (is_mark(grouping))
        number->mark = grouping == '.' ? ',' : '.';
    if (is_mark(*at) && *at != grouping) {
        number->mark = *at++;
        digits.text[digits.length++] = '.';
        decimals = take_digits(&at, &digits);
    }
    bool exponent = take_exponent(&at, &digits);
    number->ambiguous = may_group && !grouping && decimals == 3 && !exponent;
    skip_space(&at);
    if (whole + decimals == 0 || !number_parse(digits.text, &number->value))
        return &not_a_number;
    if (*at &&
        !(is_letter(*at) && name_among(at, "m|metro|metros|metre|metres|meter|meters|mE|mN")))
        return is_letter(*at) ? &other_unit : &not_a_number;
    number->value = negative ? -number->value : number->value;
    return NULL;
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length]))
        length++;
    return length;
}

static char read_hemisphere(const char **at) {
    static const struct {
        const char *word;
        char hemisphere;
    } words[] = {{"s", 'S'},     {"w", 'W'},    {"o", 'W'},     {"n", 'N'},     {"e", 'E'},
                 {"l", 'E'},     {"sul", 'S'},  {"south", 'S'}, {"oeste", 'W'}, {"west", 'W'},
                 {"wgr", 'W'},   {"wg", 'W'},   {"ogr", 'W'},   {"norte", 'N'}, {"north", 'N'},
                 {"leste", 'E'}, {"este", 'E'}, {"east", 'E'},  {"egr", 'E'}};
    size_t length = word_length(*at);
    for (size_t i = 0; length && i < sizeof words / sizeof *words; i++)
        if (strncasecmp(*at, words[i].word, length) == 0 && !words[i].word[length]) {
            *at += length + ((*at)[length] == '.');
            skip_space(at);
            if (words[i].hemisphere == 'W' && strncasecmp(*at, "gr", 2) == 0)
                *at += 2 + ((*at)[2] == '.');
            return words[i].hemisphere;
        }
    return 0;
}

char cell_hemisphere(struct span cell) {
    char plain[MAX_CELL] = "";
    const char *at = plain;
    const char hemisphere = (char)(simplify(cell, plain) ? read_hemisphere(&at) : 0);
    return (char)(*at ? 0 : hemisphere);
}

/* Skips the symbol of degrees, minutes or seconds, and returns its first character. A lone s is a
 * symbol only after minutes marked with m; elsewhere it is south. */
static char read_symbol(const char **at, int part, char previous) {
    static const char *const symbols[3][8] = {{"*", "graus", "degrees", "deg", "o", "d", "g"},
                                              {"'", "min", "m"},
                                              {"\"", "seg", "sec", "s"}};
    for (const char *const *symbol = symbols[part]; *symbol; symbol++) {
        size_t length = strlen(*symbol);
        if ((**at | 0x20) != (**symbol | 0x20) || strncasecmp(*at, *symbol, length) != 0)
            continue;
        char first = **at;
        if (length == 1 &&
            ((**symbol == 's' && first != previous + ('s' - 'm')) ||
             (**symbol == 's' && strspn(*at + 1, "uoUO")) ||
             (**symbol == 'o' && (first == 'O' || strspn(*at + 1, "eE") + 1 < word_length(*at)))))
            return 0;
        *at += length;
        return first;
    }
    return 0;
}

struct parts {
    double values[3];
    int count;
    char symbol; /* of the last one */
};

/* Takes a mark and its decimals, which in 15",12 come after the symbol. */
static bool take_decimals(const char **at, struct digits *digits, struct angle *angle) {
    if (!is_mark(**at) || !is_digit((*at)[1]))
        return false;
    angle->mark = *(*at)++;
    digits->text[digits->length++] = '.';
    return take_digits(at, digits);
}

static char separator_of(char symbol, bool is_joined) {
    if (symbol)
        return '*';
    return is_joined ? ':' : ' ';
}

static bool read_parts(const char **at, struct parts *parts, struct angle *angle) {
    for (bool last = false; !last && parts->count < 3;) {
        struct digits digits = {0};
        size_t whole = take_digits(at, &digits);
        last = take_decimals(at, &digits, angle);
        if (!last && whole == 0)
            return false;
        if (parts->count == 0 && take_exponent(at, &digits))
            last = true;
        const char *bare_end = *at;
        skip_space(at);
        parts->symbol = read_symbol(at, parts->count, parts->symbol);
        if (!last && parts->symbol)
            last = take_decimals(at, &digits, angle);
        if (!number_parse(digits.text, &parts->values[parts->count++]))
            return false;
        bool joined = !parts->symbol && !last &&
                      (**at == ':' || (*at == bare_end && (**at == '-' || **at == '_')));
        if (parts->count == 1)
            angle->separator = separator_of(parts->symbol, joined);
        *at += joined;
        skip_space(at);
        if (!is_digit(**at))
            return !joined;
        if (*at == bare_end)
            return false;
    }
    return false;
}

static void unpack(struct parts *parts, enum packing packing) {
    double packed = parts->values[0] * (packing == PACKING_DD_MMSS ? 1e4 : 1);
    packed = round(packed * 1e8) / 1e8; /* 20.3 times 10000 must not fall just short of 203000 */
    *parts = (struct parts){
        .values = {floor(packed / 1e4), floor(fmod(packed, 1e4) / 100), fmod(packed, 100)},
        .count = 3};
}

const struct cause *cell_spelled_angle(struct span cell, enum packing packing,
                                       struct angle *angle) {
    char plain[MAX_CELL] = "";
    const char *at = plain;
    struct parts parts = {0};
    bool negative = false;
    *angle = (struct angle){0};
    if (!simplify(cell, plain))
        return &not_an_angle;
    if (!*at)
        return &empty;
    angle->hemisphere = read_hemisphere(&at);
    angle->has_sign = read_sign(&at, &negative);
    bool read = read_parts(&at, &parts, angle);
    if (read && !angle->hemisphere)
        angle->hemisphere = read_hemisphere(&at);
    if (!read || *at)
        return angle->mark && is_mark(*at) ? &several_marks : &not_an_angle;
    if (parts.symbol == 'S' && !angle->hemisphere && !angle->has_sign)
        return &seconds_or_south;
    if (parts.count == 1 && packing > PACKING_DEGREES && !parts.symbol)
        unpack(&parts, packing);
    else if (parts.count == 1)
        angle->separator = 0;
    if (parts.values[1] >= 60)
        return &too_many_minutes;
    if (parts.values[2] > 60) /* 59.9996 is often printed as 60.000 */
        return &too_many_seconds;
    bool south_or_west = angle->hemisphere == 'S' || angle->hemisphere == 'W';
    if (angle->has_sign && angle->hemisphere && negative != south_or_west)
        return &sign_disagrees;
    angle->degrees = parts.values[0] + parts.values[1] / 60 + parts.values[2] / 3600;
    angle->degrees = negative || south_or_west ? -angle->degrees : angle->degrees;
    return NULL;
}
