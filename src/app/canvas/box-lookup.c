/* Finds the box at a pixel, and the piece of B₀ behind a box. */
#include "app/canvas/box-lookup.h"

#include <string.h>

#include "app/support/deferred-unref.h"
#include "cover/cover.h"

/* How far from a box the pointer still finds it, in pixels. */
#define REACH 5.0

static bool passes_by(const Range *box, int axis, double at, double reach)
{
    return axis != AXIS_TIME && (box[axis].lo > at + reach || box[axis].hi < at - reach);
}

guint box_lookup_at(const Result *result, const Plot *plot, Point page)
{
    if (!result || result->n_slices == 0)
        return FOCUS_NONE;
    const Slice *slice = &result->slices[result->n_slices - 1];
    Range time = {slice->time, slice->time};
    Axes axes = plot->view.axes;
    if ((slice->from_text && axes_have_time(axes)) ||
        rect_distance(plot_place_visibly(plot, view_of_box(axes, slice->hull, time)), page) > REACH)
        return FOCUS_NONE;

    Point at = plot_from_page(plot, page);
    Point pixel = plot_pixel(plot);
    guint best = FOCUS_NONE;
    double least = INFINITY;
    for (gsize i = 0; i < slice->boxes.count; i++) {
        const Range *box = &slice->boxes.ranges[i * result->problem->n_variables];
        if (passes_by(box, axes.x, at.x, REACH * pixel.x) ||
            passes_by(box, axes.y, at.y, REACH * pixel.y))
            continue;
        Rect rect = plot_place_visibly(plot, view_of_box(axes, box, time));
        double distance = rect_distance(rect_around(rect_centre(rect), 0), page);
        if (distance < least) {
            least = distance;
            best = (guint)i;
        }
    }
    return best;
}

void pieces_clear(Pieces *pieces)
{
    result_hold(&pieces->result, NULL);
    g_clear_pointer(&pieces->ranges, g_free);
}

/* Squared, in units of the sides of B₀. */
static double distance_to(const Problem *problem, const Range *box, const double *point)
{
    double sum = 0;
    for (guint i = 0; i < problem->n_variables; i++) {
        double side = problem->variables[i].high.nearest - problem->variables[i].low.nearest;
        double gap = MAX(box[i].lo - point[i], point[i] - box[i].hi);
        if (gap > 0 && side > 0)
            sum += gap / side * (gap / side);
    }
    return sum;
}

static guint find_cell(const Focus *focus, const double *start)
{
    const Slice *slice = focus_get_slice(focus);
    guint best = 0;
    double least = INFINITY;
    for (guint cell = 0; cell < slice->n_cells; cell++) {
        double distance =
            focus->box != FOCUS_NONE
                ? focus->box >= slice->cell_starts[cell + 1]
                : distance_to(focus->result->problem,
                              result_get_cell(focus->result, slice, cell).initial, start);
        if (distance < least) {
            least = distance;
            best = cell;
        }
    }
    return best;
}

static gsize find_piece(const Problem *problem, const Range *pieces, gsize count,
                        const double *start)
{
    gsize best = 0;
    double least = INFINITY;
    for (gsize i = 0; i < count; i++) {
        double distance = distance_to(problem, &pieces[i * problem->n_variables], start);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

void box_lookup_complete(Focus *focus, const double *start, Pieces *pieces, Monitor *monitor)
{
    const Problem *problem = focus->result->problem;
    const Slice *slice = focus_get_slice(focus);
    focus->cell = find_cell(focus, start);
    if (slice->is_merged) {
        memcpy(focus->piece, result_get_cell(focus->result, slice, focus->cell).initial,
               problem->n_variables * sizeof(Range));
        return;
    }
    if (pieces->result != focus->result || pieces->cell != focus->cell || !pieces->ranges) {
        pieces_clear(pieces);
        *pieces = (Pieces){result_ref(focus->result), focus->cell,
                           cover_find_pieces(focus->result, slice, focus->cell, monitor)};
    }
    if (!pieces->ranges) {
        focus->box = FOCUS_NONE;
        return;
    }

    gsize first = slice->cell_starts[focus->cell];
    if (focus->box == FOCUS_NONE)
        focus->box =
            (guint)(first + find_piece(problem, pieces->ranges,
                                       slice->cell_starts[focus->cell + 1] - first, start));
    memcpy(focus->piece, &pieces->ranges[(focus->box - first) * problem->n_variables],
           problem->n_variables * sizeof(Range));
}
