#include "cover/set-refine.h"

#include <math.h>

#include "number/range.h"

/* Radii of the remainder, as shares of ε. The polynomial method aims between the first two, at a
 * remainder too small to see beside the set. Where rounding stands in the way, it puts up with the
 * third. */
#define AIM_LEAST (1.0 / 1024)
#define AIM_MOST 0.2
#define TOLERATED 0.3
#define AIM_PER_SIZE (1.0 / 80)

/* The other methods aim as low as they must. The direct method's remainder is its whole box. */
#define AIM_LOHNER 0.25
#define AIM_DIRECT 0.45

/* How many steps in a row a kink may hold back. */
#define KINK_PATIENCE 256

/* A state under judgement, with its largest entries over the variables. */
typedef struct {
    const Setup *setup;
    const Cell *cell;
    const Stepper *stepper;
    const State *state;
    Real extent; /* how far P strays from its centre */
    Real margin; /* |A·r| */
    Real parts[N_PARTS + 1];
} Case;

static Case measure_case(const Setup *setup, const Cell *cell, const Stepper *stepper,
                         const State *state)
{
    Case c = {setup, cell, stepper, state, .extent = real_zero()};
    for (guint i = 0; i < state->n; i++) {
        c.extent =
            real_max(c.extent, polynomial_tails(state->basis, state_polynomial(state, i))[1]);
        c.margin = real_max(c.margin, state_margin(state, i));
        for (Part part = 0; part <= PART_UNSPREAD; part++)
            c.parts[part] = real_max(c.parts[part], state_part(state, part)[i]);
    }
    return c;
}

Real set_refine_aim(const Setup *setup, Real extent)
{
    Real visible = real_times(real_max(setup->size, extent), AIM_PER_SIZE);
    return real_min(real_max(visible, real_times(setup->eps, AIM_LEAST)),
                    real_times(setup->eps, AIM_MOST));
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

/* Splits along the side with the most influence. Where that is no more than noise, lower degrees
 * decide. */
static Verdict split(const Case *c, guint from, guint64 variables, Why why)
{
    const State *state = c->state;
    guint sides[MAX_VARIABLES] = {0};
    piece_list_sides(state->n, c->cell->piece, sides);
    Verdict verdict = {REMEDY_PRECISION, why, 0, 0};
    Real best = real_zero();
    for (guint j = 0; j < state->basis->m; j++) {
        Real score = influence(state, j, from, variables);
        if (real_less(best, score)) {
            best = score;
            verdict.side = sides[j];
        }
    }
    if (from > 1 && !real_less(real_rounding(1024, c->extent), best))
        return split(c, from - 1, from > 2 ? variables : c->setup->tape->nonlinear, why);
    if (state->basis->m == 0)
        return cell_split_widest(c->cell, c->setup, why);
    if (!real_is_zero(best) && extent_length(c->cell->piece[verdict.side]) > 1)
        verdict.remedy = REMEDY_SPLIT;
    return verdict;
}

/* Expects the step errors to keep growing at the rate that they have shown so far. */
static Verdict tighten(const Case *c)
{
    double so_far = real_log2(c->parts[PART_STEP]) - real_log2(c->cell->tolerance);
    double to_come = so_far * (real_ratio(c->setup->horizon.hi, c->state->time.hi) - 1);
    int bits = to_come > 0 ? (int)MIN(to_come + 6, REAL_BITS > 53 ? REAL_BITS / 2.0 : 10) : 6;
    return (Verdict){REMEDY_TIGHTEN, WHY_STEP_ERROR, 0, bits};
}

static Verdict diagnose(const Case *c)
{
    Real truncation = c->parts[PART_TRUNCATION], step = c->parts[PART_STEP],
         rounding = c->parts[PART_ROUNDING];
    bool can_tighten = real_less(real_tiny(), c->cell->tolerance) && real_less(rounding, step);
    if (can_tighten && real_less(real_times(truncation, 8), step))
        return tighten(c);

    bool is_spread = real_less(real_times(c->parts[PART_UNSPREAD], 4), c->margin) &&
                     real_less(real_times(c->margin, 0x1p-20), c->extent);
    if (!is_spread && real_less(real_times(truncation, 8), rounding))
        return (Verdict){REMEDY_PRECISION, WHY_ROUNDING, 0, 0};

    /* The Jacobian's spread shows in the terms of degree 2, and truncation in the highest ones.
     * What a kink costs shows in none. */
    guint degree = c->state->basis->degree;
    Why why = is_spread                           ? WHY_SPREAD
              : c->setup->method == METHOD_DIRECT ? WHY_WIDTH
                                                  : WHY_TRUNCATION;
    Verdict verdict = degree < 2 || c->stepper->kink != NO_NODE
                          ? split(c, 1, c->setup->tape->nonlinear, why)
                          : split(c, is_spread ? 2 : MAX(degree - 1, 2), G_MAXUINT64, why);
    if (can_tighten && verdict.remedy == REMEDY_PRECISION)
        return tighten(c);
    if (can_tighten && real_less(truncation, step))
        verdict.tighten_bits = 3;
    return verdict;
}

/* Steps across a kink are short. If a wide cell lies on one, one of its halves may be free of it.
 */
static Verdict leave_kink(const Case *c, Real aim)
{
    guint64 variables = c->setup->tape->nodes[c->stepper->kink].variables;
    for (guint j = 0; j < c->state->basis->m; j++)
        if (real_less(aim, influence(c->state, j, 1, variables))) {
            Verdict verdict = split(c, 1, variables, WHY_NO_STEP);
            return verdict.remedy == REMEDY_SPLIT ? verdict : (Verdict){.remedy = REMEDY_NONE};
        }
    return (Verdict){.remedy = REMEDY_NONE};
}

Verdict set_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                        const State *state)
{
    Case c = measure_case(setup, cell, stepper, state);
    Real aim =
        setup->method == METHOD_POLYNOMIAL
            ? set_refine_aim(setup, c.extent)
            : real_times(setup->eps, setup->method == METHOD_LOHNER ? AIM_LOHNER : AIM_DIRECT);
    if (cell->is_witness)
        aim = real_max(aim, real_times(c.extent, 1.0 / 16));
    if (setup->algorithm == ALGORITHM_SINGLE)
        return (Verdict){.remedy = REMEDY_NONE};
    if (real_less_equal(c.margin, aim))
        return stepper->kink_steps == KINK_PATIENCE ? leave_kink(&c, aim)
                                                    : (Verdict){.remedy = REMEDY_NONE};

    Verdict verdict = diagnose(&c);
    if (verdict.remedy == REMEDY_PRECISION &&
        real_less_equal(c.margin, real_times(setup->eps, TOLERATED)))
        return (Verdict){.remedy = REMEDY_NONE};
    return verdict;
}

Verdict set_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                         const State *state)
{
    Case c = measure_case(setup, cell, stepper, state);
    const Tape *tape = setup->tape;
    guint64 culprits =
        cell->obstacle != NO_NODE ? tape->nodes[cell->obstacle].variables : tape->nonlinear;
    Verdict verdict =
        real_less(c.margin, c.extent) ? split(&c, 1, culprits, WHY_NO_STEP) : diagnose(&c);
    verdict.why = WHY_NO_STEP;
    return verdict;
}
