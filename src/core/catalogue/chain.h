/* Chains of transformations from one system to another. Default links form a tree whose root is
 * SAD69; a chain follows the tree, except along the transformations that the user names. */
#ifndef SGB_CATALOGUE_CHAIN_H
#define SGB_CATALOGUE_CHAIN_H

#include "core/catalogue/catalogue.h"
#include "core/geodesy/molodensky.h"

enum { CHAIN_MAX_LEGS = 16, CHAIN_MAX_VIAS = 4 };

struct leg {
    const struct transformation *transformation;
    const struct system *from, *to; /* in the direction of travel */
    bool reversed;                  /* travel is against the published direction */
};

struct chain {
    struct leg legs[CHAIN_MAX_LEGS];
    size_t count;
};

struct chain_request {
    const struct system *from, *to;
    struct leg vias[CHAIN_MAX_VIAS]; /* legs that the chain must use, in either direction */
    size_t via_count;
    struct leg grafts[2]; /* optional: the links of systems that the catalogue does not hold */
};

/* A catalogue transformation in its published direction. */
struct leg leg_published(const struct transformation *transformation);
struct leg leg_reverse(struct leg leg);

/* The shortest chain through all the vias. Fails when one of them is not on the way. */
bool chain_find(const struct chain_request *request, struct chain *chain, struct message *error);
/* The chain of default links between two catalogue systems. */
struct chain chain_default(const struct system *from, const struct system *to);

/* A grid is horizontal: these are the parameter legs that give a grid leg its heights. */
struct chain chain_for_heights(const struct leg *grid_leg);

/* Root sum of squares of the legs' accuracies; NaN when a leg has none. */
double chain_accuracy(const struct chain *chain);

/* The formula of a leg in its direction of travel: Helmert and STC legs have an affine map (the
 * epoch matters to timed ones only), Molodensky and direct legs a Molodensky set. */
bool leg_is_affine(const struct leg *leg);
struct affine leg_affine(const struct leg *leg, double epoch);
struct molodensky leg_molodensky(const struct leg *leg);
struct plane_map leg_plane_map(const struct leg *leg);

/* The published numbers of a chain as one geocentric map: exact for Helmert legs, approximate for
 * the rest. A grid gives its datum's parameters, and regions their first. No leg may be METHOD_PROJ
 * or METHOD_PLANE. */
struct affine chain_approximate(const struct chain *chain, double epoch);

/* Moves points in ITRF2008 with the South American plate. */
struct affine plate_motion(double years);

#endif
