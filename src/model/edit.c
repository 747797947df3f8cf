/* Finding where a value is written, and replacing just that. */
#include "model/edit.h"

#include <string.h>

#include "model/syntax/line.h"
#include "model/syntax/token.h"

static char *copy_span(const char *text, Span span)
{
    return g_strndup(text + span.start, span.end - span.start);
}

static char *replace(const char *text, Span span, const char *replacement)
{
    return g_strdup_printf("%.*s%s%s", (int)span.start, text, replacement, text + span.end);
}

/* Adds a line after the one that ends at `end`, with the kind of line end that the text has. */
static char *insert_line(const char *text, guint end, const char *line)
{
    const char *first = strpbrk(text, "\r\n");
    const char *line_end = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    g_autofree char *addition = end > text_span(text).start ? g_strconcat(line_end, line, NULL)
                                                            : g_strconcat(line, line_end, NULL);
    return replace(text, (Span){end, end}, addition);
}

/* The end of the last line of this kind, or else of the last one that is not empty. Neither is
 * past XPPAUT's “done”. */
static guint find_last(const char *text, LineKind kind)
{
    Span rest = text_span(text);
    guint of_kind = 0, of_any = rest.start;
    for (Line line; line_read(text, &rest, &line) && line.kind != LINE_DONE;) {
        if (line.kind != LINE_BLANK || line.comment.start < line.comment.end)
            of_any = line.comment.end;
        if (line.kind == kind || (kind == LINE_INITIAL && line.kind == LINE_INITIALS))
            of_kind = line.comment.end;
    }
    return of_kind ? of_kind : of_any;
}

static bool are_alike(const char *a, const char *b)
{
    g_autofree char *folded_a = g_utf8_casefold(a, -1), *folded_b = g_utf8_casefold(b, -1);
    return g_str_equal(folded_a, folded_b);
}

/* The keys of the names that the equations make variables. */
static GHashTable *list_variables(const char *text)
{
    GHashTable *variables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);) {
        if (line.kind != LINE_EQUATION)
            continue;
        char *stem = token_key(text, line.name);
        if (line.order == 2)
            g_hash_table_add(variables, g_strconcat(stem, "'", NULL));
        g_hash_table_add(variables, stem);
    }
    return variables;
}

/* Takes the next value off a line that gives one or several. */
static bool take_item(const char *text, Line *line, Item *item)
{
    if (line->kind == LINE_PARAMETERS || line->kind == LINE_INITIALS)
        return item_read(text, &line->body, item);
    if (line->kind != LINE_INITIAL && line->kind != LINE_VALUE && line->kind != LINE_DERIVED)
        return false;
    *item = (Item){line->name, true, line->body};
    line->kind = LINE_BLANK;
    return true;
}

/* Of several values, the last is the one that counts. */
static bool find_initial(const char *text, const char *name, Item *found)
{
    g_autofree char *key = token_key(name, (Span){0, strlen(name)});
    g_autoptr(GHashTable) variables = list_variables(text);
    bool is_found = false;
    Span rest = text_span(text);
    for (Line line; line_read(text, &rest, &line);) {
        bool is_initial = line.kind == LINE_INITIAL || line.kind == LINE_INITIALS;
        for (Item item; take_item(text, &line, &item);) {
            g_autofree char *written = token_key(text, item.name);
            /* X(0) is for x, unless there is a variable X too. */
            bool matches =
                g_str_equal(written, key) || (is_initial && are_alike(written, key) &&
                                              !g_hash_table_contains(variables, written));
            if (matches) {
                *found = item;
                is_found = true;
            }
        }
    }
    return is_found;
}

char *model_get_initial(const char *text, const char *name)
{
    Item item;
    if (!find_initial(text, name, &item))
        return NULL;
    return item.has_value ? copy_span(text, item.value) : g_strdup("0");
}

char *model_set_initial(const char *text, const char *name, const char *range)
{
    Item old;
    if (find_initial(text, name, &old)) {
        g_autofree char *value = g_strconcat(old.has_value ? "" : "=", range, NULL);
        return replace(text, old.value, value);
    }
    g_autofree char *line = g_strdup_printf("%s(0) = %s", name, range);
    return insert_line(text, find_last(text, LINE_INITIAL), line);
}

/* XPPAUT also spells xp as xplot. */
static bool is_key(const char *text, Span key, const char *wanted)
{
    return span_is(text, key, wanted) ||
           (g_str_equal(wanted, "xp") && span_is(text, key, "xplot")) ||
           (g_str_equal(wanted, "yp") && span_is(text, key, "yplot"));
}

/* Finds the option's last value. If it has none, `found` is the last option's, or is left alone. */
static bool find_option(const char *text, const char *wanted, Span *found)
{
    bool is_found = false;
    Span rest = text_span(text), key, value;
    for (Line line; line_read(text, &rest, &line);) {
        while (line.kind == LINE_OPTIONS && option_read(text, &line.body, &key, &value)) {
            bool matches = is_key(text, key, wanted);
            if (matches || !is_found)
                *found = value;
            is_found |= matches;
        }
    }
    return is_found;
}

char *model_get_option(const char *text, const char *key)
{
    Span value;
    return find_option(text, key, &value) ? copy_span(text, value) : NULL;
}

char *model_set_option(const char *text, const char *key, const char *value)
{
    Span old = {0};
    if (find_option(text, key, &old))
        return replace(text, old, value);
    bool has_options = old.end > 0;
    g_autofree char *addition = g_strdup_printf("%s %s=%s", has_options ? "," : "@", key, value);
    if (has_options)
        return replace(text, (Span){old.end, old.end}, addition);
    return insert_line(text, find_last(text, LINE_OPTIONS), addition);
}
