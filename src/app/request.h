/* What a session asks of the engine: a run, if there is none yet, and its cover at one time. */
#pragma once

#include "cover/cover.h"

typedef struct {
    Problem *problem;
    char *time; /* an exact decimal; NULL for the total time */
    Monitor *monitor;
    bool integrates; /* it was given no run */
    Result *run;
    Result *result; /* what to show, once the request is done */
} Request;

/* `run` and `time` may be NULL. */
Request *request_new(Problem *problem, Result *run, const char *time);
void request_free(Request *request);

/* Blocks. Meanwhile other threads may use the request's monitor, and read its time and
 * `integrates`. */
void request_perform(Request *request);
