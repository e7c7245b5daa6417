/* Fits of subsets of the stations, and the subset that agrees best with itself. */
#ifndef SGB_FIT_ROBUST_H
#define SGB_FIT_ROBUST_H

#include "library/fit/design.h"

enum part { PART_POSITION, PART_HEIGHT, PARTS };

struct system_of_equations {
    const struct station *stations;
    struct equations *equations; /* over their sigmas, and 0 for a height not in use; from malloc */
    size_t count, unknowns;
};

struct solution {
    double unknowns[PARAMETERS], cofactor[PARAMETERS][PARAMETERS];
};

bool system_open(struct system_of_equations *system, sgb_fit *fit, struct message *error);

bool solve_subset(const struct system_of_equations *system, const bool *inside,
                  struct solution *solution);

/* Least trimmed squares, from seeded random starts: Rousseeuw and Van Driessen (2006), "Computing
 * LTS regression for large data sets". With few stations, the core is all of them. */
bool robust_core(const struct system_of_equations *system, bool *inside, struct message *error);

#endif
