/* A problem in the numbers of one precision, for one direction of time. It is immutable. */
#pragma once

#include "cover/piece.h"
#include "flow/state.h"
#include "flow/tape.h"

typedef struct {
    guint n;
    bool backward;
    Tape *tape;
    Interval horizon;              /* elapsed time */
    Real eps;                      /* at most ε */
    Real size;                     /* about the longest side of B₀ */
    Interval low[MAX_VARIABLES];   /* the ends of B₀ */
    Interval width[MAX_VARIABLES]; /* and the lengths of its sides */
    Extent whole[MAX_VARIABLES];   /* B₀ as a piece: a side of no width has no length */
    guint m;                       /* how many sides have length */
    Basis *bases[2];               /* for cells of B₀, and for cells of its faces */
    bool is_finite;                /* all of it fits the precision */
} Setup;

Setup *setup_new(const Problem *problem, const Constants *constants, mpfi_srcptr horizon,
                 bool backward) PER_PRECISION(setup_new);
void setup_free(Setup *setup) PER_PRECISION(setup_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Setup, setup_free)

/* Encloses the point of B₀ with coordinate `at` along variable i. */
Interval setup_locate(const Setup *setup, guint i, guint64 at) PER_PRECISION(setup_locate);

/* The state of a cell at time 0. Its sides' lengths are powers of two. The caller frees it. */
State *setup_start(const Setup *setup, const Extent *piece) PER_PRECISION(setup_start);
