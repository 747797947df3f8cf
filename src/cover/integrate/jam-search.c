/* A search of a cell's halves, depth first. */
#include "cover/integrate/jam-search.h"

#include "cover/integrate/end-encl.h"

/* A speck has been halved this often for each of its sides. */
#define SPECK_HALVINGS 24

/* The search may make this many times the splits that one way down takes. */
#define SEARCH_DETOURS 2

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

static bool blame_cell(JamSearch *self, const Cell *cell)
{
    bool slides = cell->jam.kind == JAM_SLIDING;
    const Scaffold *scaffold = cell->scaffold;
    if (!cell_is_jammed(cell) || (!slides && cell->verdict.remedy == REMEDY_PRECISION &&
                                  REAL_BITS == 53 && !is_precise(scaffold_last(scaffold))))
        return false;
    self->time = cell_reach(cell);
    self->stop =
        (Stop){slides ? CAUSE_SLIDING : CAUSE_GRAZING,
               .time = real_to_double(self->time, MPFR_RNDN), .operation = cell->jam.operation};
    for (guint i = 0; i < self->setup->n; i++) {
        Interval centre = setup_locate(self->setup, i, extent_half(cell->piece[i], 0).hi);
        self->stop.start[i] = real_to_double(ball_from_interval(centre).mid, MPFR_RNDN);
    }
    return true;
}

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
    guint first = real_less(cell_reach(halves[1]), cell_reach(halves[0]));
    bool is_found = search_cell(self, halves[first]) || search_cell(self, halves[!first]);
    cell_free(halves[0]);
    cell_free(halves[1]);
    return is_found;
}

Stop jam_search(const Setup *setup, const Job *job, const Cell *cell, Real *time)
{
    guint sides[MAX_VARIABLES];
    guint depth = SPECK_HALVINGS * piece_list_sides(setup->n, cell->piece, sides);
    JamSearch self = {setup, *job, MAX(depth, 1), .budget = SEARCH_DETOURS * depth};
    self.job.log = NULL;
    self.job.is_quiet = true;
    if (search_cell(&self, cell))
        *time = self.time;
    return self.stop;
}
