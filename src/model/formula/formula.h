/* The right-hand side of a line, parsed into instructions for a stack machine. */
#pragma once

#include "model/formula/instruction.h"
#include "model/formula/scope.h"
#include "model/operations/builder.h"

typedef enum {
    FORMULA_SINGLE, /* leaves one value */
    FORMULA_ENDS,   /* [lo, hi] leaves two */
    FORMULA_RADIUS, /* c ± r leaves two */
    FORMULA_LIST,   /* a, b, … leaves one for each */
} FormulaKind;

typedef struct {
    FormulaKind kind;
    Span span;
    GArray *instructions;
    GArray *parts;  /* the Span of each value that the instructions leave */
    Span regrouped; /* a condition that XPPAUT groups otherwise; empty if there is none */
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

/* The same for the two sides of an equation, which is to be solved for `derivative`. */
Formula *formula_parse_equation(const char *text, Span left, Span right, const Symbol *derivative,
                                const Scope *scope, Builder *builder, GError **error);

/* The formula of a SYMBOL_COMPOSED. Its spans are in no model's text. */
Formula *formula_parse_composed(const Symbol *function, const Scope *scope, Builder *builder,
                                GError **error);

void formula_free(Formula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Formula, formula_free)
