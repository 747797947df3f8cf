/* Which part of the phase space is seen, and where on the page it lies. */
#pragma once

#include "figure/scene/geometry.h"
#include "flow/stage.h"
#include "model/problem.h"

/* An axis shows the variable with its index, or else time. */
#define AXIS_TIME (-1)

typedef struct {
    int x, y;
} Axes;

const char *axis_name(const Problem *problem, int axis);
bool axes_equal(Axes a, Axes b);
bool axes_have_time(Axes axes);

/* How many of the problem's variables lie on neither axis. If any do, the plot is a projection. */
guint axes_count_hidden(Axes axes, const Problem *problem);

/* A bit for each variable that lies on an axis. */
guint64 axes_variables(Axes axes);

/* Whether their rates depend on no other variable, parameters apart. */
bool axes_determine_field(const Problem *problem, Axes axes);

typedef struct {
    Axes axes;
    Range x, y;
} View;

/* Writes the initial range of each variable, to the nearest doubles. */
void problem_initial_ranges(const Problem *problem, Range *box);

/* The shadow on two axes of a box that holds during `time`. */
View view_of_box(Axes axes, const Range *box, Range time);
View view_of_initial_box(Axes axes, const Problem *problem);
View view_join(View a, View b);
bool view_equal(View a, View b);

/* Whether doubles can tell the view's pixels apart. Only such a view may be plotted. */
bool view_is_drawable(View view);

typedef struct {
    View view;
    Rect frame;
} Plot;

/* Between the coordinates on the two axes and the page. */
Point plot_to_page(const Plot *plot, Point value);
Point plot_from_page(const Plot *plot, Point page);

/* What one unit of the page is on each axis. */
Point plot_pixel(const Plot *plot);
bool plot_equal(const Plot *a, const Plot *b);

/* Where a region lies on the page, unclipped. */
Rect plot_place(const Plot *plot, View region);

/* The same, but an instant on a time axis gets the width of a bar, so that it can be seen. */
Rect plot_place_visibly(const Plot *plot, View region);

/* The view after magnifying about a point of the page, or after dragging the page by `shift`.
 * Either gives the old view if the new one would not be drawable. */
View plot_zoom(const Plot *plot, Point about, double factor);
View plot_pan(const Plot *plot, Point shift);
