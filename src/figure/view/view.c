/* Maps between the two axes and the page. */
#include "figure/view/view.h"

#include <math.h>

#include "model/inputs.h"

#define BAR_RADIUS 4.0
#define BAR_OVERHANG 0.4 /* so that a point is more than a hairline */

const char *axis_name(const Problem *problem, int axis)
{
    return axis == AXIS_TIME ? problem->time_name : problem->variables[axis].name;
}

bool axes_equal(Axes a, Axes b)
{
    return a.x == b.x && a.y == b.y;
}

guint axes_count_hidden(Axes axes, const Problem *problem)
{
    return problem->n_variables - (axes.x != AXIS_TIME) - (axes.y != AXIS_TIME);
}

static guint64 bit_of(int axis)
{
    return axis == AXIS_TIME ? 0 : G_GUINT64_CONSTANT(1) << axis;
}

guint64 axes_variables(Axes axes)
{
    return bit_of(axes.x) | bit_of(axes.y);
}

bool axes_determine_field(const Problem *problem, Axes axes)
{
    guint64 hidden =
        problem_find_inputs(problem, axes_variables(axes)).variables & ~axes_variables(axes);
    for (int i = 0; i < (int)problem->n_variables; i++)
        if (hidden & bit_of(i) && !problem->variables[i].is_parameter)
            return false;
    return true;
}

bool axes_have_time(Axes axes)
{
    return axes.x == AXIS_TIME || axes.y == AXIS_TIME;
}

View view_of_box(Axes axes, const Range *box, Range time)
{
    return (View){axes, axes.x == AXIS_TIME ? time : box[axes.x],
                  axes.y == AXIS_TIME ? time : box[axes.y]};
}

void problem_initial_ranges(const Problem *problem, Range *box)
{
    for (guint i = 0; i < problem->n_variables; i++)
        box[i] = (Range){problem->variables[i].low.nearest, problem->variables[i].high.nearest};
}

View view_of_initial_box(Axes axes, const Problem *problem)
{
    Range box[MAX_VARIABLES];
    problem_initial_ranges(problem, box);
    return view_of_box(axes, box, (Range){0, 0});
}

static Range join_ranges(Range a, Range b)
{
    return (Range){MIN(a.lo, b.lo), MAX(a.hi, b.hi)};
}

View view_join(View a, View b)
{
    return (View){a.axes, join_ranges(a.x, b.x), join_ranges(a.y, b.y)};
}

bool view_equal(View a, View b)
{
    return axes_equal(a.axes, b.axes) && a.x.lo == b.x.lo && a.x.hi == b.x.hi && a.y.lo == b.y.lo &&
           a.y.hi == b.y.hi;
}

static bool is_drawable(Range range)
{
    double size = MAX(fabs(range.lo), fabs(range.hi));
    return size < 1e305 && range.hi - range.lo > MAX(size * 1e-13, 1e-290);
}

bool view_is_drawable(View view)
{
    return is_drawable(view.x) && is_drawable(view.y);
}

Point plot_to_page(const Plot *plot, Point value)
{
    Range x = plot->view.x;
    Range y = plot->view.y;
    Rect frame = plot->frame;
    return (Point){frame.left + (value.x - x.lo) / (x.hi - x.lo) * (frame.right - frame.left),
                   frame.bottom - (value.y - y.lo) / (y.hi - y.lo) * (frame.bottom - frame.top)};
}

Point plot_from_page(const Plot *plot, Point page)
{
    Range x = plot->view.x;
    Range y = plot->view.y;
    Rect frame = plot->frame;
    return (Point){x.lo + (page.x - frame.left) / rect_width(frame) * (x.hi - x.lo),
                   y.lo + (frame.bottom - page.y) / rect_height(frame) * (y.hi - y.lo)};
}

Point plot_pixel(const Plot *plot)
{
    View view = plot->view;
    return (Point){(view.x.hi - view.x.lo) / rect_width(plot->frame),
                   (view.y.hi - view.y.lo) / rect_height(plot->frame)};
}

bool plot_equal(const Plot *a, const Plot *b)
{
    return view_equal(a->view, b->view) && rect_equal(a->frame, b->frame);
}

Rect plot_place(const Plot *plot, View region)
{
    Point first = plot_to_page(plot, (Point){region.x.lo, region.y.hi});
    Point last = plot_to_page(plot, (Point){region.x.hi, region.y.lo});
    return (Rect){first.x, first.y, last.x, last.y};
}

Rect plot_place_visibly(const Plot *plot, View region)
{
    Rect rect = plot_place(plot, region);
    Point by = {0, 0};
    if (region.axes.x == AXIS_TIME && region.x.lo == region.x.hi)
        by = (Point){BAR_RADIUS, BAR_OVERHANG};
    if (region.axes.y == AXIS_TIME && region.y.lo == region.y.hi)
        by = (Point){BAR_OVERHANG, BAR_RADIUS};
    return (Rect){rect.left - by.x, rect.top - by.y, rect.right + by.x, rect.bottom + by.y};
}

static Range zoom_range(Range range, double about, double factor)
{
    return (Range){about + (range.lo - about) / factor, about + (range.hi - about) / factor};
}

View plot_zoom(const Plot *plot, Point about, double factor)
{
    Point fixed = plot_from_page(plot, about);
    View view = {plot->view.axes, zoom_range(plot->view.x, fixed.x, factor),
                 zoom_range(plot->view.y, fixed.y, factor)};
    return view_is_drawable(view) ? view : plot->view;
}

View plot_pan(const Plot *plot, Point shift)
{
    View view = plot->view;
    double dx = -shift.x / rect_width(plot->frame) * (view.x.hi - view.x.lo);
    double dy = shift.y / rect_height(plot->frame) * (view.y.hi - view.y.lo);
    view.x = (Range){view.x.lo + dx, view.x.hi + dx};
    view.y = (Range){view.y.lo + dy, view.y.hi + dy};
    return view_is_drawable(view) ? view : plot->view;
}
