/* Finding a value in the plain language, and replacing just what was typed for it. */
#include "model/edit.h"

#include <string.h>

#include "model/dialect/dialect.h"
#include "model/syntax/equations.h"
#include "model/syntax/token.h"

typedef enum {
    REWRITE_PASTES,
    REWRITE_ALL,
    N_REWRITES,
} Rewrite;

typedef struct {
    char *typed;
    Source *source;
} Rewritten;

static void forget_rewritten(Rewritten *kept)
{
    g_clear_pointer(&kept->source, source_free);
    g_clear_pointer(&kept->typed, g_free);
}

static void free_rewritten(gpointer kept)
{
    for (Rewrite kind = 0; kind < N_REWRITES; kind++)
        forget_rewritten((Rewritten *)kept + kind);
    g_free(kept);
}

/* The window asks one text for many values, so each thread keeps its latest. The source is borrowed
 * until the next call. */
static Source *rewrite(const char *typed, Rewrite kind)
{
    static GPrivate key = G_PRIVATE_INIT(free_rewritten);
    if (!g_private_get(&key))
        g_private_set(&key, g_new0(Rewritten, N_REWRITES));
    Rewritten *kept = (Rewritten *)g_private_get(&key) + kind;
    if (g_strcmp0(typed, kept->typed) != 0) {
        forget_rewritten(kept);
        kept->typed = g_strdup(typed);
        kept->source = source_new(kept->typed);
        (kind == REWRITE_ALL ? dialect_rewrite : dialect_rewrite_pastes)(kept->source);
    }
    return kept->source;
}

static char *splice(const char *text, Span span, const char *replacement)
{
    return g_strdup_printf("%.*s%s%s", (int)span.start, text, replacement, text + span.end);
}

static char *replace(const Source *source, Span span, const char *replacement)
{
    return splice(source->typed, source_find_typed(source, span), replacement);
}

/* The typed end of the last line of this kind, or else of the last one that is not empty. Neither
 * is past XPPAUT's “done”. */
static guint find_last(const Source *source, LineKind kind)
{
    Span rest = text_span(source->text->str);
    guint of_kind = 0, of_any = rest.start, end;
    bool has_kind = false, has_any = false; /* the typed line so far */
    for (Line line; line_read(source->text->str, &rest, &line) && line.kind != LINE_DONE;) {
        has_any |= line.kind != LINE_BLANK || line.comment.start < line.comment.end;
        has_kind |= line.kind == kind || (kind == LINE_INITIAL && line.kind == LINE_INITIALS);
        if (rest.start == rest.end && source->text->str[line.comment.end] == '\n' &&
            !source_find_line_end(source, line.comment.end, &end))
            line.comment.end = rest.end; /* the text ends in a separator */
        if (!source_find_line_end(source, line.comment.end, &end))
            continue;
        of_any = has_any ? end : of_any;
        of_kind = has_kind ? end : of_kind;
        has_any = has_kind = false;
    }
    return of_kind ? of_kind : of_any;
}

/* Adds a line after those of its kind, with the kind of line end that the text has. */
static char *add_line(const Source *source, LineKind kind, const char *line)
{
    const char *text = source->typed, *first = strpbrk(text, "\r\n");
    const char *line_end = !first || *first == '\n' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    guint end = find_last(source, kind);
    g_autofree char *addition = end > text_span(text).start ? g_strconcat(line_end, line, NULL)
                                                            : g_strconcat(line, line_end, NULL);
    return splice(text, (Span){end, end}, addition);
}

/* ---- Initial values and parameters ---- */

static bool are_alike(const char *a, const char *b)
{
    g_autofree char *folded_a = g_utf8_casefold(a, -1), *folded_b = g_utf8_casefold(b, -1);
    return g_str_equal(folded_a, folded_b);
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

typedef struct {
    bool is_found;
    bool is_initial; /* and not a parameter's value */
    Item item;
    Span time; /* of the model's initial values; empty if it has none */
} Finding;

/* Of several values, the last is the one that counts. */
static Finding find_initial(const char *text, const char *name)
{
    g_autofree char *key = token_key(name, (Span){0, strlen(name)});
    Span rest = text_span(text);
    g_autoptr(Equations) equations = equations_new(text, rest);
    Finding finding = {0};
    for (Line line; equations_read_line(equations, &rest, &line);) {
        bool is_initial = line.kind == LINE_INITIAL || line.kind == LINE_INITIALS;
        if (line.kind == LINE_INITIAL)
            finding.time = line.arguments;
        for (Item item; take_item(text, &line, &item);) {
            g_autofree char *written = token_key(text, item.name);
            /* X(0) is for x, unless there is a variable X too. */
            if (g_str_equal(written, key) || (is_initial && are_alike(written, key) &&
                                              !equations_have_variable(equations, written)))
                finding = (Finding){true, is_initial, item, finding.time};
        }
    }
    return finding;
}

char *model_get_initial(const char *text, const char *name)
{
    Source *source = rewrite(text, REWRITE_ALL);
    Finding found = find_initial(source->text->str, name);
    if (!found.is_found)
        return NULL;
    return found.item.has_value ? span_copy(source->text->str, found.item.value) : g_strdup("0");
}

/* A value that an array shares stays, and a line after it gives the one element its own. */
char *model_set_initial(const char *text, const char *name, const char *range)
{
    Source *source = rewrite(text, REWRITE_ALL);
    Finding old = find_initial(source->text->str, name);
    if (old.is_found && !(old.is_initial && source_is_repeated(source, old.item.name))) {
        g_autofree char *value = g_strconcat(old.item.has_value ? "" : "=", range, NULL);
        return replace(source, old.item.value, value);
    }
    g_autofree char *time =
        old.time.end > 0 ? span_copy(source->text->str, old.time) : g_strdup("0");
    g_autofree char *line = g_strdup_printf("%s(%s) = %s", name, time, range);
    return add_line(source, LINE_INITIAL, line);
}

static void named_value_clear(gpointer data)
{
    g_free(((NamedValue *)data)->name);
    g_free(((NamedValue *)data)->value);
}

GArray *model_list_values(const char *text)
{
    GArray *values = g_array_new(FALSE, FALSE, sizeof(NamedValue));
    g_array_set_clear_func(values, named_value_clear);
    Source *source = rewrite(text, REWRITE_ALL);
    const char *plain = source->text->str;
    FOR_EACH_LINE (line, source) {
        Line rest = *line;
        for (Item item; line->kind != LINE_INITIAL && line->kind != LINE_INITIALS &&
                        take_item(plain, &rest, &item);) {
            if (source_is_repeated(source, item.name))
                continue;
            NamedValue named = {span_copy(plain, item.name),
                                item.has_value ? span_copy(plain, item.value) : g_strdup("0")};
            g_array_append_val(values, named);
        }
    }
    return values;
}

/* ---- Options ---- */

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
    Source *source = rewrite(text, REWRITE_PASTES);
    Span value;
    return find_option(source->text->str, key, &value) ? span_copy(source->text->str, value) : NULL;
}

char *model_set_option(const char *text, const char *key, const char *value)
{
    Source *source = rewrite(text, REWRITE_PASTES);
    Span old = {0};
    if (find_option(source->text->str, key, &old))
        return replace(source, old, value);
    bool has_options = old.end > 0;
    g_autofree char *addition = g_strdup_printf("%s %s=%s", has_options ? "," : "@", key, value);
    return has_options ? replace(source, (Span){old.end, old.end}, addition)
                       : add_line(source, LINE_OPTIONS, addition);
}

/* ---- The whole text ---- */

char *model_apply_mend(const char *text, const Warning *warning)
{
    if (warning->mend_span.start != NOWHERE.start)
        return splice(text, warning->mend_span, warning->mend);
    Source *source = rewrite(text, REWRITE_ALL);
    return add_line(source, LINE_VALUE, warning->mend);
}

char *model_without_pastes(const char *text)
{
    Source *source = rewrite(text, REWRITE_PASTES);
    return g_strdup(source->text->str);
}
