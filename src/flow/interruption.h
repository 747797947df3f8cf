/* How a long step learns that it should stop. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Asked now and then within a long step, unless `is_due` is NULL. */
typedef struct {
    bool (*is_due)(gconstpointer data);
    gconstpointer data;
} Interruption;

#define NO_INTERRUPTION ((Interruption){NULL, NULL})

static inline bool is_interrupted(Interruption interruption)
{
    return interruption.is_due != NULL && interruption.is_due(interruption.data);
}
