/* Examines a cell for each open claim, and chooses the cells that carry on. */
#include "cover/claims/task.h"

#include <math.h>

#include "flow/switch/mode.h"

/* A cell that can't reach its horizon gives no lead. Its centre is probed once in so many splits,
 * since one solution that fails is far cheaper than all that hold. */
#define SPLITS_PER_PROBE 4

/* A successor is narrowed to whole steps of this many along each side of its cell. */
#define NARROWING_STEPS 64

/* A successor that is at most this share of its cell is not halved as well. */
#define NARROW_ENOUGH 0.25

/* Step errors must shrink with the other parts of the remainder. */
#define SUCCESSOR_TIGHTEN_BITS 3

/* What is in doubt on a cell, over all its claims. */
typedef struct {
    guint m, variables[MAX_VARIABLES]; /* of the cell's coordinates */
    bool has_doubt, has_lead;
    Range sides[MAX_VARIABLES];
    Real time; /* of a lead */
} Remnant;

Task *task_new(Cell *cell, guint count)
{
    Task *self = g_malloc0(sizeof(Task) + count * sizeof(Question));
    self->cell = cell;
    self->n_questions = count;
    return self;
}

void task_free(Task *self)
{
    for (guint c = 0; c < self->n_questions; c++)
        g_clear_pointer(&self->questions[c].probe, probe_free);
    cell_free(self->cell);
    g_free(self);
}

Real task_horizon(const Task *self)
{
    Real horizon = real_from_double(-1);
    for (guint c = 0; c < self->n_questions; c++)
        if (self->questions[c].is_open)
            horizon = real_max(horizon, self->questions[c].times.elapsed.hi);
    return horizon;
}

/* `point` is in the cell's coordinates. */
static Probe *probe_cell(const Checker *checker, const Claim *claim, const Cell *cell,
                         const double *point)
{
    guint64 at[MAX_VARIABLES];
    for (guint i = 0, j = 0; i < checker->setup->n; i++) {
        guint64 length = extent_length(cell->piece[i]);
        double share = length > 0 ? (point[j++] + 1) / 2 : 0;
        at[i] = share < 1 ? cell->piece[i].lo + MIN(length, (guint64)(share * (double)length))
                          : cell->piece[i].hi;
    }
    return probe_new(checker, claim, at);
}

static void add_to_remnant(Remnant *remnant, const Examination *found)
{
    for (guint j = 0; j < remnant->m; j++)
        remnant->sides[j] =
            remnant->has_doubt ? range_hull(remnant->sides[j], found->sides[j]) : found->sides[j];
    remnant->has_doubt = true;
    if (found->has_lead) {
        remnant->has_lead = true;
        remnant->time = found->lead.time;
    }
}

static void answer(Question *question, const Checker *checker, const Claim *claim, const Cell *cell,
                   Remnant *remnant)
{
    static const double centre[MAX_VARIABLES];
    g_autoptr(Condition) condition =
        condition_new(checker->job.problem, checker->direction.constants, claim);
    Examination found = examine_cell(checker, cell, condition, question->times);
    question->is_open = !found.is_clear;
    if (found.is_clear)
        return;
    question->times = found.times;
    add_to_remnant(remnant, &found);

    bool is_due = cell->depth % SPLITS_PER_PROBE == SPLITS_PER_PROBE - 1 ||
                  cell->verdict.remedy == REMEDY_PRECISION;
    if ((found.has_lead || is_due) && !job_is_interrupted(&checker->job))
        question->probe =
            probe_cell(checker, claim, cell, found.has_lead ? found.lead.point : centre);
}

/* So many steps along an extent, rounded down or up. */
static guint64 step_along(Extent extent, guint steps, bool upward)
{
    guint64 length = extent_length(extent);
    return extent.lo + length / NARROWING_STEPS * steps +
           (length % NARROWING_STEPS * steps + (upward ? NARROWING_STEPS - 1 : 0)) /
               NARROWING_STEPS;
}

/* Holds that side of the cell's coordinate, and still has length. */
static Extent narrow_extent(Extent extent, Range side)
{
    guint lo = MIN((guint)floor((side.lo + 1) * (NARROWING_STEPS / 2.0)), NARROWING_STEPS - 1);
    guint hi = MAX((guint)ceil((side.hi + 1) * (NARROWING_STEPS / 2.0)), lo + 1);
    return (Extent){step_along(extent, lo, false), step_along(extent, hi, true)};
}

/* Returns the share of the cell that is left. */
static double narrow_cell(const Cell *cell, const Remnant *remnant, Extent *piece)
{
    double share = 1;
    for (guint j = 0; j < remnant->m; j++) {
        guint i = remnant->variables[j];
        piece[i] = narrow_extent(cell->piece[i], remnant->sides[j]);
        share *= (double)extent_length(piece[i]) / (double)extent_length(cell->piece[i]);
    }
    return share;
}

static void add_successor(Task *self, guint which, Cell *cell)
{
    Task *successor = self->successors[which] = task_new(cell, self->n_questions);
    for (guint c = 0; c < self->n_questions; c++) {
        successor->questions[c] = self->questions[c];
        successor->questions[c].probe = NULL;
    }
}

static Cell *new_successor_cell(const Setup *setup, const Cell *cell, const Extent *piece,
                                int tighten_bits)
{
    Cell *successor = cell_new(setup, piece, cell->is_witness);
    successor->depth = cell->depth + 1;
    successor->is_wide = cell->is_wide;
    successor->tolerance = real_mul(cell->tolerance, real_power_of_two(-tighten_bits));
    return successor;
}

/* Tries the same piece again as a wide cell, which has a higher degree, if the verdict is a split
 * that this may spare. */
static bool retry_as_wide(Task *self, const Checker *checker, const Extent *piece, Verdict verdict)
{
    if (verdict.remedy != REMEDY_SPLIT || self->cell->is_wide ||
        (verdict.why != WHY_TRUNCATION && verdict.why != WHY_SPREAD))
        return false;
    add_successor(self, 0,
                  new_successor_cell(checker->setup, self->cell, piece, verdict.tighten_bits));
    self->successors[0]->cell->is_wide = true;
    return true;
}

/* A step astride a switch has an error as wide as the cell, which no state's remainder shows. */
static bool may_lie_astride(const Setup *setup)
{
    return setup->tape->modes != NULL && modes_get_switches(setup->tape->modes)->tested != 0;
}

/* With no lead, it was not the remainder but the cutting that fell short. */
static void refine_remnant(Task *self, const Checker *checker, const Remnant *remnant)
{
    const Setup *setup = checker->setup;
    const Cell *cell = self->cell;
    Verdict verdict = remnant->has_lead ? checker_sharpen(checker, cell, remnant->time)
                                        : cell_split_widest(cell, setup, WHY_WIDTH);
    if (verdict.remedy != REMEDY_SPLIT && remnant->m > 0 && may_lie_astride(setup))
        verdict = cell_split_widest(cell, setup, WHY_WIDTH);
    Extent piece[MAX_VARIABLES];
    memcpy(piece, cell->piece, setup->n * sizeof(Extent));
    bool is_narrow = narrow_cell(cell, remnant, piece) <= NARROW_ENOUGH;
    verdict.tighten_bits = MAX(verdict.tighten_bits, SUCCESSOR_TIGHTEN_BITS);
    if (!is_narrow &&
        (verdict.remedy == REMEDY_PRECISION || retry_as_wide(self, checker, piece, verdict)))
        return;

    Extent side = piece[verdict.side];
    bool splits = verdict.remedy == REMEDY_SPLIT && !is_narrow && extent_length(side) > 1;
    for (guint which = 0; which <= splits; which++) {
        piece[verdict.side] = splits ? extent_half(side, which) : side;
        add_successor(self, which, new_successor_cell(setup, cell, piece, verdict.tighten_bits));
    }
}

void task_perform(Task *self, const Checker *checker, const Inquiry *inquiries)
{
    Cell *cell = self->cell;
    Remnant remnant = {0};
    remnant.m = piece_list_sides(checker->setup->n, cell->piece, remnant.variables);
    checker_integrate(checker, cell, task_horizon(self));
    for (guint c = 0; c < self->n_questions; c++)
        if (self->questions[c].is_open)
            answer(&self->questions[c], checker, inquiries[c].claim, cell, &remnant);
    if (!remnant.has_doubt || job_is_interrupted(&checker->job))
        return;

    if (real_less_equal(task_horizon(self), cell_reach(cell)))
        refine_remnant(self, checker, &remnant);
    else if (cell->verdict.remedy == REMEDY_SPLIT &&
             !retry_as_wide(self, checker, cell->piece, cell->verdict))
        for (guint which = 0; which < 2; which++)
            add_successor(self, which, cell_new_half(checker->setup, cell, which));
}
