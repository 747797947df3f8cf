/* How a model uses each word, before any formula is parsed. It tells the notations apart that look
 * alike, such as the derivative dx/dt and the quotient dose/delay. */
#pragma once

#include "model/syntax/source.h"

typedef struct {
    guint uses;        /* with any primes; a letter beyond ASCII counts within longer words too */
    guint primed_uses; /* those of them that have primes */
    bool is_defined;   /* as a value or a function */
    bool is_argument;  /* of a function */
    bool has_equation; /* it has primes on the left side of one */
} Usage;

typedef struct {
    GHashTable *words; /* the key of a word, without primes → its Usage */
    guint n_equations;
} Census;

Census *census_new(Source *source);
void census_free(Census *census);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Census, census_free)

/* Never NULL. */
const Usage *census_get(const Census *census, const char *key);
const Usage *census_find(const Census *census, const char *text, Span word);

/* Whether the word stands somewhere with no backslash before it, alone or with a subscript. */
bool census_spells_out(const Census *census, const char *word);
