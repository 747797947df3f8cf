/* Encloses B₀, the time and ε, and chooses the degrees. */
#include "cover/cell/setup.h"

#include "flow/switch/mode.h"

/* The degree is lowered until the polynomials of one Taylor order take about this many bytes. */
#define WORKSPACE (1 << 24)

/* A cell that had to be split is of a hard problem, where a higher degree saves more cells than it
 * costs. */
static guint choose_degree(const Setup *setup, guint m, bool is_deep)
{
    static const guint by_sides[][2] = {{0, 0}, {7, 7}, {5, 7}, {4, 6}, {3, 6}, {3, 6},
                                        {3, 5}, {3, 5}, {2, 4}, {2, 4}, {2, 4}, {2, 3},
                                        {2, 3}, {2, 3}, {2, 3}, {2, 3}, {2, 3}};
    if (setup->tape->nonlinear == 0 || setup->max_degree <= 1)
        return 1;
    guint degree = m < G_N_ELEMENTS(by_sides) ? by_sides[m][is_deep] : 2;
    while (degree > 1 && sizeof(Real) * basis_count(m, degree) * setup->tape->n_field > WORKSPACE)
        degree--;
    return degree;
}

static bool carries_boxes(const Setup *setup)
{
    return setup->max_degree == 0;
}

static Interval enclose(const Constants *constants, const Constant *constant)
{
    return interval_from_mpfi(constants_get(constants, constant->operation));
}

static void read_box(Setup *setup, const Problem *problem, const Constants *constants)
{
    for (guint i = 0; i < setup->n; i++) {
        const Variable *variable = &problem->variables[i];
        Interval low = enclose(constants, &variable->low), width = interval_from_double(0);
        if (variable->low.operation != variable->high.operation)
            width = interval_sub(enclose(constants, &variable->high), low);
        setup->given_low[i] = low;
        setup->given_width[i] = width;
        setup->point[i] = problem->point != NULL
                              ? enclose(constants, &problem->point[i])
                              : interval_add(low, interval_mul(width, interval_from_double(0.5)));
        setup->is_finite &= interval_is_finite(low) && interval_is_finite(width) &&
                            interval_is_finite(setup->point[i]);

        if (variable->low.operation != variable->high.operation &&
            setup->shrinks < SHRINK_TO_POINT) {
            setup->whole[i].hi = PIECE_UNIT;
            setup->size =
                real_max(setup->size, real_mul(width.hi, real_power_of_two(-(int)setup->shrinks)));
            setup->m++;
        }
    }
}

/* Even between linear branches, the time of a crossing is not linear in the start. */
static void lower_problem(Setup *setup, Problem *typed, const BundleRequest *request)
{
    bool starts_in_box = !setup->algorithm->shrinks;
    g_autoptr(Problem) problem =
        starts_in_box ? problem_new_resting(typed, request->backward) : problem_ref(typed);
    Tape *tape = setup->tape = tape_new(problem, request->constants, request->backward);
    if (method_crosses_switches(setup->method))
        tape->modes =
            modes_new(problem, mpfi_get_prec(request->horizon), request->backward, starts_in_box);
    if (tape->modes != NULL)
        tape->nonlinear |= modes_get_switches(tape->modes)->tested;
}

Setup *setup_new(const Job *job, const BundleRequest *request, guint max_degree)
{
    const Problem *problem = job->problem;
    Setup *setup = g_new0(Setup, 1);
    setup->n = problem->n_variables;
    setup->bases = g_malloc0_n(2, sizeof(*setup->bases));
    setup->algorithm = algorithm_info(job->options.algorithm);
    setup->method = job->options.method;
    setup->max_degree = max_degree;
    if (job->tolerance_bits != 0)
        setup->most_tolerance = real_power_of_two(job->tolerance_bits);
    setup->backward = request->backward;
    setup->projection = problem_get_projection(problem);
    setup->shrinks = request->shrinks;
    setup->may_shrink = setup->algorithm->shrinks;
    lower_problem(setup, (Problem *)problem, request);
    setup->horizon = interval_from_mpfi(request->horizon);
    setup->is_finite =
        (setup->tape->is_finite || setup->tape->has_jump) && interval_is_finite(setup->horizon);
    read_box(setup, problem, request->constants);

    setup->eps = enclose(request->constants, &problem->eps).lo;
    if (!setup->algorithm->meets_eps)
        setup->eps = real_max(real_times(setup->size, 1.0 / 64), real_power_of_two(-REAL_BITS / 2));
    setup->is_finite &= real_is_finite(setup->eps) && real_less(real_zero(), setup->eps);
    return setup;
}

void setup_free(Setup *setup)
{
    for (guint k = 0; k < 4; k++)
        g_clear_pointer(&setup->bases[k / 2][k % 2], basis_free);
    g_free(setup->bases);
    g_clear_pointer(&setup->tape->modes, modes_free);
    tape_free(setup->tape);
    g_free(setup);
}

static Basis outline_basis(const Setup *setup, guint sides, bool is_deep)
{
    guint m = carries_boxes(setup) ? 0 : sides,
          degree = m > 0 ? choose_degree(setup, m, is_deep) : 0;
    return (Basis){m, degree, basis_count(m, degree), .starts = {0}};
}

Basis setup_outline_largest_basis(const Setup *setup)
{
    return outline_basis(setup, setup->m, true);
}

const Basis *setup_get_basis(const Setup *setup, guint sides, bool is_deep)
{
    Basis **basis = &setup->bases[setup->m - sides][is_deep];
    if (g_once_init_enter(basis)) {
        Basis outline = outline_basis(setup, sides, is_deep);
        g_once_init_leave(basis, basis_new(outline.m, outline.degree));
    }
    return *basis;
}

/* Encloses count/2^63, from two halves that each fit a double. */
static Interval half_units(guint64 count)
{
    return interval_add(interval_from_double((double)(count >> 32) * 0x1p-31),
                        interval_from_double((double)(count & G_MAXUINT32) * 0x1p-63));
}

/* Side i of the given box after that many halvings. */
static void find_side(const Setup *setup, guint i, guint shrinks, Interval *low, Interval *width)
{
    *low = setup->given_low[i];
    *width = setup->given_width[i];
    if (!setup->algorithm->shrinks)
        return;
    Interval share =
        interval_point(shrinks < SHRINK_TO_POINT ? real_power_of_two(-(int)shrinks) : real_zero());
    *low = interval_add(setup->point[i], interval_mul(interval_sub(*low, setup->point[i]), share));
    *width = interval_mul(*width, share);

    /* The shrunken box is reported rounded to nearest, so the run must hold for any such rounding.
     */
    Real guard =
        real_rounding(256, interval_magnitude(interval_hull(*low, interval_add(*low, *width))));
    *low = interval_widen(*low, guard);
    *width = interval_widen(*width, real_times(guard, 2));
}

static Interval locate(const Setup *setup, guint i, guint shrinks, guint64 half_count)
{
    Interval low, width;
    find_side(setup, i, shrinks, &low, &width);
    return interval_add(low, interval_mul(width, half_units(half_count)));
}

Interval setup_locate(const Setup *setup, guint i, guint64 at)
{
    return locate(setup, i, setup->shrinks, 2 * at);
}

void setup_enclose(const Setup *setup, const Extent *piece, guint more, Interval *box)
{
    for (guint i = 0; i < setup->n; i++)
        box[i] = interval_hull(locate(setup, i, setup->shrinks + more, 2 * piece[i].lo),
                               locate(setup, i, setup->shrinks + more, 2 * piece[i].hi));
}

static State *make_start(const Setup *setup, const Extent *piece, bool is_deep)
{
    gsize n = setup->n;
    g_autofree Interval *centres = g_new(Interval, 2 * n);
    if (carries_boxes(setup)) {
        setup_enclose(setup, piece, 0, centres);
        return state_new_box(n, setup_get_basis(setup, setup->m, false), centres,
                             interval_from_double(0));
    }

    guint64 sides = 0;
    guint m = 0;
    for (guint i = 0; i < n; i++) {
        Interval low, width;
        find_side(setup, i, setup->shrinks, &low, &width);
        centres[i] = locate(setup, i, setup->shrinks, piece[i].lo + piece[i].hi);
        centres[n + i] = interval_mul(width, half_units(extent_length(piece[i])));
        if (extent_length(piece[i]) > 0) {
            sides |= G_GUINT64_CONSTANT(1) << i;
            is_deep |= extent_length(piece[i]) < PIECE_UNIT;
            m++;
        }
    }
    return state_new(n, setup_get_basis(setup, m, is_deep), centres, centres + n, sides);
}

/* A box that shrinks is widened for its rounding, so it may reach outside B₀. */
Signs setup_find_signs(const Setup *setup, const Extent *piece)
{
    if (!setup->tape->is_restricted)
        return (Signs){0};
    Signs signs = {.is_in_box = !setup->algorithm->shrinks};
    for (guint i = 0; i < setup->n; i++)
        signs.variables |=
            (guint64)real_less_equal(real_zero(), setup_locate(setup, i, piece[i].lo).lo) << i;
    return signs;
}

State *setup_start(const Setup *setup, const Extent *piece, bool is_wide)
{
    State *state = make_start(setup, piece, is_wide);
    state->signs = setup_find_signs(setup, piece);
    return state;
}
