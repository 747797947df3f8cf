/* What the inspector says about a run, in sentences. The caller frees each. */
#pragma once

#include "figure/data/focus.h"

/* What happened at an event of the result's trace, and why. */
char *narrate_event(const Result *result, const Event *event);

/* The cell in focus, and the box if there is one. */
char *narrate_pick(const Focus *focus);

/* A stage's boxes E and F, a line each. */
char *narrate_stage(const Focus *focus, guint index);

/* Where a run that was not certified got stuck; NULL if that is not known. */
char *narrate_fault(const Result *result);
