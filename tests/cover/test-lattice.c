/* The claims of rasterise.h, on random polynomials: what they hold lies in a box, and each box is
 * narrow and holds the whole error ball of some point of the cube. */
#include <math.h>

#include "cover/lattice/rasterise.h"
#include "exact.h"
#include "reference.h"

#define WIDTH 1.8
#define ERROR 0.2

typedef struct {
    const char *name;
    guint d, m, degree;
    double slope, bend; /* the size of the linear terms, and of the others */
    double across;      /* the share of that for all coordinates but the first */
} Shape;

static const Shape shapes[] = {
    {"interval", 1, 5, 3, 6, 0.5, 1}, {"curve", 2, 1, 5, 20, 8, 1},
    {"folded", 2, 2, 3, 8, 3, 1},     {"shadow", 2, 6, 2, 3, 0.3, 1},
    {"surface", 3, 2, 2, 5, 1.5, 1},  {"solid", 4, 7, 2, 0.6, 0.02, 1},
    {"tube", 9, 4, 2, 10, 2, 0.004},
};

static double *draw_terms(const Shape *shape, const Basis *basis, GRand *rand)
{
    double *terms = g_new0(double, (gsize)shape->d *(basis->size + 1)), *term = terms;
    for (guint i = 0; i < shape->d; i++) {
        for (guint a = 0; a < basis->size; a++) {
            double size = a <= basis->m ? shape->slope : shape->bend;
            for (guint j = 1; j < basis->m; j++)
                size *= basis_exponent(basis, a, j) > 0 ? shape->across : 1;
            *term++ = g_rand_double_range(rand, -size, size);
        }
        *term++ = ERROR;
    }
    return terms;
}

static void evaluate(guint d, const Basis *basis, const double *terms, const double *s, double *x)
{
    for (guint i = 0; i < d; i++)
        x[i] = 0;
    for (guint a = 0; a < basis->size; a++) {
        double monomial = 1;
        for (guint j = 0; j < basis->m; j++)
            for (guint k = 0; k < basis_exponent(basis, a, j); k++)
                monomial *= s[j];
        for (guint i = 0; i < d; i++)
            x[i] += terms[i * (basis->size + 1) + a] * monomial;
    }
}

static bool box_holds(guint d, const Range *box, const double *x, double radius)
{
    for (guint i = 0; i < d; i++)
        if (x[i] - radius < box[i].lo || box[i].hi < x[i] + radius)
            return false;
    return true;
}

static void assert_holds_samples(const Lattice *lattice, const Basis *basis, const double *terms,
                                 GRand *rand)
{
    double s[MAX_VARIABLES] = {0}, x[MAX_VARIABLES] = {0};
    for (guint sample = 0; sample < 3000; sample++) {
        for (guint j = 0; j < basis->m; j++)
            s[j] = fmax(-1, fmin(1, g_rand_double_range(rand, -1, 1) * (1 + sample % 4)));
        evaluate(lattice->d, basis, terms, s, x);
        for (guint i = 0; i < lattice->d; i++)
            x[i] += g_rand_boolean(rand) ? ERROR : -ERROR;
        gsize b = 0;
        while (b < lattice->count && !box_holds(lattice->d, lattice->boxes + b * lattice->d, x, 0))
            b++;
        g_assert_cmpuint(b, <, lattice->count);
        g_assert_true(box_holds(lattice->d, lattice->hull, x, 0));
    }
}

/* Along a curve, a fine enough walk finds the witness of each box. */
static void assert_has_witnesses(const Lattice *lattice, const Basis *basis, const double *terms)
{
    g_autofree bool *is_met = g_new0(bool, lattice->count);
    double x[MAX_VARIABLES];
    for (int k = -20000; k <= 20000; k++) {
        evaluate(lattice->d, basis, terms, (double[MAX_VARIABLES]){k / 20000.0}, x);
        for (gsize b = 0; b < lattice->count; b++)
            is_met[b] |= box_holds(lattice->d, lattice->boxes + b * lattice->d, x, ERROR - 0.01);
    }
    for (gsize b = 0; b < lattice->count; b++)
        g_assert_true(is_met[b]);
}

static void test_shape(gconstpointer data)
{
    const Shape *shape = data;
    g_autoptr(GRand) rand = seeded_rand();
    g_autoptr(Problem) problem = read_problem("x' = 0");
    g_autoptr(Basis) basis = basis_new(shape->m, shape->degree);
    Job job = job_begin(problem, &(Options){0}, NULL);
    for (guint trial = 0; trial < 4; trial++) {
        double widths[MAX_VARIABLES], reach = trial % 2 ? 200 : 1e30; /* in an array, or a table */
        Range bounds[MAX_VARIABLES];
        for (guint i = 0; i < shape->d; i++) {
            widths[i] = WIDTH;
            bounds[i] = (Range){-reach, reach};
        }
        Lattice *lattice = lattice_new(shape->d, widths, bounds, 20000);
        g_autofree double *terms = draw_terms(shape, basis, rand);
        g_assert_cmpint(rasterise(lattice, basis, terms, &job), ==, CAUSE_NONE);
        for (gsize k = 0; k < lattice->count * shape->d; k++)
            g_assert_cmpfloat(lattice->boxes[k].hi - lattice->boxes[k].lo, <, WIDTH);
        assert_holds_samples(lattice, basis, terms, rand);
        if (shape->m == 1)
            assert_has_witnesses(lattice, basis, terms);

        gsize count = lattice->count;
        g_assert_cmpint(rasterise(lattice, basis, terms, &job), ==, CAUSE_NONE);
        g_assert_cmpuint(lattice->count, <=, count + count / 8 + 1);
        lattice_free(lattice);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *path = g_strconcat("/lattice/", shapes[i].name, NULL);
        g_test_add_data_func(path, &shapes[i], test_shape);
    }
    return g_test_run();
}
