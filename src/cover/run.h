/* The bundles behind a result, which the results at other times share. */
#pragma once

#include "cover/engine.h"
#include "cover/moment.h"

typedef struct {
    const Engine *engine;
    Options options;
    Summary *bundles[2]; /* forward and backward; either may be NULL */
    Log log;
} Run;

Run *run_new(const Engine *engine, const Options *options, guint n);
void run_drop_bundles(Run *run);
void run_unref(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_unref)

/* An empty, certified result, which keeps the run alive. */
Result *result_new(Problem *problem, Run *run);
Run *result_get_run(const Result *result);

/* Takes over the slice's contents and the moment. */
void result_add_slice(Result *result, const Slice *slice, Moment *moment);
const Moment *result_get_moment(const Result *result, const Slice *slice);
