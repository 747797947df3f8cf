/* Questions about a figure that need no drawing. */
#include "figure/description.h"

#include <math.h>
#include <string.h>

#define MARGIN 14.0
#define COMPACT_MARGIN 5.0
#define MAX_SQUARES 3000 /* along a side of the page */

bool figure_equal(const Figure *a, const Figure *b)
{
    for (int i = 0; i < MAX_PINS; i++)
        if (a->data.pinned[i] != b->data.pinned[i])
            return false;
    for (int i = 0; i < 3; i++)
        if (a->view.space[i].lo != b->view.space[i].lo ||
            a->view.space[i].hi != b->view.space[i].hi)
            return false;
    return a->data.problem == b->data.problem && a->data.result == b->data.result &&
           a->data.check == b->data.check && a->data.outcomes == b->data.outcomes &&
           focus_equal(&a->data.focus, &b->data.focus) && a->data.times.lo == b->data.times.lo &&
           a->data.times.hi == b->data.times.hi && origin_equal(&a->view.origin, &b->view.origin) &&
           a->view.layers == b->view.layers && display_equal(&a->view.display, &b->view.display) &&
           a->page.palette == b->page.palette && a->page.pixel == b->page.pixel;
}

guint figure_count_slices(const Figure *figure)
{
    guint count = 0;
    while (count < MAX_PINS && figure->data.pinned[count])
        count++;
    return figure->data.result ? figure->data.result->n_slices + count : 0;
}

const Slice *figure_get_slice(const Figure *figure, guint index)
{
    guint own = figure->data.result->n_slices;
    return index < own ? &figure->data.result->slices[index]
                       : figure->data.pinned[index - own]->slices;
}

guint figure_order_slices(const Figure *figure, guint rank)
{
    guint count = figure_count_slices(figure);
    for (guint i = 0; i < count; i++) {
        double time = figure_get_slice(figure, i)->time;
        guint before = 0;
        for (guint j = 0; j < count; j++) {
            double other = figure_get_slice(figure, j)->time;
            before += other < time || (other == time && j < i);
        }
        if (before == rank)
            return i;
    }
    return rank;
}

Figure figure_compared(const Figure *figure)
{
    Figure second = *figure;
    second.data.result = figure->data.compared;
    memcpy(second.data.pinned, figure->data.compared_pinned, sizeof second.data.pinned);
    second.data.focus = focus_on(NULL);
    second.data.compared = NULL;
    second.view.layers &= ~LAYER_BIT(LAYER_FOCUS);
    second.page.is_second_pane = true;
    return second;
}

double figure_margin(const Figure *figure)
{
    return figure->page.is_compact ? COMPACT_MARGIN : MARGIN;
}

void figure_initial_ranges(const Figure *figure, Range *box)
{
    const Result *result = figure->data.result;
    problem_initial_ranges(figure->data.problem, box);
    if (result && result->initial.count > 0)
        memcpy(box, result->initial.ranges, result->problem->n_variables * sizeof *box);
}

View figure_initial_box(const Figure *figure, Axes axes)
{
    Range box[MAX_VARIABLES];
    figure_initial_ranges(figure, box);
    return view_of_box(axes, box, (Range){0, 0});
}

double figure_field_time(const Figure *figure)
{
    return figure->data.times.hi > 0 ? figure->data.times.hi : figure->data.times.lo;
}

double figure_printed_length(const Figure *figure, double length)
{
    return figure->page.reduction > 0 ? length / figure->page.reduction : length;
}

double figure_vector_pixel(const Figure *figure)
{
    return fmax(PAGE_PIXEL, fmax(figure->page.width, figure->page.height) / MAX_SQUARES);
}
