/* Makes states from models, and tests the claim of state.h on them. */
#pragma once

#include "cover/cell/setup.h"
#include "exact.h"
#include "flow/scaffold.h"
#include "reference.h"

/* Sets point.x[i] to its offset from P_i(s). */
static inline void subtract_polynomials(Point *point, const State *state, const double *s)
{
    const Basis *basis = state->basis;
    MPFR_DECL_INIT(product, REFERENCE_BITS);
    for (guint i = 0; i < state->n; i++)
        for (guint a = 0; a < basis->size; a++) {
            real_to_mpfr(product, state_polynomial(state, i)[a], MPFR_RNDN);
            for (guint j = 0; j < basis->m; j++)
                for (guint power = 0; power < basis_exponent(basis, a, j); power++)
                    mpfr_mul_d(product, product, s[j], MPFR_RNDN);
            mpfr_sub(point->x[i], point->x[i], product, MPFR_RNDN);
        }
}

/* Overwrites the point, which is the solution from s. */
static inline void assert_point_is_held(Point *point, const State *state, const double *s)
{
    subtract_polynomials(point, state, s);

    /* Row i of A is a row of an orthogonal matrix, times the variable's unit. */
    for (guint j = 0; j < state->n; j++) {
        Real along = real_zero();
        for (guint i = 0; i < state->n; i++) {
            Real square = real_zero();
            for (guint k = 0; k < state->n; k++)
                square = real_add_product(square, state_axes(state)[k * state->n + i],
                                          state_axes(state)[k * state->n + i]);
            along = real_add_product(along, real_div(state_axes(state)[j * state->n + i], square),
                                     real_from_mpfr(point->x[i], MPFR_RNDN));
        }
        g_assert_cmpfloat(real_ratio(real_abs(along), state_radius(state, j)), <=, 1 + 1e-9);
    }
}

static inline void assert_state_holds(const Problem *problem, const Setup *setup,
                                      const State *state, GRand *rand)
{
    double shares[MAX_VARIABLES], s[MAX_VARIABLES] = {0};
    for (guint i = 0, j = 0; i < setup->n; i++) {
        shares[i] = fmax(0, fmin(1, g_rand_int_range(rand, -16, 33) / 16.0));
        if (extent_length(setup->whole[i]) > 0)
            s[j++] = 2 * shares[i] - 1;
    }
    MPFR_DECL_INIT(time, REFERENCE_BITS);
    reference_constant(time, problem, &problem->times[0]);
    g_autoptr(Point) point = point_new(problem, shares);
    g_assert_true(reference_flow(problem, point, time, setup->m == 0 ? REAL_BITS + 20 : 60));
    assert_point_is_held(point, state, s);
}

static inline Setup *setup_for(const Problem *problem)
{
    g_autoptr(Constants) constants = constants_new(problem, REFERENCE_BITS);
    mpfi_t horizon;
    mpfi_init2(horizon, REFERENCE_BITS);
    mpfi_abs(horizon, constants_get(constants, problem->times[0].operation));
    Job job = job_begin(problem, &(Options){0}, NULL);
    Setup *setup = setup_new(
        &job, &(BundleRequest){constants, horizon, .backward = problem->times[0].nearest < 0},
        BASIS_MAX_DEGREE);
    mpfi_clear(horizon);
    return setup;
}
