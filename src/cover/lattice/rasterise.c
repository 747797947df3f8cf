/* Halves the block of voxels around a patch until each part is marked, missed or one row, and walks
 * along that. Only if a voxel stays undecided is the patch itself halved. A surface in a
 * picture is a mesh instead. */
#include "cover/lattice/rasterise.h"

#include <math.h>
#include <string.h>

#include "cover/lattice/mesh.h"
#include "cover/lattice/patch.h"
#include "number/polynomial/polynomial-range.h"

/* With so few coordinates it is quicker to halve a patch until it is linear than to search it. */
#define FEW_COORDINATES 3

/* Terms of the top degree join the error once they are below this share of what a box may measure
 * beyond a voxel. */
#define NEGLIGIBLE_SHARE (1.0 / 256)
#define NEGLIGIBLE_IN_PICTURE (1.0 / 48)

/* A thin tube meets 2^d voxels wherever it runs along their edges. So from this many axes on, a
 * patch that is thinner than the first share of a box is cut into boxes of its own, of at most the
 * second. They keep the rest free to take in later turns of the tube. */
#define MANY_AXES 4
#define THIN_SHARE 0.6
#define OWN_BOX_SHARE 0.85

/* No patch needs as many halvings for each coordinate, unless its numbers are not finite. */
#define MAX_HALVINGS 40

/* An interruption is looked for after this many blocks or patches. */
#define VISITS_PER_CHECK 1024

typedef struct {
    Lattice *lattice;
    const Job *job;
    Patch *patch;
    guint visits;
    Cause cause;
} Rasteriser;

static bool goes_on(Rasteriser *self)
{
    if (self->cause == CAUSE_NONE && ++self->visits % VISITS_PER_CHECK == 0)
        self->cause = job_interruption(self->job);
    return self->cause == CAUSE_NONE;
}

/* Marks the voxel, or else finds a plane between it and the patch; or returns false. */
static bool search_voxel(Rasteriser *self, const int *voxel, Meeting *meeting)
{
    *meeting = PATCH_MEETS;
    if (!patch_guess_witness(self->patch, voxel)) {
        Block block;
        for (guint i = 0; i < self->lattice->d; i++)
            block.lo[i] = block.hi[i] = voxel[i];
        *meeting = patch_meet(self->patch, &block);
    }
    if (*meeting == PATCH_MEETS)
        self->cause = lattice_mark(self->lattice, voxel, self->patch->witness);
    return *meeting != PATCH_UNDECIDED && goes_on(self);
}

/* These return whether each voxel is now marked, or else missed by the patch. */
static bool search_row(Rasteriser *self, const Block *row)
{
    int voxel[MAX_VARIABLES], last = row->hi[0];
    for (guint i = 0; i < self->lattice->d; i++)
        voxel[i] = row->lo[i];
    if (lattice_find_unmarked(self->lattice, voxel, last))
        patch_trim_row(self->patch, voxel, &last);
    while (lattice_find_unmarked(self->lattice, voxel, last)) {
        Meeting meeting;
        if (!search_voxel(self, voxel, &meeting))
            return false;
        voxel[0]++;
        if (meeting == PATCH_MISSES)
            patch_trim_row(self->patch, voxel, &last);
    }
    return true;
}

/* A picture needs no witnesses where the planes say all. */
static bool search_rows(Rasteriser *self, Block *block)
{
    for (; block->lo[1] <= block->hi[1] && self->cause == CAUSE_NONE; block->lo[1]++) {
        int voxel[] = {block->lo[0], block->lo[1]}, last = block->hi[0];
        if (!self->lattice->is_picture && !search_row(self, block))
            return false;
        if (self->lattice->is_picture && lattice_find_unmarked(self->lattice, voxel, last)) {
            patch_trim_row(self->patch, voxel, &last);
            lattice_mark_run(self->lattice, voxel[1], voxel[0], last);
        }
    }
    return self->cause == CAUSE_NONE;
}

static bool search_block(Rasteriser *self, Block *block)
{
    guint longest = 0;
    for (guint i = 1; i < self->lattice->d; i++)
        if (block->hi[i] - block->lo[i] >
            (longest > 0 ? block->hi[longest] - block->lo[longest] : 0))
            longest = i;
    if (longest == 0)
        return search_row(self, block);
    if (!goes_on(self))
        return false;
    if (lattice_has_marked(self->lattice, block) || patch_meet(self->patch, block) == PATCH_MISSES)
        return true;

    int lo = block->lo[longest], hi = block->hi[longest];
    block->hi[longest] = lo + (hi - lo) / 2;
    bool is_decided = search_block(self, block);
    block->lo[longest] = block->hi[longest] + 1;
    block->hi[longest] = hi;
    is_decided = is_decided && search_block(self, block);
    block->lo[longest] = lo;
    return is_decided;
}

/* The coordinate with the steepest terms of degree `from` and up. */
static guint find_steepest(const Patch *patch, guint from)
{
    const Basis *basis = patch->basis;
    double slopes[MAX_COORDINATES];
    for (guint j = 0; j < basis->m; j++)
        slopes[j] = 0;
    for (guint a = basis->starts[from]; a < basis->size; a++) {
        double size = 0;
        for (guint i = 0; i < patch->lattice->d; i++)
            size += fabs(patch->image[i * polynomial_stride(basis) + a]);
        for (guint j = 0; j < basis->m; j++)
            slopes[j] += size * basis_exponent(basis, a, j);
    }
    guint steepest = 0;
    for (guint j = 1; j < basis->m; j++)
        steepest = slopes[j] > slopes[steepest] ? j : steepest;
    return steepest;
}

/* Whether halving its steepest coordinate alone would make the patch thin. */
static bool is_thin_tube(const Patch *patch)
{
    const Basis *basis = patch->basis;
    guint along = find_steepest(patch, 1);
    for (guint i = 0; i < patch->lattice->d; i++) {
        const Real *p = patch->image + i * polynomial_stride(basis);
        double radius = polynomial_error(basis, p);
        for (guint a = 1, degree = 1; a < basis->size; a++) {
            degree += a == basis->starts[degree + 1];
            radius += basis_exponent(basis, a, along) < degree ? fabs(p[a]) : 0;
        }
        if (!(2 * radius < THIN_SHARE * patch->lattice->widths[i]))
            return false;
    }
    return true;
}

static bool fits_own_box(const Patch *patch)
{
    for (guint i = 0; i < patch->lattice->d; i++)
        if (!(patch->box[i].hi - patch->box[i].lo < OWN_BOX_SHARE * patch->lattice->widths[i]))
            return false;
    return true;
}

/* Returns whether the patch is now covered. If not, the terms of degree `blamed` and up are why. */
static bool try_to_cover(Rasteriser *self, guint *blamed)
{
    Patch *patch = self->patch;
    bool searches = patch->is_linear || patch->basis->m > FEW_COORDINATES;
    if (!patch->is_linear && searches)
        patch_tighten_box(patch);
    Block block;
    *blamed = 1;
    if (lattice_ignores(self->lattice, patch->box))
        return true;
    if (!lattice_find_block(self->lattice, patch->box, &block)) {
        for (guint i = 0; i < self->lattice->d && !patch->is_blurred; i++)
            if (fabs(patch->image[i * polynomial_stride(patch->basis)]) > LATTICE_REACH / 2)
                self->cause = CAUSE_BOX_LIMIT;
        return false;
    }
    if (lattice_has_marked(self->lattice, &block))
        return true;
    Mesh mesh;
    if (self->lattice->is_picture && patch->basis->m == 2 &&
        mesh_plan(&mesh, patch->basis, patch->image)) {
        mesh_mark(&mesh, self->lattice);
        return true;
    }
    if (self->lattice->d >= MANY_AXES && is_thin_tube(patch)) {
        if (fits_own_box(patch))
            self->cause = lattice_add_box(self->lattice, patch->box);
        return fits_own_box(patch);
    }

    *blamed = patch->is_linear ? 1 : 2;
    if (!searches || patch->is_blurred)
        return false;
    return patch_begin_search(patch) ? search_rows(self, &block) : search_block(self, &block);
}

/* Copies a patch into `out`, at the least degree that loses little. Returns its basis, which is a
 * prefix of the given one and shares its tables. */
static Basis copy_simplified(const Lattice *lattice, Real *out, const Basis *basis,
                             const Real *image)
{
    Basis lower = *basis;
    double share = lattice->is_picture ? NEGLIGIBLE_IN_PICTURE : NEGLIGIBLE_SHARE;
    lower.degree = MIN(1, basis->degree);
    for (guint i = 0; i < lattice->d; i++) {
        const Real *p = image + i * polynomial_stride(basis), *tails = polynomial_tails(basis, p);
        double allowed = polynomial_error(basis, p) + share * (lattice->widths[i] - 1);
        while (lower.degree < basis->degree && !(tails[lower.degree + 1] <= allowed))
            lower.degree++;
    }
    lower.size = basis->starts[lower.degree + 1];
    for (guint i = 0; i < lattice->d; i++)
        polynomial_truncate(&lower, out + i * polynomial_stride(&lower), basis,
                            image + i * polynomial_stride(basis), 0);
    return lower;
}

static void cover_patch(Rasteriser *self, const Basis *basis, const Real *image, guint depth);

static void cover_halves(Rasteriser *self, const Basis *basis, const Real *image, guint j,
                         guint depth)
{
    g_autofree Real *half = g_new(Real, self->lattice->d * polynomial_stride(basis));
    for (guint which = 0; which < 2 && goes_on(self); which++) {
        Basis lower = copy_simplified(self->lattice, half, basis, image);
        for (guint i = 0; i < self->lattice->d; i++)
            polynomial_restrict(&lower, half + i * polynomial_stride(&lower), j, which - 0.5, 0.5);
        cover_patch(self, &lower, half, depth + 1);
    }
}

static void cover_patch(Rasteriser *self, const Basis *basis, const Real *image, guint depth)
{
    Patch *patch = self->patch;
    guint blamed;
    patch_set(patch, basis, image);
    if (try_to_cover(self, &blamed)) {
        if (!lattice_hull_holds(self->lattice, patch->box)) {
            if (!patch->is_linear)
                patch_tighten_box(patch);
            lattice_extend_hull(self->lattice, patch->box);
        }
        return;
    }
    if (self->cause == CAUSE_NONE && (patch->is_blurred || depth >= MAX_HALVINGS * basis->m))
        self->cause = CAUSE_PRECISION;
    if (self->cause == CAUSE_NONE)
        cover_halves(self, basis, image, find_steepest(patch, blamed), depth);
}

Cause rasterise(Lattice *lattice, const Basis *basis, const double *terms, const Job *job)
{
    gsize stride = polynomial_stride(basis);
    g_autofree Real *image = g_new(Real, lattice->d * stride);
    for (guint i = 0; i < lattice->d; i++, terms += basis->size + 1) {
        memcpy(image + i * stride, terms, basis->size * sizeof(double));
        polynomial_finish(basis, image + i * stride, terms[basis->size]);
        if (!isfinite(polynomial_tails(basis, image + i * stride)[0]))
            return CAUSE_PRECISION;
    }
    g_autoptr(Patch) patch = patch_new(lattice, basis);
    Rasteriser self = {lattice, job, patch, 0, job_interruption(job)};
    cover_patch(&self, basis, image, 0);
    return self.cause;
}
