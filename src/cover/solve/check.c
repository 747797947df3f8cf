/* Puts each claim's inquiries to the engines, and joins their answers. */
#include "cover/solve/check.h"

#include <float.h>
#include <math.h>

#include "cover/claims/outcomes.h"
#include "cover/run/precisions.h"
#include "cover/solve/attempt.h"
#include "cover/solve/reason.h"

/* If more bits move a doubt no further than this factor in time, yet more won't settle it. */
#define WORTHWHILE_DELAY 1.05

/* Time 0 alone is served by the forward direction. */
static bool reaches_into(const Claim *claim, Direction direction)
{
    bool is_backward = !mpfi_is_nonneg(constants_get(direction.constants, claim->from.operation));
    bool is_forward = !mpfi_is_nonpos(constants_get(direction.constants, claim->to.operation));
    return direction.backward ? is_backward : is_forward || !is_backward;
}

static bool lacks_bits(const Inquiry *inquiry)
{
    return inquiry->verdict == CLAIM_UNDECIDED &&
           (inquiry->doubt.kind == DOUBT_EDGE ||
            (inquiry->doubt.kind == DOUBT_STOP && inquiry->doubt.stop.cause == CAUSE_PRECISION));
}

/* One direction's inquiries, and the findings that they are for. */
typedef struct {
    Result *result;
    const Job *job;
    bool backward;
    Inquiry inquiries[MAX_CLAIMS];
    guint count;
} Hearing;

static Finding *finding_of(const Hearing *hearing, const Inquiry *inquiry)
{
    return &hearing->result->findings[inquiry->claim - hearing->result->problem->claims];
}

/* Takes over the counterexample. A finding holds until a direction says otherwise. */
static void record_answer(const Hearing *hearing, Inquiry *inquiry, guint bits)
{
    Finding *finding = finding_of(hearing, inquiry);
    if (inquiry->verdict == CLAIM_FAILS) {
        finding_clear(finding);
        *finding = (Finding){CLAIM_FAILS, inquiry->counterexample, NULL};
    } else if (inquiry->verdict == CLAIM_UNDECIDED && finding->verdict == CLAIM_HOLDS) {
        finding->verdict = CLAIM_UNDECIDED;
        finding->reason = reason_describe_doubt(inquiry, hearing->job, bits, hearing->backward);
    }
}

/* An edge that a run with more bits had no time to settle is still the better reason. */
static bool is_overtaken(const Inquiry *inquiry, const Inquiry *before)
{
    return before->doubt.kind == DOUBT_EDGE && inquiry->verdict == CLAIM_UNDECIDED &&
           inquiry->doubt.kind == DOUBT_STOP && inquiry->doubt.stop.cause == CAUSE_TIME_LIMIT;
}

static double time_of_doubt(const Inquiry *inquiry)
{
    return inquiry->doubt.kind == DOUBT_EDGE ? inquiry->kept_before : inquiry->doubt.stop.time;
}

static bool is_worth_more_bits(const Hearing *hearing, const Inquiry *inquiry,
                               const Inquiry *before)
{
    return lacks_bits(inquiry) && hearing->job->options.precision == 0 &&
           !job_is_interrupted(hearing->job) &&
           (before->doubt.kind == DOUBT_NONE ||
            time_of_doubt(inquiry) > WORTHWHILE_DELAY * time_of_doubt(before));
}

/* Leaves only the inquiries that the next precision should hear. */
static void hear_with(Hearing *hearing, const Engine *engine, guint fewer_bits)
{
    Result *result = hearing->result;
    g_autoptr(Constants) constants = constants_new(result->problem, engine->bits + GUARD_BITS);
    g_autofree Inquiry *before = g_memdup2(hearing->inquiries, hearing->count * sizeof(Inquiry));
    engine->check(hearing->job, (Direction){constants, hearing->backward}, hearing->inquiries,
                  hearing->count, &result->stats);
    result->precision = MAX(result->precision, engine->bits);

    guint left = 0;
    for (guint c = 0; c < hearing->count; c++) {
        Inquiry *inquiry = &hearing->inquiries[c];
        if (is_overtaken(inquiry, &before[c]))
            record_answer(hearing, &before[c], fewer_bits);
        else if (engine_for(engine->bits + 1) != engine &&
                 is_worth_more_bits(hearing, inquiry, &before[c]))
            hearing->inquiries[left++] = *inquiry;
        else
            record_answer(hearing, inquiry, engine->bits);
    }
    hearing->count = left;
}

static void hear_direction(Result *result, const Job *job, Direction direction)
{
    g_autofree Hearing *hearing = g_new(Hearing, 1);
    hearing->result = result;
    hearing->job = job;
    hearing->backward = direction.backward;
    hearing->count = 0;
    for (guint c = 0; c < result->problem->n_claims; c++) {
        const Claim *claim = &result->problem->claims[c];
        if (result->findings[c].verdict != CLAIM_FAILS && reaches_into(claim, direction))
            hearing->inquiries[hearing->count++] = (Inquiry){.claim = claim};
    }
    guint fewer_bits = 0;
    for (const Engine *engine = engine_for(job->options.precision); hearing->count > 0;
         engine = engine_for(engine->bits + 1)) {
        hear_with(hearing, engine, fewer_bits);
        fewer_bits = engine->bits;
    }
}

Result *check_claims(Problem *problem, const Job *job)
{
    const Engine *engine = engine_for(job->options.precision);
    Options options = job->options;
    options.method = METHOD_POLYNOMIAL;
    options.trace = options.complexity = false;
    g_autoptr(Run) run = run_new(engine, &options, problem->n_variables);
    g_autoptr(Constants) constants = constants_new(problem, engine->bits + GUARD_BITS);

    Result *result = result_new(problem, run);
    result->check = result;
    result->findings = g_new0(Finding, problem->n_claims);
    for (guint c = 0; c < problem->n_claims; c++)
        result->findings[c].verdict = CLAIM_HOLDS;
    hear_direction(result, job, (Direction){constants, false});
    hear_direction(result, job, (Direction){constants, true});
    return result;
}

/* A pixel keeps the claims if it keeps each, and breaks them if it breaks any. */
static void join_outcomes(OutcomeMap *map, const guint8 *outcomes)
{
    for (gsize k = 0; k < pixel_grid_size(&map->grid); k++)
        if (map->pixels[k] != OUTCOME_BROKEN && outcomes[k] != OUTCOME_KEPT)
            map->pixels[k] = outcomes[k];
}

OutcomeMap *check_pixels(Problem *problem, const Job *job, PixelGrid grid)
{
    g_autoptr(Constants) constants = constants_new(problem, DBL_MANT_DIG + GUARD_BITS);
    for (guint axis = 0; axis < 2; axis++) {
        const Variable *variable = &problem->variables[grid.variables[axis]];
        if (variable->low.operation == variable->high.operation)
            grid.levels[axis] = 0;
    }
    OutcomeMap *map = outcome_map_new(problem, grid);
    memset(map->pixels, OUTCOME_KEPT, pixel_grid_size(&grid));
    g_autofree guint8 *outcomes = g_malloc(pixel_grid_size(&grid));
    for (guint turn = 0; turn < 2 * problem->n_claims; turn++) {
        const Claim *claim = &problem->claims[turn / 2];
        Direction direction = {constants, turn % 2 == 1};
        if (!reaches_into(claim, direction))
            continue;
        outcomes_find(job, direction, claim, &grid, outcomes);
        join_outcomes(map, outcomes);
    }
    map->is_complete = !job_is_interrupted(job);
    return map;
}
