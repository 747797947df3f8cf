/* Chooses the new frame by QR, and bounds the remainder along its axes. */
#include "flow/remainder.h"

#include <string.h>

#include "number/matrix/frame.h"

Remainder *remainder_new(guint n, guint m)
{
    gsize square = (gsize)n * n,
          linear_stride = polynomial_stride(&(Basis){.degree = 1, .size = m + 1});
    Remainder *self = g_new0(Remainder, 1);
    self->n = n;
    self->edges = g_new0(Real, square * linear_stride);
    self->entry = g_new0(Real, linear_stride);
    self->midpoints = g_new0(Real, square);
    self->radii = g_new0(Real, n);
    self->gains = g_new0(Real, (gsize)(N_PARTS + 1) * n);
    self->parts = g_new0(Real, (gsize)(N_PARTS + 1) * n);
    return self;
}

void remainder_free(Remainder *self)
{
    g_free(self->edges);
    g_free(self->entry);
    g_free(self->midpoints);
    g_free(self->radii);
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
static void carry_row(Remainder *self, const State *state, guint row, Real slack)
{
    guint n = self->n;
    for (guint j = 0; j < n; j++) {
        PolynomialSum entry =
            polynomial_sum_begin(self->linear, self->entry, ball_point(real_zero()));
        for (guint i = 0; i < n; i++)
            polynomial_sum_add(&entry, (Ball){state_axes(state)[row * n + i], slack},
                               remainder_edge(self, j, i));
        polynomial_sum_end(&entry, NULL);
        Real size = polynomial_magnitude(self->linear, self->entry);

        for (Part part = 0; part <= PART_UNSPREAD; part++) {
            Real *sum = &self->parts[part * n + row];
            *sum = real_add_product(*sum, part < N_PARTS ? size : real_abs(self->entry[0]),
                                    state_part(state, part)[j]);
        }
    }
}

static void follow_edges(Remainder *self, State *state)
{
    guint n = self->n;
    for (guint j = 0; j < n; j++) {
        self->radii[j] = state_radius(state, j);
        for (guint i = 0; i < n; i++)
            self->midpoints[j * n + i] = remainder_edge(self, j, i)[0];
    }
    frame_follow(n, state_axes(state), self->midpoints, self->radii);
}

bool remainder_carry(Remainder *self, State *state, bool keeps_axes)
{
    guint n = self->n;
    if (!keeps_axes)
        follow_edges(self, state);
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
