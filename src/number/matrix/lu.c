/* Gaussian elimination with partial pivoting. */
#include "number/matrix/lu.h"

#include <math.h>

#include "number/vectorised.h"

static void swap(double *a, double *b)
{
    double kept = *a;
    *a = *b;
    *b = kept;
}

static void subtract_row(double *restrict row, const double *restrict pivot_row, double factor,
                         gsize count)
{
    for (gsize j = 0; j < count; j++)
        row[j] -= factor * pivot_row[j];
}

VECTORISED bool lu_factorise(guint n, double *matrix, guint *pivots)
{
    for (gsize k = 0; k < n; k++) {
        gsize best = k;
        for (gsize i = k + 1; i < n; i++)
            best = fabs(matrix[i * n + k]) > fabs(matrix[best * n + k]) ? i : best;
        pivots[k] = best;
        for (gsize j = 0; j < n && best != k; j++)
            swap(&matrix[k * n + j], &matrix[best * n + j]);
        if (!isnormal(matrix[k * n + k]))
            return false;
        for (gsize i = k + 1; i < n; i++) {
            double factor = matrix[i * n + k] /= matrix[k * n + k];
            if (factor != 0)
                subtract_row(matrix + i * n + k + 1, matrix + k * n + k + 1, factor, n - k - 1);
        }
    }
    return true;
}

/* Four partial sums keep the additions from waiting for each other. */
static double multiply_row(const double *row, const double *x, gsize count)
{
    double sums[4] = {0};
    gsize j = 0;
    for (; j + 4 <= count; j += 4)
        for (gsize k = 0; k < 4; k++)
            sums[k] += row[j + k] * x[j + k];
    for (; j < count; j++)
        sums[0] += row[j] * x[j];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

VECTORISED void lu_solve(guint n, const double *factors, const guint *pivots, double *b)
{
    for (gsize k = 0; k < n; k++)
        swap(&b[k], &b[pivots[k]]);
    for (gsize i = 0; i < n; i++)
        b[i] -= multiply_row(factors + i * n, b, i);
    for (gsize i = n; i-- > 0;) {
        const double *diagonal = factors + i * n + i;
        b[i] = (b[i] - multiply_row(diagonal + 1, b + i + 1, n - i - 1)) / *diagonal;
    }
}
