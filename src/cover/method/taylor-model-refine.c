/* Finds the part of the remainder that is to blame, and its remedy. */
#include "cover/method/taylor-model-refine.h"

#include <math.h>

#include "cover/cell/tolerance.h"
#include "cover/method/forecast.h"
#include "number/polynomial/polynomial-range.h"

/* Where rounding stands in the way, a remainder of this share of ε is put up with. Cutting needs
 * the rest. */
#define TOLERATED 0.3

/* A point needs no cutting, and a remainder of this share of ε still makes one box. */
#define TOLERATED_POINT 0.48

/* A wide cell spends at least this share of ε, since a finer aim would cost many more cells. */
#define WIDE_SHARE 0.125

/* Before the horizon a remainder may pass its aim, as in the jump of a relaxation oscillator, and
 * shrink again. It seldom comes back from beyond these shares of the extent and of the state's
 * size. */
#define STRAY_PER_EXTENT 0.125
#define STRAY_PER_SIZE (1.0 / 1024)

/* From this many sides on, a higher degree is tried before a split. */
#define SIDES_FOR_DEGREE 3

/* A forecast is good to about this share of its bits, and these are added too. */
#define FORECAST_DOUBT 0.1
#define FORECAST_SPARE_BITS 4

/* Doubles gain nothing from a tolerance more bits than this below the state's size. One that is
 * within the second number of bits of it is as good. */
#define FINEST_BITS 55
#define NEARLY_FINEST_BITS 8
#define FINEST_IMPLICIT_BITS 46

/* A point that takes implicit steps first gains only these bits, along with its zonotope. */
#define FIRST_IMPLICIT_BITS 3

/* A witness gives no boxes, so its remainder may be this share of its extent. */
#define WITNESS_SHARE (1.0 / 16)

/* One part of the remainder is blamed alone if it is this many times another. */
#define DOMINANCE 8

/* The Jacobian's spread is to blame if it makes the remainder this many times larger, and the cell
 * is no mere speck beside that remainder. */
#define SPREAD_FACTOR 4
#define SPECK 0x1p-20

/* Terms below this many roundings of the extent say nothing of where to split. */
#define NOISE_ROUNDINGS 1024

/* The tolerance is tightened by what the forecast asks and these bits to spare. The forecast is
 * rough, so it is trusted only so far. */
#define TIGHTEN_SPARE_BITS 6
#define TIGHTEN_MOST_BITS (REAL_BITS > 53 ? REAL_BITS / 2.0 : 10)

/* Halves whose whole had large step errors too start with that much less tolerance. */
#define TIGHTEN_WITH_SPLIT_BITS 3

/* How many steps in a row a kink may hold back. */
#define KINK_PATIENCE 256

/* A state under judgement, with its largest entries over the variables. */
typedef struct {
    const Setup *setup;
    const Cell *cell;
    const Stepper *stepper;
    const State *state;
    Real extent; /* how far P strays from its centre */
    Real size;   /* of its centre */
    Real margin; /* |A·r| */
    Real parts[N_PARTS + 1];
} Measures;

static Measures take_measures(const Setup *setup, const Cell *cell, const Stepper *stepper,
                              const State *state)
{
    Measures c = {setup, cell, stepper, state, .extent = real_zero()};
    for (guint i = 0; i < state->n; i++) {
        c.extent =
            real_max(c.extent, polynomial_tails(state->basis, state_polynomial(state, i))[1]);
        c.size = real_max(c.size, real_abs(state_polynomial(state, i)[0]));
        c.margin = real_max(c.margin, state_margin(state, i));
        for (Part part = 0; part <= PART_UNSPREAD; part++)
            c.parts[part] = real_max(c.parts[part], state_part(state, part)[i]);
    }
    return c;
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
static Verdict split(const Measures *c, guint from, guint64 variables, Why why)
{
    const State *state = c->state;
    guint sides[MAX_VARIABLES] = {0};
    piece_list_sides(state->n, c->cell->piece, sides);
    Verdict verdict = {REMEDY_PRECISION, why, .side = 0};
    Real best = real_zero();
    for (guint j = 0; j < state->basis->m; j++) {
        Real score = influence(state, j, from, variables);
        if (real_less(best, score)) {
            best = score;
            verdict.side = sides[j];
        }
    }
    if (from > 1 && !real_less(real_rounding(NOISE_ROUNDINGS, c->extent), best))
        return split(c, from - 1, from > 2 ? variables : c->setup->tape->nonlinear, why);
    if (state->basis->m == 0)
        return cell_split_widest(c->cell, c->setup, why);
    if (!real_is_zero(best) && extent_length(c->cell->piece[verdict.side]) > 1)
        verdict.remedy = REMEDY_SPLIT;
    return verdict;
}

/* Expects the step errors to keep growing at the rate that they have shown so far. */
static Verdict tighten(const Measures *c)
{
    double so_far = real_log2(c->parts[PART_STEP]) - real_log2(c->cell->tolerance);
    double to_come = so_far * (real_ratio(c->setup->horizon.hi, c->state->time.hi) - 1);
    int bits = to_come > 0 ? (int)MIN(to_come + TIGHTEN_SPARE_BITS, TIGHTEN_MOST_BITS)
                           : TIGHTEN_SPARE_BITS;
    return (Verdict){REMEDY_TIGHTEN, WHY_STEP_ERROR, .tighten_bits = bits};
}

static Verdict diagnose(const Measures *c)
{
    Real truncation = c->parts[PART_TRUNCATION], step = c->parts[PART_STEP],
         rounding = c->parts[PART_ROUNDING];
    bool can_tighten = real_less(real_tiny(), c->cell->tolerance) && real_less(rounding, step);
    if (can_tighten && real_less(real_times(truncation, DOMINANCE), step))
        return tighten(c);

    bool is_spread = real_less(real_times(c->parts[PART_UNSPREAD], SPREAD_FACTOR), c->margin) &&
                     real_less(real_times(c->margin, SPECK), c->extent);
    if (!is_spread && real_less(real_times(truncation, DOMINANCE), rounding))
        return (Verdict){REMEDY_PRECISION, WHY_ROUNDING, .side = 0};

    /* The Jacobian's spread shows in the terms of degree 2, and truncation in the highest ones.
     * What a kink costs shows in none. */
    guint degree = c->state->basis->degree;
    Why why = is_spread ? WHY_SPREAD : c->setup->max_degree == 0 ? WHY_WIDTH : WHY_TRUNCATION;
    Verdict verdict = degree < 2 || c->stepper->kink != NO_NODE
                          ? split(c, 1, c->setup->tape->nonlinear, why)
                          : split(c, is_spread ? 2 : MAX(degree - 1, 2), G_MAXUINT64, why);
    if (can_tighten && verdict.remedy == REMEDY_PRECISION)
        return tighten(c);
    if (can_tighten && real_less(truncation, step))
        verdict.tighten_bits = TIGHTEN_WITH_SPLIT_BITS;
    return verdict;
}

/* Steps across a kink are short. If a wide cell lies on one, one of its halves may be free of it.
 */
static Verdict leave_kink(const Measures *c, Real aim)
{
    guint64 variables = c->setup->tape->nodes[c->stepper->kink].variables;
    for (guint j = 0; j < c->state->basis->m; j++)
        if (real_less(aim, influence(c->state, j, 1, variables))) {
            Verdict verdict = split(c, 1, variables, WHY_NO_STEP);
            return verdict.remedy == REMEDY_SPLIT ? verdict : VERDICT_GOOD;
        }
    return VERDICT_GOOD;
}

/* ---- Remedies that know the future ---- */

/* How many bits the remainder will gain up to the horizon, or NaN if that is not known. */
static double foresee_growth(const Measures *c)
{
    if (state_has_reached(c->state, c->setup->horizon))
        return 0;
    if (c->setup->tape->has_jump || real_less(real_times(c->size, STRAY_PER_SIZE), c->extent))
        return NAN;
    return forecast_growth(&c->stepper->settings, c->state, c->stepper->interruption);
}

/* For a point in doubles, a try at the finest tolerance costs less than a forecast and a try at the
 * right one. Implicit steps get very short near rounding, so theirs is less fine, and they first
 * see whether the zonotope is enough. */
static int count_bits_to_finest(const Measures *c)
{
    double bits = real_log2(c->cell->tolerance) - real_log2(c->size) +
                  (c->state->plan.has_been_implicit ? FINEST_IMPLICIT_BITS : FINEST_BITS);
    bool applies = REAL_BITS == 53 && c->state->basis->m == 0;
    if (!applies || !(bits > NEARLY_FINEST_BITS) || !isfinite(bits))
        return 0;
    return c->state->plan.has_been_implicit && !c->cell->is_wide ? FIRST_IMPLICIT_BITS : (int)bits;
}

/* Where steps or rounding are to blame, asks at once for the tolerance that the horizon needs, and
 * for more bits if rounding alone will pass `most` there. */
static Verdict foresee_remedy(const Measures *c, Verdict verdict, Real most)
{
    verdict.widens = c->state->basis->m == 0;
    if (count_bits_to_finest(c) > 0)
        return (Verdict){REMEDY_TIGHTEN, verdict.why, .tighten_bits = count_bits_to_finest(c),
                         .widens = verdict.widens};
    double growth =
        verdict.why == WHY_STEP_ERROR || verdict.why == WHY_ROUNDING ? foresee_growth(c) : NAN;
    if (isnan(growth))
        return verdict;
    double doubt = FORECAST_DOUBT * fabs(growth), room = real_log2(most) - growth;
    double bits = real_log2(c->margin) - room + doubt + FORECAST_SPARE_BITS;
    Real taken = real_max(c->cell->tolerance, real_rounding(1, c->size));
    verdict.tighten_bits =
        (int)MAX(bits + real_log2(c->cell->tolerance) - real_log2(taken), TIGHTEN_SPARE_BITS);
    verdict.tighten_bits =
        MIN(verdict.tighten_bits, (int)(real_log2(c->cell->tolerance) - real_log2(real_tiny())));
    verdict.is_forecast = true;
    verdict.widens |= real_log2(c->parts[PART_ROUNDING]) + doubt > room; /* every bit will count */
    if (real_log2(c->parts[PART_ROUNDING]) - doubt > room + 1)
        return (Verdict){REMEDY_PRECISION, WHY_ROUNDING, .tighten_bits = verdict.tighten_bits,
                         .is_forecast = true};
    return verdict;
}

/* In many coordinates, one more degree gains more than splitting each of them. */
static Verdict prefer_degree(const Measures *c, Verdict verdict)
{
    bool is_first = !c->cell->is_wide && !c->cell->is_witness && c->stepper->settings.is_adaptive;
    if (verdict.remedy == REMEDY_SPLIT && is_first && c->state->basis->m >= SIDES_FOR_DEGREE)
        return (Verdict){REMEDY_TIGHTEN, verdict.why, .tighten_bits = verdict.tighten_bits,
                         .widens = true};
    return verdict;
}

/* ---- The verdicts ---- */

/* The remainder that is wanted at the horizon. */
static Real find_aim(const Measures *c, double share)
{
    const Setup *setup = c->setup;
    Real aim = share > 0 ? real_times(setup->eps, share) : tolerance_aim(setup, c->extent);
    if (c->cell->is_witness)
        return real_max(aim, real_times(c->extent, WITNESS_SHARE));
    if (c->stepper->settings.is_adaptive && setup->may_stray && c->state->basis->m == 0)
        return real_times(setup->eps, TOLERATED_POINT);
    return c->stepper->settings.is_adaptive && c->cell->is_wide
               ? real_max(aim, real_times(setup->eps, WIDE_SHARE))
               : aim;
}

static bool may_stray(const Measures *c)
{
    return c->setup->may_stray && c->stepper->settings.is_adaptive && !c->cell->is_witness;
}

bool taylor_model_has_strayed(const Setup *setup, const State *state)
{
    Real most = real_times(setup->eps, state->basis->m == 0 ? TOLERATED_POINT : TOLERATED);
    bool has_strayed = false;
    for (guint i = 0; i < state->n && setup->algorithm->meets_eps && setup->max_degree > 1; i++)
        has_strayed |= real_less(most, state_margin(state, i));
    return has_strayed;
}

Verdict taylor_model_refine_step(const Setup *setup, const Cell *cell, const Stepper *stepper,
                                 const State *state, double share)
{
    if (!setup->algorithm->meets_eps)
        return VERDICT_GOOD;
    Measures c = take_measures(setup, cell, stepper, state);
    Real aim = find_aim(&c, share), most = aim;
    Real margin = c.margin;
    if (may_stray(&c) && !state_has_reached(state, setup->horizon)) {
        most = real_max(aim, real_max(real_times(c.extent, STRAY_PER_EXTENT),
                                      real_times(c.size, STRAY_PER_SIZE)));
        margin = real_is_zero(state->core_margin) ? margin : state->core_margin;
    }
    if (real_less_equal(margin, most))
        return stepper->kink_steps == KINK_PATIENCE ? leave_kink(&c, aim) : VERDICT_GOOD;

    Verdict verdict = diagnose(&c);
    Real tolerated = real_max(aim, real_times(setup->eps, TOLERATED));
    if (verdict.remedy == REMEDY_PRECISION && real_less_equal(c.margin, tolerated))
        return VERDICT_GOOD;
    if (may_stray(&c) && verdict.remedy != REMEDY_SPLIT)
        verdict = foresee_remedy(&c, verdict, tolerated);
    return prefer_degree(&c, verdict);
}

Verdict taylor_model_refine_stall(const Setup *setup, const Cell *cell, const Stepper *stepper,
                                  const State *state)
{
    Measures c = take_measures(setup, cell, stepper, state);
    const Tape *tape = setup->tape;
    guint64 culprits =
        cell->obstacle != NO_NODE ? tape->nodes[cell->obstacle].variables : tape->nonlinear;
    Verdict verdict =
        real_less(c.margin, c.extent) ? split(&c, 1, culprits, WHY_NO_STEP) : diagnose(&c);
    verdict.why = WHY_NO_STEP;
    return may_stray(&c) && verdict.remedy != REMEDY_SPLIT ? foresee_remedy(&c, verdict, setup->eps)
                                                           : verdict;
}
