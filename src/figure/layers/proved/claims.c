/* Shades forbidden regions, and draws counterexamples. */
#include "figure/layers/proved/claims.h"

#include <glib/gi18n-lib.h>

#include "cover/claims/region.h"
#include "figure/data/claims.h"
#include "figure/data/statement.h"
#include "figure/scene/outline.h"
#include "figure/simulate/trajectory.h"
#include "model/print.h"

/* On a time axis, an instant is shaded this far to either side. */
#define INSTANT_REACH 3.0

#define START_RADIUS 3.2
#define CROSS_RADIUS 5.0
#define NOTE_GAP 9.0

/* More notes than this would hide the plot. */
#define MOST_NOTES 3

bool can_draw_claims(const Figure *figure)
{
    return figure->data.problem->n_claims > 0;
}

typedef struct {
    const Plot *plot;
    const Claim *claim;
    Simulator *simulator;
    Particle particle;
} Region;

static bool is_forbidden(Point at, gpointer data)
{
    Region *region = data;
    const Claim *claim = region->claim;
    Axes axes = region->plot->view.axes;
    Point value = plot_from_page(region->plot, at), pixel = plot_pixel(region->plot);
    Particle *particle = &region->particle;
    *(axes.x == AXIS_TIME ? &particle->time : &particle->x[axes.x]) = value.x;
    *(axes.y == AXIS_TIME ? &particle->time : &particle->x[axes.y]) = value.y;

    double reach = claim->from.operation == claim->to.operation
                       ? INSTANT_REACH * fabs(axes.x == AXIS_TIME ? pixel.x : pixel.y)
                       : 0;
    double truth;
    return (!claim->has_times || (particle->time >= claim->from.nearest - reach &&
                                  particle->time <= claim->to.nearest + reach)) &&
           simulator_field(region->simulator, particle->time, particle->x, &truth) &&
           (truth != 0) == claim->is_never;
}

/* With no time axis, a condition on t is shown at the claim's time that is nearest the figure's. */
static void shade_region(const Drawing *drawing, const Claim *claim, Style style)
{
    g_autoptr(Simulator) simulator =
        simulator_new_for(drawing->figure->data.problem, claim->condition);
    double time = CLAMP(figure_field_time(drawing->figure), claim->from.nearest, claim->to.nearest);
    Region region = {drawing->plot, claim, simulator, {.time = time}};
    outline_trace(is_forbidden, &region, rect_grow(drawing->plot->frame, BLEED),
                  scene_add_lines(drawing->scene, LAYER_CLAIMS, style));
}

void draw_claims(const Drawing *drawing)
{
    const Problem *problem = drawing->figure->data.problem;
    Axes axes = drawing->plot->view.axes;
    Style style = palette_style(drawing->figure->page.palette, LAYER_CLAIMS, 0);
    for (guint c = 0; c < problem->n_claims; c++) {
        const Claim *claim = &problem->claims[c];
        View box;
        if (claim_find_box(problem, claim, axes, &box))
            draw_rect(drawing, LAYER_CLAIMS, style, plot_place_visibly(drawing->plot, box));
        else if (claim_fits_axes(problem, claim, axes))
            shade_region(drawing, claim, style);
    }
}

/* Without a time axis, only the key can say when a region is forbidden. */
static char *name_region(const Problem *problem, const Claim *claim, Axes axes)
{
    if (!claim->has_times || axes.x == AXIS_TIME || axes.y == AXIS_TIME)
        return g_strdup(_("Forbidden"));
    g_autofree char *from = print_time(problem, claim->from.text);
    g_autofree char *to = print_time(problem, claim->to.text);
    if (claim->from.operation == claim->to.operation)
        return print_with_time_name(problem, g_strdup_printf(_("Forbidden at t = %s"), to));
    return print_with_time_name(problem,
                                g_strdup_printf(_("Forbidden from t = %s to %s"), from, to));
}

static bool is_in_view(const Problem *problem, const Claim *claim, View view)
{
    Range box[MAX_VARIABLES + 1] = {0}, *times = &box[problem->n_variables];
    Range own = *times = (Range){claim->from.nearest, claim->to.nearest};
    *(view.axes.x == AXIS_TIME ? times : &box[view.axes.x]) = view.x;
    *(view.axes.y == AXIS_TIME ? times : &box[view.axes.y]) = view.y;
    if (claim->has_times)
        *times = (Range){fmax(times->lo, own.lo), fmin(times->hi, own.hi)};
    return claim_fits_axes(problem, claim, view.axes) && times->lo <= times->hi &&
           region_may_break(problem, claim, box);
}

void list_claim_keys(const Figure *figure, GArray *keys)
{
    const Problem *problem = figure->data.problem;
    Axes axes = figure->view.region.axes;
    g_autofree char *label = NULL;
    for (guint c = 0; c < problem->n_claims; c++) {
        if (!is_in_view(problem, &problem->claims[c], figure->view.region))
            continue;
        g_autofree char *before = g_steal_pointer(&label);
        g_autofree char *name = name_region(problem, &problem->claims[c], axes);
        label =
            g_strdup(!before || g_str_equal(before, name) ? name : _("Forbidden at some times"));
    }
    if (label)
        keys_add(keys, label, SWATCH_BOX, palette_style(figure->page.palette, LAYER_CLAIMS, 0));
}

static void mark_ends(const Drawing *drawing, Point start, Point end)
{
    const Palette *palette = drawing->figure->page.palette;
    Style style = palette_style(palette, LAYER_COUNTEREXAMPLES, 0), dot = style;
    dot.fill = (Color){palette->paper, 1};
    if (rect_contains(drawing->plot->frame, start))
        mark_add_ellipse(scene_add_lines(drawing->scene, LAYER_COUNTEREXAMPLES, dot), start,
                         (Point){START_RADIUS, START_RADIUS});
    if (!rect_contains(drawing->plot->frame, end))
        return;
    style.width *= 1.4;
    Mark *cross = scene_add_lines(drawing->scene, LAYER_COUNTEREXAMPLES, style);
    Rect square = rect_around(end, CROSS_RADIUS);
    mark_add_segment(cross, (Point){square.left, square.top}, (Point){square.right, square.bottom});
    mark_add_segment(cross, (Point){square.left, square.bottom}, (Point){square.right, square.top});
}

static void name_counterexample(const Drawing *drawing, const Problem *problem,
                                const Counterexample *example, Point end)
{
    Point centre = rect_centre(drawing->plot->frame);
    g_autofree char *time = print_time(problem, example->time_text);
    g_autofree char *note =
        print_with_time_name(problem, g_strdup_printf(_("Counterexample, t = %s"), time));
    draw_note(drawing, LAYER_COUNTEREXAMPLES, note,
              (Point){end.x + (end.x > centre.x ? -NOTE_GAP : NOTE_GAP),
                      end.y + (end.y > centre.y ? -NOTE_GAP : NOTE_GAP)});
}

static void draw_counterexample(const Drawing *drawing, Problem *problem,
                                const Counterexample *example, bool is_named)
{
    const Plot *plot = drawing->plot;
    Particle start = {0};
    memcpy(start.x, example->start, problem->n_variables * sizeof(double));
    g_auto(Trajectory) way = trajectory_follow(problem, plot->view.axes, start, example->time);
    mark_add_curve(draw_lines(drawing, LAYER_COUNTEREXAMPLES), plot, way.points);
    Point end = way.is_complete
                    ? plot_to_page(plot, g_array_index(way.points, Point, way.points->len - 1))
                    : (Point){NAN, NAN};
    mark_ends(drawing, plot_to_page(plot, particle_shadow(&start, plot->view.axes)), end);
    if (is_named && rect_contains(plot->frame, end))
        name_counterexample(drawing, problem, example, end);
}

void draw_counterexamples(const Drawing *drawing)
{
    const Result *check = drawing->figure->data.check;
    for (guint c = 0, drawn = 0; check && c < check->problem->n_claims; c++)
        if (check->findings[c].verdict == CLAIM_FAILS)
            draw_counterexample(drawing, check->problem, &check->findings[c].counterexample,
                                drawn++ < MOST_NOTES);
}
