/* Cutting a line into numbers, names and signs. */
#include "model/syntax/token.h"

#include <string.h>

/* A sign that starts with another comes before it. */
static const struct {
    const char *text;
    TokenKind kind;
} signs[] = {
    {"+/-", TOKEN_PLUS_MINUS}, {"+/−", TOKEN_PLUS_MINUS}, {"+-", TOKEN_PLUS_MINUS},
    {"+−", TOKEN_PLUS_MINUS},  {"±", TOKEN_PLUS_MINUS},   {"**", TOKEN_POWER},
    {"^", TOKEN_POWER},        {"+", TOKEN_PLUS},         {"-", TOKEN_MINUS},
    {"−", TOKEN_MINUS},        {"–", TOKEN_MINUS},        {"*", TOKEN_TIMES},
    {"·", TOKEN_TIMES},        {"⋅", TOKEN_TIMES},        {"∗", TOKEN_TIMES},
    {"∙", TOKEN_TIMES},        {"×", TOKEN_TIMES},        {"/", TOKEN_DIVIDE},
    {"÷", TOKEN_DIVIDE},       {"(", TOKEN_OPEN},         {")", TOKEN_CLOSE},
    {"{", TOKEN_OPEN},         {"}", TOKEN_CLOSE},        {"[", TOKEN_OPEN_RANGE},
    {"]", TOKEN_CLOSE_RANGE},  {",", TOKEN_COMMA},        {"<=", TOKEN_AT_MOST},
    {"≤", TOKEN_AT_MOST},      {"⩽", TOKEN_AT_MOST},      {"<", TOKEN_LESS},
    {">=", TOKEN_AT_LEAST},    {"≥", TOKEN_AT_LEAST},     {"⩾", TOKEN_AT_LEAST},
    {">", TOKEN_GREATER},      {"==", TOKEN_SAME},        {"!=", TOKEN_DIFFERENT},
    {"~=", TOKEN_DIFFERENT},   {"≠", TOKEN_DIFFERENT},    {"=", TOKEN_EQUALS},
    {":=", TOKEN_EQUALS},      {"≔", TOKEN_EQUALS},       {"∈", TOKEN_EQUALS},
    {"&&", TOKEN_AND},         {"&", TOKEN_AND},          {"∧", TOKEN_AND},
    {"∨", TOKEN_OR},           {"¬", TOKEN_NOT},          {"|", TOKEN_BAR},
    {"∣", TOKEN_BAR},          {"√", TOKEN_ROOT},         {"∛", TOKEN_ROOT},
};

/* The digit that a raised digit stands for, or 0. */
static char lower_digit(gunichar character)
{
    static const gunichar raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    for (int digit = 0; digit < 10; digit++)
        if (character == raised[digit])
            return (char)('0' + digit);
    return 0;
}

static bool is_digit(gunichar c)
{
    return c >= '0' && c <= '9';
}

static bool is_raised_digit(gunichar c)
{
    return lower_digit(c) != 0;
}

static bool is_minus(gunichar c)
{
    return c == '-' || c == U'−' || c == U'–';
}

static guint count_primes(gunichar c)
{
    if (c < 0x80)
        return c == '"' ? 2 : c == '\'';
    if (c == U'′' || c == U'’' || c == U'´' || c == U'ʹ')
        return 1;
    return c == U'″' || c == U'”' ? 2 : c == U'‴' ? 3 : c == U'⁗' ? 4 : 0;
}

static bool is_prime(gunichar c)
{
    return count_primes(c) > 0;
}

/* Raised letters are left out, or xⁿ would pass for a name. */
static bool is_letter(gunichar c)
{
    if (c < 0x80)
        return c == '_' || g_ascii_isalpha(c);
    bool is_raised = g_unichar_type(c) == G_UNICODE_MODIFIER_LETTER || c == U'ª' || c == U'º';
    return g_unichar_isalpha(c) && !is_raised;
}

static bool is_in_name(gunichar c)
{
    return is_letter(c) || is_digit(c) || (c >= U'₀' && c <= U'₉');
}

static gunichar peek(const char *text, Span rest)
{
    return rest.start < rest.end ? g_utf8_get_char(text + rest.start) : 0;
}

static void advance(const char *text, Span *rest)
{
    rest->start = g_utf8_next_char(text + rest->start) - text;
}

/* Returns whether there was anything to skip. */
static bool skip_all(const char *text, Span *rest, bool (*test)(gunichar))
{
    guint start = rest->start;
    while (test(peek(text, *rest)))
        advance(text, rest);
    return rest->start > start;
}

static bool is_in_word(gunichar c)
{
    return is_in_name(c) || c == '.';
}

/* A continuation counts as a space. XPPAUT drops it instead, so inside a word it is left to be
 * refused. */
static void skip_spaces(const char *text, Span *rest)
{
    for (;;) {
        skip_all(text, rest, character_is_space);
        Span after = {rest->start + continuation_length(text, *rest), rest->end};
        if (after.start == rest->start ||
            (rest->start > 0 && is_in_word(g_utf8_get_char(g_utf8_prev_char(text + rest->start))) &&
             is_in_word(peek(text, after))))
            return;
        *rest = after;
    }
}

static void skip_exponent(const char *text, Span *rest)
{
    Span ahead = *rest;
    if (peek(text, ahead) != 'e' && peek(text, ahead) != 'E')
        return;
    advance(text, &ahead);
    if (peek(text, ahead) == '+' || is_minus(peek(text, ahead)))
        advance(text, &ahead);
    if (skip_all(text, &ahead, is_digit))
        *rest = ahead;
}

static bool skip_number(const char *text, Span *rest)
{
    Span ahead = *rest;
    bool has_digits = skip_all(text, &ahead, is_digit);
    if (peek(text, ahead) == '.') {
        advance(text, &ahead);
        has_digits |= skip_all(text, &ahead, is_digit);
    }
    if (!has_digits)
        return false;
    skip_exponent(text, &ahead);
    *rest = ahead;
    return true;
}

static bool skip_superscript(const char *text, Span *rest)
{
    Span ahead = *rest;
    if (peek(text, ahead) == U'⁻')
        advance(text, &ahead);
    if (!skip_all(text, &ahead, is_raised_digit))
        return false;
    *rest = ahead;
    return true;
}

static TokenKind skip_token(const char *text, Span *rest)
{
    if (rest->start >= rest->end)
        return TOKEN_END;
    if (is_letter(peek(text, *rest))) {
        skip_all(text, rest, is_in_name);
        skip_all(text, rest, is_prime);
        return TOKEN_NAME;
    }
    if (skip_number(text, rest))
        return TOKEN_NUMBER;
    if (skip_superscript(text, rest))
        return TOKEN_SUPERSCRIPT;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (text[rest->start] != signs[i].text[0])
            continue;
        gsize length = strlen(signs[i].text);
        if (length <= rest->end - rest->start &&
            !memcmp(text + rest->start, signs[i].text, length)) {
            rest->start += length;
            return signs[i].kind;
        }
    }
    advance(text, rest);
    return TOKEN_INVALID;
}

Token token_read(const char *text, Span *rest)
{
    skip_spaces(text, rest);
    guint start = rest->start;
    TokenKind kind = skip_token(text, rest);
    return (Token){kind, {start, rest->start}};
}

Token token_peek(const char *text, Span rest)
{
    return token_read(text, &rest);
}

bool token_skip(const char *text, Span *rest, TokenKind kind)
{
    Span ahead = *rest;
    if (token_read(text, &ahead).kind != kind)
        return false;
    *rest = ahead;
    return true;
}

char *token_spell(const char *text, Span span)
{
    GString *spelling = g_string_new(NULL);
    for (; span.start < span.end; advance(text, &span)) {
        gunichar c = peek(text, span);
        if (is_prime(c))
            g_string_append_len(spelling, "''''", count_primes(c));
        else if (is_minus(c) || c == U'⁻')
            g_string_append_c(spelling, '-');
        else
            g_string_append_unichar(spelling, is_raised_digit(c) ? (gunichar)lower_digit(c) : c);
    }
    return g_string_free(spelling, FALSE);
}

char *token_key(const char *text, Span span)
{
    g_autofree char *written = g_strndup(text + span.start, span.end - span.start);
    if (g_str_is_ascii(written) && !strchr(written, '"'))
        return g_steal_pointer(&written);
    g_autofree char *spelling = token_spell(text, span);
    /* A letter at a time, since GLib takes quadratic time over a run of accented ones. */
    GString *key = g_string_new(NULL);
    for (const char *at = spelling; *at; at = g_utf8_next_char(at)) {
        g_autofree char *letter = g_utf8_normalize(at, g_utf8_next_char(at) - at, G_NORMALIZE_NFKC);
        g_string_append(key, letter);
    }
    return g_string_free(key, FALSE);
}

Span span_trim(const char *text, Span span)
{
    skip_spaces(text, &span);
    while (span.end > span.start &&
           character_is_space(g_utf8_get_char(g_utf8_prev_char(text + span.end))))
        span.end = g_utf8_prev_char(text + span.end) - text;
    return span;
}

bool token_is_comparison(TokenKind kind)
{
    return kind >= TOKEN_LESS && kind <= TOKEN_DIFFERENT;
}

int token_nesting(TokenKind kind)
{
    if (kind == TOKEN_OPEN || kind == TOKEN_OPEN_RANGE)
        return 1;
    return kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_RANGE ? -1 : 0;
}

guint name_strip_primes(const char *text, Span *name)
{
    guint order = 0;
    while (name->end > name->start) {
        const char *last = g_utf8_prev_char(text + name->end);
        if (!is_prime(g_utf8_get_char(last)))
            break;
        order += count_primes(g_utf8_get_char(last));
        name->end = last - text;
    }
    return order;
}
