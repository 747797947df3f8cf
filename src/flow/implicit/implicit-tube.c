/* Guesses a tube, bounds the distance from the curve within it, and checks that the tube held.
 * docs/proof-steps.md has the argument. */
#include "flow/implicit/implicit-tube.h"

#include <math.h>

/* A tube is this many times as wide as it seems to need, and is guessed this often. */
#define WIDTH_SPARE 2
#define WIDTH_GUESSES 3

ImplicitTube *implicit_tube_new(const Tape *tape, const Basis *basis, guint n_terms, guint degree)
{
    ImplicitTube *self = g_new(ImplicitTube, 1);
    gsize n = tape->n;
    Real *rows = g_new0(Real, 9 * n);
    *self = (ImplicitTube){eigenmodes_new(tape),
                           defect_new(tape, basis, n_terms, degree),
                           comparison_new(n),
                           rows,
                           rows + n,
                           rows + 2 * n,
                           rows + 3 * n,
                           rows + 4 * n,
                           rows + 5 * n,
                           rows + 6 * n,
                           rows + 7 * n,
                           rows + 8 * n};
    return self;
}

void implicit_tube_free(ImplicitTube *self)
{
    eigenmodes_free(self->modes);
    defect_free(self->defect);
    g_free(self->comparison);
    g_free(self->start);
    g_free(self);
}

/* An upper bound of |W_ij| over the step, before real_inflate(). */
static Real measure_axis(const Curve *curve, guint j, guint i)
{
    Real size = real_zero();
    for (guint k = 0; k < curve->n_terms; k++)
        size = real_add(size, real_abs(curve_axis(curve, j, i)[k]));
    return size;
}

bool implicit_tube_begin(ImplicitTube *self, const Curve *curve, const State *state)
{
    if (!eigenmodes_choose(self->modes, curve->jacobian, curve->length) ||
        !defect_of_curve(self->defect, curve, self->modes, state, self->start, self->forcing))
        return false;
    for (guint k = 0; k < curve->n; k++) {
        double decay = fmax(0, -__real__ self->modes->basis->values[k]);
        Real forced = real_times(self->forcing[k], 1 / fmax(1, decay));
        self->peaks[k] = real_add(forced, self->start[k]);
        self->ends[k] = real_add(forced, real_times(self->start[k], exp(-decay)));
    }
    for (guint i = 0; i < curve->n; i++) {
        self->errors[i] = eigenmodes_bound_variable(self->modes, i, self->ends);
        self->margins[i] = real_add(eigenmodes_bound_variable(self->modes, i, self->peaks),
                                    state_margin(state, i));
    }
    return true;
}

static Interval evaluate_axis(const Curve *curve, guint j, guint i, Interval u)
{
    Interval value = interval_from_double(0);
    for (guint k = curve->n_terms; k-- > 0;)
        value = interval_add(interval_mul(value, u), interval_point(curve_axis(curve, j, i)[k]));
    return value;
}

/* Sets column j of the edges, and adds that axis's share to the margins. */
static bool bound_axis(ImplicitTube *self, const Curve *curve, const State *state, guint j,
                       Interval u, Remainder *remainder)
{
    defect_of_axis(self->defect, curve, self->modes, state, j, self->axis_start,
                   self->axis_forcing);
    if (!comparison_solve(self->comparison, self->axis_start, self->axis_forcing, self->peaks,
                          self->ends))
        return false;
    for (guint i = 0; i < curve->n; i++) {
        Interval edge = interval_widen(evaluate_axis(curve, j, i, u),
                                       eigenmodes_bound_variable(self->modes, i, self->ends));
        polynomial_set_ball(remainder->linear, remainder_edge(remainder, j, i),
                            ball_from_interval(edge));
        Real reach = real_add(measure_axis(curve, j, i),
                              eigenmodes_bound_variable(self->modes, i, self->peaks));
        self->margins[i] =
            real_inflate(real_add_product(self->margins[i], reach, state_radius(state, j)));
    }
    return true;
}

/* The bounds that hold for as long as the solutions stay within the widths. */
static bool bound_within_tube(ImplicitTube *self, const Curve *curve, const State *state,
                              Interval end, Remainder *remainder)
{
    if (!defect_compare_modes(self->defect, curve, self->modes, self->widths,
                              self->comparison->matrix) ||
        !comparison_prepare(self->comparison, end) ||
        !comparison_solve(self->comparison, self->start, self->forcing, self->peaks, self->ends))
        return false;
    for (guint i = 0; i < curve->n; i++) {
        self->errors[i] = eigenmodes_bound_variable(self->modes, i, self->ends);
        self->margins[i] = eigenmodes_bound_variable(self->modes, i, self->peaks);
    }
    for (guint j = 0; j < curve->n; j++)
        if (!bound_axis(self, curve, state, j, curve_locate(end), remainder))
            return false;
    return true;
}

bool implicit_tube_prove(ImplicitTube *self, const Curve *curve, const State *state, Interval end,
                         Remainder *remainder)
{
    for (guint i = 0; i < curve->n; i++)
        for (guint j = 0; j < curve->n; j++)
            self->margins[i] = real_add_product(self->margins[i], measure_axis(curve, j, i),
                                                state_radius(state, j));
    for (guint guess = 0; guess < WIDTH_GUESSES; guess++) {
        for (guint i = 0; i < curve->n; i++)
            self->widths[i] = real_times(self->margins[i], WIDTH_SPARE);
        if (!bound_within_tube(self, curve, state, end, remainder))
            return false;
        bool has_held = true;
        for (guint i = 0; i < curve->n; i++)
            has_held &= real_less(self->margins[i], self->widths[i]);
        if (has_held)
            return true;
    }
    return false;
}
