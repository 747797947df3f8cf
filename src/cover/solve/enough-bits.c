/* Starts in the fewest bits that could do, and takes more while they help. */
#include "cover/solve/enough-bits.h"

#include <float.h>
#include <math.h>

#include "cover/run/precisions.h"

/* If more bits take a run no further than this factor, something else is in its way. */
#define WORTHWHILE_GAIN 1.05

/* A step rounds at about this many bits above the last, and the state may grow. */
#define SPARE_FORECAST_BITS 6

/* That constant is 2^−511, and a step needs its digits above it. */
#define DOUBLE_SPAN_BITS 430

static double measure_start(const Problem *problem)
{
    double size = 0;
    for (guint i = 0; i < problem->n_variables; i++)
        size = MAX(size, MAX(fabs(problem->variables[i].low.nearest),
                             fabs(problem->variables[i].high.nearest)));
    return size;
}

static bool has_extreme_constant(const Problem *problem)
{
    g_autofree bool *is_used = g_new0(bool, problem->n_operations);
    for (guint i = 0; i < problem->n_variables; i++)
        is_used[problem->variables[i].rate] = true;
    for (guint i = problem->n_operations; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        for (guint j = 0; is_used[i] && j < operation_arity(operation->kind); j++)
            is_used[operation->operands[j]] = true;
        if (is_used[i] && operation->number &&
            fabs((double)mpz_sizeinbase(mpq_numref(operation->number), 2) -
                 (double)mpz_sizeinbase(mpq_denref(operation->number), 2)) > DOUBLE_SPAN_BITS)
            return true;
    }
    return false;
}

/* Whether the sides of B₀, the time and the constants lie so many powers of two apart that a rate,
 * or its derivative, would be lost in the constant that bounds carry against underflow. That looks
 * like truncation, and the cells would be split for ever. A point just asks for more bits. */
static bool is_beyond_doubles(const Problem *problem)
{
    double least = INFINITY, longest = 1;
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        if (variable->low.nearest < variable->high.nearest)
            least = MIN(least, MAX(fabs(variable->low.nearest), fabs(variable->high.nearest)));
    }
    for (guint i = 0; i < problem->n_times; i++)
        longest = MAX(longest, fabs(problem->times[i].nearest));
    double span = log2(fmax(measure_start(problem), 1)) + log2(longest) - log2(fmin(least, 1));
    return isfinite(least) && (span > DOUBLE_SPAN_BITS || has_extreme_constant(problem));
}

/* The bits that hold a number of that size to within ε. */
static double count_bits(const Problem *problem, double size)
{
    return fmax(0, fmin(log2(size) - log2(problem->eps.nearest), 1024));
}

/* Doubles, unless ε is too fine for them or the units are too far apart. A large B₀ may yet shrink.
 */
static const Engine *choose_first_engine(const Problem *problem, const Options *options)
{
    if (options->precision != 0 || !algorithm_info(options->algorithm)->meets_eps)
        return engine_for(options->precision);
    double bits = count_bits(problem, fmin(measure_start(problem), 1));
    return engine_for((guint)fmax(bits, is_beyond_doubles(problem) ? DBL_MANT_DIG + 1 : 0));
}

/* The next precision, or one that holds B₀ and reaches the tolerance that a failed attempt
 * forecast. That goes into the job. */
static const Engine *choose_next_engine(const Attempt *failed, const Engine *engine, Job *job)
{
    job->tolerance_bits =
        result_get_run(failed->result)->bundles[failed->backward]->stop.tolerance_bits;
    double bits = job->tolerance_bits == 0 ? 0
                                           : log2(fmax(measure_start(job->problem), 1)) -
                                                 job->tolerance_bits + SPARE_FORECAST_BITS;
    bits = fmax(bits, count_bits(job->problem, measure_start(job->problem)));
    return engine_for((guint)fmax(engine->bits + 1, fmin(bits, G_MAXUINT16)));
}

Attempt attempt_with_enough_bits(Problem *problem, const Job *job)
{
    const Engine *engine = choose_first_engine(problem, &job->options);
    Attempt best = attempt_make(problem, job, engine);
    bool gains = job->options.precision == 0;
    while (gains && best.cause == CAUSE_PRECISION && engine_for(engine->bits + 1) != engine) {
        Job informed = *job;
        engine = choose_next_engine(&best, engine, &informed);
        g_auto(Attempt) next = attempt_make(problem, &informed, engine);
        guint64 integrations = best.result->stats.integrations + next.result->stats.integrations;
        double before = attempt_reach(&best),
               after = next.cause != CAUSE_NONE ? attempt_reach(&next) : INFINITY;
        /* A state that rests at 0 until a switch fails there, until the bits can hold ε at all. */
        gains = after >= WORTHWHILE_GAIN * before ||
                -log2(problem->eps.nearest) + SPARE_FORECAST_BITS > engine->bits ||
                (next.cause != CAUSE_NONE && after == fabs(next.failure->nearest));
        if (after >= before || next.cause == CAUSE_CANCELLED) {
            Attempt dropped = best;
            best = next;
            next = dropped;
        } else if (next.cause == CAUSE_TIME_LIMIT || next.cause == CAUSE_MEMORY) {
            best.cause = next.cause; /* its cover got further, but more bits were the remedy */
        }
        best.result->stats.integrations = integrations;
    }
    return best;
}
