/* Counts references to a map of outcomes. */
#include "cover/outcome-map.h"

OutcomeMap *outcome_map_new(Problem *problem, PixelGrid grid)
{
    OutcomeMap *map = g_atomic_rc_box_alloc0(sizeof(OutcomeMap) + pixel_grid_size(&grid));
    map->problem = problem_ref(problem);
    map->grid = grid;
    return map;
}

OutcomeMap *outcome_map_ref(OutcomeMap *map)
{
    return g_atomic_rc_box_acquire(map);
}

static void outcome_map_clear(gpointer map)
{
    problem_unref(((OutcomeMap *)map)->problem);
}

void outcome_map_unref(OutcomeMap *map)
{
    g_atomic_rc_box_release_full(map, outcome_map_clear);
}
