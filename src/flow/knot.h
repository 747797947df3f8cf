/* The end of one mini-step of the tube method, with what is known of the mini-step that led to it.
 */
#pragma once

#include "number/interval.h"

/* Every solution from E₀ lies in the box and in the ball. The ball is carried beside the box
 * because passing from one to the other at every step would cost a factor √n each time. */
typedef struct {
    guint n;
    Interval time; /* a point, except at the horizon */
    Real log_norm; /* a bound of μ₂ along the mini-step */
    Real radius;   /* Euclidean */
    Real *centre;
    Interval *end;  /* E */
    Interval *full; /* F */
} Knot;

/* A knot whose E and F are `box`. */
Knot *knot_new(guint n, Interval time, const Interval *box) PER_PRECISION(knot_new);
Knot *knot_copy(const Knot *knot) PER_PRECISION(knot_copy);
void knot_free(Knot *knot) PER_PRECISION(knot_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Knot, knot_free)

/* Takes the ball around E, if that is smaller or the centre has left E. */
void knot_recentre(Knot *knot) PER_PRECISION(knot_recentre);

/* Intersects E with another ball that holds every solution, and keeps the smaller ball. */
void knot_meet_ball(Knot *knot, const Real *centre, Real radius) PER_PRECISION(knot_meet_ball);

/* An upper bound of e^(μh), the growth of a ball's radius; infinite if it overflows. */
Real knot_growth(Real log_norm, Interval h) PER_PRECISION(knot_growth);

/* box ← box ∩ other. Both hold the same solutions; a side of `other` that overflowed is ignored. */
void box_intersect(guint n, Interval *box, const Interval *other) PER_PRECISION(box_intersect);

/* The length of a box's longest side. */
Real box_width(guint n, const Interval *box) PER_PRECISION(box_width);
