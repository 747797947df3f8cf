/* Draws the layers that are made of boxes. */
#include "figure/layers/proved/boxes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "figure/data/stages.h"
#include "figure/data/statement.h"
#include "figure/layers/proved/coloring.h"
#include "figure/layers/proved/swept.h"

#define FLAT_CELL 3.5
#define BAND_OPACITY 0.55

/* A hole is hatched, so that nobody takes it for part of the set. */
static void finish(const Drawing *drawing, Merger *merger, Layer layer, guint color)
{
    Style style = palette_style(drawing->figure->page.palette, layer, color);
    (layer == LAYER_HOLES ? draw_hatched : draw_merged)(drawing, layer, style, merger);
}

/* Boxes on their way to the page, sorted by colour. */
typedef struct {
    const Drawing *drawing;
    Layer layer;
    Ruler ruler;
    Merger *mergers[N_SLICE_COLORS];
} Sorter;

static void sorter_init(Sorter *sorter, const Drawing *drawing, Layer layer)
{
    *sorter = (Sorter){.drawing = drawing, .layer = layer};
    ruler_init(&sorter->ruler, &drawing->figure->view.origin);
}

static Rect sorter_place(Sorter *sorter, const Boxes *boxes, gsize index, double time)
{
    const Plot *plot = sorter->drawing->plot;
    gsize first = index * sorter->drawing->figure->data.problem->n_variables;
    return plot_place_visibly(plot,
                              ruler_measure(&sorter->ruler, plot->view.axes, boxes, first, time));
}

static void sorter_add(Sorter *sorter, guint color, Rect rect)
{
    if (!sorter->mergers[color])
        sorter->mergers[color] = drawing_new_merger(sorter->drawing);
    merger_add(sorter->mergers[color], rect);
}

/* The first colour, which is that of the current time, goes on top. */
static void sorter_finish(Sorter *sorter)
{
    for (guint color = N_SLICE_COLORS; color-- > 0;) {
        g_autoptr(Merger) merger = sorter->mergers[color];
        if (merger)
            finish(sorter->drawing, merger, sorter->layer, color);
    }
    ruler_clear(&sorter->ruler);
}

/* The boxes of a range of time have no time of their own. */
static bool is_band(const Slice *slice, Axes axes)
{
    return slice->from_text && axes_have_time(axes);
}

static void draw_inside(const Drawing *drawing, Layer layer)
{
    Sorter sorter;
    sorter_init(&sorter, drawing, layer);
    for (guint s = 0; s < figure_count_slices(drawing->figure); s++) {
        const Slice *slice = figure_get_slice(drawing->figure, s);
        const Boxes *boxes = layer == LAYER_FILLER ? &slice->filler : &slice->holes;
        for (gsize i = 0; i < boxes->count && !is_band(slice, drawing->plot->view.axes); i++)
            sorter_add(&sorter, 0, sorter_place(&sorter, boxes, i, slice->time));
    }
    sorter_finish(&sorter);
}

void draw_filler(const Drawing *drawing)
{
    draw_inside(drawing, LAYER_FILLER);
}

/* The shadow of a hole need not be outside the shadow of the set. */
void draw_holes(const Drawing *drawing)
{
    if (axes_count_hidden(drawing->plot->view.axes, drawing->figure->data.problem) == 0)
        draw_inside(drawing, LAYER_HOLES);
}

static Style style_of_band(const Figure *figure)
{
    return style_tinted(figure->page.palette->slices[0], BAND_OPACITY, 0, 0);
}

void draw_boxes(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Sorter sorter;
    sorter_init(&sorter, drawing, LAYER_BOXES);
    for (guint s = 0; s < figure_count_slices(figure); s++) {
        const Slice *slice = figure_get_slice(figure, s);
        if (is_band(slice, drawing->plot->view.axes)) {
            draw_band(drawing, LAYER_BOXES, style_of_band(figure), slice_times(slice));
            continue;
        }
        for (guint cell = 0; cell < slice->n_cells; cell++)
            for (gsize i = slice->cell_starts[cell]; i < slice->cell_starts[cell + 1]; i++)
                sorter_add(&sorter, coloring_of_box(figure, s, cell, i),
                           sorter_place(&sorter, &slice->boxes, i, slice->time));

        Boxes hull = slice_hull(slice);
        draw_ring_if_tiny(drawing, LAYER_BOXES,
                          palette_style(figure->page.palette, LAYER_BOXES, s).stroke,
                          sorter_place(&sorter, &hull, 0, slice->time));
    }
    sorter_finish(&sorter);
}

void draw_cells(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    if (figure->data.result->n_slices == 0)
        return;
    Sorter sorter;
    sorter_init(&sorter, drawing, LAYER_CELLS);
    const Slice *slice = figure->data.result->slices;
    for (guint cell = 0; cell < slice->n_cells; cell++) {
        const Range *piece = result_get_cell(figure->data.result, slice, cell).initial;
        Rect rect = plot_place_visibly(drawing->plot,
                                       view_of_box(drawing->plot->view.axes, piece, (Range){0, 0}));

        /* A cell on a face is a line, which would hide under the outline of the initial box. */
        double across = rect_width(rect) < 1 ? FLAT_CELL : 0;
        double down = rect_height(rect) < 1 ? FLAT_CELL : 0;
        guint color = figure->view.display.coloring == COLOR_BY_WIDTH
                          ? 0
                          : coloring_of_box(figure, 0, cell, 0);
        sorter_add(
            &sorter, color,
            (Rect){rect.left - across, rect.top - down, rect.right + across, rect.bottom + down});
    }
    sorter_finish(&sorter);
}

typedef struct {
    const Plot *plot;
    Merger *merger;
} Placing;

static void add_stage(View region, gpointer data)
{
    Placing *placing = data;
    merger_add(placing->merger, plot_place_visibly(placing->plot, region));
}

static void draw_stages(const Drawing *drawing, Layer layer)
{
    g_autoptr(Merger) merger = drawing_new_merger(drawing);
    stages_visit(drawing->figure->data.result, drawing->plot->view.axes, layer, add_stage,
                 &(Placing){drawing->plot, merger});
    finish(drawing, merger, layer, 0);
}

void draw_stage_full(const Drawing *drawing)
{
    draw_stages(drawing, LAYER_STAGE_FULL);
}

void draw_stage_ends(const Drawing *drawing)
{
    draw_stages(drawing, LAYER_STAGE_ENDS);
}

void draw_initial(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Axes axes = drawing->plot->view.axes;
    Style style = palette_style(figure->page.palette, LAYER_INITIAL, 0);
    if (figure->view.layers & LAYER_BIT(LAYER_OUTCOMES)) /* a tint would change their colours */
        style.fill.alpha = 0;
    Rect rect = plot_place_visibly(drawing->plot, figure_initial_box(figure, axes));
    draw_ring_if_tiny(drawing, LAYER_INITIAL, style.stroke, rect);
    draw_rect(drawing, LAYER_INITIAL, style, rect);
}

static void add_key(GArray *keys, const Figure *figure, const char *label, Layer layer, guint color)
{
    keys_add(keys, label, layer == LAYER_HOLES ? SWATCH_HATCHING : SWATCH_BOX,
             palette_style(figure->page.palette, layer, color));
}

static bool may_have_filler(const Figure *figure)
{
    const Result *result = figure->data.result;
    return (!result || algorithm_info(result->algorithm)->has_filler) &&
           !problem_is_projected(figure->data.problem) &&
           !(figure->data.problem->from.text && axes_have_time(figure->view.region.axes));
}

void list_hole_keys(const Figure *figure, GArray *keys)
{
    if (may_have_filler(figure))
        add_key(keys, figure, _("Holes, outside the set"), LAYER_HOLES, 0);
}

void list_filler_keys(const Figure *figure, GArray *keys)
{
    bool is_hidden = figure->view.display.is_3d && figure->view.layers & LAYER_BIT(LAYER_BOXES);
    if (may_have_filler(figure) && !is_hidden)
        add_key(keys, figure, _("Filler"), LAYER_FILLER, 0);
}

void list_box_keys(const Figure *figure, GArray *keys)
{
    guint n_slices = figure_count_slices(figure);
    if (n_slices == 1 && is_band(figure_get_slice(figure, 0), figure->view.region.axes)) {
        keys_add(keys, _("Band of all solutions"), SWATCH_BOX, style_of_band(figure));
    } else if (n_slices > 0 && figure->view.display.coloring != COLOR_BY_TIME) {
        for (guint color = 0; color < N_SLICE_COLORS; color++) {
            g_autofree char *label = coloring_label(figure, color);
            if (label)
                add_key(keys, figure, label, LAYER_BOXES, color);
        }
    } else if (n_slices > 1) {
        for (guint rank = 0; rank < n_slices; rank++) {
            guint i = figure_order_slices(figure, rank);
            g_autofree char *time =
                statement_of_slice(figure->data.problem, figure_get_slice(figure, i));
            g_autofree char *label =
                g_strdup_printf("%s %s %s", figure->data.problem->time_name,
                                figure_get_slice(figure, i)->from_text ? "∈" : "=", time);
            add_key(keys, figure, label, LAYER_BOXES, i);
        }
    } else {
        add_key(keys, figure, _("Cover boxes"), LAYER_BOXES, 0);
    }
}

void list_initial_keys(const Figure *figure, GArray *keys)
{
    bool is_shrunken = figure->data.result && figure->data.result->initial.count > 0;
    add_key(keys, figure, is_shrunken ? _("Shrunken initial box") : _("Initial box"), LAYER_INITIAL,
            0);
}
