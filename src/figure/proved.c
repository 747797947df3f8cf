/* The layers made of boxes: the initial box, the cover, the filler and the scaffolds. */
#include <math.h>

#include "figure/merge.h"
#include "figure/parts.h"
#include "figure/stages.h"

/* A set that fits in a square this small gets a ring, so that the eye finds it. */
#define TINY 13.0
#define RING_RADIUS 13.0
#define RING_SIDES 36

static Merger *merger_for(const Drawing *drawing)
{
    return merger_new(rect_grow(drawing->plot->frame, BLEED), drawing->figure->pixel);
}

static void finish(const Drawing *drawing, Merger *merger, Layer layer, guint slice)
{
    const Palette *palette = drawing->figure->palette;
    Scene *scene = drawing->scene;
    Mark *outlined = scene_add_rects(scene, layer, palette_style(palette, layer, slice));
    Mark *merged = scene_add_rects(scene, layer, palette_merged_style(palette, layer, slice));
    merger_finish(merger, outlined, merged);
}

static Rect place(const Drawing *drawing, const Range *box, double time)
{
    View region = view_of_box(drawing->plot->view.axes, box, (Range){time, time});
    return plot_place_visibly(drawing->plot, region);
}

static void ring_if_tiny(const Drawing *drawing, Rect rect, Layer layer, guint slice)
{
    Point centre = rect_centre(rect);
    if (MAX(rect_width(rect), rect_height(rect)) > TINY ||
        !rect_contains(drawing->plot->frame, centre))
        return;

    Style style = {.stroke = palette_style(drawing->figure->palette, layer, slice).stroke,
                   .width = 1.2};
    Mark *ring = scene_add_lines(drawing->scene, layer, style);
    mark_move_to(ring, (Point){centre.x + RING_RADIUS, centre.y});
    for (int i = 1; i <= RING_SIDES; i++) {
        double angle = 2 * G_PI * i / RING_SIDES;
        mark_line_to(ring, (Point){centre.x + RING_RADIUS * cos(angle),
                                   centre.y + RING_RADIUS * sin(angle)});
    }
}

static void draw_slice(const Drawing *drawing, Layer layer, guint index)
{
    const Result *result = drawing->figure->result;
    const Slice *slice = &result->slices[index];
    const Boxes *boxes = layer == LAYER_FILLER ? &slice->filler : &slice->boxes;
    guint n = result->problem->n_variables;

    g_autoptr(Merger) merger = merger_for(drawing);
    for (gsize i = 0; i < boxes->count; i++)
        merger_add(merger, place(drawing, &boxes->ranges[i * n], slice->time));
    finish(drawing, merger, layer, index);
}

void draw_filler(const Drawing *drawing)
{
    for (guint i = 0; i < drawing->figure->result->n_slices; i++)
        draw_slice(drawing, LAYER_FILLER, i);
}

void draw_boxes(const Drawing *drawing)
{
    const Result *result = drawing->figure->result;
    for (guint i = 0; i < result->n_slices; i++) {
        const Slice *slice = &result->slices[i];
        draw_slice(drawing, LAYER_BOXES, i);
        ring_if_tiny(drawing, place(drawing, slice->hull, slice->time), LAYER_BOXES, i);
    }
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
    g_autoptr(Merger) merger = merger_for(drawing);
    stages_visit(drawing->figure->result, drawing->plot->view.axes, layer, add_stage,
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
    View box = view_of_initial_box(figure->view.axes, figure->problem);
    if (figure->result && figure->result->initial.count > 0)
        box = view_of_box(box.axes, figure->result->initial.ranges, (Range){0, 0});
    Rect rect = plot_place_visibly(drawing->plot, box);
    ring_if_tiny(drawing, rect, LAYER_INITIAL, 0);

    /* A point has no outline to stroke. */
    if (MAX(rect_width(rect), rect_height(rect)) < 1)
        rect = rect_grow(rect, 0.5);
    Style style = palette_style(figure->palette, LAYER_INITIAL, 0);
    if (rect_clip(&rect, rect_grow(drawing->plot->frame, BLEED)))
        mark_add_rect(scene_add_rects(drawing->scene, LAYER_INITIAL, style), rect);
}
