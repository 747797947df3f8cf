/* Reading back what metadata.c records in an SVG. */
#pragma once

#include "cover/cover.h"
#include "figure/export/page.h"
#include "model/model.h"

typedef struct {
    char *text; /* the model, with the figure's axes and layers as its settings */
    char *times, *eps, *point, *projection; /* as in Overrides; may be NULL */
    GPtrArray *parameters, *initials;       /* likewise, and NULL-terminated */
    Options options;                        /* the algorithm, method, transform and precision */
    PageSetup page;
    bool has_comparison; /* a second pane, as the text's `@ compare` says */
    bool has_view;
    Range x, y;
} Record;

/* The record of a model with nothing changed. It takes the text. */
Record *record_new(char *text);

/* Fails with a G_FILE_ERROR if the file can't be read, and with a MODEL_ERROR if it is not a figure
 * of ours. */
Record *record_load(const char *path, GError **error);
void record_free(Record *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Record, record_free)

/* They live as long as the record. */
Overrides record_get_overrides(const Record *record);
