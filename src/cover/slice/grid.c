/* Lays grids, and measures their boxes. */
#include "cover/slice/grid.h"

#include <math.h>
#include <string.h>

#include "cover/cell/grid-counts.h"
#include "model/problem.h"
#include "number/polynomial/polynomial-range.h"

/* Grid lines fall on multiples of 2^−LINE_BITS of a side, so that their coordinates are exact
 * doubles. */
#define LINE_BITS 44
#define MAX_PARTS 0x1p18

typedef struct {
    guint variable;
    guint count;
    guint64 pitch; /* the length of a part; the last may be shorter */
    double radius; /* of a part, in the coordinate s */
} Axis;

/* The box of the part with the centre c is bases[i] + Σ slopes[i·m + j]·c_j. */
struct Grid {
    guint n, m;
    Interval *bases;
    Real *slopes, *widths;
    Axis *axes;
    Extent *piece;
};

static Grid *grid_allocate(guint n, guint m, const Extent *piece, const Real *widths)
{
    Grid *grid =
        g_malloc(sizeof(Grid) + n * (sizeof(Interval) + (m + 1) * sizeof(Real) + sizeof(Extent)) +
                 m * sizeof(Axis));
    grid->n = n;
    grid->m = m;
    grid->bases = (Interval *)(grid + 1);
    grid->slopes = (Real *)(grid->bases + n);
    grid->widths = memcpy(grid->slopes + (gsize)n * m, widths, n * sizeof(Real));
    grid->piece = memcpy(grid->widths + n, piece, n * sizeof(Extent));
    grid->axes = (Axis *)(grid->piece + n);
    return grid;
}

Grid *grid_new_single(guint n, const Interval *box, const Extent *piece, const Real *widths)
{
    Grid *grid = grid_allocate(n, 1, piece, widths);
    memcpy(grid->bases, box, n * sizeof(Interval));
    memset(grid->slopes, 0, n * sizeof(Real));
    grid->axes[0] = (Axis){0, 1, extent_length(piece[0]), 1};
    return grid;
}

/* Rounding the pitch up widens a part by at most 2^−12, and leaves the last part a length. */
static bool axis_init(Axis *axis, guint variable, guint64 length, double count)
{
    guint64 quantum = MAX(length >> LINE_BITS, 1), quanta = length / quantum;
    if (count > MAX_PARTS || (count > 1 && count * MAX(count, 4096) > (double)quanta))
        return false;
    guint64 pitch = (quanta + (guint64)count - 1) / (guint64)count;
    *axis = (Axis){variable, (guint)count, pitch * quantum, (double)pitch / (double)quanta};
    return true;
}

/* All of component p but its linear terms, with room for the rounding in grid_fill(): of a sum of m
 * products, and of one more sum that is no larger than p. */
static Interval enclose_rest(const Basis *basis, const Real *p)
{
    Interval rest = interval_add(interval_point(p[0]), polynomial_nonlinear_range(basis, p));
    Real varying = polynomial_tails(basis, p)[1];
    Real rounding =
        real_add(real_rounding(basis->m + 3, varying), real_rounding(1, interval_magnitude(rest)));
    return interval_widen(rest, real_inflate(rounding));
}

static bool lay_axes(Grid *grid, const Basis *basis, const Real *image, const Real *room)
{
    double counts[MAX_VARIABLES] = {0};
    guint sides[MAX_VARIABLES] = {0}, m = grid->m;
    grid_choose_counts(grid->n, basis, image, room, counts);
    piece_list_sides(grid->n, grid->piece, sides);
    for (guint j = 0; j < m; j++)
        if (!axis_init(&grid->axes[j], sides[j], extent_length(grid->piece[sides[j]]), counts[j]))
            return false;

    for (guint i = 0; i < grid->n; i++) {
        Real radius = real_zero();
        for (guint j = 0; j < m; j++) {
            grid->slopes[i * m + j] = image[i * polynomial_stride(basis) + 1 + j];
            radius = real_add(radius,
                              real_times(real_abs(grid->slopes[i * m + j]), grid->axes[j].radius));
        }
        grid->bases[i] = interval_widen(grid->bases[i], real_inflate(radius));
    }
    return true;
}

Grid *grid_new(guint n, const Basis *basis, const Real *image, const Extent *piece,
               const Real *widths)
{
    g_autofree Grid *grid = grid_allocate(n, basis->m, piece, widths);
    g_autofree Real *room = g_new(Real, n);
    for (guint i = 0; i < n; i++) {
        const Real *p = image + i * polynomial_stride(basis);
        grid->bases[i] = enclose_rest(basis, p);
        Real taken = real_add(interval_width(grid->bases[i]),
                              real_rounding(8, polynomial_tails(basis, p)[0]));
        room[i] = real_sub(real_times(widths[i], 1 - 0x1p-10), taken);
        if (!real_less(real_times(widths[i], 1.0 / 16), room[i]))
            return NULL;
    }
    return lay_axes(grid, basis, image, room) ? g_steal_pointer(&grid) : NULL;
}

double grid_count(const Grid *grid)
{
    double count = 1;
    for (guint j = 0; j < grid->m; j++)
        count *= grid->axes[j].count;
    return count;
}

/* The last part's centre is kept inside the cube, so that its box is no wider than the set needs.
 */
static Real find_centre(const Axis *axis, guint at)
{
    return real_from_double(MIN((2.0 * at + 1) * axis->radius - 1, 1 - axis->radius));
}

/* The boxes of so many parts in a row along the last coordinate. */
static bool fill_row(const Grid *grid, const guint *at, guint count, Interval *boxes)
{
    gsize n = grid->n, last = grid->m - 1;
    Axis axis = grid->axes[last];
    bool is_narrow = true;
    for (gsize i = 0; i < n; i++) {
        const Real *slopes = grid->slopes + i * grid->m;
        Real start = real_zero(), slope = slopes[last], width = grid->widths[i];
        Interval base = grid->bases[i];
        for (gsize j = 0; j < last; j++)
            start = real_add_product(start, slopes[j], find_centre(&grid->axes[j], at[j]));
        for (guint k = 0; k < count; k++) {
            Real offset = real_add_product(start, slope, find_centre(&axis, at[last] + k));
            Interval side = {real_add(base.lo, offset), real_add(base.hi, offset)};
            is_narrow &= real_less(real_sub(side.hi, side.lo), width);
            boxes[k * n + i] = side;
        }
    }
    return is_narrow;
}

static void fill_pieces(const Grid *grid, const guint *at, guint count, Extent *pieces)
{
    for (guint k = 0; k < count; k++) {
        Extent *piece = memcpy(pieces + (gsize)k * grid->n, grid->piece, grid->n * sizeof(Extent));
        for (guint j = 0; j < grid->m; j++) {
            Extent *extent = &piece[grid->axes[j].variable];
            extent->lo += (at[j] + (j == grid->m - 1 ? k : 0)) * grid->axes[j].pitch;
            extent->hi = MIN(extent->hi, extent->lo + grid->axes[j].pitch);
        }
    }
}

bool grid_fill(const Grid *grid, gsize first, gsize count, Interval *boxes, Extent *pieces)
{
    guint at[MAX_VARIABLES] = {0}, last = grid->m - 1;
    for (guint j = grid->m; j-- > 0; first /= grid->axes[j].count)
        at[j] = first % grid->axes[j].count;

    bool is_narrow = true;
    for (gsize done = 0, length; done < count; done += length) {
        length = MIN(count - done, grid->axes[last].count - at[last]);
        is_narrow &= fill_row(grid, at, length, boxes + done * grid->n);
        if (pieces != NULL)
            fill_pieces(grid, at, length, pieces + done * grid->n);
        at[last] = 0;
        for (guint j = last; j-- > 0 && ++at[j] == grid->axes[j].count;)
            at[j] = 0;
    }
    return is_narrow;
}
