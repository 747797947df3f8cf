/* What a name stands for, and the names that are built in. */
#pragma once

#include "model/problem.h"

typedef enum {
    SYMBOL_VARIABLE,   /* has an equation */
    SYMBOL_DERIVATIVE, /* the highest of a variable, which its equation gives */
    SYMBOL_VALUE,      /* a parameter or a helper */
    SYMBOL_FUNCTION,   /* defined by the model */
    SYMBOL_ARGUMENT,   /* of the function being defined */
    SYMBOL_TIME,
    SYMBOL_PI,
    SYMBOL_E,
    SYMBOL_BUILT_IN,    /* a function that is one operation */
    SYMBOL_COMPOSED,    /* a built-in function that is a formula in others */
    SYMBOL_UNSUPPORTED, /* a function that only an unused function may call */
} SymbolKind;

typedef struct {
    const char *name;
    SymbolKind kind;
    guint arity;             /* 0 unless it is a function */
    guint index;             /* of its definition, or its place among the arguments */
    OperationKind operation; /* of a SYMBOL_BUILT_IN */
    Elementary function;
    const char *formula; /* of a SYMBOL_COMPOSED, in u and v */
} Symbol;

/* Whether the model defines it, so that `index` is that of a definition. */
static inline bool symbol_is_defined(const Symbol *symbol)
{
    return symbol->kind <= SYMBOL_FUNCTION;
}

/* The constants and functions that are in every scope. The list ends with one that has no name. */
const Symbol *symbol_list_basic(void);

/* The built-in function of this name or alias, in any letter case, or NULL. Unless it is a basic
 * one, a model's own use of the name goes first. */
const Symbol *symbol_find_function(const char *name);

/* The inverse of a circular or hyperbolic function, and NULL for any other symbol. */
const Symbol *symbol_find_inverse(const Symbol *function);

/* Whether it is a function of other programs that we lack. */
bool symbol_is_foreign(const char *name);
