/* Adding and replacing claims in a model's text. The caller frees each result. */
#pragma once

#include "model/problem.h"

/* It works line by line, so it also serves a text with errors. */
bool model_has_claims(const char *text);

/* Adds `claim` as a line after the problem's last claim, or else after all that the model says. */
char *model_add_claim(const Problem *problem, const char *claim);

/* Keeps what else is on its line. With NULL it removes the claim, and its line if that is empty. */
char *model_replace_claim(const Problem *problem, guint index, const char *claim);

/* The text without its claims, and without the space before each. */
char *model_strip_claims(const Problem *problem);

/* Whether two problems' texts differ in nothing but their claims, and the space around those. */
bool model_claims_alone_differ(const Problem *a, const Problem *b);
