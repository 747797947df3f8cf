/* Substitutes centre + radius·τ for θ in a step's dense output. */
#include "flow/segment/segment.h"

#include <string.h>

/* A higher degree in time makes for longer parts, while a basis stays this small. */
#define SEGMENT_DEGREE 8
#define SEGMENT_BASIS_SIZE 128

static guint choose_segment_degree(const Basis *cell)
{
    guint degree = MAX(cell->degree, 2);
    while (degree < SEGMENT_DEGREE && basis_count(cell->m + 1, degree + 1) <= SEGMENT_BASIS_SIZE)
        degree++;
    while (basis_count(cell->m + 1, degree) > BASIS_MAX_SIZE)
        degree--;
    return degree;
}

void segment_init(Segment *segment, guint n, const Basis *basis)
{
    Basis *timed = basis_new(basis->m + 1, choose_segment_degree(basis));
    *segment = (Segment){n, timed, .places = g_new0(guint, basis->size)};
    for (guint a = 0; a < basis->starts[MIN(basis->degree, timed->degree) + 1]; a++)
        for (guint j = 0; j < basis->m; j++)
            for (guint power = 0; power < basis_exponent(basis, a, j); power++)
                segment->places[a] = basis_raise(timed, segment->places[a], j);
}

void segment_clear(Segment *segment)
{
    basis_free((Basis *)segment->basis);
    g_free(segment->output.terms);
    g_free(segment->places);
}

static Interval interpolate_share(Interval first, Interval last, double share)
{
    return interval_add(first,
                        interval_mul(interval_sub(last, first), interval_from_double(share)));
}

Interval segment_time(const Segment *segment, double share)
{
    return interpolate_share(segment->start, segment->end, share);
}

/* a·x + b·y. */
static Ball combine_balls(Ball a, Ball x, Ball b, Ball y)
{
    Ball left = ball_mul(a, x), right = ball_mul(b, y);
    Real mid = real_add(left.mid, right.mid);
    Real radius = real_add(real_add(left.radius, right.radius), real_rounding(1, real_abs(mid)));
    return (Ball){mid, real_inflate(radius)};
}

/* Row k has the coefficients of (centre + radius·τ)^k up to the degree, and then a ball around 0
 * that holds all the rest. The caller frees the rows. */
static Ball *tabulate_powers(Ball centre, Ball radius, guint count, guint degree)
{
    Ball *rows = g_new0(Ball, (gsize)count * (degree + 2));
    Real length = interval_magnitude(interval_from_ball(radius));
    Real reach = real_add_up(interval_magnitude(interval_from_ball(centre)), length);
    rows[0].mid = real_one();
    for (guint k = 1; k < count; k++) {
        Ball *row = rows + (gsize)k * (degree + 2), *above = row - (degree + 2);
        for (guint j = 0; j <= MIN(k, degree); j++)
            row[j] = combine_balls(centre, above[j], radius, j > 0 ? above[j - 1] : (Ball){0});
        Real top = real_add(real_abs(above[degree].mid), above[degree].radius);
        row[degree + 1].radius =
            real_inflate(real_add_product(real_mul(length, top), reach, above[degree + 1].radius));
    }
    return rows;
}

/* Sets `sum` to the polynomial in s that goes with τ^j in variable i. */
static void collect_power(const Segment *segment, const Ball *powers, guint i, guint j, Real *sum)
{
    const DenseOutput *output = &segment->output;
    PolynomialSum terms = polynomial_sum_begin(output->basis, sum, ball_point(real_zero()));
    for (guint k = output->n_terms; k-- > j;)
        polynomial_sum_add(&terms, powers[k * (segment->basis->degree + 2) + j],
                           dense_output_term(output, i, k));
    polynomial_sum_end(&terms, NULL);
}

/* Writes variable i, and returns the part of its error that comes with powers of τ. `places` is
 * scratch for an index of each monomial in s, and `sum` for a polynomial in s. */
static Real restrict_variable(const Segment *segment, const Ball *powers, guint i, Real *out,
                              guint *places, Real *sum)
{
    const Basis *timed = segment->basis, *basis = segment->output.basis;
    Real lasting = real_zero(), truncation = real_zero();
    memset(out, 0, timed->size * sizeof(Real));
    memcpy(places, segment->places, basis->size * sizeof(guint));
    for (guint j = 0; j <= timed->degree; j++) {
        guint kept = MIN(basis->degree, timed->degree - j);
        collect_power(segment, powers, i, j, sum);
        for (guint a = 0; a < basis->starts[kept + 1]; a++) {
            places[a] = j > 0 ? basis_raise(timed, places[a], basis->m) : places[a];
            out[places[a]] = sum[a];
        }
        Real *part = j > 0 ? &truncation : &lasting;
        *part = real_add(*part, polynomial_tails(basis, sum)[kept + 1]);
    }
    collect_power(segment, powers, i, timed->degree + 1, sum);
    truncation = real_add(truncation, polynomial_tails(basis, sum)[0]);
    polynomial_finish(timed, out, real_inflate(real_add(lasting, truncation)));
    return truncation;
}

void segment_restrict(const Segment *segment, double from, double to, guint64 variables, Real *out,
                      Real *truncation)
{
    const Basis *basis = segment->output.basis;
    Interval low = interpolate_share(segment->first, segment->last, from);
    Interval high = interpolate_share(segment->first, segment->last, to);
    Interval half = interval_from_double(0.5);
    g_autofree Ball *powers =
        tabulate_powers(ball_from_interval(interval_mul(interval_add(low, high), half)),
                        ball_from_interval(interval_mul(interval_sub(high, low), half)),
                        segment->output.n_terms, segment->basis->degree);

    g_autofree guint *places = g_new0(guint, basis->size);
    g_autofree Real *sum = g_new0(Real, polynomial_stride(basis));
    for (guint i = 0; i < segment->n; i++) {
        if (!(variables >> i & 1))
            continue;
        Real *own = out + i * polynomial_stride(segment->basis);
        Real dropped = restrict_variable(segment, powers, i, own, places, sum);
        if (truncation != NULL)
            truncation[i] = dropped;
    }
}

void segment_lift(const Segment *segment, const Real *p, Real *out)
{
    const Basis *basis = segment->output.basis;
    guint kept = MIN(basis->degree, segment->basis->degree);
    memset(out, 0, segment->basis->size * sizeof(Real));
    for (guint a = 0; a < basis->starts[kept + 1]; a++)
        out[segment->places[a]] = p[a];
    polynomial_finish(segment->basis, out, real_inflate(polynomial_tails(basis, p)[kept + 1]));
}
