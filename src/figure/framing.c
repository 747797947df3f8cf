/* Finds what a view should hold, and a view that holds it. */
#include "figure/framing.h"

#include <math.h>

#include "figure/data/stages.h"
#include "figure/layers/visibility.h"
#include "figure/simulate/trajectory.h"
#include "figure/view/settings.h"

#define MARGIN 0.08     /* on each side, as a share of the content */
#define MAX_STRETCH 2.2 /* how much an axis may be lengthened to match the other's scale */
#define FURTHEST 1e300

/* The last cover before a blow-up dwarfs all else. So the view holds only its nearest corner, and
 * the way up to this share of its time. */
#define BEFORE_BLOW_UP 0.96

Range framing_times(const Problem *problem, const Result *result)
{
    bool has_slices = result && result->n_slices > 0;
    Range times = {0, 0};
    for (guint i = 0; i < (has_slices ? result->n_slices : problem->n_times); i++) {
        double time = has_slices ? result->slices[i].time : problem->times[i].nearest;
        double from = has_slices ? slice_times(&result->slices[i]).lo : problem->from.nearest;
        times = (Range){MIN(times.lo, MIN(from, time)), MAX(times.hi, time)};
    }
    return times;
}

static View view_of_slice(const Slice *slice, Axes axes)
{
    return view_of_box(axes, slice->hull, slice_times(slice));
}

View framing_covers(const Result *result, Axes axes)
{
    View content = view_of_slice(&result->slices[0], axes);
    for (guint i = 1; i < result->n_slices; i++)
        content = view_join(content, view_of_slice(&result->slices[i], axes));
    return content;
}

/* A trajectory that runs away is left out: it would shrink all else to a dot. */
static View join_trajectories(View content, Problem *problem, double time)
{
    Range box[MAX_VARIABLES];
    problem_initial_ranges(problem, box);
    g_autoptr(GArray) trajectories = trajectories_from_corners(problem, box, content.axes, time);
    for (guint i = 0; i < trajectories->len; i++) {
        const Trajectory *trajectory = &g_array_index(trajectories, Trajectory, i);
        for (guint j = 0; trajectory->is_complete && j < trajectory->points->len; j++) {
            Point p = g_array_index(trajectory->points, Point, j);
            content = view_join(content, (View){content.axes, {p.x, p.x}, {p.y, p.y}});
        }
    }
    return content;
}

static void join_stage(View region, gpointer content)
{
    *(View *)content = view_join(*(View *)content, region);
}

/* The point of `range` that is nearest to `other`. */
static Range nearest_end(Range range, Range other)
{
    double point = CLAMP(other.lo, range.lo, range.hi);
    return (Range){point, point};
}

static View join_proved(View content, const Problem *problem, const Result *result)
{
    Axes axes = content.axes;
    bool blows_up = result->cause == CAUSE_BLOW_UP;
    for (guint i = 0; i < result->n_slices; i++) {
        View cover = view_of_slice(&result->slices[i], axes);
        if (blows_up && i + 1 == result->n_slices)
            cover = (View){axes, nearest_end(cover.x, content.x), nearest_end(cover.y, content.y)};
        content = view_join(content, cover);
    }

    Layers stages = blows_up ? 0 : settings_get_layers(problem->text) & LAYERS_STAGES;
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (stages & LAYER_BIT(layer))
            stages_visit(result, axes, layer, join_stage, &content);
    return content;
}

/* The cover of a point at rest is only rounding errors, which are not worth filling the view. */
static Range without_noise(Range proved, Range simulated, double eps)
{
    double width = proved.hi - proved.lo;
    bool is_noise = width < eps / 1000 && simulated.hi - simulated.lo < width / 10;
    return is_noise ? (Range){simulated.lo, simulated.lo} : proved;
}

View framing_everything(Problem *problem, const Result *result, Axes axes)
{
    bool has_covers = result && result->n_slices > 0;
    double share = has_covers && result->cause == CAUSE_BLOW_UP ? BEFORE_BLOW_UP : 1;
    Range times = framing_times(problem, result);

    View way = view_of_initial_box(axes, problem);
    if (axes.x == AXIS_TIME)
        way.x = times;
    if (axes.y == AXIS_TIME)
        way.y = times;
    way = join_trajectories(way, problem, share * times.lo);
    way = join_trajectories(way, problem, share * times.hi);
    if (!has_covers)
        return way;

    View all = join_proved(way, problem, result);
    double eps = problem->eps.nearest;
    return (View){axes, without_noise(all.x, way.x, eps), without_noise(all.y, way.y, eps)};
}

typedef struct {
    double centre, radius;
} Reach;

static Reach reach_of(Range range)
{
    double lo = fmin(fmax(range.lo, -FURTHEST), FURTHEST);
    double hi = fmax(fmin(range.hi, FURTHEST), -FURTHEST);
    return (Reach){(lo + hi) / 2, (hi - lo) * (0.5 + MARGIN)};
}

/* Content with no extent borrows `other`, or else gets some room of its own. */
static double visible_radius(Reach reach, double other)
{
    double least = fmax(fabs(reach.centre) * 1e-12, 1e-280);
    if (reach.radius > least / 100)
        return fmax(reach.radius, least);
    return other > least ? other : fmax(fabs(reach.centre) / 2, 1);
}

View framing_view(View content, double aspect)
{
    Reach x = reach_of(content.x);
    Reach y = reach_of(content.y);
    bool is_phase_plane = content.axes.x != AXIS_TIME && content.axes.y != AXIS_TIME;
    x.radius = visible_radius(x, is_phase_plane ? y.radius * aspect : 0);
    y.radius = visible_radius(y, is_phase_plane ? x.radius / aspect : 0);

    double stretch = y.radius * aspect / x.radius;
    if (is_phase_plane && stretch >= 1 && stretch <= MAX_STRETCH)
        x.radius *= stretch;
    else if (is_phase_plane && stretch < 1 && stretch >= 1 / MAX_STRETCH)
        y.radius /= stretch;
    return (View){content.axes,
                  {x.centre - x.radius, x.centre + x.radius},
                  {y.centre - y.radius, y.centre + y.radius}};
}

View framing_equalise(View view, double aspect)
{
    double width = view.x.hi - view.x.lo, height = view.y.hi - view.y.lo;
    double more_x = fmax(height * aspect - width, 0) / 2;
    double more_y = fmax(width / aspect - height, 0) / 2;
    View wider = {view.axes,
                  {view.x.lo - more_x, view.x.hi + more_x},
                  {view.y.lo - more_y, view.y.hi + more_y}};
    return view_is_drawable(wider) ? wider : view;
}

static bool range_suits(Range framed, Range content)
{
    double width = framed.hi - framed.lo;
    double slack = width * MARGIN / 2;
    return content.lo >= framed.lo - slack && content.hi <= framed.hi + slack &&
           content.hi - content.lo >= 0.6 * width;
}

bool framing_suits(View framed, View content)
{
    return range_suits(framed.x, content.x) && range_suits(framed.y, content.y);
}
