#include "library/fit/linear.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>

/* Fortran's conventions: all by reference, then the length of each character argument. */
typedef void svd_routine(const char *jobu, const char *jobvt, const int *m, const int *n, double *a,
                         const int *lda, double *s, double *u, const int *ldu, double *vt,
                         const int *ldvt, double *work, const int *lwork, int *info, size_t,
                         size_t);
typedef void solve_routine(const char *uplo, const int *n, const int *nrhs, double *a,
                           const int *lda, double *b, const int *ldb, int *info, size_t);

static svd_routine *dgesvd;
static solve_routine *dposv;

static void load(void) {
    void *library = dlopen("liblapack.so.3", RTLD_LAZY);
    if (!library)
        return;
    dgesvd = (svd_routine *)dlsym(library, "dgesvd_");
    dposv = (solve_routine *)dlsym(library, "dposv_");
}

bool linear_load(struct message *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!dgesvd || !dposv)
        return FAIL(error, SGB_SYSTEM_ERROR, "library-missing",
                    "a fit needs LAPACK, liblapack.so.3 (Debian: liblapack3)");
    return true;
}

bool linear_decompose(double *matrix, size_t rows, size_t columns, double *singular, double *right,
                      struct message *error) {
    if (rows * columns > INT_MAX / 2)
        return FAIL(error, SGB_BAD_DATA, "too-many-points", "too many points for LAPACK");
    const int m = (int)rows, n = (int)columns, one = 1, size = m + 64 * n;
    int info = 0;
    double *work = calloc((size_t)size, sizeof *work), unused = 0;
    if (!work)
        return FAIL_MEMORY(error);
    dgesvd("O", "S", &m, &n, matrix, &m, singular, &unused, &one, right, &n, work, &size, &info, 1,
           1);
    free(work);
    if (info != 0)
        return FAIL(error, SGB_BAD_DATA, "fit-did-not-converge",
                    "the singular value decomposition did not converge");
    return true;
}

bool linear_solve(double *matrix, size_t order, size_t stride, double *vectors, size_t count,
                  double least_pivot) {
    const int n = (int)order, apart = (int)stride, sides = (int)count;
    int info = 0;
    dposv("L", &n, &sides, matrix, &apart, vectors, &apart, &info, 1);
    if (info != 0)
        return false;
    for (size_t i = 0; i < order; i++)
        if (!(matrix[i * stride + i] >= least_pivot))
            return false;
    return true;
}
