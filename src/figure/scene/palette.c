/* The light and the dark palette, and the style of each layer. */
#include "figure/scene/palette.h"

/* The hues follow Okabe and Ito's set for colour-blind viewers. Layers that touch also differ in
 * lightness, which survives a washed-out projector. */

const Palette palette_light = {
    .paper = 0xffffff,
    .grid = 0xeeeff1,
    .ink = 0x24272b,
    .faint_ink = 0x5e646c,
    .field = 0xb4b9c0,
    .trajectories = 0x8a9098,
    .nullcline = 0xb0b5bc,
    .initial = 0xd55e00,
    .stage_ends = 0x008561,
    .stage_full = 0xe69f00,
    .filler = 0xf5c4dc,
    .focus = 0xb5179e,
    .equilibria = 0x5b2a9e,
    .forbidden = 0xb3261e,
    .kept = 0xb9dff5,
    .broken = 0xf7c873,
    .undecided = 0x3b3f46,
    .slices = {0x0066a6, 0x008561, 0xb07800, 0x7a3fb0, 0xb3261e, 0x00a5c8},
};

const Palette palette_dark = {
    .paper = 0x1e1e1e,
    .grid = 0x2b2c2e,
    .ink = 0xe9eaec,
    .faint_ink = 0xa9aeb5,
    .field = 0x565a61,
    .trajectories = 0x858b94,
    .nullcline = 0x686d75,
    .initial = 0xff8a3d,
    .stage_ends = 0x35c9a0,
    .stage_full = 0xe6b93c,
    .filler = 0x8a4a6d,
    .focus = 0xff7ae6,
    .equilibria = 0xcdb0ff,
    .forbidden = 0xff7b72,
    .kept = 0x1f4660,
    .broken = 0x8a6420,
    .undecided = 0xd5d8dd,
    .slices = {0x6cc1f2, 0x35c9a0, 0xf0e442, 0xbfa0ff, 0xff7b72, 0x9bd94a},
};

Style style_tinted(guint32 rgb, double fill, double stroke, double width)
{
    return (Style){{rgb, fill}, {rgb, stroke}, width};
}

Style palette_style(const Palette *palette, Layer layer, guint slice)
{
    switch (layer) {
    case LAYER_CLAIMS:
        return style_tinted(palette->forbidden, 0.16, 0.85, 1.2);
    case LAYER_COUNTEREXAMPLES:
        return style_tinted(palette->forbidden, 0, 1, 1.8);
    case LAYER_FIELD:
        return style_tinted(palette->field, 0, 1, 1);
    case LAYER_TRAJECTORIES:
        return style_tinted(palette->trajectories, 0, 1, 0.9);
    case LAYER_STREAMLINES:
        return style_tinted(palette->field, 0, 1, 0.8);
    case LAYER_NULLCLINES:
        return style_tinted(slice == 0 ? palette->nullcline : palette->faint_ink, 0, 1,
                            slice == 0 ? 3.2 : 1.6);
    case LAYER_SWITCHES:
        return style_tinted(palette->ink, 0, 0.75, 1.1);
    case LAYER_SEPARATRICES:
        return style_tinted(palette->ink, 0, 1, 1.3);
    case LAYER_EQUILIBRIA:
        return style_tinted(palette->equilibria, 1, 1, 1.6);
    case LAYER_SWEPT:
        return style_tinted(palette->slices[0], 0.2, 0, 0);
    case LAYER_SAMPLES:
        return style_tinted(palette->ink, 1, 0, 0);
    case LAYER_HOLES:
        return style_tinted(palette->stage_full, 0, 1, 0.7);
    case LAYER_CELLS:
        return style_tinted(palette->slices[slice % N_SLICE_COLORS], 0.12, 1, 0.8);
    case LAYER_FOCUS:
        return style_tinted(palette->focus, 0.45, 1, 2);
    case LAYER_STAGE_FULL:
        return style_tinted(palette->stage_full, 0.14, 0.5, 0.6);
    case LAYER_STAGE_ENDS:
        return style_tinted(palette->stage_ends, 0.1, 0.7, 0.7);
    case LAYER_FILLER:
        /* Opaque, and outlined in its own colour, so that no viewer shows seams. */
        return style_tinted(palette->filler, 1, 1, 0.6);
    case LAYER_BOXES:
        return style_tinted(palette->slices[slice % N_SLICE_COLORS], 0.3, 1, 0.8);
    case LAYER_INITIAL:
        return style_tinted(palette->initial, 0.18, 1, 1.6);
    default:
        return style_tinted(palette->faint_ink, 0, 1, 1);
    }
}

Style style_of_panel(const Palette *palette)
{
    return (Style){{palette->paper, 0.92}, {palette->field, 1}, 1};
}

Style style_merged(Style style)
{
    if (style.stroke.alpha > 0)
        style.fill = style.stroke;
    if (style.stroke.alpha < 1)
        style.stroke.alpha = 0;
    return style;
}
