/* The Jacobian of the flow itself, from a variational series of low order and its majorants. J
 * needs only a few digits, so this costs far less than the derivative of the whole Taylor
 * polynomial. */
#pragma once

#include "flow/taylor/jacobian.h"
#include "flow/taylor/majorant.h"

/* Scratch space for one thread. It borrows the tape. */
typedef struct {
    Jacobian *jacobian;
    Majorant *majorant;
    Real *rests;    /* what the terms left out may add to a column */
    Real *scales;   /* of the axes */
    Interval *full; /* F: it holds every solution of the state over the step */
    guint order;    /* that the next step should try */
    /* How much longer the step could have been, for all that J cares. After a failure, how much
     * shorter it must be; or 0 if nothing will help. */
    double factor;
    bool is_spread; /* J's own uncertainty adds a noticeable share to R */
} FlowJacobian;

/* For states of m coordinates, and a Taylor polynomial whose last term has that order. */
FlowJacobian *flow_jacobian_new(const Tape *tape, guint m, guint degree, guint order,
                                Interruption interruption) PER_PRECISION(flow_jacobian_new);
void flow_jacobian_free(FlowJacobian *self) PER_PRECISION(flow_jacobian_free);

/* Proves that the solutions from all of P(s) ± |A|·R exist for the step h, and sets F, and the
 * edges of the remainder to J·A. It fails unless the terms that it leaves out add little to R, or
 * about `tolerance`. */
bool flow_jacobian_enclose(FlowJacobian *self, const State *state, Ball h, Real tolerance,
                           Remainder *remainder) PER_PRECISION(flow_jacobian_enclose);
