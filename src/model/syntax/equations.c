/* An unsolved equation is for the highest derivative in it that no other equation gives. */
#include "model/syntax/equations.h"

#include <string.h>

#include "model/syntax/token.h"

typedef struct {
    guint order;   /* the highest that is written */
    bool is_given; /* an equation is for it */
} Unknown;

struct Equations {
    const char *text;
    GHashTable *unknowns; /* a key without primes → its Unknown */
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

Equations *equations_new(const char *text, Span model)
{
    Equations *equations = g_new(Equations, 1);
    *equations = (Equations){text, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    for (Line line; line_read(text, &model, &line);) {
        if (line.kind != LINE_EQUATION)
            continue;
        if (line.is_solved)
            enter(equations, line.name)->is_given = true;
        Span name;
        for (guint order; derivative_read(text, &line.span, &name, &order);) {
            Unknown *unknown = enter(equations, name);
            unknown->order = MAX(unknown->order, order);
        }
    }
    return equations;
}

void equations_free(Equations *equations)
{
    g_hash_table_unref(equations->unknowns);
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
