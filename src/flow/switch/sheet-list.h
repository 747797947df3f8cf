/* The sheets of one cell: how they begin, merge, and are packed into its State. */
#pragma once

#include "flow/switch/points.h"
#include "flow/switch/sheet.h"

#define NO_GUARD G_MAXUINT

static inline GPtrArray *sheets_new(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

/* A sheet for each mode that solutions at those points may be in, each with a copy of `state`. They
 * come from `parent` across its guard `crossed`; or, if that is NULL, from anywhere. Returns NULL
 * if they can't be listed, or may not be unique. */
GPtrArray *sheets_enter(Switching *self, const Sheet *parent, guint crossed, const Points *points,
                        const State *state) PER_PRECISION(sheets_enter);

/* The sheets of a state, which are found afresh if it has none. NULL as above. */
GPtrArray *sheets_unpack(Switching *self, const State *state) PER_PRECISION(sheets_unpack);

/* Replaces each sheet whose mode ends exactly at its state's time by the sheets beyond. Returns
 * false as above. */
bool sheets_pass_instant(Switching *self, GPtrArray *sheets) PER_PRECISION(sheets_pass_instant);

/* Merges sheets from `first` on that have come to be the same. */
void sheets_merge(Switching *self, GPtrArray *sheets, guint first) PER_PRECISION(sheets_merge);

/* The state that has these sheets. NULL if it overflows. */
State *sheets_pack(Switching *self, GPtrArray *sheets) PER_PRECISION(sheets_pack);
