/* Whether a claim forbids any of a region, whatever the solutions do. In doubles. */
#pragma once

#include <stdbool.h>

#include "flow/stage.h"
#include "model/problem.h"

/* `box` has a range for each variable, and then one for the time. Returns false only if all of it
 * keeps the claim. */
bool region_may_break(const Problem *problem, const Claim *claim, const Range *box);
