/* The bundles behind a result, which the results at other times share. */
#pragma once

#include "cover/engine.h"

typedef struct {
    const Engine *engine;
    Options options;
    Summary *bundles[2]; /* forward and backward; either may be NULL */
} Run;

Run *run_new(const Engine *engine, const Options *options);
void run_unref(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_unref)

/* An empty, certified result, which keeps the run alive. */
Result *result_new(Problem *problem, Run *run);
Run *result_get_run(const Result *result);

/* Takes over the slice's contents. */
void result_add_slice(Result *result, const Slice *slice);
