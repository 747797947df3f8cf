/* Finds the exposed cubes of a grid around boxes. */
#include "figure/layers/space/voxels.h"

#include <math.h>

#define SIDE 30

/* With an empty border, so that every cube has six neighbours. */
typedef struct {
    bool is_full[SIDE + 2][SIDE + 2][SIDE + 2];
} Grid;

static int locate(Range range, double value)
{
    return 1 + (int)fmin(fmax(SIDE * (value - range.lo) / (range.hi - range.lo), 0), SIDE - 1);
}

static void fill(Grid *grid, const Range *box, const int *variables, const Range *hull)
{
    int low[3];
    int high[3];
    for (int i = 0; i < 3; i++) {
        low[i] = locate(hull[variables[i]], box[variables[i]].lo);
        high[i] = locate(hull[variables[i]], box[variables[i]].hi);
    }
    for (int x = low[0]; x <= high[0]; x++)
        for (int y = low[1]; y <= high[1]; y++)
            for (int z = low[2]; z <= high[2]; z++)
                grid->is_full[x][y][z] = true;
}

static bool is_exposed(const Grid *grid, int x, int y, int z)
{
    return grid->is_full[x][y][z] && !(grid->is_full[x - 1][y][z] && grid->is_full[x + 1][y][z] &&
                                       grid->is_full[x][y - 1][z] && grid->is_full[x][y + 1][z] &&
                                       grid->is_full[x][y][z - 1] && grid->is_full[x][y][z + 1]);
}

GArray *voxels_around(const Boxes *boxes, guint n, const int *variables, const Range *hull)
{
    g_autofree Grid *grid = g_new0(Grid, 1);
    for (gsize i = 0; i < boxes->count; i++)
        fill(grid, &boxes->ranges[i * n], variables, hull);

    GArray *sides = g_array_new(FALSE, FALSE, sizeof(Range));
    for (int cube = 0; cube < SIDE * SIDE * SIDE; cube++) {
        int at[] = {cube % SIDE, cube / SIDE % SIDE, cube / SIDE / SIDE};
        if (!is_exposed(grid, at[0] + 1, at[1] + 1, at[2] + 1))
            continue;
        for (int i = 0; i < 3; i++) {
            Range whole = hull[variables[i]];
            double step = (whole.hi - whole.lo) / SIDE;
            Range side = {whole.lo + at[i] * step, whole.lo + (at[i] + 1) * step};
            g_array_append_val(sides, side);
        }
    }
    return sides;
}
