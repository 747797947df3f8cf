/* Collecting the definitions and settings from the lines and the overrides. */
#include "model/read/outline.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/dialect/xppaut.h"
#include "model/error.h"
#include "model/formula/words.h"

/* More would bury the first, which are the likeliest to matter. */
#define MAX_WARNINGS 20

static void definition_clear(gpointer data)
{
    Definition *definition = data;
    g_clear_pointer(&definition->formula, formula_free);
}

static void warning_clear(gpointer warning)
{
    g_free(((Warning *)warning)->message);
}

Outline *outline_new(const char *text)
{
    Outline *outline = g_new0(Outline, 1);
    outline->text = g_string_new(text);
    outline->model_length = outline->text->len;
    g_string_append(outline->text, "\n0");
    outline->warnings = g_array_new(FALSE, FALSE, sizeof(Warning));
    g_array_set_clear_func(outline->warnings, warning_clear);
    outline->scope = scope_new_root("t", false);
    outline->composed_scope = scope_new_root("t", false);
    scope_add(outline->composed_scope, (Symbol){"u", SYMBOL_ARGUMENT, .index = 0});
    scope_add(outline->composed_scope, (Symbol){"v", SYMBOL_ARGUMENT, .index = 1});
    outline->composed = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)formula_free);
    outline->claims = g_array_new(FALSE, FALSE, sizeof(Line));
    outline->definitions = g_array_new(FALSE, FALSE, sizeof(Definition));
    g_array_set_clear_func(outline->definitions, definition_clear);
    return outline;
}

void outline_free(Outline *outline)
{
    g_array_unref(outline->warnings);
    g_array_unref(outline->definitions);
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

void outline_warn(Outline *outline, Span span, const char *format, ...)
{
    GArray *warnings = outline->warnings;
    if (warnings->len == MAX_WARNINGS)
        return;
    va_list values;
    va_start(values, format);
    g_autofree char *message = g_strdup_vprintf(format, values);
    va_end(values);
    for (guint i = 0; i < warnings->len; i++)
        if (g_str_equal(message, g_array_index(warnings, Warning, i).message))
            return;
    Warning warning = {span.start > outline->model_length ? (Span){0} : span,
                       g_steal_pointer(&message)};
    g_array_append_val(warnings, warning);
}

/* ---- The model's lines ---- */

static bool is_definable(const Outline *outline, const char *key, Span span, GError **error)
{
    const Symbol *rival = scope_find_exact(outline->scope, key);
    if (!rival || rival->kind == SYMBOL_E)
        return true;
    if (rival->kind == SYMBOL_TIME)
        return model_fail(error, span, _("“t” is the time, and can't be defined"));
    if (!symbol_is_defined(rival))
        return model_fail(error, span, _("“%s” is built in, and can't be defined"), rival->name);

    guint line = line_number(outline->text->str, outline_get(outline, rival->index)->name.start);
    if (rival->kind == SYMBOL_VARIABLE)
        return model_fail(
            error, span,
            _("“%s” is already defined on line %u; its initial value is written %s(0) = …"),
            rival->name, line, rival->name);
    return model_fail(error, span, _("“%s” is already defined on line %u"), rival->name, line);
}

static guint count_arguments(const char *text, Span arguments)
{
    guint count = 0;
    for (; token_skip(text, &arguments, TOKEN_NAME); count++)
        token_skip(text, &arguments, TOKEN_COMMA);
    return count;
}

/* Defines the line's name with `primes` after it. */
static bool define(Outline *outline, const Line *line, SymbolKind kind, const char *primes,
                   Given body, GError **error)
{
    g_autofree char *stem = token_spell(outline->text->str, line->name);
    g_autofree char *name = g_strconcat(stem, primes, NULL);
    g_autofree char *key = token_key(name, (Span){0, strlen(name)});
    if (!is_definable(outline, key, line->name, error))
        return false;

    Symbol symbol = {name, kind, count_arguments(outline->text->str, line->arguments),
                     .index = outline->definitions->len};
    Definition definition = {
        scope_add(outline->scope, symbol),          line->kind,  line->name, line->arguments,
        (Span){line->left.start, line->left.start}, .body = body};
    g_array_append_val(outline->definitions, definition);
    return true;
}

static bool read_equation(Outline *outline, const Line *line, GError **error)
{
    if (line->order > MAX_VARIABLES)
        return model_fail_limit(error, line->name,
                                _("the model is past the limit of 64 variables"));
    char primes[MAX_VARIABLES + 1] = "";
    for (guint order = 0; order < line->order; primes[order++] = '\'')
        if (!define(outline, line, SYMBOL_VARIABLE, primes, (Given){0}, error))
            return false;
    return define(outline, line, SYMBOL_DERIVATIVE, primes, (Given){true, line->body}, error);
}

/* In XPPAUT's files, the last of several values counts. */
static bool give_once(Outline *outline, Given *given, Span name, Span value, GError **error)
{
    const char *text = outline->text->str;
    if (given->is_given && outline->is_xppaut)
        outline_warn(outline, name, _("“%s” is given more than once; the last value counts"),
                     excerpt(text, name).text);
    else if (given->is_given)
        return model_fail(error, name, _("“%s” is already given on line %u"),
                          excerpt(text, name).text, line_number(text, given->span.start));
    *given = (Given){true, value};
    return true;
}

static Given *find_setting(Outline *outline, Span key)
{
    const char *text = outline->text->str;
    if (span_is(text, key, "total"))
        return &outline->times;
    if (span_is(text, key, "eps"))
        return &outline->eps;
    if (span_is(text, key, "project"))
        return &outline->projection;
    return span_is(text, key, "t0") ? &outline->start : NULL;
}

static bool read_options(Outline *outline, Span rest, GError **error)
{
    const char *text = outline->text->str;
    for (Span key, value; option_read(text, &rest, &key, &value);) {
        Given *given = find_setting(outline, key);
        if (!xppaut_check_option(text, key, value, error) ||
            (given && !give_once(outline, given, key, value, error)))
            return false;
    }
    return rest.start == rest.end ||
           model_fail(error, rest, _("options are written as in @ total=1, eps=0.1"));
}

/* A stray character may be invisible, so it is named first. */
static bool refuse_head(const char *text, const Line *line, GError **error)
{
    Span rest = {line->name.start, line->comment.start};
    Token token = token_read(text, &rest);
    if (token.kind == TOKEN_NAME && token_peek(text, rest).kind == TOKEN_NAME &&
        !memchr(text + rest.start, '=', rest.end - rest.start))
        return model_fail(error, token.span,
                          _("“%s” lines are not supported; a comment starts with #"),
                          excerpt(text, token.span).text);
    if (text[line->name.start] != '!')
        rest.start = line->name.start;
    do
        token = token_read(text, &rest);
    while (token.kind != TOKEN_END && token.kind != TOKEN_EQUALS && token.kind != TOKEN_INVALID);
    if (token.kind == TOKEN_INVALID)
        return refuse_character(text, token.span, error);
    return model_fail(error, line->name,
                      _("a line must start like x' = …, x(0) = …, a = … or g(u, v) = …"));
}

typedef bool (*ItemReader)(Outline *outline, Item item, GError **error);

static bool read_items(Outline *outline, const Line *line, ItemReader read, GError **error)
{
    Span rest = line->body;
    for (Item item; item_read(outline->text->str, &rest, &item);)
        if (!read(outline, item, error))
            return false;
    Token left = token_peek(outline->text->str, rest);
    return left.kind == TOKEN_END ||
           model_fail(error, left.span, _("this list is written as in %s a=1, b=2"),
                      excerpt(outline->text->str, line->name).text);
}

static Span value_of(const Outline *outline, Item item)
{
    Span zero = {outline->model_length + 1, outline->model_length + 2};
    return item.has_value ? item.value : zero;
}

static bool read_parameter(Outline *outline, Item item, GError **error)
{
    g_autofree char *name = token_spell(outline->text->str, item.name);
    if (strchr(name, '\''))
        return model_fail(error, item.name, _("the name of a parameter can't have a prime"));
    Line line = {.kind = LINE_PARAMETERS, .name = item.name};
    return define(outline, &line, SYMBOL_VALUE, "", (Given){true, value_of(outline, item)}, error);
}

static bool note_dialect(Outline *outline, const Line *line, G_GNUC_UNUSED GError **error)
{
    outline->is_xppaut |= line->kind >= LINE_DERIVED;
    return true;
}

static bool read_line(Outline *outline, const Line *line, GError **error)
{
    if (!xppaut_check_line(outline->text->str, line, error))
        return false;
    switch (line->kind) {
    case LINE_EQUATION:
        return read_equation(outline, line, error);
    case LINE_VALUE:
    case LINE_DERIVED:
        return define(outline, line, SYMBOL_VALUE, "", (Given){true, line->body}, error);
    case LINE_FUNCTION:
        return define(outline, line, SYMBOL_FUNCTION, "", (Given){true, line->body}, error);
    case LINE_OPTIONS:
        return read_options(outline, line->body, error);
    case LINE_PARAMETERS:
        return read_items(outline, line, read_parameter, error);
    case LINE_CLAIM:
        g_array_append_val(outline->claims, *line);
        return true;
    case LINE_MALFORMED:
        return refuse_head(outline->text->str, line, error);
    default:
        return true;
    }
}

/* The definition that an initial value or an override is for, which must be of this kind. */
static Definition *find_target(const Outline *outline, Span name, SymbolKind kind, GError **error)
{
    g_autofree char *key = token_key(outline->text->str, name);
    const Symbol *symbol = scope_find(outline->scope, key);
    if (symbol && symbol->kind == kind)
        return outline_get(outline, symbol->index);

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

static bool give_initial(Outline *outline, Item item, GError **error)
{
    Definition *variable = find_target(outline, item.name, SYMBOL_VARIABLE, error);
    return variable &&
           give_once(outline, &variable->initial, item.name, value_of(outline, item), error);
}

static bool read_initial(Outline *outline, const Line *line, GError **error)
{
    if (line->kind == LINE_INITIALS)
        return read_items(outline, line, give_initial, error);
    return line->kind != LINE_INITIAL ||
           give_initial(outline, (Item){line->name, true, line->body}, error);
}

static bool for_each_line(Outline *outline, bool (*read)(Outline *, const Line *, GError **),
                          GError **error)
{
    Span rest = outline_get_model(outline);
    for (Line line; line_read(outline->text->str, &rest, &line);)
        if (!read(outline, &line, error))
            return false;
    return true;
}

/* ---- Overrides ---- */

static bool append_override(Outline *outline, const char *override, Given *given, GError **error)
{
    if (!g_utf8_validate(override, -1, NULL) || strpbrk(override, "\r\n"))
        return model_fail(error, NOWHERE, _("an override must be one line of UTF-8 text"));
    guint start = outline->text->len + 1;
    g_string_append_printf(outline->text, "\n%s", override);
    *given = (Given){true, {start, outline->text->len}};
    return true;
}

static bool override_definition(Outline *outline, const char *override, SymbolKind kind,
                                GError **error)
{
    Given given;
    if (!append_override(outline, override, &given, error))
        return false;
    const char *text = outline->text->str;
    Token name = token_read(text, &given.span);
    if (name.kind != TOKEN_NAME || !token_skip(text, &given.span, TOKEN_EQUALS))
        return model_fail(error, name.span, _("write NAME=VALUE"));

    Definition *definition = find_target(outline, name.span, kind, error);
    if (definition)
        *(kind == SYMBOL_VARIABLE ? &definition->initial : &definition->body) = given;
    return definition != NULL;
}

static bool override_all(Outline *outline, const char *const *overrides, SymbolKind kind,
                         GError **error)
{
    for (; overrides && *overrides; overrides++)
        if (!override_definition(outline, *overrides, kind, error))
            return false;
    return true;
}

static bool apply_overrides(Outline *outline, const Overrides *overrides, GError **error)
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

bool outline_read(Outline *outline, const Overrides *overrides, GError **error)
{
    return for_each_line(outline, note_dialect, error) &&
           for_each_line(outline, read_line, error) &&
           for_each_line(outline, read_initial, error) &&
           (!overrides || apply_overrides(outline, overrides, error));
}

void outline_place_error(const Outline *outline, GError **error)
{
    Span span;
    if (!error || !model_error_get_span(*error, &span) || span.start <= outline->model_length)
        return;
    const char *text = outline->text->str;
    while (text[span.start - 1] != '\n')
        span.start--;
    span.end = span.start + strcspn(text + span.start, "\n");
    model_error_forget_span(*error);
    g_prefix_error(error, _("in the override “%s”: "), excerpt(text, span).text);
}
