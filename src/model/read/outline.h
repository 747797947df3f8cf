/* A model's definitions and settings, with the overrides in place but no formula parsed yet. */
#pragma once

#include "model/formula/formula.h"
#include "model/syntax/source.h"

/* Where a value is written, if it is. */
typedef struct {
    bool is_given;
    Span span;
} Given;

/* What the model says about one of its names. */
typedef struct {
    const Symbol *symbol;
    LineKind origin; /* the kind of line that defines it */
    Span name;
    Span arguments; /* of a function */
    Span left;      /* what stands before its = sign */
    Given body;     /* none for a variable, whose rate is the next definition */
    Given initial;  /* of a variable */

    /* Filled in as the model is read further. */
    Formula *formula; /* the body, parsed */
    guint operation;  /* the value, unless it is a function */
    bool is_used;     /* under its exact name */
    Given loose_use;  /* the first in another letter case */
} Definition;

typedef struct {
    const Source *source;
    GString *text;      /* the source's, then a 0 and each override on lines of their own */
    guint model_length; /* a span from here on lies in an override */
    const char *time_name;
    bool is_xppaut;      /* it has a line that only XPPAUT's files have */
    bool allows_repeats; /* the last of several values counts, as in XPPAUT */
    Scope *scope;
    GArray *definitions;   /* in the model's order */
    GArray *claims;        /* the Line of each */
    GArray *initial_times; /* the Span of the 1 in each y(1) = … */
    GArray *overridden;    /* the Span of each value that an override took the place of */
    Given times, eps, point, projection, start;

    /* Filled in as the model is read further. */
    const Constant *time_shift; /* t0, or NULL if that is 0 */
    GArray *warnings;
    Scope *composed_scope; /* for the formulas of built-in functions */
    GHashTable *composed;  /* such a formula's text → the Formula */
} Outline;

/* An outline with nothing defined. The source must outlive it. */
Outline *outline_new(const Source *source);
void outline_free(Outline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outline, outline_free)

/* The model's own part of the text. */
Span outline_get_model(const Outline *outline);

Definition *outline_get(const Outline *outline, guint index);

/* Whether the definition, once parsed, is of an uncertain parameter. */
bool definition_is_uncertain(const Definition *definition);

/* The definition that an initial value or an override is for, which must be of this kind. */
Definition *outline_find(Outline *outline, Span name, SymbolKind kind, GError **error);

/* ---- The way back to the text as it was typed ---- */

/* An empty span at 0 for what lies in an override. */
Span outline_find_typed(const Outline *outline, Span span);

guint outline_line_number(const Outline *outline, Span span);

/* Moves an error to the typed text. If it lies in an override, the message names that instead. */
void outline_place_error(const Outline *outline, GError **error);

/* Each message is given once, however often its cause recurs. Returns the warning, which lasts
 * until the next, or NULL if it was not added. */
Warning *outline_warn(Outline *outline, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Gives a warning, which may be NULL, the text to put in the place of `span`, or on a new line if
 * that is NOWHERE. It gives none if that would change more than is meant. */
void outline_offer(const Outline *outline, Warning *warning, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
