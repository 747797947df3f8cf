/* What is to be computed: a model or one of our SVGs, as the command line changes it. */
#pragma once

#include "cli/arguments.h"
#include "cli/page-options.h"
#include "figure/export/record.h"

typedef struct {
    Record *record;   /* a model that is no SVG has only its text here */
    Problem *problem; /* NULL until it is read */
    Output output;
} Task;

/* Fails with a file's error, a MODEL_ERROR in the record's text, or a G_OPTION_ERROR. The task
 * starts as zeros, and must be cleared either way. */
bool task_load(Task *task, const Arguments *arguments, GError **error);
void task_clear(Task *task);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Task, task_clear)

/* Writes a figure, or its frames. `*is_proved` becomes false if a frame could not be certified. */
bool task_write_figure(const Task *task, Result *result, const char *path, bool *is_proved,
                       GError **error);
