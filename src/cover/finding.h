/* What was proved of a claim. */
#pragma once

#include <glib.h>

typedef enum {
    CLAIM_UNDECIDED,
    CLAIM_HOLDS, /* every solution exists throughout the claim's times, and keeps it */
    CLAIM_FAILS,
} ClaimVerdict;

/* A point of B₀ whose solution exists at a time of the claim, and breaks it then. The texts are
 * exact, and written as in a model. The doubles are for drawing. */
typedef struct {
    char **initial; /* one for each variable, then NULL */
    double *start;
    char *time_text;
    double time;
} Counterexample;

typedef struct {
    ClaimVerdict verdict;
    Counterexample counterexample; /* if it fails */
    char *reason;                  /* if it is undecided: why, in plain words */
} Finding;

void counterexample_clear(Counterexample *example);
void finding_clear(Finding *finding);

/* The name that JSON and CSV use: "holds". */
const char *claim_verdict_name(ClaimVerdict verdict);

/* Of all the claims together: they fail if one does, and hold if each does. */
ClaimVerdict findings_combine(const Finding *findings, guint count);
