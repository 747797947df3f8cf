/* Counting the words of each line, and noting those that it defines. */
#include "model/dialect/census.h"

#include <string.h>

#include "model/syntax/token.h"

static Usage *enter(Census *census, const char *text, Span word)
{
    g_autofree char *key = token_key(text, word);
    Usage *usage = g_hash_table_lookup(census->words, key);
    if (!usage) {
        usage = g_new0(Usage, 1);
        g_hash_table_insert(census->words, g_steal_pointer(&key), usage);
    }
    return usage;
}

static void count_letters(Census *census, const char *text, Span word)
{
    if (word.end - word.start > LONGEST_RUN)
        return;
    for (Span letter = {word.start, word.start}; letter.end < word.end; letter.start = letter.end) {
        letter.end = g_utf8_next_char(text + letter.start) - text;
        if (letter.end - letter.start > 1 && letter.end - letter.start < word.end - word.start)
            enter(census, text, letter)->uses++;
    }
}

/* Enters the omega_ of omega_0. */
static void note_subscript(Census *census, const char *text, Span word)
{
    const char *subscript = memchr(text + word.start, '_', word.end - word.start);
    if (subscript)
        enter(census, text, (Span){word.start, subscript + 1 - text});
}

/* A LaTeX command is no word of the model's. */
static bool is_command(const char *text, Span word)
{
    return word.start > 0 && text[word.start - 1] == '\\';
}

static void count_line(Census *census, const char *text, const Line *line)
{
    bool defines =
        line->kind == LINE_VALUE || line->kind == LINE_DERIVED || line->kind == LINE_FUNCTION;
    Span rest = line->span;
    for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
        if (token.kind != TOKEN_NAME || is_command(text, token.span))
            continue;
        bool is_left = token.span.end <= line->left.end,
             is_primed = name_strip_primes(text, &token.span) > 0;
        Usage *usage = enter(census, text, token.span);
        usage->uses++;
        usage->primed_uses += is_primed;
        usage->is_defined |= defines && token.span.start == line->name.start;
        usage->is_argument |=
            line->kind == LINE_FUNCTION && is_left && token.span.start != line->name.start;
        usage->has_equation |= line->kind == LINE_EQUATION && is_left && is_primed;
        count_letters(census, text, token.span);
        note_subscript(census, text, token.span);
    }
    rest = line->body;
    for (Item item; line->kind == LINE_PARAMETERS && item_read(text, &rest, &item);)
        enter(census, text, item.name)->is_defined = true;
    census->n_equations += line->kind == LINE_EQUATION;
}

Census *census_new(Source *source)
{
    Census *census = g_new0(Census, 1);
    census->words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    FOR_EACH_LINE (line, source)
        count_line(census, source->text->str, line);
    return census;
}

void census_free(Census *census)
{
    g_hash_table_unref(census->words);
    g_free(census);
}

const Usage *census_get(const Census *census, const char *key)
{
    static const Usage none;
    const Usage *usage = g_hash_table_lookup(census->words, key);
    return usage ? usage : &none;
}

const Usage *census_find(const Census *census, const char *text, Span word)
{
    g_autofree char *key = token_key(text, word);
    return census_get(census, key);
}

bool census_spells_out(const Census *census, const char *word)
{
    g_autofree char *stem = g_strconcat(word, "_", NULL);
    return g_hash_table_contains(census->words, word) || g_hash_table_contains(census->words, stem);
}
