/* Turns a drag on the initial box into short numbers. */
#include "app/drag/box-drag.h"

#include <math.h>

#include "figure/view/ticks.h"
#include "model/edit.h"

/* How far from a side the pointer still holds it, in pixels. */
#define REACH 7.0

/* A drag as one axis sees it. */
typedef struct {
    int axis;
    Range range;
    double from, to;
    double step; /* new numbers are multiples of it */
    bool holds_lo, holds_hi;
} AxisDrag;

static Grip side_at(double pointer, double first, double last, Grip first_side, Grip last_side)
{
    if (last - first < MIN_RESIZABLE)
        return GRIP_NONE;
    double inward = MIN(REACH, (last - first) / 5);
    if (pointer <= first + inward)
        return first_side;
    return pointer >= last - inward ? last_side : GRIP_NONE;
}

Grip grip_on_rect(Rect box, Point pointer)
{
    bool is_tiny = MAX(rect_width(box), rect_height(box)) < MIN_RESIZABLE;
    if (!rect_contains(rect_grow(box, is_tiny ? 1.7 * REACH : REACH), pointer))
        return GRIP_NONE;

    Grip grip = side_at(pointer.x, box.left, box.right, GRIP_LEFT, GRIP_RIGHT) |
                side_at(pointer.y, box.top, box.bottom, GRIP_TOP, GRIP_BOTTOM);
    return grip == GRIP_NONE ? GRIP_BODY : grip;
}

Grip grip_at(const Problem *problem, const Plot *plot, Point pointer)
{
    return grip_on_rect(plot_place_visibly(plot, view_of_initial_box(plot->view.axes, problem)),
                        pointer);
}

static double snap(double value, double step)
{
    return round(value / step) * step;
}

/* A step that keeps the digits that someone typed for a range, but not a double's noise. */
static double fine_step(Range range, double step)
{
    double width = range.hi - range.lo;
    double finest = MAX(width > 0 ? MIN(width, step) * 1e-4 : step * 1e-4,
                        MAX(fabs(range.lo), fabs(range.hi)) * 1e-15);
    return pow(10, ceil(log10(finest)));
}

static char *write_ends(double a, double b, double step)
{
    g_autofree char *lo = round_text(MIN(a, b), step);
    g_autofree char *hi = round_text(MAX(a, b), step);
    return g_str_equal(lo, hi) ? g_strdup(lo) : g_strdup_printf("[%s, %s]", lo, hi);
}

/* Keeps the range's width, and the form in which it is `written`. */
static char *write_moved(AxisDrag drag, const char *written)
{
    double width = drag.range.hi - drag.range.lo;
    double fine = fine_step(drag.range, drag.step);
    double lo = drag.range.lo + (drag.to - drag.from);
    if (width == 0 || (written && written[0] == '['))
        return write_ends(snap(lo, drag.step), snap(lo, drag.step) + width, fine);

    g_autofree char *centre = round_text(lo + width / 2, drag.step);
    g_autofree char *radius = round_text(width / 2, fine);
    return g_strdup_printf("%s ± %s", centre, radius);
}

static char *write_resized(AxisDrag drag)
{
    double held = drag.holds_lo ? drag.range.lo : drag.range.hi;
    double fixed = drag.holds_lo ? drag.range.hi : drag.range.lo;
    return write_ends(snap(held + (drag.to - drag.from), drag.step), fixed,
                      fine_step(drag.range, drag.step));
}

static char *apply(const char *text, const Problem *problem, AxisDrag drag, bool draws)
{
    bool is_held = (drag.holds_lo || drag.holds_hi) && drag.from != drag.to;
    if (drag.axis == AXIS_TIME || !(draws || is_held))
        return g_strdup(text);

    const char *name = axis_name(problem, drag.axis);
    g_autofree char *written = model_get_initial(text, name);
    g_autofree char *range = NULL;
    if (draws)
        range = write_ends(drag.from, drag.to, drag.step);
    else if (drag.holds_lo && drag.holds_hi)
        range = write_moved(drag, written);
    else
        range = write_resized(drag);
    return model_set_initial(text, name, range);
}

char *drag_box(const Problem *problem, const Plot *plot, Grip grip, Point from, Point to)
{
    View view = plot->view;
    View box = view_of_initial_box(view.axes, problem);
    Point a = plot_from_page(plot, from);
    Point b = plot_from_page(plot, to);
    double step_x = round_step((view.x.hi - view.x.lo) / rect_width(plot->frame));
    double step_y = round_step((view.y.hi - view.y.lo) / rect_height(plot->frame));

    AxisDrag x = {view.axes.x, box.x, a.x, b.x, step_x, grip & GRIP_LEFT, grip & GRIP_RIGHT};
    AxisDrag y = {view.axes.y, box.y, a.y, b.y, step_y, grip & GRIP_BOTTOM, grip & GRIP_TOP};
    g_autofree char *text = apply(problem->text, problem, x, grip == GRIP_NONE);
    return apply(text, problem, y, grip == GRIP_NONE);
}
