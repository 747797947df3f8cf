#include "figure/figure.h"

#include <math.h>

#include "figure/framing.h"
#include "figure/parts.h"
#include "figure/view/settings.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 640
#define PAGE_PIXEL 0.5
#define MAX_SQUARES 3000 /* along a side of the page */

typedef void (*DrawLayer)(const Drawing *drawing);

static const DrawLayer draw_layer[N_LAYERS] = {
    [LAYER_PAPER] = draw_paper,
    [LAYER_FIELD] = draw_field,
    [LAYER_STREAMLINES] = draw_streamlines,
    [LAYER_NULLCLINES] = draw_nullclines,
    [LAYER_EQUILIBRIA] = draw_equilibria,
    [LAYER_SWEPT] = draw_swept,
    [LAYER_TRAJECTORIES] = draw_trajectories,
    [LAYER_STAGE_FULL] = draw_stage_full,
    [LAYER_STAGE_ENDS] = draw_stage_ends,
    [LAYER_HOLES] = draw_holes,
    [LAYER_FILLER] = draw_filler,
    [LAYER_BOXES] = draw_boxes,
    [LAYER_CELLS] = draw_cells,
    [LAYER_SAMPLES] = draw_samples,
    [LAYER_INITIAL] = draw_initial,
    [LAYER_FOCUS] = draw_focus,
    [LAYER_INSET] = draw_inset,
    [LAYER_AXES] = draw_axes,
    [LAYER_LEGEND] = draw_legend,
    [LAYER_CAPTION] = draw_caption,
};

static const DrawLayer draw_solid_layer[N_LAYERS] = {
    [LAYER_PAPER] = draw_solid_paper,     [LAYER_TRAJECTORIES] = draw_solid_trajectories,
    [LAYER_FILLER] = draw_solid_filler,   [LAYER_BOXES] = draw_solid_boxes,
    [LAYER_INITIAL] = draw_solid_initial, [LAYER_AXES] = draw_solid_axes,
    [LAYER_LEGEND] = draw_legend,         [LAYER_CAPTION] = draw_caption,
};

void figure_read_settings(Figure *figure)
{
    figure->looks = looks_read(figure->problem);
    figure->layers = settings_get_layers(figure->problem->text);
    if (figure->looks.zoom > 0)
        figure->layers |= LAYER_BIT(LAYER_INSET);
    if (figure->focus.result)
        figure->layers |= LAYER_BIT(LAYER_FOCUS);

    /* What is known only in doubles has no place in a view that is finer. */
    if (origin_is_set(&figure->origin))
        figure->layers &= ~LAYERS_CLIPPED | LAYERS_COVER;
    if (!figure_has_equilibria(figure->problem))
        figure->layers &= ~LAYER_BIT(LAYER_EQUILIBRIA);
    for (Layer layer = 0; figure->looks.is_solid && layer < N_LAYERS; layer++)
        if (!draw_solid_layer[layer])
            figure->layers &= ~LAYER_BIT(layer);
}

bool figure_equal(const Figure *a, const Figure *b)
{
    for (int i = 0; i < MAX_PINS; i++)
        if (a->pinned[i] != b->pinned[i])
            return false;
    for (int i = 0; i < 3; i++)
        if (a->space[i].lo != b->space[i].lo || a->space[i].hi != b->space[i].hi)
            return false;
    return a->problem == b->problem && a->result == b->result &&
           focus_equal(&a->focus, &b->focus) && a->times.lo == b->times.lo &&
           a->times.hi == b->times.hi && origin_equal(&a->origin, &b->origin) &&
           a->layers == b->layers && looks_equal(&a->looks, &b->looks) &&
           a->palette == b->palette && a->pixel == b->pixel;
}

guint figure_count_slices(const Figure *figure)
{
    guint count = 0;
    while (count < MAX_PINS && figure->pinned[count])
        count++;
    return figure->result ? figure->result->n_slices + count : 0;
}

const Slice *figure_get_slice(const Figure *figure, guint index)
{
    guint own = figure->result->n_slices;
    return index < own ? &figure->result->slices[index] : figure->pinned[index - own]->slices;
}

View figure_initial_box(const Figure *figure, Axes axes)
{
    const Result *result = figure->result;
    if (result && result->initial.count > 0)
        return view_of_box(axes, result->initial.ranges, (Range){0, 0});
    return view_of_initial_box(axes, figure->problem);
}

Figure figure_of_result(Result *result)
{
    Problem *problem = result->problem;
    Figure figure = {
        .problem = problem,
        .result = result,
        .times = framing_times(problem, result),
        .palette = &palette_light,
        .width = PAGE_WIDTH,
        .height = PAGE_HEIGHT,
        .pixel = PAGE_PIXEL,
    };
    figure_read_settings(&figure);
    figure_frame_result(&figure);
    return figure;
}

void figure_frame_result(Figure *figure)
{
    Problem *problem = figure->problem;
    Axes axes = settings_get_axes(problem);
    if (figure->looks.is_solid) {
        figure_frame(figure, figure_cube_shadow(axes));
        figure_frame_space(figure, figure->result, false);
    } else {
        figure_frame(figure, framing_everything(problem, figure->result, axes));
        figure->view = settings_limit_view(problem->text, figure->view);
    }
}

static double frame_aspect(const Figure *figure)
{
    Rect frame = figure_plot(figure).frame;
    return rect_width(frame) / rect_height(frame);
}

Figure figure_for_page(const Figure *screen)
{
    Figure page = *screen;
    page.layers |= LAYER_BIT(LAYER_CAPTION);
    page.palette = &palette_light;
    page.width = PAGE_WIDTH;
    page.height = PAGE_HEIGHT;
    page.pixel = PAGE_PIXEL;

    Rect frame = figure_plot(&page).frame;
    page.height += round(rect_width(frame) / frame_aspect(screen) - rect_height(frame));
    return page;
}

void figure_frame(Figure *figure, View content)
{
    /* The frame's shape depends a little on the view, through the width of the tick labels. */
    figure->view = framing_view(content, figure->width / figure->height);
    figure->view = framing_view(content, frame_aspect(figure));
}

double figure_field_time(const Figure *figure)
{
    return figure->times.hi > 0 ? figure->times.hi : figure->times.lo;
}

double figure_printed_length(const Figure *figure, double length)
{
    return figure->reduction > 0 ? length / figure->reduction : length;
}

double figure_vector_pixel(const Figure *figure)
{
    return fmax(PAGE_PIXEL, fmax(figure->width, figure->height) / MAX_SQUARES);
}

Plot figure_plot(const Figure *figure)
{
    if (figure->fixed_frame)
        return (Plot){figure->view, *figure->fixed_frame};
    Rect room = rect_grow((Rect){0, 0, figure->width, figure->height}, -PAGE_MARGIN);
    if (figure->layers & LAYER_BIT(LAYER_CAPTION)) {
        room.top += title_height(figure);
        room.bottom -= guarantee_height(figure);
    }
    if (figure->layers & LAYER_BIT(LAYER_LEGEND))
        room.top += legend_height(figure);
    return (Plot){figure->view, axes_fit_frame(figure, room)};
}

Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted)
{
    Drawing drawing = {figure, plot, scene_new(figure->width, figure->height, plot->frame)};
    Layers layers = figure->layers & wanted;
    if (!figure->result)
        layers &= ~(LAYERS_PROVED | LAYERS_OVERLAY | LAYER_BIT(LAYER_SAMPLES));
    const DrawLayer *draw = figure->looks.is_solid ? draw_solid_layer : draw_layer;
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (layers & LAYER_BIT(layer) && draw[layer])
            draw[layer](&drawing);
    return drawing.scene;
}
