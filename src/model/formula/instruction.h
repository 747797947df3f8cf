/* What a formula is parsed into: instructions for a stack machine. */
#pragma once

#include "model/formula/symbol.h"

typedef enum {
    DO_NUMBER,   /* push the operation `index` */
    DO_ARGUMENT, /* push the argument `index` of the function being expanded */
    DO_SYMBOL,   /* push the value of `symbol`; a function first pops its arguments */
    DO_APPLY,    /* replace the top one or two values by `operation` of them */
    DO_COMPARE,  /* replace the top two by whether their Order is among those in `index` */
    DO_CHAIN,    /* the same, and push the second again, as for the x of 0 < x < 1 */
    DO_AND,
    DO_OR,
    DO_NOT,
    DO_THEN,  /* if the condition on top is always false, skip a branch of `index` instructions */
    DO_ELSE,  /* the same if the condition under the top is always true */
    DO_IF,    /* replace a condition and two branches by the choice between them */
    DO_SOLVE, /* replace an equation's two sides by the value of `symbol` that makes them equal */
} InstructionKind;

typedef struct {
    InstructionKind kind;
    guint index;
    const Symbol *symbol;
    OperationKind operation;
    Span span;
    bool looks_called; /* a value written as r(x): a product only if r is constant */
} Instruction;
