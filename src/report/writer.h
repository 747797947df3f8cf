/* What the formats share: a buffer that drains into a stream. Private to this folder. */
#pragma once

#include "report/decimal.h"
#include "report/report.h"

typedef struct {
    const Result *result;
    GString *out; /* the formats append to this */
    DecimalPrinter printer;
    FILE *stream;
    const Monitor *monitor;
    int failure; /* the errno that ended the writing, or 0 */
} Writer;

/* Empties the buffer if it is full. Returns false once there is no point in going on. */
bool writer_drain(Writer *writer);

void write_summary(Writer *writer);
void write_json(Writer *writer);
void write_csv(Writer *writer);
