/* Halves a region, level by level, until each box is proved to hold no equilibrium or just one. */
#include "cover/equilibria/search.h"

#include <string.h>

#include "cover/equilibria/krawczyk.h"
#include "cover/equilibria/linearisation.h"
#include "cover/equilibria/undecided.h"
#include "model/inputs.h"
#include "number/environment.h"

/* Two equilibria are told apart down to 2⁻⁴⁰ of the region. */
#define MAX_LEVELS 40

/* By this level a box is a few pixels wide. So many open boxes then mean a curve of them, which
 * more halving would only make longer. */
#define CURVE_LEVEL 8
#define CURVE_BOXES 200

/* Bounds on the time: the boxes of one level, and the operations of all. */
#define MAX_BOXES 4096
#define MAX_WORK 2e6

/* An equilibrium on a box's edge, or one that moves with a parameter, needs a larger box. */
#define MAX_WIDENINGS 8
#define WIDENING 0.06

/* Each step of tightening doubles the digits, until rounding or a parameter's range ends that. */
#define MAX_TIGHTENINGS 30
#define LEAST_GAIN 0.01

/* Undecided boxes make one place if they are within this share of the region. */
#define PLACE_GAP 0.004

typedef struct {
    Krawczyk *krawczyk;
    guint n;
    GArray *found; /* of Equilibrium */
    double work;
} Search;

guint equilibria_count_states(const Problem *problem)
{
    guint n = 0;
    while (n < problem->n_variables && !problem->variables[n].is_parameter)
        n++;
    return n <= MAX_STATES && !problem_depends_on_time(problem) ? n : 0;
}

static bool box_holds(const StateBox *outer, const StateBox *inner, guint n)
{
    for (guint i = 0; i < n; i++)
        if (!(outer->sides[i].lo <= inner->sides[i].lo && inner->sides[i].hi <= outer->sides[i].hi))
            return false;
    return true;
}

static bool boxes_meet(const StateBox *a, const StateBox *b, guint n)
{
    for (guint i = 0; i < n; i++)
        if (a->sides[i].hi < b->sides[i].lo || b->sides[i].hi < a->sides[i].lo)
            return false;
    return true;
}

/* A little more than both. */
static StateBox widen(const StateBox *a, const StateBox *b, guint n)
{
    StateBox wide = {0};
    for (guint i = 0; i < n; i++) {
        Range hull = range_hull(a->sides[i], b->sides[i]);
        double margin = WIDENING * (hull.hi - hull.lo);
        wide.sides[i] = (Range){hull.lo - margin, hull.hi + margin};
    }
    return wide;
}

static ZeroTest run_test(Search *search, const StateBox *box)
{
    ZeroTest test = krawczyk_test(search->krawczyk, box);
    search->work += krawczyk_cost(search->krawczyk);
    return test;
}

/* Intersects a box with its image. Returns whether that was worth another step. */
static bool narrow(StateBox *box, const StateBox *image, guint n)
{
    bool has_gained = false;
    for (guint i = 0; i < n; i++) {
        Range old = box->sides[i];
        Range side = {MAX(old.lo, image->sides[i].lo), MIN(old.hi, image->sides[i].hi)};
        has_gained |= side.hi - side.lo < (1 - LEAST_GAIN) * (old.hi - old.lo);
        box->sides[i] = side;
    }
    return has_gained;
}

/* `test` has proved that `box` holds just one equilibrium. */
static Equilibrium tighten(Search *search, const StateBox *box, ZeroTest test)
{
    Equilibrium equilibrium = {.position = *box, .alone_in = *box};
    for (guint step = 0; test.has_image; step++) {
        memcpy(equilibrium.jacobian, test.jacobian, sizeof test.jacobian);
        if (!narrow(&equilibrium.position, &test.image, search->n) || step == MAX_TIGHTENINGS)
            break;
        test = run_test(search, &equilibrium.position);
    }
    linearisation_classify(&equilibrium, search->n);
    return equilibrium;
}

/* Returns false if it can't tell whether the equilibrium is one of those already found. */
static bool record(Search *search, const Equilibrium *fresh)
{
    bool is_distinct = true;
    for (guint i = 0; i < search->found->len; i++) {
        const Equilibrium *old = &g_array_index(search->found, Equilibrium, i);
        if (box_holds(&old->alone_in, &fresh->position, search->n) ||
            box_holds(&fresh->alone_in, &old->position, search->n))
            return true;
        is_distinct &= !boxes_meet(&old->position, &fresh->position, search->n);
    }
    if (is_distinct)
        g_array_append_vals(search->found, fresh, 1);
    return is_distinct;
}

static bool is_accounted_for(const Search *search, const StateBox *box)
{
    for (guint i = 0; i < search->found->len; i++)
        if (box_holds(&g_array_index(search->found, Equilibrium, i).alone_in, box, search->n))
            return true;
    return false;
}

/* Whether the box is proved to hold no equilibrium but those found. Otherwise sets its doubt. */
static bool decide(Search *search, OpenBox *open)
{
    StateBox trial = open->box;
    ZeroTest test = run_test(search, &trial);
    open->doubt = test.doubt;
    for (guint i = 0; test.zeros == ZEROS_UNKNOWN && test.has_image && i < MAX_WIDENINGS; i++) {
        trial = widen(&open->box, &test.image, search->n);
        test = run_test(search, &trial);
    }
    if (test.zeros != ZEROS_ONE)
        return test.zeros == ZEROS_NONE;
    Equilibrium equilibrium = tighten(search, &trial, test);
    return record(search, &equilibrium);
}

/* Keeps those that stay open. */
static void decide_all(Search *search, GArray *boxes)
{
    guint kept = 0;
    for (guint i = 0; i < boxes->len; i++) {
        OpenBox open = g_array_index(boxes, OpenBox, i);
        if (search->work > MAX_WORK ||
            !(is_accounted_for(search, &open.box) || decide(search, &open)))
            g_array_index(boxes, OpenBox, kept++) = open;
    }
    g_array_set_size(boxes, kept);
}

static void halve_all(GArray *boxes, guint side)
{
    for (guint i = 0, count = boxes->len; i < count; i++) {
        OpenBox *lower = &g_array_index(boxes, OpenBox, i), upper = *lower;
        lower->box.sides[side].hi = upper.box.sides[side].lo = range_middle(upper.box.sides[side]);
        g_array_append_val(boxes, upper);
    }
}

static bool is_worth_halving(const Search *search, guint count, guint level)
{
    return count > 0 && level < MAX_LEVELS && search->work <= MAX_WORK &&
           count << search->n <= MAX_BOXES && (level < CURVE_LEVEL || count < CURVE_BOXES);
}

Equilibria equilibria_search(const Problem *problem, const StateBox *region)
{
    GUARD_ROUNDING();
    guint n = equilibria_count_states(problem);
    g_assert(n > 0);
    g_autoptr(Krawczyk) krawczyk = krawczyk_new(problem, n);
    Search search = {krawczyk, n, g_array_new(FALSE, FALSE, sizeof(Equilibrium)), 0};
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(OpenBox));
    OpenBox whole = {0};
    memcpy(whole.box.sides, region->sides, n * sizeof(Range));
    g_array_append_val(open, whole);

    decide_all(&search, open);
    for (guint level = 0; is_worth_halving(&search, open->len, level); level++) {
        for (guint side = 0; side < n; side++)
            halve_all(open, side);
        decide_all(&search, open);
    }

    for (guint i = search.found->len; i-- > 0;)
        if (!boxes_meet(&g_array_index(search.found, Equilibrium, i).position, region, n))
            g_array_remove_index(search.found, i);
    double gaps[MAX_STATES];
    for (guint i = 0; i < MAX_STATES; i++)
        gaps[i] = PLACE_GAP * (region->sides[i].hi - region->sides[i].lo);
    return (Equilibria){search.found, undecided_gather(open, gaps)};
}

void equilibria_clear(Equilibria *equilibria)
{
    g_clear_pointer(&equilibria->found, g_array_unref);
    g_clear_pointer(&equilibria->undecided, g_array_unref);
}
