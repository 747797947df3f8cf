/* The right-hand side of a line, parsed into instructions for a stack machine. */
#pragma once

#include "model/operations/builder.h"
#include "model/read/scope.h"

typedef enum {
    DO_NUMBER,   /* push the operation `index` */
    DO_ARGUMENT, /* push the argument `index` of the function being expanded */
    DO_SYMBOL,   /* push the value of `symbol`; a function first pops its arguments */
    DO_APPLY,    /* replace the top one or two values by `operation` of them */
} InstructionKind;

typedef struct {
    InstructionKind kind;
    guint index;
    const Symbol *symbol;
    OperationKind operation;
    Span span;
    bool looks_called; /* a value written as r(x): a product only if r is constant */
} Instruction;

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
    GArray *parts; /* the Span of each value that the instructions leave */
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
