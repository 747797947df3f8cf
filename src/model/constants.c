/* Enclosing each constant operation in turn. */
#include "model/constants.h"

#include "model/operations/enclose.h"

/* Spare bits, so that a chain of operations still ends about as narrow as was asked for. */
#define GUARD_BITS 64

struct Constants {
    guint count;
    mpfi_ptr *values; /* NULL for an operation that varies */
};

Constants *constants_new(const Problem *problem, mpfr_prec_t bits)
{
    Constants *constants = g_new(Constants, 1);
    constants->count = problem->n_operations;
    constants->values = g_new0(mpfi_ptr, problem->n_operations);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        if (!operation->is_constant)
            continue;
        /* The reader proved each constant defined at ENCLOSE_BITS, so never work with fewer. */
        constants->values[i] = enclosure_new(MAX(bits + GUARD_BITS, ENCLOSE_BITS));
        enclose_operation(constants->values[i], operation, constants->values);
    }
    return constants;
}

void constants_free(Constants *constants)
{
    for (guint i = 0; i < constants->count; i++)
        enclosure_free(constants->values[i]);
    g_free(constants->values);
    g_free(constants);
}

mpfi_srcptr constants_get(const Constants *constants, guint operation)
{
    g_assert(operation < constants->count && constants->values[operation]);
    return constants->values[operation];
}
