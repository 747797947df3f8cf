/* Answers the questions of modes by the ranges of their tests. */
#include "flow/switch/locate.h"

#include <math.h>

/* The most answers that are tried for one set of points. */
#define MAX_ANSWERS 128

/* A cell straddles a kink if it reaches this many times its error to each side. */
#define STRADDLING 16

typedef struct {
    Switching *switching;
    const Points *points;
    Locating locating;
    GPtrArray *modes, *guessed;
    guint budget;
} Locator;

/* The branches from `first` to `last` are possible. */
typedef struct {
    SwitchBranch first, last;
} Candidates;

static bool find_candidates(const OpenTest *question, Interval range, Candidates *out)
{
    if (!question->is_floor) {
        *out = (Candidates){interval_is_positive(range) ? 1 : -1,
                            interval_is_negative(range) ? -1 : 1};
        return interval_is_finite(range);
    }
    /* A point on a step of the floor belongs to the modes on both sides of it. */
    double low = real_to_double(range.lo, MPFR_RNDD), high = real_to_double(range.hi, MPFR_RNDU);
    if (!(fabs(low) < LARGEST_BRANCH && fabs(high) < LARGEST_BRANCH))
        return false;
    *out = (Candidates){(SwitchBranch)floor(low), (SwitchBranch)floor(high)};
    out->first -= !real_less(real_from_double((double)out->first), range.lo);
    out->last -= real_less(range.hi, real_from_double((double)out->last));
    return true;
}

static bool is_well_astride(const Basis *basis, const Real *test, Interval range)
{
    return real_less(real_times(polynomial_error(basis, test), STRADDLING),
                     real_min(real_neg(range.lo), range.hi));
}

static bool choose_candidates(Locator *self, const OpenTest *question, const Real *test,
                              Candidates *out)
{
    const Basis *basis = self->points->basis;
    Interval range = held_range(basis, test);
    if (!find_candidates(question, range, out))
        return false;
    if (out->first == out->last)
        return true;
    self->switching->jam =
        (Jam){self->locating == LOCATE_HULL ? JAM_GRAZING : JAM_CROWDED, question->operation, 0};
    if (question->kind == SWITCH_JUMP)
        return self->locating != LOCATE_HULL;
    if (self->locating == LOCATE_HULL ||
        (self->locating == LOCATE_CHECK && question->kind == SWITCH_KINK)) {
        out->first = out->last = BRANCH_EITHER;
    } else if (question->kind == SWITCH_KINK && !question->is_instant &&
               !is_well_astride(basis, test, range)) {
        Real middle = real_times(real_add(range.lo, range.hi), question->orientation);
        SwitchBranch side =
            (SwitchBranch)question->orientation * (real_less(middle, real_zero()) ? -1 : 1);
        *out = (Candidates){side, side};
        g_ptr_array_add(self->guessed, (gpointer)question->level);
    }
    return true;
}

/* Counts through the answers like an odometer. Returns false after the last. */
static bool next_answers(const GArray *questions, const Candidates *candidates,
                         SwitchBranch *answers)
{
    for (guint i = 0; i < questions->len; i++) {
        if (answers[i] != candidates[i].last) {
            answers[i] += g_array_index(questions, OpenTest, i).is_floor ? 1 : 2;
            return true;
        }
        answers[i] = candidates[i].first;
    }
    return false;
}

/* Whether some question has a level of which a side was guessed, now or earlier. */
static bool meets_guess(const Locator *self, const GArray *questions)
{
    for (guint i = 0; i < questions->len && self->guessed != NULL; i++)
        if (g_ptr_array_find(self->guessed, g_array_index(questions, OpenTest, i).level, NULL))
            return true;
    return false;
}

static bool list_modes(Locator *self, const Mode *mode)
{
    if (mode_is_complete(mode)) {
        if (!g_ptr_array_find(self->modes, mode, NULL))
            g_ptr_array_add(self->modes, (gpointer)mode);
        return !mode->branching.has_open_jump;
    }
    const GArray *questions = mode->branching.questions;
    g_autoptr(Series) tests =
        points_expand(self->switching, self->points, mode->tape, 1, real_one(), false);
    g_autofree Candidates *candidates = g_new0(Candidates, questions->len);
    g_autofree SwitchBranch *answers = g_new0(SwitchBranch, questions->len);
    for (guint i = 0; i < questions->len; i++) {
        if (tests == NULL ||
            !choose_candidates(self, &g_array_index(questions, OpenTest, i),
                               series_at(tests, mode->tape->tests[i].value, 0), &candidates[i]))
            return false;
        answers[i] = candidates[i].first;
    }
    for (bool has_more = true; has_more;) {
        const Mode *next = modes_follow(self->switching->modes, mode, answers);
        /* Facts that contradict one another hold for no point, unless one is a guess. */
        if (next != NULL ? !list_modes(self, next) : meets_guess(self, questions))
            return false;
        has_more = next_answers(questions, candidates, answers);
        if (has_more && self->budget-- == 0)
            return false;
    }
    return true;
}

GPtrArray *locate_modes(Switching *self, const Mode *mode, const Points *points, Locating locating,
                        GPtrArray *guessed)
{
    g_autoptr(GPtrArray) modes = g_ptr_array_new();
    Jam before = self->jam;
    if (!list_modes(&(Locator){self, points, locating, modes, guessed, MAX_ANSWERS}, mode))
        return NULL;
    self->jam = before;
    return g_steal_pointer(&modes);
}

/* ---- Transversality ---- */

/* Which way a mode moves the level of one of its guards. */
typedef struct {
    const Mode *mode;
    Fact fact;
    int direction;
} Heading;

/* Whether one mode ends before the other begins. An open guard lies on both sides. */
static bool are_apart_in_time(const Mode *a, const Mode *b)
{
    for (guint j = 0; j < mode_count_guards(a); j++) {
        const Guard *guard = mode_get_guard(a, j), *other = mode_find_guard(b, guard->fact);
        if (guard->kind == SWITCH_TIMED && other != NULL && other->fact.side * guard->fact.side < 0)
            return true;
    }
    return false;
}

static bool opposes_any(Heading heading, const GArray *headings)
{
    for (guint i = 0; i < headings->len; i++) {
        Heading other = g_array_index(headings, Heading, i);
        if (fact_has_same_surface(heading.fact, other.fact) &&
            heading.direction != other.direction && !are_apart_in_time(heading.mode, other.mode))
            return true;
    }
    return false;
}

static bool add_headings(Switching *self, const Mode *mode, const Points *points, GArray *headings)
{
    g_autoptr(Series) values = points_probe_guards(self, points, mode);
    g_autoptr(Series) probe = NULL;
    for (guint j = 0; j < mode_count_guards(mode) && values != NULL; j++) {
        const Guard *guard = mode_get_guard(mode, j);
        if (guard->kind != SWITCH_JUMP || guard_get_sign(mode, j, values, 0) > 0)
            continue;
        probe = probe != NULL ? probe : points_probe(self, points, mode);
        if (probe == NULL)
            return false;
        Heading heading = {mode, guard->fact, guard->fact.side * guard_get_sign(mode, j, probe, 1)};
        if (heading.direction == 0 || mode->branching.has_open_floor)
            return guard_blame(self, JAM_GRAZING, mode, j, probe);
        if (opposes_any(heading, headings))
            return guard_blame(self, JAM_SLIDING, mode, j, probe);
        g_array_append_val(headings, heading);
    }
    return values != NULL;
}

bool locate_is_transversal(Switching *self, const Points *points)
{
    if (modes_get_switches(self->modes)->highest != SWITCH_JUMP)
        return true;
    g_autoptr(GPtrArray) modes =
        locate_modes(self, modes_get_root(self->modes), points, LOCATE_CHECK, NULL);
    g_autoptr(GArray) headings = g_array_new(FALSE, FALSE, sizeof(Heading));
    for (guint i = 0; modes != NULL && i < modes->len; i++)
        if (!add_headings(self, modes->pdata[i], points, headings))
            return false;
    return modes != NULL;
}
