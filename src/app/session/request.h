/* What a session asks of the engine: a run, if there is none yet, and its covers at some times. */
#pragma once

#include "figure/data/pins.h"

typedef struct {
    Problem *problem;
    Options options;
    char *time;  /* an exact decimal; NULL for the total time */
    char **pins; /* the times that the model pins */
    Monitor *monitor;
    bool integrates; /* it was given no run */
    Result *guide;   /* for that, or NULL */
    Result *run;

    /* What to show, once the request is done. */
    Result *result;
    Result *pinned[MAX_PINS]; /* may be given covers of the run to use again */
    Range area;               /* proved bounds for the result's set; NaN if there are none */
} Request;

/* `run` and `time` may be NULL. */
Request *request_new(Problem *problem, Result *run, const char *time);
void request_free(Request *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)

/* `data` is a request. It blocks. Meanwhile other threads may use the request's monitor, and read
 * its times and `integrates`. */
void request_perform(gpointer data);
