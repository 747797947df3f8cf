/* Bounds on the area of a cover. Each operation is rounded to nearest, and then moved outward by
 * one unit in the last place. */
#include "cover/area.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "number/environment.h"

/* The squares along each side of the raster. */
#define SIDE 256

static double up(double x)
{
    return nextafter(x, INFINITY);
}

/* For quantities that are not negative. */
static double down(double x)
{
    return x > 0 ? nextafter(x, 0) : 0;
}

static double bound_width(const Boxes *boxes, gsize k, mpfr_rnd_t rounding)
{
    if (!boxes->precise)
        return (rounding == MPFR_RNDU ? up : down)(boxes->ranges[k].hi - boxes->ranges[k].lo);
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, boxes->precise[2 * k + 1], boxes->precise[2 * k], rounding);
    return mpfr_get_d(width, rounding);
}

static double bound_sum(const Boxes *boxes, mpfr_rnd_t rounding)
{
    double (*outward)(double) = rounding == MPFR_RNDU ? up : down;
    double sum = 0;
    for (gsize i = 0; i < boxes->count; i++)
        sum = outward(sum + outward(bound_width(boxes, 2 * i, rounding) *
                                    bound_width(boxes, 2 * i + 1, rounding)));
    return sum;
}

/* Boxes overlap, so their union may be much less than their sum. It lies within the squares of a
 * grid that they touch. The grid's lines are doubles, so that comparing with them is exact. */
typedef struct {
    double lines[2][SIDE + 1];
    int corners[SIDE + 1][SIDE + 1]; /* summed up to a square, they count the boxes on it */
} Raster;

/* The squares first ≤ i < end, which together hold `range`. */
static void locate(const double *lines, Range range, int *first, int *end)
{
    double scale = SIDE / (lines[SIDE] - lines[0]);
    *first = (int)fmin(fmax((range.lo - lines[0]) * scale, 0), SIDE - 1);
    *end = (int)fmin(fmax((range.hi - lines[0]) * scale + 1, *first + 1), SIDE);
    while (*first > 0 && lines[*first] > range.lo)
        --*first;
    while (*end < SIDE && lines[*end] < range.hi)
        ++*end;
}

static void mark(Raster *raster, const Boxes *boxes)
{
    for (gsize i = 0; i < boxes->count; i++) {
        int first[2];
        int end[2];
        for (int axis = 0; axis < 2; axis++)
            locate(raster->lines[axis], boxes->ranges[2 * i + axis], &first[axis], &end[axis]);
        raster->corners[first[0]][first[1]]++;
        raster->corners[first[0]][end[1]]--;
        raster->corners[end[0]][first[1]]--;
        raster->corners[end[0]][end[1]]++;
    }
}

static double bound_marked(const Raster *raster)
{
    int sums[SIDE + 1] = {0};
    double area = 0;
    for (int x = 0; x < SIDE; x++) {
        double height = 0;
        for (int y = 0, start = 0, depth = 0; y <= SIDE; y++) {
            bool was_covered = depth > 0;
            sums[y] += raster->corners[x][y];
            depth += sums[y];
            if (!was_covered)
                start = y;
            else if (depth == 0)
                height = up(height + up(raster->lines[1][y] - raster->lines[1][start]));
        }
        area = up(area + up(height * up(raster->lines[0][x + 1] - raster->lines[0][x])));
    }
    return area;
}

static double bound_union(const Slice *slice)
{
    g_autofree Raster *raster = g_new0(Raster, 1);
    for (int axis = 0; axis < 2; axis++) {
        Range hull = slice->hull[axis];
        if (!isfinite(hull.hi - hull.lo))
            return INFINITY;
        for (int i = 0; i < SIDE; i++)
            raster->lines[axis][i] = fmin(hull.lo + (hull.hi - hull.lo) / SIDE * i, hull.hi);
        raster->lines[axis][SIDE] = hull.hi;
    }
    mark(raster, &slice->boxes);
    mark(raster, &slice->filler);
    return bound_marked(raster);
}

bool area_bound(const Result *result, const Slice *slice, Range *area)
{
    const Problem *problem = result->problem;
    if (problem->n_variables != 2 || slice->from_text != NULL || problem_is_projected(problem) ||
        problem->variables[1].is_parameter || algorithm_info(result->algorithm)->shrinks)
        return false;
    GUARD_ROUNDING();
    double sum = up(bound_sum(&slice->boxes, MPFR_RNDU) + bound_sum(&slice->filler, MPFR_RNDU));
    *area = (Range){bound_sum(&slice->filler, MPFR_RNDD), fmin(sum, bound_union(slice))};
    return true;
}

char *area_describe(Range area)
{
    MPFR_DECL_INIT(bound, 53);
    char least[32];
    char most[32];
    mpfr_set_d(bound, area.lo, MPFR_RNDD);
    mpfr_snprintf(least, sizeof least, "%.4RDg", bound);
    mpfr_set_d(bound, area.hi, MPFR_RNDU);
    mpfr_snprintf(most, sizeof most, "%.4RUg", bound);
    return area.lo > 0 ? g_strdup_printf(_("Area proved between %s and %s"), least, most)
                       : g_strdup_printf(_("Area proved at most %s"), most);
}
