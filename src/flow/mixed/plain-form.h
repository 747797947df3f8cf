/* The linear forms of a tape, in a shape that is the same at every precision. So is all else in a
 * Tape and its nodes, which is how the code for doubles can read a tape of more bits. */
#pragma once

#include "flow/tape/tape.h"

typedef struct {
    guint node; /* NO_NODE for the offset */
    mpfi_t weight;
} PlainAddend;

typedef struct {
    guint count;
    PlainAddend *addends; /* the offset, and then the others */
} PlainForm;
