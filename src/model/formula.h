/* The right-hand side of a line, parsed into steps for a stack machine. */
#pragma once

#include "model/builder.h"
#include "model/scope.h"

typedef enum {
    STEP_NUMBER,   /* push the operation `index` */
    STEP_ARGUMENT, /* push the argument `index` of the function being expanded */
    STEP_SYMBOL,   /* push the value of `symbol`; a function first pops its arguments */
    STEP_APPLY,    /* replace the top one or two values by `operation` of them */
} StepKind;

typedef struct {
    StepKind kind;
    guint index;
    const Symbol *symbol;
    OperationKind operation;
    Span span;
    bool looks_called; /* a value written as r(x): a product only if r is constant */
} Step;

typedef enum {
    FORM_SINGLE, /* leaves one value */
    FORM_ENDS,   /* [lo, hi] leaves two */
    FORM_RADIUS, /* c ± r leaves two */
    FORM_LIST,   /* a, b, … leaves one for each */
} Form;

typedef struct {
    Form form;
    Span span;
    GArray *steps;
    GArray *parts; /* the Span of each value that the steps leave */
} Formula;

/* What a formula may be, besides a single value. */
typedef enum {
    ALLOW_SINGLE,
    ALLOW_RANGE,
    ALLOW_LIST,
} Allow;

/* Parses `span` of the text. Its numbers go into `builder`. Returns NULL on an error. */
Formula *formula_parse(const char *text, Span span, Allow allow, const Scope *scope,
                       Builder *builder, GError **error);
void formula_free(Formula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_free)
