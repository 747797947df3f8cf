/* Works through the cells from large to small, so that a run that is cut short is only coarser. */
#include "cover/claims/outcomes.h"

#include "cover/claims/painter.h"

/* The most cells in one round. */
#define TILES_PER_ROUND 256

/* A side of B₀ that is on neither axis is halved no further than to this share. */
#define HIDDEN_PARTS 64

/* Step errors must shrink with the rest of a remainder that blurs pixels. */
#define SHARPER_BITS 2

#define SEEN(outcome) (1U << (outcome))

/* A cell that is whole pixels wide. */
typedef struct {
    Cell *cell;
    Block block;
    guint8 *paints; /* once it is integrated */
} Tile;

typedef struct {
    const Checker *checker;
    const Claim *claim;
    const PixelGrid *grid;
    guint8 *seen; /* for each pixel, the outcomes of its parts along the hidden sides */
    double done;  /* the share of B₀ that they come from */
    GQueue waiting;
    Tile *round[TILES_PER_ROUND];
} Mapping;

static void add_tile(Mapping *self, Cell *cell, Block block)
{
    Tile *tile = g_new(Tile, 1);
    *tile = (Tile){cell, block, NULL};
    g_queue_push_tail(&self->waiting, tile);
}

static void tile_free(Tile *tile)
{
    cell_free(tile->cell);
    g_free(tile->paints);
    g_free(tile);
}

static Paint find_paint(const Tile *tile, guint column, guint row)
{
    if (tile->paints == NULL)
        return PAINT_BLURRED;
    const Block *block = &tile->block;
    return tile
        ->paints[(gsize)(row - block->first[1]) * block->count[0] + column - block->first[0]];
}

static bool is_blurred(const Tile *tile, Block part)
{
    for (guint row = part.first[1]; row < part.first[1] + part.count[1]; row++)
        for (guint column = part.first[0]; column < part.first[0] + part.count[0]; column++)
            if (find_paint(tile, column, row) == PAINT_BLURRED)
                return true;
    return false;
}

static void accept_part(Mapping *self, const Tile *tile, Block part)
{
    static const Outcome outcomes[] = {[PAINT_KEPT] = OUTCOME_KEPT,
                                       [PAINT_MIXED] = OUTCOME_UNDECIDED,
                                       [PAINT_BLURRED] = OUTCOME_UNDECIDED,
                                       [PAINT_BROKEN] = OUTCOME_BROKEN};
    gsize width = pixel_grid_count(self->grid, 0);
    for (guint row = part.first[1]; row < part.first[1] + part.count[1]; row++)
        for (guint column = part.first[0]; column < part.first[0] + part.count[0]; column++)
            self->seen[row * width + column] |= SEEN(outcomes[find_paint(tile, column, row)]);
    self->done += ldexp((double)part.count[0] * part.count[1], -(int)tile->cell->depth) /
                  ((double)tile->block.count[0] * tile->block.count[1]);
}

/* The axis that shows a variable in more than one pixel, or −1. */
static int find_axis(const PixelGrid *grid, guint variable)
{
    for (int axis = 0; axis < 2; axis++)
        if (grid->levels[axis] > 0 && grid->variables[axis] == variable)
            return axis;
    return -1;
}

/* Makes the cell's verdict a split that keeps pixels whole, and returns whether there is one. */
static bool choose_split(const Mapping *self, Tile *tile)
{
    Verdict *verdict = &tile->cell->verdict;
    if (verdict->remedy == REMEDY_NONE)
        *verdict = checker_sharpen(self->checker, tile->cell, cell_reach(tile->cell));
    if (verdict->remedy == REMEDY_WAIT)
        return false;
    int axis = find_axis(self->grid, verdict->side);
    if (verdict->remedy == REMEDY_SPLIT &&
        (axis >= 0 ? tile->block.count[axis] > 1
                   : extent_length(tile->cell->piece[verdict->side]) > PIECE_UNIT / HIDDEN_PARTS))
        return true;
    axis = tile->block.count[1] > tile->block.count[0];
    *verdict = (Verdict){REMEDY_SPLIT, verdict->why, .side = self->grid->variables[axis]};
    return tile->block.count[axis] > 1;
}

static void finish_tile(Mapping *self, Tile *tile)
{
    bool has_arrived = tile->cell->verdict.remedy == REMEDY_NONE;
    if (!is_blurred(tile, tile->block) || !choose_split(self, tile)) {
        accept_part(self, tile, tile->block);
        return;
    }
    int axis = find_axis(self->grid, tile->cell->verdict.side);
    for (guint which = 0; which < 2; which++) {
        Block part = axis >= 0 ? block_half(tile->block, axis, which) : tile->block;
        if (!is_blurred(tile, part)) {
            accept_part(self, tile, part);
            continue;
        }
        Cell *half = cell_new_half(self->checker->setup, tile->cell, which);
        if (has_arrived)
            half->tolerance = real_mul(half->tolerance, real_power_of_two(-SHARPER_BITS));
        add_tile(self, half, part);
    }
}

static void paint_tile(gsize i, gpointer data)
{
    const Mapping *self = data;
    Tile *tile = self->round[i];
    checker_integrate(self->checker, tile->cell,
                      checker_times(self->checker, self->claim).elapsed.hi);
    tile->paints = paint_cell(self->checker, tile->cell, self->claim, self->grid, tile->block);
}

static void paint_round(Mapping *self, const Job *job)
{
    guint count = MIN(self->waiting.length, TILES_PER_ROUND);
    for (guint i = 0; i < count; i++)
        self->round[i] = g_queue_pop_head(&self->waiting);
    job_for_each(job, count, paint_tile, self);
    for (guint i = 0; i < count; i++) {
        finish_tile(self, self->round[i]);
        tile_free(self->round[i]);
    }
    job_report(job, (Progress){PHASE_INTEGRATING, self->done, self->waiting.length, 0});
}

void outcomes_find(const Job *job, Direction direction, const Claim *claim, const PixelGrid *grid,
                   guint8 *outcomes)
{
    g_autoptr(Checker) checker = checker_new(job, direction);
    g_autofree guint8 *seen = g_malloc0(pixel_grid_size(grid));
    Mapping self = {checker, claim, grid, seen, 0, .waiting = G_QUEUE_INIT};
    add_tile(&self, checker_first_cell(checker, checker->setup->whole),
             (Block){{0, 0}, {pixel_grid_count(grid, 0), pixel_grid_count(grid, 1)}});
    while (!g_queue_is_empty(&self.waiting) && checker->setup->is_finite &&
           !job_is_interrupted(job))
        paint_round(&self, job);
    for (Tile *tile; (tile = g_queue_pop_head(&self.waiting)) != NULL; tile_free(tile))
        accept_part(&self, tile, tile->block);

    for (gsize k = 0; k < pixel_grid_size(grid); k++)
        outcomes[k] = seen[k] == SEEN(OUTCOME_KEPT)     ? OUTCOME_KEPT
                      : seen[k] == SEEN(OUTCOME_BROKEN) ? OUTCOME_BROKEN
                                                        : OUTCOME_UNDECIDED;
}
