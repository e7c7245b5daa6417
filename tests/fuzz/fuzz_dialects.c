/* Known points in a random dialect, with random ids, titles and other columns. Each must come out
 * right or be rejected, and nothing else may change. */
#include "harness.h"
#include "in_memory.h"
#include "library/route/route.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct dialect_counts dialect_counts;

enum { MAX_LINES = 16 };
enum style {
    DECIMAL,
    DECIMAL_LETTER,
    SYMBOLS,
    COLONS,
    SPACED,
    SPLIT,
    UTM,
    UTM_GROUPED,
    STYLE_COUNT
};

struct known_line {
    struct text whole;
    size_t before, after; /* bytes around its coordinates */
    bool has_point;
    double point[3];
};

struct file {
    const uint8_t *choices;
    size_t choices_left;
    char delimiter, mark;
    const char *line_end;
    enum style style;
    bool has_header, has_id, has_height, has_remark, second_first;
    struct known_line lines[MAX_LINES];
    size_t count, header;
};

static unsigned choose(struct file *file, size_t options) {
    if (file->choices_left == 0)
        return 0;
    file->choices_left--;
    return (unsigned)(*file->choices++ % options);
}

static unsigned choose_wide(struct file *file, unsigned options) {
    unsigned value = 0;
    for (int byte = 0; byte < 4; byte++)
        value = value << 8 | choose(file, 256);
    return (value + 123456789) % options;
}

#define ANY(file, list) (list)[choose(file, COUNT(list))]

/* ---- Writing ---- */

static void add_cell(const struct file *file, struct text *line, const char *cell,
                     bool may_be_bare) {
    if (line->length)
        text_add_bytes(line, &file->delimiter, 1);
    if (!may_be_bare && (strchr(cell, file->delimiter) || strchr(cell, '\n')))
        text_add_quoted(line, cell, '"', "\"\"");
    else
        text_add(line, cell);
}

static double add_angle(struct file *file, struct text *line, int axis) {
    const unsigned thousandths =
        choose_wide(file, (axis ? 38U : 33U) * 3600000) + (axis ? 35U * 3600000 : 1);
    const unsigned d = thousandths / 3600000, m = thousandths / 60000 % 60,
                   s = thousandths / 1000 % 60, f = thousandths % 1000;
    const unsigned millionths = thousandths % 3600000 * 10 / 36;
    const char mark = file->mark, letter = axis ? 'W' : 'S';
    char cell[64];
    if (file->style == DECIMAL || file->style == DECIMAL_LETTER) {
        snprintf(cell, sizeof cell, "%s%u%c%06u%.*s", file->style == DECIMAL ? "-" : "", d, mark,
                 millionths, file->style != DECIMAL, &letter);
        add_cell(file, line, cell, false);
        return -(d + millionths / 1e6);
    }
    if (file->style == SYMBOLS)
        snprintf(cell, sizeof cell, "%u°%02u'%02u%c%03u\"%c", d, m, s, mark, f, letter);
    else if (file->style == COLONS)
        snprintf(cell, sizeof cell, "-%02u:%02u:%02u%c%03u", d, m, s, mark, f);
    else if (file->style == SPACED)
        snprintf(cell, sizeof cell, "%u %02u %02u%c%03u %c", d, m, s, mark, f, letter);
    else
        snprintf(cell, sizeof cell, "-%u%c%u", d, file->delimiter, m);
    add_cell(file, line, cell, file->style == SPLIT || file->delimiter == ' ');
    snprintf(cell, sizeof cell, "%u%c%03u", s, mark, f);
    if (file->style == SPLIT)
        add_cell(file, line, cell, false);
    return -(thousandths / 3600e3);
}

static double add_length(struct file *file, struct text *line, unsigned least, unsigned range) {
    const unsigned metres = least + choose_wide(file, range), cents = choose(file, 100);
    const char group = (char)('.' + ',' - file->mark);
    char cell[64];
    if (file->style == UTM_GROUPED && metres >= 1000000)
        snprintf(cell, sizeof cell, "%u%c%03u%c%03u%c%02u", metres / 1000000, group,
                 metres / 1000 % 1000, group, metres % 1000, file->mark, cents);
    else if (file->style == UTM_GROUPED && metres >= 1000)
        snprintf(cell, sizeof cell, "%u%c%03u%c%02u", metres / 1000, group, metres % 1000,
                 file->mark, cents);
    else
        snprintf(cell, sizeof cell, "%u%c%02u", metres, file->mark, cents);
    add_cell(file, line, cell, false);
    return metres + cents / 100.0;
}

static void add_row(struct file *file, struct known_line *line) {
    static const char *const ids[] = {
        "P%u",      "S%u",     "N%u", "%u",         "00%u", "#%u", "#N/D%u", "Porteira Norte %u",
        "1-RJS-%u", "Sede;%u", "E%u", "São João%u", "//%u"};
    static const char *const remarks[] = {
        "ok", "\"", "ver nota, p. 3", "duas\nlinhas", "a;b", "=1+1", "12\" tubo", "S", "x"};
    char cell[64];
    const char *id = ANY(file, ids);
    snprintf(cell, sizeof cell, "%.*s%u", (int)strcspn(id, "%"), id, 1 + choose(file, 60));
    if (file->has_id)
        add_cell(file, &line->whole, cell, !file->has_header && file->delimiter == ' ');
    line->before = line->whole.length + file->has_id;
    for (int i = 0; i < 2; i++) {
        const int axis = file->second_first ? 1 - i : i;
        line->point[axis] =
            file->style < UTM
                ? add_angle(file, &line->whole, axis)
                : add_length(file, &line->whole, axis ? 7200000 : 170000, axis ? 2700000 : 660000);
    }
    line->point[2] = file->has_height ? add_length(file, &line->whole, 0, 2900) : 0;
    const size_t end = line->whole.length;
    if (file->has_remark)
        add_cell(file, &line->whole, ANY(file, remarks), false);
    line->after = line->whole.length - end + strlen(file->line_end);
    line->has_point = true;
}

static void add_header(struct file *file, struct text *line) {
    static const char *const angles[][2] = {{"lat", "lon"},
                                            {"Latitude", "Longitude"},
                                            {"LAT", "LONG"}},
                             *const lengths[][2] = {{"E", "N"}, {"Leste", "Norte"}, {"X", "Y"}};
    const char *const *names = file->style < UTM ? ANY(file, angles) : ANY(file, lengths);
    if (file->has_id)
        add_cell(file, line, "ponto", false);
    for (int i = 0; i < 2; i++) {
        add_cell(file, line, names[file->second_first ? 1 - i : i], false);
        for (int part = 1; file->style == SPLIT && part < 3; part++)
            add_cell(file, line, part == 1 ? "min" : "seg", false);
    }
    if (file->has_height)
        add_cell(file, line, "h", false);
    if (file->has_remark)
        add_cell(file, line, "obs", false);
}

static void make_file(struct file *file) {
    static const char delimiters[] = {';', ',', '\t', '|', ' '}, *const line_ends[] = {"\n",
                                                                                       "\r\n"};
    static const char *const titles[] = {"Marcos do levantamento", "Fazenda 12, lote 3",
                                         "# 2019-03-05", "Latitude e longitude", ""};
    static const char *const others[] = {"", "# conferido", "// 12 pontos"};
    file->delimiter = ANY(file, delimiters);
    file->mark = choose(file, 2) ? ',' : '.';
    file->line_end = ANY(file, line_ends);
    file->style = (enum style)choose(file, STYLE_COUNT);
    file->has_header = choose(file, 3);
    file->has_id = choose(file, 3);
    file->has_height = choose(file, 2);
    file->has_remark = choose(file, 2);
    file->second_first = file->has_header && choose(file, 2);
    for (unsigned left = choose(file, 3); left > 0; left--)
        text_add(&file->lines[file->count++].whole, ANY(file, titles));
    file->header = file->has_header ? file->count : MAX_LINES;
    if (file->has_header)
        add_header(file, &file->lines[file->count++].whole);
    for (unsigned left = 1 + choose(file, 6); left > 0; left--) {
        add_row(file, &file->lines[file->count++]);
        if (choose(file, 8) == 1)
            text_add(&file->lines[file->count++].whole, ANY(file, others));
    }
    for (size_t i = 0; i < file->count; i++)
        text_add(&file->lines[i].whole, file->line_end);
}

/* ---- Checking ---- */

static bool take(const char **at, const char *text, size_t length) {
    const bool matches = strncmp(*at, text, length) == 0;
    *at += matches ? length : 0;
    return matches;
}

/* A result in decimal degrees or metres, with either mark, in quotes or not. */
static bool take_number(const char **at, double expected, double tolerance) {
    char *end = NULL;
    const bool quoted = take(at, "\"", 1), negative = take(at, "-", 1);
    double value = (double)strtol(*at, &end, 10);
    if (*end != '.' && *end != ',')
        return false;
    *at = end + 1;
    for (int place = 1; **at >= '0' && **at <= '9'; place++)
        value += (*(*at)++ - '0') * pow(10, -place);
    return fabs((negative ? -value : value) - expected) < tolerance &&
           (!quoted || take(at, "\"", 1));
}

static bool take_row(const struct file *file, const struct known_line *line, const sgb_route *route,
                     const char **at) {
    double point[] = {line->point[0], line->point[1], line->point[2]};
    bool right = sgb_transform(route, 1, point, point + 1, point + 2, NULL) == 0 &&
                 take(at, line->whole.data, line->before);
    for (int i = 0; right && i < 2 + file->has_height; i++)
        right = (i == 0 || take(at, &file->delimiter, 1)) &&
                take_number(at, point[i < 2 && file->second_first ? 1 - i : i],
                            i < 2 && file->style < UTM ? 1e-9 : 1e-4);
    return right && take(at, line->whole.data + line->whole.length - line->after, line->after);
}

static bool check(const struct file *file, const struct in_memory *job) {
    const char *output = text_string(&job->output), *rejects = text_string(&job->rejects);
    sgb_route *route = route_open(job->from, job->to, NULL, NULL);
    bool right = !file->has_header || take(&rejects, file->lines[file->header].whole.data,
                                           file->lines[file->header].whole.length);
    size_t rows = 0;
    for (size_t i = 0; right && i < file->count; i++) {
        const struct known_line *line = &file->lines[i];
        const bool is_blank = line->whole.length == strlen(file->line_end);
        if (i == file->header && file->style == SPLIT)
            output += strcspn(output, "\n") + 1; /* it loses the headings of minutes and seconds */
        else if (!is_blank && take(&rejects, line->whole.data, line->whole.length))
            dialect_counts.rejected_rows += line->has_point;
        else if (line->has_point)
            right = take_row(file, line, route, &output) && ++rows;
        else
            right = take(&output, line->whole.data, line->whole.length);
        dialect_counts.rows += line->has_point;
    }
    sgb_route_close(route);
    return right && !*output && !*rejects && rows == job->tally.rows;
}

int fuzz_dialects(const uint8_t *data, size_t size) {
    struct file file = {.choices = data, .choices_left = size};
    struct text input = {0};
    make_file(&file);
    for (size_t i = 0; i < file.count; i++)
        text_add(&input, file.lines[i].whole.data);
    const bool has_angles = file.style < UTM;
    struct in_memory job = {
        has_angles ? "sad69" : "sad69/utm23s",
        has_angles ? "sirgas2000" : "sirgas2000/utm23s",
        {.points = {{.packing = PACKING_UNSTATED, .hemisphere = HEMISPHERE_UNSTATED}}},
        .writing = {.angles = ANGLES_DECIMAL}};
    const bool converted =
        convert_in_memory(&job, (struct span){input.data, input.data + input.length});
    dialect_counts.files++;
    dialect_counts.refused_files += !converted;
    if (converted && !check(&file, &job)) {
        fprintf(stderr, "input:\n%soutput:\n%srejects:\n%s", input.data, text_string(&job.output),
                text_string(&job.rejects));
        require(false, "a point is wrong, or something else has changed");
    }
    for (size_t i = 0; i < file.count; i++)
        text_free(&file.lines[i].whole);
    text_free(&input);
    text_free(&job.output);
    text_free(&job.rejects);
    return 0;
}
