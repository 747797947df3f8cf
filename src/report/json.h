/* The parts of the JSON report. Private to this folder. */
#pragma once

#include "report/writer.h"

/* A number that is no bound. NaN and the infinities, which JSON lacks, become null. */
void json_append_number(GString *out, double x);
void json_append_string(GString *out, const char *text);

/* These append members to an object that has one already. */
void json_write_cells(Writer *writer, const Slice *slice);
void json_write_trace(Writer *writer);
void json_write_counts(GString *out, const Complexity *complexity);
