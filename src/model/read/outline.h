/* A model's definitions and settings, with the overrides in place but no formula parsed yet. */
#pragma once

#include "model/formula/formula.h"
#include "model/overrides.h"
#include "model/syntax/line.h"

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
    Span left;      /* of a derivative: its equation's left side */
    Given body;     /* none for a variable, whose rate is the next definition */
    Given initial;  /* of a variable */

    /* Filled in as the model is read further. */
    Formula *formula; /* the body, parsed */
    guint operation;  /* the value, unless it is a function */
} Definition;

typedef struct {
    GString *text;      /* the model, then a 0 and each override on lines of their own */
    guint model_length; /* a span from here on lies in an override */
    Scope *scope;
    GArray *definitions; /* in the model's order */
    GArray *claims;      /* the Line of each */
    Given times, eps, point, projection, start;
    bool is_xppaut; /* it has a line that only XPPAUT's files have */

    /* Filled in as the model is read further. */
    const Constant *time_shift; /* t0, or NULL if that is 0 */
    GArray *warnings;
    Scope *composed_scope; /* for the formulas of built-in functions */
    GHashTable *composed;  /* such a formula's text → the Formula */
} Outline;

Outline *outline_new(const char *text);
void outline_free(Outline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outline, outline_free)

/* `overrides` may be NULL. The outline's text no longer changes after this. */
bool outline_read(Outline *outline, const Overrides *overrides, GError **error);

/* The model's own part of the text. */
Span outline_get_model(const Outline *outline);

Definition *outline_get(const Outline *outline, guint index);

/* Whether the definition, once parsed, is of an uncertain parameter. */
bool definition_is_uncertain(const Definition *definition);

/* Each message is given once, however often its cause recurs. */
void outline_warn(Outline *outline, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* If the error lies in an override, names that in the message, since it has no place in the model.
 */
void outline_place_error(const Outline *outline, GError **error);
