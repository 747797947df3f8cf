#include "cover/setup.h"

/* The degree is lowered until one thread's Taylor coefficients take about this many Reals. */
#define WORKSPACE (1 << 21)

static guint choose_degree(const Tape *tape, guint m)
{
    static const guint by_sides[] = {0, 7, 5, 4, 3, 3, 3, 3};
    if (tape->nonlinear == 0)
        return 1;
    guint degree = m < G_N_ELEMENTS(by_sides) ? by_sides[m] : 2;
    while (degree > 1 && (gsize)basis_count(m, degree) * tape->n_field > WORKSPACE)
        degree--;
    return degree;
}

static Interval enclose(const Constants *constants, const Constant *constant)
{
    return interval_from_mpfi(constants_get(constants, constant->operation));
}

static void read_box(Setup *setup, const Problem *problem, const Constants *constants)
{
    for (guint i = 0; i < setup->n; i++) {
        const Variable *variable = &problem->variables[i];
        setup->low[i] = enclose(constants, &variable->low);
        if (variable->low.operation != variable->high.operation) {
            setup->width[i] = interval_sub(enclose(constants, &variable->high), setup->low[i]);
            setup->whole[i].hi = PIECE_UNIT;
            setup->size = real_max(setup->size, setup->width[i].hi);
            setup->m++;
        }
        setup->is_finite &=
            interval_is_finite(setup->low[i]) && interval_is_finite(setup->width[i]);
    }
}

Setup *setup_new(const Problem *problem, const Constants *constants, mpfi_srcptr horizon,
                 bool backward)
{
    Setup *setup = g_new0(Setup, 1);
    setup->n = problem->n_variables;
    setup->backward = backward;
    setup->tape = tape_new(problem, constants, backward);
    setup->horizon = interval_from_mpfi(horizon);
    setup->eps = enclose(constants, &problem->eps).lo;
    setup->is_finite = setup->tape->is_finite && interval_is_finite(setup->horizon) &&
                       real_is_finite(setup->eps) && real_less(real_zero(), setup->eps);
    read_box(setup, problem, constants);
    for (guint lost = 0; lost <= MIN(1, setup->m); lost++)
        setup->bases[lost] =
            basis_new(setup->m - lost, choose_degree(setup->tape, setup->m - lost));
    return setup;
}

void setup_free(Setup *setup)
{
    g_clear_pointer(&setup->bases[0], basis_free);
    g_clear_pointer(&setup->bases[1], basis_free);
    tape_free(setup->tape);
    g_free(setup);
}

/* Encloses count/2^63, from two halves that each fit a double. */
static Interval half_units(guint64 count)
{
    return interval_add(interval_from_double((double)(count >> 32) * 0x1p-31),
                        interval_from_double((double)(count & G_MAXUINT32) * 0x1p-63));
}

Interval setup_locate(const Setup *setup, guint i, guint64 at)
{
    return interval_add(setup->low[i], interval_mul(setup->width[i], half_units(2 * at)));
}

State *setup_start(const Setup *setup, const Extent *piece)
{
    Interval centres[MAX_VARIABLES], radii[MAX_VARIABLES];
    guint64 sides = 0;
    guint m = 0;
    for (guint i = 0; i < setup->n; i++) {
        Interval offset = interval_mul(setup->width[i], half_units(piece[i].lo + piece[i].hi));
        centres[i] = interval_add(setup->low[i], offset);
        radii[i] = interval_mul(setup->width[i], half_units(extent_length(piece[i])));
        if (extent_length(piece[i]) > 0) {
            sides |= G_GUINT64_CONSTANT(1) << i;
            m++;
        }
    }
    return state_new(setup->n, setup->bases[setup->m - m], centres, radii, sides);
}
