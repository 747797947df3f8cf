/* Swept regions in pixels, against closed forms. */
#include <math.h>

#include "cover/lattice/contour.h"
#include "cover/lattice/rasterise.h"
#include "judge.h"
#include "two-springs.h"

#define COLUMNS 240
#define ROWS 180

/* Moves a point from one time to another. */
typedef void (*Flow)(double from, double to, double *point);

static void turn(double angle, double *point)
{
    double x = point[0], y = point[1];
    point[0] = x * cos(angle) + y * sin(angle);
    point[1] = y * cos(angle) - x * sin(angle);
}

static void rotate(double from, double to, double *point)
{
    turn(to - from, point);
}

static void twist(double from, double to, double *point)
{
    turn((to - from) * (point[0] * point[0] + point[1] * point[1]), point);
}

static void spread(double from, double to, double *point)
{
    turn(to - from, point);
    for (guint i = 0; i < 2; i++)
        point[i] *= exp((to - from) / 2);
}

static void pass_saddle(double from, double to, double *point)
{
    point[0] *= exp(to - from);
    point[1] *= exp(from - to);
}

static void relay(double from, double to, double *point)
{
    springs_advance(&(Springs){0, {1, 1}, {1, -1}}, to - from, point);
}

static void sway(double from, double to, double *point)
{
    point[0] += to - from;
    point[1] += sin(3 * to) - sin(3 * from);
}

#define ROTATION "x' = y; y' = -x; "
#define TWIST "x' = y (x^2 + y^2); y' = -x (x^2 + y^2); "
#define RELAY "x' = y; y' = -x - sign(x); "
#define BESIDE "x(0) = [0.8, 1.2]; y(0) = [-0.2, 0.3]; "

typedef struct {
    const char *name, *model;
    Flow flow;
    double time; /* of the picture, which may be before the model's */
    Range x, y;  /* of the screen */
    double blur; /* of what is marked, once it is taken back to B₀ */
} Picture;

static const Picture pictures[] = {
    {"arc", ROTATION BESIDE "@ total=4", rotate, 4, {-1.5, 1.5}, {-1.5, 1.5}, 0.03},
    {"ring", ROTATION BESIDE "@ total=20", rotate, 20, {-1.5, 1.5}, {-1.5, 1.5}, 0.03},
    {"backward", ROTATION BESIDE "@ total=-3", rotate, -2, {-1.5, 1.5}, {-1.5, 1.5}, 0.03},
    {"close", ROTATION BESIDE "@ total=4", rotate, 4, {-0.01, 0.01}, {-0.81, -0.79}, 0.002},
    {"inside", ROTATION BESIDE "@ total=4", rotate, 4, {-1e-9, 1e-9}, {-1.01, -1}, 0.002},
    {"shear", TWIST BESIDE "@ total=2", twist, 2, {-1.5, 1.5}, {-1.5, 1.5}, 0.1},
    {"staggered", TWIST BESIDE "@ total=12", twist, 3, {-1.5, 1.5}, {-1.5, 1.5}, 0.15},
    {"source",
     "x' = x/2 + y; y' = y/2 - x; x(0) = [-0.2, 0.3]; y(0) = [-0.3, 0.2]; @ total=2",
     spread,
     2,
     {-1.5, 1.5},
     {-1.5, 1.5},
     0.03},
    {"saddle",
     "x' = x; y' = -y; x(0) = [-0.2, 0.3]; y(0) = [0.8, 1]; @ total=2",
     pass_saddle,
     2,
     {-1, 1},
     {0, 1.2},
     0.1},
    {"along-an-edge",
     "x' = x; y' = -y; x(0) = [0, 0.3]; y(0) = [0.8, 1]; @ total=1",
     pass_saddle,
     1,
     {-1, 1},
     {0, 1.2},
     0.06},
    {"astride", RELAY BESIDE "@ total=3", relay, 1.05, {-1.5, 1.5}, {-2.5, 2.5}, 0.08},
    {"on-a-switch",
     RELAY "x(0) = [-0.1, 0.2]; y(0) = [1, 1.2]; @ total=2",
     relay,
     2,
     {-1, 1},
     {-1.5, 1.5},
     0.08},
    {"forced-relay",
     "x' = y + 0 t; y' = -x - sign(x); " BESIDE "@ total=3",
     relay,
     3,
     {-1.5, 1.5},
     {-2.5, 2.5},
     0.15},
    {"forced", "x' = 1; y' = 3 cos(3t); " BESIDE "@ total=3", sway, 3, {0, 5}, {-2, 2}, 0.08},
};

static double measure_from_box(const Problem *problem, const double *point)
{
    double distance = 0;
    for (guint i = 0; i < 2; i++)
        distance = fmax(distance, fmax(problem->variables[i].low.nearest - point[i],
                                       point[i] - problem->variables[i].high.nearest));
    return distance;
}

/* Most lie on an edge or a corner. */
static void draw_shares(double *shares)
{
    for (guint i = 0; i < 2; i++)
        shares[i] = fmin(fmax(g_test_rand_double_range(-0.5, 1.5), 0), 1);
}

/* Some samples end at the last time. */
static void assert_holds_solutions(const Picture *picture, const Problem *problem,
                                   const Boxes *pixels)
{
    for (guint sample = 0; sample < 4000; sample++) {
        double shares[2], point[MAX_VARIABLES];
        draw_shares(shares);
        locate_start(problem, shares, point);
        picture->flow(0, picture->time * fmin(g_test_rand_double_range(0, 1.3), 1), point);
        bool is_shown = picture->x.lo < point[0] && point[0] < picture->x.hi &&
                        picture->y.lo < point[1] && point[1] < picture->y.hi;
        if (is_shown && measure_from_box(problem, point) > 0)
            g_assert_true(boxes_hold(pixels, 2, point, 1e-12));
    }
}

/* How near the solution through a point comes to have started in B₀. */
static double measure_miss(const Picture *picture, const Problem *problem, const double *point)
{
    double miss = INFINITY;
    for (guint k = 0; k <= 600 && miss > 0; k++) {
        double start[] = {point[0], point[1]};
        picture->flow(picture->time * k / 600, 0, start);
        miss = fmin(miss, measure_from_box(problem, start));
    }
    return miss;
}

static void assert_pixels_agree(const Picture *picture, const Problem *problem, const Boxes *pixels)
{
    guint marked = 0;
    for (guint sample = 0; sample < 400; sample++) {
        double point[] = {g_test_rand_double_range(picture->x.lo, picture->x.hi),
                          g_test_rand_double_range(picture->y.lo, picture->y.hi)};
        double miss = measure_miss(picture, problem, point);
        bool is_marked = boxes_hold(pixels, 2, point, 0);
        marked += is_marked;
        if (is_marked)
            g_assert_cmpfloat(miss, <, picture->blur);
        else if (measure_from_box(problem, point) > 0)
            g_assert_cmpfloat(miss, >, 0);
    }
    g_assert_cmpuint(marked, >, 0);
}

static void test_picture(gconstpointer data)
{
    const Picture *picture = data;
    g_autofree char *model = g_strconcat(picture->model, ", eps=0.02", NULL);
    Screen screen = {{0, 1}, {picture->x, picture->y}, {COLUMNS, ROWS}};
    for (guint round = 0; round < 2; round++) {
        g_autoptr(Result) run = compute_certified(
            model, (Options){.algorithm = round == 0 ? ALGORITHM_BOUNDARY : ALGORITHM_END});
        g_autoptr(GArray) runs = cover_find_swept(
            run, (Range){fmin(picture->time, 0), fmax(picture->time, 0)}, &screen, 0);
        Boxes pixels = {runs->len, (Range *)runs->data, NULL};
        assert_holds_solutions(picture, run->problem, &pixels);
        assert_pixels_agree(picture, run->problem, &pixels);
    }
}

/* The solutions cross the switch one after another. */
static void test_band_across_a_switch(void)
{
    g_autoptr(Result) run =
        compute_certified(RELAY "x(0) = [0.5, 1.2]; @ total=2, eps=0.02", (Options){0});
    double times[101];
    for (guint k = 0; k <= 100; k++)
        times[k] = k / 50.0;
    g_autofree Range *boxes = cover_find_band(run, times, 100, 2, 0);
    for (gsize k = 0; k < 100; k++) {
        Range truth = {INFINITY, -INFINITY}, band = boxes[2 * k + 1];
        for (guint sample = 0; sample < 1000; sample++) {
            double shares[2], point[MAX_VARIABLES];
            draw_shares(shares);
            locate_start(run->problem, shares, point);
            relay(0, g_test_rand_double_range(times[k], times[k + 1]), point);
            truth = range_hull(truth, (Range){point[1], point[1]});
        }
        g_assert_true(band.lo <= truth.lo && truth.hi <= band.hi);
        g_assert_true(truth.lo - 0.08 < band.lo && band.hi < truth.hi + 0.08);
    }
}

/* ---- Contours ---- */

static bool is_marked(const Lattice *lattice, const double *point)
{
    Block block = {0};
    for (guint i = 0; i < 2; i++)
        block.lo[i] = block.hi[i] = (int)floor(point[i]);
    return lattice_has_marked(lattice, &block);
}

/* Random arcs, some much larger than the picture, hold their points however those err. */
static void test_arcs(void)
{
    for (guint round = 0; round < 300; round++) {
        Lattice *lattice = lattice_new_picture((guint[]){COLUMNS, ROWS});
        double size = pow(10, g_test_rand_double_range(0, 4));
        Arc arc = {.n_terms = 6};
        for (guint i = 0; i < 2; i++) {
            arc.error[i] = round % 2 * g_test_rand_double_range(0, 3) + 1e-6;
            for (guint k = 0; k < arc.n_terms; k++)
                arc.terms[i][k] = k == 0 ? ROWS / 2.0 : g_test_rand_double_range(-size, size);
        }
        g_autoptr(GArray) polygon = polygon_new();
        g_autoptr(Contour) contour = contour_new(lattice);
        g_assert_true(polygon_add_arc(polygon, &arc, lattice));
        contour_add_polygon(contour, polygon, 0);
        for (guint sample = 0; sample < 300; sample++) {
            double u = g_test_rand_double_range(-1, 1) * fmin(1, ROWS / size), point[2];
            for (guint i = 0; i < 2; i++) {
                point[i] = (g_test_rand_bit() ? 0.999 : -0.999) * arc.error[i];
                for (guint k = 0; k < arc.n_terms; k++)
                    point[i] += arc.terms[i][k] * pow(u, k);
            }
            if (0 <= point[0] && point[0] < COLUMNS && 0 <= point[1] && point[1] < ROWS)
                g_assert_true(is_marked(lattice, point));
        }
        lattice_free(lattice);
    }
}

/* ---- Meshes ---- */

/* Most fold. Every third is flat, and so has no triangle with an area. */
static void draw_patch(const Basis *basis, guint round, double *terms)
{
    for (guint i = 0; i < 2; i++) {
        double *p = terms + (gsize)i * (basis->size + 1);
        double size = i == 1 && round % 3 == 0 ? 0 : pow(10, g_test_rand_double_range(0, 1.6));
        for (guint a = 0; a < basis->size; a++)
            p[a] = a == 0 ? ROWS / 2.0 : g_test_rand_double_range(-size, size);
        p[basis->size] = round % 2 * g_test_rand_double_range(0, 3);
    }
}

static void assert_patch_is_marked(const Lattice *lattice, const Basis *basis, const double *terms)
{
    for (guint sample = 0; sample < 300; sample++) {
        double shares[2], point[2];
        draw_shares(shares);
        for (guint i = 0; i < 2; i++) {
            const double *p = terms + (gsize)i * (basis->size + 1);
            point[i] = (g_test_rand_bit() ? 0.999 : -0.999) * p[basis->size];
            for (guint a = 0; a < basis->size; a++)
                point[i] += p[a] * pow(2 * shares[0] - 1, basis_exponent(basis, a, 0)) *
                            pow(2 * shares[1] - 1, basis_exponent(basis, a, 1));
        }
        if (0 <= point[0] && point[0] < COLUMNS && 0 <= point[1] && point[1] < ROWS)
            g_assert_true(is_marked(lattice, point));
    }
}

static void test_meshes(void)
{
    for (guint round = 0; round < 200; round++) {
        g_autoptr(Basis) basis = basis_new(2, 2 + round / 6 % 2);
        g_autofree double *terms = g_new(double, 2 * (basis->size + 1));
        draw_patch(basis, round, terms);
        Lattice *lattice = lattice_new_picture((guint[]){COLUMNS, ROWS});
        g_assert_cmpint(rasterise(lattice, basis, terms, &(Job){0}), ==, CAUSE_NONE);
        assert_patch_is_marked(lattice, basis, terms);
        lattice_free(lattice);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(pictures); i++) {
        g_autofree char *path = g_strconcat("/pictures/", pictures[i].name, NULL);
        g_test_add_data_func(path, &pictures[i], test_picture);
    }
    g_test_add_func("/pictures/band-across-a-switch", test_band_across_a_switch);
    g_test_add_func("/pictures/arcs", test_arcs);
    g_test_add_func("/pictures/meshes", test_meshes);
    return g_test_run();
}
