/* Guessing from its name what an unused definition was for: an initial value or a setting. */
#include "model/read/unused.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/formula/words.h"

/* In lower case, and without underscores. */
static const char *const totals[] = {"total",   "totl",      "toal",     "totaltime", "t",
                                     "time",    "tmax",      "tend",     "tf",        "tfin",
                                     "tfinal",  "tstop",     "tspan",    "t1",        "endtime",
                                     "maxtime", "finaltime", "stoptime", "duration",  NULL};
static const char *const tolerances[] = {"eps", "epsilon", "ε", "esp", NULL};
static const char *const starts[] = {"t0", "tstart", "tinit", "starttime", NULL};

/* What stands before and after a variable's name in that of its initial value. A prime in the third
 * place means the value of its derivative. */
static const char *const initial_forms[][3] = {
    {"", "0", ""},     {"", "_0", ""},    {"", "o", ""},        {"", "_o", ""},
    {"", "init", ""},  {"", "_init", ""}, {"", "_initial", ""}, {"", "_start", ""},
    {"", "_i", ""},    {"init_", "", ""}, {"initial_", "", ""}, {"start_", "", ""},
    {"", "p0", "'"},   {"", "dot0", "'"}, {"", "_dot0", "'"},   {"d", "0", "'"},
    {"d", "dt0", "'"}, {"v", "0", "'"},
};

/* ---- What counts as a use ---- */

static void mark(const Outline *outline, const Symbol *symbol)
{
    if (symbol && symbol_is_defined(symbol))
        outline_get(outline, symbol->index)->is_used = true;
}

static void mark_names(const Outline *outline, Span rest)
{
    for (Token token; (token = token_read(outline->text->str, &rest)).kind != TOKEN_END;) {
        g_autofree char *key = token_key(outline->text->str, token.span);
        mark(outline, token.kind == TOKEN_NAME ? scope_find(outline->scope, key) : NULL);
    }
}

/* What is not parsed uses names too: an aux line, and a value that is overridden. */
static void mark_unparsed(const Outline *outline)
{
    Span rest = outline_get_model(outline);
    for (Line line; outline->is_xppaut && line_read(outline->text->str, &rest, &line);)
        if (line.kind == LINE_IGNORED)
            mark_names(outline, line.body);
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Word));
    for (guint i = 0; i < outline->overridden->len; i++)
        words_read(outline->text->str, g_array_index(outline->overridden, Span, i), outline->scope,
                   words, NULL);
    for (guint i = 0; i < words->len; i++)
        mark(outline, g_array_index(words, Word, i).symbol);
}

static bool is_used(const Definition *definition)
{
    return definition->is_used || definition->loose_use.is_given;
}

/* ---- Guesses ---- */

static bool is_in_model(const Outline *outline, Given given)
{
    return given.is_given && given.span.end <= outline->model_length;
}

const char *unused_guess_setting(const Outline *outline, Span name)
{
    g_autofree char *key = token_key(outline->text->str, name), *lower = g_utf8_strdown(key, -1);
    g_autoptr(GString) word = g_string_new(lower);
    g_string_replace(word, "_", "", 0);
    if (g_strv_contains(totals, word->str))
        return outline->times.is_given ? NULL : "total";
    if (g_strv_contains(tolerances, word->str))
        return outline->eps.is_given ? NULL : "eps";
    return g_strv_contains(starts, word->str) && !outline->start.is_given ? "t0" : NULL;
}

static const Definition *find_variable(const Outline *outline, const char *key)
{
    const Symbol *symbol = scope_find(outline->scope, key);
    return symbol && symbol->kind == SYMBOL_VARIABLE ? outline_get(outline, symbol->index) : NULL;
}

/* The variable that a name such as x0 suggests. v0 is for the first derivative that is one. */
static const Definition *guess_variable(const Outline *outline, const char *key)
{
    const Definition *variable = NULL;
    for (gsize i = 0; !variable && i < G_N_ELEMENTS(initial_forms); i++) {
        const char *const *form = initial_forms[i];
        gsize outer = strlen(form[0]) + strlen(form[1]);
        if (strlen(key) <= outer || !g_str_has_prefix(key, form[0]) ||
            !g_str_has_suffix(key, form[1]))
            continue;
        g_autofree char *name =
            g_strdup_printf("%.*s%s", (int)(strlen(key) - outer), key + strlen(form[0]), form[2]);
        variable = find_variable(outline, name);
    }
    bool is_velocity = g_str_equal(key, "v0") || g_str_equal(key, "v_0");
    for (guint i = 0; !variable && is_velocity && i < outline->definitions->len; i++) {
        const Symbol *symbol = outline_get(outline, i)->symbol;
        if (symbol->kind == SYMBOL_VARIABLE && g_str_has_suffix(symbol->name, "'"))
            variable = outline_get(outline, i);
    }
    return variable;
}

bool unused_is_misplaced(const Outline *outline, Span option)
{
    g_autofree char *key = token_key(outline->text->str, option);
    const Symbol *symbol = scope_find_exact(outline->scope, key);
    if (g_str_has_suffix(key, "0"))
        return guess_variable(outline, key) != NULL;
    return symbol && symbol_is_defined(symbol) && g_utf8_strlen(key, -1) == 1;
}

/* ---- Warnings ---- */

/* The offset of the line end after a definition, and whether that was typed as one. */
static bool ends_typed_line(const Outline *outline, const Definition *definition, guint *end)
{
    guint typed;
    *end =
        definition->body.span.end + strcspn(outline->text->str + definition->body.span.end, "\r\n");
    return source_find_line_end(outline->source, *end, &typed);
}

static void warn_of_initial(Outline *outline, const Definition *unused, const Definition *variable)
{
    const GArray *times = outline->initial_times;
    Excerpt time = times->len > 0 ? excerpt(outline->text->str, g_array_index(times, Span, 0))
                                  : (Excerpt){"0"};
    const char *name = variable->symbol->name;
    Warning *warning = outline_warn(outline, unused->name,
                                    _("“%s” has no effect; for an initial value, write %s(%s) = …"),
                                    unused->symbol->name, name, time.text);
    outline_offer(outline, warning, unused->name, "%s(%s)", name, time.text);
}

/* An option runs to the end of its line, so what follows it moves to the next. */
static void warn_of_setting(Outline *outline, const Definition *unused, const char *key)
{
    g_autofree char *value = span_copy(outline->text->str, unused->body.span);
    Warning *warning = outline_warn(
        outline, unused->name, _("“%s” has no effect; to set it, write @ %s=%s"),
        unused->symbol->name, key, excerpt(outline->text->str, unused->body.span).text);
    guint end;
    bool is_last = ends_typed_line(outline, unused, &end);
    outline_offer(outline, warning,
                  (Span){unused->name.start, is_last ? unused->body.span.end : end + 1},
                  "@ %s=%s%s", key, value, is_last ? "" : "\n");
}

static void warn_of_unused(Outline *outline, const Definition *unused, const Problem *problem)
{
    g_autofree char *key = token_key(outline->text->str, unused->name);
    bool is_constant =
        unused->symbol->kind == SYMBOL_VALUE && is_in_model(outline, unused->body) &&
        (definition_is_uncertain(unused) || problem->operations[unused->operation].is_constant);
    const Definition *variable = is_constant ? guess_variable(outline, key) : NULL;
    const char *setting = is_constant && !definition_is_uncertain(unused)
                              ? unused_guess_setting(outline, unused->name)
                              : NULL;
    if (variable && !is_in_model(outline, variable->initial)) {
        warn_of_initial(outline, unused, variable);
    } else if (setting) {
        warn_of_setting(outline, unused, setting);
    } else {
        Warning *warning =
            outline_warn(outline, unused->name, _("“%s” has no effect, since nothing uses it"),
                         unused->symbol->name);
        Span whole = {unused->name.start, unused->body.span.end};
        guint end;
        if (!is_in_model(outline, unused->body) || !ends_typed_line(outline, unused, &end))
            return;
        g_autofree char *written =
            span_copy(outline->source->typed, outline_find_typed(outline, whole));
        if (!strpbrk(written, "\r\n"))
            outline_offer(outline, warning, whole, "# %s", written);
    }
}

/* Where nothing else mentions a variable mv, and m is defined, mv' was likely meant as m v'. */
static void warn_of_factor(Outline *outline, const Definition *variable)
{
    const char *text = outline->text->str;
    Span name = variable->name;
    for (const char *at = g_utf8_next_char(text + name.start);
         at < text + MIN(name.end, name.start + LONGEST_RUN); at = g_utf8_next_char(at)) {
        g_autofree char *first = token_key(text, (Span){name.start, at - text});
        g_autofree char *second = token_key(text, (Span){at - text, name.end});
        const Symbol *factor = scope_find_exact(outline->scope, first);
        if (!factor || factor->kind != SYMBOL_VALUE || !g_unichar_isalpha(g_utf8_get_char(at)) ||
            scope_find(outline->scope, second))
            continue;
        mark(outline, factor);
        Warning *warning = outline_warn(
            outline, name, _("“%s” is read as one variable; for a product, write %s %s"),
            variable->symbol->name, first, second);
        outline_offer(outline, warning, name, "%s %s", first, second);
        return;
    }
}

void unused_warn(Outline *outline, const Problem *problem)
{
    mark_unparsed(outline);
    for (guint i = 0; !outline->is_xppaut && i < outline->definitions->len; i++) {
        const Definition *variable = outline_get(outline, i);
        if (variable->symbol->kind == SYMBOL_VARIABLE && !strchr(variable->symbol->name, '\'') &&
            !is_used(variable) && !variable->initial.is_given)
            warn_of_factor(outline, variable);
    }
    /* XPPAUT's files define functions for their animations, which are in other files. */
    for (guint i = 0; i < outline->definitions->len; i++) {
        const Definition *definition = outline_get(outline, i);
        if ((definition->origin == LINE_VALUE ||
             (definition->origin == LINE_FUNCTION && !outline->is_xppaut)) &&
            !is_used(definition))
            warn_of_unused(outline, definition, problem);
    }
}
