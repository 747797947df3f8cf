/* The swept region of a planar, autonomous field. Each exit of B₀ sweeps a strip that never folds,
 * so its contour says all: two trajectories, the exit and its image. */
#pragma once

#include "cover/slice/raster.h"
#include "cover/slice/stretch.h"

/* Marks all that solutions pass outside B₀ during a stretch from time 0. Returns false if that
 * can't be done this way. */
bool strips_paint(Raster *picture, const Stretch *stretch, const Job *job)
    PER_PRECISION(strips_paint);
