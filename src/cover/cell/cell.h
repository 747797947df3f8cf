/* A piece of B₀ that is integrated as one, and what EndEncl found of it. */
#pragma once

#include "cover/cell/setup.h"
#include "cover/job.h"
#include "flow/scaffold.h"

typedef enum {
    REMEDY_NONE,      /* the stage is good; at the end, the cell has reached the horizon */
    REMEDY_TIGHTEN,   /* start again with a smaller step tolerance */
    REMEDY_SPLIT,     /* start again with each half of the cell */
    REMEDY_PRECISION, /* only more bits could help */
    REMEDY_WAIT,      /* the job was interrupted */
} Remedy;

/* Whether a cell's solutions each go at their own pace: see flow/lead.h. */
typedef enum {
    STAGGERING_UNTRIED,
    STAGGERING_ON,
    STAGGERING_OFF, /* it was tried, and met a cell that could not go on */
} Staggering;

/* What Refine says of a scaffold. */
typedef struct {
    Remedy remedy;
    Why why;
    guint side;            /* for REMEDY_SPLIT: the variable */
    int tighten_bits;      /* how often to halve the step tolerance */
    bool widens;           /* for REMEDY_TIGHTEN: the cell is taken as wide from now on */
    Staggering staggering; /* for the next try, or the halves */
    bool inherits;         /* for REMEDY_SPLIT: the halves go on from where it began to catch up */
    bool is_forecast;      /* the solutions were seen to arrive, and those bits would do for them */
} Verdict;

#define VERDICT_GOOD ((Verdict){.remedy = REMEDY_NONE})
#define VERDICT_INTERRUPTED ((Verdict){REMEDY_WAIT, WHY_INTERRUPTED, .side = 0})

typedef struct {
    guint id, parent, depth;
    bool is_witness; /* it gives no boxes, and only proves that its solutions exist */
    bool is_wide;    /* it or an ancestor fell short by its width, and gets the costlier steps */
    Real tolerance;  /* for each step's Taylor remainder */
    Staggering staggering;
    Real unstaggered_reach; /* of the try that led to staggering; otherwise 0 */
    Descent descent;        /* for its first try */
    guint guided_runs; /* in a row, that took the split above it on trust: see integrate/guide.h */

    /* What EndEncl found. */
    Verdict verdict;    /* never REMEDY_TIGHTEN */
    Scaffold *scaffold; /* as far as it got */
    guint obstacle;     /* the node that stood in its way, or NO_NODE */
    Jam jam;            /* or the switch */
    guint shrinks;      /* how often it halved E₀ */
    guint integrations;
    guint64 steps;         /* of all those integrations */
    Trace *trace;          /* NULL unless the job keeps one */
    Complexity complexity; /* if the job asks for it */

    Extent piece[];
} Cell;

Cell *cell_new(const Setup *setup, const Extent *piece, bool is_witness) PER_PRECISION(cell_new);

/* One half of a cell whose remedy is REMEDY_SPLIT. */
Cell *cell_new_half(const Setup *setup, const Cell *cell, guint which) PER_PRECISION(cell_new_half);
/* The same piece, to be integrated up to an earlier time with what the cell has found. */
Cell *cell_new_heir(const Setup *setup, const Cell *cell) PER_PRECISION(cell_new_heir);
void cell_free(Cell *cell) PER_PRECISION(cell_free);

/* Adds an event to the cell's trace, if it has one, with the boxes of the scaffold's last stage. */
void cell_record(Cell *cell, const Scaffold *scaffold, EventKind kind, Verdict verdict)
    PER_PRECISION(cell_record);

/* A verdict to split the side that is widest in B₀, if it can be split. */
Verdict cell_split_widest(const Cell *cell, const Setup *setup, Why why)
    PER_PRECISION(cell_split_widest);

/* The elapsed time up to which the scaffold holds. */
static inline Real cell_reach(const Cell *cell)
{
    return scaffold_last(cell->scaffold)->time.lo;
}
