/* Plots of the variables against time, one above the other. */
#pragma once

#include "figure/description.h"

/* The sample solutions of a problem through all its times, laid out. It keeps nothing of the figure
 * but its problem, and does not depend on the time shown. */
typedef struct TimePlots TimePlots;

/* They fill the figure's page. Solutions start from the initial box if that layer is shown, and
 * from the points that were clicked. */
TimePlots *time_plots_new(const Figure *figure);
void time_plots_free(TimePlots *plots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TimePlots, time_plots_free)

/* The paper, the axes, the legend and the solutions. */
Scene *time_plots_scene(const TimePlots *plots);

/* What lies over that: a line at `time`, unless it is NaN, and the proved range of each variable at
 * each of the figure's slices. */
Scene *time_plots_cursor(const TimePlots *plots, const Figure *figure, double time);

/* The time at a place across the page, within those that are plotted. */
double time_plots_time_at(const TimePlots *plots, double x);

/* Both scenes as a pane of a page. The labels of the vertical axes lie within `room`, and those of
 * the time below it. */
Scene *time_plots_draw_pane(const Figure *figure, Rect room);
