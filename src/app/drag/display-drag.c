/* Turns a drag on the magnifier or the cube into settings. */
#include "app/drag/display-drag.h"

#define DEGREES_PER_PIXEL 0.4
#define LEAST_LENS 8.0 /* a smaller lens is still held from this far */
#define FIRST_ZOOM 5

DisplayPart display_part_at(const Figure *figure, const Plot *plot, Point pointer)
{
    if (figure->view.display.is_3d)
        return PART_CUBE;
    if (!(figure->view.layers & LAYER_BIT(LAYER_INSET)))
        return PART_NONE;
    if (rect_contains(figure_inset_panel(figure, plot), pointer))
        return PART_PANEL;
    Rect lens = figure_inset_lens(figure, plot);
    return rect_contains(rect_join(lens, rect_around(rect_centre(lens), LEAST_LENS)), pointer)
               ? PART_LENS
               : PART_NONE;
}

DisplaySettings display_with_fixed_panel(const Figure *figure, const Plot *plot)
{
    DisplaySettings display = figure->view.display;
    if (!display.is_inset_free || !(figure->view.layers & LAYER_BIT(LAYER_INSET)))
        return display;
    Rect panel = figure_inset_panel(figure, plot);
    Point middle = rect_centre(plot->frame);
    display.inset = (Point){rect_centre(panel).x > middle.x, rect_centre(panel).y > middle.y};
    display.is_inset_free = false;
    return display;
}

char *drag_display_part(const Figure *figure, const Plot *plot, DisplayPart part, Point shift)
{
    const char *text = figure->data.problem->text;
    DisplaySettings fixed = display_with_fixed_panel(figure, plot);
    const DisplaySettings *display = &fixed;
    if (part == PART_CUBE) {
        Point turn = {remainder(display->turn.x - DEGREES_PER_PIXEL * shift.x, 360),
                      fmin(fmax(display->turn.y + DEGREES_PER_PIXEL * shift.y, -90), 90)};
        return display_set_pair(text, "turn", turn, 1);
    }
    if (part == PART_LENS) {
        Point at = plot_to_page(plot, display->lens);
        return display_set_lens(text, plot, (Point){at.x + shift.x, at.y + shift.y}, display->zoom);
    }
    double side = rect_width(figure_inset_panel(figure, plot));
    Point at = {display->inset.x + shift.x / (rect_width(plot->frame) - side),
                display->inset.y + shift.y / (rect_height(plot->frame) - side)};
    return display_set_pair(text, "inset_at", (Point){CLAMP(at.x, 0, 1), CLAMP(at.y, 0, 1)}, 0.002);
}

char *strengthen_lens(const Figure *figure, const Plot *plot, double factor)
{
    return display_set_lens(figure->data.problem->text, plot,
                            plot_to_page(plot, figure->view.display.lens),
                            figure->view.display.zoom * factor);
}

static Point find_edge(const Figure *figure, const Plot *plot)
{
    if (figure_count_slices(figure) == 0)
        return rect_centre(plot->frame);
    const Slice *slice = figure_get_slice(figure, 0);
    View box = view_of_box(plot->view.axes, slice->boxes.ranges, (Range){slice->time, slice->time});
    Point at = rect_centre(plot_place(plot, box));
    return rect_contains(plot->frame, at) ? at : rect_centre(plot->frame);
}

char *add_lens(const Figure *figure, const Plot *plot)
{
    Point lens = find_edge(figure, plot);
    g_autofree char *text = display_set_lens(figure->data.problem->text, plot, lens, FIRST_ZOOM);
    return display_set_pair(text, "inset_at", figure_inset_corner(figure, plot, lens), 1);
}
