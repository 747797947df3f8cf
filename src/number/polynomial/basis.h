/* The monomials in s₁ … s_m up to a degree, and the tables that multiply them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define BASIS_MAX_DEGREE 16
#define BASIS_MAX_SIZE 4096

/* Where the next row begins, so that a row holds whole lanes on any processor. */
static inline guint basis_pitch(guint length)
{
    return (length + 7) / 8 * 8;
}

/* Monomials are numbered by rising degree: 0 is the constant, and 1 + j is s_j. So a basis of lower
 * degree in the same coordinates is a prefix of this one. A basis is immutable. */
typedef struct {
    guint m;
    guint degree;
    guint size;
    guint starts[BASIS_MAX_DEGREE + 2]; /* the first monomial of each degree; then `size` */
    guint8 *exponents;                  /* a row of m for each monomial */
    bool *is_even;                      /* every exponent is even, so it is never negative */
    guint *rows;                        /* where each monomial's row of `products` begins */
    guint16 *products; /* for each monomial, its products with all that keep within the degree */
    /* The entries of product-table.h, from degree 2 on. */
    gsize table_size;
    guint32 *entries;  /* those that make monomial 0, then monomial 1, and so on */
    guint *entry_ends; /* where each monomial's end */
} Basis;

/* For arithmetic that the compiler is to unroll. It has no tables. */
static const Basis basis_of_balls = {0, 0, 1, .starts = {0, 1}};

/* How many monomials such a basis has; more than BASIS_MAX_SIZE if it has too many. */
guint basis_count(guint m, guint degree);

/* With no coordinates, the degree is 0 whatever is asked. */
Basis *basis_new(guint m, guint degree);
void basis_free(Basis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Basis, basis_free)

static inline guint basis_exponent(const Basis *basis, guint monomial, guint j)
{
    return basis->exponents[monomial * basis->m + j];
}

/* monomial·s_j, for a monomial below the top degree. */
static inline guint basis_raise(const Basis *basis, guint monomial, guint j)
{
    return basis->products[basis->rows[monomial] + 1 + j];
}

/* Each monomial of up to half the degree has one. */
static inline guint basis_count_table_rows(const Basis *basis)
{
    return basis->starts[basis->degree / 2 + 1];
}
