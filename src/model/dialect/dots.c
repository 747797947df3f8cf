/* Telling a dot from the accent of a name such as größe, and turning it into a prime. */
#include "model/dialect/dots.h"

#include <string.h>

#include "model/dialect/census.h"
#include "model/dialect/rules.h"
#include "model/syntax/token.h"

#define DOT 0x307
#define TWO_DOTS 0x308
#define THREE_DOTS 0x20DB

#define SUBSCRIPT "(_?[0-9]+|_[A-Za-z]+|(?:\\xe2\\x82[\\x80-\\x89])+)?"

static const Rule marks[] = {
    {"\u0307", "\u0307" SUBSCRIPT, "\\1'"},
    {"\u0308", "\u0308" SUBSCRIPT, "\\1''"},
    {"\u20DB", "\u20DB" SUBSCRIPT, "\\1'''"},
    {0},
};

typedef struct {
    Span span;
    gunichar base, mark;
} Dotted;

/* Whether a word is a name as it stands: the model defines it and uses it, and what it would be the
 * derivative of is missing or has a definition of its own. */
static bool is_name(const Census *census, const char *text, Span word, Dotted letter)
{
    const Usage *usage = census_find(census, text, word);
    if (usage->has_equation || usage->is_argument)
        return true;
    if (!usage->is_defined || usage->uses < 2)
        return false;
    g_autoptr(GString) plain = g_string_new_len(text + word.start, letter.span.start - word.start);
    g_string_append_unichar(plain, letter.base);
    g_string_append_len(plain, text + letter.span.end, word.end - letter.span.end);
    const Usage *base = census_find(census, plain->str, (Span){0, plain->len});
    return base->uses == 0 || base->is_defined || base->has_equation;
}

/* These are letters of living languages. Within a longer word they are dotted only at its end. */
static bool is_spelling(const Census *census, const char *text, Span word, Dotted letter)
{
    if (!g_utf8_strchr("äëïöüÿėżÄËÏÖÜİ", -1, g_utf8_get_char(text + letter.span.start)))
        return false;
    bool is_last =
        letter.span.end == word.end || !g_unichar_isalpha(g_utf8_get_char(text + letter.span.end));
    return !is_last ||
           (letter.span.start > word.start && census_find(census, text, word)->is_defined);
}

static void decompose(Source *source, const Census *census, Span word)
{
    const char *text = source->text->str;
    if (word.end - word.start > LONGEST_RUN)
        return;
    for (Dotted letter = {.span = {word.start, word.start}}; letter.span.end < word.end;
         letter.span.start = letter.span.end) {
        letter.span.end = g_utf8_next_char(text + letter.span.start) - text;
        g_unichar_decompose(g_utf8_get_char(text + letter.span.start), &letter.base, &letter.mark);
        if ((letter.mark != DOT && letter.mark != TWO_DOTS) ||
            is_spelling(census, text, word, letter) || is_name(census, text, word, letter) ||
            is_name(census, text, letter.span, letter))
            continue;
        char apart[16] = "";
        g_unichar_to_utf8(letter.mark, apart + g_unichar_to_utf8(letter.base, apart));
        source_replace(source, letter.span, apart);
    }
}

static bool has_dots(const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text), base, mark = character;
        if (character > 0x7F && g_unichar_combining_class(character) == 0)
            g_unichar_decompose(character, &base, &mark);
        if (mark == DOT || mark == TWO_DOTS || mark == THREE_DOTS)
            return true;
    }
    return false;
}

void dots_rewrite(Source *source)
{
    if (!has_dots(source->text->str))
        return;
    rules_apply(source, marks);
    g_autoptr(Census) census = census_new(source);
    const char *text = source->text->str;
    FOR_EACH_LINE (line, source) {
        Span rest = line->span;
        for (Token token; (token = token_read(text, &rest)).kind != TOKEN_END;) {
            name_strip_primes(text, &token.span);
            if (token.kind == TOKEN_NAME)
                decompose(source, census, token.span);
        }
    }
    source_commit(source);
    rules_apply(source, marks);
}
