/* What a cell does during one step, or during as much of it as lies in a range of time, as
 * polynomials in the cell's coordinates s and one more coordinate τ for the time. */
#pragma once

#include "flow/segment/dense-output.h"
#include "flow/switch/sheet.h"

/* A segment runs from the exact time t_a to the exact time t_b. Its share u, from 0 to 1, is the
 * time t_a + u·(t_b − t_a). */
typedef struct {
    guint n;
    const Basis *basis;   /* the cell's m coordinates, and then τ */
    Interval start, end;  /* hold t_a and t_b, as elapsed times */
    const Interval *full; /* a box that holds every solution meanwhile */
    const Sheet *sheet;   /* NULL, unless the polynomials hold only what this one owns */

    /* The rest belongs to the walk, and to segment_restrict(). */
    Interval first, last; /* θ at t_a and t_b */
    DenseOutput output;
    guint *places; /* where each monomial of the cell's basis is in `basis` */
} Segment;

/* For a cell with that basis, which it borrows. */
void segment_init(Segment *segment, guint n, const Basis *basis) PER_PRECISION(segment_init);
void segment_clear(Segment *segment) PER_PRECISION(segment_clear);

/* The part from the share `from` to the share `to`, which may be the same, with τ running from −1
 * to 1 over it. `out` is a run of n polynomials in the segment's basis. Each one whose bit is set
 * in `variables` then holds that variable of the solution from the point s at the time τ.
 *
 * Unless `truncation` is NULL, it gets in the same places about how much of each error comes of
 * dropped terms in τ. That falls fast as the part shrinks, and the rest stays. */
void segment_restrict(const Segment *segment, double from, double to, guint64 variables, Real *out,
                      Real *truncation) PER_PRECISION(segment_restrict);

/* Writes a polynomial in s as one in the segment's basis. */
void segment_lift(const Segment *segment, const Real *p, Real *out) PER_PRECISION(segment_lift);

/* Encloses the elapsed time at a share of the segment. */
Interval segment_time(const Segment *segment, double share) PER_PRECISION(segment_time);
