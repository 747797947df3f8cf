/* Reads the type from the signs of the trace, the determinant and the discriminant. */
#include "cover/equilibria/linearisation.h"

#include "cover/equilibria/range-interval.h"

typedef struct {
    Interval trace, determinant, discriminant;
} Invariants;

static Invariants find_invariants(const Equilibrium *equilibrium)
{
    Interval a = interval_of(equilibrium->jacobian[0][0]),
             b = interval_of(equilibrium->jacobian[0][1]);
    Interval c = interval_of(equilibrium->jacobian[1][0]),
             d = interval_of(equilibrium->jacobian[1][1]);
    Interval coupling = interval_mul(b, c);
    return (Invariants){interval_add(a, d), interval_sub(interval_mul(a, d), coupling),
                        interval_add(interval_square(interval_sub(a, d)),
                                     interval_mul(interval_from_double(4), coupling))};
}

/* Holds √max(x, 0). */
static Interval root_of_positive_part(Interval x)
{
    return (Interval){x.lo > 0 ? real_below(real_sqrt(x.lo)) : 0,
                      x.hi <= 0 ? 0 : real_above(real_sqrt(x.hi))};
}

static Range half(Interval x)
{
    return range_of(interval_mul(x, interval_from_double(0.5)));
}

static void find_eigenvalues(Invariants of, Eigenvalue *eigenvalues)
{
    Interval real = root_of_positive_part(of.discriminant);
    Interval imaginary = root_of_positive_part(interval_neg(of.discriminant));
    eigenvalues[0] = (Eigenvalue){half(interval_add(of.trace, real)), half(imaginary)};
    eigenvalues[1] =
        (Eigenvalue){half(interval_sub(of.trace, real)), half(interval_neg(imaginary))};
}

static EquilibriumType find_planar_type(Invariants of)
{
    bool is_real = of.discriminant.lo >= 0, is_complex = interval_is_negative(of.discriminant);
    if (!interval_is_finite(of.determinant) || !interval_is_finite(of.discriminant))
        return EQUILIBRIUM_UNTYPED;
    if (interval_is_negative(of.determinant))
        return EQUILIBRIUM_SADDLE;
    if (!interval_is_positive(of.determinant))
        return EQUILIBRIUM_UNTYPED;
    if (interval_is_negative(of.trace))
        return is_real      ? EQUILIBRIUM_STABLE_NODE
               : is_complex ? EQUILIBRIUM_STABLE_SPIRAL
                            : EQUILIBRIUM_STABLE;
    if (interval_is_positive(of.trace))
        return is_real      ? EQUILIBRIUM_UNSTABLE_NODE
               : is_complex ? EQUILIBRIUM_UNSTABLE_SPIRAL
                            : EQUILIBRIUM_UNSTABLE;
    return is_complex ? EQUILIBRIUM_CENTRE_OR_SPIRAL : EQUILIBRIUM_UNTYPED;
}

void linearisation_classify(Equilibrium *equilibrium, guint n)
{
    if (n == 1) {
        Range slope = equilibrium->jacobian[0][0];
        equilibrium->eigenvalues[0] = (Eigenvalue){.real = slope};
        equilibrium->type = slope.hi < 0   ? EQUILIBRIUM_STABLE
                            : slope.lo > 0 ? EQUILIBRIUM_UNSTABLE
                                           : EQUILIBRIUM_UNTYPED;
        return;
    }
    Invariants invariants = find_invariants(equilibrium);
    find_eigenvalues(invariants, equilibrium->eigenvalues);
    equilibrium->type = find_planar_type(invariants);
}
