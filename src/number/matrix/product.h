/* Products of matrices, rounded to nearest. */
#pragma once

#include "number/real.h"

/* It borrows its entries, which lie by rows. */
typedef struct {
    Real *entries;
    guint rows, columns;
    gsize pitch; /* from one row to the next */
} Matrix;

static inline Matrix matrix_of(const Real *entries, guint rows, guint columns)
{
    return (Matrix){(Real *)entries, rows, columns, columns};
}

static inline Real *matrix_row(Matrix matrix, guint i)
{
    return matrix.entries + i * matrix.pitch;
}

/* Writes a·b to `out`, with the pitch of b. No term passes through more roundings than b has rows.
 */
void matrix_multiply(Real *out, Matrix a, Matrix b) PER_PRECISION(matrix_multiply);
