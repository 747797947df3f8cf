/* Decides a claim pixel by pixel: halves each cell of B₀ that leaves a pixel blurred. */
#pragma once

#include "cover/claims/inquiry.h"
#include "cover/outcome-map.h"

/* Works in doubles alone. Sets an Outcome for each pixel, for the claim's times in that direction.
 * Only a side of B₀ that has width may have more than one pixel. */
void outcomes_find(const Job *job, Direction direction, const Claim *claim, const PixelGrid *grid,
                   guint8 *outcomes);
