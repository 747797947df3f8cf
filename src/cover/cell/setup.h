/* A problem in the numbers of one precision, for one direction of time. */
#pragma once

#include "cover/cell/bundle-summary.h"
#include "cover/cell/piece.h"
#include "flow/state.h"
#include "flow/tape/tape.h"

typedef struct {
    guint n;
    const AlgorithmInfo *algorithm;
    Method method;
    guint max_degree; /* of the states; 0 if they are boxes */
    bool backward;
    guint64 projection; /* the variables on which ε binds */
    Tape *tape;
    Interval horizon; /* elapsed time */
    Real eps;         /* at most ε; if that need not be met, only a scale for the step tolerance */
    Real size;        /* about the longest side of B₀ */

    /* B₀ stands for the box as given, halved `shrinks` times toward p₀. */
    Interval given_low[MAX_VARIABLES], given_width[MAX_VARIABLES], point[MAX_VARIABLES];
    guint shrinks;
    bool may_shrink;             /* EndEncl may shrink it further */
    Extent whole[MAX_VARIABLES]; /* B₀ as a piece: a side of no width has no length */
    guint m;                     /* how many sides have length */
    Basis *(*bases)[2];          /* see setup_get_basis(); copies of the setup share them */
    bool may_stray; /* ε binds at the horizon, and a remainder may exceed its aim before that */
    Real most_tolerance; /* for a cell's first try; 0 if nothing is known */
    bool is_finite;      /* all of it fits the precision */
} Setup;

/* `max_degree` is that of the method. */
Setup *setup_new(const Job *job, const BundleRequest *request, guint max_degree)
    PER_PRECISION(setup_new);
void setup_free(Setup *setup) PER_PRECISION(setup_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Setup, setup_free)

/* That of a cell of B₀ or of a face, before or after a split. It is made when any thread first
 * asks. */
const Basis *setup_get_basis(const Setup *setup, guint sides, bool is_deep)
    PER_PRECISION(setup_get_basis);

/* Only its sides, its degree and its size. */
Basis setup_outline_largest_basis(const Setup *setup) PER_PRECISION(setup_outline_largest_basis);

/* Encloses the point of B₀ with coordinate `at` along variable i. */
Interval setup_locate(const Setup *setup, guint i, guint64 at) PER_PRECISION(setup_locate);

/* Encloses a piece of B₀, after `more` further halvings toward p₀. */
void setup_enclose(const Setup *setup, const Extent *piece, guint more, Interval *box)
    PER_PRECISION(setup_enclose);

/* What is known of the signs of a piece at time 0, if the field has any use for it. */
Signs setup_find_signs(const Setup *setup, const Extent *piece) PER_PRECISION(setup_find_signs);

/* The state of a cell at time 0, in the form that the method carries. A wide one has a higher
 * degree. The caller frees it. */
State *setup_start(const Setup *setup, const Extent *piece, bool is_wide)
    PER_PRECISION(setup_start);
