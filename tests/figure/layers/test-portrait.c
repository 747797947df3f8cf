/* The layers of a phase portrait, against closed forms. */
#include <string.h>

#include "figure/charts/time-plots.h"
#include "figure/data/equilibria.h"
#include "figure/layers/simulated/field.h"
#include "figure/simulate/orbit.h"
#include "figure/simulate/zero-curves.h"
#include "scene-reader.h"

#define COMPETITION "x' = x (3 - x - 2y)\ny' = y (2 - x - y)\n"
#define VIEW "@ total=0, xlo=-4, xhi=4, ylo=-4, yhi=4"

static const Plot square = {{{0, 1}, {-4, 4}, {-4, 4}}, {0, 0, 600, 600}};

static Problem *read_model(const char *text)
{
    Problem *problem = model_read(text, NULL, NULL);
    g_assert_nonnull(problem);
    return problem;
}

static double length_of(const Mark *lines)
{
    double length = 0;
    for (guint i = 1; i < lines->items->len; i++) {
        const Vertex *to = &g_array_index(lines->items, Vertex, i);
        length += to->starts_line ? 0 : point_distance(to[-1].point, to->point);
    }
    return length;
}

typedef struct {
    const char *rate;
    guint n_curves;
    double length; /* on the axes */
} Zeros;

static double rate_at(Point at, gpointer simulator)
{
    Point value = plot_from_page(&square, at);
    double rates[2];
    return simulator_field(simulator, 0, (double[]){value.x, value.y}, rates) ? rates[0] : NAN;
}

/* So many whole curves of this length have no gap, and run through each crossing. */
static void test_zero_curves(void)
{
    const Zeros cases[] = {
        {"x (3 - x - 2y)", 2, 8 + 4 * sqrt(5)},
        {"2y - x y - y^2", 2, 8 + 6 * G_SQRT2},
        {"x^2 - y^2", 2, 16 * G_SQRT2},
        {"y (y - x/4)", 2, 8 + sqrt(68)},
        {"x^2 + y^2 - 4", 1, 4 * G_PI},
        {"(x^2 + y^2 - 4) (x - 1)", 2, 4 * G_PI + 8},
        {"(x - y/2)^2", 1, sqrt(80)},
        {"-x^3", 1, 8},
        {"(y - 1) / (x - y - 7)", 1, 8},
        {"y - abs(x)", 2, 8 * G_SQRT2},
        {"1/x", 0, 0},
        {"x^2 + 0.01", 0, 0},
        {"0", 0, 0},
    };
    for (const Zeros *test = cases; test < cases + G_N_ELEMENTS(cases); test++) {
        g_autofree char *model = g_strdup_printf("x' = %s\ny' = 0", test->rate);
        g_autoptr(Problem) problem = read_model(model);
        g_autoptr(Simulator) simulator = simulator_new(problem);
        g_autoptr(Scene) scene = scene_new(600, 600, square.frame);
        Mark *lines = scene_add_lines(scene, LAYER_NULLCLINES, (Style){0});
        zero_curves_trace(rate_at, simulator, square.frame, lines);

        guint n_curves = 0;
        for (guint i = 0; i < lines->items->len; i++)
            n_curves += g_array_index(lines->items, Vertex, i).starts_line;
        g_test_message("%s", test->rate);
        g_assert_cmpuint(n_curves, ==, test->n_curves);
        g_assert_cmpfloat_with_epsilon(length_of(lines) / 75, test->length,
                                       0.015 * test->length + 1e-9);
    }
}

/* Whatever the slope of a curve, a little over half of it is dashes. */
static void test_dashes_are_even(void)
{
    static const char *const rates[] = {"y", "x", "x + y", "x - y", "x + 2y", "y (2 - x - y)"};
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_autofree char *text =
            g_strdup_printf("x' = %s\ny' = %s\n" VIEW ", show_nullclines=yes", rates[i], rates[i]);
        g_autoptr(Result) result = compute(text, OPTIONS_DEFAULT);
        Figure figure = figure_of_result(result);
        Plot plot;
        g_autoptr(Scene) scene = scene_of(&figure, &plot);
        GPtrArray *marks = scene->marks[LAYER_NULLCLINES];
        g_assert_cmpfloat_with_epsilon(length_of(marks->pdata[1]) / length_of(marks->pdata[0]),
                                       0.55, 0.02);
    }
}

/* The inner switch is in force only to the right of the outer one. */
static void test_switching_curves(void)
{
    g_autoptr(Result) result =
        compute("x' = 1\ny' = if(x > 2)then(-sign(y - 1))else(0)\n" VIEW ", show_switches=yes",
                OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    const Mark *curves = scene->marks[LAYER_SWITCHES]->pdata[0];
    guint counts[2] = {0};
    for (guint i = 0; i < curves->items->len; i++) {
        Point at = plot_from_page(&plot, g_array_index(curves->items, Vertex, i).point);
        bool is_outer = fabs(at.x - 2) < 0.01;
        g_assert_true(is_outer || (at.x > 2 && fabs(at.y - 1) < 0.01));
        counts[is_outer]++;
    }
    g_assert_cmpuint(counts[0], >, 4);
    g_assert_cmpuint(counts[1], >, counts[0]);
}

static void test_trajectories_at_jumps(void)
{
    static const struct {
        const char *model;
        double time, end, value;
    } cases[] = {
        {"x' = 1000 heav(t - 3) heav(3.001 - t)", 100, 100, 1},
        {"x' = heav(0.25 - mod(t, 1))", 200, 200, 50},
        {"x'' = -sign(x)\nx(0) = 0.5", -21.5, -21.5, -0.375},
        {"x' = -sign(x)\nx(0) = 1", 3, 1, 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Problem) problem = read_model(cases[i].model);
        g_autoptr(Simulator) simulator = simulator_new(problem);
        Particle particle = particle_at_centre(problem);
        g_assert_cmpint(particle_advance(&particle, problem, simulator, cases[i].time), ==,
                        cases[i].end == cases[i].time);
        g_assert_cmpfloat_with_epsilon(particle.time, cases[i].end, 1e-6);
        g_assert_cmpfloat_with_epsilon(particle.x[0], cases[i].value, 1e-3);
    }
}

static void test_labels(void)
{
    g_autoptr(Result) result =
        compute(COMPETITION VIEW ", show_nullclines=yes, show_equilibria=yes", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_assert_cmpuint(count_saying(scene, LAYER_EQUILIBRIA, " node"), ==, 3);
    g_assert_cmpuint(count_saying(scene, LAYER_EQUILIBRIA, "unstable"), ==, 1);
    g_assert_cmpuint(count_saying(scene, LAYER_EQUILIBRIA, "saddle"), ==, 1);
    g_assert_cmpuint(count_saying(scene, LAYER_NULLCLINES, "x′ = 0"), ==, 1);
    g_assert_cmpuint(count_saying(scene, LAYER_NULLCLINES, "y′ = 0"), ==, 1);
}

static void assert_note(const char *model, Axes axes, Point at, const char *title,
                        const char *words)
{
    g_autoptr(Problem) problem = read_model(model);
    Plot plot = {{axes, {-4, 4}, {-4, 4}}, square.frame};
    g_autoptr(GArray) notes = equilibria_list(problem, plot.view);
    const EquilibriumNote *note = equilibria_find_at(notes, &plot, plot_to_page(&plot, at));
    g_assert_cmpstr(note ? note->title : NULL, ==, title);
    if (note && !strstr(note->details, words))
        g_test_fail_printf("%s", note->details);
}

static void test_notes(void)
{
    const Axes plane = {0, 1};
    assert_note(COMPETITION, plane, (Point){1, 1}, "Saddle",
                "x ≈ 1,  y ≈ 1\nJacobian by rows: (−1, −2), (−1, −1)\n"
                "λ₁ ≈ 0.414214,  v₁ ≈ (0.816497, −0.57735)\nλ₂ ≈ −2.41421,  v₂ ≈ (0.816497, "
                "0.57735)\nProved");
    assert_note(COMPETITION, (Axes){1, 0}, (Point){0, 3}, "Stable node", "x ≈ 3,  y ≈ 0\n");
    assert_note(COMPETITION, plane, (Point){2, 2}, NULL, "");
    assert_note(COMPETITION, (Axes){AXIS_TIME, 0}, (Point){1, 1}, NULL, "");
    assert_note("x' = 2y - x\ny' = -2x - y", plane, (Point){0, 0}, "Stable spiral",
                "λ₂ ≈ −1 − 2i,  v₂ ≈ (0.707107, −0.707107i)");
    assert_note("x' = y\ny' = -x", plane, (Point){0, 0}, "Centre or spiral", "can’t tell a centre");
    assert_note("x' = -x\ny' = -y", plane, (Point){0, 0}, "Stable node", "λ₁ ≈ −1\nλ₂ ≈ −1\n");
    assert_note("x' = x - y\ny' = y - x", plane, (Point){2, 2}, "Undecided", "curve of equilibria");
    assert_note("x' = x - y\ny' = y - x", plane, (Point){2, -2}, NULL, "");
    assert_note("x' = a - x\na = [1, 2]", (Axes){AXIS_TIME, 0}, (Point){3, 1.2}, "Stable", "x ∈ [");
}

/* The pendulum's separatrices are y = ±2 cos(x/2), and it moves to the right where y > 0. */
static void test_separatrices(void)
{
    g_autoptr(Result) result =
        compute("x' = y\ny' = -sin(x)\n" VIEW ", show_separatrices=yes", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_autoptr(GArray) points = vertices_of(scene, &plot, LAYER_SEPARATRICES, 0);
    Range heights = {0, 0};
    for (guint i = 0; i < points->len; i++) {
        Point p = g_array_index(points, Point, i);
        g_assert_cmpfloat_with_epsilon(fabs(p.y), fabs(2 * cos(p.x / 2)), 0.002);
        heights = range_hull(heights, (Range){p.y, p.y});
    }
    g_assert_true(heights.lo < -1.99 && heights.hi > 1.99);

    g_autoptr(GArray) heads = vertices_of(scene, &plot, LAYER_SEPARATRICES, 1);
    for (guint i = 0; i < heads->len; i += 4) {
        const Point *head = &g_array_index(heads, Point, i);
        g_assert_cmpfloat((2 * head[0].x - head[1].x - head[2].x) * head[0].y, >, 0);
    }
}

/* Returns the number of its points, and its last. */
static guint follow(const char *model, Point start, int direction, Point *end)
{
    g_autoptr(Problem) problem = read_model(model);
    g_autoptr(GArray) points =
        orbit_follow(problem, &square, particle_at(problem, square.view.axes, start), direction, 1);
    *end = g_array_index(points, Point, points->len - 1);
    return points->len;
}

static void test_whole_trajectories(void)
{
    static const char *const spirals[] = {"x' = y\ny' = -x - y/4",
                                          "x' = 1e-9 y\ny' = -1e-9 (x + y/4)",
                                          "x' = 1e9 y\ny' = -1e9 (x + y/4)"};
    Point end;
    for (gsize i = 0; i < G_N_ELEMENTS(spirals); i++) {
        follow(spirals[i], (Point){2, 0}, 1, &end);
        g_assert_cmpfloat(hypot(end.x, end.y), <, 0.01);
        follow(spirals[i], (Point){2, 0}, -1, &end);
        g_assert_cmpfloat(hypot(end.x, end.y), >, 4 * G_SQRT2);
    }
    /* One turn takes about 120 steps. */
    g_assert_cmpfloat_with_epsilon(follow("x' = y\ny' = -x", (Point){2, 0}, 1, &end), 240, 120);
    guint count =
        follow("x' = x - y - x (x^2 + y^2)\ny' = x + y - y (x^2 + y^2)", (Point){0.1, 0}, 1, &end);
    g_assert_cmpuint(count, <, 600);
    g_assert_cmpfloat_with_epsilon(hypot(end.x, end.y), 1, 0.005);
    g_assert_cmpuint(follow("x' = y\ny' = -x", (Point){0, 0}, 1, &end), ==, 1);
    g_assert_cmpuint(follow("x' = y\ny' = sin(t) - 2x", (Point){0, 0}, 1, &end), >, 100);
}

static void test_no_field_in_a_projection(void)
{
    static const struct {
        const char *model;
        bool has_field;
    } cases[] = {
        {"S' = -S I\nI' = S I - I/4\nR' = I/4\n@ xp=t, yp=I", false},
        {"S' = -S I\nI' = S I - I/4\nR' = I/4\n@ xp=I, yp=R", false},
        {"S' = -S I\nI' = S I - I/4\nR' = I/4\n@ xp=S, yp=I", true},
        {"x' = r x\nr = [1, 2]", true},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Result) result = compute(cases[i].model, OPTIONS_DEFAULT);
        g_assert_cmpint((figure_of_result(result).view.layers & LAYER_BIT(LAYER_FIELD)) != 0, ==,
                        cases[i].has_field);
    }
}

static void test_same_flow(void)
{
    static const struct {
        const char *first, *second;
        bool is_same;
    } cases[] = {
        {"x(0) = 1\nx' = y\ny' = 2 sin(x)", "x(0) = 2 ± 0.5\nx' = y\ny' = 2 sin(x)\n@ total=3",
         true},
        {"x' = y\ny' = 2 sin(x)", "x' = y\ny' = 3 sin(x)", false},
        {"x' = y\ny' = 2 sin(x)", "x' = y\ny' = 2 cos(x)", false},
        {"x' = y\ny' = 2 sin(x)", "x' = y\ny' = 2 sin(y)", false},
        {"x' = y\ny' = x - y", "x' = y\ny' = y - x", false},
        {"x' = -x", "u' = -u", false},
        {"x' = y\ny' = t - x", "x' = y\ny' = t - x\n@ total=3", false},
        {"x' = a x\na = [1, 2]", "x' = a x\na = [1, 3]", false},
        {"x' = -x", "x' = -x\n@ show_nullclines=yes", false},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Result) first = compute(cases[i].first, (Options){.algorithm = ALGORITHM_SINGLE});
        g_autoptr(Result) second =
            compute(cases[i].second, (Options){.algorithm = ALGORITHM_SINGLE});
        Figure a = figure_of_result(first), b = figure_of_result(second);
        g_assert_cmpint(figures_have_same_flow(&a, &b), ==, cases[i].is_same);
    }
}

static void test_curves_span_a_parameter(void)
{
    g_autoptr(Result) result = compute("x' = r\nr = [1, 2]", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    Plot plot;
    g_autoptr(Scene) scene = scene_of(&figure, &plot);
    g_autoptr(GArray) points = vertices_of(scene, &plot, LAYER_TRAJECTORIES, 0);
    Range rates = {INFINITY, 0};
    for (guint i = 0; i < points->len; i++) {
        Point p = g_array_index(points, Point, i);
        if (p.x > 0.5)
            rates = range_hull(rates, (Range){p.y / p.x, p.y / p.x});
    }
    g_assert_cmpfloat_with_epsilon(rates.lo, 1, 1e-6);
    g_assert_cmpfloat_with_epsilon(rates.hi, 2, 1e-6);
}

/* In each strip, the bar of the proved range lies on the curve from the box's centre. */
static void test_time_plots(void)
{
    g_autoptr(Result) result =
        compute("x' = y\ny' = -x\nz' = 1\nx(0) = 1 ± 0.01\n@ total=-5, eps=0.01", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    g_autoptr(TimePlots) plots = time_plots_new(&figure);
    g_autoptr(Scene) scene = time_plots_scene(plots);
    g_autoptr(Scene) cursor = time_plots_cursor(plots, &figure, NAN);
    g_assert_cmpuint(cursor->marks[LAYER_BOXES]->len, ==, 3);
    g_assert_cmpuint(count_saying(scene, LAYER_AXES, "z"), ==, 1);
    for (guint i = 0; i < 3; i++) {
        Rect bar = g_array_index(((Mark *)cursor->marks[LAYER_BOXES]->pdata[i])->items, Rect, 0);
        const Mark *centre = scene->marks[LAYER_TRAJECTORIES]->pdata[2 * i + 1];
        g_assert_true(rect_contains(bar, g_array_index(centre->items, Vertex, 0).point));
        g_assert_cmpfloat_with_epsilon(time_plots_time_at(plots, rect_centre(bar).x), -5, 1e-9);
    }
    g_assert_cmpfloat(time_plots_time_at(plots, figure.page.width), ==, 0);
}

/* However little room there is, and whatever is on the axes, one strip stays. */
static void test_low_time_plots(void)
{
    g_autoptr(Result) result = compute("x' = a\na = [1, 2]\n@ xp=t, yp=a", OPTIONS_DEFAULT);
    Figure figure = figure_of_result(result);
    figure.page.height = 60;
    g_autoptr(TimePlots) plots = time_plots_new(&figure);
    g_autoptr(Scene) scene = time_plots_scene(plots);
    g_assert_cmpuint(count_saying(scene, LAYER_AXES, "x"), ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/portrait/zero-curves", test_zero_curves);
    g_test_add_func("/portrait/dashes", test_dashes_are_even);
    g_test_add_func("/portrait/switching-curves", test_switching_curves);
    g_test_add_func("/portrait/jumps", test_trajectories_at_jumps);
    g_test_add_func("/portrait/labels", test_labels);
    g_test_add_func("/portrait/notes", test_notes);
    g_test_add_func("/portrait/separatrices", test_separatrices);
    g_test_add_func("/portrait/whole-trajectories", test_whole_trajectories);
    g_test_add_func("/portrait/projection", test_no_field_in_a_projection);
    g_test_add_func("/portrait/same-flow", test_same_flow);
    g_test_add_func("/portrait/parameter", test_curves_span_a_parameter);
    g_test_add_func("/portrait/time-plots", test_time_plots);
    g_test_add_func("/portrait/low-time-plots", test_low_time_plots);
    return g_test_run();
}
