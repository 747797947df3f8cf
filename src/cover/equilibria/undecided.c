/* Joins neighbouring boxes by a sweep along the first state. */
#include "cover/equilibria/undecided.h"

static int compare_lefts(gconstpointer a, gconstpointer b)
{
    double first = ((const OpenBox *)a)->box.sides[0].lo,
           second = ((const OpenBox *)b)->box.sides[0].lo;
    return (first > second) - (first < second);
}

static bool are_near(Range a, Range b, double gap)
{
    return a.lo <= b.hi + gap && b.lo <= a.hi + gap;
}

static guint find_root(guint *parents, guint i)
{
    while (parents[i] != i)
        i = parents[i] = parents[parents[i]];
    return i;
}

/* A forest in which each place is a tree, with its first box as the root. The caller frees it. */
static guint *join_neighbours(const OpenBox *open, guint count, const double *gaps)
{
    guint *parents = g_new(guint, count);
    for (guint i = 0; i < count; i++) {
        const Range *sides = open[i].box.sides;
        parents[i] = i;
        for (guint j = i; j-- > 0 && are_near(sides[0], open[j].box.sides[0], gaps[0]);) {
            if (are_near(sides[1], open[j].box.sides[1], gaps[1])) {
                guint a = find_root(parents, i), b = find_root(parents, j);
                parents[MAX(a, b)] = MIN(a, b);
            }
        }
    }
    return parents;
}

static void place_clear(gpointer place)
{
    g_array_unref(((Undecided *)place)->boxes);
}

static void place_add(Undecided *place, const OpenBox *open)
{
    g_array_append_val(place->boxes, open->box);
    place->doubt = MAX(place->doubt, open->doubt);
    for (guint i = 0; i < MAX_STATES; i++)
        place->hull.sides[i] = range_hull(place->hull.sides[i], open->box.sides[i]);
}

GArray *undecided_gather(GArray *open, const double *gaps)
{
    g_array_sort(open, compare_lefts);
    const OpenBox *all = (const OpenBox *)open->data;
    g_autofree guint *parents = join_neighbours(all, open->len, gaps);
    g_autofree guint *place_of_root = g_new0(guint, open->len);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Undecided));
    g_array_set_clear_func(places, place_clear);
    for (guint i = 0; i < open->len; i++) {
        if (find_root(parents, i) == i) {
            Undecided place = {all[i].box, g_array_new(FALSE, FALSE, sizeof(StateBox)),
                               all[i].doubt};
            place_of_root[i] = places->len;
            g_array_append_val(places, place);
        }
        place_add(&g_array_index(places, Undecided, place_of_root[find_root(parents, i)]), &all[i]);
    }
    return places;
}
