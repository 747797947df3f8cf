/* Looking up a name exactly or nearly. */
#include "model/formula/scope.h"

#include <string.h>

#include "model/syntax/token.h"

/* Longer names get no suggestions. */
#define LONGEST_SUGGESTION 32

struct Scope {
    const Scope *parent;
    bool ignores_case;
    GPtrArray *symbols; /* in the order added */
    GStringChunk *strings;
    GHashTable *by_key;
    GHashTable *by_folded_key; /* NULL where several names fold alike */
};

Scope *scope_new(const Scope *parent)
{
    Scope *scope = g_new(Scope, 1);
    scope->parent = parent;
    scope->symbols = g_ptr_array_new_with_free_func(g_free);
    scope->strings = g_string_chunk_new(256);
    scope->by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    scope->by_folded_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    scope->ignores_case = parent && parent->ignores_case;
    return scope;
}

Scope *scope_new_root(const char *time, bool ignores_case)
{
    Scope *scope = scope_new(NULL);
    scope->ignores_case = ignores_case;
    scope_add(scope, (Symbol){time, .kind = SYMBOL_TIME});
    for (const Symbol *symbol = symbol_list_basic(); symbol->name; symbol++)
        scope_add(scope, *symbol);
    return scope;
}

bool scope_ignores_case(const Scope *scope)
{
    return scope->ignores_case;
}

void scope_free(Scope *scope)
{
    g_hash_table_unref(scope->by_folded_key);
    g_hash_table_unref(scope->by_key);
    g_string_chunk_free(scope->strings);
    g_ptr_array_unref(scope->symbols);
    g_free(scope);
}

const Symbol *scope_add(Scope *scope, Symbol symbol)
{
    Symbol *copy = g_memdup2(&symbol, sizeof symbol);
    copy->name = g_string_chunk_insert(scope->strings, symbol.name);
    g_ptr_array_add(scope->symbols, copy);

    char *key = token_key(symbol.name, (Span){0, strlen(symbol.name)});
    char *folded = g_utf8_casefold(key, -1);
    gpointer rival;
    bool has_rival = g_hash_table_lookup_extended(scope->by_folded_key, folded, NULL, &rival) &&
                     (!rival || rival != g_hash_table_lookup(scope->by_key, key));
    g_hash_table_insert(scope->by_folded_key, folded, has_rival ? NULL : copy);
    g_hash_table_insert(scope->by_key, key, copy);
    return copy;
}

const Symbol *scope_find_exact(const Scope *scope, const char *key)
{
    const Symbol *symbol = NULL;
    for (; scope && !symbol; scope = scope->parent)
        symbol = g_hash_table_lookup(scope->by_key, key);
    return symbol;
}

const Symbol *scope_find(const Scope *scope, const char *key)
{
    const Symbol *symbol = scope_find_exact(scope, key);
    if (symbol)
        return symbol;

    g_autofree char *folded = g_utf8_casefold(key, -1);
    for (; scope; scope = scope->parent) {
        gpointer found;
        if (!g_hash_table_lookup_extended(scope->by_folded_key, folded, NULL, &found))
            continue;
        const Symbol *other = found;
        if (!other || (symbol && strcmp(symbol->name, other->name) != 0))
            return NULL;
        if (!symbol)
            symbol = other;
    }
    return symbol;
}

const Symbol *scope_find_alike(const Scope *scope, const char *key)
{
    g_autofree char *folded = g_utf8_casefold(key, -1);
    return g_hash_table_lookup(scope->by_folded_key, folded);
}

/* How many bytes must be added, dropped, changed or swapped to turn one word into the other. */
static guint edit_distance(const char *a, const char *b)
{
    gsize m = strlen(a), n = strlen(b);
    if (m > LONGEST_SUGGESTION || n > LONGEST_SUGGESTION)
        return G_MAXUINT;
    guint cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (gsize i = 0; i <= m; i++) {
        for (gsize j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            guint change = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
            cost[i][j] = MIN(cost[i - 1][j - 1] + change, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[m][n];
}

const char *scope_suggest(const Scope *scope, const char *key)
{
    /* Any two short names are near each other, so allow one slip in three letters. */
    guint least = MIN(g_utf8_strlen(key, -1) / 3, 2) + 1;
    const char *best = NULL;
    for (; scope; scope = scope->parent) {
        for (guint i = 0; i < scope->symbols->len; i++) {
            const Symbol *symbol = g_ptr_array_index(scope->symbols, i);
            guint distance = edit_distance(key, symbol->name);
            if (distance < least) {
                least = distance;
                best = symbol->name;
            }
        }
    }
    return best;
}
