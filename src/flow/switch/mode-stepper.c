/* Keeps a few steppers, the last used last. */
#include "flow/switch/mode-stepper.h"

#include <string.h>

/* Enough for the modes of a short cycle. */
#define KEPT_STEPPERS 8

/* A step to a near target is sought at this multiple of the way there, so that its F is narrow. */
#define TARGET_OVERSHOOT 1.25

GPtrArray *mode_steppers_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)stepper_free);
}

static Stepper *take_stepper(Switching *self, const Mode *mode)
{
    for (guint i = self->steppers->len; i-- > 0;)
        if (((Stepper *)self->steppers->pdata[i])->settings.tape == mode->tape)
            return g_ptr_array_steal_index(self->steppers, i);
    if (self->steppers->len == KEPT_STEPPERS)
        g_ptr_array_remove_index(self->steppers, 0);
    StepSettings settings = self->settings;
    settings.tape = mode->tape;
    return stepper_new(&settings, self->interruption);
}

Stepper *mode_get_stepper(Switching *self, const Mode *mode)
{
    Stepper *stepper = take_stepper(self, mode);
    stepper->settings.tolerance = self->settings.tolerance;
    g_ptr_array_add(self->steppers, stepper);
    return stepper;
}

bool mode_step(Switching *self, const Mode *mode, State *state, Interval target, Interval *full)
{
    Stepper *stepper = mode_get_stepper(self, mode);
    Real guess = state->guess;
    Real way = real_times(real_sub(target.hi, state->time.lo), TARGET_OVERSHOOT);
    bool is_near = real_less(way, guess);
    if (is_near)
        state->guess = way;
    if (!stepper_step(stepper, state, target)) {
        self->jam.kind = JAM_NONE;
        self->obstacle =
            stepper->obstacle != NO_NODE ? &mode->tape->nodes[stepper->obstacle] : NULL;
        return false;
    }
    if (is_near && state_has_reached(state, target))
        state->guess = guess;
    memcpy(full, stepper->triple->full, self->n * sizeof(Interval));
    return true;
}
