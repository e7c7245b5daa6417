/* The two LAPACK routines of a fit. LAPACK is loaded on first use: some builds of it start threads
 * as they load, which every `sgb run` would pay for. */
#ifndef SGB_FIT_LINEAR_H
#define SGB_FIT_LINEAR_H

#include "base/error.h"

/* The thin SVD of a matrix stored column by column, which the left singular vectors replace.
 * `right` takes V transposed. Call it before linear_solve_small. */
bool linear_decompose(double *matrix, size_t rows, size_t columns, double *singular, double *right,
                      sgb_error *error);

/* Solves a symmetric positive system of up to three equations in place. False when a pivot of its
 * Cholesky factor is below `least_pivot`. */
bool linear_solve_small(double matrix[3][3], size_t order, double *vector, double least_pivot);

#endif
