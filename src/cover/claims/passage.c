/* Passes over the stages whose boxes keep a claim, and walks through the others. */
#include "cover/claims/passage.h"

#include <math.h>

#include "cover/method/method.h"
#include "flow/segment/clip.h"
#include "flow/switch/points.h"
#include "number/polynomial/polynomial-range.h"

/* A walk goes on across this many clear stages, since a new one would take about as many steps. */
#define CLEAR_STAGES_WALKED 4

struct Passage {
    const Checker *checker;
    const Scaffold *scaffold;
    Condition *condition;
    bool parts_sheets;
    Patch patch;
    Basis *box_basis;
    Real *memory; /* for the patch */
    gsize capacity;

    /* One of these two is set during a visit. */
    const Segment *segment;
    const State *state;
    Interval instant; /* of the state */
};

static void passage_clear(Passage *self)
{
    basis_free(self->box_basis);
    g_free(self->memory);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Passage, passage_clear)

static guint count_variables(const Passage *self)
{
    return self->checker->setup->n;
}

static bool is_used(const Passage *self, guint i)
{
    return condition_variables(self->condition) >> i & 1;
}

/* Lays out the patch, and sets its time to all of `elapsed`. */
static void begin_patch(Passage *self, const Basis *basis, Interval elapsed)
{
    gsize size = (count_variables(self) + 1) * polynomial_stride(basis);
    if (size > self->capacity) {
        g_free(self->memory);
        self->memory = g_new0(Real, size);
        self->capacity = size;
    }
    self->patch = (Patch){basis, self->memory};
    Interval time = self->checker->direction.backward ? interval_neg(elapsed) : elapsed;
    polynomial_set_ball(basis, patch_polynomial(&self->patch, count_variables(self)),
                        ball_from_interval(time));
}

static bool box_keeps_claim(Passage *self, const Interval *box, Interval elapsed)
{
    begin_patch(self, self->box_basis, elapsed);
    for (guint i = 0; i < count_variables(self); i++)
        if (is_used(self, i))
            polynomial_set_ball(self->box_basis, patch_polynomial(&self->patch, i),
                                ball_from_interval(box[i]));
    return condition_assess(self->condition, &self->patch)->suspect.is_empty;
}

/* ---- Pieces of a passage ---- */

guint passage_count_coordinates(const Passage *self)
{
    return self->segment != NULL ? self->segment->basis->m : self->state->basis->m;
}

bool passage_is_sheet(const Passage *self)
{
    return self->segment != NULL && self->segment->sheet != NULL;
}

/* The shares of the segment that a piece runs between. */
static Range find_shares(const Passage *self, const Range *piece)
{
    Range tau = piece[self->segment->basis->m - 1];
    return (Range){(tau.lo + 1) / 2, (tau.hi + 1) / 2};
}

Interval passage_times(const Passage *self, const Range *piece)
{
    if (self->segment == NULL)
        return self->instant;
    Range shares = find_shares(self, piece);
    return interval_hull(segment_time(self->segment, shares.lo),
                         segment_time(self->segment, shares.hi));
}

static void take_state(Passage *self)
{
    const State *state = self->state;
    begin_patch(self, state->basis, self->instant);
    for (guint i = 0; i < state->n; i++)
        if (is_used(self, i))
            polynomial_truncate(state->basis, patch_polynomial(&self->patch, i), state->basis,
                                state_polynomial(state, i), state_margin(state, i));
}

/* The time is (start + end)/2 + τ·(end − start)/2. */
static void begin_timed_patch(Passage *self, Interval start, Interval end)
{
    const Basis *basis = self->segment->basis;
    Interval half = interval_from_double(0.5);
    begin_patch(self, basis, interval_mul(interval_add(start, end), half));
    Ball slope = ball_from_interval(interval_mul(interval_sub(end, start), half));
    Real *time = patch_polynomial(&self->patch, count_variables(self));
    time[basis->m] = self->checker->direction.backward ? real_neg(slope.mid) : slope.mid;
    polynomial_finish(basis, time, real_add_up(polynomial_error(basis, time), slope.radius));
}

/* Returns whether some variable's error is mostly that of the length of time. */
static bool take_segment(Passage *self, Range shares)
{
    const Segment *segment = self->segment;
    begin_timed_patch(self, segment_time(segment, shares.lo), segment_time(segment, shares.hi));
    guint64 variables = clip_choose_variables(segment, condition_variables(self->condition));
    g_autofree Real *truncation = g_new(Real, segment->n);
    segment_restrict(segment, shares.lo, shares.hi, variables, self->memory, truncation);

    bool is_too_long = false;
    for (guint i = 0; i < segment->n; i++)
        is_too_long |=
            is_used(self, i) &&
            real_less(polynomial_error(segment->basis, patch_polynomial(&self->patch, i)),
                      real_times(truncation[i], 2));
    return is_too_long && shares.lo < shares.hi;
}

static void restrict_to_piece(const Passage *self, Real *p, const Range *piece)
{
    for (guint j = 0; j < scaffold_last(self->scaffold)->basis->m; j++)
        if (piece[j].hi - piece[j].lo < 2)
            polynomial_restrict(self->patch.basis, p, j, (piece[j].lo + piece[j].hi) / 2,
                                (piece[j].hi - piece[j].lo) / 2);
}

/* Only where a sheet's condition may hold is there a solution to suspect. */
static void confine_to_owned(Assessment *assessment, const Basis *basis, const Real *condition)
{
    if (assessment->suspect.is_empty || held_sign(basis, condition) > 0)
        return;
    g_autofree Real *scratch = g_new(Real, value_scratch_size(basis));
    Zone owned = zone_of_sign(basis, condition, 1, scratch), both = ZONE_EMPTY;
    zone_add_common(&both, basis->m, &assessment->suspect, &owned);
    if (assessment->is_broken)
        *assessment = (Assessment){.fault = NO_OPERATION};
    assessment->suspect = both;
    assessment_add_gains(assessment, basis, condition, 0);
}

const Assessment *passage_assess(Passage *self, const Range *piece)
{
    bool is_too_long = false;
    guint n = count_variables(self), count = n;
    g_autofree Real *owned = NULL;
    if (self->segment != NULL) {
        Range shares = find_shares(self, piece);
        is_too_long = take_segment(self, shares);
        if (passage_is_sheet(self))
            owned = clip_add_conditions(self->segment, shares.lo, shares.hi, self->memory, &count);
    } else {
        take_state(self);
    }
    for (guint i = 0; i < n; i++)
        if (is_used(self, i))
            restrict_to_piece(self, patch_polynomial(&self->patch, i), piece);

    Assessment *assessment = condition_assess(self->condition, &self->patch);
    for (guint c = n; c < count; c++) {
        Real *condition = owned + c * polynomial_stride(self->patch.basis);
        restrict_to_piece(self, condition, piece);
        confine_to_owned(assessment, self->patch.basis, condition);
    }
    if (is_too_long) /* a cut in time sharpens the rest too */
        assessment->gain[self->patch.basis->m - 1] += 0.5;
    return assessment;
}

/* ---- The passages of a scaffold ---- */

typedef struct {
    Passage *passage;
    PassageVisitor visit;
    gpointer data;
    Real *from;
} Visits;

static const MethodOperations *find_method(const Passage *self)
{
    return method_get(self->checker->setup->method);
}

static bool visit_instant(const Visits *visits, Interval elapsed)
{
    Passage *self = visits->passage;
    g_autofree State *state =
        find_method(self)->state_at(self->scaffold, elapsed, &self->checker->job);
    self->state = state;
    self->instant = elapsed;
    return state != NULL && visits->visit(self, visits->data);
}

static bool visit_segment(const Visits *visits, Walk *walk)
{
    if (!visits->passage->parts_sheets) {
        walk_expand(walk);
        return visits->visit(visits->passage, visits->data);
    }
    for (guint k = 0; walk_expand_sheet(walk, k); k++)
        if (!visits->visit(visits->passage, visits->data))
            return false;
    return true;
}

static bool visit_walk(const Visits *visits, Interval elapsed)
{
    Passage *self = visits->passage;
    *visits->from = elapsed.lo;
    g_autoptr(Walk) walk = find_method(self)->walk(self->scaffold, interval_point(elapsed.lo),
                                                   interval_point(elapsed.hi), &self->checker->job);
    while ((self->segment = walk_next(walk)) != NULL) {
        const Segment *segment = self->segment;
        if (!box_keeps_claim(self, segment->full, interval_hull(segment->start, segment->end)) &&
            !visit_segment(visits, walk))
            return false;
        *visits->from = segment->end.lo;
    }
    return walk_has_arrived(walk);
}

/* Stage i's box holds for all times but those outside these. A stage's time is rounded to a double.
 */
static Interval enclose_stage_times(const Stages *stages, guint i)
{
    Range times = {fabs(stages_get(stages, i - 1).time), fabs(stages_get(stages, i).time)};
    return interval_from_range((Range){nextafter(times.lo, 0), nextafter(times.hi, INFINITY)});
}

static bool stage_keeps_claim(Passage *self, guint i, Interval elapsed)
{
    const Range *full = stages_get(self->scaffold->stages, i).full;
    g_autofree Interval *box = g_new(Interval, count_variables(self));
    for (guint k = 0; k < count_variables(self); k++)
        box[k] = interval_from_range(full[k]);
    return box_keeps_claim(self, box, elapsed);
}

static bool visit_stages(const Visits *visits, Interval elapsed)
{
    const Stages *stages = visits->passage->scaffold->stages;
    Interval suspect = {0};
    guint last_suspect = 0; /* the stage; 0 while no walk is due */
    for (guint i = 1; i < stages_count(stages); i++) {
        Interval span = interval_intersect(enclose_stage_times(stages, i), elapsed);
        if (real_less(span.lo, span.hi) && !stage_keeps_claim(visits->passage, i, span)) {
            suspect = last_suspect > 0 ? interval_hull(suspect, span) : span;
            last_suspect = i;
        } else if (last_suspect > 0 && i > last_suspect + CLEAR_STAGES_WALKED) {
            if (!visit_walk(visits, suspect))
                return false;
            last_suspect = 0;
        }
    }
    return last_suspect == 0 || visit_walk(visits, suspect);
}

bool passages_visit(const Checker *checker, const Scaffold *scaffold, Condition *condition,
                    Times times, bool parts_sheets, PassageVisitor visit, gpointer data, Real *from)
{
    g_auto(Passage) passage = {checker, scaffold, condition, parts_sheets,
                               .box_basis = basis_new(0, 0)};
    Visits visits = {&passage, visit, data, from};
    Real reach = scaffold_last(scaffold)->time.lo;
    bool arrives = real_less_equal(times.elapsed.hi, reach);
    *from = times.elapsed.lo;
    if (times.is_instant || !real_less_equal(times.elapsed.lo, reach))
        return arrives && visit_instant(&visits, times.elapsed);

    Interval reached = {times.elapsed.lo, real_min(times.elapsed.hi, reach)};
    if (!(real_less(reached.lo, reached.hi) ? visit_stages : visit_instant)(&visits, reached))
        return false;
    *from = reached.hi;
    return arrives;
}
