/* One solution from an exact point, set against a claim. Only this can make a claim fail. */
#pragma once

#include "cover/claims/checker.h"

typedef struct Probe Probe;

/* Follows the solution from about the point of B₀ with these coordinates, through all of the
 * claim's times. It borrows the checker and the claim. */
Probe *probe_new(const Checker *checker, const Claim *claim, const guint64 *point)
    PER_PRECISION(probe_new);
void probe_free(Probe *self) PER_PRECISION(probe_free);

bool probe_is_counterexample(const Probe *self) PER_PRECISION(probe_is_counterexample);

/* If it is none: why even this one solution can't be shown to keep the claim at this precision. The
 * kind is DOUBT_NONE if it can, or if the solution was lost on the way. */
const Doubt *probe_doubt(const Probe *self) PER_PRECISION(probe_doubt);

/* If it is one: drops every digit that it can do without, and gives the result to the caller. */
Counterexample probe_shorten(Probe *self) PER_PRECISION(probe_shorten);
