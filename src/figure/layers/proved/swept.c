/* Asks the result's run for the pixels that its solutions may meet. */
#include "figure/layers/proved/swept.h"

#include <glib/gi18n-lib.h>

#include "cover/cover.h"
#include "figure/data/stages.h"

/* A picture that takes longer gives way to the full enclosures Fᵢ, which hold it too. */
#define SWEPT_SECONDS 5

/* Pixels are no finer than this, in units of the page; nor more than so many along a side. */
#define FINEST_PIXEL 0.5
#define MOST_PIXELS 3000

static guint count_pixels(const Figure *figure, double length)
{
    return (guint)fmin(fmax(round(length / fmax(figure->page.pixel, FINEST_PIXEL)), 1),
                       MOST_PIXELS);
}

/* All in one mark, so that no seams show between them and none darkens another. */
typedef struct {
    const Plot *plot;
    Mark *area;
} Shading;

static Shading begin_shading(const Drawing *drawing, Layer layer, Style style)
{
    style.stroke.alpha = 0;
    return (Shading){drawing->plot, scene_add_lines(drawing->scene, layer, style)};
}

static void shade(View region, gpointer data)
{
    const Shading *shading = data;
    Rect rect = plot_place_visibly(shading->plot, region);
    if (rect_clip(&rect, rect_grow(shading->plot->frame, BLEED)))
        mark_add_polygon(shading->area,
                         (Point[]){{rect.left, rect.top},
                                   {rect.right, rect.top},
                                   {rect.right, rect.bottom},
                                   {rect.left, rect.bottom}},
                         4);
}

void draw_band(const Drawing *drawing, Layer layer, Style style, Range times)
{
    const Result *result = drawing->figure->data.result;
    View view = drawing->plot->view;
    bool is_across = view.axes.x == AXIS_TIME;
    Range shown = is_across ? view.x : view.y;
    times = (Range){fmax(times.lo, shown.lo), fmin(times.hi, shown.hi)};
    if (!(times.lo < times.hi))
        return;
    Rect frame = drawing->plot->frame;
    guint count =
        count_pixels(drawing->figure, (is_across ? rect_width(frame) : rect_height(frame)) *
                                          (times.hi - times.lo) / (shown.hi - shown.lo));
    g_autofree double *edges = g_new(double, count + 1);
    for (guint k = 0; k <= count; k++)
        edges[k] = k < count ? times.lo + (times.hi - times.lo) * k / count : times.hi;

    int variable = is_across ? view.axes.y : view.axes.x;
    g_autofree Range *boxes =
        cover_find_band(result, edges, count, G_GUINT64_CONSTANT(1) << variable, SWEPT_SECONDS);
    Shading shading = begin_shading(drawing, layer, style);
    if (!boxes)
        stages_visit(result, view.axes, LAYER_STAGE_FULL, shade, &shading);
    for (gsize k = 0; k < count && boxes; k++) {
        const Range *box = boxes + k * result->problem->n_variables;
        if (box[variable].lo <= box[variable].hi)
            shade(view_of_box(view.axes, box, (Range){edges[k], edges[k + 1]}), &shading);
    }
}

static void draw_region(const Drawing *drawing, Style style)
{
    const Figure *figure = drawing->figure;
    View view = drawing->plot->view;
    guint x = view.axes.x > view.axes.y, y = !x;
    Screen screen;
    screen.variables[x] = view.axes.x;
    screen.variables[y] = view.axes.y;
    screen.ranges[x] = view.x;
    screen.ranges[y] = view.y;
    screen.pixels[x] = count_pixels(figure, rect_width(drawing->plot->frame));
    screen.pixels[y] = count_pixels(figure, rect_height(drawing->plot->frame));

    g_autoptr(GArray) boxes =
        cover_find_swept(figure->data.result, figure->data.times, &screen, SWEPT_SECONDS);
    Shading shading = begin_shading(drawing, LAYER_SWEPT, style);
    shade(figure_initial_box(figure, view.axes), &shading);
    if (!boxes)
        stages_visit(figure->data.result, view.axes, LAYER_STAGE_FULL, shade, &shading);
    for (gsize k = 0; boxes && k < boxes->len; k++) {
        const Range *sides = (const Range *)boxes->data + 2 * k;
        shade((View){view.axes, sides[x], sides[y]}, &shading);
    }
}

void draw_swept(const Drawing *drawing)
{
    Style style = palette_style(drawing->figure->page.palette, LAYER_SWEPT, 0);
    if (drawing->figure->data.result->n_slices == 0)
        return;
    if (axes_have_time(drawing->plot->view.axes))
        draw_band(drawing, LAYER_SWEPT, style, drawing->figure->data.times);
    else
        draw_region(drawing, style);
}

void list_swept_keys(const Figure *figure, GArray *keys)
{
    keys_add(keys,
             axes_have_time(figure->view.region.axes) ? _("Band of all solutions")
                                                      : _("Swept region"),
             SWATCH_BOX, palette_style(figure->page.palette, LAYER_SWEPT, 0));
}
