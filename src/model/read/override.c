/* Each override is appended to the outline's text, and read there like any other value. */
#include "model/read/override.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/syntax/token.h"

static void note_overridden(Outline *outline, const Given *given)
{
    if (given->is_given)
        g_array_append_val(outline->overridden, given->span);
}

static bool append_override(Outline *outline, const char *override, Given *given, GError **error)
{
    if (!g_utf8_validate(override, -1, NULL) || strpbrk(override, "\r\n"))
        return model_fail(error, NOWHERE, _("an override must be one line of UTF-8 text"));
    note_overridden(outline, given);
    guint start = outline->text->len + 1;
    g_string_append_printf(outline->text, "\n%s", override);
    *given = (Given){true, {start, outline->text->len}};
    return true;
}

static bool override_definition(Outline *outline, const char *override, SymbolKind kind,
                                GError **error)
{
    Given given = {0};
    if (!append_override(outline, override, &given, error))
        return false;
    const char *text = outline->text->str;
    Token name = token_read(text, &given.span);
    if (name.kind != TOKEN_NAME || !token_skip(text, &given.span, TOKEN_EQUALS))
        return model_fail(error, name.span, _("write NAME=VALUE"));

    Definition *definition = outline_find(outline, name.span, kind, error);
    if (!definition)
        return false;
    Given *target = kind == SYMBOL_VARIABLE ? &definition->initial : &definition->body;
    note_overridden(outline, target);
    *target = given;
    return true;
}

static bool override_all(Outline *outline, const char *const *overrides, SymbolKind kind,
                         GError **error)
{
    for (; overrides && *overrides; overrides++)
        if (!override_definition(outline, *overrides, kind, error))
            return false;
    return true;
}

bool override_apply(Outline *outline, const Overrides *overrides, GError **error)
{
    return (!overrides->times ||
            append_override(outline, overrides->times, &outline->times, error)) &&
           (!overrides->eps || append_override(outline, overrides->eps, &outline->eps, error)) &&
           (!overrides->point ||
            append_override(outline, overrides->point, &outline->point, error)) &&
           (!overrides->projection ||
            append_override(outline, overrides->projection, &outline->projection, error)) &&
           override_all(outline, overrides->parameters, SYMBOL_VALUE, error) &&
           override_all(outline, overrides->initials, SYMBOL_VARIABLE, error);
}
