#include "cover/refine.h"

#include <math.h>

#include "number/range.h"

/* Radii of the remainder, as shares of ε. Refine aims between the first two, at a remainder too
 * small to see beside the set. Where rounding stands in the way, it puts up with the third. */
#define AIM_LEAST (1.0 / 1024)
#define AIM_MOST (1.0 / 8)
#define TOLERATED 0.3
#define AIM_PER_SIZE (1.0 / 128)

/* The largest entries of a state, over its variables. */
typedef struct {
    Real extent; /* how far P strays from its centre */
    Real margin; /* |A·r| */
    Real parts[N_PARTS + 1];
} Sizes;

static Sizes measure(const State *state)
{
    Sizes sizes = {0};
    for (guint i = 0; i < state->n; i++) {
        const Real *p = state_polynomial(state, i);
        sizes.extent = real_max(sizes.extent, polynomial_tails(state->basis, p)[1]);
        sizes.margin = real_max(sizes.margin, state_margin(state, i));
        for (Part part = 0; part <= PART_UNSPREAD; part++)
            sizes.parts[part] = real_max(sizes.parts[part], state_part(state, part)[i]);
    }
    return sizes;
}

static Real aim(const Setup *setup, Real extent)
{
    Real visible = real_times(real_max(setup->size, extent), AIM_PER_SIZE);
    return real_min(real_max(visible, real_times(setup->eps, AIM_LEAST)),
                    real_times(setup->eps, AIM_MOST));
}

Real refine_first_tolerance(const Setup *setup)
{
    return real_times(aim(setup, real_zero()), 0x1p-12);
}

/* How much coordinate j moves the variables in `variables`, through terms of degree `from` and up.
 */
static Real influence(const State *state, guint j, guint from, guint64 variables)
{
    Real sum = real_zero();
    for (guint i = 0; i < state->n; i++)
        if (variables >> i & 1)
            sum =
                real_add(sum, polynomial_slope(state->basis, state_polynomial(state, i), j, from));
    return sum;
}

/* Splits along the side with the most influence, if any has some and can be halved. */
static Verdict split(const Cell *cell, const State *state, guint from, guint64 variables)
{
    guint sides[MAX_VARIABLES];
    guint m = piece_list_sides(state->n, cell->piece, sides);
    Verdict verdict = {.remedy = REMEDY_PRECISION};
    Real best = real_zero();
    for (guint j = 0; j < m; j++) {
        Real score = influence(state, j, from, variables);
        if (real_less(best, score)) {
            best = score;
            verdict.side = sides[j];
        }
    }
    if (real_is_zero(best))
        return from > 1 ? split(cell, state, from - 1, variables) : verdict;
    if (extent_length(cell->piece[verdict.side]) > 1)
        verdict.remedy = REMEDY_SPLIT;
    return verdict;
}

/* Expects the step errors to keep growing at the rate that they have shown so far. */
static int count_tighten_bits(const Setup *setup, const Cell *cell, const State *state, Real grown)
{
    double so_far = real_log2(grown) - real_log2(cell->tolerance);
    double to_come = so_far * (real_ratio(setup->horizon.hi, state->time.hi) - 1);
    return to_come > 0 ? (int)MIN(to_come + 6, REAL_BITS / 5.0) : 6;
}

static Verdict diagnose(const Setup *setup, const Cell *cell, const State *state,
                        const Sizes *sizes)
{
    Real truncation = sizes->parts[PART_TRUNCATION], step = sizes->parts[PART_STEP];
    Real rounding = sizes->parts[PART_ROUNDING];
    bool can_tighten = real_less(real_tiny(), cell->tolerance) && real_less(rounding, step);

    if (can_tighten && real_less(real_times(truncation, 8), step))
        return (Verdict){REMEDY_TIGHTEN,
                         .tighten_bits = count_tighten_bits(setup, cell, state, step)};

    bool is_spread = real_less(real_times(sizes->parts[PART_UNSPREAD], 4), sizes->margin) &&
                     real_less(real_times(sizes->margin, 0x1p-20), sizes->extent);
    if (!is_spread && real_less(real_times(truncation, 8), rounding))
        return (Verdict){.remedy = REMEDY_PRECISION};

    /* The Jacobian's spread shows in the terms of degree 2, and truncation in the highest ones. */
    guint degree = state->basis->degree;
    Verdict verdict = degree < 2
                          ? split(cell, state, 1, setup->tape->nonlinear)
                          : split(cell, state, is_spread ? 2 : MAX(degree - 1, 2), G_MAXUINT64);
    if (can_tighten && real_less(truncation, step))
        verdict.tighten_bits = 3;
    return verdict;
}

Verdict refine_after_step(const Setup *setup, const Cell *cell, const State *state)
{
    Sizes sizes = measure(state);
    Real wanted = aim(setup, sizes.extent);
    if (cell->is_witness)
        wanted = real_max(wanted, real_times(sizes.extent, 1.0 / 16));
    if (real_less_equal(sizes.margin, wanted))
        return (Verdict){.remedy = REMEDY_CONTINUE};

    Verdict verdict = diagnose(setup, cell, state, &sizes);
    if (verdict.remedy == REMEDY_PRECISION &&
        real_less_equal(sizes.margin, real_times(setup->eps, TOLERATED)))
        verdict.remedy = REMEDY_CONTINUE;
    return verdict;
}

Verdict refine_after_stall(const Setup *setup, const Cell *cell, const State *state)
{
    Sizes sizes = measure(state);
    const Tape *tape = setup->tape;
    if (real_less(sizes.margin, sizes.extent))
        return split(cell, state, 1,
                     cell->obstacle != NO_NODE ? tape->nodes[cell->obstacle].variables
                                               : tape->nonlinear);
    return diagnose(setup, cell, state, &sizes);
}
