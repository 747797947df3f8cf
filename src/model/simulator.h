/* The field in plain doubles, for arrows and sample trajectories. It proves nothing. */
#pragma once

#include "model/problem.h"

/* Holds scratch space, so each thread needs its own. */
typedef struct Simulator Simulator;

Simulator *simulator_new(Problem *problem);

/* One whose field is that one operation, such as a claim's condition. */
Simulator *simulator_new_for(Problem *problem, guint operation);
void simulator_free(Simulator *simulator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Simulator, simulator_free)

/* Writes f(time, point) to `rate`. Returns false where f is undefined or overflows. */
bool simulator_field(Simulator *simulator, double time, const double *point, double *rate);

/* These two speak of the last point given to simulator_field(). */

/* A number that changes where the field jumps; always 0 if it has no jumps. */
guint64 simulator_get_branches(const Simulator *simulator);

/* The test of a switch, which is 0 on it; or for a floor its argument. NaN if no rate depends on
 * such a switch there. */
double simulator_get_test(const Simulator *simulator, guint operation);
