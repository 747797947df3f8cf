/* Rewrites the powers of the last coordinate in Chebyshev's polynomials, none of which exceeds 1.
 */
#include "number/polynomial/chebyshev.h"

/* Horner's rule on the terms base·uᵏ, with u·T₀ = T₁ and u·T_k = (T_(k−1) + T_(k+1))/2. */
static Real sum_chebyshev_chain(const Basis *basis, const Real *p, guint base, guint length)
{
    guint chain[BASIS_MAX_DEGREE + 1] = {base};
    for (guint k = 1; k < length; k++)
        chain[k] = basis_raise(basis, chain[k - 1], basis->m - 1);

    Real c[BASIS_MAX_DEGREE + 2] = {0}, sum = real_zero();
    for (guint done = 0; done < length; done++) {
        Real below = c[0];
        c[0] = real_add(p[chain[length - 1 - done]], real_times(c[1], 0.5));
        for (guint k = 1; k <= done; k++) {
            Real next = real_times(c[k], 0.5);
            c[k] = real_add(below, real_times(c[k + 1], 0.5));
            below = next;
        }
    }
    for (guint k = 0; k < length; k++)
        sum = real_add(sum, real_abs(c[k]));
    return sum;
}

Real chebyshev_magnitude(const Basis *basis, const Real *p)
{
    /* Multiplying by u does not raise the ℓ¹ norm, and rounds each term once. */
    Real sum = real_add(polynomial_error(basis, p),
                        real_rounding(basis->degree + 1, polynomial_tails(basis, p)[0]));
    if (real_less_equal(polynomial_tails(basis, p)[0], real_times(polynomial_error(basis, p), 2)))
        return polynomial_magnitude(basis, p); /* there is little to gain */
    for (guint d = 0; d <= basis->degree; d++)
        for (guint base = basis->starts[d]; base < basis->starts[d + 1]; base++)
            if (basis_exponent(basis, base, basis->m - 1) == 0)
                sum = real_add(sum, sum_chebyshev_chain(basis, p, base, basis->degree - d + 1));
    return real_inflate(sum);
}
