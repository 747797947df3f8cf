#include "judge.h"

#include <math.h>
#include <string.h>

#include "reference.h"

/* How many end points the search for tightness may start from. */
#define SEEDS 4000

/* A search can stall in a narrow valley. It then starts again from a part of the seeds. */
#define STARTS 8

void reference_end_map(const Problem *problem, const double *shares, double time, double *end)
{
    MPFR_DECL_INIT(until, REFERENCE_BITS);
    mpfr_set_d(until, time, MPFR_RNDN);
    g_autoptr(Point) point = point_new(problem, shares);
    g_assert_true(reference_flow(problem, point, until, 56));
    for (guint i = 0; i < point->n; i++)
        end[i] = mpfr_get_d(point->x[i], MPFR_RNDN);
}

void locate_start(const Problem *problem, const double *shares, double *start)
{
    for (guint i = 0; i < problem->n_variables; i++) {
        const Variable *variable = &problem->variables[i];
        start[i] = variable->low.nearest * (1 - shares[i]) + variable->high.nearest * shares[i];
    }
}

bool boxes_hold(const Boxes *boxes, guint n, const double *point, double slack)
{
    for (gsize b = 0; b < boxes->count; b++) {
        const Range *box = boxes->ranges + b * n;
        guint i = 0;
        while (i < n && box[i].lo - slack <= point[i] && point[i] <= box[i].hi + slack)
            i++;
        if (i == n)
            return true;
    }
    return false;
}

Result *compute(const char *lines, Options options)
{
    g_autoptr(Problem) problem = read_problem(lines);
    return cover_compute(problem, &options, NULL);
}

Result *compute_certified(const char *lines, Options options)
{
    Result *result = compute(lines, options);
    g_assert_cmpstr(result->reason, ==, NULL);
    g_assert_cmpint(result->cause, ==, CAUSE_NONE);
    g_assert_cmpuint(result->n_slices, ==, result->problem->n_times);
    return result;
}

void assert_well_formed(const Result *result, const Slice *slice)
{
    guint n = result->problem->n_variables;
    g_assert_cmpuint(slice->boxes.count, >, 0);
    g_assert_cmpuint(slice->cell_starts[0], ==, 0);
    g_assert_cmpuint(slice->cell_starts[slice->n_cells], ==, slice->boxes.count);
    g_assert_true(result->algorithm == ALGORITHM_BOUNDARY || slice->filler.count == 0);
    for (guint i = 0; i < n; i++) {
        Range hull = slice->boxes.ranges[i];
        for (gsize b = 0; b < slice->boxes.count; b++) {
            Range range = slice->boxes.ranges[b * n + i];
            g_assert_true(range.lo < range.hi &&
                          range.hi - range.lo < result->problem->eps.nearest);
            hull = range_hull(hull, range);
        }
        g_assert_true(hull.lo == slice->hull[i].lo && hull.hi == slice->hull[i].hi);
    }
}

/* Every other sample lies on a face, and some on edges and corners. Returns whether this one does.
 */
static bool draw_shares(GRand *rand, guint n, guint sample, double *shares)
{
    for (guint i = 0; i < n; i++)
        shares[i] = sample % 8 == 1 ? g_rand_boolean(rand) : g_rand_double(rand);
    if (sample % 2 == 1)
        shares[g_rand_int_range(rand, 0, (gint32)n)] = g_rand_boolean(rand);
    return sample % 2 == 1;
}

void assert_sound(const Result *result, const Slice *slice, EndMap end_map, guint samples)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n = result->problem->n_variables;
    double shares[MAX_VARIABLES], end[MAX_VARIABLES], slack = 0;
    for (guint i = 0; i < n; i++)
        slack = MAX(slack, 1e-14 * MAX(fabs(slice->hull[i].lo), fabs(slice->hull[i].hi)));
    for (guint sample = 0; sample < samples; sample++) {
        bool is_on_face = draw_shares(rand, n, sample, shares);
        end_map(result->problem, shares, slice->time, end);
        g_assert_true(boxes_hold(&slice->boxes, n, end, slack) ||
                      (!is_on_face && boxes_hold(&slice->filler, n, end, slack)));
    }
}

/* 0 if the point is within ε of all of the box. */
static double excess(const Problem *problem, const Range *box, const double *point)
{
    double sum = 0;
    for (guint i = 0; i < problem->n_variables; i++) {
        double over = MAX(box[i].hi - point[i], point[i] - box[i].lo) - problem->eps.nearest;
        sum += over > 0 ? over * over : 0;
    }
    return sum;
}

/* A random search from `shares`, whose steps grow after a gain and shrink after a loss. */
static double descend(const Problem *problem, double time, EndMap end_map, const Range *box,
                      double *shares, GRand *rand)
{
    guint n = problem->n_variables;
    double trial[MAX_VARIABLES], end[MAX_VARIABLES], best = INFINITY, reach = 0;
    for (guint attempt = 0; attempt < 20000 && best > 0; attempt++) {
        for (guint i = 0; i < n; i++)
            trial[i] = fmin(1, fmax(0, shares[i] + reach * g_rand_double_range(rand, -1, 1)));
        end_map(problem, trial, time, end);
        double value = excess(problem, box, end);
        reach = reach < 1e-9 ? 0.05 : MIN(1, reach * (value < best ? 1.5 : 0.95));
        if (value < best) {
            best = value;
            memcpy(shares, trial, n * sizeof(double));
        }
    }
    return best;
}

void assert_tight(const Result *result, const Slice *slice, EndMap end_map, guint samples)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    const Problem *problem = result->problem;
    gsize n = problem->n_variables;
    g_autofree double *seeds = g_new(double, SEEDS *n), *ends = g_new(double, SEEDS *n);
    for (guint k = 0; k < SEEDS; k++) {
        draw_shares(rand, n, k, seeds + k * n);
        end_map(problem, seeds + k * n, slice->time, ends + k * n);
    }

    for (gsize b = 0; b < slice->boxes.count; b += slice->boxes.count / samples + 1) {
        const Range *box = slice->boxes.ranges + b * n;
        double left = INFINITY, shares[MAX_VARIABLES];
        for (gsize start = 0; start < STARTS && left > 0; start++) {
            gsize nearest = start;
            for (gsize k = start; k < SEEDS; k += start == 0 ? 1 : STARTS)
                if (excess(problem, box, ends + k * n) < excess(problem, box, ends + nearest * n))
                    nearest = k;
            memcpy(shares, seeds + nearest * n, n * sizeof(double));
            left = descend(problem, slice->time, end_map, box, shares, rand);
        }
        g_assert_cmpfloat(left, ==, 0);
    }
}
