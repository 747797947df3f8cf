/* Which modes some points may be in, and whether the solutions through them are unique. */
#pragma once

#include "flow/switch/points.h"

/* What to do about a switch that the points don't decide. */
typedef enum {
    LOCATE_ENTER, /* try each side; but guess it for a kink that the points hardly straddle */
    LOCATE_CHECK, /* try each side, but leave kinks open */
    LOCATE_HULL,  /* leave it open; but give up at a jump in the state */
} Locating;

/* The complete modes that follow from `mode` on those points. NULL if they can't be listed. Unless
 * `guessed` is NULL, it has the level of each fact of `mode` that may be false, and gets that of
 * each side that is guessed. */
GPtrArray *locate_modes(Switching *self, const Mode *mode, const Points *points, Locating locating,
                        GPtrArray *guessed) PER_PRECISION(locate_modes);

/* Proves that wherever the points touch a jump in the state, all branches around lead across it in
 * one and the same direction. Otherwise it sets the jam, and returns false. */
bool locate_is_transversal(Switching *self, const Points *points)
    PER_PRECISION(locate_is_transversal);
