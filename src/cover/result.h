/* What a run proved. A result is immutable and may be shared between threads. */
#pragma once

#include "cover/algorithm.h"
#include "cover/complexity.h"
#include "cover/trace.h"
#include "flow/stage.h"
#include "model/problem.h"

typedef enum {
    METHOD_POLYNOMIAL,
    METHOD_TUBE,
    METHOD_LOHNER,
    METHOD_DIRECT,
    N_METHODS,
} Method;

/* Why a run stopped short. */
typedef enum {
    CAUSE_NONE, /* it did not: the result is certified, or for ALGORITHM_SINGLE enclosed */
    CAUSE_CANCELLED,
    CAUSE_TIME_LIMIT,
    CAUSE_BOX_LIMIT,
    CAUSE_BLOW_UP,
    CAUSE_DOMAIN,
    CAUSE_PRECISION,
    CAUSE_TOO_WIDE, /* a single enclosure grew until no step could be proved */
    CAUSE_OVERFLOW, /* the set lies beyond the largest double */
    CAUSE_MEMORY,   /* the Taylor series of this model don't fit in memory */
} Cause;

/* Box i is ranges[i·n] … ranges[i·n + n − 1], for n variables. Above 53 bits those are only the
 * boxes rounded outward, for drawing: the proved ends of range k are precise[2k] and precise[2k +
 * 1]. */
typedef struct {
    gsize count;
    Range *ranges;
    mpfr_t *precise; /* NULL at 53 bits */
} Boxes;

void boxes_clear(Boxes *boxes);

/* A certified ε-cover at one time. Both inclusions still hold if a report moves each bound outward
 * by up to two units in the last place of the precision, and the filler then still lies inside the
 * true set. For ALGORITHM_SINGLE only the first inclusion is claimed. */
typedef struct {
    double time;
    char *time_text;      /* the exact time */
    bool is_backward;     /* it comes from the run that goes back in time */
    Range *hull;          /* the least box around `boxes` and `filler` */
    mpfr_t *precise_hull; /* as in Boxes */
    Boxes boxes;          /* each holds a true end point and is narrower than ε */
    Boxes filler;         /* inside the true set, interiors disjoint; BoundaryCover only */
    Boxes holes;          /* surrounded by `boxes`, yet outside the true set; BoundaryCover only */
    guint n_cells;
    gsize *cell_starts; /* cell c gave boxes cell_starts[c] … cell_starts[c + 1] − 1 */
} Slice;

typedef struct {
    double seconds;
    guint64 integrations; /* rejected cells too */
    guint64 cells;        /* those kept */
    guint64 stages;       /* of the cells kept */
} Stats;

/* Where a run that was not certified got stuck. */
typedef struct {
    bool has_cell; /* the cell that got least far; its last stage is the one at fault */
    guint cell;
    bool has_operation; /* the subexpression whose domain is left */
    guint operation;
} Fault;

typedef struct {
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
    Stats stats;
    const Trace *trace;           /* NULL unless the options asked for it */
    const Complexity *complexity; /* likewise */
} Result;

Result *result_ref(Result *result);
void result_unref(Result *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Result, result_unref)

/* A piece of B₀ that was integrated as one. */
typedef struct {
    guint id;    /* as in the trace */
    int face;    /* 2i on the low face of variable i, 2i + 1 on the high one; −1 on none */
    guint depth; /* how many splits it took */
    const Range *initial; /* the piece, rounded outward; it belongs to the result */
} CellInfo;

CellInfo result_get_cell(const Result *result, const Slice *slice, guint cell);

/* The scaffold of one of a slice's cells. It spans the whole run, so it may pass the slice's time.
 * A run that would hold too many stages merges neighbours. */
guint result_count_stages(const Result *result, const Slice *slice, guint cell);
Stage result_get_stage(const Result *result, const Slice *slice, guint cell, guint stage);

/* The names that the command line and JSON use: "boundary", "polynomial", "blow-up". */
const char *method_name(Method method);
const char *cause_name(Cause cause);
