/* The words and signs of the model language, typed or pasted. */
#pragma once

#include "model/span.h"

typedef enum {
    TOKEN_END,
    TOKEN_INVALID, /* one character that the language does not have */
    TOKEN_NUMBER,
    TOKEN_NAME,        /* with its primes */
    TOKEN_SUPERSCRIPT, /* a raised integer, such as ⁻¹ */
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_PLUS_MINUS,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_RANGE,
    TOKEN_CLOSE_RANGE,
    TOKEN_COMMA,
    TOKEN_EQUALS,
} TokenKind;

typedef struct {
    TokenKind kind;
    Span span;
} Token;

/* Takes the first token off `rest`, a stretch of one line of valid UTF-8. */
Token token_read(const char *text, Span *rest);

/* The same token, left in place. */
Token token_peek(const char *text, Span rest);

/* Takes the first token off `rest` only if it is of this kind. */
bool token_skip(const char *text, Span *rest, TokenKind kind);

/* A name or number with its primes, signs and raised digits in ASCII. The caller frees it. */
char *token_spell(const char *text, Span span);

/* One spelling for all the look-alikes of a name: x for 𝑥, x1 for x₁. The caller frees it. */
char *token_key(const char *text, Span span);

/* The span without the spaces at its ends. */
Span span_trim(const char *text, Span span);
