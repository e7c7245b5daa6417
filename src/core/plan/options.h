/* The options of sgb_route_open. */
#ifndef SGB_PLAN_OPTIONS_H
#define SGB_PLAN_OPTIONS_H

#include "core/catalogue/chain.h"

/* The official epoch as the user types it, with a decimal point in every language. */
#define OFFICIAL_EPOCH_TEXT TEXT_OF_VALUE(SIRGAS2000_EPOCH)
#define TEXT_OF_VALUE(macro) TEXT_OF_TOKEN(macro)
#define TEXT_OF_TOKEN(token) #token

enum velocity { VELOCITY_PLATE, VELOCITY_XYZ, VELOCITY_NEU };
enum { ORTHOMETRIC_IN = 1, ORTHOMETRIC_OUT = 2 };

struct route_options {
    char *vias[CHAIN_MAX_VIAS], *grids, *geoid;
    char *datums[2]; /* of the source and the target */
    size_t via_count;
    double epoch, to_epoch; /* NaN when not given */
    enum velocity velocity;
    int orthometric;
    bool allow_outside, remarks;
};

/* Free them whatever the outcome. */
bool route_options_parse(struct route_options *options, const char *const *words,
                         struct message *error);
void route_options_free(struct route_options *options);

#endif
