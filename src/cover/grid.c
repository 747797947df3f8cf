#include "cover/grid.h"

#include <math.h>
#include <string.h>

#include "model/problem.h"
#include "number/range.h"

/* Grid lines fall on multiples of 2^−LINE_BITS of a side, so that their coordinates are exact
 * doubles. */
#define LINE_BITS 44
#define MAX_PARTS 0x1p18

typedef struct {
    guint variable;
    guint count, at;
    guint64 pitch; /* the length of a part; the last may be shorter */
    double radius; /* of a part, in the coordinate s */
    Real centre;   /* of the current part, likewise */
} Axis;

struct Grid {
    guint n, m;
    gsize stride;
    const Real *image;
    const Extent *piece;
    Axis axes[MAX_VARIABLES];
    Ball rest[]; /* for each component: all but the linear terms at a part's centre */
};

/* The component that overflows its room most, given loads[i·m + j] for a single part; and by how
 * much. */
static double find_worst(guint n, guint m, const double *loads, const double *counts, guint *worst)
{
    double most = 0;
    for (guint i = 0; i < n; i++) {
        double sum = 0;
        for (guint j = 0; j < m; j++)
            sum += loads[i * m + j] / counts[j];
        if (sum > most) {
            most = sum;
            *worst = i;
        }
    }
    return most;
}

/* The least count along coordinate j that will do, with the others as they are. */
static double least_count(guint n, guint m, const double *loads, const double *counts, guint j)
{
    double least = 1;
    for (guint i = 0; i < n; i++) {
        double free = 1;
        for (guint k = 0; k < m; k++)
            free -= k == j ? 0 : loads[i * m + k] / counts[k];
        least = MAX(least, free > 0 ? ceil(loads[i * m + j] / free) : counts[j]);
    }
    return MIN(least, counts[j]);
}

void grid_choose_counts(guint n, const Basis *basis, const Real *image, const Real *room,
                        double *counts)
{
    guint m = basis->m, worst = 0;
    g_autofree double *loads = g_new0(double, (gsize)n *m + 1);
    for (guint j = 0; j < m; j++) {
        counts[j] = 1;
        for (guint i = 0; i < n; i++) {
            Real slope = real_abs(image[i * polynomial_stride(basis) + 1 + j]);
            loads[i * m + j] = fmin(2 * real_ratio(slope, room[i]), 1e100);
            counts[j] = MAX(counts[j], ceil(loads[i * m + j]));
        }
    }
    while (find_worst(n, m, loads, counts, &worst) > 1) {
        guint best = 0;
        for (guint j = 1; j < m; j++)
            if (loads[worst * m + j] / counts[j] > loads[worst * m + best] / counts[best])
                best = j;
        counts[best] += ceil(counts[best] / 16);
    }
    for (guint j = 0; j < m; j++)
        counts[j] = least_count(n, m, loads, counts, j);
}

/* A part's centre is kept inside the cube, so that the last part's box is no wider than the set
 * needs. */
static void axis_move(Axis *axis, guint at)
{
    axis->at = at;
    axis->centre = real_from_double(MIN((2.0 * at + 1) * axis->radius - 1, 1 - axis->radius));
}

static bool axis_init(Axis *axis, guint variable, guint64 length, double count)
{
    guint64 quantum = MAX(length >> LINE_BITS, 1), quanta = length / quantum;
    if (count > MAX_PARTS || (count > 1 && count * MAX(count, 4096) > (double)quanta))
        return false;
    guint64 pitch = (quanta + (guint64)count - 1) / (guint64)count;
    *axis = (Axis){variable,   (guint)count, 0, pitch * quantum, (double)pitch / (double)quanta,
                   real_zero()};
    axis_move(axis, 0);
    return true;
}

/* All of component p but its linear terms, with room for the rounding in grid_get_box(). */
static Ball enclose_rest(const Basis *basis, const Real *p)
{
    Ball rest = ball_from_interval(
        interval_add(interval_point(p[0]), polynomial_nonlinear_range(basis, p)));
    Real varying = real_add(polynomial_tails(basis, p)[1], rest.radius);
    Real rounding =
        real_add(real_rounding(basis->m + 1, varying),
                 real_rounding(2, real_add(real_abs(rest.mid), real_times(varying, 2))));
    rest.radius = real_add(rest.radius, rounding);
    return rest;
}

Grid *grid_new(guint n, const Basis *basis, const Real *image, const Extent *piece,
               const Real *widths)
{
    g_autoptr(Grid) grid = g_malloc(sizeof(Grid) + n * sizeof(Ball));
    grid->n = n;
    grid->m = basis->m;
    grid->stride = polynomial_stride(basis);
    grid->image = image;
    grid->piece = piece;

    Real room[MAX_VARIABLES];
    for (guint i = 0; i < n; i++) {
        const Real *p = image + i * grid->stride;
        grid->rest[i] = enclose_rest(basis, p);
        Real taken =
            real_add(grid->rest[i].radius, real_rounding(2, polynomial_tails(basis, p)[0]));
        room[i] = real_sub(real_times(widths[i], 1 - 0x1p-10), real_times(taken, 2));
        if (!real_less(real_times(widths[i], 1.0 / 16), room[i]))
            return NULL;
    }

    double counts[MAX_VARIABLES];
    guint sides[MAX_VARIABLES];
    grid_choose_counts(n, basis, image, room, counts);
    for (guint j = 0, m = piece_list_sides(n, piece, sides); j < m; j++) {
        /* Rounding a pitch up widens a part by less than the 2^−10 that the room has to spare. */
        if (!axis_init(&grid->axes[j], sides[j], extent_length(piece[sides[j]]), counts[j]))
            return NULL;
        for (guint i = 0; i < n; i++)
            grid->rest[i].radius =
                real_add(grid->rest[i].radius, real_times(real_abs(image[i * grid->stride + 1 + j]),
                                                          grid->axes[j].radius));
    }
    for (guint i = 0; i < n; i++)
        grid->rest[i].radius = real_inflate(grid->rest[i].radius);
    return g_steal_pointer(&grid);
}

void grid_free(Grid *grid)
{
    g_free(grid);
}

double grid_count(const Grid *grid)
{
    double count = 1;
    for (guint j = 0; j < grid->m; j++)
        count *= grid->axes[j].count;
    return count;
}

bool grid_advance(Grid *grid)
{
    for (guint j = grid->m; j-- > 0;) {
        Axis *axis = &grid->axes[j];
        axis_move(axis, axis->at + 1 < axis->count ? axis->at + 1 : 0);
        if (axis->at > 0)
            return true;
    }
    return false;
}

void grid_get_box(const Grid *grid, Interval *box)
{
    for (guint i = 0; i < grid->n; i++) {
        const Real *slopes = grid->image + i * grid->stride + 1;
        Real offset = real_zero();
        for (guint j = 0; j < grid->m; j++)
            offset = real_add_product(offset, slopes[j], grid->axes[j].centre);
        Real centre = real_add(grid->rest[i].mid, offset);
        box[i] = (Interval){real_sub(centre, grid->rest[i].radius),
                            real_add(centre, grid->rest[i].radius)};
    }
}

void grid_get_piece(const Grid *grid, Extent *piece)
{
    memcpy(piece, grid->piece, grid->n * sizeof(Extent));
    for (guint j = 0; j < grid->m; j++) {
        const Axis *axis = &grid->axes[j];
        Extent *extent = &piece[axis->variable];
        extent->lo += axis->at * axis->pitch;
        extent->hi = MIN(extent->hi, extent->lo + axis->pitch);
    }
}
