/* What the formats share: a buffer that drains into a stream. Private to this folder. */
#pragma once

#include <stdio.h>

#include "cover/monitor.h"
#include "cover/result.h"
#include "report/decimal.h"

typedef struct {
    const Result *result;
    GString *out; /* the formats append to this */
    DecimalPrinter printer;
    bool has_cells, has_trace; /* in JSON */
    FILE *stream;
    const Monitor *monitor;
    int failure; /* the errno that ended the writing, or 0 */
} Writer;

/* Empties the buffer if it is full. Returns false once there is no point in going on. */
bool writer_drain(Writer *writer);

/* Appends range k of the boxes, rounded outward. See decimal_append_range() for the rest. */
void write_range(Writer *writer, const Boxes *boxes, gsize k, int place, const char *separator);

/* Appends a side of the shrunken initial box. */
void write_initial_range(Writer *writer, guint variable, const char *separator);

static inline Boxes hull_of(const Slice *slice)
{
    return (Boxes){1, slice->hull, slice->precise_hull};
}

void write_counts_table(GString *out, const Complexity *complexity);

/* Each appends the findings on claims, if there are any. In JSON they are a member and its comma.
 */
void claims_write_summary(Writer *writer);
void claims_write_json(Writer *writer);
void claims_write_csv(Writer *writer);

void write_summary(Writer *writer);
void write_json(Writer *writer);
void write_csv(Writer *writer);
void write_stages_csv(Writer *writer);
