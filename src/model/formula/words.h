/* A formula's tokens with every name looked up, and run-together names such as xy taken apart. */
#pragma once

#include "model/formula/scope.h"
#include "model/syntax/token.h"

typedef struct {
    TokenKind kind;
    Span span;
    const Symbol *symbol; /* of a TOKEN_NAME */
} Word;

/* Appends the words of `span` to `words`, and a TOKEN_END after them. */
bool words_read(const char *text, Span span, const Scope *scope, GArray *words, GError **error);

/* Sets the error for a TOKEN_INVALID, and returns false. */
bool refuse_character(const char *text, Span span, GError **error);
