/* Maps the generators, and puts those that a box loses least on back into one. */
#include "flow/lohner/zonotope.h"

#include <math.h>

#include "number/polynomial/common-bases.h"
#include "number/polynomial/unrolled-product.h"

/* Generators for each variable. Each costs a product with T at every step, and more gain little. */
#define GENERATORS_PER_VARIABLE 4

struct Zonotope {
    guint n, count, capacity;
    const Basis *basis;
    /* Each is a run of n exact polynomials from its last component to its first, as a convolution
     * reads them. */
    Real *generators;
    Real *box;   /* the radii of n more along the axes, which have met no Jacobian yet */
    Real *image; /* one generator */
    Real *table;
    double *losses;
};

Zonotope *zonotope_new(guint n, const Basis *basis)
{
    Zonotope *self = g_new(Zonotope, 1);
    gsize capacity = (gsize)n * GENERATORS_PER_VARIABLE, stride = n * polynomial_stride(basis);
    *self = (Zonotope){n,
                       0,
                       capacity,
                       basis,
                       g_new0(Real, (capacity + n + 1) * stride),
                       g_new0(Real, n),
                       g_new0(Real, stride),
                       g_new0(Real, basis->table_size + 1),
                       g_new0(double, capacity + n)};
    return self;
}

void zonotope_free(Zonotope *self)
{
    g_free(self->generators);
    g_free(self->box);
    g_free(self->image);
    g_free(self->table);
    g_free(self->losses);
    g_free(self);
}

void zonotope_set_box(Zonotope *self, const Real *radii)
{
    self->count = 0;
    memcpy(self->box, radii, self->n * sizeof(Real));
}

static Real *generator_at(const Zonotope *self, guint g, guint i)
{
    return self->generators +
           ((gsize)g * self->n + self->n - 1 - i) * polynomial_stride(self->basis);
}

static Real generator_size(const Zonotope *self, guint g, guint i)
{
    return polynomial_tails(self->basis, generator_at(self, g, i))[0];
}

/* Makes component i of a generator the exact part of p, and adds p's error to the new box. */
static inline void set_component(const Basis *basis, Real *component, const Real *p, Real *box)
{
    *box = real_add(*box, polynomial_error(basis, p));
    memcpy(component, p, basis->size * sizeof(Real));
    polynomial_finish(basis, component, real_zero());
}

static inline void map_in_basis(Zonotope *self, const Basis *basis, const Real *transfer, Real *box)
{
    gsize n = self->n, stride = polynomial_stride(basis);
    for (guint g = 0; g < self->count; g++) {
        Real *first = generator_at(self, g, 0);
        for (gsize i = 0; i < n; i++)
            polynomial_convolve_known(basis, self->image + i * stride, transfer + i * n * stride,
                                      first, n, (ProductTable){self->basis, self->table});
        for (gsize i = 0; i < n; i++)
            set_component(basis, first - i * stride, self->image + i * stride, &box[i]);
    }
    for (gsize j = 0; j < n; j++, self->count++)
        for (gsize i = 0; i < n; i++) {
            polynomial_scale(basis, self->image, transfer + (i * n + j) * stride,
                             ball_point(self->box[j]));
            set_component(basis, generator_at(self, self->count, i), self->image, &box[i]);
        }
}

/* Most wide cells are curves or planar. */
static SPECIALISED void map_generators(Zonotope *self, const Real *transfer, Real *box)
{
    if (REAL_BITS == 53 && basis_is(self->basis, &basis_1_3))
        map_in_basis(self, &basis_1_3, transfer, box);
    else if (REAL_BITS == 53 && basis_is(self->basis, &basis_2_3))
        map_in_basis(self, &basis_2_3, transfer, box);
    else
        map_in_basis(self, self->basis, transfer, box);
}

/* What a box around a generator adds to it, with each side as a share of the whole. */
static double measure_loss(const Zonotope *self, guint g, const Real *radii)
{
    double sum = 0, largest = 0;
    for (guint i = 0; i < self->n; i++) {
        double share = real_ratio(generator_size(self, g, i), radii[i]);
        sum += share;
        largest = MAX(largest, share);
    }
    return sum - largest;
}

static void reduce_generators(Zonotope *self, const Real *radii, Real *box)
{
    guint last = self->n - 1;
    for (guint g = 0; g < self->count; g++)
        self->losses[g] = measure_loss(self, g, radii);
    while (self->count > self->capacity) {
        guint least = 0;
        for (guint g = 1; g < self->count; g++)
            least = self->losses[g] < self->losses[least] ? g : least;
        for (guint i = 0; i < self->n; i++)
            box[i] = real_add(box[i], generator_size(self, least, i));
        self->losses[least] = self->losses[--self->count];
        memmove(generator_at(self, least, last), generator_at(self, self->count, last),
                self->n * polynomial_stride(self->basis) * sizeof(Real));
    }
}

void zonotope_carry(Zonotope *self, const Real *transfer, const Real *gains, Real *radii)
{
    g_autofree Real *box = g_memdup2(gains, self->n * sizeof(Real));
    map_generators(self, transfer, box);
    for (guint i = 0; i < self->n; i++) {
        radii[i] = box[i];
        for (guint g = 0; g < self->count; g++)
            radii[i] = real_add(radii[i], generator_size(self, g, i));
        radii[i] = real_inflate(radii[i]);
    }
    reduce_generators(self, radii, box);
    for (guint i = 0; i < self->n; i++)
        self->box[i] = real_inflate(box[i]);
}
