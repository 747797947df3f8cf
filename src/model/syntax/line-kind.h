/* The kinds of line in a model. */
#pragma once

typedef enum {
    LINE_BLANK,
    LINE_EQUATION,  /* x' = …, m x'' + k x = … */
    LINE_VALUE,     /* a = … */
    LINE_FUNCTION,  /* g(u, v) = … */
    LINE_INITIAL,   /* x(0) = …, x'(1) = … */
    LINE_OPTIONS,   /* @ key=value, … */
    LINE_CLAIM,     /* always …, never …; `name` is the keyword */
    LINE_MALFORMED, /* `name` is where it goes wrong */

    LINE_COMMENT, /* % …, in XPPAUT and MATLAB alike */

    /* The rest are XPPAUT's. */
    LINE_DERIVED,     /* !b = … */
    LINE_PARAMETERS,  /* par a=1, b=2 */
    LINE_INITIALS,    /* init x=1, y=2 */
    LINE_IGNORED,     /* such as aux, which has no bearing on the solution */
    LINE_ARRAY,       /* %[1..9], which repeats the lines up to the next % */
    LINE_DONE,        /* the end of the model */
    LINE_UNSUPPORTED, /* such as wiener; `name` is its keyword */
} LineKind;
