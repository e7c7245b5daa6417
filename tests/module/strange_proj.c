/* A library with PROJ's entry points and another layout of PJ. It aborts if anyone writes to it. */
#include <proj.h>
#include <stdlib.h>

#define EXPORT __attribute__((visibility("default")))

struct PJconsts {
    unsigned char bytes[512];
};

static PJ *construct(PJ *operation) {
    return operation ? operation : calloc(1, sizeof *operation);
}

EXPORT const PJ_OPERATIONS *proj_list_operations(void) {
    static const char *const description = "strange";
    static const PJ_OPERATIONS table[] = {{"cart", construct, &description},
                                          {"geogoffset", construct, &description},
                                          {"helmert", construct, &description},
                                          {0}};
    return table;
}

EXPORT PJ *proj_destroy(PJ *P) {
    for (size_t i = 0; P && i < sizeof P->bytes; i++)
        if (P->bytes[i])
            abort();
    free(P);
    return NULL;
}

EXPORT PJ_CONTEXT *proj_context_create(void) {
    return malloc(1);
}

EXPORT PJ_CONTEXT *proj_context_destroy(PJ_CONTEXT *ctx) {
    free(ctx);
    return NULL;
}

EXPORT void proj_assign_context(PJ *pj, PJ_CONTEXT *ctx) {
    (void)pj;
    (void)ctx;
}

/* The module must give up before it calls any of these. */
static void never(void) {
    abort();
}
#define NEVER(name) EXPORT void never_##name(void) __asm__(#name) __attribute__((alias("never")))
NEVER(proj_errno_set);
NEVER(proj_list_ellps);
NEVER(proj_trans);

EXPORT int count_operations(void) {
    int count = 0;
    for (const PJ_OPERATIONS *operation = proj_list_operations(); operation->id; operation++)
        count++;
    return count;
}
