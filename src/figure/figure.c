/* Frames a figure, and gathers its layers and annotations into a scene. */
#include "figure/figure.h"

#include <math.h>

#include "figure/annotation/axes.h"
#include "figure/annotation/caption.h"
#include "figure/annotation/legend.h"
#include "figure/annotation/selection.h"
#include "figure/charts/time-plots.h"
#include "figure/framing.h"
#include "figure/layers/space/view-3d.h"
#include "figure/layers/visibility.h"
#include "figure/view/settings.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 640

/* Of the cube's shadow, where its side is 2. */
#define SHADOW_RADIUS 1.55

#define PANE_GAP 26.0
#define TIME_PLOTS_SHARE 0.45 /* of the width */
#define MIN_PANE 20.0

/* What surrounds the plotted layers, or lies over them. */
static const struct {
    DrawLayer draw, draw_3d;
} annotations[N_LAYERS] = {
    [LAYER_PAPER] = {draw_grid, draw_paper_3d},  [LAYER_FOCUS] = {draw_focus, NULL},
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
    figure->view.region.axes = settings_get_axes(figure->data.problem);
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
        .data.result = result_is_check(result) ? NULL : result,
        .data.check = result->check,
        .data.times = framing_times(problem, result),
        .page.palette = &palette_light,
        .page.width = PAGE_WIDTH,
        .page.height = PAGE_HEIGHT,
        .page.pixel = PAGE_PIXEL,
    };
    figure_read_settings(&figure);
    if (result_is_check(result))
        figure.view.layers &= ~(LAYERS_PROVED | LAYER_BIT(LAYER_SAMPLES));
    figure_frame_result(&figure);
    return figure;
}

void figure_frame_result(Figure *figure)
{
    Problem *problem = figure->data.problem;
    const Result *compared = figure->data.compared;
    Axes axes = settings_get_axes(problem);
    if (figure->view.display.is_3d) {
        figure_frame(figure, figure_cube_shadow(axes));
        figure_frame_space(figure, figure->data.result, false);
        return;
    }
    View content = framing_everything(problem, figure->data.result, axes);
    if (compared && compared->cause == CAUSE_NONE)
        content = view_join(content, framing_covers(compared, axes));
    figure_frame(figure, content);
    figure->view.region = settings_limit_view(problem->text, figure->view.region);
    if (figure->view.display.has_equal_scales)
        figure->view.region = figure_equalise(figure, figure->view.region);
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
    page.page.least_top = 0;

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
    if (figure->view.display.has_equal_scales)
        figure->view.region = figure_equalise(figure, figure->view.region);
}

View figure_equalise(const Figure *figure, View view)
{
    Figure trial = *figure;
    trial.view.region = view;
    for (int pass = 0; pass < 2; pass++)
        trial.view.region = framing_equalise(view, frame_aspect(&trial));
    return trial.view.region;
}

/* What the caption and the legend leave of the page. */
static Rect find_room(const Figure *figure)
{
    Rect room =
        rect_grow((Rect){0, 0, figure->page.width, figure->page.height}, -figure_margin(figure));
    if (figure->view.layers & LAYER_BIT(LAYER_CAPTION)) {
        room.top += title_height(figure);
        room.bottom -= guarantee_height(figure);
    }
    if (figure->view.layers & LAYER_BIT(LAYER_LEGEND))
        room = legend_take_room(figure, room);
    room.top += heading_height(figure);
    return room;
}

double figure_wanted_top(const Figure *figure)
{
    return find_room(figure).top;
}

Plot figure_plot(const Figure *figure)
{
    if (figure->page.fixed_frame)
        return (Plot){figure->view.region, *figure->page.fixed_frame};
    Rect room = find_room(figure);
    room.top = fmax(room.top, figure->page.least_top);
    if (figure->page.shows_time_plots)
        room.right -= TIME_PLOTS_SHARE * rect_width(room);
    Rect frame = axes_fit_frame(figure, room);
    if (figure->data.compared)
        frame.right = frame.left + fmax(floor((rect_width(frame) - PANE_GAP) / 2), MIN_PANE);
    return (Plot){figure->view.region, frame};
}

static Scene *draw_pane(const Figure *figure, const Plot *plot, Layers wanted)
{
    Drawing drawing = {figure, plot,
                       scene_new(figure->page.width, figure->page.height, plot->frame)};
    Layers layers = figure->view.layers & wanted;
    if (!figure->data.result)
        layers &= ~(LAYERS_PROVED | LAYERS_OVERLAY | LAYER_BIT(LAYER_SAMPLES));
    if (layers & LAYER_BIT(LAYER_PAPER) && !figure->page.is_second_pane)
        draw_paper(&drawing);
    layers_draw(&drawing, layers);
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (layers & LAYER_BIT(layer) && find_annotation(figure, layer))
            find_annotation(figure, layer)(&drawing);
    if (layers & LAYER_BIT(LAYER_AXES) && figure->data.result &&
        (figure->data.compared || figure->page.is_second_pane))
        draw_heading(&drawing);
    return drawing.scene;
}

Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted)
{
    Scene *scene = draw_pane(figure, plot, wanted), *last = scene;
    if (figure->data.compared) {
        Figure second = figure_compared(figure);
        Plot beside = {plot->view,
                       rect_shift(plot->frame, (Point){rect_width(plot->frame) + PANE_GAP, 0})};
        last = last->next_pane = draw_pane(
            &second, &beside, wanted & ~(LAYER_BIT(LAYER_LEGEND) | LAYER_BIT(LAYER_CAPTION)));
    }
    if (figure->page.shows_time_plots) {
        Rect room = last->frame;
        room.left = room.right + PANE_GAP / 2;
        room.right = find_room(figure).right - 4;
        last->next_pane = time_plots_draw_pane(figure, room);
    }
    if (figure->page.line_width > 0)
        scene_scale_strokes(scene, figure->page.line_width /
                                       figure_printed_length(figure, POINTS_PER_UNIT));
    return scene;
}
