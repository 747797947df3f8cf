#include "flow/tube.h"

#include <math.h>
#include <string.h>

/* A Lohner set is dropped for E once E is this much narrower on some side. */
#define STALE 0.6

/* A mini-step that StepA can't take at once is given this many parts. */
#define MAX_PART_STEPS 16

static void stage_free(TubeStage *stage)
{
    g_ptr_array_unref(stage->knots);
    g_array_unref(stage->path);
    g_clear_pointer(&stage->transform, transform_free);
    g_free(stage->lohner);
    g_free(stage);
}

static GPtrArray *knots_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)knot_free);
}

Tube *tube_new(const Settings *settings, const Interval *initial, Real eps, bool transforms)
{
    Tube *tube = g_new0(Tube, 1);
    tube->n = settings->tape->n;
    tube->eps = eps;
    tube->transforms = transforms;
    tube->origin = knot_new(tube->n, interval_from_double(0), initial);
    tube->stages = g_ptr_array_new_with_free_func((GDestroyNotify)stage_free);
    tube->linear = basis_new(tube->n, 1);
    tube->points = stepper_new(settings);
    tube->sets = stepper_new(settings);
    tube->sets->settings.basis = tube->linear;
    tube->sets->settings.halves = true;
    tube->sets->settings.keeps_axes = false;
    tube->chart = chart_new(settings->tape);
    return tube;
}

void tube_free(Tube *tube)
{
    g_ptr_array_unref(tube->stages);
    knot_free(tube->origin);
    stepper_free(tube->sets);
    stepper_free(tube->points);
    chart_free(tube->chart);
    basis_free(tube->linear);
    g_free(tube);
}

/* ---- StepB ---- */

static State *lohner_new(const Tube *tube, const Knot *knot)
{
    gsize n = tube->n;
    g_autofree Interval *centres = g_new(Interval, 2 * n);
    for (guint i = 0; i < n; i++) {
        Ball side = ball_from_interval(knot->end[i]);
        centres[i] = interval_point(side.mid);
        centres[n + i] = interval_point(side.radius);
    }
    State *state = state_new(n, tube->linear, centres, centres + n, G_MAXUINT64);
    state->time = knot->time;
    return state;
}

static bool is_stale(const State *lohner, const Knot *knot, Ball *box)
{
    state_enclose(lohner, box);
    for (guint i = 0; i < knot->n; i++) {
        Real noise = real_inflate(real_rounding(1024, real_abs(box[i].mid)));
        if (real_less(real_add(interval_width(knot->end[i]), noise),
                      real_times(box[i].radius, 2 * STALE)))
            return true;
    }
    return false;
}

/* The ball follows the solution from its centre. That solution starts in E, so F holds it too. */
static void carry_ball(Tube *tube, Knot *knot, Interval end)
{
    guint n = tube->n;
    const Triple *triple = tube->sets->triple;
    g_autofree Interval *box = g_new(Interval, n);
    for (guint i = 0; i < n; i++)
        box[i] = interval_point(knot->centre[i]);
    g_autofree State *point = state_new_box(n, tube->points->settings.basis, box, knot->time);

    tube->chart->transform = NULL;
    knot->log_norm = chart_log_norm(tube->chart, triple->full, interval_hull(knot->time, end));
    Real radius =
        real_mul(knot->radius, knot_growth(knot->log_norm, interval_sub(end, knot->time)));
    knot->radius = real_from_double(INFINITY);
    if (!stepper_carry(tube->points, point, triple, end))
        return;
    g_autofree Real *centre = g_new(Real, n);
    for (guint i = 0; i < n; i++) {
        centre[i] = state_polynomial(point, i)[0];
        box[i] = interval_point(state_margin(point, i));
    }
    knot_meet_ball(knot, centre, real_inflate(real_add(radius, interval_length(n, box))));
}

/* StepA and StepB: moves the knot and the Lohner set, which may be NULL, one step toward `target`.
 */
static bool step(Tube *tube, Knot *knot, State **lohner, Interval target)
{
    Stepper *sets = tube->sets;
    if (*lohner == NULL || is_stale(*lohner, knot, sets->start)) {
        g_free(*lohner);
        *lohner = lohner_new(tube, knot);
    }
    knot_recentre(knot);
    for (guint i = 0; i < tube->n; i++)
        sets->start[i] =
            ball_from_interval(interval_hull(knot->end[i], interval_point(knot->centre[i])));
    Interval end;
    tube->steps++;
    if (!stepper_admit(sets, knot->time.lo, real_add_up(target.hi, real_neg(knot->time.lo)), target,
                       &end))
        return false;

    memcpy(knot->full, sets->triple->full, tube->n * sizeof(Interval));
    memcpy(knot->end, knot->full, tube->n * sizeof(Interval));
    carry_ball(tube, knot, end);
    knot->time = end;
    if (!stepper_carry(sets, *lohner, sets->triple, end)) {
        g_clear_pointer(lohner, g_free);
        return true;
    }
    state_enclose(*lohner, sets->start);
    for (guint i = 0; i < tube->n; i++) {
        Interval side = interval_from_ball(sets->start[i]);
        box_intersect(1, &knot->end[i], &side);
    }
    return true;
}

static State *copy_lohner(const Tube *tube, guint i)
{
    const State *lohner = i > 0 ? tube_stage(tube, i)->lohner : NULL;
    return lohner != NULL ? state_copy(lohner) : NULL;
}

bool tube_extend(Tube *tube)
{
    g_autoptr(Knot) knot = knot_copy(tube_end(tube, tube->stages->len));
    g_autofree State *lohner = copy_lohner(tube, tube->stages->len);
    if (!step(tube, knot, &lohner, tube->sets->settings.horizon))
        return false;

    TubeStage *stage = g_new(TubeStage, 1);
    *stage = (TubeStage){.knots = knots_new(),
                         .lohner = g_steal_pointer(&lohner),
                         .delta = 1,
                         .path = g_array_new(FALSE, FALSE, sizeof(double))};
    g_ptr_array_add(stage->knots, g_steal_pointer(&knot));
    g_ptr_array_add(tube->stages, stage);
    tube->n_knots++;
    return true;
}

/* ---- Bisect ---- */

/* Computes F, μ and E of the mini-step from `from` to `knot` again, and intersects them with the
 * old. */
static void recompute(Tube *tube, const Knot *from, Knot *knot, State **lohner)
{
    g_autoptr(Knot) walker = knot_copy(from);
    g_autofree Interval *full = g_memdup2(from->end, tube->n * sizeof(Interval));
    Real log_norm = real_from_double(-INFINITY);
    for (guint part = 0; !interval_holds(walker->time, knot->time); part++) {
        if (part == MAX_PART_STEPS || !step(tube, walker, lohner, knot->time)) {
            g_clear_pointer(lohner, g_free);
            return;
        }
        log_norm = real_max(log_norm, walker->log_norm);
        for (guint i = 0; i < tube->n; i++)
            full[i] = interval_hull(full[i], walker->full[i]);
    }
    knot->log_norm = real_min(knot->log_norm, log_norm);
    box_intersect(tube->n, knot->full, full);
    box_intersect(tube->n, knot->end, walker->end);
    knot_meet_ball(knot, walker->centre, walker->radius);
}

/* Puts a knot in the middle of each mini-step, knowing no more than the mini-step's F. */
static void halve_steps(Tube *tube, guint i)
{
    TubeStage *stage = tube_stage(tube, i);
    g_autoptr(GPtrArray) old = stage->knots;
    stage->knots = knots_new();
    const Knot *from = tube_end(tube, i - 1);
    for (guint j = 0; j < old->len; from = old->pdata[j++]) {
        const Knot *last = old->pdata[j];
        Knot *middle = knot_new(
            tube->n, interval_point(real_times(real_add(from->time.lo, last->time.lo), 0.5)),
            last->full);
        middle->log_norm = last->log_norm;
        g_ptr_array_add(stage->knots, middle);
        g_ptr_array_add(stage->knots, knot_copy(last));
    }
    stage->level++;
    tube->n_knots += old->len;
}

void tube_bisect(Tube *tube, guint i, bool halves)
{
    if (halves)
        halve_steps(tube, i);
    TubeStage *stage = tube_stage(tube, i);
    g_free(stage->lohner);
    stage->lohner = copy_lohner(tube, i - 1);
    const Knot *from = tube_end(tube, i - 1);
    for (guint j = 0; j < stage->knots->len; from = stage->knots->pdata[j++])
        recompute(tube, from, stage->knots->pdata[j], &stage->lohner);
}

/* ---- EulerTube ---- */

Real tube_get_full(const Tube *tube, guint i, Interval *full)
{
    const GPtrArray *knots = tube_stage(tube, i)->knots;
    Real log_norm = tube_end(tube, i)->log_norm;
    memcpy(full, tube_end(tube, i)->full, tube->n * sizeof(Interval));
    for (guint j = 0; j < knots->len; j++) {
        const Knot *knot = knots->pdata[j];
        log_norm = real_max(log_norm, knot->log_norm);
        for (guint v = 0; v < tube->n; v++)
            full[v] = interval_hull(full[v], knot->full[v]);
    }
    return log_norm;
}

static Interval get_span(const Tube *tube, guint i)
{
    return interval_hull(tube_end(tube, i - 1)->time, tube_end(tube, i)->time);
}

double tube_get_length(const Tube *tube, guint i)
{
    return real_ratio(interval_width(get_span(tube, i)), real_one());
}

double tube_get_stage_growth(const Tube *tube, guint i)
{
    const GPtrArray *knots = tube_stage(tube, i)->knots;
    double sum = 0;
    for (guint j = 0; j < knots->len; j++)
        sum += fmax(0, real_ratio(((const Knot *)knots->pdata[j])->log_norm, real_one()));
    return exp(sum * tube_get_length(tube, i) / knots->len);
}

double tube_get_growth(const Tube *tube)
{
    double growth = 1;
    for (guint i = 1; i <= tube->stages->len; i++)
        growth *= tube_get_stage_growth(tube, i);
    return growth;
}

/* About ‖∂g/∂t‖ in the middle of a box in the chart, which is overwritten. */
static Real estimate_drift(Chart *chart, Interval *box, Interval span)
{
    for (guint v = 0; v < chart->n; v++)
        box[v] = interval_point(ball_from_interval(box[v]).mid);
    if (!chart_evaluate(chart, box, span, false))
        return real_from_double(INFINITY);
    for (guint v = 0; v < chart->n; v++)
        box[v] = interval_point(interval_width(chart->field[v]));
    return real_div(interval_length(chart->n, box), interval_width(span));
}

void tube_set_delta(Tube *tube, guint i, double delta)
{
    TubeStage *stage = tube_stage(tube, i);
    Chart *chart = tube->chart;
    Interval span = get_span(tube, i);
    g_autofree Interval *box = g_new(Interval, tube->n);
    tube_get_full(tube, i, box);
    chart->transform = stage->transform;
    stage->share = chart_transform_bound(chart, box);
    stage->log_norm = stage->curvature = INFINITY;
    if (chart_enter(chart, box, box))
        stage->log_norm = real_ratio(chart_log_norm(chart, box, span), real_one());
    if (isfinite(stage->log_norm)) { /* g^[2] = (J·g + ∂g/∂t)/2 */
        Real stretch = chart_bound_stretch(chart, chart->field);
        stage->curvature =
            real_ratio(real_add(stretch, estimate_drift(chart, box, span)), tube->eps) / 2;
    }
    stage->delta = delta;
    stage->h_euler =
        h_euler(tube_get_length(tube, i), stage->curvature, stage->log_norm, delta * stage->share);
}

void tube_prepare(Tube *tube, guint i)
{
    TubeStage *stage = tube_stage(tube, i);
    if (stage->is_prepared)
        return;
    stage->is_prepared = true;
    if (tube->transforms)
        stage->transform =
            chart_find_transform(tube->chart, tube_end(tube, i)->full, get_span(tube, i));
    tube_set_delta(tube, i, stage->delta);
}

/* The tube in y starts from a box, so alone it would wrap at every stage and Refine might not end.
 */
void tube_euler_tube(Tube *tube, guint i)
{
    TubeStage *stage = tube_stage(tube, i);
    Knot *const *knots = (Knot *const *)stage->knots->pdata;
    g_array_set_size(stage->path, 0);
    tube->chart->transform = NULL;
    euler_tube(tube->chart, tube_end(tube, i - 1), knots, stage->knots->len, stage->path);
    tube->chart->transform = stage->transform;
    if (stage->transform != NULL)
        euler_tube(tube->chart, tube_end(tube, i - 1), knots, stage->knots->len, NULL);
    tube->steps += stage->knots->len;
}

void tube_shrink(Tube *tube, const Interval *initial)
{
    box_intersect(tube->n, tube->origin->end, initial);
    box_intersect(tube->n, tube->origin->full, initial);
    knot_recentre(tube->origin);
}

/* ---- As a scaffold ---- */

static Substructure *describe_substructure(Tube *tube, guint i)
{
    tube_prepare(tube, i);
    const TubeStage *stage = tube_stage(tube, i);
    gsize n = tube->n, count = stage->knots->len, n_vertices = stage->path->len / (n + 1);
    Substructure *g = g_new(Substructure, 1);
    *g = (Substructure){stage->level,
                        stage->delta * real_ratio(tube->eps, real_one()),
                        stage->h_euler,
                        stage->transform != NULL ? stage->transform->degree : 0,
                        g_new(Range, (count + 1) * n),
                        g_new(Range, count * n),
                        n_vertices,
                        g_new(double, n_vertices *n),
                        g_new(double, n_vertices)};
    for (gsize j = 0; j <= count; j++) {
        const Knot *knot = j == 0 ? tube_end(tube, i - 1) : stage->knots->pdata[j - 1];
        ranges_from_box(n, g->ends + j * n, knot->end);
        if (j > 0)
            ranges_from_box(n, g->fulls + (j - 1) * n, knot->full);
    }
    for (gsize j = 0; j < n_vertices; j++) {
        const double *vertex = &g_array_index(stage->path, double, j *(n + 1));
        memcpy(g->vertices + j * n, vertex, n * sizeof(double));
        g->radii[j] = vertex[n];
    }
    return g;
}

Scaffold *tube_publish(Tube *tube, guint count, bool backward, bool in_detail)
{
    const Settings *settings = &tube->points->settings;
    g_autofree State *start =
        state_new_box(tube->n, settings->basis, tube->origin->end, tube->origin->time);
    Scaffold *scaffold = scaffold_new(settings, start, backward);
    g_autofree Interval *full = g_new(Interval, tube->n);
    for (guint i = 1; i <= count; i++) {
        const Knot *end = tube_end(tube, i);
        g_autofree State *state = state_new_box(tube->n, settings->basis, end->end, end->time);
        double log_norm = real_to_double(tube_get_full(tube, i, full), MPFR_RNDU);
        scaffold_extend(scaffold, state, full, log_norm,
                        in_detail ? describe_substructure(tube, i) : NULL);
    }
    return scaffold;
}
