/* Recovers the splits that led to a bundle's cells, and repeats them. Now and then it leaves one
 * out, to see whether it is still needed. */
#include "cover/integrate/guide.h"

#include <string.h>

/* The queue's first round has room for as many cells as there can be faces. */
#define MOST_GUIDED_CELLS (2 * MAX_VARIABLES)

/* A split is trusted for this many runs, or up to twice as many, so that not all lapse at once. */
#define TRUSTED_RUNS 4

/* The guide's cells that came of one piece. They follow one another. */
typedef struct {
    Cell *const *first, *const *end;
} Family;

static bool lies_in_piece(const Cell *cell, const Extent *piece, guint n)
{
    for (guint i = 0; i < n; i++)
        if (cell->piece[i].lo < piece[i].lo || piece[i].hi < cell->piece[i].hi)
            return false;
    return true;
}

/* Takes those of a cell's piece from the front of `rest`. */
static Family take_family(Family *rest, const Cell *cell, guint n)
{
    Family taken = {rest->first, rest->first};
    while (taken.end < rest->end && lies_in_piece(*taken.end, cell->piece, n))
        taken.end++;
    rest->first = taken.end;
    return taken;
}

static bool is_split_along(Family family, const Cell *cell, guint side)
{
    guint64 middle = extent_half(cell->piece[side], 0).hi;
    Cell *const *member = family.first;
    while (member < family.end && (*member)->piece[side].hi <= middle)
        member++;
    bool has_both_halves = family.first < member && member < family.end;
    while (member < family.end && middle <= (*member)->piece[side].lo)
        member++;
    return has_both_halves && member == family.end;
}

/* Whether the guide's try at this piece was of use: it arrived, or its heirs went on from it. */
static bool was_worth_trying(Family family, const Cell *cell)
{
    guint depth = (*family.first)->depth;
    for (const Scaffold *heir = (*family.first)->scaffold; heir->descent.scaffold != NULL;
         heir = heir->descent.scaffold)
        depth--;
    return depth <= cell->depth;
}

static void add_like(GPtrArray *cells, Cell *cell, Family family, guint guided_runs)
{
    if (scaffold_was_staggered((*family.first)->scaffold)) {
        cell->is_wide = true;
        cell->staggering = STAGGERING_ON;
    }
    cell->guided_runs = guided_runs;
    g_ptr_array_add(cells, cell);
}

/* Adds the cell, or parts that tile it. It takes over the cell. */
static void add_guided(GPtrArray *cells, Cell *cell, Family family, const Setup *setup)
{
    guint side = 0;
    while (side < setup->n && !is_split_along(family, cell, side))
        side++;
    if (side == setup->n || was_worth_trying(family, cell)) {
        add_like(cells, cell, family, (*family.first)->guided_runs + 1);
        return;
    }

    cell->id = NO_CELL;
    cell->verdict.side = side;
    Cell *halves[] = {cell_new_half(setup, cell, 0), cell_new_half(setup, cell, 1)};
    Family high = family, low = take_family(&high, halves[0], setup->n);
    guint runs = MAX((*low.first)->guided_runs, (*high.first)->guided_runs);
    if (runs >= TRUSTED_RUNS + cells->len % TRUSTED_RUNS && was_worth_trying(low, halves[0]) &&
        was_worth_trying(high, halves[1])) {
        /* If it arrives, the split above it lapses in the next run. */
        add_like(cells, cell, family, 2 * TRUSTED_RUNS);
        cell_free(halves[0]);
        cell_free(halves[1]);
    } else {
        add_guided(cells, halves[0], low, setup);
        add_guided(cells, halves[1], high, setup);
        cell_free(cell);
    }
}

/* Then the guide began with the same pieces, and each has a family. */
static bool guide_suits(Guide guide, const Setup *setup)
{
    const Setup *own = guide.setup;
    return guide.cells->len <= MOST_GUIDED_CELLS && own->algorithm == setup->algorithm &&
           own->method == setup->method && own->n == setup->n &&
           memcmp(own->whole, setup->whole, own->n * sizeof(Extent)) == 0;
}

bool guide_prepare_cells(Guide guide, const Setup *setup, GPtrArray *cells)
{
    if (!guide_suits(guide, setup))
        return false;
    Cell *const *first = (Cell *const *)guide.cells->pdata;
    Family rest = {first, first + guide.cells->len};
    for (guint roots = cells->len; roots > 0; roots--) {
        Cell *root = g_ptr_array_steal_index(cells, 0);
        add_guided(cells, root, take_family(&rest, root, setup->n), setup);
    }

    bool has_changed = false;
    for (guint c = 0; c < cells->len; c++) {
        const Cell *cell = cells->pdata[c];
        has_changed |= cell->depth > 0 || cell->is_wide;
    }
    return has_changed;
}
