/* A model's definitions and settings, with the overrides in place but no formula parsed yet. */
#pragma once

#include "model/formula.h"
#include "model/model.h"

/* Where a value is written, if it is. */
typedef struct {
    bool is_given;
    Span span;
} Source;

/* What the model says about one of its names. */
typedef struct {
    const Symbol *symbol;
    Span name;
    Span arguments; /* of a function */
    Source body;    /* none for the x of x'' = …, whose rate is the next definition */
    Source initial; /* of a variable */

    /* Filled in as the model is read further. */
    Formula *formula; /* the body, parsed */
    guint operation;  /* the value, unless it is a function */
} Definition;

typedef struct {
    GString *text;      /* the model, then each override on a line of its own */
    guint model_length; /* a span from here on lies in an override */
    Scope *scope;
    GArray *definitions; /* in the model's order */
    Source times, eps, point;
} Outline;

Outline *outline_new(const char *text);
void outline_free(Outline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outline, outline_free)

/* `overrides` may be NULL. The outline's text no longer changes after this. */
bool outline_read(Outline *outline, const Overrides *overrides, GError **error);

Definition *outline_get(const Outline *outline, guint index);

/* Whether the definition, once parsed, is of an uncertain parameter. */
bool definition_is_uncertain(const Definition *definition);

/* If the error lies in an override, names that in the message, since it has no place in the model.
 */
void outline_place_error(const Outline *outline, GError **error);
