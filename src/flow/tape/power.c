/* A whole power is a product, a half one has a root as well, and any other is exp(p·log a). */
#include "flow/tape/power.h"

#include <math.h>

#include "flow/tape/edge.h"
#include "model/initial-sign.h"

/* Up to here, a root and a whole power are quicker than the exponential and round less. */
#define MOST_HALF_POWER 8

static const LinearForm *integer_power(TapeBuilder *builder, const LinearForm *base, long exponent)
{
    if (exponent == 0 || exponent == 1)
        return exponent == 0 ? form_of_constant(builder, ball_of(1)) : base;
    if (exponent < 0)
        return form_divide(builder, form_of_constant(builder, ball_of(1)),
                           integer_power(builder, base, -exponent));
    const LinearForm *root = integer_power(builder, base, exponent / 2),
                     *square = form_multiply(builder, root, root);
    return exponent % 2 == 0 ? square : form_multiply(builder, square, base);
}

static const LinearForm *real_power(TapeBuilder *builder, const LinearForm *base,
                                    const LinearForm *exponent)
{
    double whole = floor(real_to_double(exponent->offset.mid, MPFR_RNDN));
    if (exponent->count == 0 && fabs(whole) <= MOST_HALF_POWER &&
        ball_is_exactly(exponent->offset, whole + 0.5)) {
        const LinearForm *root = form_apply(builder, ELEMENTARY_SQRT, base);
        return form_multiply(builder, root, integer_power(builder, base, (long)whole));
    }
    const LinearForm *logarithm = form_apply(builder, ELEMENTARY_LOG, base);
    return form_apply(builder, ELEMENTARY_EXP, form_multiply(builder, exponent, logarithm));
}

/* Gives the power nodes that it shares with nothing else, so that a step can leave them out. */
static const LinearForm *write_edge(TapeBuilder *builder, Edge *edge, const LinearForm *base,
                                    const LinearForm *exponent)
{
    edge->base = form_get_node(builder, base);
    edge->exponent =
        exponent->count == 0 ? exponent : form_of_node(builder, form_get_node(builder, exponent));
    edge->first = builder->nodes->len;
    GHashTable *shared = builder->known;
    builder->known = g_hash_table_new_similar(shared);
    const LinearForm *power =
        real_power(builder, form_of_node(builder, edge->base), edge->exponent);
    g_hash_table_unref(builder->known);
    builder->known = shared;
    edge->power = form_get_node(builder, power);
    edge->end = builder->nodes->len;
    edge->obstacle = edge->first;
    while (!node_is_restricted(node_at(builder, edge->obstacle)))
        edge->obstacle++;
    return power;
}

static bool is_constant_and_positive(const LinearForm *form)
{
    return form->count == 0 && real_less(form->offset.radius, form->offset.mid);
}

const LinearForm *form_power(TapeBuilder *builder, GArray *edges, const Problem *problem,
                             const Constants *constants, const LinearForm *base,
                             const LinearForm *exponent)
{
    const Operation *operation = &problem->operations[builder->operation];
    mpq_srcptr number =
        operation->kind == OP_POWER ? problem->operations[operation->b].number : NULL;
    if (number != NULL && mpz_cmp_ui(mpq_denref(number), 1) == 0 &&
        mpz_sizeinbase(mpq_numref(number), 2) < 32)
        return integer_power(builder, base, mpz_get_si(mpq_numref(number)));
    if (operation->kind == OP_FUNCTION)
        exponent = form_of_constant(builder, ball_of(0.5));
    /* A branch of a switch may leave the base 0. */
    if (base->count == 0 && ball_is_exactly(base->offset, 0) && is_constant_and_positive(exponent))
        return base;
    if (edges->len == MAX_EDGES || is_constant_and_positive(base) ||
        (exponent->count == 0 && !is_constant_and_positive(exponent)))
        return real_power(builder, base, exponent);

    Edge edge = {.is_ramp = operation->kind == OP_RAMP_POWER};
    edge.starts_inside =
        edge.is_ramp || initial_sign_is_nonnegative(problem, constants, operation->a);
    const LinearForm *power = write_edge(builder, &edge, base, exponent);
    g_array_append_val(edges, edge);
    return power;
}
