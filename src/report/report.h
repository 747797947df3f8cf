/* A result as text. Every bound, read as an exact decimal, is rounded outward. */
#pragma once

#include <stdio.h>

#include "cover/monitor.h"
#include "cover/result.h"

typedef enum {
    REPORT_SUMMARY, /* for a person, in their language */
    REPORT_JSON,
    REPORT_CSV,
    REPORT_BOXES_JSON,  /* the JSON without what a trace adds */
    REPORT_STAGES_JSON, /* the JSON with each cell's stages, even if there is no trace */
    REPORT_STAGES_CSV,  /* a row for each stage of each cell of the last slice */
} ReportFormat;

/* The format of a file that ends in .json or .csv, in any letter case. Otherwise returns false. */
bool report_format_of_path(const char *path, ReportFormat *format);

/* Writes and flushes the report, in bounded memory. Fails with a G_FILE_ERROR, which is
 * G_FILE_ERROR_INTR if the monitor was cancelled. `monitor` may be NULL. */
bool report_write(const Result *result, ReportFormat format, FILE *stream, const Monitor *monitor,
                  GError **error);

/* The same into a file. On failure the error names the file, and the file is as it was. */
bool report_save(const Result *result, ReportFormat format, const char *path,
                 const Monitor *monitor, GError **error);
