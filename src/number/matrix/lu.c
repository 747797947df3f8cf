/* Gaussian elimination with partial pivoting. */
#include "number/matrix/lu.h"

#include <math.h>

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

bool lu_factorise(guint n, double *matrix, guint *pivots)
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

void lu_solve(guint n, const double *factors, const guint *pivots, double *b)
{
    for (gsize k = 0; k < n; k++)
        swap(&b[k], &b[pivots[k]]);
    for (gsize j = 0; j < n; j++)
        for (gsize i = j + 1; i < n; i++)
            b[i] -= factors[i * n + j] * b[j];
    for (gsize j = n; j-- > 0;) {
        b[j] /= factors[j * n + j];
        for (gsize i = 0; i < j; i++)
            b[i] -= factors[i * n + j] * b[j];
    }
}
