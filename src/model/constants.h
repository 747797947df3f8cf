/* Proved enclosures of a problem's constant operations. */
#pragma once

#include "model/problem.h"

typedef struct Constants Constants;

/* Encloses every constant operation, working with `bits` of precision or more. */
Constants *constants_new(const Problem *problem, mpfr_prec_t bits);
void constants_free(Constants *constants);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Constants, constants_free)

/* An interval that holds a constant operation's value. It is unbounded or NaN, never wrong, where
 * the precision does not suffice. It lives as long as `constants`. */
mpfi_srcptr constants_get(const Constants *constants, guint operation);
