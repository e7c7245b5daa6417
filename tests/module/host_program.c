/* Loads each library named on the command line with dlopen, as Python does, and prints how many
 * operations it lists, or what the module makes of one point in it. */
#include <dlfcn.h>
#include <proj.h>
#include <stdio.h>

#define FIND(name) ((__typeof__(name) *)dlsym(library, #name))
int count_operations(void);

int main(int count, char **paths) {
    for (int i = 1; i < count; i++) {
        void *library = dlopen(paths[i], RTLD_NOW | RTLD_LOCAL);
        if (!library)
            return 1;
        if (FIND(count_operations)) {
            printf("%d operations\n", FIND(count_operations)());
            continue;
        }
        PJ *stc = FIND(proj_create)(NULL, "+proj=ibge_stc_correction");
        if (!stc)
            return 1;
        printf("z %.2f\n", FIND(proj_trans)(stc, PJ_FWD, (PJ_COORD){{0, 0, 0, 0}}).xyz.z);
        FIND(proj_destroy)(stc);
    }
    return 0;
}
