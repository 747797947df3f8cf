/* How one source is compiled for several precisions. */
#pragma once

#include <glib.h>

/* Ends the declaration of each function that is compiled once for each precision, and gives each
 * copy a symbol of its own. */
#define PER_PRECISION(name)                                                                        \
    __asm__(G_STRINGIFY(__USER_LABEL_PREFIX__) #name "_" G_STRINGIFY(REAL_BITS))
