/* Replays a scaffold's steps, and places a range of time within them. */
#include "flow/segment/walk.h"

#include <string.h>

#include "flow/segment/sheet-output.h"
#include "flow/switch/switch-step.h"

struct Walk {
    const Scaffold *scaffold;
    Stepper *stepper;
    Interruption interruption;
    Interval from, to;
    State *before, *after; /* the last step's */
    Real length;           /* its h; 0 if no step was needed */
    const State *kept;     /* the scaffold's next state, or NULL */
    bool has_begun, has_arrived;
    Interval *box; /* around a state that is the whole walk */
    TaylorOutput taylor;
    Segment segment;
};

Walk *walk_new(const Scaffold *scaffold, const StepSettings *settings, Interval from, Interval to,
               Interruption interruption)
{
    Walk *walk = g_new(Walk, 1);
    *walk = (Walk){scaffold, stepper_new(settings, interruption), interruption, from, .to = to};
    const State *start = scaffold_find(scaffold, from, &walk->kept);
    walk->before = state_copy(start);
    walk->after = state_copy(start);
    walk->box = g_new(Interval, start->n);
    segment_init(&walk->segment, start->n, start->basis);
    return walk;
}

void walk_free(Walk *walk)
{
    stepper_free(walk->stepper);
    g_free(walk->before);
    g_free(walk->after);
    g_free(walk->box);
    taylor_output_clear(&walk->taylor);
    segment_clear(&walk->segment);
    g_free(walk);
}

bool walk_has_arrived(const Walk *walk)
{
    return walk->has_arrived;
}

static bool is_exact_time(Interval time)
{
    return real_less_equal(time.hi, time.lo);
}

/* Steps land on each state that the scaffold keeps, and go on from that one: it may be tighter. */
static bool take_next_step(Walk *walk)
{
    const State *start = walk->after;
    if (is_exact_time(start->time)) {
        const State *found = scaffold_find(walk->scaffold, start->time, &walk->kept);
        if (state_has_reached(found, start->time) && is_exact_time(found->time))
            start = found;
    }
    g_free(walk->before);
    walk->before = state_copy(start);
    g_free(walk->after);
    walk->after = state_copy(walk->before);

    const State *kept = walk->kept;
    bool lands = kept != NULL && is_exact_time(kept->time) && real_less(kept->time.hi, walk->to.lo);
    if (!is_exact_time(walk->before->time) || is_interrupted(walk->interruption) ||
        !switch_step(walk->stepper, &walk->after, lands ? kept->time : walk->to))
        return false;
    walk->length = real_add_up(walk->after->time.hi, real_neg(walk->before->time.lo));
    return true;
}

/* θ at a time within the last step. */
static Interval locate_in_step(const Walk *walk, Interval time)
{
    Interval elapsed = interval_sub(time, walk->before->time);
    return (Interval){real_below(real_div(elapsed.lo, walk->length)),
                      real_above(real_div(elapsed.hi, walk->length))};
}

/* A state at an inexact time holds for all of that time, so it may be the whole walk. */
static const Segment *stay_at_state(Walk *walk)
{
    Segment *segment = &walk->segment;
    state_enclose(walk->after, walk->stepper->start);
    for (guint i = 0; i < segment->n; i++)
        walk->box[i] = interval_from_ball(walk->stepper->start[i]);
    segment->start = walk->from;
    segment->end = walk->to;
    segment->full = walk->box;
    walk->has_arrived = true;
    return segment;
}

const Segment *walk_next(Walk *walk)
{
    if (walk->has_arrived)
        return NULL;
    if (state_has_reached(walk->after, interval_hull(walk->from, walk->to)))
        return stay_at_state(walk);
    do {
        if (!take_next_step(walk))
            return NULL;
        walk->has_arrived = state_has_reached(walk->after, walk->to);
    } while (!walk->has_arrived && real_less_equal(walk->after->time.hi, walk->from.lo));
    if (real_less(walk->after->time.hi, walk->from.hi)) {
        walk->has_arrived = false; /* it is in doubt which step the range begins in */
        return NULL;
    }

    Segment *segment = &walk->segment;
    segment->start = walk->has_begun ? walk->before->time : walk->from;
    segment->end = walk->has_arrived ? walk->to : walk->after->time;
    segment->first = locate_in_step(walk, segment->start);
    segment->last = locate_in_step(walk, segment->end);
    segment->full = walk->stepper->triple->full;
    walk->has_begun = true;
    return segment;
}

/* Each kind of step gives its own dense output. */
static bool expand_last_step(Walk *walk, SwitchStep step)
{
    Segment *segment = &walk->segment;
    if (step.stepper == NULL)
        return dense_output_set_sheets(&segment->output, &walk->taylor, step.sheets,
                                       walk->stepper->settings.order, segment->full, walk->length);
    if (step.stepper->triple->is_implicit) {
        const Real *margins;
        const Curve *curve = implicit_step_get_curve(step.stepper->implicit_step, &margins);
        dense_output_set_curve(&segment->output, curve, margins, walk->length);
        return true;
    }
    return dense_output_set_taylor(&segment->output, &walk->taylor, step.stepper->settings.tape,
                                   step.start, step.stepper->triple, walk->length);
}

/* The step's box serves where that fails. */
void walk_expand(Walk *walk)
{
    Segment *segment = &walk->segment;
    segment->sheet = NULL;
    if (real_is_zero(walk->length))
        dense_output_set_state(&segment->output, walk->after);
    else if (!expand_last_step(walk, switch_get_last_step(walk->stepper, walk->before)))
        dense_output_set_box(&segment->output, segment->n, walk->before->basis, segment->full);
}

bool walk_expand_sheet(Walk *walk, guint k)
{
    Segment *segment = &walk->segment;
    const GPtrArray *sheets = real_is_zero(walk->length)
                                  ? NULL
                                  : switch_get_last_step(walk->stepper, walk->before).sheets;
    if (k >= (sheets != NULL ? sheets->len : 1))
        return false;
    segment->sheet = sheets != NULL && sheets->len > 1 ? sheets->pdata[k] : NULL;
    if (segment->sheet == NULL ||
        !dense_output_set_sheet(&segment->output, &walk->taylor, segment->sheet,
                                walk->stepper->settings.order, segment->full, walk->length))
        walk_expand(walk);
    return true;
}
