/* No boundary point is free, so each connected part of the free space lies wholly inside the end
 * set or wholly outside, and one point decides it. */
#include "cover/filler.h"

#include <string.h>

#include "cover/degree.h"
#include "cover/space.h"

/* Keeps the rooms inside the end set, and moves the bounded ones outside it to `holes`. */
static Cause keep_inside(Space *space, Cuts *holes, const Cuts *boundary, guint n, const Job *job)
{
    g_autoptr(Degree) degree = degree_new(boundary, n);
    g_autofree bool *is_inside = g_new0(bool, space->rooms.count);
    Interval *rooms = space->rooms.boxes;
    gsize kept = 0;
    for (gsize room = 0; room < space->rooms.count; room++) {
        if (space->parts[room] == 0) /* unbounded */
            continue;
        if (space->parts[room] == room) {
            Real corner[MAX_VARIABLES];
            for (guint i = 0; i < n; i++)
                corner[i] = rooms[room * n + i].lo;
            is_inside[room] = degree_is_odd(degree, corner, job);
            Cause interruption = job_interruption(job);
            if (interruption != CAUSE_NONE)
                return interruption;
        }
        if (is_inside[space->parts[room]])
            memmove(rooms + kept++ * n, rooms + room * n, n * sizeof(Interval));
        else if (!cuts_append(holes, n, rooms + room * n, 1))
            return CAUSE_BOX_LIMIT;
    }
    space->rooms.count = kept;
    return CAUSE_NONE;
}

static bool is_same(Real a, Real b)
{
    return real_less_equal(a, b) && real_less_equal(b, a);
}

/* A box's face across one axis: the box, with that side shrunk to one of its ends. */
static guint64 hash_face(const Interval *box, guint n, guint axis, Real at)
{
    guint64 hash = 0;
    for (guint i = 0; i < n; i++) {
        double ends[] = {real_to_double(i == axis ? at : box[i].lo, MPFR_RNDN),
                         real_to_double(i == axis ? at : box[i].hi, MPFR_RNDN)};
        guint64 bits[2];
        memcpy(bits, ends, sizeof(bits));
        hash = ((hash ^ bits[0]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 7 ^ bits[1]) *
               G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    }
    return hash >> 32;
}

static bool continues(const Interval *box, const Interval *next, guint n, guint axis)
{
    for (guint i = 0; i < n; i++)
        if (i == axis ? !is_same(box[i].hi, next[i].lo)
                      : !is_same(box[i].lo, next[i].lo) || !is_same(box[i].hi, next[i].hi))
            return false;
    return true;
}

/* Merges boxes that share a whole face across `axis`. The k-d tree lists the lower box first, so a
 * table of upper faces finds it. A collision in the table only costs a merge. */
static Cause merge_along(Cuts *filler, guint n, guint axis, const Job *job)
{
    gsize slots = 4 * filler->count + 1, kept = 0;
    g_autofree guint *by_upper_face = g_new0(guint, slots);
    for (gsize b = 0; b < filler->count; b++) {
        if (b % 16384 == 0 && job_interruption(job) != CAUSE_NONE)
            return job_interruption(job);
        const Interval *box = filler->boxes + b * n;
        gsize target = by_upper_face[hash_face(box, n, axis, box[axis].lo) % slots];
        if (target < kept && continues(filler->boxes + target * n, box, n, axis)) {
            filler->boxes[target * n + axis].hi = box[axis].hi;
        } else {
            target = kept++;
            memmove(filler->boxes + target * n, box, n * sizeof(Interval));
        }
        const Interval *merged = filler->boxes + target * n;
        by_upper_face[hash_face(merged, n, axis, merged[axis].hi) % slots] = target;
    }
    filler->count = kept;
    return CAUSE_NONE;
}

Cause filler_make(Cuts *filler, Cuts *holes, const Cuts *boundary, guint n, const Job *job)
{
    g_auto(Space) space = {0};
    Cause cause = space_map(&space, boundary, n, job);
    if (cause == CAUSE_NONE)
        cause = keep_inside(&space, holes, boundary, n, job);
    for (guint axis = 0; axis < n && cause == CAUSE_NONE; axis++)
        cause = merge_along(&space.rooms, n, axis, job);

    guint64 limit = job->options.max_boxes;
    if (cause == CAUSE_NONE && limit != 0 && boundary->count + space.rooms.count > limit)
        cause = CAUSE_BOX_LIMIT;
    if (cause == CAUSE_NONE) {
        *filler = space.rooms;
        space.rooms = (Cuts){0};
    } else {
        cuts_clear(holes);
    }
    return cause;
}
