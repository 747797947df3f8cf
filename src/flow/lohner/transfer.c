/* Multiplies the middles, and bounds the rest column by column. */
#include "flow/lohner/transfer.h"

#include "number/matrix/product.h"

Transfer *transfer_new(guint n)
{
    gsize square = (gsize)n * n;
    Transfer *self = g_malloc0(sizeof(Transfer) + (5 * square + 2 * (gsize)n) * sizeof(Real));
    Real *matrices = (Real *)(self + 1), *rows = matrices + 5 * square;
    *self = (Transfer){n,
                       .edges = matrices,
                       .spreads = matrices + square,
                       .inverse = matrices + 2 * square,
                       .product = matrices + 3 * square,
                       .sizes = matrices + 4 * square,
                       .blurs = rows,
                       .leaks = rows + n};
    return self;
}

/* A term passes through n roundings on its way into T, and as many in a product with T. */
static void set_inverse_column(Transfer *self, const Ball *inverse, gsize i)
{
    gsize n = self->n;
    Real blur = real_zero();
    for (gsize row = 0; row < n; row++) {
        Ball entry = inverse[row * n + i];
        self->inverse[i * n + row] = entry.mid;
        blur = real_max(blur, real_add(entry.radius, real_rounding(2 * n, real_abs(entry.mid))));
    }
    self->blurs[i] = real_inflate(blur);
}

static void set_edge(Transfer *self, const Real *edges, gsize j)
{
    gsize n = self->n;
    Real leak = real_zero();
    for (gsize i = 0; i < n; i++) {
        const Real *entry = edges + (j * n + i) * polynomial_stride(&basis_of_balls);
        self->edges[j * n + i] = entry[0];
        self->spreads[j * n + i] = polynomial_error(&basis_of_balls, entry);
        leak = real_add_product(leak, self->blurs[i], real_abs(entry[0]));
    }
    self->leaks[j] = real_inflate(leak);
}

void transfer_set(Transfer *self, const Real *edges, const Ball *inverse)
{
    gsize n = self->n;
    for (gsize i = 0; i < n; i++)
        set_inverse_column(self, inverse, i);
    for (gsize j = 0; j < n; j++)
        set_edge(self, edges, j);
    matrix_multiply(self->product, matrix_of(self->edges, n, n), matrix_of(self->inverse, n, n));
    for (gsize j = 0; j < n; j++)
        for (gsize row = 0; row < n; row++)
            self->sizes[j * n + row] =
                real_add(real_abs(self->product[j * n + row]), self->leaks[j]);
}

void transfer_carry_boxes(const Transfer *self, const Real *radii, guint count, Real *carried,
                          Real *spread)
{
    guint n = self->n;
    matrix_multiply(carried, matrix_of(radii, count, n), matrix_of(self->sizes, n, n));
    matrix_multiply(spread, matrix_of(radii, count, n), matrix_of(self->spreads, n, n));
}
