/* Narrows and cuts the pieces of each step that a condition leaves undecided. */
#include "cover/claims/examine.h"

#include <math.h>

#include "cover/claims/passage.h"

/* How many pieces of one step are looked at. Once the cell has to be refined anyway, more of them
 * would only make its successor a little smaller. */
#define PIECES_PER_STEP 2048
#define PIECES_AFTER_LEAD 24

/* A piece is narrowed and not cut, if that leaves at most this share of it. */
#define GOOD_NARROWING 0.6

/* On a switch, the point that is tried often lies just past what a sheet owns. So there a piece
 * whose sides add up to less than this is a lead by itself. */
#define SLIVER 0x1p-12

/* The ends of a piece are multiples of this. So its centre, its radius and the ends of its zones
 * are exact. */
#define PIECE_GRID 0x1p-40

typedef struct {
    Examination result;
    guint m;          /* the cell's coordinates */
    guint count;      /* the passage's */
    GArray *stack;    /* of pieces, `count` ranges each */
    guint spent;      /* on this step */
    double lead_size; /* of the piece that gave the lead */
} Examiner;

static void doubt_times(Examination *result, Interval times)
{
    Interval *elapsed = &result->times.elapsed;
    *elapsed = result->is_clear ? times : interval_hull(*elapsed, times);
    result->is_clear = false;
}

static void doubt_piece(Examiner *self, const Passage *passage, const Range *piece)
{
    for (guint j = 0; j < self->m; j++)
        self->result.sides[j] =
            self->result.is_clear ? piece[j] : range_hull(self->result.sides[j], piece[j]);
    doubt_times(&self->result, passage_times(passage, piece));
}

static void doubt_whole_cell(Examiner *self, Interval times)
{
    for (guint j = 0; j < self->m; j++)
        self->result.sides[j] = (Range){-1, 1};
    doubt_times(&self->result, times);
}

/* Returns the share of the piece that is left. */
static double narrow_piece(Range *piece, guint count, const Zone *zone)
{
    double share = 1;
    for (guint j = 0; j < count; j++) {
        double width = piece[j].hi - piece[j].lo, step = width / ZONE_STEPS;
        piece[j] = (Range){floor((piece[j].lo + step * zone->lo[j]) / PIECE_GRID) * PIECE_GRID,
                           ceil((piece[j].lo + step * zone->hi[j]) / PIECE_GRID) * PIECE_GRID};
        share *= width > 0 ? (piece[j].hi - piece[j].lo) / width : 1;
    }
    return share;
}

static double grid_middle(Range side)
{
    return floor((side.lo + side.hi) / 2 / PIECE_GRID) * PIECE_GRID;
}

/* Tries the point of a piece that is most likely to break the claim. A lead from a smaller piece is
 * nearer to the worst point. */
static void seek_lead(Examiner *self, Passage *passage, const Range *piece, const double *pull)
{
    Range point[MAX_COORDINATES] = {0};
    double size = 0;
    for (guint j = 0; j < self->count; j++) {
        double at = pull[j] > 0 ? piece[j].hi : pull[j] < 0 ? piece[j].lo : grid_middle(piece[j]);
        point[j] = (Range){at, at};
        size += piece[j].hi - piece[j].lo;
    }
    const Assessment *assessment = passage_assess(passage, point);
    bool is_sliver = passage_is_sheet(passage) && size < SLIVER;
    if ((assessment->suspect.is_empty && !is_sliver) ||
        (self->result.has_lead && !assessment->is_broken && size >= self->lead_size))
        return;

    Lead *lead = &self->result.lead;
    for (guint j = 0; j < self->m; j++)
        lead->point[j] = point[j].lo;
    lead->time = ball_from_interval(passage_times(passage, point)).mid;
    lead->is_broken = assessment->is_broken;
    lead->fault = assessment->fault;
    self->result.has_lead = true;
    self->lead_size = size;
}

/* The coordinate whose cut helps most, or `count` if none does. */
static guint choose_coordinate(const Range *piece, guint count, const double *gain)
{
    guint best = count;
    for (guint j = 0; j < count; j++)
        if (piece[j].hi - piece[j].lo > PIECE_GRID && gain[j] > (best < count ? gain[best] : 0))
            best = j;
    return best;
}

/* The half that is more likely to break the claim is looked at first. */
static void push_halves(Examiner *self, Range *piece, guint j, bool is_upper_first)
{
    Range side = piece[j];
    double middle = grid_middle(side);
    for (guint turn = 0; turn < 2; turn++) {
        piece[j] = turn == is_upper_first ? (Range){middle, side.hi} : (Range){side.lo, middle};
        g_array_append_vals(self->stack, piece, self->count);
    }
}

static bool is_lead_broken(const Examiner *self)
{
    return self->result.has_lead && self->result.lead.is_broken;
}

static void examine_piece(Examiner *self, Passage *passage, Range *piece)
{
    const Assessment *assessment = passage_assess(passage, piece);
    if (assessment->suspect.is_empty)
        return;
    double pull[MAX_COORDINATES] = {0};
    guint cut = self->count;
    bool is_narrower = narrow_piece(piece, self->count, &assessment->suspect) <= GOOD_NARROWING;
    if (!assessment->is_broken) {
        memcpy(pull, assessment->pull, self->count * sizeof(double));
        cut = choose_coordinate(piece, self->count, assessment->gain);
    }
    if (!is_narrower || self->spent == 0)
        seek_lead(self, passage, piece, pull);

    bool may_go_on =
        self->spent++ < (self->result.has_lead ? PIECES_AFTER_LEAD : PIECES_PER_STEP) &&
        !is_lead_broken(self);
    if (may_go_on && is_narrower)
        g_array_append_vals(self->stack, piece, self->count);
    else if (may_go_on && cut < self->count)
        push_halves(self, piece, cut, pull[cut] > 0);
    else
        doubt_piece(self, passage, piece);
}

/* Stops at a point that breaks the claim. */
static bool examine_passage(Passage *passage, gpointer data)
{
    Examiner *self = data;
    Range piece[MAX_COORDINATES] = {0};
    self->count = passage_count_coordinates(passage);
    self->spent = 0;
    for (guint j = 0; j < self->count; j++)
        piece[j] = (Range){-1, 1};
    examine_piece(self, passage, piece);
    while (self->stack->len > 0 && !is_lead_broken(self)) {
        guint top = self->stack->len - self->count;
        memcpy(piece, &g_array_index(self->stack, Range, top), self->count * sizeof(Range));
        g_array_set_size(self->stack, top);
        examine_piece(self, passage, piece);
    }
    return !is_lead_broken(self);
}

Examination examine_cell(const Checker *checker, const Cell *cell, Condition *condition,
                         Times times)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Range));
    guint sides[MAX_VARIABLES];
    Examiner self = {{.is_clear = true},
                     piece_list_sides(checker->setup->n, cell->piece, sides),
                     .stack = stack};
    Real from;
    if (!passages_visit(checker, cell->scaffold, condition, times, self.m > 0, examine_passage,
                        &self, &from))
        doubt_whole_cell(&self, (Interval){from, times.elapsed.hi});

    if (!self.result.is_clear && !times.is_instant) {
        times.elapsed = interval_intersect(times.elapsed, self.result.times.elapsed);
        times.is_instant = real_less_equal(times.elapsed.hi, times.elapsed.lo);
    }
    self.result.times = times;
    return self.result;
}
