/* How a switch can stand in the way of a step. */
#pragma once

#include <glib.h>

typedef enum {
    JAM_NONE,
    JAM_CROWDED, /* the cell lies astride too many switches */
    JAM_GRAZING, /* a crossing can't be proved */
    JAM_SLIDING, /* the branches lead in opposite directions */
} JamKind;

typedef struct {
    JamKind kind;
    guint operation;     /* the switch */
    guint64 coordinates; /* those of the cell that are worth halving, a bit for each; 0 for any */
} Jam;
