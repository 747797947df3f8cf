/* Frames a figure, and gathers its layers and annotations into a scene. */
#include "figure/figure.h"

#include <math.h>

#include "figure/annotation/axes.h"
#include "figure/annotation/caption.h"
#include "figure/annotation/legend.h"
#include "figure/annotation/selection.h"
#include "figure/framing.h"
#include "figure/layers/space/view-3d.h"
#include "figure/layers/visibility.h"
#include "figure/view/settings.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 640

/* Of the cube's shadow, where its side is 2. */
#define SHADOW_RADIUS 1.55

/* What surrounds the plotted layers, or lies over them. */
static const struct {
    DrawLayer draw, draw_3d;
} annotations[N_LAYERS] = {
    [LAYER_PAPER] = {draw_paper, draw_paper_3d}, [LAYER_FOCUS] = {draw_focus, NULL},
    [LAYER_INSET] = {draw_inset, NULL},          [LAYER_AXES] = {draw_axes, draw_axes_3d},
    [LAYER_LEGEND] = {draw_legend, draw_legend}, [LAYER_CAPTION] = {draw_caption, draw_caption},
};

static DrawLayer find_annotation(const Figure *figure, Layer layer)
{
    return figure->view.display.is_3d ? annotations[layer].draw_3d : annotations[layer].draw;
}

Layers figure_drawable_layers(const Figure *figure)
{
    Layers layers = 0;
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (find_annotation(figure, layer) || layer_is_drawable(layer, figure))
            layers |= LAYER_BIT(layer);

    /* What is known only in doubles has no place in a view that is finer. */
    return origin_is_set(&figure->view.origin) ? layers & (~LAYERS_CLIPPED | LAYERS_COVER) : layers;
}

void figure_read_settings(Figure *figure)
{
    figure->view.display = display_read(figure->data.problem);
    figure->view.layers = settings_get_layers(figure->data.problem->text);
    if (figure->view.display.zoom > 0)
        figure->view.layers |= LAYER_BIT(LAYER_INSET);
    if (figure->data.focus.result)
        figure->view.layers |= LAYER_BIT(LAYER_FOCUS);
    figure->view.layers &= figure_drawable_layers(figure);
}

Figure figure_of_result(Result *result)
{
    Problem *problem = result->problem;
    Figure figure = {
        .data.problem = problem,
        .data.result = result,
        .data.times = framing_times(problem, result),
        .page.palette = &palette_light,
        .page.width = PAGE_WIDTH,
        .page.height = PAGE_HEIGHT,
        .page.pixel = PAGE_PIXEL,
    };
    figure_read_settings(&figure);
    figure_frame_result(&figure);
    return figure;
}

void figure_frame_result(Figure *figure)
{
    Problem *problem = figure->data.problem;
    Axes axes = settings_get_axes(problem);
    if (figure->view.display.is_3d) {
        figure_frame(figure, figure_cube_shadow(axes));
        figure_frame_space(figure, figure->data.result, false);
    } else {
        figure_frame(figure, framing_everything(problem, figure->data.result, axes));
        figure->view.region = settings_limit_view(problem->text, figure->view.region);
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
    page.view.layers |= LAYER_BIT(LAYER_CAPTION);
    page.page.palette = &palette_light;
    page.page.width = PAGE_WIDTH;
    page.page.height = PAGE_HEIGHT;
    page.page.pixel = PAGE_PIXEL;

    Rect frame = figure_plot(&page).frame;
    page.page.height += round(rect_width(frame) / frame_aspect(screen) - rect_height(frame));
    return page;
}

View figure_cube_shadow(Axes axes)
{
    return (View){axes, {-SHADOW_RADIUS, SHADOW_RADIUS}, {-SHADOW_RADIUS, SHADOW_RADIUS}};
}

void figure_frame_space(Figure *figure, const Result *run, bool covers_only)
{
    Axes axes = settings_get_axes(figure->data.problem);
    int variables[] = {axes.x, axes.y, figure->view.display.z};
    for (int i = 0; i < 3; i++) {
        Axes against_time = {variables[i], AXIS_TIME};
        View content = covers_only && run && run->n_slices > 0
                           ? framing_covers(run, against_time)
                           : framing_everything(figure->data.problem, run, against_time);
        figure->view.space[i] = framing_view(content, 1).x;
    }
}

void figure_frame(Figure *figure, View content)
{
    /* The frame's shape depends a little on the view, through the width of the tick labels. */
    figure->view.region = framing_view(content, figure->page.width / figure->page.height);
    figure->view.region = framing_view(content, frame_aspect(figure));
}

Plot figure_plot(const Figure *figure)
{
    if (figure->page.fixed_frame)
        return (Plot){figure->view.region, *figure->page.fixed_frame};
    Rect room = rect_grow((Rect){0, 0, figure->page.width, figure->page.height}, -PAGE_MARGIN);
    if (figure->view.layers & LAYER_BIT(LAYER_CAPTION)) {
        room.top += title_height(figure);
        room.bottom -= guarantee_height(figure);
    }
    if (figure->view.layers & LAYER_BIT(LAYER_LEGEND))
        room.top += legend_height(figure);
    return (Plot){figure->view.region, axes_fit_frame(figure, room)};
}

Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted)
{
    Drawing drawing = {figure, plot,
                       scene_new(figure->page.width, figure->page.height, plot->frame)};
    Layers layers = figure->view.layers & wanted;
    if (!figure->data.result)
        layers &= ~(LAYERS_PROVED | LAYERS_OVERLAY | LAYER_BIT(LAYER_SAMPLES));
    layers_draw(&drawing, layers);
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (layers & LAYER_BIT(layer) && find_annotation(figure, layer))
            find_annotation(figure, layer)(&drawing);
    return drawing.scene;
}
