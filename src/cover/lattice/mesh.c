/* Turns each triangle anticlockwise, and gives a contour the edges that do not cancel. */
#include "cover/lattice/mesh.h"

#include <float.h>
#include <math.h>

#include "cover/lattice/contour.h"

/* The triangles keep within this share of a pixel, and of the patch's error. */
#define MESH_BEND 0.375

/* A patch that needs more along its two sides is better halved: much of it may be out of view. */
#define MOST_SQUARES 64

/* Of a polynomial's ℓ¹ norm and a pixel: the rounding of a corner, and of what a contour does. */
#define MESH_ROUNDING 0x1p-39

/* Of its two products: a determinant this small may have either sign. */
#define DOUBTFUL_AREA 0x1p-48

/* ---- The plan ---- */

/* Bounds on the second derivatives: twice in the first coordinate, once in each, and twice in the
 * second. */
typedef struct {
    double first, mixed, second;
} Curvature;

static const Real *get_component(const Mesh *mesh, guint i)
{
    return mesh->image + i * polynomial_stride(mesh->basis);
}

static Curvature bound_curvature(const Basis *basis, const Real *p)
{
    Curvature bound = {0};
    for (guint a = 0; a < basis->size; a++) {
        double j = basis_exponent(basis, a, 0), k = basis_exponent(basis, a, 1);
        bound.first += j * (j - 1) * fabs(p[a]);
        bound.mixed += j * k * fabs(p[a]);
        bound.second += k * (k - 1) * fabs(p[a]);
    }
    return bound;
}

/* How far a polynomial may be from the triangles of so many columns and rows. */
static double bound_bend(Curvature bound, double columns, double rows)
{
    return (bound.first / (columns * columns) + 2 * bound.mixed / (columns * rows) +
            bound.second / (rows * rows)) /
           2;
}

/* The larger bend, as a share of what is allowed. */
static double rate_counts(const Mesh *mesh, const Curvature *bounds, guint columns, guint rows)
{
    return fmax(bound_bend(bounds[0], columns, rows) / (1 + mesh->errors[0]),
                bound_bend(bounds[1], columns, rows) / (1 + mesh->errors[1])) /
           MESH_BEND;
}

bool mesh_plan(Mesh *mesh, const Basis *basis, const Real *image)
{
    *mesh = (Mesh){basis, image, .counts = {1, 1}};
    Curvature bounds[2];
    for (guint i = 0; i < 2; i++) {
        const Real *p = get_component(mesh, i);
        double size = polynomial_tails(basis, p)[0];
        if (!(size < LATTICE_REACH))
            return false;
        bounds[i] = bound_curvature(basis, p);
        mesh->errors[i] = polynomial_error(basis, p) + MESH_ROUNDING * (size + 1);
    }
    guint *counts = mesh->counts;
    while (rate_counts(mesh, bounds, counts[0], counts[1]) > 1) {
        if (counts[0] + counts[1] == MOST_SQUARES)
            return false;
        counts[rate_counts(mesh, bounds, counts[0], counts[1] + 1) <
               rate_counts(mesh, bounds, counts[0] + 1, counts[1])]++;
    }
    for (guint i = 0; i < 2; i++)
        mesh->errors[i] += bound_bend(bounds[i], counts[0], counts[1]);
    return true;
}

/* ---- The triangles ---- */

static double locate_cut(guint cut, guint count)
{
    return 2.0 * cut / count - 1;
}

/* Sets variable i of the corners along which the second coordinate has that value. */
static void evaluate_row(const Mesh *mesh, guint i, double second, Corner *corners)
{
    const Basis *basis = mesh->basis;
    const Real *p = get_component(mesh, i);
    double powers[BASIS_MAX_DEGREE + 1] = {1}, terms[BASIS_MAX_DEGREE + 1] = {0};
    for (guint k = 1; k <= basis->degree; k++)
        powers[k] = powers[k - 1] * second;
    for (guint a = 0; a < basis->size; a++)
        terms[basis_exponent(basis, a, 0)] += p[a] * powers[basis_exponent(basis, a, 1)];

    for (guint column = 0; column <= mesh->counts[0]; column++) {
        double first = locate_cut(column, mesh->counts[0]), value = 0;
        for (guint k = basis->degree + 1; k-- > 0;)
            value = value * first + terms[k];
        corners[column].at[i] = value;
        corners[column].error[i] = mesh->errors[i];
    }
}

/* 1 if the corners run anticlockwise and −1 if clockwise. 0 if the triangle is too thin to tell. */
static int find_turn(const Corner *a, const Corner *b, const Corner *c)
{
    double left = (b->at[0] - a->at[0]) * (c->at[1] - a->at[1]);
    double right = (b->at[1] - a->at[1]) * (c->at[0] - a->at[0]);
    double doubt = DOUBTFUL_AREA * (fabs(left) + fabs(right)) + DBL_MIN;
    return (left - right > doubt) - (right - left > doubt);
}

/* An edge, and the turns of the triangles to its left and its right among the coordinates. Beyond
 * the rim the turn is 0. */
static void add_between(Contour *contour, const Corner *from, const Corner *to, int left, int right)
{
    if (left != right || left == 0)
        contour_add_link(contour, *from, *to, left - right);
}

/* Adds all edges of a row of squares but those along its top. `turns` has those of the triangles
 * below it, and gets those of its upper ones. */
static void add_squares(Contour *contour, const Corner *low, const Corner *high, guint count,
                        int *turns)
{
    int before = 0;
    for (guint k = 0; k < count; k++) {
        int lower = find_turn(&low[k], &low[k + 1], &high[k + 1]);
        int upper = find_turn(&low[k], &high[k + 1], &high[k]);
        add_between(contour, &low[k], &low[k + 1], lower, turns[k]);
        add_between(contour, &low[k], &high[k], before, upper);
        add_between(contour, &low[k], &high[k + 1], upper, lower);
        before = lower;
        turns[k] = upper;
    }
    add_between(contour, &low[count], &high[count], before, 0);
}

void mesh_mark(const Mesh *mesh, Lattice *picture)
{
    g_autoptr(Contour) contour = contour_new(picture);
    Corner rows[2][MOST_SQUARES];
    int turns[MOST_SQUARES] = {0};
    for (guint row = 0; row <= mesh->counts[1]; row++) {
        for (guint i = 0; i < 2; i++)
            evaluate_row(mesh, i, locate_cut(row, mesh->counts[1]), rows[row % 2]);
        if (row > 0)
            add_squares(contour, rows[(row - 1) % 2], rows[row % 2], mesh->counts[0], turns);
    }
    const Corner *top = rows[mesh->counts[1] % 2];
    for (guint k = 0; k < mesh->counts[0]; k++)
        add_between(contour, &top[k], &top[k + 1], 0, turns[k]);
    contour_fill(contour);
}
