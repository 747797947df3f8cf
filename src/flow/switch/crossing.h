/* Takes a sheet across a guard, with no loss of order. Each solution is moved to the switch in its
 * own time, and then back to the present along the branch beyond. */
#pragma once

#include "flow/switch/course.h"
#include "flow/switch/sheet.h"

/* The sheets that take over the solutions of `sheet` that cross its guard j. `course` is that of
 * the sheet's mode from its state. Sets `emptied` to a time by which all have crossed. Returns NULL
 * if the crossing can't be proved from here. */
GPtrArray *crossing_make(Course *course, const Sheet *sheet, guint j, Real *emptied)
    PER_PRECISION(crossing_make);
