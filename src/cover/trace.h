/* What a run did, step by step, in the same form for every method. */
#pragma once

#include <stdbool.h>

#include "flow/stage.h"

typedef enum {
    EVENT_START,  /* a cell is taken from the queue, or begun again */
    EVENT_EXTEND, /* StepA and StepB append a stage */
    EVENT_BISECT, /* these four are the tube method's Refine */
    EVENT_EULER_TUBE,
    EVENT_SKIP,    /* Condition 2 passes over a stage */
    EVENT_KEEP,    /* Condition 1 leaves E₀ as it is */
    EVENT_SHRINK,  /* E₀ is halved toward p₀ */
    EVENT_TIGHTEN, /* the cell begins again, with a smaller step tolerance */
    EVENT_SPLIT,   /* its halves go into the queue */
    EVENT_ACCEPT,  /* it has reached the horizon */
    EVENT_STOP,    /* it can get no further */
    EVENT_FILL,    /* the filler is made; this event has no cell and no boxes */
} EventKind;

typedef enum {
    WHY_NONE,
    WHY_ABOVE_H_EULER,     /* the mini-step is longer than h_euler */
    WHY_BELOW_H_EULER,     /* it is not */
    WHY_LEVEL_LIMIT,       /* it is, but may not be halved again, so it is only recomputed */
    WHY_CONDITION_1,       /* the r₀-part is below ε/4 */
    WHY_CONDITION_1_FAILS, /* it is not */
    WHY_CONDITION_2,       /* this stage's δ-part is below ε/8 */
    WHY_CONDITION_3,       /* Conditions 1 and 2 hold everywhere, so one chain should do */
    WHY_TRUNCATION,        /* the terms dropped from P dominate the remainder */
    WHY_SPREAD,            /* the Jacobian varies too much over the cell */
    WHY_STEP_ERROR,        /* Taylor remainders dominate */
    WHY_ROUNDING,          /* rounding errors dominate */
    WHY_WIDTH,             /* the enclosure is wider than ε */
    WHY_NO_STEP,           /* StepA finds no step, or only very short ones */
    WHY_INTERRUPTED,
} Why;

#define NO_CELL G_MAXUINT

typedef struct {
    EventKind kind;
    Why why;
    guint cell, parent; /* ids; a cell of the first queue has the parent NO_CELL */
    guint stage;        /* the stage acted on, from 1; else how many there are */
    guint phase;        /* of the tube method's Refine, from 1 in each call; else 0 */
    guint side;         /* for EVENT_SPLIT, the variable */
    double time;        /* at the end of that stage */
    double log_norm;    /* μ of that stage; NaN if it has none */
    /* G_i of that stage afterwards; 0 for the other methods. */
    guint level, transform_degree;
    double delta, h_euler;
    /* E₀ of the cell, and E and F of that stage, afterwards. They belong to the trace. */
    const Range *initial, *end, *full;
} Event;

/* Each cell's events are in a row, and a parent's come before its children's. The order does not
 * depend on the threads. */
typedef struct {
    guint n;
    GArray *events;    /* of Event */
    bool is_truncated; /* there were too many to keep them all */
} Trace;

Trace *trace_new(guint n);
void trace_free(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_free)

/* Copies the event and its boxes. */
void trace_add(Trace *trace, const Event *event);

/* Moves the events of `from` to the end of `trace`, as those of the given cell. */
void trace_take(Trace *trace, Trace *from, guint cell, guint parent);

/* The names that JSON uses: "euler-tube", "condition-2". */
const char *event_kind_name(EventKind kind);
const char *why_name(Why why);
