/* Reads a box off a claim's condition, and fits a grid to a plot. */
#include "figure/data/claims.h"

#include <math.h>

/* A finer map takes minutes, and is too large to paint at every move. */
#define FINEST_LEVEL 10

bool claim_fits_axes(const Problem *problem, const Claim *claim, Axes axes)
{
    g_autofree bool *is_used = g_new0(bool, claim->condition + 1);
    is_used[claim->condition] = true;
    for (guint i = claim->condition + 1; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        for (guint k = 0; is_used[i] && k < operation_arity(operation->kind); k++)
            is_used[operation->operands[k]] = true;
        if (is_used[i] && operation->kind == OP_VARIABLE && (int)operation->a != axes.x &&
            (int)operation->a != axes.y)
            return false;
    }
    return true;
}

/* A quantity that is slope·(variable − zero), with a slope of 1 or −1. */
typedef struct {
    int variable, slope;
    double zero;
} Difference;

static bool read_difference(const Problem *problem, guint index, Difference *difference)
{
    const Operation *operation = &problem->operations[index];
    const Operation *a = &problem->operations[operation->a],
                    *b = &problem->operations[operation->b];
    if (operation->kind == OP_VARIABLE)
        *difference = (Difference){(int)operation->a, 1, 0};
    else if (operation->kind == OP_NEGATE && a->kind == OP_VARIABLE)
        *difference = (Difference){(int)a->a, -1, 0};
    else if (operation->kind == OP_SUBTRACT && a->kind == OP_VARIABLE && b->kind == OP_NUMBER)
        *difference = (Difference){(int)a->a, 1, mpq_get_d(b->number)};
    else if (operation->kind == OP_SUBTRACT && a->kind == OP_NUMBER && b->kind == OP_VARIABLE)
        *difference = (Difference){(int)b->a, -1, mpq_get_d(a->number)};
    else
        return false;
    return true;
}

static bool is_kept(const Problem *problem, const Claim *claim, guint branch)
{
    mpq_srcptr truth = problem->operations[branch].number;
    return truth != NULL && (mpq_sgn(truth) == 0) == claim->is_never;
}

/* Cuts off the side of a comparison on which the claim is kept, and moves on to the other. */
static bool cut_box(const Problem *problem, const Claim *claim, guint *index, View *box)
{
    const Operation *test = &problem->operations[*index];
    bool keeps_below = is_kept(problem, claim, test->b);
    Difference difference;
    if (keeps_below == is_kept(problem, claim, test->d) ||
        !read_difference(problem, test->a, &difference) ||
        (difference.variable != box->axes.x && difference.variable != box->axes.y))
        return false;
    Range *side = difference.variable == box->axes.x ? &box->x : &box->y;
    if (keeps_below == (difference.slope > 0))
        side->lo = fmax(side->lo, difference.zero);
    else
        side->hi = fmin(side->hi, difference.zero);
    *index = keeps_below ? test->d : test->b;
    return side->lo <= side->hi;
}

bool claim_find_box(const Problem *problem, const Claim *claim, Axes axes, View *box)
{
    Range all = {-INFINITY, INFINITY};
    Range times = claim->has_times ? (Range){claim->from.nearest, claim->to.nearest} : all;
    *box = (View){axes, axes.x == AXIS_TIME ? times : all, axes.y == AXIS_TIME ? times : all};
    guint index = claim->condition;
    while (problem->operations[index].kind == OP_SWITCH)
        if (!cut_box(problem, claim, &index, box))
            return false;
    return index != claim->condition && !is_kept(problem, claim, index);
}

static guint choose_level(const Problem *problem, int axis, double pixels)
{
    if (axis == AXIS_TIME ||
        problem->variables[axis].low.operation == problem->variables[axis].high.operation)
        return 0;
    return (guint)fmin(fmax(ceil(log2(pixels)), 1), FINEST_LEVEL);
}

bool outcomes_choose_grid(const Problem *problem, const Plot *plot, double pixel, PixelGrid *grid)
{
    Axes axes = plot->view.axes;
    Rect box = plot_place(plot, view_of_initial_box(axes, problem));
    *grid = (PixelGrid){{MAX(axes.x, 0), MAX(axes.y, 0)},
                        {choose_level(problem, axes.x, rect_width(box) / pixel),
                         choose_level(problem, axes.y, rect_height(box) / pixel)}};
    return problem->n_claims > 0 && axes.x != axes.y && grid->levels[0] + grid->levels[1] > 0;
}

bool outcomes_fit_axes(const OutcomeMap *map, Axes axes)
{
    int shown[] = {axes.x, axes.y};
    for (guint axis = 0; axis < 2; axis++)
        if (shown[axis] >= (int)map->problem->n_variables ||
            (map->grid.levels[axis] > 0 && shown[axis] != (int)map->grid.variables[axis]))
            return false;
    return true;
}
