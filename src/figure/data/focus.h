/* The part of a result that someone is looking into. */
#pragma once

#include "cover/result.h"

#define FOCUS_NONE G_MAXUINT

/* Its indices are into the last slice of its result, which it borrows. */
typedef struct {
    Result *result;             /* NULL if nothing is in focus */
    guint cell, box, stage;     /* each may be FOCUS_NONE */
    guint event;                /* of the result's trace, during a replay; else FOCUS_NONE */
    Range piece[MAX_VARIABLES]; /* of B₀, whose image the box holds; or meets, if merged */
} Focus;

Focus focus_on(Result *result);
bool focus_equal(const Focus *a, const Focus *b);
const Slice *focus_get_slice(const Focus *focus);

/* NULL unless it is replaying. */
const Event *focus_get_event(const Focus *focus);

/* The box's bounds, a line for each variable, and its width. The caller frees it. */
char *focus_describe_box(const Focus *focus);

/* "[0.12, 0.15]": rounded outward, to a few digits more than the width needs. */
void range_append(GString *out, Range range);
