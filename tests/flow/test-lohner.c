/* The transfer and the plain zonotope, against one point that MPFR follows through them. */
#include "flow/remainder.h"
#include "number/matrix/frame.h"
#include "states.h"

#define N 3
#define STRIDE 5

/* One step. J·A and A′⁻¹ are balls, and the truth lies at an end of each. */
typedef struct {
    Real edges[N * N * STRIDE];
    Ball inverse[N * N];
    Real errors[N];
} Step;

static double draw_sign(GRand *rand)
{
    return g_rand_boolean(rand) ? 1 : -1;
}

/* Two rotations, which boxes would wrap. If the frame follows them, T is 1 apart from rounding. */
static Step draw_step(GRand *rand, bool is_followed, double slack, double error)
{
    double a = g_rand_double_range(rand, 0.3, 1), b = g_rand_double_range(rand, 0.3, 1);
    const double columns[N][N] = {{cos(a), sin(a) * cos(b), sin(a) * sin(b)},
                                  {-sin(a), cos(a) * cos(b), cos(a) * sin(b)},
                                  {0, -sin(b), cos(b)}};
    Step step = {.errors = {error}};
    for (gsize j = 0; j < N; j++)
        for (gsize i = 0; i < N; i++) {
            polynomial_set_ball(&basis_of_balls, step.edges + (j * N + i) * STRIDE,
                                ball_point(columns[j][i]));
            step.inverse[j * N + i] = (Ball){is_followed ? columns[j][i] : i == j, slack};
        }
    return step;
}

static void multiply_exactly(mpfr_t *out, const Ball *rows, mpfr_t *x, GRand *rand)
{
    MPFR_DECL_INIT(entry, REFERENCE_BITS);
    for (gsize i = 0; i < N; i++) {
        mpfr_set_zero(out[i], 1);
        for (gsize j = 0; j < N; j++) {
            mpfr_set_d(entry, rows[i * N + j].mid, MPFR_RNDN);
            mpfr_add_d(entry, entry, draw_sign(rand) * rows[i * N + j].radius, MPFR_RNDN);
            mpfr_fma(out[i], entry, x[j], out[i], MPFR_RNDN);
        }
    }
}

/* The errors push the point outward. `r` has room for twice its coordinates. */
static void move_point(mpfr_t *r, const Step *step, GRand *rand)
{
    Ball rows[N * N];
    for (gsize k = 0; k < G_N_ELEMENTS(rows); k++)
        rows[k] = ball_point(step->edges[(k % N * N + k / N) * STRIDE]);
    multiply_exactly(r + N, rows, r, rand);
    for (gsize i = 0; i < N; i++)
        mpfr_add_d(r[N + i], r[N + i], copysign(step->errors[i], mpfr_get_d(r[N + i], MPFR_RNDN)),
                   MPFR_RNDN);
    multiply_exactly(r, step->inverse, r + N, rand);
}

static void assert_within(mpfr_t *r, const Real *radii)
{
    for (guint i = 0; i < N; i++)
        g_assert_cmpfloat(fabs(mpfr_get_d(r[i], MPFR_RNDA)), <=, real_inflate(radii[i]));
}

typedef struct {
    bool is_followed;
    double start, slack, error;
    guint steps;
    double widest; /* that the zonotope may get */
} Course;

static void follow_course(const Course *course, GRand *rand)
{
    mpfr_t r[2 * N];
    for (guint i = 0; i < G_N_ELEMENTS(r); i++) {
        mpfr_init2(r[i], REFERENCE_BITS);
        mpfr_set_d(r[i], i == 0 ? course->start : 0, MPFR_RNDN);
    }
    g_autofree Transfer *transfer = transfer_new(N);
    g_autoptr(PlainZonotope) zonotope = plain_zonotope_new(N);
    Real radii[N] = {course->start}, carried[N], spread[N];
    plain_zonotope_set_box(zonotope, radii);
    for (guint k = 0; k < course->steps; k++) {
        Step step = draw_step(rand, course->is_followed, course->slack, course->error);
        transfer_set(transfer, step.edges, step.inverse);
        transfer_carry_boxes(transfer, radii, 1, carried, spread);
        plain_zonotope_carry(zonotope, transfer, step.errors, radii);
        move_point(r, &step, rand);
        assert_within(r, radii);
        if (course->error == 0)
            assert_within(r, carried);
    }
    g_assert_cmpfloat(radii[0], <, course->widest);
    for (guint i = 0; i < G_N_ELEMENTS(r); i++)
        mpfr_clear(r[i]);
}

static void test_course(gconstpointer course)
{
    g_autoptr(GRand) rand = seeded_rand();
    for (guint trial = 0; trial < 10; trial++)
        follow_course(course, rand);
}

/* Under r → (1 ± 1/8)·r ± 1, the far end of a remainder gains all of both. */
static void test_spread(void)
{
    g_autoptr(Basis) balls = basis_new(0, 0);
    g_autofree State *state = state_new(1, balls, &(Interval){0, 0}, NULL, 0);
    g_autoptr(Remainder) remainder = remainder_new(1, 0, 0);
    remainder->linear = balls;
    remainder->has_zonotope = true;
    double end = 0;
    for (guint step = 0; step < 10; step++) {
        remainder_resume(remainder, state);
        remainder_clear_gains(remainder);
        remainder_add_gain(remainder, step % N_PARTS, 0, 1);
        polynomial_set_ball(balls, remainder_edge(remainder, 0, 0), (Ball){1, 0.125});
        g_assert_true(remainder_carry(remainder, state, false));
        remainder_continue(remainder, state);
        end = 1.125 * end + 1;
        g_assert_cmpfloat(state_margin(state, 0), >=, end);
        g_assert_cmpfloat(state_margin(state, 0), <, end * (1 + 1e-6));
    }
}

/* Here J·A is a polynomial in s. The frame is far from orthogonal, so its transpose won't do
 * for its inverse. */
static void test_skewed_frame(void)
{
    g_autoptr(Basis) basis = basis_new(1, 1);
    g_autofree State *state = state_new(1, basis, &(Interval){0, 0}, &(Interval){1, 1}, 1);
    g_autoptr(Remainder) remainder = remainder_new(1, 1, 1);
    remainder->linear = basis;
    state_axes(state)[0] = 0.9;
    state_part(state, PART_STEP)[0] = 1;
    polynomial_set_ball(basis, remainder_edge(remainder, 0, 0), ball_point(0.9));
    g_assert_true(remainder_carry(remainder, state, true));
    g_assert_cmpfloat(state_radius(state, 0), >=, 1);
}

/* The inverse of a rounded rotation is its transpose over c² + s², which often rounds to 1. */
static void test_rounded_rotation(void)
{
    g_autoptr(GRand) rand = seeded_rand();
    MPFR_DECL_INIT(gap, REFERENCE_BITS);
    MPFR_DECL_INIT(square, REFERENCE_BITS);
    for (guint trial = 0; trial < 50; trial++) {
        double angle = g_rand_double(rand), c = cos(angle), s = sin(angle), slack;
        g_assert_true(frame_bound_inverse(2, (double[]){c, s, -s, c}, &slack));
        mpfr_set_d(gap, c, MPFR_RNDN);
        mpfr_set_d(square, s, MPFR_RNDN);
        mpfr_fmma(square, square, square, gap, gap, MPFR_RNDN);
        mpfr_div(gap, gap, square, MPFR_RNDN);
        mpfr_sub_d(gap, gap, c, MPFR_RNDN);
        g_assert_cmpfloat(fabs(mpfr_get_d(gap, MPFR_RNDN)), <=, slack);
    }
}

int main(int argc, char **argv)
{
    static const Course rounding = {true, 1, 0, 0, 3, 1 + 1e-9},
                        slack = {true, 1, 1e-3, 0, 20, 1.2},
                        slack_on_errors = {true, 0, 1e-2, 1, 1, 1.1},
                        many_errors = {false, 0, 0, 1, 300, 600};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/lohner/rounding", &rounding, test_course);
    g_test_add_data_func("/lohner/slack", &slack, test_course);
    g_test_add_data_func("/lohner/slack-on-errors", &slack_on_errors, test_course);
    g_test_add_data_func("/lohner/many-errors", &many_errors, test_course);
    g_test_add_func("/lohner/spread", test_spread);
    g_test_add_func("/lohner/skewed-frame", test_skewed_frame);
    g_test_add_func("/lohner/rounded-rotation", test_rounded_rotation);
    return g_test_run();
}
