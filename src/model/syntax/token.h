/* The words and signs of the model language, typed or pasted. */
#pragma once

#include "model/span.h"

/* A run of more bytes of letters is never taken apart. */
#define LONGEST_RUN 40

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
    TOKEN_OPEN, /* ( or { */
    TOKEN_CLOSE,
    TOKEN_OPEN_RANGE,
    TOKEN_CLOSE_RANGE,
    TOKEN_COMMA,
    TOKEN_EQUALS,
    TOKEN_BAR,  /* around an absolute value, or XPPAUT's “or” */
    TOKEN_ROOT, /* √ or ∛ */

    TOKEN_LESS,
    TOKEN_AT_MOST,
    TOKEN_GREATER,
    TOKEN_AT_LEAST,
    TOKEN_SAME,
    TOKEN_DIFFERENT,

    /* Spelled out, these are names until a formula finds that the model does not define them. */
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_NOT,
    TOKEN_IF,
    TOKEN_THEN,
    TOKEN_ELSE,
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

bool token_is_comparison(TokenKind kind);

/* 1 for an opening bracket of any shape, −1 for a closing one, and otherwise 0. */
int token_nesting(TokenKind kind);

/* Takes the primes off the end of a name, and returns how many they were. */
guint name_strip_primes(const char *text, Span *name);
