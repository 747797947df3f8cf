/* What the command line sets in place of the model's own values. Any field may be NULL. */
#pragma once

typedef struct {
    const char *times;             /* "T", "T,T,…" or "[A, B]" */
    const char *eps;               /* "E" */
    const char *const *parameters; /* "NAME=VALUE", NULL-terminated */
    const char *const *initials;   /* "NAME=RANGE", NULL-terminated */
    const char *point;             /* "X,Y,…": p₀, a constant for each variable, inside B₀ */
    const char *projection;        /* "X,Y,…": the variables to cover */
} Overrides;
