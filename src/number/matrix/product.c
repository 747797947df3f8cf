/* Adds up multiples of whole rows, which the compiler can do in vectors. */
#include "number/matrix/product.h"

#include <string.h>

#include "number/vectorised.h"

static inline void add_row(Real *restrict sum, Real factor, const Real *row, gsize count)
{
    for (gsize j = 0; j < count; j++)
        sum[j] = real_add_product(sum[j], factor, row[j]);
}

/* Four rows at once save most of the stores. */
static inline void add_four_rows(Real *restrict sum, const Real *factors, const Real *rows,
                                 gsize pitch, gsize count)
{
    for (gsize j = 0; j < count; j++) {
        Real entry = sum[j];
        for (gsize k = 0; k < 4; k++)
            entry = real_add_product(entry, factors[k], rows[k * pitch + j]);
        sum[j] = entry;
    }
}

VECTORISED void matrix_multiply(Real *out, Matrix a, Matrix b)
{
    for (guint i = 0; i < a.rows; i++) {
        Real *sum = memset(out + i * b.pitch, 0, b.columns * sizeof(Real));
        guint k = 0;
        for (; k + 4 <= b.rows; k += 4)
            add_four_rows(sum, matrix_row(a, i) + k, matrix_row(b, k), b.pitch, b.columns);
        for (; k < b.rows; k++)
            add_row(sum, matrix_row(a, i)[k], matrix_row(b, k), b.columns);
    }
}
