/* Restricts an ancestor's state, and copies its stages. */
#include "flow/heir.h"

#include <math.h>

/* An heir merges the stages that it takes over, until there are at most this many. */
#define MOST_INHERITED 64

/* Its first stage of its own spans at least this share of the time, and so is never empty. */
#define LEAST_STAGE 0x1p-12

/* A state that can be taken over, and the scaffold that it comes from. */
typedef struct {
    State *state;
    const Scaffold *owner;
} Legacy;

static bool is_legacy(const State *state, const StepSettings *settings)
{
    return state != NULL && state->basis == settings->basis && state_is_staggered(state) &&
           !state->plan.is_catching_up &&
           real_less_equal(lead_get_latest(state), settings->horizon.lo);
}

static const State *find_own_legacy(const Scaffold *scaffold, const StepSettings *settings)
{
    if (is_legacy(scaffold->turn, settings))
        return scaffold->turn;
    for (guint k = scaffold->states->len; k-- > 0;)
        if (is_legacy(scaffold_state(scaffold, k), settings))
            return scaffold_state(scaffold, k);
    return NULL;
}

/* The latest one, restricted to the part. The caller frees its state, which may be NULL. */
static Legacy find_legacy(Descent descent, const StepSettings *settings)
{
    if (descent.scaffold == NULL)
        return (Legacy){NULL, NULL};
    const State *own = find_own_legacy(descent.scaffold, settings);
    Legacy legacy = own != NULL ? (Legacy){state_copy(own), descent.scaffold}
                                : find_legacy(descent.scaffold->descent, settings);
    if (legacy.state != NULL && descent.radius < 1 &&
        !lead_restrict(legacy.state, descent.coordinate, descent.centre, descent.radius))
        g_clear_pointer(&legacy.state, g_free);
    return legacy;
}

/* No split shrinks the errors that are inherited. A new start does, as it does those of steps. */
static void book_as_step_errors(State *state)
{
    for (guint j = 0; j < state->n; j++) {
        Real *truncation = &state_part(state, PART_TRUNCATION)[j];
        state_part(state, PART_STEP)[j] = real_add_up(state_part(state, PART_STEP)[j], *truncation);
        *truncation = real_zero();
        state_part(state, PART_UNSPREAD)[j] = state_radius(state, j);
    }
}

/* Copies the stages that end by that time, and returns the index of the next. */
static guint copy_stages(Stages *stages, const Stages *from, double time)
{
    guint count = 1;
    while (count < stages_count(from) && fabs(stages_get(from, count).time) <= time)
        count++;
    for (guint k = 1, spacing = count / MOST_INHERITED + 1; k < count; k++)
        if ((k - 1) % spacing == 0)
            stages_append(stages, stages_get(from, k));
        else
            stages_merge(stages, stages_count(stages) - 1, stages_get(from, k));
    return count;
}

/* The hull of the F from stage `first` up to that time. The last F holds all that the solutions
 * have passed beyond it. */
static void enclose_stages(const Stages *stages, guint first, double time, guint n, Interval *box)
{
    guint last = stages_count(stages) - 1;
    first = MIN(first, last);
    for (guint k = first; k <= last; k++) {
        Stage stage = stages_get(stages, k);
        for (guint i = 0; i < n; i++) {
            Interval side = interval_from_range(stage.full[i]);
            box[i] = k == first ? side : interval_hull(box[i], side);
        }
        if (fabs(stage.time) >= time)
            return;
    }
}

void heir_inherit(Scaffold *scaffold, Descent descent)
{
    Legacy legacy = find_legacy(descent, &scaffold->settings);
    g_autofree State *state = legacy.state;
    if (state == NULL)
        return;
    book_as_step_errors(state);
    Range times = range_from_interval((Interval){state->time.lo, lead_get_latest(state)});
    g_autofree Interval *full = g_new(Interval, state->n);
    guint next = copy_stages(scaffold->stages, legacy.owner->stages, (1 - LEAST_STAGE) * times.lo);
    enclose_stages(legacy.owner->stages, next, times.hi, state->n, full);
    scaffold->inherited = stages_count(scaffold->stages) - 1;
    scaffold->descent = descent;
    scaffold_ref(descent.scaffold);
    scaffold_extend(scaffold, state, full, NAN, NULL);
}
