/* Proved equilibria against closed forms. */
#include <math.h>

#include "cover/equilibria/search.h"
#include "model/model.h"

#define SQUARE                                                                                     \
    {                                                                                              \
        {                                                                                          \
            {-4, 4},                                                                               \
            {                                                                                      \
                -4, 4                                                                              \
            }                                                                                      \
        }                                                                                          \
    }

typedef struct {
    double x, y;
    EquilibriumType type;
    double real[2], imaginary; /* of the eigenvalues */
} Known;

typedef struct {
    const char *name, *model;
    guint n_found;
    Known found[4];
    guint n_undecided;
    Doubt doubt;
    double x, y; /* an equilibrium that must lie in an undecided box, if there is one */
} Case;

static const Case cases[] = {
    {"competition", "x' = x (3 - x - 2y); y' = y (2 - x - y)", 4,
     .found = {{0, 0, EQUILIBRIUM_UNSTABLE_NODE, {3, 2}, 0},
               {3, 0, EQUILIBRIUM_STABLE_NODE, {-1, -3}, 0},
               {0, 2, EQUILIBRIUM_STABLE_NODE, {-1, -2}, 0},
               {1, 1, EQUILIBRIUM_SADDLE, {G_SQRT2 - 1, -G_SQRT2 - 1}, 0}}},
    {"pendulum", "x' = y; y' = -sin(x)", 3,
     .found = {{0, 0, EQUILIBRIUM_CENTRE_OR_SPIRAL, {0, 0}, 1},
               {G_PI, 0, EQUILIBRIUM_SADDLE, {1, -1}, 0},
               {-G_PI, 0, EQUILIBRIUM_SADDLE, {1, -1}, 0}}},
    {"spiral", "x' = 2y - x; y' = -2x - y", 1,
     .found = {{0, 0, EQUILIBRIUM_STABLE_SPIRAL, {-1, -1}, 2}}},
    {"weak-spiral", "x' = y + 1e-12 x; y' = -x + 1e-12 y", 1,
     .found = {{0, 0, EQUILIBRIUM_UNSTABLE_SPIRAL, {1e-12, 1e-12}, 1}}},
    {"star", "x' = 1 - x; y' = -y", 1, .found = {{1, 0, EQUILIBRIUM_STABLE_NODE, {-1, -1}, 0}}},
    {"critical-damping", "x' = y; y' = -x/100 - y/5", 1,
     .found = {{0, 0, EQUILIBRIUM_STABLE, {-0.1, -0.1}, 0}}},
    {"on-the-edge", "x' = x - 4; y' = y + 4", 1,
     .found = {{4, -4, EQUILIBRIUM_UNSTABLE_NODE, {1, 1}, 0}}},
    {"just-outside", "x' = x - 4.001; y' = y", .n_found = 0},
    {"close-pair", "x' = x^2 - 1e-16; y' = -y", 2,
     .found = {{1e-8, 0, EQUILIBRIUM_SADDLE, {2e-8, -1}, 0},
               {-1e-8, 0, EQUILIBRIUM_STABLE_NODE, {-2e-8, -1}, 0}}},
    {"near-miss", "x' = x^2 + 1e-16; y' = -y", .n_found = 0},
    {"line", "x' = x - x^3", 3,
     .found = {{0, 0, EQUILIBRIUM_UNSTABLE, {1}, 0},
               {1, 0, EQUILIBRIUM_STABLE, {-2}, 0},
               {-1, 0, EQUILIBRIUM_STABLE, {-2}, 0}}},
    {"beside-a-kink", "x' = abs(x) - 1; y' = -y", 2,
     .found = {{1, 0, EQUILIBRIUM_SADDLE, {1, -1}, 0},
               {-1, 0, EQUILIBRIUM_STABLE_NODE, {-1, -1}, 0}}},
    {"relay",
     "x' = sign(x) - x; y' = -y",
     2,
     {{1, 0, EQUILIBRIUM_STABLE_NODE, {-1, -1}, 0}, {-1, 0, EQUILIBRIUM_STABLE_NODE, {-1, -1}, 0}},
     1,
     DOUBT_NOT_SMOOTH,
     0,
     0},
    {"crossed-switch", "x' = 2 + heav(x) - x", 1, .found = {{3, 0, EQUILIBRIUM_STABLE, {-1}, 0}}},
    {"untaken-branch",
     "x' = if(x > 1, log(x - 2), 1 - x)",
     .n_found = 1,
     {{3, 0, EQUILIBRIUM_UNSTABLE, {1}, 0}},
     2,
     DOUBT_UNDEFINED,
     1,
     0},
    {"saddle-node", "x' = x^2; y' = -y", .n_undecided = 1, DOUBT_SINGULAR},
    {"hidden-double-root", "x' = x^2 - 0.6x + 0.09; y' = x - y", .n_undecided = 1, DOUBT_SINGULAR,
     0.3, 0.3},
    {"nilpotent", "x' = y; y' = -x^3", .n_undecided = 1, DOUBT_SINGULAR},
    {"epidemic", "x' = -x y; y' = x y - y", .n_undecided = 1, DOUBT_SINGULAR, 2.7, 0},
    {"circle",
     "x' = x (1 - x^2 - y^2); y' = y (1 - x^2 - y^2)",
     1,
     {{0, 0, EQUILIBRIUM_UNSTABLE, {1, 1}, 0}},
     1,
     DOUBT_SINGULAR,
     0.6,
     0.8},
    {"everywhere", "x' = 0; y' = 0", .n_undecided = 1, DOUBT_SINGULAR, 1, 2},
    {"on-a-kink", "x' = abs(x)/2 - x; y' = -y", .n_undecided = 1, DOUBT_NOT_SMOOTH},
    {"edge-of-domain",
     "x' = sqrt(x) - x; x(0) = 1",
     1,
     {{1, 0, EQUILIBRIUM_STABLE, {-0.5}, 0}},
     1,
     DOUBT_UNDEFINED,
     0,
     0},
};

/* A semicolon ends a line. */
static Problem *read_model(const char *model)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strdelimit(g_strdup(model), ";", '\n');
    Problem *problem = model_read(text, NULL, &error);
    g_assert_no_error(error);
    return problem;
}

static Equilibria search(const char *model, StateBox region)
{
    g_autoptr(Problem) problem = read_model(model);
    return equilibria_search(problem, &region);
}

/* The closed forms are themselves rounded. */
static bool holds(Range range, double value)
{
    double slack = 4e-16 * fabs(value);
    return range.lo <= value + slack && value - slack <= range.hi;
}

static bool box_holds(const StateBox *box, double x, double y)
{
    return holds(box->sides[0], x) && holds(box->sides[1], y);
}

static const Equilibrium *find(const Equilibria *all, double x, double y)
{
    for (guint i = 0; i < all->found->len; i++)
        if (box_holds(&g_array_index(all->found, Equilibrium, i).position, x, y))
            return &g_array_index(all->found, Equilibrium, i);
    return NULL;
}

static bool is_undecided(const Equilibria *all, double x, double y)
{
    for (guint i = 0; i < all->undecided->len; i++) {
        const GArray *boxes = g_array_index(all->undecided, Undecided, i).boxes;
        for (guint j = 0; j < boxes->len; j++)
            if (box_holds(&g_array_index(boxes, StateBox, j), x, y))
                return true;
    }
    return false;
}

static void assert_known(const Equilibria *all, const Known *known)
{
    const Equilibrium *found = find(all, known->x, known->y);
    g_assert_nonnull(found);
    g_assert_cmpint(found->type, ==, known->type);
    for (guint i = 0; i < MAX_STATES; i++) {
        Eigenvalue value = found->eigenvalues[i];
        g_assert_cmpfloat(found->position.sides[i].hi - found->position.sides[i].lo, <, 1e-12);
        g_assert_true(holds(value.real, known->real[i]));
        g_assert_true(holds(value.imaginary, i == 0 ? known->imaginary : -known->imaginary));
        g_assert_cmpfloat(value.real.hi - value.real.lo, <, 1e-6);
    }
}

static void test_closed_form(gconstpointer data)
{
    const Case *test = data;
    g_auto(Equilibria) all = search(test->model, (StateBox)SQUARE);
    g_assert_cmpuint(all.found->len, ==, test->n_found);
    for (guint i = 0; i < test->n_found; i++)
        assert_known(&all, &test->found[i]);
    g_assert_cmpuint(all.undecided->len, ==, test->n_undecided);
    if (test->n_undecided > 0) {
        g_assert_cmpint(g_array_index(all.undecided, Undecided, 0).doubt, ==, test->doubt);
        g_assert_true(is_undecided(&all, test->x, test->y));
    }
}

/* u = x + a·y and v = y + b·x are at a root of one cubic each, so there are nine equilibria. The
 * Jacobian's determinant has the sign of the product of the cubics' slopes. */
static void test_random_cubics(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 60; trial++) {
        int a = g_rand_int_range(random, -3, 4), b = g_rand_int_range(random, -3, 4), roots[2][3];
        for (int i = 0; i < 6; i++)
            roots[i / 3][i % 3] =
                (i % 3 ? roots[i / 3][i % 3 - 1] : -150) + g_rand_int_range(random, 1, 100);
        g_autofree char *model = g_strdup_printf(
            "u = 100x + 25 (%d) y; v = 100y + 25 (%d) x\n"
            "x' = (u - (%d)) (u - (%d)) (u - (%d)); y' = (v - (%d)) (v - (%d)) (v - (%d))",
            a, b, roots[0][0], roots[0][1], roots[0][2], roots[1][0], roots[1][1], roots[1][2]);
        g_auto(Equilibria) all = search(model, (StateBox){{{-7, 7}, {-7, 7}}});
        g_assert_cmpuint(all.found->len, ==, 9);
        g_assert_cmpuint(all.undecided->len, ==, 0);
        for (int k = 0; k < 9; k++) {
            int u = roots[0][k / 3], v = roots[1][k % 3];
            double scale = 100.0 * (16 - a * b);
            const Equilibrium *found =
                find(&all, (16 * u - 4 * a * v) / scale, (16 * v - 4 * b * u) / scale);
            g_assert_nonnull(found);
            g_assert_cmpint(found->type == EQUILIBRIUM_SADDLE, ==, (k / 3 == 1) != (k % 3 == 1));
        }
    }
}

static void test_uncertain_parameter(void)
{
    g_auto(Equilibria) all = search("x' = a - x^2; y' = -y; a = [1, 1.44]", (StateBox)SQUARE);
    g_assert_cmpuint(all.found->len, ==, 2);
    g_assert_cmpuint(all.undecided->len, ==, 0);
    for (int i = 0; i <= 10; i++) {
        double x = 1 + i / 50.0;
        g_assert_nonnull(find(&all, -x, 0));
        g_assert_cmpint(find(&all, -x, 0)->type, ==, EQUILIBRIUM_SADDLE);
        g_assert_true(holds(find(&all, -x, 0)->jacobian[0][0], 2 * x));
    }

    g_auto(Equilibria) fold = search("x' = a - x^2; a = [-1, 1]", (StateBox)SQUARE);
    g_assert_cmpuint(fold.found->len, ==, 0);
    g_assert_true(is_undecided(&fold, 0.9, 0) && !is_undecided(&fold, 1.5, 0));

    g_auto(Equilibria) hopf = search("x' = y; y' = a y - x; a = [-0.1, 0.2]", (StateBox)SQUARE);
    g_assert_cmpint(find(&hopf, 0, 0)->type, ==, EQUILIBRIUM_CENTRE_OR_SPIRAL);
}

/* A sawtooth has one on each tooth, and may have one at each jump. */
static void test_floor(void)
{
    g_auto(Equilibria) all = search("x' = 0.3 - mod(x, 1)", (StateBox){{{-3.9, 3.9}}});
    g_assert_cmpuint(all.found->len, ==, 8);
    g_assert_cmpuint(all.undecided->len, ==, 7);
    for (int tooth = -4; tooth < 4; tooth++)
        g_assert_nonnull(find(&all, tooth + 0.3, 0));
}

static void test_any_scale(void)
{
    g_auto(Equilibria) all =
        search("x' = 1e30 (y - 3e20); y' = 1e70 (x - 2e-20)", (StateBox){{{0, 1e-19}, {0, 1e21}}});
    g_assert_cmpuint(all.found->len, ==, 1);
    g_assert_cmpint(find(&all, 2e-20, 3e20)->type, ==, EQUILIBRIUM_SADDLE);
}

/* However many there are, none is lost. */
static void test_crowd(void)
{
    for (int reach = 4; reach <= 400; reach *= 10) {
        double side = G_PI * (reach + 0.5);
        g_auto(Equilibria) all =
            search("x' = sin(y); y' = sin(x)", (StateBox){{{-side, side}, {-side, side}}});
        if (reach == 4)
            g_assert_cmpuint(all.found->len, ==, 81);
        for (int i = -reach; i <= reach; i += reach / 4)
            g_assert_true(find(&all, i * G_PI, -i * G_PI) ||
                          is_undecided(&all, i * G_PI, -i * G_PI));
    }
}

static void test_which_problems(void)
{
    static const struct {
        const char *model;
        guint n_states;
    } problems[] = {{"x' = -x", 1},
                    {"x' = a y; y' = x; a = [1, 2]", 2},
                    {"x' = t - x", 0},
                    {"x' = if(x > 0, t, 1)", 0},
                    {"x' = y; y' = z; z' = x", 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(problems); i++) {
        g_autoptr(Problem) problem = read_model(problems[i].model);
        g_assert_cmpuint(equilibria_count_states(problem), ==, problems[i].n_states);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/equilibria/closed-form/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_closed_form);
    }
    g_test_add_func("/equilibria/random-cubics", test_random_cubics);
    g_test_add_func("/equilibria/uncertain-parameter", test_uncertain_parameter);
    g_test_add_func("/equilibria/floor", test_floor);
    g_test_add_func("/equilibria/any-scale", test_any_scale);
    g_test_add_func("/equilibria/crowd", test_crowd);
    g_test_add_func("/equilibria/which-problems", test_which_problems);
    return g_test_run();
}
