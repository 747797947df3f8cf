/* All of a step that needs only a few digits, in doubles, for a state of more bits: the tail of the
 * centre's series, F, J, the frame and the remainder. */
#pragma once

#include "flow/interruption.h"
#include "flow/mixed/plain-form.h"
#include "flow/stage.h"
#include "flow/state.h"

/* The caller writes and reads these arrays. */
typedef struct {
    Range *centre;   /* holds the centre */
    double *margins; /* how far from that range the state reaches */
    double *units;
    double *axes;    /* A, which double_step_carry() replaces */
    double *parts;   /* R's, times any one factor; likewise */
    double *gains;   /* for each part and variable, times the same factor */
    double *tails;   /* for each variable, how far the centre's solution is from its polynomial */
    Range *full;     /* F */
    Range *jacobian; /* J, by columns */
    const double *sizes; /* as in a FixedStep */
    StepPlan plan;
} DoubleArrays;

/* Scratch space for one thread. */
typedef struct DoubleStep DoubleStep;

/* The majorants must apply to the tape. `order` is that of the last coefficient. */
DoubleStep *double_step_new(const Tape *tape, const PlainForm *forms, guint order,
                            Interruption interruption);
void double_step_free(DoubleStep *self);
DoubleArrays *double_step_get_arrays(DoubleStep *self);

/* Expands the centre for a step near `guess`, whose tail is to be near the tolerance. Returns the
 * length for which the tails and sizes then hold, or 0. */
double double_step_fit(DoubleStep *self, Range time, double guess, double longest,
                       double tolerance);

/* Encloses F and J·A for the step h; and J itself, if asked. The tolerance has the factor of the
 * parts. `factor` is as in a FlowJacobian. */
bool double_step_enclose(DoubleStep *self, Range h, double tolerance, bool with_jacobian,
                         double *factor);

/* After that, moves the axes and the parts, and adds the gains. */
bool double_step_carry(DoubleStep *self);
