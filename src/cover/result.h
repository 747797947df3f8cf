/* What a run proved. A result is immutable and may be shared between threads. */
#pragma once

#include "cover/boxes.h"
#include "cover/cause.h"
#include "cover/complexity.h"
#include "cover/finding.h"
#include "cover/options.h"
#include "cover/trace.h"
#include "model/problem.h"

/* Where a run that was not certified got stuck. */
typedef struct {
    bool has_cell; /* the cell that got least far; its last stage is the one at fault */
    guint cell;
    bool has_operation; /* the subexpression whose domain is left, or the switch */
    guint operation;
} Fault;

typedef struct Result {
    Problem *problem;
    Algorithm algorithm;
    Method method;
    guint precision; /* in bits */
    Cause cause;
    char *reason;           /* the cause in plain words; NULL if certified */
    double certified_until; /* only if not certified; signed like the times */
    Fault fault;            /* likewise; its cell is one of the last slice's */
    /* The times asked for, in their order. If not certified: those that were proved, then the cover
     * at certified_until if one could be made. So there may be none. */
    guint n_slices;
    Slice *slices;
    /* For ALGORITHM_ENCLOSE, the one shrunken box; otherwise none. The slices also hold for its
     * ends rounded to nearest at initial_digits significant digits, which keeps short decimals
     * exact. */
    Boxes initial;
    guint initial_digits;
    /* The result that has the findings on the claims, or NULL if they were not checked. It is this
     * one if no cover was asked for, which then has no slices and no cause. */
    struct Result *check;
    Finding *findings; /* of a check: one for each of its problem's claims */
    Stats stats;
    bool is_guided;     /* its boxes depend on an earlier run: see cover_compute_guided() */
    const Trace *trace; /* NULL unless the options asked for it */
    const Complexity *complexity; /* likewise */
} Result;

Result *result_ref(Result *result);
void result_unref(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_unref)

/* The same cover with a check of the same equations. It counts the effort of both. */
Result *result_with_check(Result *cover, Result *check);

static inline bool result_is_check(const Result *result)
{
    return result->check == result;
}

CellInfo result_get_cell(const Result *result, const Slice *slice, guint cell);

/* The scaffold of one of a slice's cells. It spans the whole run, so it may pass the slice's time.
 * A run that would hold too many stages merges neighbours. */
guint result_count_stages(const Result *result, const Slice *slice, guint cell);
Stage result_get_stage(const Result *result, const Slice *slice, guint cell, guint stage);

/* ---- For the engine, which builds results ---- */

struct Run;
struct TargetTime;

/* An empty, certified result, which keeps the run alive. */
Result *result_new(Problem *problem, struct Run *run);
struct Run *result_get_run(const Result *result);

/* Takes over the slice's contents and the target. */
void result_add_slice(Result *result, const Slice *slice, struct TargetTime *target);
const struct TargetTime *result_get_target_time(const Result *result, const Slice *slice);
