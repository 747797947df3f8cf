/* Looking up each name of a formula, and splitting the unknown ones. */
#include "model/formula/words.h"

#include <glib/gi18n.h>
#include <string.h>

#include "model/error.h"
#include "model/formula/unknown.h"

static const struct {
    const char *word;
    TokenKind kind;
} keywords[] = {
    {"and", TOKEN_AND}, {"or", TOKEN_OR},     {"not", TOKEN_NOT},
    {"if", TOKEN_IF},   {"then", TOKEN_THEN}, {"else", TOKEN_ELSE},
};

/* A forgotten eta is not e·t·a. Two letters, as in mu, may well be a product. */
static const char *const familiar_names[] = {
    "alpha", "beta", "gamma", "delta",  "eps", "epsilon", "zeta", "eta",
    "theta", "iota", "kappa", "lambda", "rho", "sigma",   "tau",  "phi",
    "chi",   "psi",  "omega", "time",   "dt",  "inf",     "nan",
};

typedef struct {
    const char *text;
    const Scope *scope;
    Span span;            /* the run of letters */
    TokenKind next;       /* what follows it */
    bool is_in_condition; /* its formula has a comparison */
    /* For each byte offset in the run: in how many ways the rest splits into names (2 stands for
     * more), and the first name of up to two of those ways. */
    guint ways[LONGEST_RUN + 1];
    Word first[LONGEST_RUN + 1][2];
} Run;

static bool is_listed(const char *text, Span span, const char *const *list, gsize length)
{
    for (gsize i = 0; i < length; i++)
        if (span_is(text, span, list[i]))
            return true;
    return false;
}

static const Symbol *find_exact(const char *text, Span span, const Scope *scope)
{
    g_autofree char *key = token_key(text, span);
    return scope_find_exact(scope, key);
}

static const Symbol *find_piece(const Run *run, Span piece)
{
    const Symbol *symbol = find_exact(run->text, piece, run->scope);
    /* Too many words hold an e, so Euler's number splits off only as a base, as in xe^t. */
    bool is_base = piece.end == run->span.end && run->next == TOKEN_POWER;
    return symbol && symbol->kind == SYMBOL_E && !is_base ? NULL : symbol;
}

/* Returns the number of ways to split the run: 0, 1, or 2 for more. */
static guint count_splits(Run *run)
{
    guint start = run->span.start, length = run->span.end - start;
    if (length > LONGEST_RUN)
        return 0;
    run->ways[length] = 1;
    for (guint i = length; i-- > 0;) {
        bool is_inside_character = (run->text[start + i] & 0xC0) == 0x80;
        for (guint j = length; j > i && run->ways[i] < 2 && !is_inside_character; j--) {
            Span piece = {start + i, start + j};
            const Symbol *symbol = run->ways[j] ? find_piece(run, piece) : NULL;
            for (guint way = 0; symbol && way < run->ways[j] && run->ways[i] < 2; way++)
                run->first[i][run->ways[i]++] = (Word){TOKEN_NAME, piece, symbol};
        }
    }
    return run->ways[0];
}

/* The first or second way to split the run, written as a product. */
static char *spell_split(const Run *run, guint way)
{
    GString *product = g_string_new(NULL);
    for (guint i = 0; i < run->span.end - run->span.start;) {
        const Word *word = &run->first[i][way];
        g_assert(word->symbol);
        g_string_append_printf(product, i > 0 ? "*%s" : "%s", word->symbol->name);
        if (word->symbol != run->first[i][0].symbol)
            way = 0; /* the two ways have parted */
        i = word->span.end - run->span.start;
    }
    return g_string_free(product, FALSE);
}

static bool fail_two_splits(const Run *run, const Symbol *whole, GError **error)
{
    g_autofree char *first = spell_split(run, 0);
    g_autofree char *second = whole ? g_strdup(whole->name) : spell_split(run, 1);
    return model_fail(error, run->span, _("“%s” can be read in two ways: write %s or %s"),
                      excerpt(run->text, run->span).text, first, second);
}

static bool append_split(const Run *run, GArray *words, GError **error)
{
    for (guint at = run->span.start; at < run->span.end;) {
        Word word = run->first[at - run->span.start][0];
        g_assert(word.symbol);
        at = word.span.end;
        if (word.symbol->arity > 0 && at < run->span.end)
            return model_fail(error, run->span, _("unknown name “%s”; did you mean %s(%s)?"),
                              excerpt(run->text, run->span).text, word.symbol->name,
                              excerpt(run->text, (Span){at, run->span.end}).text);
        g_array_append_val(words, word);
    }
    return true;
}

static bool append_word(const Run *run, TokenKind kind, const Symbol *symbol, GArray *words)
{
    Word word = {kind, run->span, symbol};
    g_array_append_val(words, word);
    return true;
}

/* TOKEN_NAME if it is none. Where “or” may be o·r, it is a keyword only beside a comparison. */
static TokenKind find_keyword(const Run *run, bool splits)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        TokenKind kind = keywords[i].kind;
        bool is_called = run->next == TOKEN_OPEN && kind != TOKEN_AND && kind != TOKEN_OR;
        if (span_is(run->text, run->span, keywords[i].word) &&
            (!splits || is_called || run->is_in_condition))
            return kind;
    }
    return TOKEN_NAME;
}

static bool ends_with_function(const Run *run)
{
    const Word *word = &run->first[0][0];
    while (word->span.end < run->span.end)
        word = &run->first[word->span.end - run->span.start][0];
    return word->symbol->arity > 0;
}

/* Whether a function could come before this token. If not, “sec” is a forgotten parameter. */
static bool may_take_argument(TokenKind next)
{
    return next == TOKEN_NAME || next == TOKEN_NUMBER || next == TOKEN_BAR || next == TOKEN_POWER ||
           next == TOKEN_SUPERSCRIPT || next == TOKEN_OPEN_RANGE;
}

/* A run of letters that is no name of the model's in any letter case. */
static bool append_unknown(const Run *run, const char *key, guint ways, GArray *words,
                           GError **error)
{
    TokenKind keyword = find_keyword(run, ways > 0);
    if (keyword != TOKEN_NAME)
        return append_word(run, keyword, NULL, words);
    /* The a·tanh(x) of atanh(x) is never what was meant. */
    const Symbol *function = symbol_find_function(key);
    bool has_argument = run->next == TOKEN_NAME || run->next == TOKEN_NUMBER;
    bool ends_in_function = ways > 0 && ends_with_function(run);
    if (function && (run->next == TOKEN_OPEN || ends_in_function ||
                     (ways == 0 && function->arity == 1 && may_take_argument(run->next))))
        return append_word(run, TOKEN_NAME, function, words);
    if (symbol_is_foreign(key) && (run->next == TOKEN_OPEN || (ways == 0 && has_argument)))
        return model_fail(error, run->span, _("the function “%s” is not supported"), key);
    if (ways > 1)
        return fail_two_splits(run, NULL, error);
    return ways == 1 ? append_split(run, words, error)
                     : unknown_refuse(run->text, run->span, run->next, run->scope, error);
}

/* A run of letters that is not exactly a name. */
static bool append_run(Run *run, GArray *words, GError **error)
{
    g_autofree char *key = token_key(run->text, run->span);
    const Symbol *whole = scope_find(run->scope, key);
    bool is_familiar =
        is_listed(run->text, run->span, familiar_names, G_N_ELEMENTS(familiar_names));
    guint ways = is_familiar || (whole && scope_ignores_case(run->scope)) ? 0 : count_splits(run);
    if (!whole)
        return append_unknown(run, key, ways, words, error);
    return ways > 0 ? fail_two_splits(run, whole, error)
                    : append_word(run, TOKEN_NAME, whole, words);
}

/* The e of 2e1 could start the name e1, and that of 2e-x could be an exponent's. */
static bool check_number(const char *text, Span number, Span rest, const Scope *scope,
                         GError **error)
{
    Span tail = {number.start, rest.end};
    while (tail.start < number.end && g_ascii_tolower(text[tail.start]) != 'e')
        tail.start++;
    Span digits = {number.start, tail.start};
    Token name = token_read(text, &tail);
    if (name.kind != TOKEN_NAME || name.span.start != digits.end)
        return true;

    Span both = {number.start, name.span.end};
    if (name.span.end - name.span.start > 1) {
        if (digits.end == number.end || !find_exact(text, name.span, scope))
            return true;
        return model_fail(error, both, _("“%s” can be read in two ways: write %s*%s or %se+%s"),
                          excerpt(text, both).text, excerpt(text, digits).text,
                          excerpt(text, name.span).text, excerpt(text, digits).text,
                          excerpt(text, (Span){digits.end + 1, both.end}).text);
    }
    Token sign = token_read(text, &tail);
    if (digits.end < number.end || !span_is(text, name.span, "e") || sign.span.start != both.end ||
        (sign.kind != TOKEN_PLUS && sign.kind != TOKEN_MINUS))
        return true;
    Span exponent = {sign.span.start, token_read(text, &tail).span.end};
    both.end = exponent.end;
    return model_fail(error, both, _("“%s” can be read in two ways: write %s*%s or %s*10^(%s)"),
                      excerpt(text, both).text, excerpt(text, digits).text,
                      excerpt(text, (Span){digits.end, both.end}).text, excerpt(text, digits).text,
                      excerpt(text, exponent).text);
}

bool refuse_character(const char *text, Span span, GError **error)
{
    gunichar character = g_utf8_get_char(text + span.start);
    Span command = {span.start, span.end};
    while (character == '\\' && g_ascii_isalpha(text[command.end]))
        command.end++;
    if (command.end > span.end)
        return model_fail(error, command, _("LaTeX's “%s” is not supported, or not in this form"),
                          excerpt(text, command).text);
    if (character == '\\')
        return model_fail(
            error, span,
            _("a line is continued by a “\\” at its very end, and not inside a name or number"));
    if (!g_unichar_isgraph(character) || g_unichar_iszerowidth(character) ||
        g_unichar_isspace(character))
        return model_fail(error, span, _("unexpected character U+%04X"), character);
    return model_fail(error, span, _("unexpected “%s”"), excerpt(text, span).text);
}

static bool has_comparison(const char *text, Span rest)
{
    for (TokenKind kind; (kind = token_read(text, &rest).kind) != TOKEN_END;)
        if (token_is_comparison(kind))
            return true;
    return false;
}

bool words_read(const char *text, Span span, const Scope *scope, GArray *words, GError **error)
{
    bool is_condition = has_comparison(text, span);
    for (;;) {
        Token token = token_read(text, &span);
        Word word = {token.kind, token.span, NULL};
        if (token.kind == TOKEN_INVALID)
            return refuse_character(text, token.span, error);
        if (token.kind == TOKEN_NUMBER && !check_number(text, token.span, span, scope, error))
            return false;
        if (token.kind == TOKEN_NAME)
            word.symbol = find_exact(text, token.span, scope);

        if (token.kind == TOKEN_NAME && !word.symbol) {
            Span ahead = span;
            Run run = {text, scope, token.span, token_read(text, &ahead).kind,
                       .is_in_condition = is_condition};
            if (!append_run(&run, words, error))
                return false;
        } else {
            g_array_append_val(words, word);
        }
        if (token.kind == TOKEN_END)
            return true;
    }
}
