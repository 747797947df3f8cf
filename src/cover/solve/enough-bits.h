/* Chooses the precision of a run. */
#pragma once

#include "cover/solve/attempt.h"

/* Tries more bits for as long as rounding is what stands in the way, and they get further. */
Attempt attempt_with_enough_bits(Problem *problem, const Job *job);
