/* Places and draws the magnifier. */
#include "figure/annotation/inset.h"

#include "figure/layers/clutter.h"
#include "figure/layers/table.h"

#define PANEL_SHARE 0.4 /* of the frame's shorter side */
#define PANEL_MARGIN 10.0

static Point panel_size(const Plot *plot)
{
    double side = round(PANEL_SHARE * fmin(rect_width(plot->frame), rect_height(plot->frame)));
    return (Point){side, side};
}

Rect figure_inset_panel(const Figure *figure, const Plot *plot)
{
    Point at = figure->view.display.inset;
    if (figure->view.display.is_inset_free)
        at = figure_inset_corner(figure, plot, plot_to_page(plot, figure->view.display.lens));
    return rect_place(rect_grow(plot->frame, -PANEL_MARGIN), panel_size(plot), at);
}

Point figure_inset_corner(const Figure *figure, const Plot *plot, Point lens)
{
    g_autofree Clutter *clutter = clutter_new(figure, plot);
    clutter_add(clutter, rect_around(lens, PANEL_MARGIN), WEIGHT_LABEL);
    return clutter_find_corner(clutter, rect_grow(plot->frame, -PANEL_MARGIN), panel_size(plot));
}

Rect figure_inset_lens(const Figure *figure, const Plot *plot)
{
    return rect_around(plot_to_page(plot, figure->view.display.lens),
                       panel_size(plot).x / 2 / figure->view.display.zoom);
}

static Point nearest_in(Rect rect, Point point)
{
    return (Point){CLAMP(point.x, rect.left, rect.right), CLAMP(point.y, rect.top, rect.bottom)};
}

void draw_inset(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Rect panel = figure_inset_panel(figure, drawing->plot);
    Rect lens = figure_inset_lens(figure, drawing->plot);
    Style outline = style_tinted(figure->page.palette->ink, 0, 1, 1.2);

    Point from = nearest_in(lens, rect_centre(panel));
    Point to = nearest_in(panel, from);
    if (segment_clip(&from, &to, drawing->plot->frame))
        mark_add_segment(scene_add_lines(drawing->scene, LAYER_INSET, outline), from, to);
    draw_rect(drawing, LAYER_INSET, outline, lens);
    draw_rect(drawing, LAYER_INSET, (Style){.fill = {figure->page.palette->paper, 1}}, panel);

    /* Its frame is smaller than the panel, so that what bleeds over ends under the outline. */
    Rect seen = rect_grow(lens, -BLEED / figure->view.display.zoom);
    Point low = plot_from_page(drawing->plot, (Point){seen.left, seen.bottom});
    Point high = plot_from_page(drawing->plot, (Point){seen.right, seen.top});
    Plot plot = {{drawing->plot->view.axes, {low.x, high.x}, {low.y, high.y}},
                 rect_grow(panel, -BLEED)};
    if (view_is_drawable(plot.view)) {
        g_autoptr(Scene) scene = scene_new(figure->page.width, figure->page.height, plot.frame);
        layers_draw(&(Drawing){figure, &plot, scene},
                    figure->view.layers & (LAYERS_PROVED | LAYER_BIT(LAYER_INITIAL)));
        scene_absorb(drawing->scene, LAYER_INSET, scene);
    }
    outline.width = 1.8;
    draw_rect(drawing, LAYER_INSET, outline, panel);
}
