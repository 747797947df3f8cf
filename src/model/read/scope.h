/* The names that a formula may use, and what each stands for. */
#pragma once

#include "model/problem.h"

typedef enum {
    SYMBOL_VARIABLE, /* has an equation */
    SYMBOL_VALUE,    /* a parameter or a helper */
    SYMBOL_FUNCTION, /* defined by the model */
    SYMBOL_ARGUMENT, /* of the function being defined */
    SYMBOL_TIME,
    SYMBOL_PI,
    SYMBOL_E,
    SYMBOL_BUILT_IN, /* a function that is one operation */
    SYMBOL_LOG10,
    SYMBOL_UNSUPPORTED, /* a function that only an unused function may call */
} SymbolKind;

typedef struct {
    const char *name;
    SymbolKind kind;
    guint arity;             /* 0 unless it is a function */
    guint index;             /* of its definition, or its place among the arguments */
    OperationKind operation; /* of a built-in function */
    Elementary function;
} Symbol;

typedef struct Scope Scope;

/* With no parent, the scope starts with the built-in names. A parent must outlive its child. */
Scope *scope_new(const Scope *parent);
void scope_free(Scope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scope, scope_free)

/* Adds a copy of the symbol, in place of any of that name in this scope. Returns the copy. */
const Symbol *scope_add(Scope *scope, Symbol symbol);

/* The symbol with exactly this key (see token_key), or NULL. */
const Symbol *scope_find_exact(const Scope *scope, const char *key);

/* The same, or else the only symbol that differs from the key in letter case alone. */
const Symbol *scope_find(const Scope *scope, const char *key);

/* The symbol of this very scope, not of a parent, that is the key but for letter case, or NULL. */
const Symbol *scope_find_alike(const Scope *scope, const char *key);

/* The name that the key is most likely a slip for, or NULL. */
const char *scope_suggest(const Scope *scope, const char *key);
