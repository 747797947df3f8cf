/* What the command line sets in place of the model's own values. Any field may be NULL. */
#pragma once

#include <stdbool.h>

typedef struct {
    const char *times;             /* "T", "T,T,…" or "[A, B]" */
    const char *eps;               /* "E" */
    const char *const *parameters; /* "NAME=VALUE", NULL-terminated */
    const char *const *initials;   /* "NAME=RANGE", NULL-terminated */
    const char *point;             /* "X,Y,…": p₀, a constant for each variable, inside B₀ */
    const char *projection;        /* "X,Y,…": the variables to cover */
    bool is_hurried; /* fail with MODEL_ERROR_HURRIED rather than work for more than a few frames */
} Overrides;
