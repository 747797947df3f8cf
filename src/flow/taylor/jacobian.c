/* Seeds the variational series with a state and its axes. */
#include "flow/taylor/jacobian.h"

/* Nodes times order times bits, above which a step looks out for an interruption. */
#define LONG_EXPANSION 500000

Jacobian *jacobian_new(const Tape *tape, guint m, guint degree, guint order,
                       Interruption interruption)
{
    Jacobian *self = g_new(Jacobian, 1);
    *self = (Jacobian){tape, m, degree, .order = order};
    if (tape->n_nodes * (gsize)order * REAL_BITS > LONG_EXPANSION)
        self->interruption = interruption;
    return self;
}

void jacobian_free(Jacobian *self)
{
    for (guint i = 0; i < 2; i++) {
        g_clear_pointer(&self->by_degree[i], series_free);
        g_clear_pointer(&self->bases[i], basis_free);
    }
    g_free(self);
}

Series *jacobian_begin(Jacobian *self, const State *state, Remainder *remainder)
{
    /* A cell that has no use for its higher degrees is too small for J to vary. */
    bool varies =
        self->tape->nonlinear != 0 && state->degree >= MIN(2, MAX(1, state->basis->degree));
    if (self->by_degree[varies] == NULL) {
        self->bases[varies] = basis_new(self->m, varies ? self->degree : 0);
        self->by_degree[varies] = series_new(self->tape, self->bases[varies], self->order, true);
    }
    Series *series = self->series = self->by_degree[varies];
    remainder->linear = series->basis;
    for (guint i = 0; i < state->n; i++)
        polynomial_truncate(series->basis, series_at(series, i, 0), state->basis,
                            state_polynomial(state, i), state_margin(state, i));
    return series;
}

bool jacobian_carry_axis(Jacobian *self, const State *state, guint j, Remainder *remainder)
{
    if (is_interrupted(self->interruption))
        return false;
    Series *series = self->series;
    for (guint i = 0; i < state->n; i++)
        polynomial_set_ball(series->basis, series_at(series, self->tape->n_field + i, 0),
                            ball_point(state_axes(state)[j * state->n + i]));
    Real *edges = remainder_edge(remainder, j, 0);
    series_expand_tangent(series, self->shares == NULL ? edges : NULL);
    if (self->shares != NULL)
        series_sum_at_share(series, self->tape->n_field, state->basis, self->shares, edges);
    return true;
}
