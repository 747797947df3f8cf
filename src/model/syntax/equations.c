/* An unsolved equation is for the highest derivative in it that no other equation gives. */
#include "model/syntax/equations.h"

#include <string.h>

#include "model/problem.h"
#include "model/syntax/token.h"

typedef struct {
    guint order;   /* the highest that is written */
    bool is_given; /* an equation is for it */
} Unknown;

struct Equations {
    const char *text;
    GHashTable *unknowns; /* a key without primes → its Unknown */
    GHashTable *hidden;   /* the start of each equation that looks like a value */
};

static Unknown *enter(const Equations *equations, Span name)
{
    g_autofree char *key = token_key(equations->text, name);
    Unknown *unknown = g_hash_table_lookup(equations->unknowns, key);
    if (!unknown) {
        unknown = g_new0(Unknown, 1);
        g_hash_table_insert(equations->unknowns, g_steal_pointer(&key), unknown);
    }
    return unknown;
}

static void enter_line(const Equations *equations, const Line *line)
{
    if (line->is_solved)
        enter(equations, line->name)->is_given = true;
    Span rest = line->span, name;
    for (guint order; derivative_read(equations->text, &rest, &name, &order);) {
        Unknown *unknown = enter(equations, name);
        unknown->order = MAX(unknown->order, order);
    }
}

/* Whether a word with primes is a known variable's derivative, or a multiple of one as kx' is. */
static bool ends_in_unknown(const Equations *equations, Span word)
{
    g_autofree char *key = token_key(equations->text, word), *folded = g_utf8_casefold(key, -1);
    GHashTableIter names;
    g_hash_table_iter_init(&names, equations->unknowns);
    for (gpointer name; g_hash_table_iter_next(&names, &name, NULL);) {
        g_autofree char *other = g_utf8_casefold(name, -1);
        if (g_str_has_suffix(folded, other))
            return true;
    }
    return false;
}

/* F = m x'' is no helper, but an equation, if x has no other. */
static bool hides_equation(const Equations *equations, const Line *line)
{
    Span rest = line->body, name;
    for (guint order; g_hash_table_size(equations->unknowns) <= MAX_VARIABLES &&
                      derivative_read(equations->text, &rest, &name, &order);)
        if (!ends_in_unknown(equations, name))
            return true;
    return false;
}

Equations *equations_new(const char *text, Span model)
{
    Equations *equations = g_new(Equations, 1);
    *equations = (Equations){text, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                             g_hash_table_new(NULL, NULL)};
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(Line));
    for (Line line; line_read(text, &model, &line);) {
        if (line.kind == LINE_EQUATION)
            enter_line(equations, &line);
        else if (line.kind == LINE_VALUE)
            g_array_append_val(values, line);
    }
    for (guint i = 0; i < values->len; i++) {
        const Line *line = &g_array_index(values, Line, i);
        if (hides_equation(equations, line)) {
            enter_line(equations, line);
            g_hash_table_add(equations->hidden, GUINT_TO_POINTER(line->span.start));
        }
    }
    return equations;
}

void equations_free(Equations *equations)
{
    g_hash_table_unref(equations->unknowns);
    g_hash_table_unref(equations->hidden);
    g_free(equations);
}

/* A line that starts x' = is for x, though its highest derivative may be on the right. */
static void choose_unknown(const Equations *equations, Line *line)
{
    Unknown *chosen = line->is_solved ? enter(equations, line->name) : NULL;
    Span rest = line->span, name;
    for (guint order; derivative_read(equations->text, &rest, &name, &order);) {
        Unknown *unknown = enter(equations, name);
        bool is_open =
            line->is_solved ? unknown == chosen : !unknown->is_given && order == unknown->order;
        if (is_open && (!chosen || order > line->order)) {
            chosen = unknown;
            line->name = name;
            line->order = order;
        }
    }
    if (chosen)
        chosen->is_given = true;
}

static bool is_initial_value(const Equations *equations, const Line *line)
{
    const char *text = equations->text;
    g_autofree char *key = token_key(text, line->name);
    Span argument = span_trim(text, line->arguments);
    return equations_have_variable(equations, key) && !span_is(text, argument, "t") &&
           !memchr(text + argument.start, ',', argument.end - argument.start);
}

bool equations_read_line(Equations *equations, Span *rest, Line *line)
{
    if (!line_read(equations->text, rest, line))
        return false;
    if (line->kind == LINE_VALUE &&
        g_hash_table_contains(equations->hidden, GUINT_TO_POINTER(line->span.start))) {
        Span body = line->body;
        line->kind = LINE_EQUATION;
        derivative_read(equations->text, &body, &line->name, &line->order);
    }
    if (line->kind == LINE_EQUATION)
        choose_unknown(equations, line);
    else if (line->kind == LINE_FUNCTION && is_initial_value(equations, line))
        line->kind = LINE_INITIAL;
    return true;
}

bool equations_have_variable(const Equations *equations, const char *key)
{
    g_autofree char *stem = g_strndup(key, strcspn(key, "'"));
    const Unknown *unknown = g_hash_table_lookup(equations->unknowns, stem);
    return unknown && strlen(key) - strlen(stem) < unknown->order;
}
