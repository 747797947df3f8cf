/* The top of the k-d tree is grown first. Its branches are then grown and connected on all threads,
 * and grafted onto it. Where the top ends depends on the boxes alone, so the threads don't change
 * the rooms. */
#include "cover/space.h"

#include <stdatomic.h>
#include <string.h>

#include "cover/tree.h"

/* A branch has at most this many boxes, or this share of them all. */
#define BRANCH_BOXES 2048
#define BRANCH_SHARE 32

typedef struct {
    Tree tree;
    guint *parts;
} Graft;

typedef struct {
    const Cuts *obstacles;
    guint n;
    const Job *job;
    const GArray *branches;
    Graft *grafts;
    _Atomic guint64 rooms;
    _Atomic Cause cause;
} Mapping;

/* Joins neighbouring rooms into parts. */
typedef struct {
    const GArray *forks;
    guint *parts;
    Interval *window; /* what two facing parts of the tree have in common, along the other axes */
} Joiner;

static guint find_part(guint *parts, guint room)
{
    while (parts[room] != room)
        room = parts[room] = parts[parts[room]];
    return room;
}

/* Joins the rooms of two parts of the tree that face each other across `axis`. */
static void join(Joiner *self, int lower, int upper, guint axis)
{
    if (lower == COVERED || upper == COVERED)
        return;
    if (lower < 0 && upper < 0) {
        guint a = find_part(self->parts, -1 - lower), b = find_part(self->parts, -1 - upper);
        self->parts[MAX(a, b)] = MIN(a, b);
        return;
    }

    bool opens_lower = lower >= 0;
    const Fork *fork = &g_array_index(self->forks, Fork, opens_lower ? lower : upper);
    Interval *window = &self->window[fork->axis], whole = *window;
    for (guint side = 0; side < 2; side++) {
        bool faces = fork->axis == axis ? side == opens_lower
                     : side == 0        ? real_less(whole.lo, fork->at)
                                        : real_less(fork->at, whole.hi);
        if (!faces)
            continue;
        if (real_less(whole.lo, fork->at) && real_less(fork->at, whole.hi))
            *(side == 0 ? &window->hi : &window->lo) = fork->at;
        join(self, opens_lower ? fork->sides[side] : lower, opens_lower ? upper : fork->sides[side],
             axis);
        *window = whole;
    }
}

/* Joins across each fork from `first` on. Both sides of a fork have the same cross-section, so the
 * window may start as the whole region. */
static Cause join_forks(const Mapping *mapping, const GArray *forks, guint first, guint *parts,
                        const Interval *region)
{
    g_autofree Interval *window = g_memdup2(region, mapping->n * sizeof(Interval));
    Joiner joiner = {forks, parts, window};
    Cause cause = CAUSE_NONE;
    for (guint f = first; f < forks->len && cause == CAUSE_NONE; f++) {
        const Fork *fork = &g_array_index(forks, Fork, f);
        join(&joiner, fork->sides[0], fork->sides[1], fork->axis);
        if (f % 1024 == 1023 || first > 0)
            cause = job_interruption(mapping->job);
    }
    return cause;
}

static void grow_branch(gsize b, gpointer data)
{
    Mapping *mapping = data;
    const Branch *branch = &g_array_index(mapping->branches, Branch, b);
    Graft *graft = &mapping->grafts[b];
    if (mapping->cause != CAUSE_NONE)
        return;
    Cause cause =
        tree_grow(&graft->tree, mapping->obstacles, mapping->n, branch, mapping->job, NULL, 0);
    gsize count = graft->tree.rooms.count;
    guint64 limit = cuts_limit(mapping->job, mapping->n),
            rooms = atomic_fetch_add(&mapping->rooms, count) + count;
    if (rooms > G_MAXINT / 64 || (limit != 0 && rooms > 4 * limit + 4096))
        cause = CAUSE_BOX_LIMIT;

    graft->parts = g_new(guint, count);
    for (guint room = 0; room < count; room++)
        graft->parts[room] = room;
    if (cause == CAUSE_NONE)
        cause = join_forks(mapping, graft->tree.forks, 0, graft->parts, branch->region);
    if (cause != CAUSE_NONE)
        mapping->cause = cause;
}

static int renumber(int part, guint first_fork, gsize first_room)
{
    return part == COVERED ? COVERED : part >= 0 ? part + (int)first_fork : part - (int)first_room;
}

/* Moves graft b into the space, and its forks to the end of the others. Returns its root's new
 * number. */
static int append_graft(Space *space, GArray *forks, guint b, Graft *graft)
{
    Tree *tree = &graft->tree;
    guint first_fork = forks->len;
    gsize first_room = space->starts[b];
    if (space->n_blocks > 1) /* or there is nothing to join it to */
        g_array_append_vals(forks, tree->forks->data, tree->forks->len);
    for (guint f = first_fork; f < forks->len; f++)
        for (int *side = g_array_index(forks, Fork, f).sides, *end = side + 2; side < end; side++)
            *side = renumber(*side, first_fork, first_room);
    for (gsize room = 0; room < tree->rooms.count; room++)
        space->parts[first_room + room] = first_room + graft->parts[room];
    space->starts[b + 1] = first_room + tree->rooms.count;
    space->blocks[b] = tree->rooms;
    tree->rooms = (Cuts){0};
    return renumber(tree->root, first_fork, first_room);
}

static Cause graft_all(Space *space, Mapping *mapping, const Tree *top, const Interval *region)
{
    guint n_blocks = mapping->branches->len, n_forks = top->forks->len;
    *space = (Space){n_blocks, g_new0(Cuts, n_blocks), g_new0(gsize, n_blocks + 1),
                     g_new0(guint, mapping->rooms)};
    for (guint b = 0; b < n_blocks; b++)
        n_forks += mapping->grafts[b].tree.forks->len;
    g_autoptr(GArray) forks = g_array_sized_new(FALSE, FALSE, sizeof(Fork), n_forks);
    g_autofree int *roots = g_new0(int, n_blocks);
    for (guint b = 0; b < n_blocks; b++)
        roots[b] = append_graft(space, forks, b, &mapping->grafts[b]);

    guint first = forks->len;
    for (guint f = 0; f < top->forks->len; f++) {
        Fork fork = g_array_index(top->forks, Fork, f);
        for (int *side = fork.sides; side < fork.sides + 2; side++)
            *side = *side < 0 && *side != COVERED ? roots[-1 - *side] : renumber(*side, first, 0);
        g_array_append_val(forks, fork);
    }
    Cause cause = join_forks(mapping, forks, first, space->parts, region);
    for (guint room = 0; room < space->starts[n_blocks]; room++)
        space->parts[room] = find_part(space->parts, room);
    return cause;
}

/* All the boxes, in their hull with a rim around it, which makes the outside one part. */
static Branch find_trunk(const Cuts *obstacles, guint n)
{
    Branch trunk = {g_memdup2(obstacles->boxes, n * sizeof(Interval)),
                    g_array_sized_new(FALSE, FALSE, sizeof(guint), obstacles->count)};
    g_array_set_size(trunk.boxes, obstacles->count);
    for (guint b = 0; b < obstacles->count; b++) {
        g_array_index(trunk.boxes, guint, b) = b;
        for (guint i = 0; i < n; i++)
            trunk.region[i] = interval_hull(trunk.region[i], obstacles->boxes[(gsize)b * n + i]);
    }
    for (guint i = 0; i < n; i++)
        trunk.region[i] =
            (Interval){real_below(trunk.region[i].lo), real_above(trunk.region[i].hi)};
    return trunk;
}

Cause space_map(Space *space, const Cuts *obstacles, guint n, const Job *job)
{
    *space = (Space){0};
    if (obstacles->count > G_MAXINT / 64)
        return CAUSE_BOX_LIMIT;
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    g_array_set_clear_func(branches, (GDestroyNotify)branch_clear);
    Branch trunk = find_trunk(obstacles, n);
    Tree top;
    Cause cause = tree_grow(&top, obstacles, n, &trunk, job, branches,
                            MAX(BRANCH_BOXES, obstacles->count / BRANCH_SHARE));

    g_autofree Graft *grafts = g_new0(Graft, branches->len);
    Mapping mapping = {obstacles, n, job, branches, grafts, 0, cause};
    job_for_each(job, branches->len, grow_branch, &mapping);
    cause = mapping.cause != CAUSE_NONE ? mapping.cause
                                        : graft_all(space, &mapping, &top, trunk.region);
    for (guint b = 0; b < branches->len; b++) {
        tree_clear(&grafts[b].tree);
        g_free(grafts[b].parts);
    }
    tree_clear(&top);
    branch_clear(&trunk);
    return cause;
}

void space_clear(Space *space)
{
    for (guint b = 0; b < space->n_blocks; b++)
        cuts_clear(&space->blocks[b]);
    g_free(space->blocks);
    g_free(space->starts);
    g_free(space->parts);
    *space = (Space){0};
}
