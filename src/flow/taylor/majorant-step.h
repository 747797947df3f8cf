/* The usual step of the polynomial method. It does the work of StepA and StepB with majorants in
 * place of an expansion on F, so its steps are longer and cost less. */
#pragma once

#include "flow/interruption.h"
#include "flow/lead.h"
#include "flow/remainder.h"
#include "flow/step-settings.h"
#include "flow/taylor/step-a.h"
#include "flow/taylor/step-fit.h"

/* Scratch space for one thread. It borrows the tape, to which the majorants must apply, the
 * basis, and a remainder for edges of the slope degree. */
typedef struct MajorantStep MajorantStep;

/* That of J in s. */
guint majorant_step_choose_slope_degree(const StepSettings *settings)
    PER_PRECISION(majorant_step_choose_slope_degree);

MajorantStep *majorant_step_new(const StepSettings *settings, Remainder *remainder,
                                Interruption interruption) PER_PRECISION(majorant_step_new);
void majorant_step_free(MajorantStep *self) PER_PRECISION(majorant_step_free);

/* Takes one step toward `target`, and returns its triple, which has no remainders. Returns NULL,
 * and leaves the state as it was, if it proves none. A pace without shares is the same for all. */
const Triple *majorant_step_take(MajorantStep *self, State *state, Interval target, StepFit fit,
                                 Pace pace) PER_PRECISION(majorant_step_take);
