/* Fits a step to a series: the longest for which the majorants keep its remainder within a
 * tolerance. The series is expanded once, and scaled to that length. */
#pragma once

#include "flow/taylor/majorant.h"

typedef struct {
    /* What the caller asks. */
    Interval now;
    Real longest;
    Real guess; /* for the length; 0 if there is none */
    Real tolerance;
    const Real *units;     /* variable i has units[i] times that */
    bool ignores_rounding; /* the tolerance holds even far below it */
    Real *sums;            /* NULL, or gets the variables' sums for a step of the scale */

    /* What was found. */
    Real scale;      /* the step with which the series was expanded */
    Real length;     /* h */
    Real next_guess; /* a likely length for the step after this one */
    double fraction; /* of the scale, at least h/scale, for which the majorant holds */
} StepFit;

/* Expands a series whose coefficients 0 are set. Returns false if no step is proved. */
bool step_fit_find(StepFit *fit, Series *series, Majorant *majorant) PER_PRECISION(step_fit_find);

/* After that, shortens this step and the next until the errors of all terms are about that multiple
 * of the first term's, and `harmless` more. The spread of J grows alike. Returns the longest step
 * that would do. */
Real step_fit_limit_growth(StepFit *fit, const Series *series, double most, Real harmless)
    PER_PRECISION(step_fit_limit_growth);

/* An upper bound of (h/length)^(order + 1), which is the share of a remainder that a shorter step
 * keeps. */
Real step_fit_share(Real h, Real length, guint order) PER_PRECISION(step_fit_share);
