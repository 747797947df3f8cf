/* Gaussian elimination with partial pivoting. */
#include "number/matrix/lu.h"

#include <math.h>

#include "number/vectorised.h"

/* The rest of the matrix is read and written once for so many columns. */
#define PANEL 4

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

/* Eliminates columns `first` to before `end`, but only within those columns. */
static bool factorise_panel(gsize n, double *matrix, guint *pivots, gsize first, gsize end)
{
    for (gsize k = first; k < end; k++) {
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
            for (gsize j = k + 1; j < MIN(end, k + PANEL); j++)
                matrix[i * n + j] -= factor * matrix[k * n + j];
        }
    }
    return true;
}

/* Subtracts multiples of a panel's rows, which lie n apart. */
static void subtract_panel(double *restrict row, const double *factors, const double *panel,
                           gsize n, gsize count)
{
    bool is_zero = true;
    for (gsize k = 0; k < PANEL; k++)
        is_zero &= factors[k] == 0;
    for (gsize j = 0; j < count && !is_zero; j++) {
        double entry = row[j];
        for (gsize k = 0; k < PANEL; k++)
            entry -= factors[k] * panel[k * n + j];
        row[j] = entry;
    }
}

VECTORISED bool lu_factorise(guint n, double *matrix, guint *pivots)
{
    for (gsize first = 0; first < n; first += PANEL) {
        gsize end = MIN(first + PANEL, n);
        if (!factorise_panel(n, matrix, pivots, first, end))
            return false;
        for (gsize i = first + 1; i < end; i++)
            for (gsize k = first; k < i; k++)
                subtract_row(matrix + i * n + end, matrix + k * n + end, matrix[i * n + k],
                             n - end);
        for (gsize i = end; i < n; i++)
            subtract_panel(matrix + i * n + end, matrix + i * n + first, matrix + first * n + end,
                           n, n - end);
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
