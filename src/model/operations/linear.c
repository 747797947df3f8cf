/* The unwritten 0 and 1 are carried as marks, so that x' = f solves to f itself. */
#include "model/operations/linear.h"

#include <glib/gi18n.h>

#include "model/error.h"

#define ZERO G_MAXUINT
#define ONE (G_MAXUINT - 1)

typedef struct {
    Builder *builder;
    Span span;
    GError **error;
} Site;

Linear linear_of(guint operation)
{
    return (Linear){operation, ZERO};
}

Linear linear_unknown(void)
{
    return (Linear){ZERO, ONE};
}

bool linear_is_known(Linear value)
{
    return value.factor == ZERO;
}

static guint write_out(const Site *site, guint value)
{
    return value >= ONE ? builder_integer(site->builder, value == ONE, site->span) : value;
}

static bool combine(const Site *site, OperationKind kind, guint a, guint b, guint *out)
{
    bool is_sum = kind == OP_ADD || kind == OP_SUBTRACT;
    if (is_sum ? b == ZERO : a == ZERO || (b == ONE && kind != OP_NEGATE)) {
        *out = a;
        return true;
    }
    if (kind == OP_ADD ? a == ZERO : kind == OP_MULTIPLY && (a == ONE || b == ZERO)) {
        *out = b;
        return true;
    }
    if (kind == OP_SUBTRACT && a == ZERO) {
        kind = OP_NEGATE;
        a = b;
    }
    Operation operation = {kind, .a = write_out(site, a), .span = site->span};
    if (kind != OP_NEGATE)
        operation.b = write_out(site, b);
    return builder_apply(site->builder, operation, out, site->error);
}

bool linear_can_apply(OperationKind kind, Linear a, Linear b)
{
    if (kind == OP_MULTIPLY)
        return linear_is_known(a) || linear_is_known(b);
    return kind == OP_DIVIDE ? linear_is_known(b)
                             : kind == OP_NEGATE || kind == OP_ADD || kind == OP_SUBTRACT;
}

bool linear_apply(Builder *builder, OperationKind kind, Linear a, Linear b, Span span, Linear *out,
                  GError **error)
{
    Site site = {builder, span, error};
    if (kind == OP_MULTIPLY && linear_is_known(a))
        a.factor = a.rest;
    else if (kind == OP_MULTIPLY || kind == OP_DIVIDE)
        b.factor = b.rest;
    return combine(&site, kind, a.rest, b.rest, &out->rest) &&
           combine(&site, kind, a.factor, b.factor, &out->factor);
}

static bool is_zero(const Builder *builder, guint value)
{
    mpq_srcptr number = value < ONE ? builder_get(builder, value)->number : NULL;
    return value == ZERO || (number && mpq_sgn(number) == 0);
}

bool linear_solve(Builder *builder, Linear left, Linear right, const char *name, Span span,
                  guint *out, GError **error)
{
    Site site = {builder, span, error};
    Linear with = linear_is_known(left) ? right : left,
           other = linear_is_known(left) ? left : right;
    if (is_zero(builder, other.rest) && with.rest != ZERO)
        other.rest = ZERO;
    guint rest, factor;
    if (!combine(&site, OP_SUBTRACT, other.rest, with.rest, &rest) ||
        !combine(&site, OP_SUBTRACT, with.factor, other.factor, &factor))
        return false;
    if (is_zero(builder, factor))
        return model_fail(error, span,
                          _("the equation can't be solved for “%s”, whose factor is 0"), name);
    return combine(&site, OP_DIVIDE, write_out(&site, rest), factor, out);
}
