/* What the claims forbid, and the solutions that break them. */
#pragma once

#include "figure/layers/drawing.h"

bool can_draw_claims(const Figure *figure);

/* Shades each claim whose variables are on the axes. */
void draw_claims(const Drawing *drawing);
void list_claim_keys(const Figure *figure, GArray *keys);

/* Each is named on the plot, and has no key. Its start and time are proved, and its curve
 * simulated. */
void draw_counterexamples(const Drawing *drawing);
