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

static const struct {
    enum meaning meaning;
    bool decorated; /* it counts whatever other words stand beside it */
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
    for (const char *at = list; length && (at = strstr(at, word)); at++)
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

static double unit_of(const char *word) {
    return listed(" mm ", word)                     ? 1e-3
           : listed(" cm ", word)                   ? 1e-2
           : listed(" km ", word)                   ? 1e3
           : listed(" ft feet pes ", word)          ? 0.3048
           : listed(" rad radianos radians ", word) ? NAN
                                                    : 1;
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

struct words_seen {
    bool sigma, speed, unknown, decorated, twice, datum;
};

static bool read_keyword(const char *word, struct heading *heading, struct words_seen *seen) {
    for (size_t i = 0; i < COUNT(keywords); i++) {
        if (!listed(keywords[i].words, word))
            continue;
        seen->datum |= keywords[i].meaning == MEANS_DATUM;
        if (heading->meaning && heading->meaning != keywords[i].meaning) {
            /* "Latitude (N)" and "x_lon" are a latitude and a longitude; "lat lon" is neither. */
            seen->twice |= seen->decorated && keywords[i].decorated;
            seen->unknown |= !listed(fillers, word) && !(heading->weak || !word[1]);
            if (seen->decorated || !(keywords[i].decorated || (heading->weak && word[1])))
                return true;
        }
        heading->weak = !word[1] && (heading->weak || !heading->meaning);
        heading->meaning = keywords[i].meaning;
        seen->decorated |= keywords[i].decorated;
        return true;
    }
    return false;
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
    if (heading->meaning && heading->meaning < MEANS_SIGMA_N && is_zone(word))
        return;
    if (read_keyword(word, heading, seen))
        return;
    if (listed(" src source orig origem ", word))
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
    else if (!listed(units, word) && !listed(fillers, word) && !is_system(word) &&
             !(word[0] <= '9' && word[1]))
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

struct heading heading_read(struct span cell) {
    struct heading heading = {.unit = 1};
    struct words_seen seen = {0};
    char folded[NAME_MAX_FOLDED], *rest = NULL;
    cell = without_number_sign(cell);
    if (!name_fold(cell.start, span_length(cell), true, folded) || (folded[0] <= '9' && folded[0]))
        return heading;
    if (span_length(cell) >= 2 &&
        (memcmp(cell.start, "φ", 2) == 0 || memcmp(cell.start, "λ", 2) == 0))
        read_word(memcmp(cell.start, "φ", 2) == 0 ? "phi" : "lambda", &heading, &seen);
    bool point = listed(" ponto point ", folded), bare_sigma = listed(" sigma sd dp ", folded);
    for (const char *word = strtok_r(folded, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        read_word(word, &heading, &seen);
    /* "Datum da latitude" is no latitude, but "latitude datum SAD69" is one. */
    if (seen.twice && heading.meaning != MEANS_DATUM && seen.datum)
        seen.twice = false;
    if (seen.twice || (seen.unknown && !seen.decorated && heading.meaning != MEANS_ID))
        heading.meaning = MEANS_NOTHING;
    else if (!heading.meaning && point)
        heading.meaning = MEANS_ID;
    else if (!heading.meaning && seen.sigma && (bare_sigma || heading.side))
        heading.meaning = MEANS_SIGMA;
    else if (seen.sigma || seen.speed)
        heading.meaning = derived(heading.meaning, !seen.sigma);
    if (heading.meaning == MEANS_DATUM && heading.is_of_something_else)
        heading.meaning = MEANS_NOTHING;
    heading.levelled = heading.levelled && !heading.ellipsoidal;
    return heading;
}

/* By custom h is ellipsoidal, and an H beside it is levelled. */
static void tell_heights_apart(const struct span *names, size_t count, struct heading *headings) {
    bool has_small_h = false;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < count; i++) {
            struct heading *heading = &headings[i];
            if (heading->meaning != MEANS_HEIGHT || !heading->weak || heading->levelled)
                continue;
            const struct span name = field_content(names[i]);
            const bool is_capital =
                memchr(name.start, 'H', span_length(name)) && !heading->ellipsoidal;
            has_small_h |= !is_capital;
            heading->ellipsoidal = !is_capital;
            heading->levelled = is_capital && has_small_h;
        }
}

void headings_read(const struct span *names, size_t count, struct heading *headings) {
    for (size_t i = 0; i < count; i++) {
        struct heading *heading = &headings[i];
        *heading = heading_read(field_content(names[i]));
        const enum meaning before = i ? headings[i - 1].meaning : MEANS_NOTHING;
        const bool follows_degrees = before == MEANS_LATITUDE || before == MEANS_LONGITUDE;
        if ((follows_degrees && heading->minutes &&
             (heading->meaning == before || !heading->meaning)) ||
            (before == MEANS_PART && headings[i - 1].minutes && heading->seconds))
            heading->meaning = MEANS_PART;
    }
    tell_heights_apart(names, count, headings);
}

void heading_add_unit(struct heading *heading, struct span cell) {
    const struct heading unit = heading_read(cell);
    char folded[NAME_MAX_FOLDED];
    heading->south |= heading->meaning == MEANS_LATITUDE &&
                      name_fold(cell.start, span_length(cell), false, folded) &&
                      listed(" s sul grauss graussul ", folded);
    heading->sexagesimal |= unit.sexagesimal;
    heading->unit = unit.unit != 1 ? unit.unit : heading->unit;
}

bool heading_is_unit(struct span cell) {
    char folded[NAME_MAX_FOLDED], *rest = NULL;
    if (!name_fold(cell.start, span_length(cell), true, folded))
        return false;
    for (const char *word = strtok_r(folded, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        if (!listed(units, word) && !listed(sexagesimals, word) &&
            !listed(" g gg d s ss min seg ano yr a n e w o sul oeste ", word) && unit_of(word) == 1)
            return false;
    return true;
}
