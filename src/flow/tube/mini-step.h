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
} MiniStep;

/* A mini-step whose E and F are `box`. */
MiniStep *mini_step_new(guint n, Interval time, const Interval *box) PER_PRECISION(mini_step_new);
MiniStep *mini_step_copy(const MiniStep *mini_step) PER_PRECISION(mini_step_copy);
void mini_step_free(MiniStep *mini_step) PER_PRECISION(mini_step_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MiniStep, mini_step_free)

/* Takes the ball around E, if that is smaller or the centre has left E. */
void mini_step_recentre(MiniStep *mini_step) PER_PRECISION(mini_step_recentre);

/* Intersects E with another ball that holds every solution, and keeps the smaller ball. */
void mini_step_meet_ball(MiniStep *mini_step, const Real *centre, Real radius)
    PER_PRECISION(mini_step_meet_ball);

/* An upper bound of e^(μh), the growth of a ball's radius; infinite if it overflows. */
Real mini_step_growth(Real log_norm, Interval h) PER_PRECISION(mini_step_growth);

/* box ← box ∩ other. Both hold the same solutions; a side of `other` that overflowed is ignored. */
void box_intersect(guint n, Interval *box, const Interval *other) PER_PRECISION(box_intersect);

/* The length of a box's longest side. */
Real box_width(guint n, const Interval *box) PER_PRECISION(box_width);
