/* Keeps the marks and the boxes. */
#include "cover/lattice/lattice.h"

#include <math.h>
#include <string.h>

/* A marked pixel is about this near the set, less one. */
#define PICTURE_WIDTH 2.5

/* The array of marks has at most this many words. */
#define MOST_WORDS 0x1p20

static int find_voxel(double x)
{
    return (int)x - (x < (int)x);
}

/* Along the first axis: the word of a voxel, counted from the least voxel there can be. */
static guint word_of(int voxel)
{
    return (guint)(voxel + (int)LATTICE_REACH) / LATTICE_WORD;
}

static guint bit_of(int voxel)
{
    return (guint)(voxel + (int)LATTICE_REACH) % LATTICE_WORD;
}

static void allocate_words(Lattice *lattice)
{
    const Block *extent = &lattice->extent;
    if (!lattice_find_block(lattice, lattice->bounds, &lattice->extent))
        return;
    double count = word_of(extent->hi[0]) - word_of(extent->lo[0]) + 1;
    for (guint i = 1; i < lattice->d && count <= MOST_WORDS; i++) {
        lattice->strides[i] = (gsize)count;
        count *= extent->hi[i] - (extent->lo[i] - 1.0);
    }
    if (count <= MOST_WORDS)
        lattice->words = g_try_new0(guint64, (gsize)count);
}

Lattice *lattice_new(guint d, const double *widths, const Range *bounds, gsize most)
{
    Lattice *lattice = g_new(Lattice, 1);
    *lattice = (Lattice){.d = d, .most = MIN(most, G_MAXINT), .marks.d = d, .heads.d = d};
    for (guint i = 0; i < d; i++) {
        lattice->widths[i] = widths[i];
        lattice->bounds[i] = bounds[i];
        lattice->hull[i] = (Range){INFINITY, -INFINITY};
    }
    allocate_words(lattice);
    return lattice;
}

static gsize count_picture_words(const Lattice *picture)
{
    return picture->strides[1] * (picture->extent.hi[1] + 1);
}

Lattice *lattice_new_picture(const guint *counts)
{
    Range bounds[] = {{0, counts[0]}, {0, counts[1]}};
    Lattice *lattice = lattice_new(2, (double[]){PICTURE_WIDTH, PICTURE_WIDTH}, bounds, 0);
    lattice->is_picture = true;
    if (lattice->words == NULL)
        lattice->words = g_new0(guint64, count_picture_words(lattice));
    memcpy(lattice->hull, bounds, sizeof(bounds));
    return lattice;
}

void lattice_free(Lattice *lattice)
{
    voxel_table_clear(&lattice->marks);
    voxel_table_clear(&lattice->heads);
    g_free(lattice->words);
    g_free(lattice->boxes);
    g_free(lattice->links);
    g_free(lattice);
}

/* The bounds hold the set, so this loses none of it. A NaN stays. */
static Range confine(const Lattice *lattice, guint i, Range range)
{
    Range bounds = lattice->bounds[i];
    return (Range){range.lo < bounds.lo ? bounds.lo : range.lo,
                   range.hi > bounds.hi ? bounds.hi : range.hi};
}

bool lattice_find_block(const Lattice *lattice, const Range *box, Block *block)
{
    for (guint i = 0; i < lattice->d; i++) {
        Range side = confine(lattice, i, box[i]);
        if (!(-LATTICE_REACH < side.lo && side.lo <= side.hi && side.hi < LATTICE_REACH))
            return false;
        block->lo[i] = find_voxel(side.lo);
        block->hi[i] = find_voxel(side.hi);
    }
    return true;
}

bool lattice_ignores(const Lattice *lattice, const Range *box)
{
    for (guint i = 0; i < lattice->d && lattice->is_picture; i++)
        if (box[i].hi < lattice->bounds[i].lo || lattice->bounds[i].hi < box[i].lo)
            return true;
    return false;
}

static guint64 *find_in_array(const Lattice *lattice, const int *voxel)
{
    gsize index = word_of(voxel[0]) - word_of(lattice->extent.lo[0]);
    for (guint i = 1; i < lattice->d; i++)
        index += (voxel[i] - lattice->extent.lo[i]) * lattice->strides[i];
    return lattice->words + index;
}

static void make_key(const Lattice *lattice, const int *voxel, int *key)
{
    key[0] = (int)word_of(voxel[0]);
    for (guint i = 1; i < lattice->d; i++)
        key[i] = voxel[i];
}

static guint64 get_word(const Lattice *lattice, const int *voxel)
{
    if (lattice->words != NULL)
        return *find_in_array(lattice, voxel);
    int key[MAX_VARIABLES];
    make_key(lattice, voxel, key);
    return voxel_table_get(&lattice->marks, key);
}

static guint64 *open_word(Lattice *lattice, const int *voxel)
{
    if (lattice->words != NULL)
        return find_in_array(lattice, voxel);
    int key[MAX_VARIABLES];
    make_key(lattice, voxel, key);
    return voxel_table_open(&lattice->marks, key);
}

bool lattice_find_unmarked(const Lattice *lattice, int *voxel, int last)
{
    while (voxel[0] <= last) {
        guint64 unmarked = ~get_word(lattice, voxel) >> bit_of(voxel[0]);
        voxel[0] +=
            unmarked != 0 ? __builtin_ctzll(unmarked) : (int)(LATTICE_WORD - bit_of(voxel[0]));
        if (unmarked != 0)
            break;
    }
    return voxel[0] <= last;
}

bool lattice_has_marked(const Lattice *lattice, const Block *block)
{
    int voxel[MAX_VARIABLES] = {0};
    for (guint i = 1; i < lattice->d; i++)
        voxel[i] = block->lo[i];
    for (;;) {
        voxel[0] = block->lo[0];
        if (lattice_find_unmarked(lattice, voxel, block->hi[0]))
            return false;
        guint i = 1;
        for (; i < lattice->d && voxel[i] == block->hi[i]; i++)
            voxel[i] = block->lo[i];
        if (i >= lattice->d)
            return true;
        voxel[i]++;
    }
}

bool lattice_hull_holds(const Lattice *lattice, const Range *box)
{
    for (guint i = 0; i < lattice->d; i++) {
        Range side = confine(lattice, i, box[i]);
        if (!(lattice->hull[i].lo <= side.lo && side.hi <= lattice->hull[i].hi))
            return false;
    }
    return true;
}

void lattice_extend_hull(Lattice *lattice, const Range *box)
{
    for (guint i = 0; i < lattice->d; i++)
        lattice->hull[i] = range_hull(lattice->hull[i], confine(lattice, i, box[i]));
}

bool lattice_covers(const Lattice *lattice, const Range *box)
{
    Block block = {0};
    if (lattice_ignores(lattice, box))
        return true;
    return lattice_hull_holds(lattice, box) && lattice_find_block(lattice, box, &block) &&
           lattice_has_marked(lattice, &block);
}

static bool fit_together(Range a, Range b, double width)
{
    Range both = range_hull(a, b);
    return b.lo <= b.hi && both.hi - both.lo < width;
}

static Cause make_room(Lattice *lattice)
{
    if (lattice->count >= lattice->most)
        return CAUSE_BOX_LIMIT;
    if (lattice->count < lattice->capacity)
        return CAUSE_NONE;
    gsize capacity = MIN(2 * lattice->capacity + LATTICE_WORD, lattice->most);
    Range *boxes = g_try_realloc_n(lattice->boxes, capacity, lattice->d * sizeof(Range));
    lattice->boxes = boxes != NULL ? boxes : lattice->boxes;
    guint *links = g_try_renew(guint, lattice->links, capacity);
    lattice->links = links != NULL ? links : lattice->links;
    if (boxes == NULL || links == NULL)
        return CAUSE_MEMORY;
    lattice->capacity = capacity;
    return CAUSE_NONE;
}

void lattice_add_picture(Lattice *picture, const Lattice *other)
{
    for (gsize k = 0, count = count_picture_words(picture); k < count; k++)
        picture->words[k] |= other->words[k];
}

Cause lattice_mark(Lattice *lattice, const int *voxel, const Range *witness)
{
    Cause cause = lattice->is_picture ? CAUSE_NONE : make_room(lattice);
    guint64 *word = cause == CAUSE_NONE ? open_word(lattice, voxel) : NULL;
    if (word == NULL)
        return cause != CAUSE_NONE ? cause : CAUSE_MEMORY;
    *word |= G_GUINT64_CONSTANT(1) << bit_of(voxel[0]);
    if (lattice->is_picture)
        return CAUSE_NONE;

    Range *box = lattice->boxes + lattice->count++ * lattice->d;
    for (guint i = 0; i < lattice->d; i++)
        box[i] = range_hull((Range){voxel[i], voxel[i] + 1.0}, witness[i]);
    return CAUSE_NONE;
}

GArray *lattice_list_runs(const Lattice *lattice)
{
    GArray *runs = g_array_new(FALSE, FALSE, 2 * sizeof(Range));
    int last = lattice->extent.hi[0];
    for (int voxel[MAX_VARIABLES] = {0}; voxel[1] <= lattice->extent.hi[1];
         voxel[0] = 0, voxel[1]++)
        while (voxel[0] <= last) {
            guint64 marked = get_word(lattice, voxel) >> bit_of(voxel[0]);
            voxel[0] +=
                marked != 0 ? __builtin_ctzll(marked) : (int)(LATTICE_WORD - bit_of(voxel[0]));
            if (marked == 0)
                continue;
            Range run[] = {{voxel[0], 0}, {voxel[1], voxel[1] + 1.0}};
            lattice_find_unmarked(lattice, voxel, last);
            run[0].hi = voxel[0];
            g_array_append_vals(runs, run, 1);
        }
    return runs;
}

static bool try_to_grow(Lattice *lattice, gsize index, const Range *box)
{
    Range *old = lattice->boxes + index * lattice->d;
    for (guint i = 0; i < lattice->d; i++)
        if (!fit_together(old[i], box[i], lattice->widths[i]))
            return false;
    for (guint i = 0; i < lattice->d; i++)
        old[i] = range_hull(old[i], box[i]);
    return true;
}

Cause lattice_add_box(Lattice *lattice, const Range *box)
{
    int voxel[MAX_VARIABLES];
    for (guint i = 0; i < lattice->d; i++)
        voxel[i] = find_voxel((box[i].lo + box[i].hi) / 2);
    for (guint link = voxel_table_get(&lattice->heads, voxel); link != 0;
         link = lattice->links[link - 1])
        if (try_to_grow(lattice, link - 1, box))
            return CAUSE_NONE;

    Cause cause = make_room(lattice);
    guint64 *head = cause == CAUSE_NONE ? voxel_table_open(&lattice->heads, voxel) : NULL;
    if (head == NULL)
        return cause != CAUSE_NONE ? cause : CAUSE_MEMORY;
    memcpy(lattice->boxes + lattice->count * lattice->d, box, lattice->d * sizeof(Range));
    lattice->links[lattice->count] = *head;
    *head = ++lattice->count;
    return CAUSE_NONE;
}
