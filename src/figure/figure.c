#include "figure/figure.h"

#include <math.h>

#include "figure/framing.h"
#include "figure/parts.h"
#include "figure/settings.h"

#define PAGE_WIDTH 800
#define PAGE_HEIGHT 640
#define PAGE_PIXEL 0.5

static void (*const draw_layer[N_LAYERS])(const Drawing *) = {
    [LAYER_PAPER] = draw_paper,
    [LAYER_FIELD] = draw_field,
    [LAYER_TRAJECTORIES] = draw_trajectories,
    [LAYER_STAGE_FULL] = draw_stage_full,
    [LAYER_STAGE_ENDS] = draw_stage_ends,
    [LAYER_FILLER] = draw_filler,
    [LAYER_BOXES] = draw_boxes,
    [LAYER_INITIAL] = draw_initial,
    [LAYER_AXES] = draw_axes,
    [LAYER_LEGEND] = draw_legend,
    [LAYER_CAPTION] = draw_caption,
};

Figure figure_of_result(Result *result)
{
    Problem *problem = result->problem;
    Figure figure = {
        .problem = problem,
        .result = result,
        .times = framing_times(problem, result),
        .layers = settings_get_layers(problem->text),
        .palette = &palette_light,
        .width = PAGE_WIDTH,
        .height = PAGE_HEIGHT,
        .pixel = PAGE_PIXEL,
    };
    /* They would start at the corners of the box as it was before it shrank. */
    if (result->algorithm == ALGORITHM_ENCLOSE)
        figure.layers &= ~LAYER_BIT(LAYER_TRAJECTORIES);
    figure_frame(&figure, framing_everything(problem, result, settings_get_axes(problem)));
    figure.view = settings_limit_view(problem->text, figure.view);
    return figure;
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

Plot figure_plot(const Figure *figure)
{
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
        layers &= ~LAYERS_PROVED;
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (layers & LAYER_BIT(layer))
            draw_layer[layer](&drawing);
    return drawing.scene;
}
