#include "host.h"

#include <dlfcn.h>
#include <string.h>

const PJ_OPERATIONS *host_operation(const struct host *host, const char *name) {
    for (const PJ_OPERATIONS *operation = host->stock; operation->id; operation++)
        if (strcmp(operation->id, name) == 0)
            return operation;
    return NULL;
}

#define BIND(field, symbol) (host->field = (__typeof__(host->field))dlsym(library, symbol))

bool host_bind(struct host *host, void *library, const PJ_OPERATIONS *stock, sgb_error *error) {
    host->stock = stock;
    host->angular = host_operation(host, "geogoffset");
    host->cartesian = host_operation(host, "helmert");
    BIND(log_error, "_Z14proj_log_errorPK8PJconstsPKcz");
    if (!host->angular || !host->cartesian)
        return FAIL(error, SGB_SYSTEM_ERROR, "it lacks geogoffset or helmert");
    return (BIND(errno_set, "proj_errno_set") && BIND(list_ellps, "proj_list_ellps") &&
            BIND(destroy, "proj_destroy") && BIND(trans, "proj_trans") &&
            BIND(context_create, "proj_context_create") &&
            BIND(context_destroy, "proj_context_destroy") &&
            BIND(assign_context, "proj_assign_context")) ||
           FAIL(error, SGB_SYSTEM_ERROR, "it lacks functions of PROJ's public interface");
}
