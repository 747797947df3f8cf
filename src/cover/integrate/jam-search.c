/* A search of a cell's halves, depth first. */
#include "cover/integrate/jam-search.h"

#include <string.h>

#include "cover/integrate/end-encl.h"
#include "flow/switch/switch-step.h"

/* A speck has been halved this often for each of its sides. */
#define SPECK_HALVINGS 20

/* The search may make this many times the splits that one way down takes. */
#define SEARCH_DETOURS 6

/* At the time 0 a split costs little, so a speck is smaller, and the search may stray further. */
#define START_HALVINGS 44
#define START_DETOURS 8

/* The halves go twice as far as the cell did, and this share of the horizon. Further on, those that
 * just miss the trouble may have a great many crossings. */
#define LEAST_LOOKAHEAD 0x1p-20

/* Only the ends of the scaffolds are wanted. */
#define SEARCH_MEMORY ((gsize)64 << 10)

typedef struct {
    const Setup *setup;
    Job job;
    guint speck_depth;
    guint budget; /* of splits */
    Stop stop;
    Real time;
} JamSearch;

/* A state that has lost half of its bits may well pass with more. */
static bool is_precise(const State *state)
{
    Real size = real_zero(), margin = real_zero();
    for (guint i = 0; i < state->n; i++) {
        size = real_max(size, real_abs(state_polynomial(state, i)[0]));
        margin = real_max(margin, state_margin(state, i));
    }
    return real_less_equal(margin, real_inflate(real_mul(size, real_power_of_two(-REAL_BITS / 2))));
}

static Stop describe_jam_stop(const Setup *setup, Jam jam, const Extent *piece, Real time)
{
    Stop stop = {jam.kind == JAM_SLIDING ? CAUSE_SLIDING : CAUSE_GRAZING,
                 .time = real_to_double(time, MPFR_RNDN), .operation = jam.operation};
    for (guint i = 0; i < setup->n; i++) {
        Interval centre = setup_locate(setup, i, extent_half(piece[i], 0).hi);
        stop.start[i] = real_to_double(ball_from_interval(centre).mid, MPFR_RNDN);
    }
    return stop;
}

static bool blame_cell(JamSearch *self, const Cell *cell)
{
    bool slides = cell->jam.kind == JAM_SLIDING;
    const Scaffold *scaffold = cell->scaffold;
    if (!cell_is_jammed(cell) || (!slides && cell->verdict.remedy == REMEDY_PRECISION &&
                                  REAL_BITS == 53 && !is_precise(scaffold_last(scaffold))))
        return false;
    self->time = cell_reach(cell);
    self->stop = describe_jam_stop(self->setup, cell->jam, cell->piece, self->time);
    return true;
}

/* A half that is only too wide tends to be stopped sooner than one that holds the culprit. */
static bool search_cell(JamSearch *self, const Cell *cell)
{
    if (cell->verdict.remedy != REMEDY_SPLIT || cell->depth >= self->speck_depth)
        return cell->verdict.remedy != REMEDY_WAIT && blame_cell(self, cell);
    if (self->budget == 0)
        return false;
    self->budget--;
    Cell *halves[2];
    for (guint which = 0; which < 2; which++) {
        halves[which] = cell_new_half(self->setup, cell, which);
        end_encl(halves[which], self->setup, &self->job, SEARCH_MEMORY);
    }
    guint first = real_less(cell_reach(halves[0]), cell_reach(halves[1]));
    bool is_found = search_cell(self, halves[first]) || search_cell(self, halves[!first]);
    cell_free(halves[0]);
    cell_free(halves[1]);
    return is_found;
}

/* The cell that lags most may only lie near the culprit, so this starts from its face, or from B₀.
 */
static bool search_root(JamSearch *self, const Cell *cell)
{
    Cell *root = cell_new(self->setup, cell->piece, cell->is_witness);
    for (guint i = 0; i < self->setup->n; i++)
        if (extent_length(root->piece[i]) > 0)
            root->piece[i] = self->setup->whole[i];
    end_encl(root, self->setup, &self->job, SEARCH_MEMORY);
    bool is_found = search_cell(self, root);
    cell_free(root);
    return is_found;
}

Stop jam_search(const Setup *setup, const Job *job, const Cell *cell, Real *time)
{
    guint sides[MAX_VARIABLES];
    guint depth = SPECK_HALVINGS * piece_list_sides(setup->n, cell->piece, sides);
    g_autofree Setup *nearer = g_memdup2(setup, sizeof(Setup));
    Real until =
        real_add(real_times(cell_reach(cell), 2), real_times(setup->horizon.lo, LEAST_LOOKAHEAD));
    if (real_less(until, setup->horizon.lo))
        nearer->horizon = interval_point(until);
    JamSearch self = {nearer, *job, MAX(depth, 1), .budget = SEARCH_DETOURS * depth};
    self.job.log = NULL;
    self.job.is_quiet = true;
    if (cell->verdict.remedy != REMEDY_SPLIT ? blame_cell(&self, cell) : search_root(&self, cell))
        *time = self.time;
    return self.stop;
}

/* ---- At the start ---- */

typedef struct {
    const Setup *setup;
    Stepper *stepper;
    Extent piece[MAX_VARIABLES];
    guint budget; /* of splits */
} StartSearch;

static Jam check_piece(const StartSearch *self)
{
    Interval box[MAX_VARIABLES];
    setup_enclose(self->setup, self->piece, 0, box);
    g_autofree State *state =
        state_new_box(self->setup->n, self->stepper->settings.basis, box, interval_from_double(0));
    return switch_check_start(self->stepper, state);
}

/* Leaves the piece at a speck that is jammed, if it finds one. */
static Jam search_piece(StartSearch *self)
{
    Jam jam = check_piece(self);
    Extent *longest = self->piece;
    for (guint i = 1; i < self->setup->n; i++)
        longest =
            extent_length(self->piece[i]) > extent_length(*longest) ? &self->piece[i] : longest;
    if (jam.kind == JAM_NONE || extent_length(*longest) <= PIECE_UNIT >> START_HALVINGS)
        return jam;
    Extent whole = *longest;
    for (guint which = 0; which < 2 && self->budget > 0; which++) {
        self->budget--;
        *longest = extent_half(whole, which);
        jam = search_piece(self);
        if (jam.kind >= JAM_GRAZING)
            return jam;
    }
    *longest = whole;
    return (Jam){JAM_NONE, 0, 0};
}

Stop jam_search_start(const Setup *setup)
{
    if (setup->tape->modes == NULL || setup->m == 0 || setup->may_shrink)
        return (Stop){.cause = CAUSE_NONE};
    g_autoptr(Basis) point = basis_new(0, 0);
    g_autoptr(Stepper) stepper = stepper_new(
        &(StepSettings){setup->tape, point, .horizon = setup->horizon}, NO_INTERRUPTION);
    StartSearch self = {setup, stepper, .budget = START_DETOURS * START_HALVINGS * setup->m};
    memcpy(self.piece, setup->whole, setup->n * sizeof(Extent));
    Jam jam = search_piece(&self);
    return jam.kind >= JAM_GRAZING ? describe_jam_stop(setup, jam, self.piece, real_zero())
                                   : (Stop){.cause = CAUSE_NONE};
}
