#include "fronts/report/map.h"

#include "core/base/markup.h"
#include "core/geodesy/ellipsoid.h"
#include "fronts/report/labels.h"
#include "library/fit/view.h"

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
    size_t points;
    bool is_projected;
    double centre[2], per_unit[2]; /* east and north, or longitude and latitude; pixels for one */
    double per_metre;              /* of the vectors */
    struct labels labels;
    size_t labelled; /* points that have found room for their ids */
};

/* East for axis 0, and north for axis 1. */
static double place_of(const struct map *map, const struct fit_point *point, int axis) {
    if (map->is_projected)
        return point->given[1][axis];
    return axis ? point->lat : point->lon;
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
    if (value >= 5 * power)
        return 5 * power;
    return value >= 2 * power ? 2 * power : power;
}

static void choose_view(struct map *map) {
    double least[] = {INFINITY, INFINITY}, most[] = {-INFINITY, -INFINITY}, longest = 1e-4;
    for (size_t i = 0; i < map->points; i++) {
        const struct fit_point point = fit_point(map->fit, i);
        const double *r = point.residual;
        for (int axis = 0; axis < 2; axis++) {
            least[axis] = fmin(least[axis], place_of(map, &point, axis));
            most[axis] = fmax(most[axis], place_of(map, &point, axis));
            map->centre[axis] = (least[axis] + most[axis]) / 2;
        }
        if (point.is_used)
            longest = fmax(longest, fmax(hypot(r[0], r[1]), fabs(r[2])));
    }
    const double squeeze = map->is_projected ? 1 : fmax(cos(map->centre[1] * DEGREE), 0.05);
    map->per_metre = LONGEST_ARROW / longest;
    map->per_unit[1] = fmin((HEIGHT - LEGEND - 1.5 * MARGIN) / fmax(most[1] - least[1], 1e-5),
                            (WIDTH - 2.5 * MARGIN) / fmax((most[0] - least[0]) * squeeze, 1e-5));
    map->per_unit[0] = map->per_unit[1] * squeeze;
}

static const char *hemisphere_of(double degrees, int axis) {
    if (axis == 1)
        return degrees < 0 ? "S" : "N";
    return degrees < 0 ? _(NC_("west, after degrees", "W")) : _(NC_("east, after degrees", "E"));
}

static void add_grid_label(struct map *map, double x, double y, double value, int axis) {
    struct text *out = map->page->out;
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"#66727f\">", x, y);
    const size_t start = out->length;
    if (map->is_projected)
        text_printf(out, "%.10g %c", value + 0.0, "EN"[axis]);
    else
        text_printf(out, "%.8g°%s", fabs(value), hemisphere_of(value, axis));
    page_mark_decimals(map->page, out, start);
    const double width = 7.3 * (double)(out->length - start);
    labels_reserve(&map->labels,
                   (struct box){.left = x, .top = y - 12, .right = x + width, .bottom = y + 4});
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

static void add_station(struct map *map, const struct fit_point *point) {
    const double x = x_of(map, place_of(map, point, 0)), y = y_of(map, place_of(map, point, 1)),
                 *r = point->residual;
    const char *colour = point->is_outlier ? ALARM : PLAIN;
    struct text *out = map->page->out;
    text_add(out, "<g><title>");
    add_escaped(out, point->id);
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
    const double end_x = x + r[1] * reach, end_y = y - r[0] * reach;
    labels_reserve(&map->labels, (struct box){.left = fmin(x - 4, end_x),
                                              .top = fmin(y - 4, end_y),
                                              .right = fmax(x + 4, end_x),
                                              .bottom = fmax(y + 4, end_y)});
}

/* One point in `stride`, and the outliers among the rest. */
static void add_stations(struct map *map, size_t stride) {
    size_t outliers = 0;
    for (size_t i = 0; i < map->points; i++) {
        const struct fit_point point = fit_point(map->fit, i);
        if (point.is_outlier)
            outliers++;
        if (i % stride == 0 || (point.is_outlier && outliers <= MOST_POINTS))
            add_station(map, &point);
    }
}

/* It adds nothing where there is no room. */
static void add_label(struct map *map, const struct fit_point *point) {
    struct text *out = map->page->out;
    struct box box;
    if (!labels_place(&map->labels, x_of(map, place_of(map, point, 0)),
                      y_of(map, place_of(map, point, 1)), point->id, &box))
        return;
    text_printf(out,
                "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\" stroke=\"#fff\" stroke-width=\"3\" "
                "paint-order=\"stroke\">",
                box.left, box.bottom - 3.5, point->is_outlier ? ALARM : "#1c2530");
    add_escaped(out, point->id);
    text_add(out, "</text>\n");
    map->labelled++;
}

/* Outliers choose their places first. The other points have labels only when they are few. */
static void add_labels(struct map *map) {
    size_t tried = 0;
    for (size_t i = 0; i < map->points && tried < MOST_LABELS; i++) {
        const struct fit_point point = fit_point(map->fit, i);
        if (point.is_outlier) {
            add_label(map, &point);
            tried++;
        }
    }
    if (map->points > MOST_LABELS)
        return;
    for (size_t i = 0; i < map->points; i++) {
        const struct fit_point point = fit_point(map->fit, i);
        if (!point.is_outlier)
            add_label(map, &point);
    }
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
    add_length(page, 30 + bar * per_metre, _("map:"), bar);
    add_arrow(page->out, WIDTH / 2.0, HEIGHT - 20, arrow * map->per_metre, 0, PLAIN);
    add_length(page, WIDTH / 2.0 + 10 + arrow * map->per_metre, _("residual:"), arrow);
    add_arrow(page->out, WIDTH - 20, HEIGHT - 8, 0, -28, "#1c2530");
    text_printf(page->out, "<text x=\"%d\" y=\"%d\">N</text>\n", WIDTH - 36, HEIGHT - 16);
}

static void add_caption(const struct map *map, size_t stride) {
    struct page *page = map->page;
    if (fit_setup(map->fit).is_horizontal)
        page_say(page, "Arrows are horizontal residuals, dashed if cut short. Outliers are red.");
    else
        page_say(page, "Arrows are horizontal residuals, dashed if cut short. Green bars are those "
                       "of height, to the same scale. Outliers are red.");
    if (map->labelled < map->points)
        page_say(page, "For lack of room, %zu points have no label.", map->points - map->labelled);
    if (stride > 1)
        page_say(page, "One point in %zu is drawn.", stride);
}

static void draw(struct map *map) {
    struct page *page = map->page;
    const size_t stride = 1 + (map->points - 1) / MOST_POINTS;
    const char *title = _("Map of the residuals");
    choose_view(map);
    page_heading(page, title);
    text_printf(page->out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n", WIDTH,
                HEIGHT, title);
    add_graticule(map);
    add_stations(map, stride);
    add_labels(map);
    add_legend(map);
    text_add(page->out, "</svg>\n");
    add_caption(map, stride);
}

void add_map(struct page *page, const sgb_fit *fit) {
    const struct fit_setup setup = fit_setup(fit);
    struct map *map = calloc(1, sizeof *map);
    if (!map) {
        page->out->failed = true;
        return;
    }
    map->page = page;
    map->fit = fit;
    map->points = setup.points;
    map->is_projected = setup.systems[1].is_projected;
    map->labels.frame =
        (struct box){.left = 2, .top = 2, .right = WIDTH - 2, .bottom = HEIGHT - LEGEND};
    draw(map);
    free(map);
}
