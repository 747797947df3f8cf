/* Encloses the inverse of an eigenbasis, and gathers the rates along its rows. */
#include "flow/implicit/eigenmodes.h"

#include "number/polynomial/common-bases.h"
#include "number/vectorised.h"

static void list_rate_nodes(ModalRates *rates, const Tape *tape, guint first)
{
    *rates =
        (ModalRates){first, 0, g_new0(guint, tape->n_nodes), g_new0(guint, tape->n_nodes), NULL};
    for (guint i = 0; i < tape->n; i++) {
        const LinearForm *form = tape->nodes[first + i].form;
        for (guint j = 0; j < form->count; j++) {
            guint node = form->addends[j].node;
            if (rates->count == 0 || rates->nodes[rates->places[node]] != node) {
                rates->places[node] = rates->count;
                rates->nodes[rates->count++] = node;
            }
        }
    }
    rates->weights = g_new0(Ball, (gsize)tape->n * N_SIDES * (rates->count + 1));
}

static void clear_rates(ModalRates *rates)
{
    g_free(rates->nodes);
    g_free(rates->places);
    g_free(rates->weights);
}

Eigenmodes *eigenmodes_new(const Tape *tape)
{
    Eigenmodes *self = g_new(Eigenmodes, 1);
    *self = (Eigenmodes){tape, eigenbasis_new(tape->n), .slacks = g_new0(Real, tape->n)};
    list_rate_nodes(&self->field, tape, 0);
    list_rate_nodes(&self->tangent, tape, tape->n_field);
    return self;
}

void eigenmodes_free(Eigenmodes *self)
{
    eigenbasis_free(self->basis);
    g_free(self->slacks);
    clear_rates(&self->field);
    clear_rates(&self->tangent);
    g_free(self);
}

/* C lays a complex number out as its two sides. */
static Real side_of(const Complex *matrix, gsize index, Side side)
{
    return real_from_double(((const double *)matrix)[N_SIDES * index + side]);
}

/* |re| + |im|, which is at least the modulus. */
static Real size_of_entry(const Complex *matrix, gsize index)
{
    return real_add(real_abs(side_of(matrix, index, SIDE_REAL)),
                    real_abs(side_of(matrix, index, SIDE_IMAGINARY)));
}

/* A bound of entry (k, l) of I − U·V, for the basis's V, before real_inflate(). */
static Real bound_residual(const Eigenbasis *basis, gsize k, gsize l)
{
    gsize n = basis->n;
    Real re = real_from_double(-(double)(k == l)), im = real_zero(), size = real_abs(re);
    for (gsize i = 0; i < n; i++) {
        Real a = side_of(basis->rows, k * n + i, SIDE_REAL),
             b = side_of(basis->rows, k * n + i, SIDE_IMAGINARY);
        Real c = side_of(basis->columns, i * n + l, SIDE_REAL),
             d = side_of(basis->columns, i * n + l, SIDE_IMAGINARY);
        re = real_add(re, real_sub(real_mul(a, c), real_mul(b, d)));
        im = real_add(im, real_add(real_mul(a, d), real_mul(b, c)));
        size = real_add_product(size, size_of_entry(basis->rows, k * n + i),
                                size_of_entry(basis->columns, i * n + l));
    }
    return real_add(real_add(real_abs(re), real_abs(im)), real_rounding(n + 2, size));
}

/* With E = I − U·V and δ = ‖E‖∞ ≤ 1/2, U⁻¹ = V + V·(E + E² + …), and no entry of that sum exceeds
 * 2δ. */
static bool enclose_columns(Eigenmodes *self)
{
    gsize n = self->tape->n;
    Real defect = real_zero();
    for (gsize k = 0; k < n; k++) {
        Real row = real_zero();
        for (gsize l = 0; l < n; l++)
            row = real_add(row, bound_residual(self->basis, k, l));
        defect = real_max(defect, real_inflate(row));
    }
    for (gsize i = 0; i < n; i++) {
        Real row = real_zero();
        for (gsize k = 0; k < n; k++)
            row = real_add(row, size_of_entry(self->basis->columns, i * n + k));
        self->slacks[i] = real_inflate(real_mul(row, real_times(defect, 2)));
    }
    return real_less_equal(defect, real_from_double(0.5));
}

static Ball *rate_weights(const ModalRates *rates, guint k, Side side)
{
    return rates->weights + ((gsize)k * N_SIDES + side) * (rates->count + 1);
}

static void add_weight(Ball *sum, Ball factor, Ball weight)
{
    if (ball_is_exactly(weight, 0))
        return;
    Ball product = ball_mul(factor, weight);
    sum->mid = real_add(sum->mid, product.mid);
    sum->radius = real_inflate(
        real_add(real_add(sum->radius, product.radius), real_rounding(1, real_abs(sum->mid))));
}

static void weigh_rates(const Eigenmodes *self, const ModalRates *rates, guint k, Side side, Real h)
{
    gsize n = self->tape->n;
    Ball *weights = memset(rate_weights(rates, k, side), 0, (rates->count + 1) * sizeof(Ball));
    for (guint i = 0; i < n; i++) {
        Real entry = side_of(self->basis->rows, k * n + i, side);
        if (real_is_zero(entry))
            continue;
        const LinearForm *form = self->tape->nodes[rates->first + i].form;
        Ball factor = ball_mul(ball_point(entry), ball_point(real_neg(h)));
        add_weight(&weights[rates->count], factor, form->offset);
        for (guint j = 0; j < form->count; j++)
            add_weight(&weights[rates->places[form->addends[j].node]], factor,
                       form->addends[j].weight);
    }
}

bool eigenmodes_choose(Eigenmodes *self, const double *jacobian, Real h)
{
    if (!eigenbasis_find(self->basis, jacobian) || !enclose_columns(self))
        return false;
    for (guint k = 0; k < self->tape->n; k++)
        for (Side side = 0; side < N_SIDES; side++) {
            weigh_rates(self, &self->field, k, side, h);
            weigh_rates(self, &self->tangent, k, side, h);
        }
    return true;
}

Ball eigenmodes_column(const Eigenmodes *self, guint i, guint k, Side side)
{
    return (Ball){side_of(self->basis->columns, (gsize)i * self->tape->n + k, side),
                  self->slacks[i]};
}

static void add_unless_zero(PolynomialSum *sum, Ball weight, const Real *p)
{
    if (!ball_is_exactly(weight, 0))
        polynomial_sum_add(sum, weight, p);
}

static inline void project_rates(const Eigenmodes *self, const Basis *basis, Real *restrict out,
                                 guint k, Side side, const Real *x, const ModalRates *rates,
                                 const Series *series)
{
    gsize n = self->tape->n;
    const Ball *weights = rates != NULL ? rate_weights(rates, k, side) : NULL;
    PolynomialSum sum = polynomial_sum_begin(
        basis, out, rates != NULL ? weights[rates->count] : ball_point(real_zero()));
    for (guint i = 0; x != NULL && i < n; i++)
        add_unless_zero(&sum, ball_point(side_of(self->basis->rows, k * n + i, side)),
                        x + i * polynomial_stride(basis));
    for (guint j = 0; rates != NULL && j < rates->count; j++)
        add_unless_zero(&sum, weights[j], series_at(series, rates->nodes[j], 0));
    polynomial_sum_end(&sum, NULL);
}

/* A point with many variables spends much of its step here, on one basis. The compiler unrolls
 * that, if it knows it. */
VECTORISED void eigenmodes_project(const Eigenmodes *self, const Basis *basis, Real *out, guint k,
                                   Side side, const Real *x, const ModalRates *rates,
                                   const Series *series)
{
    if (REAL_BITS == 53 && basis_is(basis, &basis_1_7))
        project_rates(self, &basis_1_7, out, k, side, x, rates, series);
    else
        project_rates(self, basis, out, k, side, x, rates, series);
}

Real eigenmodes_bound_variable(const Eigenmodes *self, guint i, const Real *sizes)
{
    gsize n = self->tape->n;
    Real sum = real_zero();
    for (gsize k = 0; k < n; k++)
        sum = real_add_product(
            sum, real_add(size_of_entry(self->basis->columns, i * n + k), self->slacks[i]),
            sizes[k]);
    return real_inflate(sum);
}
