/* Writes a box on the plot as a claim with short numbers. */
#include "app/drag/claim-drag.h"

#include "figure/data/claims.h"
#include "figure/layers/visibility.h"
#include "figure/view/ticks.h"
#include "model/edit-claims.h"

/* A side that the drag leaves alone keeps digits down to this share of a step. */
#define KEPT_DIGITS 1e-6

guint claim_grip_at(const Problem *problem, const Plot *plot, Point pointer, Grip *grip)
{
    for (guint c = problem->n_claims; c-- > 0;) {
        View box;
        if (!claim_find_box(problem, &problem->claims[c], plot->view.axes, &box))
            continue;
        Rect rect = plot_place_visibly(plot, box);
        *grip = grip_on_rect(rect, pointer);
        bool has_ends = isfinite(rect_width(rect) + rect_height(rect));
        bool is_thin = MIN(rect_width(rect), rect_height(rect)) < MIN_RESIZABLE;
        if (*grip != GRIP_NONE && (*grip != GRIP_BODY || has_ends || is_thin))
            return c;
    }
    *grip = GRIP_NONE;
    return NO_CLAIM;
}

guint claim_find_last_box(const Problem *problem, Axes axes)
{
    View box;
    for (guint c = problem->n_claims; c-- > 0;)
        if (claim_find_box(problem, &problem->claims[c], axes, &box))
            return c;
    return NO_CLAIM;
}

/* One side of the box as it is to be written. */
typedef struct {
    int axis;
    Range range;
    double step; /* new numbers are multiples of it */
} Side;

static void move_side(Side *side, bool holds_lo, bool holds_hi, double shift)
{
    Range old = side->range, *range = &side->range;
    if (holds_lo && shift != 0)
        range->lo = round((old.lo + shift) / side->step) * side->step;
    if (holds_hi && shift != 0)
        range->hi = holds_lo && isfinite(old.lo)
                        ? range->lo + (old.hi - old.lo)
                        : round((old.hi + shift) / side->step) * side->step;
    *range = (Range){MIN(range->lo, range->hi), MAX(range->lo, range->hi)};
}

static char *write_end(const Side *side, double end)
{
    return round_text(end, pow(10, ceil(log10(MAX(side->step * KEPT_DIGITS, fabs(end) * 1e-14)))));
}

/* No solution can be proved to hit a line, so a side is never thinner than a step. */
static void append_bounds(GString *claim, const Problem *problem, const Side *side)
{
    Range range = {side->range.lo, MAX(side->range.hi, side->range.lo + side->step)};
    if (side->axis == AXIS_TIME || (isinf(range.lo) && isinf(range.hi)))
        return;
    const char *name = axis_name(problem, side->axis);
    g_autofree char *lo = isfinite(range.lo) ? write_end(side, range.lo) : NULL;
    g_autofree char *hi = isfinite(range.hi) ? write_end(side, range.hi) : NULL;
    g_string_append(claim, strchr(claim->str, ' ') ? " and " : " ");
    if (lo && hi)
        g_string_append_printf(claim, "%s <= %s <= %s", lo, name, hi);
    else
        g_string_append_printf(claim, lo ? "%s >= %s" : "%s <= %s", name, lo ? lo : hi);
}

static void append_times(GString *claim, const char *from, const char *to)
{
    if (g_str_equal(from, to))
        g_string_append_printf(claim, " at %s", to);
    else
        g_string_append_printf(claim, " during [%s, %s]", from, to);
}

/* `old` is the claim that it replaces, or NULL. A single bound that was an “always” stays one. */
static char *write_claim(const Problem *problem, const Side *sides, const Claim *old)
{
    GString *claim = g_string_new("never");
    append_bounds(claim, problem, &sides[0]);
    append_bounds(claim, problem, &sides[1]);
    if (old && !old->is_never && strchr(claim->str, '=') == strrchr(claim->str, '=')) {
        g_string_prepend(g_string_erase(claim, 0, strlen("never")), "always");
        if (g_string_replace(claim, ">=", "<", 1) == 0)
            g_string_replace(claim, "<=", ">", 1);
    }

    const Side *time = sides[0].axis == AXIS_TIME ? &sides[0] : &sides[1];
    if (time->axis == AXIS_TIME && isfinite(time->range.lo)) {
        g_autofree char *from = write_end(time, time->range.lo);
        g_autofree char *to = write_end(time, time->range.hi);
        append_times(claim, from, to);
    } else if (old && old->has_times) {
        append_times(claim, old->from.text, old->to.text);
    }
    return g_string_free(claim, FALSE);
}

static char *add_shown_claim(const Problem *problem, const char *claim)
{
    g_autofree char *text = model_add_claim(problem, claim);
    return settings_set_layers(text, settings_get_layers(text) | LAYER_BIT(LAYER_CLAIMS));
}

char *drag_claim(const Problem *problem, const Plot *plot, guint claim, Grip grip, Point from,
                 Point to)
{
    View view = plot->view, box;
    Point a = plot_from_page(plot, from), b = plot_from_page(plot, to);
    Point step = {round_step((view.x.hi - view.x.lo) / rect_width(plot->frame)),
                  round_step((view.y.hi - view.y.lo) / rect_height(plot->frame))};
    const Claim *old = claim != NO_CLAIM ? &problem->claims[claim] : NULL;
    if (!old) {
        Point corner = {round(a.x / step.x) * step.x, round(a.y / step.y) * step.y};
        box = (View){view.axes, {corner.x, corner.x}, {corner.y, corner.y}};
        grip = GRIP_RIGHT | GRIP_TOP;
    }
    if (view.axes.x == view.axes.y || (old && !claim_find_box(problem, old, view.axes, &box)))
        return g_strdup(problem->text);

    Side sides[] = {{view.axes.x, box.x, step.x}, {view.axes.y, box.y, step.y}};
    move_side(&sides[0], grip & GRIP_LEFT, grip & GRIP_RIGHT, b.x - a.x);
    move_side(&sides[1], grip & GRIP_BOTTOM, grip & GRIP_TOP, b.y - a.y);
    g_autofree char *written = write_claim(problem, sides, old);
    return old ? model_replace_claim(problem, claim, written) : add_shown_claim(problem, written);
}
