/* Seeks witnesses by the Gauss–Newton method, and proves the planes that its failures suggest. */
#include "cover/lattice/patch.h"

#include <math.h>

#include "number/polynomial/polynomial-range.h"

/* This share of a component's magnitude, and of 2 voxels, bounds the rounding of each value and of
 * each product with a normal: none has more than BASIS_MAX_SIZE + 2·MAX_COORDINATES + 16 steps. */
#define PATCH_ROUNDING 0x1p-39

/* What a box may measure beyond a voxel and two errors is its room. With less than this share of a
 * voxel, deciding would take too fine a cut. */
#define LEAST_ROOM 0.04

/* A patch counts as linear if its other terms leave this share of the room. */
#define LINEAR_ROOM 0.3

/* The search aims this share of the room beyond a voxel and its error, and may miss by as much. */
#define AIM_ROOM 0.1

/* In square voxels. It keeps a pseudo-inverse from following a direction that hardly moves the
 * point. */
#define PLANAR_DAMPING 1e-3

/* A picture makes no claim about widths, so there a patch is given room for its errors, and this
 * share of them more. */
#define PICTURE_ROOM 0.5

#define NEWTON_STEPS 5

Patch *patch_new(const Lattice *lattice, const Basis *basis)
{
    Patch *patch = g_new(Patch, 1);
    patch->lattice = lattice;
    patch->scratch = g_new(Real, 3 * polynomial_stride(basis));
    return patch;
}

void patch_free(Patch *patch)
{
    g_free(patch->scratch);
    g_free(patch);
}

static const Real *component(const Patch *patch, guint i)
{
    return patch->image + i * polynomial_stride(patch->basis);
}

static double find_room(const Patch *patch, guint i, double error)
{
    return patch->widths[i] - 1 - 2 * error;
}

static bool can_join(const Patch *patch, const int *voxel)
{
    for (guint i = 0; i < patch->lattice->d; i++) {
        Range both = range_hull((Range){voxel[i], voxel[i] + 1.0}, patch->witness[i]);
        if (!(both.hi - both.lo < patch->widths[i]))
            return false;
    }
    return true;
}

void patch_set(Patch *patch, const Basis *basis, const Real *image)
{
    patch->basis = basis;
    patch->image = image;
    patch->is_blurred = false;
    patch->is_linear = true;
    for (guint i = 0; i < patch->lattice->d; i++) {
        const Real *p = component(patch, i);
        Interval others = polynomial_nonlinear_range(basis, p);
        double rounding = patch->rounding[i] = PATCH_ROUNDING * (polynomial_tails(basis, p)[0] + 2);
        Ball rest = patch->rest[i] =
            (Ball){p[0] + (others.lo + others.hi) / 2, (others.hi - others.lo) / 2 + rounding};
        double reach = rest.radius + (basis->degree > 0 ? polynomial_norms(basis, p)[1] : 0);
        patch->box[i] = (Range){rest.mid - reach, rest.mid + reach};

        double error = polynomial_error(basis, p) + rounding;
        patch->widths[i] = patch->lattice->widths[i] +
                           (patch->lattice->is_picture ? (2 + PICTURE_ROOM) * error : 0);
        double room = find_room(patch, i, error);
        patch->is_blurred |= !(room > LEAST_ROOM);
        patch->is_linear &= find_room(patch, i, rest.radius) > LINEAR_ROOM * room;
    }
}

void patch_tighten_box(Patch *patch)
{
    for (guint i = 0; i < patch->lattice->d && patch->basis->degree > 1; i++) {
        Interval range = polynomial_range(patch->basis, component(patch, i), patch->scratch);
        patch->box[i] = (Range){fmax(patch->box[i].lo, range.lo), fmin(patch->box[i].hi, range.hi)};
    }
}

/* The witness from the linear terms, whose tangent is the same everywhere. */
static void evaluate_linear(Patch *patch)
{
    for (guint i = 0; i < patch->lattice->d; i++) {
        const Real *slopes = component(patch, i) + 1;
        double value = patch->rest[i].mid;
        for (guint j = 0; j < patch->basis->m; j++)
            value += slopes[j] * patch->s[j];
        patch->witness[i] = (Range){value - patch->rest[i].radius, value + patch->rest[i].radius};
    }
}

static void evaluate_monomials(const Basis *basis, const double *s, double *monomials)
{
    monomials[0] = 1;
    for (guint a = 0; a < basis->starts[basis->degree]; a++)
        for (guint j = 0; j < basis->m; j++)
            monomials[basis_raise(basis, a, j)] = monomials[a] * s[j];
}

static double evaluate_slope(const Basis *basis, const Real *p, const double *monomials, guint j)
{
    double slope = 0;
    for (guint a = 0; a < basis->starts[basis->degree]; a++)
        slope += (basis_exponent(basis, a, j) + 1) * monomials[a] * p[basis_raise(basis, a, j)];
    return slope;
}

/* The witness from all terms, and the tangent there. */
static void evaluate_curved(Patch *patch)
{
    const Basis *basis = patch->basis;
    Zonotope *tangent = &patch->tangent;
    double *monomials = patch->scratch;
    evaluate_monomials(basis, patch->s, monomials);
    for (guint i = 0; i < tangent->d; i++) {
        const Real *p = component(patch, i);
        double value = 0, error = polynomial_error(basis, p) + patch->rounding[i];
        for (guint a = 0; a < basis->size; a++)
            value += p[a] * monomials[a];
        patch->witness[i] = (Range){value - error, value + error};
        for (guint j = 0; j < basis->m; j++) {
            tangent->generators[j * tangent->d + i] = evaluate_slope(basis, p, monomials, j);
            value -= tangent->generators[j * tangent->d + i] * patch->s[j];
        }
        tangent->centre[i] = value;
    }
}

static void evaluate(Patch *patch)
{
    if (patch->is_linear)
        evaluate_linear(patch);
    else
        evaluate_curved(patch);
}

/* The height of the plane from the linear terms, and a ball around each component's others. */
static double bound_by_zonotope(const Patch *patch, const double *normal)
{
    guint d = patch->lattice->d;
    double height = 0;
    for (guint i = 0; i < d; i++)
        height += normal[i] * patch->rest[i].mid + fabs(normal[i]) * patch->rest[i].radius;
    for (guint j = 0; j < patch->basis->m; j++) {
        double slope = 0;
        for (guint i = 0; i < d; i++)
            slope += normal[i] * component(patch, i)[1 + j];
        height += fabs(slope);
    }
    return height;
}

/* The height from the polynomial normal·x, in which the components' terms can cancel. */
static double bound_by_polynomial(Patch *patch, const double *normal)
{
    Real *along = patch->scratch + polynomial_stride(patch->basis);
    PolynomialSum sum = polynomial_sum_begin(patch->basis, along, ball_point(0));
    double rounding = 0;
    for (guint i = 0; i < patch->lattice->d; i++) {
        polynomial_sum_add(&sum, ball_point(normal[i]), component(patch, i));
        rounding += fabs(normal[i]) * patch->rounding[i];
    }
    polynomial_sum_end(&sum, NULL);
    return polynomial_maximum(patch->basis, along) + rounding;
}

static bool lies_beyond(guint d, const Plane *plane, const Block *block)
{
    double least = 0;
    for (guint i = 0; i < d; i++)
        least += plane->normal[i] * (plane->normal[i] > 0 ? block->lo[i] : block->hi[i] + 1.0);
    return least > plane->height;
}

/* Tries the plane normal to `direction`, and keeps it if the block lies beyond. */
static bool separate(Patch *patch, const double *direction, const Block *block)
{
    guint d = patch->lattice->d;
    double length = 0;
    Plane plane;
    for (guint i = 0; i < d; i++)
        length += fabs(direction[i]);
    for (guint i = 0; i < d; i++)
        plane.normal[i] = direction[i] / length;
    plane.height = bound_by_zonotope(patch, plane.normal);
    if (!patch->is_linear && !lies_beyond(d, &plane, block))
        plane.height = bound_by_polynomial(patch, plane.normal);
    if (!lies_beyond(d, &plane, block))
        return false;

    Plane *kept = &patch->planes[patch->n_planes++ % PATCH_PLANES];
    kept->height = plane.height;
    for (guint i = 0; i < d; i++)
        kept->normal[i] = plane.normal[i];
    return true;
}

/* A planar zonotope has two edges along each generator, and a pseudo-inverse that is quickly had.
 */
static void prepare_planar(Patch *patch)
{
    const double(*g)[2] = (const double(*)[2])patch->tangent.generators;
    double xx = PLANAR_DAMPING, xy = 0, yy = PLANAR_DAMPING;
    for (guint j = 0; j < patch->tangent.m; j++) {
        xx += g[j][0] * g[j][0];
        xy += g[j][0] * g[j][1];
        yy += g[j][1] * g[j][1];
    }
    double scale = 1 / (xx * yy - xy * xy);
    for (guint j = 0; j < patch->tangent.m; j++) {
        patch->inverse[j][0] = (g[j][0] * yy - g[j][1] * xy) * scale;
        patch->inverse[j][1] = (g[j][1] * xx - g[j][0] * xy) * scale;
        double length = fabs(g[j][0]) + fabs(g[j][1]);
        for (int sign = -1; sign <= 1 && length > 0; sign += 2) {
            Plane *plane = &patch->planes[patch->n_planes++];
            plane->normal[0] = sign * g[j][1] / length;
            plane->normal[1] = -sign * g[j][0] / length;
            plane->height = bound_by_zonotope(patch, plane->normal);
        }
    }
}

static bool is_planar(const Patch *patch)
{
    return patch->lattice->d == 2 && patch->is_linear && 2 * patch->basis->m <= PATCH_PLANES;
}

bool patch_begin_search(Patch *patch)
{
    Zonotope *tangent = &patch->tangent;
    tangent->d = patch->lattice->d;
    tangent->m = patch->basis->m;
    for (guint j = 0; j < tangent->m; j++)
        patch->s[j] = 0;
    for (guint i = 0; i < tangent->d; i++) {
        tangent->centre[i] = patch->rest[i].mid;
        for (guint j = 0; j < tangent->m; j++)
            tangent->generators[j * tangent->d + i] = component(patch, i)[1 + j];
    }
    patch->n_planes = 0;
    evaluate(patch);
    if (is_planar(patch))
        prepare_planar(patch);
    return is_planar(patch);
}

/* A division only suggests where a plane cuts the row. Its product with the last voxel dropped
 * proves it, and so for the others, which lie further beyond. */
void patch_trim_row(const Patch *patch, int *voxel, int *last)
{
    for (guint k = 0; k < MIN(patch->n_planes, PATCH_PLANES) && voxel[0] <= *last; k++) {
        const Plane *plane = &patch->planes[k];
        double across = 0, along = plane->normal[0];
        for (guint i = 1; i < patch->lattice->d; i++)
            across += plane->normal[i] * (voxel[i] + (plane->normal[i] > 0 ? 0.0 : 1.0));
        if (!(across + along * (along > 0 ? *last : voxel[0] + 1.0) > plane->height))
            continue;
        double at = (plane->height - across) / along;
        at = fabs(along) > 0 && at < *last + 1.0 ? MAX(at, voxel[0] - 1.0) : *last + 1.0;
        int face = voxel[0] - 1 + (int)(at - (voxel[0] - 1.0));
        if (along > 0 && across + along * (face + 1.0) > plane->height)
            *last = MIN(*last, face);
        else if (along <= 0 && across + along * face > plane->height)
            voxel[0] = MAX(voxel[0], face);
    }
}

/* The way from the witness to the middle of a voxel. Returns whether it is in the voxel, as nearly
 * as its errors can tell. */
static bool find_way(const Patch *patch, const int *voxel, double *way)
{
    bool is_in = true;
    for (guint i = 0; i < patch->lattice->d; i++) {
        way[i] = voxel[i] + 0.5 - (patch->witness[i].lo + patch->witness[i].hi) / 2;
        is_in &= 2 * fabs(way[i]) <= 1 + (patch->witness[i].hi - patch->witness[i].lo);
    }
    return is_in;
}

bool patch_guess_witness(Patch *patch, const int *voxel)
{
    double way[MAX_VARIABLES];
    find_way(patch, voxel, way);
    if (is_planar(patch)) {
        for (guint j = 0; j < patch->basis->m; j++) {
            double to = patch->s[j] + patch->inverse[j][0] * way[0] + patch->inverse[j][1] * way[1];
            patch->s[j] = to > -1 ? MIN(to, 1) : -1;
        }
        evaluate_linear(patch);
        if (find_way(patch, voxel, way))
            return can_join(patch, voxel);
    }
    zonotope_approach(&patch->tangent, patch->s, way);
    evaluate(patch);
    return (is_planar(patch) || find_way(patch, voxel, way)) && can_join(patch, voxel);
}

/* What the search aims at: the block, with the witness's radius and some of the room. */
typedef struct {
    double centre[MAX_VARIABLES], half[MAX_VARIABLES];
    double tolerance;
    bool is_voxel;
} Aim;

static void take_aim(const Patch *patch, const Block *block, Aim *aim)
{
    aim->tolerance = INFINITY;
    aim->is_voxel = true;
    for (guint i = 0; i < patch->lattice->d; i++) {
        double error = (patch->witness[i].hi - patch->witness[i].lo) / 2;
        double spare = AIM_ROOM * find_room(patch, i, error);
        aim->centre[i] = (block->lo[i] + 1.0 + block->hi[i]) / 2;
        aim->half[i] = (block->hi[i] + 1.0 - block->lo[i]) / 2 + error + spare;
        aim->tolerance = MIN(aim->tolerance, spare);
        aim->is_voxel &= block->lo[i] == block->hi[i];
    }
}

static bool is_on_target(const Patch *patch, const Aim *aim)
{
    for (guint i = 0; i < patch->lattice->d; i++)
        if (fabs(aim->centre[i] - (patch->witness[i].lo + patch->witness[i].hi) / 2) > aim->half[i])
            return false;
    return true;
}

Meeting patch_meet(Patch *patch, const Block *block)
{
    for (guint k = 0; k < MIN(patch->n_planes, PATCH_PLANES); k++)
        if (lies_beyond(patch->lattice->d, &patch->planes[k], block))
            return PATCH_MISSES;

    Aim aim;
    double miss[MAX_VARIABLES];
    take_aim(patch, block, &aim);
    if (!aim.is_voxel && is_on_target(patch, &aim))
        return PATCH_MEETS;

    for (guint step = 0; step < (patch->is_linear ? 1 : NEWTON_STEPS); step++) {
        bool reaches =
            zonotope_reach(&patch->tangent, aim.centre, aim.half, aim.tolerance, patch->s, miss);
        evaluate(patch);
        if (!reaches && separate(patch, miss, block))
            return PATCH_MISSES;
        if (aim.is_voxel ? can_join(patch, block->lo) : reaches)
            return PATCH_MEETS;
    }
    return PATCH_UNDECIDED;
}
