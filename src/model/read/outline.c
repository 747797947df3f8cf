/* The life of an outline, and its errors and warnings. */
#include "model/read/outline.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/syntax/token.h"

/* More would bury the first, which are the likeliest to matter. */
#define MAX_WARNINGS 20

static void definition_clear(gpointer data)
{
    Definition *definition = data;
    g_clear_pointer(&definition->formula, formula_free);
}

static void note_dialect(Outline *outline)
{
    outline->is_xppaut = outline->allows_repeats = outline->source->repeated->len > 0;
    Span rest = outline_get_model(outline);
    for (Line line; !outline->is_xppaut && line_read(outline->text->str, &rest, &line);) {
        outline->is_xppaut = line.kind >= LINE_DERIVED;
        outline->allows_repeats |= line.kind >= LINE_COMMENT;
    }
}

Outline *outline_new(const Source *source)
{
    Outline *outline = g_new0(Outline, 1);
    outline->source = source;
    outline->text = g_string_new(source->text->str);
    outline->model_length = outline->text->len;
    g_string_append(outline->text, "\n0");
    outline->time_name = source->time_name ? source->time_name : "t";
    note_dialect(outline);
    outline->scope = scope_new_root(outline->time_name, outline->is_xppaut);
    outline->definitions = g_array_new(FALSE, FALSE, sizeof(Definition));
    g_array_set_clear_func(outline->definitions, definition_clear);
    outline->claims = g_array_new(FALSE, FALSE, sizeof(Line));
    outline->initial_times = g_array_new(FALSE, FALSE, sizeof(Span));
    outline->overridden = g_array_new(FALSE, FALSE, sizeof(Span));
    outline->warnings = g_array_new(FALSE, FALSE, sizeof(Warning));
    g_array_set_clear_func(outline->warnings, (GDestroyNotify)warning_clear);
    outline->composed_scope = scope_new_root("t", false);
    scope_add(outline->composed_scope, (Symbol){"u", SYMBOL_ARGUMENT, .index = 0});
    scope_add(outline->composed_scope, (Symbol){"v", SYMBOL_ARGUMENT, .index = 1});
    outline->composed = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)formula_free);
    return outline;
}

void outline_free(Outline *outline)
{
    g_array_unref(outline->warnings);
    g_array_unref(outline->definitions);
    g_array_unref(outline->overridden);
    g_array_unref(outline->initial_times);
    g_array_unref(outline->claims);
    g_hash_table_unref(outline->composed);
    scope_free(outline->composed_scope);
    scope_free(outline->scope);
    g_string_free(outline->text, TRUE);
    g_free(outline);
}

Span outline_get_model(const Outline *outline)
{
    return (Span){text_span(outline->text->str).start, outline->model_length};
}

Definition *outline_get(const Outline *outline, guint index)
{
    return &g_array_index(outline->definitions, Definition, index);
}

bool definition_is_uncertain(const Definition *definition)
{
    return definition->symbol->kind == SYMBOL_VALUE && definition->formula->kind != FORMULA_SINGLE;
}

Definition *outline_find(Outline *outline, Span name, SymbolKind kind, GError **error)
{
    g_autofree char *key = token_key(outline->text->str, name);
    const Symbol *symbol = scope_find(outline->scope, key);
    if (symbol && symbol->kind == kind) {
        Definition *definition = outline_get(outline, symbol->index);
        if (symbol != scope_find_exact(outline->scope, key) && !definition->loose_use.is_given)
            definition->loose_use = (Given){true, name};
        return definition;
    }

    g_autofree char *cause = g_strdup_printf(
        kind == SYMBOL_VARIABLE ? _("“%s” is not a variable, so it has no initial value")
                                : _("the model has no parameter “%s”"),
        excerpt(outline->text->str, name).text);
    const char *suggestion = symbol ? NULL : scope_suggest(outline->scope, key);
    if (suggestion)
        model_error_set(error, MODEL_ERROR_INVALID, name, _("%s; did you mean “%s”?"), cause,
                        suggestion);
    else
        model_error_set(error, MODEL_ERROR_INVALID, name, "%s", cause);
    return NULL;
}

/* ---- The way back ---- */

Span outline_find_typed(const Outline *outline, Span span)
{
    return span.end > outline->model_length ? (Span){0} : source_find_typed(outline->source, span);
}

guint outline_line_number(const Outline *outline, Span span)
{
    return line_number(outline->source->typed, outline_find_typed(outline, span).start);
}

void outline_place_error(const Outline *outline, GError **error)
{
    Span span;
    if (!error || !model_error_get_span(*error, &span))
        return;
    if (span.start <= outline->model_length) {
        span.end = MIN(span.end, outline->model_length);
        model_error_move(*error, outline_find_typed(outline, span));
        return;
    }
    const char *text = outline->text->str;
    while (text[span.start - 1] != '\n')
        span.start--;
    span.end = span.start + strcspn(text + span.start, "\n");
    model_error_move(*error, NOWHERE);
    g_prefix_error(error, _("in the override “%s”: "), excerpt(text, span).text);
}

Warning *outline_warn(Outline *outline, Span span, const char *format, ...)
{
    GArray *warnings = outline->warnings;
    if (warnings->len == MAX_WARNINGS)
        return NULL;
    va_list values;
    va_start(values, format);
    g_autofree char *message = g_strdup_vprintf(format, values);
    va_end(values);
    for (guint i = 0; i < warnings->len; i++)
        if (g_str_equal(message, g_array_index(warnings, Warning, i).message))
            return NULL;
    Warning warning = {outline_find_typed(outline, span), .message = g_steal_pointer(&message)};
    g_array_append_val(warnings, warning);
    return &g_array_index(warnings, Warning, warnings->len - 1);
}

void outline_offer(const Outline *outline, Warning *warning, Span span, const char *format, ...)
{
    bool is_new_line = span.start == NOWHERE.start;
    if (!warning || (!is_new_line && (span.end > outline->model_length ||
                                      !source_is_separate(outline->source, span))))
        return;
    va_list values;
    va_start(values, format);
    warning->mend = g_strdup_vprintf(format, values);
    va_end(values);
    warning->mend_span = is_new_line ? NOWHERE : outline_find_typed(outline, span);
}
