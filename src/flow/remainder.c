/* Chooses the new frame by QR, and bounds the remainder along its axes. */
#include "flow/remainder.h"

#include <math.h>
#include <string.h>

#include "number/matrix/frame.h"

Remainder *remainder_new(guint n, guint m, guint degree)
{
    gsize square = (gsize)n * n,
          stride = polynomial_stride(&(Basis){.degree = degree, .size = basis_count(m, degree)});
    Remainder *self = g_new0(Remainder, 1);
    self->n = n;
    self->edges = g_new0(Real, square * stride);
    self->transfer = g_new0(Real, (square + 1) * stride);
    self->plain = transfer_new(n);
    self->spreads = g_new0(Real, (gsize)(N_PARTS + 1) * n);
    self->fresh = g_new0(Real, n);
    self->midpoints = g_new0(Real, square);
    self->radii = g_new0(Real, n);
    self->inverse = g_new0(Ball, square);
    self->gains = g_new0(Real, (gsize)(N_PARTS + 1) * n);
    self->parts = g_new0(Real, (gsize)(N_PARTS + 1) * n);
    return self;
}

void remainder_free(Remainder *self)
{
    g_free(self->edges);
    g_free(self->transfer);
    g_free(self->plain);
    g_free(self->spreads);
    g_free(self->fresh);
    g_clear_pointer(&self->plain_zonotope, plain_zonotope_free);
    g_clear_pointer(&self->zonotope, zonotope_free);
    g_free(self->last);
    g_free(self->midpoints);
    g_free(self->radii);
    g_free(self->inverse);
    g_free(self->gains);
    g_free(self->parts);
    g_free(self);
}

void remainder_clear_gains(Remainder *self)
{
    memset(self->gains, 0, (gsize)(N_PARTS + 1) * self->n * sizeof(Real));
}

void remainder_add_gain(Remainder *self, Part part, guint i, Real error)
{
    Real *gain = &self->gains[part * self->n + i],
         *unspread = &self->gains[PART_UNSPREAD * self->n + i];
    *gain = real_add_up(*gain, error);
    *unspread = real_add(*unspread, error);
}

/* Adds |A′⁻¹·J·A|·R to the parts of R′ along one new axis. */
static void carry_row(Remainder *self, const State *state, guint row)
{
    const Basis *linear = self->linear;
    guint n = self->n;
    for (guint j = 0; j < n; j++) {
        gsize stride = polynomial_stride(linear);
        Real *transfer = self->transfer + (row * n + j) * stride;
        PolynomialSum entry = polynomial_sum_begin(linear, transfer, ball_point(real_zero()));
        for (guint i = 0; i < n; i++)
            polynomial_sum_add(&entry, self->inverse[row * n + i],
                               self->edges + (j * n + i) * stride);
        polynomial_sum_end(&entry, NULL);
        Real size = polynomial_magnitude(linear, transfer);

        for (Part part = 0; part <= PART_UNSPREAD; part++) {
            Real *sum = &self->parts[part * n + row];
            *sum = real_add_product(*sum, part < N_PARTS ? size : real_abs(transfer[0]),
                                    state_part(state, part)[j]);
        }
    }
}

static __attribute__((flatten)) void carry_polynomials(Remainder *self, const State *state)
{
    memset(self->parts, 0, (gsize)(N_PARTS + 1) * self->n * sizeof(Real));
    for (guint row = 0; row < self->n; row++)
        carry_row(self, state, row);
}

/* The same for edges that are balls. What their radii add joins the gains. */
static void carry_balls(Remainder *self, const State *state)
{
    transfer_set(self->plain, self->edges, self->inverse);
    transfer_carry_boxes(self->plain, state_part(state, 0), N_PARTS + 1, self->parts,
                         self->spreads);
    for (guint k = 0; k < N_PARTS * self->n; k++)
        self->gains[k] = real_add(self->gains[k], self->spreads[k]);
}

/* A′ = D·Q, where D has the units, and Q follows the edges as they are in those units. */
static void follow_edges(Remainder *self, State *state)
{
    guint n = self->n;
    Real *axes = state_axes(state), *units = state_units(state);
    for (guint j = 0; j < n; j++) {
        self->radii[j] = state_radius(state, j);
        for (guint i = 0; i < n; i++)
            self->midpoints[j * n + i] = real_div(remainder_edge(self, j, i)[0], units[i]);
    }
    frame_follow(n, axes, self->midpoints, self->radii);

    /* A frame needs no more digits than a double has, and a mixed step can then take it over. */
    for (guint j = 0; j < n; j++)
        for (guint i = 0; i < n; i++)
            axes[j * n + i] = real_times(units[i], real_to_double(axes[j * n + i], MPFR_RNDN));
}

/* Sets the radii to a box around the zonotope after the step. */
static void carry_zonotope(Remainder *self)
{
    if (self->zonotope != NULL) {
        zonotope_carry(self->zonotope, self->transfer, self->fresh, self->radii);
        return;
    }
    memset(self->fresh, 0, self->n * sizeof(Real));
    for (guint k = 0; k < N_PARTS * self->n; k++)
        self->fresh[k % self->n] = real_add(self->fresh[k % self->n], self->gains[k]);
    plain_zonotope_carry(self->plain_zonotope, self->plain, self->fresh, self->radii);
}

/* Where the zonotope's box is the smaller, the parts shrink to it in proportion. */
static void tighten_by_zonotope(Remainder *self, State *state)
{
    carry_zonotope(self);
    for (guint j = 0; j < self->n; j++) {
        Real sum = real_zero();
        for (Part part = 0; part < N_PARTS; part++)
            sum = real_add(sum, state_part(state, part)[j]);
        if (!real_less(self->radii[j], sum))
            continue;
        Real share = real_inflate(real_div(self->radii[j], sum));
        for (Part part = 0; part < N_PARTS; part++)
            state_part(state, part)[j] = real_mul(state_part(state, part)[j], share);
        state_part(state, PART_UNSPREAD)[j] =
            real_min(state_part(state, PART_UNSPREAD)[j], self->radii[j]);
    }
}

/* A power of two, at least 1, that brings row i of A to the length 1. */
static Real find_row_scale(const State *state, guint i)
{
    Real square = real_zero();
    const Real *row = state_axes(state) + i;
    for (guint j = 0; j < state->n; j++)
        square = real_add_product(square, row[(gsize)j * state->n], row[(gsize)j * state->n]);
    if (!real_less(square, real_from_double(0.5)) || real_is_zero(square))
        return real_one();
    return real_power_of_two((int)-lround(real_log2(square) / 2));
}

/* With S those scales, Q = S·A is exact and nearly orthogonal, and A⁻¹ = Q⁻¹·S. */
static bool enclose_inverse(Remainder *self, const State *state)
{
    guint n = self->n;
    Real *frame = self->midpoints, *scales = self->radii, slack;
    for (guint i = 0; i < n; i++) {
        scales[i] = find_row_scale(state, i);
        for (guint j = 0; j < n; j++)
            frame[j * n + i] = real_mul(state_axes(state)[j * n + i], scales[i]);
    }
    if (!frame_bound_inverse(n, frame, &slack))
        return false;
    for (guint j = 0; j < n; j++)
        for (guint i = 0; i < n; i++)
            self->inverse[j * n + i] =
                (Ball){real_mul(frame[j * n + i], scales[i]), real_mul(slack, scales[i])};
    return true;
}

/* Sets R to the parts and |A⁻¹|·gains. */
static bool store_parts(Remainder *self, State *state)
{
    guint n = self->n;
    bool is_finite = true;
    memset(self->fresh, 0, n * sizeof(Real));
    for (Part part = 0; part <= PART_UNSPREAD; part++)
        for (guint row = 0; row < n; row++) {
            Real sum = real_zero();
            for (guint i = 0; i < n; i++) {
                Ball inverse = self->inverse[row * n + i];
                sum = real_add_product(sum, real_add(real_abs(inverse.mid), inverse.radius),
                                       self->gains[part * n + i]);
            }
            if (part < N_PARTS)
                self->fresh[row] = real_add(self->fresh[row], sum);
            sum = state_part(state, part)[row] =
                real_inflate(real_add(sum, self->parts[part * n + row]));
            is_finite &= real_is_finite(sum);
        }
    if (self->zonotope_basis != NULL)
        tighten_by_zonotope(self, state);
    state_update_margins(state);
    state->signs = (Signs){.tape = NULL};
    state->core_margin = real_zero();
    return is_finite;
}

bool remainder_carry(Remainder *self, State *state, bool keeps_axes)
{
    if (!keeps_axes)
        follow_edges(self, state);
    if (!enclose_inverse(self, state))
        return false;
    if (self->linear->size == 1)
        carry_balls(self, state);
    else
        carry_polynomials(self, state);
    return store_parts(self, state);
}

bool remainder_widen(State *state, Part part, const Real *errors)
{
    g_autoptr(Remainder) self = remainder_new(state->n, 0, 0);
    memcpy(self->parts, state_part(state, 0), (gsize)(N_PARTS + 1) * state->n * sizeof(Real));
    for (guint i = 0; i < state->n; i++)
        remainder_add_gain(self, part, i, errors[i]);
    return enclose_inverse(self, state) && store_parts(self, state);
}

static void choose_zonotope(Remainder *self)
{
    g_clear_pointer(&self->zonotope, zonotope_free);
    if (self->linear->size > 1)
        self->zonotope = zonotope_new(self->n, self->linear);
    else if (self->plain_zonotope == NULL)
        self->plain_zonotope = plain_zonotope_new(self->n);
    self->zonotope_basis = self->linear;
}

void remainder_resume(Remainder *self, const State *state)
{
    g_autofree State *last = g_steal_pointer(&self->last);
    if (!self->has_zonotope)
        return;
    const Basis *basis = self->zonotope_basis;
    if (basis == NULL || basis->size != self->linear->size)
        choose_zonotope(self);
    else if (last != NULL && state_is_same_set(state, last))
        return;
    for (guint j = 0; j < self->n; j++)
        self->radii[j] = state_radius(state, j);
    if (self->zonotope != NULL)
        zonotope_set_box(self->zonotope, self->radii);
    else
        plain_zonotope_set_box(self->plain_zonotope, self->radii);
}

void remainder_continue(Remainder *self, const State *state)
{
    if (self->has_zonotope)
        self->last = state_copy(state);
}
