/* Running a route: a plan made ready, and points taken along it a batch at a time. */
#ifndef SGB_RUN_PROGRAM_H
#define SGB_RUN_PROGRAM_H

#include "core/run/ends.h"
#include "core/run/heights.h"
#include "core/run/remarks.h"
#include "core/run/variance.h"

struct program {
    const struct plan *plan;
    struct coder source, target;
    struct steps steps;
    struct heights heights;
    struct variance variance;
    struct remarks *remarks;
    struct outline outline; /* when the plan or the remarks need it */
    bool trusted;           /* all its numbers are the catalogue's, so its results need no check */
};

/* The plan must outlive it. Close it whatever the outcome. */
bool program_open(struct program *program, const struct plan *plan, const struct run_port *port,
                  struct message *error);
void program_close(struct program *program);

/* Each of these takes any number of threads at once. */
typedef void program_part(const struct program *program, struct batch *batch);

/* From source to target coordinates. The batch's variances come and go as sigmas. */
program_part program_run;
/* From source coordinates to geographic ones, with ellipsoidal heights, in the source system. */
program_part program_locate;
/* From there to the same in the target system, with sigmas as for program_run. */
program_part program_shift;

/* The status that one point would get from program_run. It leaves no trace. */
sgb_status program_check(const struct program *program, const double point[3]);

#endif
