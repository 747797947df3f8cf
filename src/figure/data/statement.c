/* Typesets a model's equations, times and axes. */
#include "figure/data/statement.h"

#include <string.h>

#include "figure/view/view.h"
#include "model/edit.h"
#include "model/print.h"
#include "model/syntax/line.h"
#include "model/syntax/token.h"

#define MAX_STATEMENT 2000 /* bytes; more than a caption has room for */

/* An override may name a value in another letter case than the model's. */
static char *find_spelling(const char *text, const char *name)
{
    g_autofree char *value = model_get_initial(text, name);
    if (value)
        return g_strdup(name);
    g_autofree char *pattern = g_regex_escape_string(name, -1);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GHashTable) tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *spelling = g_match_info_fetch(match, 0);
        g_autofree char *found =
            g_hash_table_add(tried, g_strdup(spelling)) ? model_get_initial(text, spelling) : NULL;
        if (found)
            return g_steal_pointer(&spelling);
    }
    return g_strdup(name);
}

static void set_values(char **text, const char *const *assignments, bool respells)
{
    for (; assignments && *assignments; assignments++) {
        g_auto(GStrv) sides = g_strsplit(*assignments, "=", 2);
        if (g_strv_length(sides) < 2)
            continue;
        g_autofree char *old = *text;
        g_strstrip(sides[0]);
        g_autofree char *name = respells ? find_spelling(old, sides[0]) : g_strdup(sides[0]);
        *text = model_set_initial(old, name, g_strstrip(sides[1]));
    }
}

char *statement_with_values(const char *text, const Overrides *overrides)
{
    char *changed = g_strdup(text);
    if (overrides) {
        set_values(&changed, overrides->parameters, true);
        set_values(&changed, overrides->initials, false);
    }
    return changed;
}

/* Only where the digit is all of the exponent. */
static void raise_exponent(GString *item, const char *plain, const char *raised)
{
    for (gsize i = 0; i < item->len; i++) {
        if (strncmp(item->str + i, plain, 2) != 0)
            continue;
        char next = item->str[i + 2];
        if (!g_ascii_isalnum(next) && next != '.' && next != '^')
            g_string_insert(g_string_erase(item, (gssize)i, 2), (gssize)i, raised);
    }
}

static void append_typeset(GString *statement, const char *start, const char *end)
{
    static const char *const signs[][2] = {{"+-", "±"}, {"-", "−"},  {"'", "′"},     {"*", "·"},
                                           {"··", "^"}, {"\t", " "}, {" ", "\u00a0"}};
    g_autofree char *written = g_strndup(start, end - start);
    g_autoptr(GString) item = g_string_new(g_strstrip(written));
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
        g_string_replace(item, signs[i][0], signs[i][1], 0);
    raise_exponent(item, "^2", "²");
    raise_exponent(item, "^3", "³");
    g_string_append_printf(statement, "%s%s", statement->len > 0 ? ",\u00a0\u00a0 " : "",
                           item->str);
}

char *statement_of_equations(const Problem *problem, const Overrides *overrides)
{
    g_autofree char *typed = statement_with_values(problem->text, overrides);
    g_autofree char *text = model_without_pastes(typed);
    GString *statement = g_string_new(NULL);
    Span rest = text_span(text);
    guint start = rest.start;
    for (Line line;
         statement->len < MAX_STATEMENT && line_read(text, &rest, &line) && line.kind != LINE_DONE;
         start = rest.start)
        if (line.kind != LINE_BLANK && line.kind != LINE_OPTIONS && line.kind != LINE_IGNORED &&
            line.kind != LINE_COMMENT)
            append_typeset(statement, text + start, text + line.comment.start);
    return g_string_free(statement, FALSE);
}

char *statement_of_slice(const Problem *problem, const Slice *slice)
{
    g_autofree char *times = slice->from_text
                                 ? g_strdup_printf("[%s, %s]", slice->from_text, slice->time_text)
                                 : g_strdup(slice->time_text);
    return print_time(problem, times);
}

char *statement_of_axis(const Problem *problem, int axis)
{
    const char *start = problem->start.text;
    if (axis != AXIS_TIME || !start)
        return g_strdup(axis_name(problem, axis));
    return g_strdup_printf(strpbrk(start, "+-") || strstr(start, "−") ? "%s − (%s)" : "%s − %s",
                           problem->time_name, start);
}
