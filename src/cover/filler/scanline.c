/* The tops and bottoms of the boxes cut the plane into slabs. In a slab each chain covers one
 * interval, and a gap between them is inside the set if the polygon passes an odd number of times
 * on its left. docs/proof-sweeps.md has the argument. */
#include "cover/filler/scanline.h"

#include "cover/filler/chains.h"

/* The sweep is given up once it has looked at this many chains for each box. */
#define MOST_WORK_PER_BOX 48
#define SLABS_PER_CHECK 16384

/* A chain that the line cuts: its boxes from `left` to before `entered`, which cover `span`. */
typedef struct {
    const Chain *chain;
    gsize left, entered;
    Interval span;
    Real next; /* the height at which that changes */
} Cursor;

/* A gap that has had this span since the height `since`. */
typedef struct {
    Interval span;
    Real since;
    bool is_inside;
    guint part; /* of the outside; 0 is the unbounded one */
} Gap;

typedef struct {
    const BoxList *boundary;
    const Chain *waiting, *end; /* by their lowest height */
    Cursor *cursors;            /* from left to right */
    Gap *gaps, *new_gaps;
    guint n_cursors, n_gaps;
    BoxList *filler, *outside;
    GArray *parents; /* of each part: one that it is joined to, or itself */
    GArray *parts;   /* of each box outside */
    Cause cause;
} Scanline;

static Real chain_bottom(const BoxList *boundary, const Chain *chain)
{
    return chain_box(boundary, chain, 0)[1].lo;
}

static int compare_bottoms(gconstpointer a, gconstpointer b, gpointer boundary)
{
    Real left = chain_bottom(boundary, a), right = chain_bottom(boundary, b);
    return real_less(right, left) - real_less(left, right);
}

/* Returns false if the chain lies wholly below that height. */
static bool raise_cursor(Cursor *cursor, const BoxList *boundary, Real height)
{
    const Chain *chain = cursor->chain;
    while (cursor->entered < chain->count &&
           real_less_equal(chain_box(boundary, chain, cursor->entered)[1].lo, height))
        cursor->entered++;
    while (cursor->left < cursor->entered &&
           real_less_equal(chain_box(boundary, chain, cursor->left)[1].hi, height))
        cursor->left++;
    if (cursor->left == cursor->entered)
        return false;
    const Interval *lowest = chain_box(boundary, chain, cursor->left);
    cursor->span = interval_hull(lowest[0], chain_box(boundary, chain, cursor->entered - 1)[0]);
    cursor->next = cursor->entered < chain->count
                       ? real_min(lowest[1].hi, chain_box(boundary, chain, cursor->entered)[1].lo)
                       : lowest[1].hi;
    return true;
}

/* Moves the cursors to the slab above `height`, and returns where that ends. */
static Real enter_slab(Scanline *self, Real height)
{
    for (; self->waiting < self->end &&
           real_less_equal(chain_bottom(self->boundary, self->waiting), height);
         self->waiting++)
        self->cursors[self->n_cursors++] = (Cursor){self->waiting, .next = height};
    Real top = self->waiting < self->end ? chain_bottom(self->boundary, self->waiting)
                                         : real_from_double(INFINITY);
    guint kept = 0;
    for (Cursor *cursor = self->cursors; cursor < self->cursors + self->n_cursors; cursor++) {
        if (real_less_equal(cursor->next, height) && !raise_cursor(cursor, self->boundary, height))
            continue;
        top = real_less(cursor->next, top) ? cursor->next : top;
        Cursor *place = self->cursors + kept++;
        if (place == cursor && (kept == 1 || !real_less(cursor->span.lo, place[-1].span.lo)))
            continue;
        Cursor moved = *cursor;
        for (; place > self->cursors && real_less(moved.span.lo, place[-1].span.lo); place--)
            place[0] = place[-1];
        *place = moved;
    }
    self->n_cursors = kept;
    return top;
}

/* Lists the slab's gaps between its chains in new_gaps, and returns how many there are. */
static guint list_gaps(const Scanline *self, Real height)
{
    guint count = 0;
    bool is_inside = false;
    Real covered = real_zero();
    for (const Cursor *cursor = self->cursors; cursor < self->cursors + self->n_cursors; cursor++) {
        if (cursor > self->cursors && real_less(covered, cursor->span.lo))
            self->new_gaps[count++] = (Gap){{covered, cursor->span.lo}, height, is_inside, 0};
        if (cursor == self->cursors || real_less(covered, cursor->span.hi))
            covered = cursor->span.hi;
        is_inside ^= real_less_equal(cursor->chain->ends[0], height) !=
                     real_less_equal(cursor->chain->ends[1], height);
    }
    return count;
}

/* ---- Gaps from slab to slab ---- */

static guint find_root_part(GArray *parents, guint part)
{
    guint *parent = (guint *)parents->data;
    while (parent[part] != part)
        part = parent[part] = parent[parent[part]];
    return part;
}

static void join_parts(GArray *parents, guint a, guint b)
{
    a = find_root_part(parents, a);
    b = find_root_part(parents, b);
    g_array_index(parents, guint, MAX(a, b)) = MIN(a, b);
}

static void close_gap(Scanline *self, const Gap *gap, Real height)
{
    BoxList *list = gap->is_inside ? self->filler : self->outside;
    if (!gap->is_inside && find_root_part(self->parents, gap->part) == 0)
        return;
    if (list->count == list->capacity && !box_list_reserve(list, 2, 1024, false)) {
        self->cause = CAUSE_MEMORY;
        return;
    }
    list->boxes[2 * list->count] = gap->span;
    list->boxes[2 * list->count++ + 1] = (Interval){gap->since, height};
    if (!gap->is_inside)
        g_array_append_val(self->parts, gap->part);
}

/* A gap outside joins those that it lies on; and the unbounded part, if it reaches past all chains
 * of the slab below, which `below` spans. */
static void open_outer_gap(Scanline *self, Gap *gap, guint first, Interval below)
{
    gap->part = interval_holds(below, gap->span) ? G_MAXUINT : 0;
    for (const Gap *old = self->gaps + first;
         old < self->gaps + self->n_gaps && real_less(old->span.lo, gap->span.hi); old++) {
        if (old->is_inside || !real_less(gap->span.lo, old->span.hi))
            continue;
        gap->part = gap->part == G_MAXUINT ? old->part : gap->part;
        join_parts(self->parents, gap->part, old->part);
    }
    if (gap->part == G_MAXUINT) {
        gap->part = self->parents->len;
        g_array_append_val(self->parents, gap->part);
    }
}

static bool is_same_gap(const Gap *a, const Gap *b)
{
    return interval_holds(a->span, b->span) && interval_holds(b->span, a->span) &&
           a->is_inside == b->is_inside;
}

/* The chains of the slab below span `below`, and those of the new one `above`. */
static void renew_gaps(Scanline *self, guint count, Real height, Interval below, Interval above)
{
    for (guint k = 0, old = 0; k < count; k++) {
        Gap *gap = &self->new_gaps[k];
        while (old < self->n_gaps && real_less_equal(self->gaps[old].span.hi, gap->span.lo))
            old++;
        if (old < self->n_gaps && is_same_gap(gap, &self->gaps[old])) {
            *gap = self->gaps[old];
            self->gaps[old].since = height;
        } else if (!gap->is_inside) {
            open_outer_gap(self, gap, old, below);
        }
    }
    for (const Gap *old = self->gaps; old < self->gaps + self->n_gaps; old++) {
        if (!old->is_inside && !interval_holds(above, old->span))
            join_parts(self->parents, 0, old->part);
        if (real_less(old->since, height))
            close_gap(self, old, height);
    }
    Gap *spare = self->gaps;
    self->gaps = self->new_gaps;
    self->new_gaps = spare;
    self->n_gaps = count;
}

static Interval span_slab(const Scanline *self)
{
    Interval span = {real_from_double(INFINITY), real_from_double(-INFINITY)};
    for (guint c = 0; c < self->n_cursors; c++)
        span.hi = real_less(span.hi, self->cursors[c].span.hi) ? self->cursors[c].span.hi : span.hi;
    span.lo = self->n_cursors > 0 ? self->cursors->span.lo : span.lo;
    return span;
}

/* Returns false if it is too much work. */
static bool scan_slabs(Scanline *self, const Job *job)
{
    Real height = chain_bottom(self->boundary, self->waiting);
    Interval below = span_slab(self);
    gsize work = 0;
    for (gsize slab = 1; real_is_finite(height) && self->cause == CAUSE_NONE; slab++) {
        Real top = enter_slab(self, height);
        Interval above = span_slab(self);
        renew_gaps(self, list_gaps(self, height), height, below, above);
        below = above;
        height = top;
        work += self->n_cursors;
        if (work > MOST_WORK_PER_BOX * self->boundary->count)
            return false;
        if (slab % SLABS_PER_CHECK == 0 && self->cause == CAUSE_NONE)
            self->cause = job_interruption(job);
    }
    return true;
}

static void keep_holes(const Scanline *self)
{
    gsize kept = 0;
    for (gsize b = 0; b < self->outside->count; b++) {
        if (find_root_part(self->parents, g_array_index(self->parts, guint, b)) == 0)
            continue;
        self->outside->boxes[2 * kept] = self->outside->boxes[2 * b];
        self->outside->boxes[2 * kept++ + 1] = self->outside->boxes[2 * b + 1];
    }
    self->outside->count = kept;
}

bool scanline_fill(BoxList *filler, BoxList *holes, const BoxList *boundary, const Job *job,
                   Cause *cause)
{
    g_autoptr(GArray) chains = chains_find(boundary);
    if (chains == NULL)
        return false;
    g_array_sort_with_data(chains, compare_bottoms, (gpointer)boundary);
    g_autofree Cursor *cursors = g_new(Cursor, chains->len);
    g_autofree Gap *gaps = g_new(Gap, 2 * (gsize)chains->len);
    g_autoptr(GArray) parents = g_array_new(FALSE, TRUE, sizeof(guint));
    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_set_size(parents, 1);
    const Chain *first = (const Chain *)chains->data;
    Scanline self = {boundary,  first,   first + chains->len,
                     cursors,   gaps,    gaps + chains->len,
                     0,         0,       filler,
                     holes,     parents, parts,
                     CAUSE_NONE};
    if (!box_list_reserve(filler, 2, boundary->count + boundary->count / 8, false))
        self.cause = CAUSE_MEMORY;
    if (!scan_slabs(&self, job)) {
        box_list_clear(filler);
        box_list_clear(holes);
        return false;
    }
    keep_holes(&self);
    *cause = self.cause;
    return true;
}
