#include "cover/space.h"

#include <string.h>

/* A region with no free space. Any other is a Fork, or the room −1 − region. */
#define COVERED G_MININT

/* How many of a region's boxes are looked at to choose its cut. */
#define SAMPLES 16

/* A cut of a region at x_axis = at. */
typedef struct {
    guint axis;
    Real at;
    int sides[2];
} Fork;

typedef struct {
    guint n;
    const Interval *boxes;
    const Job *job;
    Space *space;
    GArray *forks;
    GArray *lists; /* a stack of lists of boxes, one for each region being cut */
    Interval region[MAX_VARIABLES];
    guint visits;
    Cause cause;
} Mapper;

static const Interval *listed(const Mapper *self, gsize position)
{
    return self->boxes + (gsize)g_array_index(self->lists, guint, position) * self->n;
}

static int add_room(Mapper *self)
{
    Cuts *rooms = &self->space->rooms;
    guint64 limit = cuts_limit(self->job, self->n);
    if ((limit != 0 && rooms->count / 4 > limit + 1024) || rooms->count > G_MAXINT / 8 ||
        !cuts_reserve(rooms, self->n, 1, false)) {
        self->cause = CAUSE_BOX_LIMIT;
        return COVERED;
    }
    memcpy(rooms->boxes + rooms->count * self->n, self->region, self->n * sizeof(Interval));
    return -1 - (int)rooms->count++;
}

static bool covers_region(const Mapper *self, const Interval *box)
{
    for (guint i = 0; i < self->n; i++)
        if (!interval_holds(box[i], self->region[i]))
            return false;
    return true;
}

/* Where x lies in a range, from 0 to 1. */
static double position(Interval range, Real x)
{
    double share = real_ratio(real_sub(x, range.lo), real_sub(range.hi, range.lo));
    return CLAMP(share, 0, 1);
}

/* Among the faces of `box` that pass through the region, keeps in `best` the nearest to the middle.
 */
static void consider_faces(const Mapper *self, const Interval *box, const double *weights,
                           Fork *best, double *best_score)
{
    for (guint i = 0; i < self->n; i++)
        for (guint end = 0; end < 2; end++) {
            Real at = end == 0 ? box[i].lo : box[i].hi;
            if (!real_less(self->region[i].lo, at) || !real_less(at, self->region[i].hi))
                continue;
            double share = position(self->region[i], at),
                   score = MIN(share, 1 - share) * weights[i];
            if (*best_score < 0 || score > *best_score) {
                *best = (Fork){i, at, {0}};
                *best_score = score;
            }
        }
}

/* Any face through the region would be correct. A box that takes a good share of the region is cut
 * out first, since that ends the work on all boxes under it; otherwise the region is about halved.
 */
static Fork choose_cut(const Mapper *self, gsize start, gsize count)
{
    double weights[MAX_VARIABLES] = {0}, largest = -1, score = -1;
    gsize step = (count + SAMPLES - 1) / SAMPLES, champion = start;
    for (gsize k = start; k < start + count; k += step) {
        double volume = 1;
        for (guint i = 0; i < self->n; i++) {
            const Interval *box = listed(self, k);
            double share =
                position(self->region[i], box[i].hi) - position(self->region[i], box[i].lo);
            volume *= share;
        }
        if (volume > largest) {
            largest = volume;
            champion = k;
        }
    }

    Fork fork = {0};
    bool is_large = largest > 0.25;
    for (guint i = 0; i < self->n; i++)
        weights[i] =
            is_large ? 1
                     : real_ratio(interval_width(self->region[i]), interval_width(self->region[0]));
    consider_faces(self, listed(self, champion), weights, &fork, &score);
    for (gsize k = start; k < start + count && !is_large; k += step)
        consider_faces(self, listed(self, k), weights, &fork, &score);
    return fork;
}

static int map_region(Mapper *self, gsize start, gsize count);

/* Maps one side of a cut, with those of the listed boxes that reach into it. */
static int map_side(Mapper *self, const Fork *fork, guint side, gsize start, gsize count)
{
    Interval *range = &self->region[fork->axis], whole = *range;
    *(side == 0 ? &range->hi : &range->lo) = fork->at;

    gsize top = start + count, kept = 0;
    if (self->lists->len < top + count)
        g_array_set_size(self->lists, top + count);
    guint *lists = (guint *)self->lists->data;
    for (gsize k = start; k < top; k++) {
        Interval reach = listed(self, k)[fork->axis];
        lists[top + kept] = lists[k];
        kept += side == 0 ? real_less(reach.lo, fork->at) : real_less(fork->at, reach.hi);
    }
    int region = map_region(self, top, kept);
    *range = whole;
    return region;
}

/* The listed boxes are those whose interior meets the region's. */
static int map_region(Mapper *self, gsize start, gsize count)
{
    if (self->cause == CAUSE_NONE && (++self->visits % 1024 == 0 || count > 1024))
        self->cause = job_interruption(self->job);
    if (self->cause != CAUSE_NONE)
        return COVERED;
    if (count == 0)
        return add_room(self);
    for (gsize k = start; k < start + count; k++)
        if (covers_region(self, listed(self, k)))
            return COVERED;

    Fork fork = choose_cut(self, start, count);
    for (guint side = 0; side < 2; side++)
        fork.sides[side] = map_side(self, &fork, side, start, count);
    if (fork.sides[0] == COVERED && fork.sides[1] == COVERED)
        return COVERED;
    g_array_append_val(self->forks, fork);
    return (int)self->forks->len - 1;
}

static guint find_part(guint *parts, guint room)
{
    while (parts[room] != room)
        room = parts[room] = parts[parts[room]];
    return room;
}

/* Joins the rooms of two regions that face each other across `axis`, where they share some of the
 * mapper's region in the other axes. */
static void join(Mapper *self, int lower, int upper, guint axis)
{
    if (lower == COVERED || upper == COVERED)
        return;
    if (lower < 0 && upper < 0) {
        guint *parts = self->space->parts;
        guint a = find_part(parts, -1 - lower), b = find_part(parts, -1 - upper);
        parts[MAX(a, b)] = MIN(a, b);
        return;
    }

    bool opens_lower = lower >= 0;
    const Fork *fork = &g_array_index(self->forks, Fork, opens_lower ? lower : upper);
    Interval *window = &self->region[fork->axis], whole = *window;
    for (guint side = 0; side < 2; side++) {
        *window = side == 0 ? (Interval){whole.lo, real_min(whole.hi, fork->at)}
                            : (Interval){real_max(whole.lo, fork->at), whole.hi};
        if (fork->axis == axis ? side == opens_lower : real_less(window->lo, window->hi))
            join(self, opens_lower ? fork->sides[side] : lower,
                 opens_lower ? upper : fork->sides[side], axis);
    }
    *window = whole;
}

/* Both sides of a fork have the same cross-section, so the window may start as the whole space. */
static void connect_rooms(Mapper *self)
{
    Space *space = self->space;
    space->parts = g_new(guint, space->rooms.count);
    for (guint room = 0; room < space->rooms.count; room++)
        space->parts[room] = room;
    for (guint f = 0; f < self->forks->len && self->cause == CAUSE_NONE; f++) {
        const Fork *fork = &g_array_index(self->forks, Fork, f);
        join(self, fork->sides[0], fork->sides[1], fork->axis);
        if (f % 1024 == 0)
            self->cause = job_interruption(self->job);
    }
    for (guint room = 0; room < space->rooms.count; room++)
        space->parts[room] = find_part(space->parts, room);
}

Cause space_map(Space *space, const Cuts *obstacles, guint n, const Job *job)
{
    g_autoptr(GArray) forks = g_array_new(FALSE, FALSE, sizeof(Fork));
    g_autoptr(GArray) lists = g_array_new(FALSE, FALSE, sizeof(guint));
    Mapper self = {n, obstacles->boxes, job, space, forks, lists, .cause = CAUSE_NONE};
    *space = (Space){0};
    if (obstacles->count > G_MAXINT / 8)
        return CAUSE_BOX_LIMIT;

    memcpy(self.region, obstacles->boxes, n * sizeof(Interval));
    for (guint b = 0; b < obstacles->count; b++) {
        g_array_append_val(lists, b);
        for (guint i = 0; i < n; i++)
            self.region[i] = interval_hull(self.region[i], obstacles->boxes[(gsize)b * n + i]);
    }
    /* A rim around the boxes makes the outside one part. */
    for (guint i = 0; i < n; i++)
        self.region[i] = (Interval){real_below(self.region[i].lo), real_above(self.region[i].hi)};

    map_region(&self, 0, obstacles->count);
    connect_rooms(&self);
    return self.cause;
}

void space_clear(Space *space)
{
    cuts_clear(&space->rooms);
    g_clear_pointer(&space->parts, g_free);
}
