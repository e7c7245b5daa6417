/* Sorts PROJ's candidate operations for a request into those that stay and those that are hidden.
 */
#ifndef SGB_PLUGIN_SURVEY_H
#define SGB_PLUGIN_SURVEY_H

#include "request.h"
#include "view.h"

/* What the candidates that stay are like. */
struct survey {
    bool hid_a_ballpark;
    bool kept_a_height_ballpark;
    bool own_only;     /* they are rows of the patch, and the rest are hidden */
    bool runnable;     /* PROJ can run one of them */
    bool has_fallback; /* one needs no grid: a point outside every area takes the first such */
    bool brazilian_fallback; /* and that one is Brazil's */
    bool fallback_is_first;  /* of those that PROJ can run */
    int fallback;            /* its place in PROJ's list */
    double west, south;      /* a corner of a runnable one's area */
};

/* Fills an empty view with the candidates that stay. */
struct survey survey_into_view(const struct request *request, struct view *view);

/* Whether the request may not have this operation. */
bool survey_refuses(const struct request *request, const PJ *operation);

/* Without the ballpark, a point outside every area takes the fallback. That is right for a set that
 * holds over all Brazil. It would be tens of metres wrong for one basin's, or for Chile's. */
bool survey_fallback_would_mislead(const struct request *request, const struct survey *survey);

/* Warns of a guarded side whose own TOWGS84 shifts nothing. */
void survey_warn_of_zero_shifts(const struct request *request);

#endif
