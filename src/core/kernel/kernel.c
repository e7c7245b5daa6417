#include "core/kernel/kernel.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

const struct kernel *kernel_at(size_t index) {
    const struct kernel *usable[3];
    size_t count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        usable[count++] = &kernel_avx512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable[count++] = &kernel_avx2;
#endif
    usable[count++] = &kernel_portable;
    return index < count ? usable[index] : NULL;
}

const struct kernel *kernel_best(void) {
    static const struct kernel *_Atomic chosen;
    const struct kernel *kernel = atomic_load_explicit(&chosen, memory_order_relaxed);
    if (kernel)
        return kernel;
    const char *wanted = getenv("SGB_KERNEL");
    kernel = kernel_at(0);
    for (size_t i = 0; wanted && kernel_at(i); i++)
        if (strcmp(kernel_at(i)->name, wanted) == 0)
            kernel = kernel_at(i);
    atomic_store_explicit(&chosen, kernel, memory_order_relaxed);
    return kernel;
}
