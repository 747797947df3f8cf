/* Cuts each passage of a cell along the pixels and in time, until each piece is decided. */
#include "cover/claims/painter.h"

#include "cover/claims/passage.h"

/* A step is cut no finer than this in time, where its τ runs over 2. */
#define SHORTEST_TAU 0x1p-10

/* A single pixel is cut in time while that is this share of all that varies on it. */
#define WORTHWHILE_GAIN 0.2

/* A pixel is blurred if the error is this share of all that varies on it. */
#define BLURRED_PIXEL 0.2

/* An instant lies this share of a piece's time inside it, clear of the rounded ends of a claim. */
#define INSTANT_INSET 0x1p-20

typedef struct {
    const Checker *checker;
    const Claim *claim;
    guint m;              /* the cell's coordinates */
    guint coordinates[2]; /* of the two axes, where the cell has more than one pixel */
    guint counts[2];      /* of the cell's pixels */
    guint8 *pixels;
    Passage *passage;
} Painter;

/* Blocks count from the cell's own first pixel. */
static guint8 *find_row(const Painter *self, Block block, guint row)
{
    return self->pixels + (gsize)(block.first[1] + row) * self->counts[0] + block.first[0];
}

static void paint_block(const Painter *self, Block block, Paint paint)
{
    for (guint row = 0; row < block.count[1]; row++) {
        guint8 *pixels = find_row(self, block, row);
        for (guint column = 0; column < block.count[0]; column++)
            pixels[column] = MAX(pixels[column], paint);
    }
}

static bool is_block_broken(const Painter *self, Block block)
{
    for (guint row = 0; row < block.count[1]; row++)
        for (guint column = 0; column < block.count[0]; column++)
            if (find_row(self, block, row)[column] != PAINT_BROKEN)
                return false;
    return true;
}

static bool has_time_coordinate(const Painter *self)
{
    return passage_count_coordinates(self->passage) > self->m;
}

static void place_piece(const Painter *self, Block block, Range tau, Range *piece)
{
    for (guint j = 0; j < self->m; j++)
        piece[j] = (Range){-1, 1};
    for (guint axis = 0; axis < 2; axis++) {
        double pixel = 2.0 / self->counts[axis];
        if (self->counts[axis] > 1)
            piece[self->coordinates[axis]] = (Range){
                pixel * block.first[axis] - 1, pixel * (block.first[axis] + block.count[axis]) - 1};
    }
    piece[self->m] = tau;
}

/* Whether the whole block breaks the claim at one moment, near that end of `tau`. That must be one
 * of the claim's times. An instant's state holds for every time that it encloses. */
static bool breaks_at_once(const Painter *self, Block block, Range tau, bool is_late)
{
    Range piece[MAX_COORDINATES];
    double inset = (tau.hi - tau.lo) * INSTANT_INSET,
           at = is_late ? tau.hi - inset : tau.lo + inset;
    place_piece(self, block, (Range){at, at}, piece);
    Interval times = passage_times(self->passage, piece);
    bool counts =
        checker_is_within(self->checker, self->claim, times) ||
        (!has_time_coordinate(self) && checker_holds_end(self->checker, self->claim, times));
    return counts && passage_assess(self->passage, piece)->is_broken;
}

/* 0 or 1 for an axis, 2 for time, and −1 if no cut is worth making. */
static int choose_pixel_cut(const Painter *self, Block block, Range tau, const Assessment *found)
{
    double gains[3] = {0}, all = 0;
    for (guint j = 0; j < passage_count_coordinates(self->passage); j++)
        all += found->gain[j];
    if (has_time_coordinate(self) && tau.hi - tau.lo > SHORTEST_TAU &&
        found->gain[self->m] > WORTHWHILE_GAIN * all)
        gains[2] = found->gain[self->m];
    for (guint axis = 0; axis < 2; axis++)
        gains[axis] = block.count[axis] > 1 ? found->gain[self->coordinates[axis]] : 0;
    int best = gains[1] > gains[0];
    best = gains[2] > gains[best] ? 2 : best;
    return gains[best] > 0 ? best : -1;
}

static void paint_piece(const Painter *self, Block block, Range tau)
{
    if (is_block_broken(self, block))
        return;
    Range piece[MAX_COORDINATES];
    place_piece(self, block, tau, piece);
    const Assessment *found = passage_assess(self->passage, piece);
    if (found->suspect.is_empty)
        return;
    bool is_broken = found->is_broken;
    int cut = is_broken ? -1 : choose_pixel_cut(self, block, tau, found);
    Paint doubt = !is_broken && found->blur < BLURRED_PIXEL ? PAINT_MIXED : PAINT_BLURRED;
    bool is_late = !is_broken && has_time_coordinate(self) && found->pull[self->m] > 0;

    if ((is_broken || has_time_coordinate(self)) && breaks_at_once(self, block, tau, is_late)) {
        paint_block(self, block, PAINT_BROKEN);
    } else if (cut < 0) {
        paint_block(self, block, doubt);
    } else if (cut < 2) {
        paint_piece(self, block_half(block, cut, 0), tau);
        paint_piece(self, block_half(block, cut, 1), tau);
    } else {
        double middle = (tau.lo + tau.hi) / 2;
        Range halves[] = {{tau.lo, middle}, {middle, tau.hi}};
        paint_piece(self, block, halves[is_late]);
        paint_piece(self, block, halves[!is_late]);
    }
}

static Block whole_cell(const Painter *self)
{
    return (Block){{0, 0}, {self->counts[0], self->counts[1]}};
}

static bool paint_passage(Passage *passage, gpointer data)
{
    Painter *self = data;
    self->passage = passage;
    paint_piece(self, whole_cell(self), (Range){-1, 1});
    return !is_block_broken(self, whole_cell(self));
}

guint8 *paint_cell(const Checker *checker, const Cell *cell, const Claim *claim,
                   const PixelGrid *grid, Block block)
{
    guint sides[MAX_VARIABLES];
    Painter self = {checker, claim, piece_list_sides(checker->setup->n, cell->piece, sides),
                    .counts = {block.count[0], block.count[1]},
                    .pixels = g_malloc0((gsize)block.count[0] * block.count[1])};
    for (guint j = 0; j < self.m; j++)
        for (guint axis = 0; axis < 2; axis++)
            if (sides[j] == grid->variables[axis])
                self.coordinates[axis] = j;

    g_autoptr(Condition) condition =
        condition_new(checker->job.problem, checker->direction.constants, claim);
    Real from;
    if (!passages_visit(checker, cell->scaffold, condition, checker_times(checker, claim), false,
                        paint_passage, &self, &from))
        paint_block(&self, whole_cell(&self), PAINT_BLURRED);
    return self.pixels;
}
