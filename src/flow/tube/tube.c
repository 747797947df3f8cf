/* Extend, Bisect and the choice of transforms. */
#include "flow/tube/tube.h"

#include <math.h>
#include <string.h>

/* A Lohner set is dropped for E once E is this much narrower on some side. */
#define STALE 0.6

/* A mini-step that StepA can't take at once is given this many parts. */
#define MAX_PART_STEPS 16

static void stage_free(TubeStage *stage)
{
    g_ptr_array_unref(stage->mini_steps);
    g_array_unref(stage->path);
    g_clear_pointer(&stage->transform, transform_free);
    g_free(stage->lohner);
    g_free(stage);
}

static GPtrArray *knots_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)mini_step_free);
}

Tube *tube_new(const StepSettings *settings, const Interval *initial, Real eps, bool transforms,
               Interruption interruption)
{
    Tube *tube = g_new0(Tube, 1);
    tube->n = settings->tape->n;
    tube->eps = eps;
    tube->transforms = transforms;
    tube->origin = mini_step_new(tube->n, interval_from_double(0), initial);
    tube->stages = g_ptr_array_new_with_free_func((GDestroyNotify)stage_free);
    tube->linear = basis_new(tube->n, 1);
    tube->points = stepper_new(settings, interruption);
    tube->sets = stepper_new(settings, interruption);
    tube->sets->settings.basis = tube->linear;
    tube->sets->settings.halves = true;
    tube->sets->settings.keeps_axes = false;
    tube->transformed = transformed_new(settings->tape);
    return tube;
}

void tube_free(Tube *tube)
{
    g_ptr_array_unref(tube->stages);
    mini_step_free(tube->origin);
    stepper_free(tube->sets);
    stepper_free(tube->points);
    transformed_free(tube->transformed);
    basis_free(tube->linear);
    g_free(tube);
}

/* ---- StepB ---- */

static State *lohner_new(const Tube *tube, const MiniStep *mini_step)
{
    gsize n = tube->n;
    g_autofree Interval *centres = g_new(Interval, 2 * n);
    for (guint i = 0; i < n; i++) {
        Ball side = ball_from_interval(mini_step->end[i]);
        centres[i] = interval_point(side.mid);
        centres[n + i] = interval_point(side.radius);
    }
    State *state = state_new(n, tube->linear, centres, centres + n, G_MAXUINT64);
    state->time = mini_step->time;
    return state;
}

static bool is_stale(const State *lohner, const MiniStep *mini_step, Ball *box)
{
    state_enclose(lohner, box);
    for (guint i = 0; i < mini_step->n; i++) {
        Real noise = real_inflate(real_rounding(1024, real_abs(box[i].mid)));
        if (real_less(real_add(interval_width(mini_step->end[i]), noise),
                      real_times(box[i].radius, 2 * STALE)))
            return true;
    }
    return false;
}

/* The ball follows the solution from its centre. That solution starts in E, so F holds it too. */
static void carry_ball(Tube *tube, MiniStep *mini_step, Interval end)
{
    guint n = tube->n;
    const Triple *triple = tube->sets->triple;
    g_autofree Interval *box = g_new(Interval, n);
    for (guint i = 0; i < n; i++)
        box[i] = interval_point(mini_step->centre[i]);
    g_autofree State *point = state_new_box(n, tube->points->settings.basis, box, mini_step->time);

    tube->transformed->transform = NULL;
    mini_step->log_norm =
        transformed_log_norm(tube->transformed, triple->full, interval_hull(mini_step->time, end));
    Real radius = real_mul(mini_step->radius, mini_step_growth(mini_step->log_norm,
                                                               interval_sub(end, mini_step->time)));
    mini_step->radius = real_from_double(INFINITY);
    if (!stepper_carry(tube->points, point, triple, end))
        return;
    g_autofree Real *centre = g_new(Real, n);
    for (guint i = 0; i < n; i++) {
        centre[i] = state_polynomial(point, i)[0];
        box[i] = interval_point(state_margin(point, i));
    }
    mini_step_meet_ball(mini_step, centre, real_inflate(real_add(radius, interval_length(n, box))));
}

/* StepA and StepB: moves the mini-step and the Lohner set, which may be NULL, one step toward
 * `target`.
 */
static bool step(Tube *tube, MiniStep *mini_step, State **lohner, Interval target)
{
    Stepper *sets = tube->sets;
    if (*lohner == NULL || is_stale(*lohner, mini_step, sets->start)) {
        g_free(*lohner);
        *lohner = lohner_new(tube, mini_step);
    }
    mini_step_recentre(mini_step);
    for (guint i = 0; i < tube->n; i++)
        sets->start[i] = ball_from_interval(
            interval_hull(mini_step->end[i], interval_point(mini_step->centre[i])));
    Interval end;
    tube->steps++;
    if (!stepper_admit(sets, mini_step->time.lo,
                       real_add_up(target.hi, real_neg(mini_step->time.lo)), target, &end))
        return false;

    memcpy(mini_step->full, sets->triple->full, tube->n * sizeof(Interval));
    memcpy(mini_step->end, mini_step->full, tube->n * sizeof(Interval));
    carry_ball(tube, mini_step, end);
    mini_step->time = end;
    if (!stepper_carry(sets, *lohner, sets->triple, end)) {
        g_clear_pointer(lohner, g_free);
        return true;
    }
    state_enclose(*lohner, sets->start);
    for (guint i = 0; i < tube->n; i++) {
        Interval side = interval_from_ball(sets->start[i]);
        box_intersect(1, &mini_step->end[i], &side);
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
    g_autoptr(MiniStep) mini_step = mini_step_copy(tube_end(tube, tube->stages->len));
    g_autofree State *lohner = copy_lohner(tube, tube->stages->len);
    if (!step(tube, mini_step, &lohner, tube->sets->settings.horizon))
        return false;

    TubeStage *stage = g_new(TubeStage, 1);
    *stage = (TubeStage){.mini_steps = knots_new(),
                         .lohner = g_steal_pointer(&lohner),
                         .delta = 1,
                         .path = g_array_new(FALSE, FALSE, sizeof(double))};
    g_ptr_array_add(stage->mini_steps, g_steal_pointer(&mini_step));
    g_ptr_array_add(tube->stages, stage);
    tube->n_mini_steps++;
    return true;
}

/* ---- Bisect ---- */

/* Computes F, μ and E of the mini-step from `from` to `mini_step` again, and intersects them with
 * the old. */
static void recompute(Tube *tube, const MiniStep *from, MiniStep *mini_step, State **lohner)
{
    g_autoptr(MiniStep) walker = mini_step_copy(from);
    g_autofree Interval *full = g_memdup2(from->end, tube->n * sizeof(Interval));
    Real log_norm = real_from_double(-INFINITY);
    for (guint part = 0; !interval_holds(walker->time, mini_step->time); part++) {
        if (part == MAX_PART_STEPS || !step(tube, walker, lohner, mini_step->time)) {
            g_clear_pointer(lohner, g_free);
            return;
        }
        log_norm = real_max(log_norm, walker->log_norm);
        for (guint i = 0; i < tube->n; i++)
            full[i] = interval_hull(full[i], walker->full[i]);
    }
    mini_step->log_norm = real_min(mini_step->log_norm, log_norm);
    box_intersect(tube->n, mini_step->full, full);
    box_intersect(tube->n, mini_step->end, walker->end);
    mini_step_meet_ball(mini_step, walker->centre, walker->radius);
}

/* Puts a mini-step in the middle of each mini-step, knowing no more than the mini-step's F. */
static void halve_steps(Tube *tube, guint i)
{
    TubeStage *stage = tube_stage(tube, i);
    g_autoptr(GPtrArray) old = stage->mini_steps;
    stage->mini_steps = knots_new();
    const MiniStep *from = tube_end(tube, i - 1);
    for (guint j = 0; j < old->len; from = old->pdata[j++]) {
        const MiniStep *last = old->pdata[j];
        MiniStep *middle = mini_step_new(
            tube->n, interval_point(real_times(real_add(from->time.lo, last->time.lo), 0.5)),
            last->full);
        middle->log_norm = last->log_norm;
        g_ptr_array_add(stage->mini_steps, middle);
        g_ptr_array_add(stage->mini_steps, mini_step_copy(last));
    }
    stage->level++;
    tube->n_mini_steps += old->len;
}

void tube_bisect(Tube *tube, guint i, bool halves)
{
    if (halves)
        halve_steps(tube, i);
    TubeStage *stage = tube_stage(tube, i);
    g_free(stage->lohner);
    stage->lohner = copy_lohner(tube, i - 1);
    const MiniStep *from = tube_end(tube, i - 1);
    for (guint j = 0; j < stage->mini_steps->len; from = stage->mini_steps->pdata[j++])
        recompute(tube, from, stage->mini_steps->pdata[j], &stage->lohner);
}

/* ---- EulerTube ---- */

Real tube_get_full(const Tube *tube, guint i, Interval *full)
{
    const GPtrArray *mini_steps = tube_stage(tube, i)->mini_steps;
    Real log_norm = tube_end(tube, i)->log_norm;
    memcpy(full, tube_end(tube, i)->full, tube->n * sizeof(Interval));
    for (guint j = 0; j < mini_steps->len; j++) {
        const MiniStep *mini_step = mini_steps->pdata[j];
        log_norm = real_max(log_norm, mini_step->log_norm);
        for (guint v = 0; v < tube->n; v++)
            full[v] = interval_hull(full[v], mini_step->full[v]);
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
    const GPtrArray *mini_steps = tube_stage(tube, i)->mini_steps;
    double sum = 0;
    for (guint j = 0; j < mini_steps->len; j++)
        sum += fmax(0, real_ratio(((const MiniStep *)mini_steps->pdata[j])->log_norm, real_one()));
    return exp(sum * tube_get_length(tube, i) / mini_steps->len);
}

double tube_get_growth(const Tube *tube)
{
    double growth = 1;
    for (guint i = 1; i <= tube->stages->len; i++)
        growth *= tube_get_stage_growth(tube, i);
    return growth;
}

/* About ‖∂g/∂t‖ in the middle of a box in y, which is overwritten. */
static Real estimate_drift(TransformedField *transformed, Interval *box, Interval span)
{
    for (guint v = 0; v < transformed->n; v++)
        box[v] = interval_point(ball_from_interval(box[v]).mid);
    if (!transformed_evaluate(transformed, box, span, false))
        return real_from_double(INFINITY);
    for (guint v = 0; v < transformed->n; v++)
        box[v] = interval_point(interval_width(transformed->field[v]));
    return real_div(interval_length(transformed->n, box), interval_width(span));
}

void tube_set_delta(Tube *tube, guint i, double delta)
{
    TubeStage *stage = tube_stage(tube, i);
    TransformedField *transformed = tube->transformed;
    Interval span = get_span(tube, i);
    g_autofree Interval *box = g_new(Interval, tube->n);
    tube_get_full(tube, i, box);
    transformed->transform = stage->transform;
    stage->share = transformed_transform_bound(transformed, box);
    stage->log_norm = stage->curvature = INFINITY;
    if (transformed_enter(transformed, box, box))
        stage->log_norm = real_ratio(transformed_log_norm(transformed, box, span), real_one());
    if (isfinite(stage->log_norm)) { /* g^[2] = (J·g + ∂g/∂t)/2 */
        Real stretch = transformed_bound_stretch(transformed, transformed->field);
        stage->curvature =
            real_ratio(real_add(stretch, estimate_drift(transformed, box, span)), tube->eps) / 2;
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
        stage->transform = transformed_find_transform(tube->transformed, tube_end(tube, i)->full,
                                                      get_span(tube, i));
    tube_set_delta(tube, i, stage->delta);
}

/* The tube in y starts from a box, so alone it would wrap at every stage and Refine might not end.
 */
void tube_euler_tube(Tube *tube, guint i)
{
    TubeStage *stage = tube_stage(tube, i);
    MiniStep *const *mini_steps = (MiniStep *const *)stage->mini_steps->pdata;
    g_array_set_size(stage->path, 0);
    tube->transformed->transform = NULL;
    euler_tube(tube->transformed, tube_end(tube, i - 1), mini_steps, stage->mini_steps->len,
               stage->path);
    tube->transformed->transform = stage->transform;
    if (stage->transform != NULL)
        euler_tube(tube->transformed, tube_end(tube, i - 1), mini_steps, stage->mini_steps->len,
                   NULL);
    tube->steps += stage->mini_steps->len;
}

void tube_shrink(Tube *tube, const Interval *initial)
{
    box_intersect(tube->n, tube->origin->end, initial);
    box_intersect(tube->n, tube->origin->full, initial);
    mini_step_recentre(tube->origin);
}

/* ---- As a scaffold ---- */

static Substructure *describe_substructure(Tube *tube, guint i)
{
    tube_prepare(tube, i);
    const TubeStage *stage = tube_stage(tube, i);
    gsize n = tube->n, count = stage->mini_steps->len, n_vertices = stage->path->len / (n + 1);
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
        const MiniStep *mini_step =
            j == 0 ? tube_end(tube, i - 1) : stage->mini_steps->pdata[j - 1];
        ranges_from_box(n, g->ends + j * n, mini_step->end);
        if (j > 0)
            ranges_from_box(n, g->fulls + (j - 1) * n, mini_step->full);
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
    const StepSettings *settings = &tube->points->settings;
    g_autofree State *start =
        state_new_box(tube->n, settings->basis, tube->origin->end, tube->origin->time);
    Scaffold *scaffold = scaffold_new(settings, start, backward);
    g_autofree Interval *full = g_new(Interval, tube->n);
    for (guint i = 1; i <= count; i++) {
        const MiniStep *end = tube_end(tube, i);
        g_autofree State *state = state_new_box(tube->n, settings->basis, end->end, end->time);
        double log_norm = real_to_double(tube_get_full(tube, i, full), MPFR_RNDU);
        scaffold_extend(scaffold, state, full, log_norm,
                        in_detail ? describe_substructure(tube, i) : NULL);
    }
    return scaffold;
}
