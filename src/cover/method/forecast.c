/* Follows the centre at a loose tolerance, and carries the remainder as a mere tangent. */
#include "cover/method/forecast.h"

#include <math.h>

#include "cover/cell/tolerance.h"

/* Relative to the state. Under chaos the run strays from the true one, but errors grow alike on
 * both. */
#define FORECAST_TOLERANCE 0x1p-26

/* The tangent is kept this far above the tolerance, so that the run's own errors don't show in it.
 */
#define TANGENT_BITS 40

/* Scales the tangent back, and returns the bits that it had gained. R takes its shape, at the size
 * of the tolerance, so that the frame follows it. */
static double renormalise(State *state, Real tolerance)
{
    Real *tangent = state_part(state, PART_UNSPREAD), largest = real_zero();
    for (guint j = 0; j < state->n; j++)
        largest = real_max(largest, tangent[j]);
    for (guint j = 0; j < state->n; j++) {
        Real radius = real_mul(tolerance, real_div(tangent[j], largest));
        for (Part part = 0; part < N_PARTS; part++)
            state_part(state, part)[j] = part == PART_STEP ? radius : real_zero();
        tangent[j] = real_mul(radius, real_power_of_two(TANGENT_BITS));
    }
    state_update_margins(state);
    return real_log2(largest) - real_log2(tolerance) - TANGENT_BITS;
}

double forecast_growth(const StepSettings *settings, const State *state, Interruption interruption)
{
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autofree State *centre = state_new_centre(state, balls);
    Real size = real_zero();
    for (guint i = 0; i < state->n; i++)
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
    Real tolerance = real_max(settings->tolerance, real_times(size, FORECAST_TOLERANCE));
    StepSettings loose = {settings->tape,    balls,
                          settings->horizon, tolerance_choose_order(size, tolerance),
                          tolerance,         .is_adaptive = true};
    g_autoptr(Stepper) stepper = stepper_new(&loose, interruption);

    double bits = 0;
    renormalise(centre, tolerance);
    while (!state_has_reached(centre, settings->horizon)) {
        if (is_interrupted(interruption) || !stepper_step(stepper, centre, settings->horizon))
            return NAN;
        bits += renormalise(centre, tolerance);
    }
    return bits;
}
