/* The columns of the table of stages. A new column is one row in stage-columns.c. It needs no GTK.
 */
#pragma once

#include "figure/data/focus.h"

typedef struct {
    const char *title; /* before translation */
    /* For a stage of the cell in focus; NaN if it has none. A column is sorted by this, and hidden
     * if no stage has one. */
    double (*value)(const Focus *focus, guint stage);
    /* A value that is not NaN as text, which the caller frees. */
    char *(*print)(const Focus *focus, guint stage, double value);
} StageColumn;

/* It ends with a NULL title. */
extern const StageColumn stage_columns[];

/* Translated, and with the model's name for the time. The caller frees it. */
char *stage_column_title(const StageColumn *column, const Problem *problem);

/* The caller frees it. */
char *stage_column_text(const StageColumn *column, const Focus *focus, guint stage);
bool stage_column_is_used(const StageColumn *column, const Focus *focus);

/* A time with enough digits to tell it from one that is `step` away. The caller frees it. */
char *stage_time_text(double time, double step);
