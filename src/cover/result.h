/* What a run proved. A result is immutable and may be shared between threads. */
#pragma once

#include "flow/stage.h"
#include "model/problem.h"

typedef enum {
    ALGORITHM_AUTO, /* in options only: BoundaryCover up to three variables, EndCover above */
    ALGORITHM_BOUNDARY,
    ALGORITHM_END,
} Algorithm;

typedef enum {
    METHOD_POLYNOMIAL,
} Method;

/* Why a run stopped short. */
typedef enum {
    CAUSE_NONE, /* it did not: the result is certified */
    CAUSE_CANCELLED,
    CAUSE_TIME_LIMIT,
    CAUSE_BOX_LIMIT,
    CAUSE_BLOW_UP,
    CAUSE_DOMAIN,
    CAUSE_PRECISION,
} Cause;

/* Box i is ranges[i·n] … ranges[i·n + n − 1], for n variables. */
typedef struct {
    gsize count;
    Range *ranges;
} Boxes;

/* A certified ε-cover at one time. Both inclusions still hold if a report moves each bound outward
 * by up to two doubles, and the filler then still lies inside the true set. */
typedef struct {
    double time;
    char *time_text;  /* the exact time */
    bool is_backward; /* it comes from the run that goes back in time */
    Range *hull;      /* the least box around `boxes` and `filler` */
    Boxes boxes;      /* each holds a true end point and is narrower than ε */
    Boxes filler;     /* inside the true set, interiors disjoint; BoundaryCover only */
    guint n_cells;
    gsize *cell_starts; /* cell c gave boxes cell_starts[c] … cell_starts[c + 1] − 1 */
} Slice;

typedef struct {
    double seconds;
    guint64 integrations; /* rejected cells too */
    guint64 cells;        /* those kept */
    guint64 stages;       /* of the cells kept */
} Stats;

typedef struct {
    Problem *problem;
    Algorithm algorithm;
    Method method;
    guint precision; /* in bits */
    Cause cause;
    char *reason;           /* the cause in plain words; NULL if certified */
    double certified_until; /* only if not certified; signed like the times */
    /* The times asked for, in their order. If not certified: those that were proved, then the cover
     * at certified_until if one could be made. So there may be none. */
    guint n_slices;
    Slice *slices;
    Stats stats;
} Result;

Result *result_ref(Result *result);
void result_unref(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_unref)

/* The scaffold of one of a slice's cells. It spans the whole run, so it may pass the slice's time.
 * A run that would hold too many stages merges neighbours. */
guint result_count_stages(const Result *result, const Slice *slice, guint cell);
Stage result_get_stage(const Result *result, const Slice *slice, guint cell, guint stage);

/* The names that the command line and JSON use: "boundary", "polynomial", "blow-up". */
const char *algorithm_name(Algorithm algorithm);
const char *method_name(Method method);
const char *cause_name(Cause cause);
