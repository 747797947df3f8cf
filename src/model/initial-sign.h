/* The sign of a formula on the initial box, decided exactly where rounding would leave it open. */
#pragma once

#include "model/constants.h"

/* Whether the operation is proved to be at least 0 at time 0, on all of B₀. That is never proved of
 * one with a jump or a kink in it. */
bool initial_sign_is_nonnegative(const Problem *problem, const Constants *constants,
                                 guint operation);
