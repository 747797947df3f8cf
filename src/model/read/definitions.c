/* One pass defines the names and settings. A second gives the variables their initial values. */
#include "model/read/definitions.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/dialect/xppaut.h"
#include "model/error.h"
#include "model/formula/words.h"
#include "model/syntax/equations.h"

static bool is_definable(const Outline *outline, const char *key, Span span, GError **error)
{
    const Symbol *rival = scope_find_exact(outline->scope, key);
    if (!rival || rival->kind == SYMBOL_E)
        return true;
    if (rival->kind == SYMBOL_TIME)
        return model_fail(error, span, _("“%s” is the time, and can't be defined"), rival->name);
    if (!symbol_is_defined(rival))
        return model_fail(error, span, _("“%s” is built in, and can't be defined"), rival->name);

    guint line = outline_line_number(outline, outline_get(outline, rival->index)->name);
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
    Definition definition = {scope_add(outline->scope, symbol),
                             line->kind,
                             line->name,
                             line->arguments,
                             line->left,
                             .body = body};
    g_array_append_val(outline->definitions, definition);
    return true;
}

static bool is_time(const Outline *outline, Span name)
{
    g_autofree char *key = token_key(outline->text->str, name);
    return g_str_equal(key, outline->time_name);
}

/* t' = 1 is true of the time already. */
static bool is_clock(const Outline *outline, const Line *line)
{
    const char *text = outline->text->str;
    return line->is_solved && line->order == 1 && is_time(outline, line->name) &&
           (span_is(text, line->body, "1") || span_is(text, line->body, "1.0") ||
            span_is(text, line->body, "1."));
}

static bool read_equation(Outline *outline, const Line *line, GError **error)
{
    if (is_clock(outline, line))
        return true;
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
    if (given->is_given && source_is_repeated(outline->source, given->span))
        given->is_given = false; /* one element differs from the rest of its array */
    if (given->is_given && outline->allows_repeats)
        outline_warn(outline, name, _("“%s” is given more than once; the last value counts"),
                     excerpt(text, name).text);
    else if (given->is_given)
        return model_fail(error, name, _("“%s” is already given on line %u"),
                          excerpt(text, name).text, outline_line_number(outline, given->span));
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
    if (!item.has_value && outline->text->str[item.name.end] == '(')
        return model_fail(
            error, item.name,
            _("a list of parameters can't give “%s” a value at a time; write init %s=…"), name,
            name);
    Line line = {.kind = LINE_PARAMETERS, .name = item.name};
    return define(outline, &line, SYMBOL_VALUE, "", (Given){true, value_of(outline, item)}, error);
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

static bool give_initial(Outline *outline, Item item, GError **error)
{
    if (is_time(outline, item.name))
        return give_once(outline, &outline->start, item.name, value_of(outline, item), error);
    Definition *variable = outline_find(outline, item.name, SYMBOL_VARIABLE, error);
    return variable &&
           give_once(outline, &variable->initial, item.name, value_of(outline, item), error);
}

/* After a formula, % starts a comment in MATLAB and takes a remainder in Python. It is refused if
 * what follows could be a formula too. */
static bool check_percent(const Outline *outline, const Line *line, GError **error)
{
    const char *text = outline->text->str;
    Span sign = {line->comment.start, line->comment.start + 1}, body = line->body;
    if (line->comment.start == line->comment.end || line->kind == LINE_BLANK ||
        body.start == body.end ||
        outline->source->typed[outline_find_typed(outline, sign).start] != '%')
        return true;
    Span after = span_trim(text, (Span){sign.end, line->comment.end});
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    if (!words_read(text, body, outline->scope, words, NULL))
        return true;
    bool has_name = false;
    for (guint i = 0; i < words->len; i++)
        has_name |= g_array_index(words, Word, i).kind == TOKEN_NAME;
    return !has_name || after.start == after.end ||
           !words_read(text, after, outline->scope, words, NULL) ||
           model_fail(error, sign,
                      _("“%%” can be read in two ways: write # for a comment, or mod(a, b) for a "
                        "remainder"));
}

static bool read_initial(Outline *outline, const Line *line, GError **error)
{
    if (line->kind == LINE_INITIALS)
        return read_items(outline, line, give_initial, error);
    if (line->kind == LINE_INITIAL && !is_time(outline, line->name))
        g_array_append_val(outline->initial_times, line->arguments);
    return check_percent(outline, line, error) &&
           (line->kind != LINE_INITIAL ||
            give_initial(outline, (Item){line->name, true, line->body}, error));
}

static bool for_each_line(Outline *outline, bool (*read)(Outline *, const Line *, GError **),
                          GError **error)
{
    Span rest = outline_get_model(outline);
    g_autoptr(Equations) equations = equations_new(outline->text->str, rest);
    for (Line line; equations_read_line(equations, &rest, &line);)
        if (!read(outline, &line, error))
            return false;
    return true;
}

bool definitions_read(Outline *outline, GError **error)
{
    return for_each_line(outline, read_line, error) && for_each_line(outline, read_initial, error);
}
