/* The map of residual vectors: plate carrée, true to scale at the network's middle latitude. */
#include "base/markup.h"
#include "fit/fit.h"
#include "report/report.h"

enum {
    WIDTH = 880,
    HEIGHT = 640,
    MARGIN = 90,
    LONGEST_ARROW = 60,
    MOST_POINTS = 1500,
    MOST_LABELS = 60
};

#define PLAIN "#1f5fa8"
#define ALARM "#c62828"
#define UPWARD "#2e8b57"

struct view {
    double lat, lon;         /* at the centre, in degrees */
    double per_lat, per_lon; /* pixels a degree */
    double per_metre;        /* of the vectors */
};

static double x_of(const struct view *view, double lon) {
    return WIDTH / 2.0 + (lon - view->lon) * view->per_lon;
}

static double y_of(const struct view *view, double lat) {
    return HEIGHT / 2.0 - (lat - view->lat) * view->per_lat;
}

/* The largest of 1, 2 and 5 times a power of ten that is not above `value`. */
static double round_down(double value) {
    double power = pow(10, floor(log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

static struct view choose_view(const sgb_fit *fit) {
    struct area a = AREA_EMPTY;
    double longest = 1e-4;
    for (size_t i = 0; i < fit->network.count; i++) {
        const struct geodetic at = fit->network.stations[i].at[1];
        const double *r = fit->verdicts[i].residual;
        a = area_including(a, at.lat / DEGREE, at.lon / DEGREE);
        longest =
            fit->verdicts[i].used ? fmax(longest, fmax(hypot(r[0], r[1]), fabs(r[2]))) : longest;
    }
    struct view view = {(a.south + a.north) / 2, (a.west + a.east) / 2,
                        .per_metre = LONGEST_ARROW / longest};
    double squeeze = fmax(cos(view.lat * DEGREE), 0.05);
    view.per_lat = fmin((HEIGHT - 2 * MARGIN) / fmax(a.north - a.south, 1e-5),
                        (WIDTH - 2 * MARGIN) / fmax((a.east - a.west) * squeeze, 1e-5));
    view.per_lon = view.per_lat * squeeze;
    return view;
}

static void add_graticule(const struct view *view, struct text *out) {
    double step = round_down(180 / view->per_lat);
    for (int i = -12; i <= 12; i++) {
        double lat = (round(view->lat / step) + i) * step,
               lon = (round(view->lon / step) + i) * step;
        double x = x_of(view, lon), y = y_of(view, lat);
        if (y > 20 && y < HEIGHT - 50)
            text_printf(out,
                        "<path d=\"M0 %.1fH%d\" stroke=\"#e3e8ed\"/><text x=\"4\" y=\"%.1f\" "
                        "fill=\"#66727f\">%.8g°%c</text>\n",
                        y, WIDTH, y - 3, fabs(lat), lat < 0 ? 'S' : 'N');
        if (x > 50 && x < WIDTH - 50)
            text_printf(out,
                        "<path d=\"M%.1f 0V%d\" stroke=\"#e3e8ed\"/><text x=\"%.1f\" y=\"14\" "
                        "fill=\"#66727f\">%.8g°%c</text>\n",
                        x, HEIGHT - 40, x + 3, fabs(lon), lon < 0 ? 'W' : 'E');
    }
}

/* One that would leave the map is cut short, and dashed. */
static void add_arrow(struct text *out, double x, double y, double dx, double dy,
                      const char *colour) {
    double length = hypot(dx, dy), shown = fmin(length, MARGIN - 10);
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

static void add_station(const struct view *view, const struct station *station,
                        const struct verdict *verdict, bool label, struct text *out) {
    const double x = x_of(view, station->at[1].lon / DEGREE),
                 y = y_of(view, station->at[1].lat / DEGREE), *r = verdict->residual;
    const char *colour = verdict->outlier ? ALARM : PLAIN;
    text_add(out, "<g><title>");
    add_escaped(out, station->id);
    text_printf(out, ": north %.3f m, east %.3f m</title>", r[0], r[1]);
    if (!isnan(r[2]))
        text_printf(out,
                    "<path d=\"M%.1f %.1fv%.1f\" stroke=\"" UPWARD
                    "\" stroke-width=\"4\" opacity=\".4\"/>",
                    x, y, fmax(10 - MARGIN, fmin(MARGIN - 10, -r[2] * view->per_metre)));
    add_arrow(out, x, y, r[1] * view->per_metre, -r[0] * view->per_metre, colour);
    text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\"/>", x, y, label ? 3 : 2,
                colour);
    if (label) {
        text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">",
                    x + (r[1] > 0 ? -6 : 6), y + 4, r[1] > 0 ? "end" : "start",
                    verdict->outlier ? ALARM : "#1c2530");
        add_escaped(out, station->id);
        text_add(out, "</text>");
    }
    text_add(out, "</g>\n");
}

void report_map(const sgb_fit *fit, struct text *out) {
    const struct view view = choose_view(fit);
    const size_t count = fit->network.count, stride = (count + MOST_POINTS - 1) / MOST_POINTS;
    const double unit = round_down(LONGEST_ARROW / view.per_metre);
    text_printf(out,
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Map of residual vectors\">\n",
                WIDTH, HEIGHT);
    add_graticule(&view, out);
    for (size_t i = 0, outliers = 0; i < count; i++) {
        const struct verdict *verdict = &fit->verdicts[i];
        outliers += verdict->outlier;
        if (i % stride == 0 || (verdict->outlier && outliers <= MOST_POINTS))
            add_station(&view, &fit->network.stations[i], verdict,
                        count <= MOST_LABELS || (verdict->outlier && outliers <= MOST_LABELS), out);
    }
    add_arrow(out, 20, HEIGHT - 20, unit * view.per_metre, 0, PLAIN);
    text_printf(out,
                "<text x=\"%d\" y=\"%d\">%g m. Arrows: horizontal residual. <tspan fill=\"" UPWARD
                "\">Bars: height, same scale.</tspan> "
                "<tspan fill=\"" ALARM "\">Red: outlier (dashed if cut short).</tspan>",
                LONGEST_ARROW + 30, HEIGHT - 16, unit);
    if (stride > 1)
        text_printf(out, " One point in %zu is drawn.", stride);
    text_add(out, "</text></svg>\n");
}
