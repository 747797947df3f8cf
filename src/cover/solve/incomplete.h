/* What a run that is not certified still says: why it stopped, and its last cover. */
#pragma once

#include "cover/solve/attempt.h"

/* Sets the cause, the reason and the fault of a failed attempt's result. */
void incomplete_explain(const Attempt *attempt, const Job *job);

/* Adds the cover at the latest time before the failure that allows one. */
void incomplete_add_last_cover(const Attempt *attempt, const Job *failed);
