/* With Φ(x) = Σ_{i<k} h^i·f^[i](x), a solution at P(s) + A·r moves to
 *     Φ(P(s)) + J·A·r + h^k·f^[k](ξ),
 * where J is a mean of DΦ between the two points and ξ lies in F. docs/proof.md has the argument.
 */
#include "flow/step-b.h"

#include <string.h>

#include "number/frame.h"

struct StepB {
    guint n;
    const Tape *tape;
    bool keeps_axes;
    Basis *linear;   /* J is carried to first order in s, so that its spread cancels where it can */
    Series *values;  /* on P */
    Series *slopes;  /* on P + A·R, in the linear basis */
    Real *edges;     /* the n·n polynomials of J·A, column by column */
    Real *entry;     /* one polynomial of A′⁻¹·J·A */
    Real *midpoints; /* of J·A, column by column */
    Real *radii;     /* R before the step */
    Real *gains;     /* for each part, what the step adds to each variable */
    Real *parts;     /* the parts of R′ */
};

StepB *step_b_new(const Tape *tape, const Basis *basis, guint order, bool keeps_axes)
{
    StepB *self = g_new0(StepB, 1);
    gsize n = self->n = tape->n;
    self->tape = tape;
    self->linear = basis_new(basis->m, tape->nonlinear != 0 ? MIN(basis->degree, 1) : 0);
    self->values = series_new(tape, basis, order - 1, false);
    self->slopes = series_new(tape, self->linear, order - 1, true);
    self->values->crosses_kinks = self->slopes->crosses_kinks = order <= KINK_ORDER;
    self->keeps_axes = keeps_axes;
    self->edges = g_new0(Real, n * n * polynomial_stride(self->linear));
    self->entry = g_new0(Real, polynomial_stride(self->linear));
    self->midpoints = g_new0(Real, n * n);
    self->radii = g_new0(Real, n);
    self->gains = g_new0(Real, (N_PARTS + 1) * n);
    self->parts = g_new0(Real, (N_PARTS + 1) * n);
    return self;
}

void step_b_free(StepB *self)
{
    series_free(self->values);
    series_free(self->slopes);
    basis_free(self->linear);
    g_free(self->edges);
    g_free(self->entry);
    g_free(self->midpoints);
    g_free(self->radii);
    g_free(self->gains);
    g_free(self->parts);
    g_free(self);
}

static Real *edge(const StepB *self, guint column, guint i)
{
    return self->edges + (column * self->n + i) * polynomial_stride(self->linear);
}

/* Encloses J·A. */
static guint carry_axes(StepB *self, const State *state, Ball time, Ball h)
{
    Series *slopes = self->slopes;
    guint n = self->n, v = self->tape->n_field;
    for (guint i = 0; i < n; i++) {
        self->radii[i] = state_radius(state, i);
        polynomial_truncate(self->linear, series_at(slopes, i, 0), state->basis,
                            state_polynomial(state, i), state_margin(state, i));
    }
    guint obstacle = series_expand(slopes, time, h);

    for (guint j = 0; j < n && obstacle == NO_NODE; j++) {
        for (guint i = 0; i < n; i++)
            polynomial_set_ball(self->linear, series_at(slopes, v + i, 0),
                                ball_point(state_axes(state)[j * n + i]));
        series_expand_tangent(slopes);
        for (guint i = 0; i < n; i++) {
            polynomial_sum(self->linear, edge(self, j, i), series_at(slopes, v + i, 0),
                           slopes->order + 1);
            self->midpoints[j * n + i] = edge(self, j, i)[0];
        }
    }
    return obstacle;
}

/* Books the error of component i of Φ(P) as rounding, if rounding could explain it. Either way all
 * of it is booked. */
static void book_error(StepB *self, guint i, Real error, Real step_error)
{
    const Basis *basis = self->values->basis;
    Real size = real_zero();
    for (guint k = 0; k <= self->values->order; k++)
        size = real_add(size, polynomial_tails(basis, series_at(self->values, i, k))[0]);
    Real rounding = real_rounding(64 * (basis->size + self->values->order), size);
    bool is_truncation = basis->m > 0 && self->tape->nonlinear != 0 && real_less(rounding, error);

    self->gains[PART_TRUNCATION * self->n + i] = is_truncation ? error : real_zero();
    self->gains[PART_ROUNDING * self->n + i] = is_truncation ? real_zero() : error;
    self->gains[PART_STEP * self->n + i] = step_error;
    self->gains[PART_UNSPREAD * self->n + i] = real_add(error, step_error);
}

/* Replaces P by the polynomial of Φ(P). */
static guint carry_polynomial(StepB *self, State *state, const Triple *triple, Ball time, Ball h)
{
    const Basis *basis = state->basis;
    for (guint i = 0; i < self->n; i++)
        memcpy(series_at(self->values, i, 0), state_polynomial(state, i),
               polynomial_stride(basis) * sizeof(Real));
    guint obstacle = series_expand(self->values, time, h);

    for (guint i = 0; i < self->n && obstacle == NO_NODE; i++) {
        Real *p = state_polynomial(state, i);
        polynomial_sum(basis, p, series_at(self->values, i, 0), self->values->order + 1);
        book_error(self, i, polynomial_error(basis, p), triple->remainder[i]);
        polynomial_finish(basis, p, real_zero());
    }
    return obstacle;
}

/* Adds |A′⁻¹·J·A|·R to the parts of R′ along one new axis. */
static void carry_row(StepB *self, const State *state, guint row, Real slack)
{
    guint n = self->n;
    const Basis *linear = self->linear;
    for (guint j = 0; j < n; j++) {
        polynomial_combine(linear, self->entry, state_axes(state) + (gsize)row * n,
                           edge(self, j, 0), n);
        Real size = polynomial_magnitude(linear, self->entry);
        for (guint i = 0; i < n; i++)
            size = real_add_product(size, slack, polynomial_tails(linear, edge(self, j, i))[0]);
        size = real_inflate(size);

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
    return is_finite;
}

bool step_b_take(StepB *self, State *state, const Triple *triple, Interval end, guint *obstacle)
{
    Ball time = ball_from_interval(state->time);
    Ball h = ball_from_interval(interval_sub(end, state->time));
    *obstacle = carry_axes(self, state, time, h);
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
