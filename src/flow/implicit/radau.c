/* Finds the zeros of a difference of Legendre polynomials, and differentiates on them. */
#include "flow/implicit/radau.h"

#include <math.h>

/* The first guesses are good to two digits, and each step doubles them. */
#define NEWTON_STEPS 5

/* One step of Newton's method on P_count − P_(count − 1). */
static double improve(guint count, double x)
{
    double before = 1, value = x, slope_before = 0, slope = 1;
    for (guint k = 1; k < count; k++) {
        double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
        double next_slope = slope_before + (2 * k + 1) * value;
        before = value;
        value = next;
        slope_before = slope;
        slope = next_slope;
    }
    return x - (value - before) / (slope - slope_before);
}

/* The product of the distances from point i to the others and to −1. */
static double multiply_distances(const Radau *radau, guint i)
{
    double product = radau->points[i] + 1;
    for (guint j = 0; j < radau->count; j++)
        product *= j != i ? radau->points[i] - radau->points[j] : 1;
    return product;
}

void radau_init(Radau *radau, guint count)
{
    radau->count = count;
    double *points = radau->points, products[RADAU_MAX_POINTS];
    for (guint i = 0; i < count; i++) {
        guint from_end = count - 1 - i;
        points[i] = from_end == 0 ? 1 : cos((from_end + 0.25) * G_PI / count);
        for (guint step = 0; step < NEWTON_STEPS && from_end > 0; step++)
            points[i] = improve(count, points[i]);
    }
    for (guint i = 0; i < count; i++)
        products[i] = multiply_distances(radau, i);
    for (guint i = 0; i < count; i++) {
        double *row = radau->derivatives[i];
        row[i] = 2 / (points[i] + 1);
        for (guint j = 0; j < count; j++) {
            if (j == i)
                continue;
            row[j] = 2 * products[i] / products[j] / (points[i] - points[j]);
            row[i] += 2 / (points[i] - points[j]);
        }
    }
}
