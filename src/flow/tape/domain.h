/* The field over a box, in plain intervals: where it is defined, and its values and Jacobian there.
 */
#pragma once

#include "flow/tape/tape.h"

/* Encloses the value of each node of the field in values[0 … n_field − 1], for all points of `box`
 * and all of `time`. Returns NO_NODE, which proves f Lipschitz there, or the first node that may
 * not be. */
guint domain_evaluate(const Tape *tape, const Interval *box, Interval time, Interval *values)
    PER_PRECISION(domain_evaluate);

/* A continuous extension of f past the edges of its domain. */
typedef struct {
    guint64 edges;          /* these powers are 0 for a negative base, and each range holds 0 */
    const bool *is_barrier; /* NULL, or the nodes whose negative values are taken as 0 */
    guint face;             /* NO_NODE, or one that is taken as 0 throughout */
} Clipping;

/* The same for that extension. NO_NODE proves it Lipschitz, but for those powers. */
guint domain_evaluate_clipped(const Tape *tape, Clipping clipping, const Interval *box,
                              Interval time, Interval *values)
    PER_PRECISION(domain_evaluate_clipped);

/* Given the values of the nodes before an edge, sets its power to the range from 0 to that of the
 * base's upper end. Returns false if that overflows, or the exponent may not be positive. */
bool domain_evaluate_power(const Edge *edge, Interval *values) PER_PRECISION(domain_evaluate_power);

/* The edges whose bases may be 0 or less there. It overwrites the values. */
guint64 domain_find_edges(const Tape *tape, const Interval *box, Interval time, Interval *values)
    PER_PRECISION(domain_find_edges);

/* After an evaluation, encloses a linear form, such as the derivative of a variable. */
Interval domain_evaluate_form(const LinearForm *form, const Interval *values)
    PER_PRECISION(domain_evaluate_form);

/* After that, encloses the generalised Jacobian by rows. `values` has room for all n_nodes. Returns
 * false if it overflows. */
bool domain_jacobian(const Tape *tape, Interval *values, Interval *jacobian)
    PER_PRECISION(domain_jacobian);

/* Searches `box` by bisection for a point at which f seems not to be Lipschitz at time 0. If it
 * finds one, it shrinks the box around it and returns the restricted node at fault; otherwise
 * NO_NODE. It passes over the `edges`. */
guint domain_find_fault(const Tape *tape, guint64 edges, Interval *box)
    PER_PRECISION(domain_find_fault);

/* How far a restricted node is from the edge of its domain, roughly, given those values. */
Real domain_margin(const Tape *tape, guint node, const Interval *values)
    PER_PRECISION(domain_margin);

/* Whether a node overflows or all but does, or is undefined only since its argument is lost in
 * tiny. An argument of exactly 0 is not lost. */
bool domain_exceeds_range(const Tape *tape, const Interval *box, Real time)
    PER_PRECISION(domain_exceeds_range);
