/* The two LAPACK routines of a fit. LAPACK is loaded on first use: some builds of it start threads
 * as they load, which every `sgb run` would pay for. */
#ifndef SGB_FIT_LINEAR_H
#define SGB_FIT_LINEAR_H

#include "core/base/message.h"

/* Call it before the others. */
bool linear_load(struct message *error);

/* The thin SVD of a matrix stored column by column, which the left singular vectors replace.
 * `right` takes V transposed. */
bool linear_decompose(double *matrix, size_t rows, size_t columns, double *singular, double *right,
                      struct message *error);

/* Solves a symmetric positive system in place, for `count` vectors. The rows of the matrix, and the
 * vectors, are `stride` apart. False when a pivot of its Cholesky factor is below `least_pivot`. */
bool linear_solve(double *matrix, size_t order, size_t stride, double *vectors, size_t count,
                  double least_pivot);

#endif
