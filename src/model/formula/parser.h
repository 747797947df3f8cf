/* The state of the formula parser, and the moves and refusals that its rules share. */
#pragma once

#include "model/error.h"
#include "model/formula/instruction.h"
#include "model/formula/words.h"
#include "model/operations/builder.h"

/* The words from `first` up to, but without, `end`. */
typedef struct {
    const Word *first, *end;
} Phrase;

typedef struct {
    const char *text;
    bool is_model; /* the text is the model's, and not that of a built-in function */
    Builder *builder;
    GArray *instructions;
    const Word *word; /* the next one */
    guint depth;
    bool is_in_bars; /* and in no bracket within them */
    bool has_compared;
    Phrase unit; /* the last atom or condition, which XPPAUT takes as a whole too */
    Span regrouped;
    GError **error;
} Parser;

static inline bool is_at(const Parser *parser, TokenKind kind)
{
    return parser->word->kind == kind;
}

static inline bool take(Parser *parser, TokenKind kind)
{
    if (!is_at(parser, kind))
        return false;
    parser->word++;
    return true;
}

static inline bool is_at_exponent(const Parser *parser)
{
    return is_at(parser, TOKEN_POWER) || is_at(parser, TOKEN_SUPERSCRIPT);
}

static inline bool is_symbol(const Word *word, SymbolKind kind)
{
    return word->kind == TOKEN_NAME && word->symbol->kind == kind;
}

static inline bool is_function(const Word *word)
{
    return word->kind == TOKEN_NAME && word->symbol->arity > 0;
}

/* Whether the word is a number or a name, and a whole value by itself. */
static inline bool is_plain(const Word *word)
{
    return word->kind == TOKEN_NUMBER || (word->kind == TOKEN_NAME && !is_function(word));
}

static inline bool touches_previous(const Word *word)
{
    return word[-1].span.end == word->span.start;
}

/* From `first` to the last word taken. */
static inline Span span_from(const Parser *parser, const Word *first)
{
    return (Span){first->span.start, parser->word[-1].span.end};
}

/* The text of the words from `first` up to, but without, `end`. */
static inline Excerpt quote(const Parser *parser, const Word *first, const Word *end)
{
    return excerpt(parser->text, (Span){first->span.start, end[-1].span.end});
}

/* Whether a factor starts here, right after a complete value. */
bool parser_is_at_factor(const Parser *parser);

void parser_emit(Parser *parser, Instruction instruction);

/* Emits the operation that the words from `first` on stand for. */
void parser_emit_apply(Parser *parser, OperationKind operation, const Word *first);

/* Goes one level deeper, if the limit allows. The caller takes `depth` back down. */
bool parser_descend(Parser *parser, const Word *opening);

/* Takes the bracket or bar that matches `opening`. */
bool parser_close(Parser *parser, const Word *opening);

/* Refuses the next word, which follows a complete value. */
bool parser_fail_unexpected(Parser *parser);
