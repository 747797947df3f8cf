/* Guessing what an unknown name was meant to be. */
#include "model/formula/unknown.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"

/* The length of the longest function's name that the key starts with, as cos2t does, or 0. */
static gsize measure_function(const char *key)
{
    for (gsize length = MIN(strlen(key) - 1, LONGEST_RUN); length > 1; length--) {
        g_autofree char *start = g_strndup(key, length);
        const Symbol *function = symbol_find_function(start);
        if (function && function->arity == 1 && g_ascii_isdigit(key[length]))
            return length;
    }
    return 0;
}

/* Books write y' + 2xy = 0 for dy/dx. */
static bool may_be_in_x(const Scope *scope, const char *key)
{
    return key[strspn(key, "xy'")] == '\0' && scope_find_exact(scope, "t") &&
           !scope_find_exact(scope, "x") &&
           (scope_find_exact(scope, "y'") || scope_find_exact(scope, "xy'"));
}

/* A helper such as dx or xdot, which may be meant as the derivative of x; or NULL. */
static const Symbol *find_named_derivative(const Scope *scope, const char *key)
{
    static const char *const forms[][2] = {
        {"d", ""}, {"d", "dt"}, {"d", "_dt"}, {"", "dot"}, {"", "_dot"}};
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *name = g_strconcat(forms[i][0], key, forms[i][1], NULL);
        const Symbol *symbol = scope_find_exact(scope, name);
        if (symbol && symbol->kind == SYMBOL_VALUE && strcmp(key, "t") != 0)
            return symbol;
    }
    return NULL;
}

bool unknown_refuse(const char *text, Span word, TokenKind next, const Scope *scope, GError **error)
{
    g_autofree char *key = token_key(text, word);
    Excerpt name = excerpt(text, word);
    const char *suggestion = scope_suggest(scope, key);
    const Symbol *derivative = find_named_derivative(scope, key);
    gsize function = measure_function(key);
    if (may_be_in_x(scope, key) && (strchr(key, 'x') || scope_find_exact(scope, "xy'")))
        return model_fail(
            error, word,
            _("unknown name “%s”; if x is the independent variable, write dy/dx for y'"),
            name.text);
    if (g_str_has_suffix(key, "'"))
        return model_fail(error, word, _("no equation gives the derivative “%s”"), name.text);
    if (function > 0 && next != TOKEN_OPEN && g_str_is_ascii(name.text))
        return model_fail(error, word, _("unknown name “%s”; did you mean %s(%s)?"), name.text,
                          excerpt(key, (Span){0, function}).text, name.text + function);
    if (g_str_equal(key, "t"))
        return model_fail(error, word,
                          _("unknown name “t”; the derivatives are taken by another variable"));
    if (derivative)
        return model_fail(error, word,
                          _("unknown name “%s”; if “%s” is its derivative, write %s' for that"),
                          name.text, derivative->name, name.text);
    if (suggestion)
        return model_fail(error, word, _("unknown name “%s”; did you mean “%s”?"), name.text,
                          suggestion);
    if (next == TOKEN_OPEN || *key == '_')
        return model_fail(error, word, _("unknown name or function “%s”"), name.text);
    return model_fail(error, word, _("unknown name “%s”; give it a value, as in %s = 1"), name.text,
                      name.text);
}
