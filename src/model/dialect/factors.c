/* Finding where a word with primes parts into known factors and a variable. */
#include "model/dialect/factors.h"

#include <string.h>

#include "model/dialect/census.h"
#include "model/formula/symbol.h"
#include "model/syntax/token.h"

/* More derivatives than a model within the limits has use for. Each costs a pass over the words. */
#define MOST_TRIED 1024

typedef struct {
    const Census *census;
    const char *time;
    const char *variable; /* the candidate */
} Guess;

static bool is_known(const Guess *guess, const char *name)
{
    const Usage *usage = census_get(guess->census, name);
    return usage->is_defined || usage->has_equation || g_str_equal(name, guess->time) ||
           !g_strcmp0(name, guess->variable);
}

/* Whether the first bytes of a word are a product of known names. */
static bool is_product(const Guess *guess, const char *word, gsize length)
{
    bool parts[LONGEST_RUN + 1] = {true};
    for (gsize end = 1; end <= length; end++) {
        for (gsize start = 0; start < end && !parts[end]; start++) {
            g_autofree char *piece = parts[start] ? g_strndup(word + start, end - start) : NULL;
            parts[end] = piece && is_known(guess, piece);
        }
    }
    return parts[length];
}

/* Whether some other word is the variable, or a multiple of it that the model does not define. */
static bool is_used_elsewhere(const Guess *guess, const char *stem)
{
    GHashTableIter words;
    g_hash_table_iter_init(&words, guess->census->words);
    for (gpointer word, usage; g_hash_table_iter_next(&words, &word, &usage);)
        if (((Usage *)usage)->uses > 0 && !((Usage *)usage)->is_defined &&
            strlen(word) <= LONGEST_RUN && g_str_has_suffix(word, guess->variable) &&
            !g_str_equal(word, stem) &&
            is_product(guess, word, strlen(word) - strlen(guess->variable)))
            return true;
    return false;
}

static bool can_be_variable(const Guess *guess, bool is_solved)
{
    const char *name = guess->variable;
    if (!g_unichar_isalpha(g_utf8_get_char(name)) || census_get(guess->census, name)->is_defined ||
        !g_ascii_strcasecmp(name, guess->time) || !g_ascii_strcasecmp(name, "e") ||
        !g_ascii_strcasecmp(name, "pi") || g_str_equal(name, "π") || symbol_find_function(name))
        return false;
    /* ax' = … beside x' = … is an equation for ax. */
    return !is_solved ||
           !is_product(&(Guess){guess->census, guess->time, NULL}, name, strlen(name));
}

/* A word that also stands without primes is a variable as it is. */
static void part_word(Source *source, Guess guess, Span word, bool is_solved)
{
    const char *text = source->text->str;
    g_autofree char *stem = token_key(text, word);
    const Usage *usage = census_get(guess.census, stem);
    if (strlen(stem) > LONGEST_RUN || usage->uses > usage->primed_uses)
        return;
    for (const char *at = g_utf8_next_char(text + word.start); at < text + word.end;
         at = g_utf8_next_char(at)) {
        guint cut = at - text;
        g_autofree char *variable = token_key(text, (Span){cut, word.end});
        guess.variable = variable;
        if (can_be_variable(&guess, is_solved) &&
            is_product(&guess, stem, strlen(stem) - strlen(variable)) &&
            is_used_elsewhere(&guess, stem)) {
            source_replace(source, (Span){cut, cut}, " ");
            return;
        }
    }
}

void factors_rewrite(Source *source)
{
    if (source->is_xppaut)
        return;
    g_autoptr(Census) census = NULL;
    Guess guess = {NULL, source->time_name ? source->time_name : "t", NULL};
    const char *text = source->text->str;
    Span word;
    guint tried = 0, order;
    FOR_EACH_LINE (line, source) {
        Span side = line->is_solved ? line->left : line->span;
        while (line->kind == LINE_EQUATION && tried++ < MOST_TRIED &&
               derivative_read(text, &side, &word, &order)) {
            if (g_utf8_next_char(text + word.start) == text + word.end ||
                word.end - word.start > LONGEST_RUN)
                continue;
            guess.census = census = census ? census : census_new(source);
            part_word(source, guess, word, line->is_solved);
        }
    }
    source_commit(source);
}
