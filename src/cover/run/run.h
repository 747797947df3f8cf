/* The bundles behind a result, which the results at other times share. */
#pragma once

#include "cover/run/engine.h"

typedef struct Run {
    const Engine *engine;
    Options options;
    BundleSummary *bundles[2]; /* forward and backward; either may be NULL */
    Log log;
} Run;

Run *run_new(const Engine *engine, const Options *options, guint n);
void run_drop_bundles(Run *run);
Run *run_ref(Run *run);
void run_unref(Run *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Run, run_unref)
