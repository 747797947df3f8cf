/* Counts the degree with chains modulo 2. */
/* Let g be the end map less the point. On each piece some component of g keeps one sign, as its box
 * shows. A piece has level i if the last such component is g_i, and it is positive; U_i is the
 * union of those pieces. Start from the faces z₀, and let z_{i+1} be the boundary of the part of
 * z_i that lies in U_i. The degree is odd if z_{n−1}, a set of points, has an odd number in
 * U_{n−1}. docs/proof.md has the argument.
 *
 * Chains are sums of boxes modulo 2. Both operations are linear, so each box is followed by itself,
 * and shared faces cancel in the final count. */
#include "cover/filler/mapping-degree.h"

#include <string.h>

/* Boxes come in runs of neighbours, so hulls of runs let a search skip most of them. */
#define RUN 64

struct MappingDegree {
    guint n;
    const BoxList *boundary;
    gsize n_runs;
    Interval *box_hulls;
    Extent *piece_hulls;
    GPtrArray *levels[MAX_VARIABLES]; /* the pieces of U_i that can matter */
    const Job *job;
    guint calls;
    bool is_interrupted;
};

MappingDegree *mapping_degree_new(const BoxList *boundary, guint n)
{
    MappingDegree *degree = g_new0(MappingDegree, 1);
    degree->n = n;
    degree->boundary = boundary;
    degree->n_runs = (boundary->count + RUN - 1) / RUN;
    degree->box_hulls = g_new(Interval, degree->n_runs * n);
    degree->piece_hulls = g_new(Extent, degree->n_runs * n);
    for (gsize b = 0; b < boundary->count; b++)
        for (guint i = 0; i < n; i++) {
            Interval box = boundary->boxes[b * n + i],
                     *box_hull = &degree->box_hulls[b / RUN * n + i];
            Extent piece = boundary->pieces[b * n + i],
                   *hull = &degree->piece_hulls[b / RUN * n + i];
            *box_hull = b % RUN == 0 ? box : interval_hull(*box_hull, box);
            *hull =
                b % RUN == 0 ? piece : (Extent){MIN(hull->lo, piece.lo), MAX(hull->hi, piece.hi)};
        }
    for (guint i = 0; i < n; i++)
        degree->levels[i] = g_ptr_array_new();
    return degree;
}

void mapping_degree_free(MappingDegree *degree)
{
    for (guint i = 0; i < degree->n; i++)
        g_ptr_array_unref(degree->levels[i]);
    g_free(degree->box_hulls);
    g_free(degree->piece_hulls);
    g_free(degree);
}

static bool straddles(Interval range, Real x)
{
    return real_less(range.lo, x) && real_less(x, range.hi);
}

/* The level of a box's piece, or n if it is in no U_i. */
static guint find_level(guint n, const Interval *box, const Real *point)
{
    for (guint i = n; i-- > 0;)
        if (!straddles(box[i], point[i]))
            return real_less_equal(point[i], box[i].lo) ? i : n;
    return n;
}

static bool touches(guint n, const Extent *a, const Extent *b)
{
    for (guint i = 0; i < n; i++)
        if (a[i].hi < b[i].lo || b[i].hi < a[i].lo)
            return false;
    return true;
}

/* Whether a piece touches U₀, within which every z_i after the first lies. */
static bool touches_first(const MappingDegree *degree, const Extent *piece)
{
    for (guint k = 0; k < degree->levels[0]->len; k++)
        if (touches(degree->n, piece, degree->levels[0]->pdata[k]))
            return true;
    return false;
}

/* Whether some box of a run may meet the ray from the point along the first axis. */
static bool may_meet_ray(const MappingDegree *degree, gsize run, const Real *point)
{
    const Interval *hull = degree->box_hulls + run * degree->n;
    for (guint i = 1; i < degree->n; i++)
        if (!straddles(hull[i], point[i]))
            return false;
    return real_less(point[0], hull[0].hi);
}

/* Lists the pieces of U₀; or, once those are known, the pieces of the other U_i that touch them. */
static void collect(MappingDegree *degree, const Real *point, bool is_first)
{
    guint n = degree->n;
    const BoxList *boundary = degree->boundary;
    for (gsize run = 0; run < degree->n_runs; run++) {
        if (is_first ? !may_meet_ray(degree, run, point)
                     : !touches_first(degree, degree->piece_hulls + run * n))
            continue;
        for (gsize b = run * RUN; b < MIN((run + 1) * RUN, boundary->count); b++) {
            guint level = find_level(n, boundary->boxes + b * n, point);
            Extent *piece = boundary->pieces + b * n;
            if (is_first ? level == 0 : level > 0 && level < n && touches_first(degree, piece))
                g_ptr_array_add(degree->levels[level], piece);
        }
    }
}

/* Whether `piece` holds a part of `box` that has all of the box's dimensions. */
static bool overlaps(guint n, const Extent *box, const Extent *piece)
{
    for (guint i = 0; i < n; i++) {
        guint64 lo = MAX(box[i].lo, piece[i].lo), hi = MIN(box[i].hi, piece[i].hi);
        if (lo > hi || (lo == hi && extent_length(box[i]) > 0))
            return false;
    }
    return true;
}

static bool count_within(MappingDegree *degree, const Extent *box, guint level, guint first);

/* What a box of z_level that lies wholly in U_level adds to the count. */
static bool count_faces(MappingDegree *degree, Extent *box, guint level)
{
    if (level + 1 == degree->n)
        return true;
    bool odd = false;
    for (guint i = 0; i < degree->n; i++) {
        Extent side = box[i];
        if (extent_length(side) == 0)
            continue;
        box[i] = (Extent){side.lo, side.lo};
        odd ^= count_within(degree, box, level + 1, 0);
        box[i] = (Extent){side.hi, side.hi};
        odd ^= count_within(degree, box, level + 1, 0);
        box[i] = side;
    }
    return odd;
}

/* What the part of a box of z_level adds that lies in the level's pieces from `first` on. */
static bool count_within(MappingDegree *degree, const Extent *box, guint level, guint first)
{
    const GPtrArray *pieces = degree->levels[level];
    if (++degree->calls % 4096 == 0)
        degree->is_interrupted = job_interruption(degree->job) != CAUSE_NONE;
    while (first < pieces->len && !overlaps(degree->n, box, pieces->pdata[first]))
        first++;
    if (first == pieces->len || degree->is_interrupted)
        return false;

    /* Peel off what sticks out of that piece, for the later ones. */
    const Extent *piece = pieces->pdata[first];
    g_autofree Extent *inner = g_memdup2(box, degree->n * sizeof(Extent));
    bool odd = false;
    for (guint i = 0; i < degree->n; i++) {
        Extent kept = {MAX(box[i].lo, piece[i].lo), MIN(box[i].hi, piece[i].hi)};
        Extent peels[] = {{box[i].lo, kept.lo}, {kept.hi, box[i].hi}};
        for (guint end = 0; end < 2; end++) {
            inner[i] = peels[end];
            odd ^= extent_length(inner[i]) > 0 && count_within(degree, inner, level, first + 1);
        }
        inner[i] = kept;
    }
    return odd ^ count_faces(degree, inner, level);
}

bool mapping_degree_is_odd(MappingDegree *degree, const Real *point, const Job *job)
{
    degree->job = job;
    for (guint i = 0; i < degree->n; i++)
        g_ptr_array_set_size(degree->levels[i], 0);
    collect(degree, point, true);
    collect(degree, point, false);

    bool odd = false;
    for (guint k = 0; k < degree->levels[0]->len; k++) {
        Extent box[MAX_VARIABLES];
        memcpy(box, degree->levels[0]->pdata[k], degree->n * sizeof(Extent));
        odd ^= count_faces(degree, box, 0);
    }
    return odd;
}
