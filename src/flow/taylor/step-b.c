/* Carries P, the frame and the remainder. With Φ(x) = Σ_{i<k} h^i·f^[i](x), a solution at P(s) +
 * A·r moves to Φ(P(s)) + J·A·r + h^k·f^[k](ξ), where J is a mean of DΦ between the two points and ξ
 * lies in F. docs/proof.md has the argument.
 */
#include "flow/taylor/step-b.h"

#include <string.h>

#include "number/matrix/frame.h"

/* Nodes times order times bits, above which a step looks out for an interruption. */
#define LONG_EXPANSION 500000

struct StepB {
    guint n, order;
    const Tape *tape;
    const Basis *basis;
    bool keeps_axes;
    Interruption interruption;
    bool is_interrupted;
    /* For each degree, made when first needed: a basis, and a series on P. */
    Basis *bases[BASIS_MAX_DEGREE + 1];
    Series *values[BASIS_MAX_DEGREE + 1];
    /* On P + A·R. J is carried to first order in s, so that its spread cancels where it can, or as
     * a ball. */
    Series *slopes[2];
    const Basis *linear; /* that of this step's J */
    Real *edges;         /* the n·n polynomials of J·A, column by column */
    Real *entry;         /* one polynomial of A′⁻¹·J·A */
    Real *sums;          /* the n polynomials of Φ(P) */
    Real *midpoints;     /* of J·A, column by column */
    Real *radii;         /* R before the step */
    Real *gains;         /* for each part, what the step adds to each variable */
    Real *parts;         /* the parts of R′ */
};

StepB *step_b_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes,
                  Interruption interruption)
{
    StepB *self = g_new0(StepB, 1);
    gsize n = self->n = tape->n, linear_stride = basis->m + 7;
    self->order = order;
    self->tape = tape;
    self->basis = basis;
    self->keeps_axes = keeps_axes;
    if (tape->n_nodes * (gsize)order * REAL_BITS > LONG_EXPANSION)
        self->interruption = interruption;
    self->edges = g_new0(Real, n * n * linear_stride);
    self->entry = g_new0(Real, linear_stride);
    self->sums = g_new0(Real, n * polynomial_stride(basis));
    self->midpoints = g_new0(Real, n * n);
    self->radii = g_new0(Real, n);
    self->gains = g_new0(Real, (N_PARTS + 1) * n);
    self->parts = g_new0(Real, (N_PARTS + 1) * n);
    return self;
}

void step_b_free(StepB *self)
{
    for (guint degree = 0; degree <= self->basis->degree; degree++) {
        g_clear_pointer(&self->values[degree], series_free);
        g_clear_pointer(&self->slopes[MIN(degree, 1)], series_free);
        g_clear_pointer(&self->bases[degree], basis_free);
    }
    g_free(self->edges);
    g_free(self->entry);
    g_free(self->sums);
    g_free(self->midpoints);
    g_free(self->radii);
    g_free(self->gains);
    g_free(self->parts);
    g_free(self);
}

static Series *get_series(StepB *self, guint degree, bool with_tangent)
{
    Series **series = with_tangent ? &self->slopes[degree] : &self->values[degree];
    if (*series != NULL)
        return *series;
    if (degree < self->basis->degree && self->bases[degree] == NULL)
        self->bases[degree] = basis_new(self->basis->m, degree);
    const Basis *basis = degree < self->basis->degree ? self->bases[degree] : self->basis;
    *series = series_new(self->tape, basis, self->order - 1, with_tangent);
    (*series)->crosses_kinks = self->order <= KINK_ORDER;
    return *series;
}

static Real *edge(const StepB *self, guint column, guint i)
{
    return self->edges + (column * self->n + i) * polynomial_stride(self->linear);
}

/* Encloses J·A. */
static guint carry_axes(StepB *self, const State *state, Ball time, Ball h)
{
    /* A cell that has no use for its higher degrees is too small for J to vary. */
    bool varies =
        self->tape->nonlinear != 0 && state->degree >= MIN(2, MAX(1, self->basis->degree));
    Series *slopes = get_series(self, varies, true);
    guint n = self->n, v = self->tape->n_field;
    self->linear = slopes->basis;
    for (guint i = 0; i < n; i++) {
        self->radii[i] = state_radius(state, i);
        polynomial_truncate(self->linear, series_at(slopes, i, 0), state->basis,
                            state_polynomial(state, i), state_margin(state, i));
    }
    guint obstacle = series_expand(slopes, time, h, NULL);

    for (guint j = 0; j < n && obstacle == NO_NODE; j++) {
        self->is_interrupted = is_interrupted(self->interruption);
        if (self->is_interrupted)
            break;
        for (guint i = 0; i < n; i++)
            polynomial_set_ball(self->linear, series_at(slopes, v + i, 0),
                                ball_point(state_axes(state)[j * n + i]));
        series_expand_tangent(slopes, edge(self, j, 0));
        for (guint i = 0; i < n; i++)
            self->midpoints[j * n + i] = edge(self, j, i)[0];
    }
    return obstacle;
}

/* Books all errors of Φ(P), and returns the largest that rounding can't explain. Such an error
 * counts as truncation only at the full degree: below it, it is the tolerance that let it in. */
static Real book_errors(StepB *self, const Series *values, const Triple *triple)
{
    const Basis *basis = values->basis;
    guint n = self->n;
    Real largest = real_zero();
    memset(self->gains, 0, (gsize)(N_PARTS + 1) * n * sizeof(Real));
    for (guint i = 0; i < n; i++) {
        Real error = polynomial_error(basis, self->sums + i * polynomial_stride(basis)),
             size = real_zero();
        for (guint k = 0; k <= values->order; k++)
            size = real_add(size, polynomial_tails(basis, series_at(values, i, k))[0]);
        Real rounding = real_inflate(real_rounding(64 * (basis->size + values->order), size));
        Part part = PART_ROUNDING;
        if (basis->m > 0 && self->tape->nonlinear != 0 && !real_less_equal(error, rounding)) {
            part = basis == self->basis ? PART_TRUNCATION : PART_STEP;
            largest = real_max(largest, error);
        }
        self->gains[PART_STEP * n + i] = triple->remainder[i];
        self->gains[part * n + i] = real_add_up(self->gains[part * n + i], error);
        self->gains[PART_UNSPREAD * n + i] = real_add(error, triple->remainder[i]);
    }
    return largest;
}

/* Only degrees that are much cheaper than the full one are worth a series of their own. */
static guint next_degree(const Basis *basis, guint degree)
{
    return degree == 1 && basis->m >= 3 ? MIN(2, basis->degree) : basis->degree;
}

/* The least degree above which P has only terms well within the tolerance. */
static guint count_useful_degrees(const State *state, Real tolerance)
{
    guint degree = MIN(1, state->basis->degree);
    for (guint i = 0; i < state->n; i++) {
        const Real *tails = polynomial_tails(state->basis, state_polynomial(state, i));
        while (degree < state->basis->degree &&
               !real_less(real_times(tails[degree + 1], 16), tolerance))
            degree = next_degree(state->basis, degree);
    }
    return degree;
}

/* Replaces P by the polynomial of Φ(P), at the least degree that keeps its error within the
 * tolerance. */
static guint carry_polynomial(StepB *self, State *state, const Triple *triple, Ball time, Ball h)
{
    Series *values;
    Real error;
    guint degree = state->degree;
    for (;; degree = next_degree(self->basis, degree)) {
        values = get_series(self, degree, false);
        for (guint i = 0; i < self->n; i++)
            polynomial_truncate(values->basis, series_at(values, i, 0), state->basis,
                                state_polynomial(state, i), real_zero());
        guint obstacle = series_expand(values, time, h, self->sums);
        if (obstacle != NO_NODE)
            return obstacle;
        error = book_errors(self, values, triple);
        if (degree == self->basis->degree || real_less_equal(error, triple->tolerance))
            break;
    }

    for (guint i = 0; i < self->n; i++) {
        Real *p = state_polynomial(state, i);
        memset(p, 0, state->basis->size * sizeof(Real));
        memcpy(p, self->sums + i * polynomial_stride(values->basis),
               values->basis->size * sizeof(Real));
        polynomial_finish(state->basis, p, real_zero());
    }
    bool is_ample = real_less(real_times(error, 4), triple->tolerance);
    state->degree = is_ample ? count_useful_degrees(state, triple->tolerance)
                             : next_degree(self->basis, degree);
    return NO_NODE;
}

/* Adds |A′⁻¹·J·A|·R to the parts of R′ along one new axis. */
static void carry_row(StepB *self, const State *state, guint row, Real slack)
{
    guint n = self->n;
    for (guint j = 0; j < n; j++) {
        PolynomialSum entry =
            polynomial_sum_begin(self->linear, self->entry, ball_point(real_zero()));
        for (guint i = 0; i < n; i++)
            polynomial_sum_add(&entry, (Ball){state_axes(state)[row * n + i], slack},
                               edge(self, j, i));
        polynomial_sum_end(&entry, NULL);
        Real size = polynomial_magnitude(self->linear, self->entry);

        for (Part part = 0; part <= PART_UNSPREAD; part++) {
            Real *sum = &self->parts[part * n + row];
            *sum = real_add_product(*sum, part < N_PARTS ? size : real_abs(self->entry[0]),
                                    state_part(state, part)[j]);
        }
    }
}

/* R′ = |A′⁻¹·J·A|·R + |A′⁻¹|·gains, where the state already holds A′. */
static bool carry_remainder(StepB *self, State *state)
{
    guint n = self->n;
    Real slack;
    if (!frame_bound_inverse(n, state_axes(state), &slack))
        return false;

    memset(self->parts, 0, (gsize)(N_PARTS + 1) * n * sizeof(Real));
    for (guint row = 0; row < n; row++)
        carry_row(self, state, row, slack);

    bool is_finite = true;
    for (Part part = 0; part <= PART_UNSPREAD; part++)
        for (guint row = 0; row < n; row++) {
            Real sum = self->parts[part * n + row];
            for (guint i = 0; i < n; i++) {
                Real inverse = real_add(real_abs(state_axes(state)[row * n + i]), slack);
                sum = real_add_product(sum, inverse, self->gains[part * n + i]);
            }
            state_part(state, part)[row] = real_inflate(sum);
            is_finite &= real_is_finite(sum);
        }
    state_update_margins(state);
    return is_finite;
}

bool step_b_take(StepB *self, State *state, const Triple *triple, Interval end, guint *obstacle)
{
    Ball time = ball_from_interval(state->time);
    Ball h = ball_from_interval(interval_sub(end, state->time));
    *obstacle = carry_axes(self, state, time, h);
    if (self->is_interrupted)
        return false;
    if (*obstacle == NO_NODE)
        *obstacle = carry_polynomial(self, state, triple, time, h);
    if (*obstacle != NO_NODE)
        return false;

    if (!self->keeps_axes)
        frame_follow(self->n, state_axes(state), self->midpoints, self->radii);
    state->time = end;
    state->guess = triple->next_guess;
    return carry_remainder(self, state);
}
