/* A finding in words, for the summary, figures and the window. The caller frees each text. */
#pragma once

#include "cover/finding.h"
#include "model/problem.h"

/* "Holds: always x > 0". */
char *verdict_state(const Claim *claim, const Finding *finding);

/* The counterexample or the reason, as sentences; NULL if the claim holds. */
char *verdict_explain(const Problem *problem, const Finding *finding);
