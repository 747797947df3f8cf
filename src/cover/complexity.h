/* The paper's complexity bounds, beside what a run observed. docs/paper.md derives the corrections.
 */
#pragma once

#include <stdbool.h>

/* A bound is INFINITY if it overflows, or if f is not smooth on the set that it is taken over. */
typedef struct {
    bool applies; /* to this run's method */
    double observed;
    double printed;   /* the bound as the paper gives it */
    double corrected; /* the bound that holds */
} Count;

/* Each count is that of the call that came nearest to its printed bound, or went furthest past it.
 */
typedef struct {
    Count stages;   /* of one call of EndEncl: Lemma 1 */
    Count halvings; /* of one call of StepA: Lemma 2 */
    Count phases;   /* of one call of Refine: Lemma 3 */
    Count calls;    /* of EndEncl, by the whole cover: Theorem 4 */
} Complexity;

/* Keeps in `count` whichever of the two is greater beside its printed bound. */
void count_merge(Count *count, Count other);
void complexity_merge(Complexity *complexity, const Complexity *other);
