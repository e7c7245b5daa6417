#include "layout.h"

#include <stdlib.h>
#include <string.h>

void layout_take_over(PJ *operation, void *opaque, forward_3d forward, inverse_3d inverse) {
    struct pj_head *head = pj_head(operation);
    free(head->opaque);
    head->opaque = opaque;
    head->forward = forward;
    head->inverse = inverse;
    head->forward_2d = head->inverse_2d = head->forward_4d = head->inverse_4d = NULL;
}

/* A pattern has a character for each of the fields below, in order: '-' where it is empty. */
static bool has_pattern(const struct pj_head *head, const char *pattern) {
    char seen[] = {
        head->arguments ? 'a' : '-',  head->geodesic ? 'g' : '-',   head->opaque ? 'o' : '-',
        head->inverted ? 'i' : '-',   head->forward_2d ? '2' : '-', head->inverse_2d ? '2' : '-',
        head->forward ? '3' : '-',    head->inverse ? '3' : '-',    head->forward_4d ? '4' : '-',
        head->inverse_4d ? '4' : '-', head->destructor ? 'd' : '-', '\0'};
    return strcmp(seen, pattern) == 0;
}

/* Builds a stock operation in its two stages, and sees that each fills the expected fields. */
static PJ *build_checked(const struct host *host, PJ_CONTEXT *context, const char *name,
                         const char *pattern) {
    const PJ_OPERATIONS *stock = host_operation(host, name);
    PJ *operation = stock ? stock->proj(NULL) : NULL;
    if (!operation)
        return NULL;
    host->assign_context(operation, context);
    const struct pj_head *head = pj_head(operation);
    if (head->context == context && head->description == *stock->descr &&
        has_pattern(head, "----------d")) {
        operation = stock->proj(operation);
        if (!operation || has_pattern(pj_head(operation), pattern))
            return operation;
    }
    host->destroy(operation);
    return NULL;
}

static PJ_XYZ probe_forward(PJ_LPZ point, PJ *operation) {
    *(char *)pj_head(operation)->opaque = 'f';
    return (PJ_XYZ){point.lam, point.phi, point.z};
}

static PJ_LPZ probe_inverse(PJ_XYZ point, PJ *operation) {
    *(char *)pj_head(operation)->opaque = 'i';
    return (PJ_LPZ){point.x, point.y, point.z};
}

/* Whether PROJ calls the functions that are planted in a scratch operation. */
static bool runs_probes(const struct host *host, PJ *operation) {
    const PJ_COORD origin = {{0, 0, 0, 0}};
    char *called = calloc(1, 1);
    if (!called)
        return false;
    layout_take_over(operation, called, probe_forward, probe_inverse);
    host->trans(operation, PJ_FWD, origin);
    bool forward = *called == 'f';
    host->trans(operation, PJ_INV, origin);
    return forward && *called == 'i';
}

bool layout_verify(const struct host *host, struct message *error) {
    if (!host->angular || !host->cartesian)
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj", "it lacks geogoffset or helmert");
    if (!host->can_operate)
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj",
                    "it lacks functions of PROJ's public interface");
    PJ_CONTEXT *context = host->context_create();
    if (!context)
        return FAIL_MEMORY(error);
    PJ *cart = build_checked(host, context, "cart", "----2233--d");
    PJ *helmert = cart ? build_checked(host, context, "helmert", "--o---3344d") : NULL;
    PJ *offset = helmert ? build_checked(host, context, "geogoffset", "--o-223344d") : NULL;
    bool holds = offset && runs_probes(host, helmert);
    host->destroy(offset);
    host->destroy(helmert);
    host->destroy(cart);
    host->context_destroy(context);
    if (!holds)
        return FAIL(error, SGB_SYSTEM_ERROR, "unsupported-proj",
                    "its PJ structure has an unknown layout");
    return true;
}
