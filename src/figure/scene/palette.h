/* The colours of a figure. What is proved has a hue, and what is only simulated is grey. */
#pragma once

#include "figure/scene/scene.h"

#define N_SLICE_COLORS 6

typedef struct {
    guint32 paper, grid, ink, faint_ink;
    guint32 field, trajectories, nullcline;
    guint32 initial, stage_ends, stage_full, filler, focus, equilibria;
    guint32 forbidden, kept, broken, undecided;
    guint32 slices[N_SLICE_COLORS];
} Palette;

extern const Palette palette_light;
extern const Palette palette_dark;

/* How a plotted layer is drawn for the slice with this index. */
Style palette_style(const Palette *palette, Layer layer, guint slice);

/* One colour, with the opacities of its fill and its stroke. */
Style style_tinted(guint32 rgb, double fill, double stroke, double width);

/* Of a panel of text that lies on a plot. */
Style style_of_panel(const Palette *palette);

/* How boxes are drawn once they are merged, and so have no outlines of their own. */
Style style_merged(Style style);
