/* The Taylor polynomial of one solution in fixed point, with as many bits as are asked for. Each
 * sum of products is rounded once, and the errors are followed in doubles. */
#pragma once

#include "flow/mixed/plain-form.h"

/* Scratch space for one thread. It borrows the tape and its forms, one for each node. */
typedef struct FixedSeries FixedSeries;

/* Whether it knows the recurrence of every node. */
bool fixed_series_applies(const Tape *tape);

/* As derivatives_enclose(), for a tail, at the precision of the run. */
typedef bool (*TailEnclosure)(mpfi_t *coefficients, guint count, Elementary tail, mpfi_srcptr x);

FixedSeries *fixed_series_new(const Tape *tape, const PlainForm *forms, guint order,
                              TailEnclosure enclose_tail);
void fixed_series_free(FixedSeries *self);

/* Where it starts. */
typedef struct {
    mpfr_t *centre; /* exact; overwritten with Φ of it, to nearest */
    mpfi_t time, h;
    /* For each node, order + 1 bounds of its exact coefficients, before real_inflate(). */
    const double *sizes;
    long bits; /* after the binary point */
} FixedStep;

/* Sets `errors` to bounds of how far each variable is from Φ of the centre before its last
 * rounding, in units of 2^−bits. They may be infinite. Returns false outside the field's domain. */
bool fixed_series_sum(FixedSeries *self, const FixedStep *step, double *errors);
