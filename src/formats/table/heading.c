#include "formats/table/heading.h"

#include "core/base/message.h"
#include "core/base/name.h"

#include <math.h>
#include <string.h>

/* Each list has a space on both sides of each word. */
static const char units[] = " m metro metros metre metres meter meters grau graus deg degree "
                            "degrees dec decimal decimais dd gd ";
static const char fillers[] =
    " central coord coords coordenada coordenadas coordinate utm de da do em in point ponto pos "
    "position posicao "
    "geo geog geodesica geodetic geografica value valor base 4c terreno a ano yr year y ";
static const char sigmas[] =
    " sigma sig s sd std stdev dp desvio padrao erro error precisao incerteza rms ";
static const char speeds[] = " v vel velocidade velocity ";
static const char sexagesimals[] = " gms dms ggmmss ddmmss mmss sexagesimal ";
static const char systems[] =
    " sad sirgas wgs corrego alegre psad nswc nwl itrf igs igb aratu chua sicad ";
static const char ellipsoidals[] =
    " elipsoidal ellipsoidal elip elips ell ellip ellips geometrica geometric geom ";
static const char orthometrics[] =
    " ortometrica ortometrico orthometric orto ortho ortom normal msl nmm ";
static const char levels[] = " cota cotas elev elevation elevacao profundidade prof depth nivel ";

static const struct keyword {
    enum meaning meaning;
    bool decisive; /* it gives the heading its meaning even beside unknown words */
    const char *words;
} keywords[] = {
    {MEANS_LATITUDE, true, " lat latitude latitud latdd latdec decimallatitude "},
    {MEANS_LONGITUDE, true,
     " lon long lng longitude longitud londd longdd londec longdec decimallongitude "},
    {MEANS_EAST, true, " easting eastings "},
    {MEANS_NORTH, true, " northing northings "},
    {MEANS_EAST, false, " e east este leste utme "},
    {MEANS_NORTH, false, " n north norte utmn "},
    {MEANS_LATITUDE, false, " phi "},
    {MEANS_LONGITUDE, false, " lambda "},
    {MEANS_X, false, " x xcoord coordx utmx "},
    {MEANS_Y, false, " y ycoord coordy utmy "},
    {MEANS_Z, false, " z zcoord coordz "},
    {MEANS_HEIGHT, false,
     " h u up alt altitude altura height hgt hae cota cotas elev elevation elevacao profundidade "
     "prof depth "},
    {MEANS_SIGMA_N, false, " sn sdn sigman sigmalat dpn "},
    {MEANS_SIGMA_E, false, " se sde sigmae sigmalon sigmalong dpe "},
    {MEANS_SIGMA_H, false, " sh su sdh sdu sigmah sigmau dph "},
    {MEANS_VX, false, " vx "},
    {MEANS_VY, false, " vy "},
    {MEANS_VZ, false, " vz "},
    {MEANS_VN, false, " vn vlat "},
    {MEANS_VE, false, " ve vlon vlong "},
    {MEANS_VU, false, " vu vh "},
    {MEANS_ZONE, false, " fuso zona zone "},
    {MEANS_MERIDIAN, false, " mc meridiano meridian "},
    {MEANS_HEMISPHERE, false, " hem hemis hemisf hemisferio hemisphere ns ew "},
    {MEANS_DATUM, true, " datum epsg srid wkid crs "},
    {MEANS_ID, false, " id nome name vertice estacao station codigo code marco poco pt "},
};

static bool listed(const char *list, const char *word) {
    size_t length = strlen(word);
    if (length == 0)
        return false;
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word))
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static bool is_system(const char *word) {
    char stem[NAME_MAX_FOLDED] = "";
    memcpy(stem, word, strcspn(word, "0123456789"));
    return listed(systems, stem);
}

/* As in "E fuso 23" or "N (MC45)"; label.c reads which. */
static bool is_zone(const char *word) {
    char stem[NAME_MAX_FOLDED] = "";
    memcpy(stem, word, strcspn(word, "0123456789"));
    return listed(" fuso zona zone mc utm ", stem);
}

/* In metres. NaN for radians, and 1 for a word that names no other unit. */
static double unit_of(const char *word) {
    static const struct {
        const char *words;
        double metres;
    } others[] = {{" mm ", 1e-3},
                  {" cm ", 1e-2},
                  {" km ", 1e3},
                  {" ft feet pes ", 0.3048},
                  {" rad radianos radians ", NAN}};
    for (size_t i = 0; i < COUNT(others); i++)
        if (listed(others[i].words, word))
            return others[i].metres;
    return 1;
}

/* The sigma or the velocity of a coordinate. */
static enum meaning derived(enum meaning of, bool speed) {
    switch (of) {
    case MEANS_LATITUDE:
    case MEANS_NORTH:
        return speed ? MEANS_VN : MEANS_SIGMA_N;
    case MEANS_LONGITUDE:
    case MEANS_EAST:
        return speed ? MEANS_VE : MEANS_SIGMA_E;
    case MEANS_HEIGHT:
        return speed ? MEANS_VU : MEANS_SIGMA_H;
    case MEANS_X:
    case MEANS_Y:
    case MEANS_Z:
        return (enum meaning)((speed ? MEANS_VX : MEANS_SIGMA_X) + (of - MEANS_X));
    default:
        return MEANS_NOTHING;
    }
}

/* What the words of one heading have held so far. */
struct words_seen {
    bool sigma, speed, datum;
    bool unknown;  /* a word that we do not know, or a keyword that disagrees with another */
    bool decisive; /* a decisive keyword */
    bool conflict; /* two decisive keywords with different meanings */
};

static const struct keyword *keyword_of(const char *word) {
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (listed(keywords[i].words, word))
            return &keywords[i];
    return NULL;
}

static void read_keyword(const struct keyword *keyword, const char *word, struct heading *heading,
                         struct words_seen *seen) {
    const bool is_one_letter = !word[1];
    seen->datum |= keyword->meaning == MEANS_DATUM;
    if (heading->meaning && heading->meaning != keyword->meaning) {
        /* "Latitude (N)" and "x_lon" are a latitude and a longitude; "lat lon" is neither. */
        const bool may_disagree = is_one_letter || heading->weak || listed(fillers, word);
        const bool replaces_a_letter = heading->weak && !is_one_letter;
        const bool prevails = !seen->decisive && (keyword->decisive || replaces_a_letter);
        seen->conflict |= seen->decisive && keyword->decisive;
        seen->unknown |= !may_disagree;
        if (!prevails)
            return;
    }
    heading->weak = is_one_letter && (heading->weak || !heading->meaning);
    heading->meaning = keyword->meaning;
    seen->decisive |= keyword->decisive;
}

/* A word that may stand in any heading without changing its meaning, as in "E (m) SAD69 23S". */
static bool is_neutral(const char *word) {
    const bool is_a_long_number = word[0] <= '9' && word[1];
    return listed(units, word) || listed(fillers, word) || is_system(word) || is_a_long_number;
}

static bool is_a_coordinate(enum meaning meaning) {
    return meaning != MEANS_NOTHING && meaning < MEANS_SIGMA_N;
}

static void read_word(const char *word, struct heading *heading, struct words_seen *seen) {
    heading->is_of_something_else |=
        listed(" original anterior antigo former vertical altimetrico ", word);
    heading->levelled |= listed(levels, word);
    heading->ellipsoidal |= listed(" hae hgt ", word);
    heading->minutes |= listed(" m mm min minuto minutos minute minutes ", word);
    heading->seconds |= listed(" s ss seg sec segundo segundos second seconds ", word);
    if (listed(" e n ", word))
        heading->on_a_plane = *word == 'e' ? MEANS_EAST : MEANS_NORTH;
    if (is_a_coordinate(heading->meaning) && is_zone(word))
        return;
    const struct keyword *keyword = keyword_of(word);
    if (keyword)
        read_keyword(keyword, word, heading, seen);
    else if (listed(" src source orig origem ", word))
        heading->side = SIDE_SOURCE;
    else if (listed(" dst dest destino target ", word))
        heading->side = SIDE_TARGET;
    else if (heading->meaning == MEANS_LATITUDE && listed(" s sul south ", word))
        heading->south = true;
    else if (listed(sigmas, word))
        seen->sigma = true;
    else if (listed(speeds, word))
        seen->speed = true;
    else if (listed(ellipsoidals, word))
        heading->ellipsoidal = true;
    else if (listed(orthometrics, word))
        heading->levelled = true;
    else if (listed(sexagesimals, word))
        heading->sexagesimal = true;
    else if (unit_of(word) != 1)
        heading->unit = unit_of(word);
    else if (!is_neutral(word))
        seen->unknown = true;
}

/* "Nº do fuso" is no northing. */
static struct span without_number_sign(struct span cell) {
    static const char *const signs[] = {"º d", "° d", "\xBA d", "\xB0 d"};
    for (size_t i = 0; i < COUNT(signs); i++)
        if (span_length(cell) > strlen(signs[i]) && (*cell.start | 0x20) == 'n' &&
            strncasecmp(cell.start + 1, signs[i], strlen(signs[i])) == 0)
            cell.start += strlen(signs[i]);
    return cell;
}

/* Folding drops Greek letters, so these two are read as words first. NULL for any other start. */
static const char *greek_letter_at_start(struct span cell) {
    if (span_length(cell) < 2)
        return NULL;
    if (memcmp(cell.start, "φ", 2) == 0)
        return "phi";
    return memcmp(cell.start, "λ", 2) == 0 ? "lambda" : NULL;
}

static bool is_unclear(const struct heading *heading, const struct words_seen *seen) {
    /* "Datum da latitude" is no latitude, but "latitude datum SAD69" is one. */
    const bool goes_on_to_its_datum = seen->datum && heading->meaning != MEANS_DATUM;
    const bool allows_unknown_words = seen->decisive || heading->meaning == MEANS_ID;
    return (seen->conflict && !goes_on_to_its_datum) || (seen->unknown && !allows_unknown_words);
}

struct heading heading_read(struct span cell) {
    struct heading heading = {.unit = 1};
    struct words_seen seen = {0};
    char folded[NAME_MAX_FOLDED], *rest = NULL;
    cell = without_number_sign(cell);
    if (!name_fold(cell.start, span_length(cell), true, folded))
        return heading;
    const bool starts_with_a_digit = folded[0] >= '0' && folded[0] <= '9';
    if (starts_with_a_digit)
        return heading;
    const char *greek = greek_letter_at_start(cell);
    if (greek)
        read_word(greek, &heading, &seen);
    const bool is_just_point = listed(" ponto point ", folded);
    const bool is_just_sigma = listed(" sigma sd dp ", folded);
    for (const char *word = strtok_r(folded, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        read_word(word, &heading, &seen);
    if (is_unclear(&heading, &seen))
        heading.meaning = MEANS_NOTHING;
    else if (!heading.meaning && is_just_point)
        heading.meaning = MEANS_ID;
    else if (!heading.meaning && seen.sigma && (is_just_sigma || heading.side))
        heading.meaning = MEANS_SIGMA;
    else if (seen.sigma || seen.speed)
        heading.meaning = derived(heading.meaning, !seen.sigma);
    if (heading.meaning == MEANS_DATUM && heading.is_of_something_else)
        heading.meaning = MEANS_NOTHING;
    heading.levelled = heading.levelled && !heading.ellipsoidal;
    return heading;
}

static bool is_a_height_by_letter(const struct heading *heading) {
    return heading->meaning == MEANS_HEIGHT && heading->weak && !heading->levelled;
}

/* By custom h is ellipsoidal, and an H in the same header is levelled. */
static void tell_heights_apart(const struct span *names, size_t count, struct heading *headings) {
    bool has_ellipsoidal = false;
    for (size_t i = 0; i < count; i++) {
        if (!is_a_height_by_letter(&headings[i]))
            continue;
        const struct span name = field_content(names[i]);
        const bool is_capital = memchr(name.start, 'H', span_length(name));
        if (!is_capital)
            headings[i].ellipsoidal = true;
        has_ellipsoidal |= headings[i].ellipsoidal;
    }
    if (!has_ellipsoidal)
        return;
    for (size_t i = 0; i < count; i++)
        if (is_a_height_by_letter(&headings[i]) && !headings[i].ellipsoidal)
            headings[i].levelled = true;
}

/* Whether the column holds the minutes or the seconds of the angle in the columns before it. */
static bool continues_an_angle(const struct heading *heading, const struct heading *before) {
    if (before->meaning == MEANS_PART)
        return before->minutes && heading->seconds;
    const bool follows_degrees =
        before->meaning == MEANS_LATITUDE || before->meaning == MEANS_LONGITUDE;
    const bool means_nothing_else = !heading->meaning || heading->meaning == before->meaning;
    return follows_degrees && heading->minutes && means_nothing_else;
}

void headings_read(const struct span *names, size_t count, struct heading *headings) {
    for (size_t i = 0; i < count; i++) {
        struct heading *heading = &headings[i];
        *heading = heading_read(field_content(names[i]));
        if (i > 0 && continues_an_angle(heading, &headings[i - 1]))
            heading->meaning = MEANS_PART;
    }
    tell_heights_apart(names, count, headings);
}

static bool says_south(struct span cell) {
    char folded[NAME_MAX_FOLDED];
    return name_fold(cell.start, span_length(cell), false, folded) &&
           listed(" s sul grauss graussul ", folded);
}

void heading_add_unit(struct heading *heading, struct span cell) {
    const struct heading unit = heading_read(cell);
    if (heading->meaning == MEANS_LATITUDE && says_south(cell))
        heading->south = true;
    heading->sexagesimal |= unit.sexagesimal;
    if (unit.unit != 1)
        heading->unit = unit.unit;
}

static bool may_stand_in_units(const char *word) {
    return listed(units, word) || listed(sexagesimals, word) ||
           listed(" g gg d s ss min seg ano yr a n e w o sul oeste ", word) || unit_of(word) != 1;
}

bool heading_is_unit(struct span cell) {
    char folded[NAME_MAX_FOLDED], *rest = NULL;
    if (!name_fold(cell.start, span_length(cell), true, folded))
        return false;
    for (const char *word = strtok_r(folded, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        if (!may_stand_in_units(word))
            return false;
    return true;
}
