/* Keeps stages and states within their memory, and finds the state at a time. */
#include "flow/scaffold.h"

#include "flow/switch/switch-step.h"

/* A state takes several times the memory of a stage, and a few steps take little time. */
#define STAGES_PER_STATE 8

/* After this many steps, their length says how many more will come. */
#define LONG_RUN 60

/* Describes the stage that ends in `state`, using 2n ranges of `boxes`. */
static Stage describe(const Scaffold *scaffold, const State *state, const Interval *full,
                      Range *boxes)
{
    guint n = state->n;
    g_autofree Ball *end = g_new(Ball, n);
    Real remainder = real_zero();
    state_enclose(state, end);
    for (guint i = 0; i < n; i++) {
        boxes[i] = range_from_interval(interval_from_ball(end[i]));
        remainder = real_max(remainder, state_margin(state, i));
        boxes[n + i] = full != NULL ? range_from_interval(full[i]) : boxes[i];
    }
    double time = real_to_double(ball_from_interval(state->time).mid, MPFR_RNDN);
    return (Stage){scaffold->backward ? -time : time,
                   boxes,
                   boxes + n,
                   real_to_double(remainder, MPFR_RNDU),
                   NAN,
                   NULL,
                   state->plan.is_implicit,
                   real_to_double(state->lead, MPFR_RNDU)};
}

/* A staggered step says where each solution was at its own times. Those of the stage are among the
 * times of the last few such steps. */
static void describe_staggered(Scaffold *scaffold, const State *state, Range *boxes)
{
    if (scaffold->trail == NULL)
        scaffold->trail = trail_new(state->n);
    trail_add(scaffold->trail, boxes + state->n, real_to_double(lead_get_latest(state), MPFR_RNDU));
    trail_enclose(scaffold->trail, boxes + state->n);
    trail_cut(scaffold->trail, real_to_double(state->time.lo, MPFR_RNDD));
    if (state_is_staggered(state))
        trail_enclose(scaffold->trail, boxes);
}

static void keep_state(Scaffold *scaffold, const State *state)
{
    scaffold->state_bytes += state_size(state);
    g_ptr_array_add(scaffold->states, state_copy(state));
}

static void drop_last_state(Scaffold *scaffold)
{
    scaffold->state_bytes -= state_size(scaffold_last(scaffold));
    g_ptr_array_remove_index(scaffold->states, scaffold->states->len - 1);
}

Scaffold *scaffold_new(const StepSettings *settings, const State *start, bool backward)
{
    Scaffold *scaffold = g_atomic_rc_box_new(Scaffold);
    *scaffold = (Scaffold){
        .settings = *settings,
        .stages = stages_new(start->n),
        .states = g_ptr_array_new_with_free_func(g_free),
        .backward = backward,
        .spacing = 1,
    };
    Range boxes[2 * MAX_VARIABLES];
    stages_append(scaffold->stages, describe(scaffold, start, NULL, boxes));
    keep_state(scaffold, start);
    return scaffold;
}

static void clear_scaffold(gpointer data)
{
    Scaffold *scaffold = data;
    stages_free(scaffold->stages);
    g_ptr_array_unref(scaffold->states);
    g_clear_pointer(&scaffold->trail, trail_free);
    g_clear_pointer(&scaffold->descent.scaffold, scaffold_unref);
    g_free(scaffold->turn);
}

void scaffold_unref(Scaffold *scaffold)
{
    g_atomic_rc_box_release_full(scaffold, clear_scaffold);
}

/* Arrays that double touch twice the memory that they end with, which a long run of cheap steps
 * feels. */
static void reserve_for_long_run(Scaffold *scaffold, const State *state)
{
    double expected = real_ratio(scaffold->settings.horizon.hi, state->guess);
    if (state->n <= 4 && expected > 8 * LONG_RUN && expected < 64 * LONG_RUN)
        stages_reserve(scaffold->stages, (guint)(1.5 * expected));
}

void scaffold_extend(Scaffold *scaffold, const State *state, const Interval *full, double log_norm,
                     Substructure *substructure)
{
    Range boxes[2 * MAX_VARIABLES];
    Stage stage = describe(scaffold, state, full, boxes);
    if (scaffold->steps == LONG_RUN)
        reserve_for_long_run(scaffold, state);
    if (state_is_staggered(state) || state_is_staggered(scaffold_last(scaffold)))
        describe_staggered(scaffold, state, boxes);
    else
        stage.log_norm = log_norm;
    stage.substructure = substructure;
    /* Solutions that catch up meet at the start of an inexact horizon, a rounding before its end.
     */
    bool is_sliver = scaffold->steps > 0 && real_less_equal(scaffold->settings.horizon.lo,
                                                            scaffold_last(scaffold)->time.lo);
    if (scaffold->steps % scaffold->spacing == 0 && !is_sliver)
        stages_append(scaffold->stages, stage);
    else
        stages_merge(scaffold->stages, stages_count(scaffold->stages) - 1, stage);
    if (scaffold->steps++ % (STAGES_PER_STATE * scaffold->spacing) != 0)
        drop_last_state(scaffold);
    keep_state(scaffold, state);
}

/* State i is at the end of stage i·STAGES_PER_STATE, but for the last. */
void scaffold_step_back(Scaffold *scaffold)
{
    drop_last_state(scaffold);
    guint last = (scaffold->states->len - 1) * STAGES_PER_STATE;
    stages_truncate(scaffold->stages, last + 1);
    scaffold->steps = last * scaffold->spacing;
}

gsize scaffold_size(const Scaffold *scaffold)
{
    gsize stage_size = sizeof(Stage) + 2 * sizeof(Range) * scaffold_last(scaffold)->n;
    return stages_count(scaffold->stages) * stage_size + scaffold->state_bytes;
}

void scaffold_fit(Scaffold *scaffold, gsize bytes)
{
    while (scaffold_size(scaffold) > bytes && stages_count(scaffold->stages) > 2) {
        g_autoptr(GPtrArray) states = scaffold->states;
        scaffold->states = g_ptr_array_new_with_free_func(g_free);
        scaffold->state_bytes = 0;
        for (guint i = 0; i < states->len; i++)
            if (i % 2 == 0 || i + 1 == states->len)
                keep_state(scaffold, states->pdata[i]);
        stages_halve(scaffold->stages);
        scaffold->spacing *= 2;
    }
}

const State *scaffold_find(const Scaffold *scaffold, Interval time, const State **next)
{
    *next = NULL;
    if (state_has_reached(scaffold_last(scaffold), time))
        return scaffold_last(scaffold);

    /* A state at an inexact time is the last, and takes no further step. */
    guint low = 0, high = scaffold->states->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        Interval at = scaffold_state(scaffold, middle)->time;
        *(real_less_equal(at.hi, time.lo) && real_less_equal(at.hi, at.lo) ? &low : &high) = middle;
    }
    while (state_is_staggered(scaffold_state(scaffold, low))) /* the first is not */
        low--;
    while (high < scaffold->states->len && state_is_staggered(scaffold_state(scaffold, high)))
        high++;
    if (high < scaffold->states->len)
        *next = scaffold_state(scaffold, high);
    return scaffold_state(scaffold, low);
}

State *scaffold_replay(const Scaffold *scaffold, Interval time, Interruption interruption)
{
    const State *next;
    g_autofree State *state = state_copy(scaffold_find(scaffold, time, &next));
    g_autoptr(Stepper) stepper = stepper_new(&scaffold->settings, interruption);
    while (!state_has_reached(state, time))
        if (!switch_step(stepper, &state, time) || is_interrupted(interruption))
            return NULL;
    return g_steal_pointer(&state);
}
