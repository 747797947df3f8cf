/* Maps all generators by one product, and when it is full puts a batch of them into a box. */
#include "flow/lohner/plain-zonotope.h"

#include <stdlib.h>

#include "number/matrix/product.h"
#include "number/vectorised.h"

/* Each step adds n generators, and there is room for those of so many steps. Between these, a step
 * spends about that many products on them. */
#define LEAST_STEPS_KEPT 6
#define MOST_STEPS_KEPT (REAL_BITS == 53 ? 64 : LEAST_STEPS_KEPT)
#define PRODUCTS_PER_STEP 262144

/* The coordinates r lie in Σ G·[−1, 1] + [−blur, blur]ⁿ. */
struct PlainZonotope {
    Matrix generators; /* one in each column; the pitch is their greatest number */
    Real blur;
    Real *sums; /* Σ |G| along each axis, before real_inflate() */
    Real *spare, *map;
    double *losses, *largest, *sorted;
};

PlainZonotope *plain_zonotope_new(guint n)
{
    gsize square = (gsize)n * n, steps = PRODUCTS_PER_STEP / (square * n),
          most = n * MAX(MIN(steps, MOST_STEPS_KEPT), LEAST_STEPS_KEPT);
    PlainZonotope *self = g_new(PlainZonotope, 1);
    *self = (PlainZonotope){{g_new(Real, n * most), n, 0, most}, .sums = g_new0(Real, n),
                            .spare = g_new(Real, n * most),      .map = g_new(Real, square),
                            .losses = g_new(double, most),       .largest = g_new(double, most),
                            .sorted = g_new(double, most)};
    return self;
}

void plain_zonotope_free(PlainZonotope *self)
{
    g_free(self->generators.entries);
    g_free(self->sums);
    g_free(self->spare);
    g_free(self->map);
    g_free(self->losses);
    g_free(self->largest);
    g_free(self->sorted);
    g_free(self);
}

static void append_box(PlainZonotope *self, const Real *radii)
{
    Matrix *generators = &self->generators;
    for (guint i = 0; i < generators->rows; i++)
        for (guint j = 0; j < generators->rows; j++)
            matrix_row(*generators, i)[generators->columns + j] = i == j ? radii[i] : real_zero();
    generators->columns += generators->rows;
}

/* Partial sums side by side keep the additions from waiting for each other. */
static VECTORISED void measure_generators(PlainZonotope *self)
{
    enum {
        WAYS = 8
    };
    for (guint i = 0; i < self->generators.rows; i++) {
        const Real *row = matrix_row(self->generators, i);
        Real sums[WAYS] = {0}, sum = real_zero();
        gsize g = 0;
        for (; g + WAYS <= self->generators.columns; g += WAYS)
            for (gsize way = 0; way < WAYS; way++)
                sums[way] = real_add(sums[way], real_abs(row[g + way]));
        for (; g < self->generators.columns; g++)
            sum = real_add(sum, real_abs(row[g]));
        for (gsize way = 0; way < WAYS; way++)
            sum = real_add(sum, sums[way]);
        self->sums[i] = sum;
    }
}

void plain_zonotope_set_box(PlainZonotope *self, const Real *radii)
{
    self->generators.columns = 0;
    self->blur = real_zero();
    append_box(self, radii);
    measure_generators(self);
}

/* ---- Making room ---- */

/* What a box around each generator adds to it, with each side as a share of the whole. */
static void measure_losses(PlainZonotope *self)
{
    guint count = self->generators.columns;
    memset(self->losses, 0, count * sizeof(double));
    memset(self->largest, 0, count * sizeof(double));
    for (guint i = 0; i < self->generators.rows; i++) {
        const Real *row = matrix_row(self->generators, i);
        Real inverse = real_div(real_one(), real_inflate(self->sums[i]));
        for (guint g = 0; g < count; g++) {
            double share = real_to_double(real_mul(real_abs(row[g]), inverse), MPFR_RNDN);
            self->losses[g] += MIN(share, self->largest[g]);
            self->largest[g] = MAX(share, self->largest[g]);
        }
    }
}

static int compare_losses(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Keeps at most half of the generators: those that would lose most. */
static void box_generators(PlainZonotope *self)
{
    guint count = self->generators.columns, kept = 0;
    measure_losses(self);
    memcpy(self->sorted, self->losses, count * sizeof(double));
    qsort(self->sorted, count, sizeof(double), compare_losses);
    double median = self->sorted[count / 2];

    Real *box = self->map;
    for (guint i = 0; i < self->generators.rows; i++) {
        Real *row = matrix_row(self->generators, i), side = real_zero();
        kept = 0;
        for (guint g = 0; g < count; g++)
            if (self->losses[g] > median && kept < count / 2)
                row[kept++] = row[g];
            else
                side = real_add(side, real_abs(row[g]));
        box[i] = real_inflate(side);
    }
    self->generators.columns = kept;
    append_box(self, box);
    measure_generators(self);
}

/* ---- A step ---- */

/* Returns the blur that this leaves. */
static Real map_plain_generators(PlainZonotope *self, const Transfer *transfer)
{
    gsize n = transfer->n;
    Real blur = real_zero(), *mapped = self->spare;
    for (gsize j = 0; j < n; j++) {
        for (gsize i = 0; i < n; i++)
            self->map[i * n + j] = transfer->product[j * n + i];
        blur = real_add_product(blur, transfer->leaks[j], self->sums[j]);
    }
    matrix_multiply(mapped, matrix_of(self->map, n, n), self->generators);
    self->spare = self->generators.entries;
    self->generators.entries = mapped;
    return blur;
}

/* An error in a variable becomes a generator, and takes in what the old blur does to that variable.
 * Returns the blur that this leaves. */
static Real append_error(PlainZonotope *self, const Transfer *transfer, gsize i, Real error)
{
    gsize n = transfer->n, g = self->generators.columns++;
    for (gsize j = 0; j < n; j++)
        error = real_add_product(error, real_abs(transfer->edges[j * n + i]), self->blur);
    error = real_inflate(error);
    for (gsize row = 0; row < n; row++)
        matrix_row(self->generators, row)[g] = real_mul(transfer->inverse[i * n + row], error);
    return real_mul(transfer->blurs[i], error);
}

void plain_zonotope_carry(PlainZonotope *self, const Transfer *transfer, const Real *errors,
                          Real *radii)
{
    guint n = transfer->n;
    if (self->generators.columns + n > self->generators.pitch)
        box_generators(self);
    Real blur = map_plain_generators(self, transfer);
    for (guint i = 0; i < n; i++)
        blur = real_add(blur, append_error(self, transfer, i, errors[i]));
    self->blur = real_inflate(blur);
    measure_generators(self);
    for (guint i = 0; i < n; i++)
        radii[i] = real_inflate(real_add(self->sums[i], self->blur));
}
