#include "fronts/report/map.h"

#include "core/base/markup.h"
#include "fronts/report/labels.h"
#include "library/fit/result.h"

#include <stdlib.h>

enum {
    WIDTH = 880,
    HEIGHT = 640,
    MARGIN = 100,
    LEGEND = 44,
    LONGEST_ARROW = 60,
    MOST_POINTS = 1500,
    MOST_LABELS = 150
};

#define PLAIN "#1f5fa8"
#define ALARM "#c62828"
#define UPWARD "#2e8b57"
#define METRES_A_DEGREE 110.8e3

struct map {
    struct page *page;
    const sgb_fit *fit;
    bool is_projected;
    double centre[2], per_unit[2]; /* east and north, or longitude and latitude; pixels for one */
    double per_metre;              /* of the vectors */
    struct labels labels;
};

static double place_of(const struct map *map, size_t index, int axis) {
    const struct station *station = &map->fit->network.stations[index];
    return map->is_projected ? station->given[1][axis]
                             : (axis ? station->at[1].lat : station->at[1].lon) / DEGREE;
}

static double x_of(const struct map *map, double east) {
    return WIDTH / 2.0 + (east - map->centre[0]) * map->per_unit[0];
}

static double y_of(const struct map *map, double north) {
    return (HEIGHT - LEGEND) / 2.0 - (north - map->centre[1]) * map->per_unit[1];
}

/* The largest of 1, 2 and 5 times a power of ten that is not above `value`. */
static double round_down(double value) {
    double power = pow(10, floor(log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

static void choose_view(struct map *map) {
    const sgb_fit *fit = map->fit;
    double least[] = {INFINITY, INFINITY}, most[] = {-INFINITY, -INFINITY}, longest = 1e-4;
    map->is_projected = network_is_projected(&fit->network, 1);
    for (size_t i = 0; i < fit->network.count; i++) {
        const double *r = fit->verdicts[i].residual;
        for (int axis = 0; axis < 2; axis++) {
            least[axis] = fmin(least[axis], place_of(map, i, axis));
            most[axis] = fmax(most[axis], place_of(map, i, axis));
            map->centre[axis] = (least[axis] + most[axis]) / 2;
        }
        longest =
            fit->verdicts[i].used ? fmax(longest, fmax(hypot(r[0], r[1]), fabs(r[2]))) : longest;
    }
    const double squeeze = map->is_projected ? 1 : fmax(cos(map->centre[1] * DEGREE), 0.05);
    map->per_metre = LONGEST_ARROW / longest;
    map->per_unit[1] = fmin((HEIGHT - LEGEND - 1.5 * MARGIN) / fmax(most[1] - least[1], 1e-5),
                            (WIDTH - 2.5 * MARGIN) / fmax((most[0] - least[0]) * squeeze, 1e-5));
    map->per_unit[0] = map->per_unit[1] * squeeze;
}

static void add_grid_label(struct map *map, double x, double y, double value, int axis) {
    struct text *out = map->page->out;
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"#66727f\">", x, y);
    const size_t start = out->length;
    if (map->is_projected)
        text_printf(out, "%.10g %c", value + 0.0, "EN"[axis]);
    else
        text_printf(out, "%.8g°%c", fabs(value),
                    (axis                    ? "NS"
                     : map->page->portuguese ? "LO"
                                             : "EW")[value < 0]);
    page_mark_decimals(map->page, out, start);
    labels_reserve(&map->labels,
                   (struct box){x, y - 12, x + 7.3 * (double)(out->length - start), y + 4});
    text_add(out, "</text>\n");
}

static void add_graticule(struct map *map) {
    const double step = round_down(260 / map->per_unit[1]);
    for (int i = -12; i <= 12; i++) {
        const double east = (round(map->centre[0] / step) + i) * step,
                     north = (round(map->centre[1] / step) + i) * step;
        const double x = x_of(map, east), y = y_of(map, north);
        if (y > 36 && y < HEIGHT - LEGEND - 6) {
            text_printf(map->page->out, "<path d=\"M0 %.1fH%d\" stroke=\"#dde3e9\"/>", y, WIDTH);
            add_grid_label(map, 4, y - 3, north, 1);
        }
        if (x > 20 && x < WIDTH - 90) {
            text_printf(map->page->out, "<path d=\"M%.1f 0V%d\" stroke=\"#dde3e9\"/>", x,
                        HEIGHT - LEGEND);
            add_grid_label(map, x + 3, 14, east, 0);
        }
    }
}

/* One that would leave the map is cut short, and dashed. */
static void add_arrow(struct text *out, double x, double y, double dx, double dy,
                      const char *colour) {
    double length = hypot(dx, dy), shown = fmin(length, LONGEST_ARROW + 10);
    if (length < 1)
        return;
    double ux = dx / length, uy = dy / length, head = fmin(6, shown / 2);
    text_printf(
        out,
        "<g stroke=\"%s\" stroke-width=\"1.6\" fill=\"none\"><path d=\"M%.1f %.1fl%.1f %.1f\"%s/>",
        colour, x, y, ux * shown, uy * shown, shown < length ? " stroke-dasharray=\"4 3\"" : "");
    text_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1fl%.1f %.1f\"/></g>",
                x + ux * (shown - head) + uy * head / 2, y + uy * (shown - head) - ux * head / 2,
                x + ux * shown, y + uy * shown, -ux * head - uy * head / 2,
                -uy * head + ux * head / 2);
}

static void add_station(struct map *map, size_t index) {
    const struct verdict *verdict = &map->fit->verdicts[index];
    const double x = x_of(map, place_of(map, index, 0)), y = y_of(map, place_of(map, index, 1)),
                 *r = verdict->residual;
    const char *colour = verdict->outlier ? ALARM : PLAIN;
    struct text *out = map->page->out;
    text_add(out, "<g><title>");
    add_escaped(out, map->fit->network.stations[index].id);
    text_add(out, "</title>");
    if (!isnan(r[2]))
        text_printf(
            out,
            "<path d=\"M%.1f %.1fv%.1f\" stroke=\"" UPWARD "\" stroke-width=\"4\" opacity=\".4\"/>",
            x, y, fmax(-LONGEST_ARROW - 10, fmin(LONGEST_ARROW + 10, -r[2] * map->per_metre)));
    add_arrow(out, x, y, r[1] * map->per_metre, -r[0] * map->per_metre, colour);
    text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"/></g>\n", x, y, colour);
    /* The start of the arrow is kept clear too, so that its label goes to another side. */
    const double length = fmax(hypot(r[0], r[1]), 1e-9),
                 reach = fmin(14, length * map->per_metre) / length;
    labels_reserve(&map->labels,
                   (struct box){fmin(x - 4, x + r[1] * reach), fmin(y - 4, y - r[0] * reach),
                                fmax(x + 4, x + r[1] * reach), fmax(y + 4, y - r[0] * reach)});
}

static bool add_label(struct map *map, size_t index) {
    const char *id = map->fit->network.stations[index].id;
    struct text *out = map->page->out;
    struct box box;
    if (!labels_place(&map->labels, x_of(map, place_of(map, index, 0)),
                      y_of(map, place_of(map, index, 1)), id, &box))
        return false;
    text_printf(out,
                "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"3\" "
                "paint-order=\"stroke\">",
                box.left, box.bottom - 3.5, map->fit->verdicts[index].outlier ? ALARM : "#1c2530");
    add_escaped(out, id);
    text_add(out, "</text>\n");
    return true;
}

/* Outliers choose first. Returns how many points have a label. */
static size_t add_labels(struct map *map) {
    const size_t count = map->fit->network.count;
    size_t placed = 0, tried = 0;
    for (size_t i = 0; i < count && tried < MOST_LABELS; i++)
        if (map->fit->verdicts[i].outlier) {
            placed += add_label(map, i);
            tried++;
        }
    for (size_t i = 0; count <= MOST_LABELS && i < count; i++)
        placed += !map->fit->verdicts[i].outlier && add_label(map, i);
    return placed;
}

static void add_length(struct page *page, double x, const char *label, double metres) {
    text_printf(page->out, "<text x=\"%.1f\" y=\"%d\">%s ", x, HEIGHT - 16, label);
    const size_t start = page->out->length;
    text_printf(page->out, "%g %s", metres < 1000 ? metres : metres / 1000,
                metres < 1000 ? "m" : "km");
    page_mark_decimals(page, page->out, start);
    text_add(page->out, "</text>\n");
}

static void add_legend(const struct map *map) {
    struct page *page = map->page;
    const double per_metre = map->per_unit[1] / (map->is_projected ? 1 : METRES_A_DEGREE);
    const double bar = round_down(220 / per_metre),
                 arrow = round_down(LONGEST_ARROW / map->per_metre);
    text_printf(page->out,
                "<path id=\"scale-bar\" d=\"M20 %dv8h%.1fv-8\" fill=\"none\" stroke=\"#1c2530\" "
                "stroke-width=\"2\"/>",
                HEIGHT - 25, bar * per_metre);
    add_length(page, 30 + bar * per_metre, OLD_SAY("map:", "mapa:"), bar);
    add_arrow(page->out, WIDTH / 2.0, HEIGHT - 20, arrow * map->per_metre, 0, PLAIN);
    add_length(page, WIDTH / 2.0 + 10 + arrow * map->per_metre, OLD_SAY("residual:", "resíduo:"),
               arrow);
    add_arrow(page->out, WIDTH - 20, HEIGHT - 8, 0, -28, "#1c2530");
    text_printf(page->out, "<text x=\"%d\" y=\"%d\">N</text>\n", WIDTH - 36, HEIGHT - 16);
}

static void draw(struct map *map) {
    struct page *page = map->page;
    const sgb_fit *fit = map->fit;
    const size_t count = fit->network.count, stride = (count + MOST_POINTS - 1) / MOST_POINTS;
    choose_view(map);
    page_heading(page, OLD_SAY("Map of the residuals", "Mapa dos resíduos"));
    text_printf(page->out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n", WIDTH,
                HEIGHT, OLD_SAY("Map of the residuals", "Mapa dos resíduos"));
    add_graticule(map);
    for (size_t i = 0, outliers = 0; i < count; i++) {
        outliers += fit->verdicts[i].outlier;
        if (i % stride == 0 || (fit->verdicts[i].outlier && outliers <= MOST_POINTS))
            add_station(map, i);
    }
    const size_t labelled = add_labels(map);
    add_legend(map);
    text_add(page->out, "</svg>\n");
    page_paragraph(
        page,
        OLD_SAY("Arrows are horizontal residuals, dashed if cut short.%s Outliers are red.",
                "As setas são os resíduos horizontais, tracejadas se encurtadas.%s Os "
                "pontos discrepantes estão em vermelho."),
        fit->horizontal ? ""
                        : OLD_SAY(" Green bars are those of height, to the same scale.",
                                  " As barras verdes são os de altura, na mesma escala."));
    if (labelled < count)
        page_paragraph(page,
                       OLD_SAY("For lack of room, %zu points have no label.",
                               "Por falta de espaço, %zu pontos ficam sem nome."),
                       count - labelled);
    if (stride > 1)
        page_paragraph(
            page, OLD_SAY("One point in %zu is drawn.", "Só um ponto em cada %zu é desenhado."),
            stride);
}

void add_map(struct page *page, const sgb_fit *fit) {
    struct map *map = calloc(1, sizeof *map);
    page->out->failed |= !map;
    if (!map)
        return;
    map->page = page;
    map->fit = fit;
    map->labels.frame = (struct box){2, 2, WIDTH - 2, HEIGHT - LEGEND};
    draw(map);
    free(map);
}
