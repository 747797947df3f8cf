/* What a claim forbids, as seen on two axes, and the pixels on which its outcomes are decided. */
#pragma once

#include "cover/outcome-map.h"
#include "figure/view/view.h"

/* Whether its condition uses no variable off those axes. */
bool claim_fits_axes(const Problem *problem, const Claim *claim, Axes axes);

/* If what it forbids is a box whose sides are plain numbers, sets that and returns true. A side may
 * be infinite. On a time axis the box spans the claim's times, if it names any. */
bool claim_find_box(const Problem *problem, const Claim *claim, Axes axes, View *box);

/* A grid whose pixels are no larger than `pixel` on the plot. Returns false if there are no claims,
 * or if B₀ has no width on either axis. */
bool outcomes_choose_grid(const Problem *problem, const Plot *plot, double pixel, PixelGrid *grid);

/* Whether a map's pixels lie along those axes. */
bool outcomes_fit_axes(const OutcomeMap *map, Axes axes);
