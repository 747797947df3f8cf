/* Draws a map of outcomes as runs of pixels. */
#include "figure/layers/proved/outcomes.h"

#include <glib/gi18n-lib.h>

#include "figure/data/claims.h"

/* A box that is a line on these axes is drawn this far to either side. */
#define LINE_REACH 4.0

static Style style_of_outcome(const Palette *palette, Outcome outcome)
{
    const guint32 colors[] = {[OUTCOME_UNDECIDED] = palette->undecided,
                              [OUTCOME_KEPT] = palette->kept,
                              [OUTCOME_BROKEN] = palette->broken};
    return style_tinted(colors[outcome], 1, 0, 0);
}

static Rect place_map(const Plot *plot, const OutcomeMap *map)
{
    Rect box = plot_place(plot, view_of_initial_box(plot->view.axes, map->problem));
    double across = map->grid.levels[0] == 0 && rect_width(box) < 1 ? LINE_REACH : 0;
    double down = map->grid.levels[1] == 0 && rect_height(box) < 1 ? LINE_REACH : 0;
    return (Rect){box.left - across, box.top - down, box.right + across, box.bottom + down};
}

static void draw_runs(const Drawing *drawing, const OutcomeMap *map, Outcome outcome, Rect box)
{
    Mark *runs = scene_add_rects(drawing->scene, LAYER_OUTCOMES,
                                 style_of_outcome(drawing->figure->page.palette, outcome));
    guint columns = pixel_grid_count(&map->grid, 0), rows = pixel_grid_count(&map->grid, 1);
    Point pixel = {rect_width(box) / columns, rect_height(box) / rows};
    for (guint row = 0; row < rows; row++) {
        const guint8 *pixels = map->pixels + (gsize)row * columns;
        for (guint first = 0, end; first < columns; first = end) {
            for (end = first + 1; end < columns && pixels[end] == pixels[first];)
                end++;
            Rect run = {box.left + first * pixel.x, box.bottom - (row + 1) * pixel.y,
                        box.left + end * pixel.x, box.bottom - row * pixel.y};
            if (pixels[first] == outcome && rect_clip(&run, rect_grow(drawing->plot->frame, BLEED)))
                mark_add_rect(runs, run);
        }
    }
}

/* The others lie on the kept pixels' colour, so that no paper shows between them. */
void draw_outcomes(const Drawing *drawing)
{
    const OutcomeMap *map = drawing->figure->data.outcomes;
    if (!map || !outcomes_fit_axes(map, drawing->plot->view.axes))
        return;
    Rect box = place_map(drawing->plot, map);
    draw_rect(drawing, LAYER_OUTCOMES,
              style_of_outcome(drawing->figure->page.palette, OUTCOME_KEPT), box);
    draw_runs(drawing, map, OUTCOME_BROKEN, box);
    draw_runs(drawing, map, OUTCOME_UNDECIDED, box);
}

void list_outcome_keys(const Figure *figure, GArray *keys)
{
    const Palette *palette = figure->page.palette;
    bool is_one = figure->data.problem->n_claims == 1;
    keys_add(keys, is_one ? _("Keeps the claim") : _("Keeps the claims"), SWATCH_BOX,
             style_of_outcome(palette, OUTCOME_KEPT));
    keys_add(keys, is_one ? _("Breaks it") : _("Breaks one"), SWATCH_BOX,
             style_of_outcome(palette, OUTCOME_BROKEN));
    keys_add(keys, _("Undecided"), SWATCH_BOX, style_of_outcome(palette, OUTCOME_UNDECIDED));
}
