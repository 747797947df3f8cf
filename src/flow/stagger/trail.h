/* What the solutions of a staggered state have passed since the state's time. A stage speaks of one
 * time for all of them, so its boxes come from here. */
#pragma once

#include "flow/stage.h"

typedef struct Trail Trail;

Trail *trail_new(guint n);
void trail_free(Trail *trail);

/* Adds the box of a step, after which no solution is past the time `latest`. */
void trail_add(Trail *trail, const Range *full, double latest);

/* Forgets the steps that all solutions had ended before that time. */
void trail_cut(Trail *trail, double time);

/* The hull of the steps that are left. There must be one. */
void trail_enclose(const Trail *trail, Range *box);
