/* Gronwall's inequality, for a defect in proportion to how deep a solution is past a kink.
 * docs/proof-jumps.md has the argument. */
#include "flow/switch/deviation.h"

#include "flow/switch/locate.h"

/* Each try of the errors is this much larger than the last try's bound. */
#define OVERSHOOT 1.0625

/* How often that is tried, beyond once for each variable. Errors that settle more slowly are much
 * larger than those of two shorter steps. */
#define SPARE_TRIES 4

/* The box is widened by this many times what the last one turned out to need. */
#define ROOM_FACTOR 2
#define BOX_TRIES 3

/* A depth within this many times the width of g, or its depth at the start, is not the step's
 * doing.
 */
#define STEADY_DEPTH 2

/* One that is this many times the error of g comes of the cell's width. */
#define WIDE_DEPTH 16

/* A mode's field on a box. */
typedef struct {
    Interval *rates, *jacobian, *gradients; /* the last two by rows; a gradient for each guard */
} Slopes;

typedef struct {
    Switching *switching;
    const Sheet *sheet;
    guint n, n_guards;
    Real length;
    const Mode *hull; /* has the true field, and the sheet's, among its choices */
    Slopes own, any;  /* of the sheet's mode, and of the hull */
    Real *depths;     /* η of each loose guard, along the mode's own solutions */
    guint *pivots;    /* for each, a variable along which its g is monotone */
    Real *defects;    /* D */
    Real *moves;      /* for each variable, the way along it to the furthest kink */
} Straying;

void deviation_clear(Deviation *deviation)
{
    g_clear_pointer(&deviation->errors, g_free);
    g_clear_pointer(&deviation->drifts, g_free);
}

static bool is_loose(const Straying *self, guint j)
{
    return self->sheet->statuses[j] == GUARD_LOOSE;
}

/* ---- The fields on a box ---- */

static bool find_slopes(Switching *self, Slopes *slopes, const Mode *mode, const Points *box)
{
    const Tape *tape = mode->tape;
    gsize n = self->n;
    g_autoptr(Series) series = points_expand(self, box, tape, 1, real_one(), true);
    slopes->rates = g_renew(Interval, slopes->rates, n * (1 + n + mode_count_guards(mode)));
    slopes->jacobian = slopes->rates + n;
    slopes->gradients = slopes->jacobian + n * n;
    for (guint j = 0; j < n && series != NULL; j++) {
        slopes->rates[j] = held_range(self->balls, series_at(series, j, 1));
        for (guint i = 0; i < n; i++)
            polynomial_set_ball(self->balls, series_at(series, tape->n_field + i, 0),
                                ball_point(real_from_double(i == j)));
        series_expand_tangent(series, NULL);
        for (guint i = 0; i < n; i++)
            slopes->jacobian[i * n + j] =
                held_range(self->balls, series_at(series, tape->n_field + i, 1));
        for (guint g = 0; g < mode_count_guards(mode); g++)
            slopes->gradients[g * n + j] =
                held_range(self->balls, series_at(series, tape->tests[g].tangent, 0));
    }
    return series != NULL;
}

static bool is_among_choices(const Straying *self)
{
    const SwitchBranch *own = self->sheet->mode->branching.branches,
                       *any = self->hull->branching.branches;
    for (guint i = 0; i < modes_get_switches(self->switching->modes)->problem->n_operations; i++)
        if (own[i] != BRANCH_AS_WRITTEN && any[i] != BRANCH_EITHER && any[i] != own[i])
            return false;
    return true;
}

static bool find_hull(Straying *self, const Points *box)
{
    Switching *switching = self->switching;
    g_autofree SwitchBranch *factors = g_new(SwitchBranch, self->n_guards);
    for (guint j = 0; j < self->n_guards; j++)
        factors[j] = !is_loose(self, j);
    g_autoptr(GPtrArray) hulls =
        locate_modes(switching, modes_follow(switching->modes, self->sheet->mode, factors), box,
                     LOCATE_HULL, NULL);
    self->hull = hulls != NULL && hulls->len == 1 ? hulls->pdata[0] : NULL;
    return self->hull != NULL && is_among_choices(self) &&
           (self->hull->branching.has_open_timed || !self->hull->branching.has_open_pair) &&
           find_slopes(switching, &self->any, self->hull, box) &&
           find_slopes(switching, &self->own, self->sheet->mode, box);
}

/* The least |∂g/∂x_i|. */
static Real get_least_slope(const Straying *self, guint j, guint i)
{
    return interval_abs(self->own.gradients[j * self->n + i]).lo;
}

static bool choose_pivots(Straying *self)
{
    for (guint j = 0; j < self->n_guards && !self->hull->branching.has_open_timed; j++) {
        self->pivots[j] = 0;
        for (guint i = 1; i < self->n; i++)
            if (real_less(get_least_slope(self, j, self->pivots[j]), get_least_slope(self, j, i)))
                self->pivots[j] = i;
        if (is_loose(self, j) && !real_less(real_zero(), get_least_slope(self, j, self->pivots[j])))
            return guard_blame(self->switching, JAM_GRAZING, self->sheet->mode, j, NULL);
    }
    return true;
}

/* ---- The bound ---- */

/* Σ |row_i|·sizes_i. */
static Real weigh_row(guint n, const Interval *row, const Real *sizes)
{
    Real sum = real_zero();
    for (guint i = 0; i < n; i++)
        sum = real_add_product(sum, interval_magnitude(row[i]), sizes[i]);
    return real_inflate(sum);
}

static void add_kink_defect(Straying *self, guint j, const Real *errors)
{
    gsize n = self->n, pivot = self->pivots[j];
    Real depth = real_add_up(self->depths[j], weigh_row(n, self->own.gradients + j * n, errors));
    Real move = real_above(real_div(depth, get_least_slope(self, j, pivot)));
    self->moves[pivot] = real_max(self->moves[pivot], move);
    const Mode *mode = self->sheet->mode;
    move = real_times(move, branching_count_opened(&mode->branching, mode_get_guard(mode, j)->fact,
                                                   &self->hull->branching));
    for (guint i = 0; i < n; i++)
        self->defects[i] = real_add_product(self->defects[i], move,
                                            interval_width(self->any.jacobian[i * n + pivot]));
}

/* Bounds |f − f_M| along a solution that is within `errors` of one of the mode's. */
static void bound_defects(Straying *self, const Real *errors)
{
    const Branching *hull = &self->hull->branching;
    for (guint i = 0; i < self->n; i++) {
        Interval rates = interval_hull(self->any.rates[i], self->own.rates[i]);
        self->defects[i] = hull->has_open_timed ? interval_width(rates) : real_zero();
        self->moves[i] = real_zero();
    }
    for (guint j = 0; j < self->n_guards && !hull->has_open_timed; j++)
        if (is_loose(self, j))
            add_kink_defect(self, j, errors);
    for (guint i = 0; i < self->n; i++)
        self->defects[i] = hull->open_rates >> i & 1 ? real_inflate(self->defects[i]) : real_zero();
}

/* Seeks Z with h·(|J|·Z + D(Z)) < Z. */
static bool find_errors(Straying *self, Real *errors)
{
    gsize n = self->n;
    g_autofree Real *bounds = g_new0(Real, n);
    for (guint tries = 0; tries < n + SPARE_TRIES; tries++) {
        for (guint i = 0; i < n; i++)
            errors[i] = real_times(bounds[i], OVERSHOOT);
        bound_defects(self, errors);
        bool holds = true;
        for (guint i = 0; i < n; i++) {
            Real rate =
                real_add(weigh_row(n, self->own.jacobian + i * n, errors), self->defects[i]);
            bounds[i] = real_inflate(real_mul(self->length, rate));
            holds &= real_less(bounds[i], errors[i]) && real_is_finite(errors[i]);
        }
        if (holds)
            return true;
    }
    return false;
}

/* The box must hold the true solutions, the mode's solutions through them, and their ways to the
 * kinks. Returns whether `rooms` was enough for that, and sets it to what would be. */
static bool has_room(const Straying *self, const Real *errors, Real *rooms)
{
    bool is_enough = true;
    for (guint i = 0; i < self->n; i++) {
        Real needed = real_inflate(real_add(real_times(errors[i], 2), self->moves[i]));
        is_enough &= real_less_equal(needed, rooms[i]);
        rooms[i] = real_times(needed, ROOM_FACTOR);
    }
    return is_enough;
}

static DeviationOutcome bound_errors(Straying *self, const Course *course, Real *errors)
{
    Interval time = course->start->time;
    time.hi = real_add_up(time.hi, course->length);
    g_autofree Points *full = points_new_box(self->switching, course->full, time);
    g_autofree Real *rooms = g_new0(Real, self->n);
    for (guint tries = 0; tries < BOX_TRIES; tries++) {
        g_autofree Points *box = points_widen(full, full->basis, rooms);
        if (!find_hull(self, box) || !choose_pivots(self))
            return DEVIATION_UNBOUNDED;
        if (!find_errors(self, errors))
            break;
        if (has_room(self, errors, rooms))
            return DEVIATION_BOUNDED;
    }
    return DEVIATION_TOO_LONG;
}

/* Sets the depths, and judges what they come of. */
static bool measure_depths(Straying *self, Course *course, Deviation *deviation)
{
    const Basis *basis = course->start->basis;
    deviation->is_least = true;
    deviation->part = state_get_largest_part(course->start);
    for (guint j = 0; j < self->n_guards; j++) {
        if (!is_loose(self, j))
            continue;
        g_autofree Real *terms = course_get_terms(course, j);
        if (terms == NULL)
            return false;
        Real error = polynomial_error(basis, terms);
        Interval at_start = held_range(basis, terms);
        self->depths[j] = course_bound_depth(course, terms);
        if (mode_get_guard(self->sheet->mode, j)->kind == SWITCH_TIMED) {
            deviation->part = PART_ROUNDING;
            continue;
        }
        Real steady = real_max(interval_width(at_start), real_neg(at_start.lo));
        deviation->is_least &= real_less_equal(self->depths[j], real_times(steady, STEADY_DEPTH));
        if (real_less(real_times(error, WIDE_DEPTH),
                      real_min(self->depths[j], interval_width(at_start))))
            deviation->part = PART_TRUNCATION;
    }
    if (!deviation->is_least && deviation->part != PART_TRUNCATION)
        deviation->part = PART_STEP;
    return true;
}

DeviationOutcome deviation_bound(Deviation *deviation, Course *course, const Sheet *sheet)
{
    gsize n = course->switching->n, n_guards = mode_count_guards(sheet->mode);
    g_autofree Real *reals = g_new0(Real, n_guards + 2 * n);
    g_autofree guint *pivots = g_new0(guint, n_guards);
    Straying self = {course->switching,
                     sheet,
                     n,
                     n_guards,
                     course->length,
                     .depths = reals,
                     .pivots = pivots,
                     .defects = reals + n_guards,
                     .moves = reals + n_guards + n};
    deviation_clear(deviation);
    deviation->errors = g_new0(Real, n);
    deviation->drifts = g_new0(Real, n_guards);
    DeviationOutcome outcome = measure_depths(&self, course, deviation)
                                   ? bound_errors(&self, course, deviation->errors)
                                   : DEVIATION_UNBOUNDED;
    for (guint j = 0; j < n_guards && outcome == DEVIATION_BOUNDED; j++)
        deviation->drifts[j] = weigh_row(n, self.own.gradients + j * n, self.defects);
    g_free(self.own.rates);
    g_free(self.any.rates);
    return outcome;
}
