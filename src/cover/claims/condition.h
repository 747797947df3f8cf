/* What a claim's condition does on a patch of solutions. */
#pragma once

#include "cover/claims/value.h"
#include "cover/claims/zone.h"
#include "model/constants.h"

/* Some solutions at some times, as polynomials on one cube: a run of n for the variables, and then
 * one for the time. Only those that the condition uses need be set. */
typedef struct {
    const Basis *basis;
    Real *polynomials;
} Patch;

static inline Real *patch_polynomial(const Patch *patch, guint i)
{
    return patch->polynomials + i * polynomial_stride(patch->basis);
}

/* A point *keeps* the claim if the condition is defined there and as the claim wants it, and
 * *breaks* it if it is defined and the other way. */
typedef struct {
    Zone suspect;   /* every point outside it keeps the claim */
    bool is_broken; /* every point breaks it */
    guint fault;    /* an operation that may be undefined where it counts, or NO_OPERATION */

    /* Hints, for each coordinate: which way the claim is more likely broken, and how much a cut
     * would help. They are set only if the patch is neither all kept nor all broken. */
    double pull[MAX_COORDINATES], gain[MAX_COORDINATES];
    double blur; /* the error of the undecided comparisons, in the units of `gain` */
} Assessment;

/* Adds each coordinate's share of how much p varies to the hints, unless that is lost in its error.
 * Returns whether it did. `direction` is 1 if a larger p is more likely to break the claim. */
bool assessment_add_gains(Assessment *assessment, const Basis *basis, const Real *p, int direction)
    PER_PRECISION(assessment_add_gains);

/* Scratch space for one thread. It borrows the problem. */
typedef struct Condition Condition;

Condition *condition_new(const Problem *problem, const Constants *constants, const Claim *claim)
    PER_PRECISION(condition_new);
void condition_free(Condition *self) PER_PRECISION(condition_free);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Condition, condition_free)

/* The variables that it uses, a bit for each. */
guint64 condition_variables(const Condition *self) PER_PRECISION(condition_variables);

/* The assessment is overwritten by the next call. */
Assessment *condition_assess(Condition *self, const Patch *patch) PER_PRECISION(condition_assess);
