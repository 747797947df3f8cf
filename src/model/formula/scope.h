/* The names that a formula may use, and what each stands for. */
#pragma once

#include "model/formula/symbol.h"

typedef struct Scope Scope;

/* A scope with the basic names and that of the time. If it ignores case, as XPPAUT does, a name in
 * another letter case goes before a product. */
Scope *scope_new_root(const char *time, bool ignores_case);
bool scope_ignores_case(const Scope *scope);

/* A parent must outlive its child. */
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
