/* Encloses the field and its Jacobian over a box, and applies Krawczyk's operator. */
#include "cover/equilibria/krawczyk.h"

#include <float.h>

#include "cover/equilibria/pieces.h"
#include "cover/equilibria/range-interval.h"
#include "flow/tape/domain.h"

struct Krawczyk {
    guint n;
    Constants *constants;
    Pieces *pieces;
    const Tape *tape;              /* of the box in hand */
    Interval point[MAX_VARIABLES]; /* the states, and then the parameters' ranges */
    Interval *values, *jacobian;
    guint n_values;
};

Krawczyk *krawczyk_new(const Problem *problem, guint n)
{
    Constants *constants = constants_new(problem, 2 * DBL_MANT_DIG);
    Krawczyk *self = g_new0(Krawczyk, 1);
    self->n = n;
    self->constants = constants;
    self->pieces = pieces_new(problem, constants);
    self->jacobian = g_new0(Interval, (gsize)problem->n_variables * problem->n_variables);
    for (guint i = n; i < problem->n_variables; i++) {
        const Variable *parameter = &problem->variables[i];
        self->point[i] =
            interval_hull(interval_from_mpfi(constants_get(constants, parameter->low.operation)),
                          interval_from_mpfi(constants_get(constants, parameter->high.operation)));
    }
    return self;
}

void krawczyk_free(Krawczyk *self)
{
    pieces_free(self->pieces);
    constants_free(self->constants);
    g_free(self->values);
    g_free(self->jacobian);
    g_free(self);
}

guint krawczyk_cost(const Krawczyk *self)
{
    return self->tape->n_nodes * self->tape->n;
}

static void choose_tape(Krawczyk *self, const Interval *box)
{
    for (guint i = 0; i < self->n; i++)
        self->point[i] = box[i];
    self->tape = pieces_find_tape(self->pieces, self->point);
    if (self->tape->n_nodes > self->n_values) {
        self->n_values = self->tape->n_nodes;
        self->values = g_renew(Interval, self->values, self->n_values);
    }
}

/* Returns NO_NODE, or the node at fault. */
static guint enclose_rates(Krawczyk *self, const Interval *box, Interval *rates)
{
    for (guint i = 0; i < self->n; i++)
        self->point[i] = box[i];
    guint fault = domain_evaluate(self->tape, self->point, interval_from_double(0), self->values);
    for (guint i = 0; fault == NO_NODE && i < self->n; i++)
        rates[i] = domain_evaluate_form(self->tape->nodes[i].form, self->values);
    return fault;
}

/* Whether the argument of the node at fault lies wholly outside its function's domain. With an open
 * jump, that may be in a branch that is not taken. */
static bool is_outside_domain(const Krawczyk *self, guint fault)
{
    const Node *node = &self->tape->nodes[fault];
    if (node->kind != NODE_FUNCTION || self->tape->has_jump)
        return false;
    Interval argument = self->values[node->a];
    if (node->function == ELEMENTARY_ASIN || node->function == ELEMENTARY_ACOS)
        return argument.lo > 1 || argument.hi < -1;
    return (node->function == ELEMENTARY_SQRT || node->function == ELEMENTARY_LOG) &&
           interval_is_negative(argument);
}

static bool is_smooth(const Krawczyk *self)
{
    for (guint i = 0; i < self->tape->n_field; i++)
        if (node_is_kink(&self->tape->nodes[i]) && !(self->values[i].lo == self->values[i].hi))
            return false;
    return !self->tape->has_jump;
}

static bool avoids_zero(guint n, const Interval *rates)
{
    for (guint i = 0; i < n; i++)
        if (interval_is_finite(rates[i]) &&
            (interval_is_positive(rates[i]) || interval_is_negative(rates[i])))
            return true;
    return false;
}

/* f(x) ∈ at_centre + jacobian·(x − centre) for every x in the box. */
typedef struct {
    guint n;
    Interval centre[MAX_STATES], offset[MAX_STATES], at_centre[MAX_STATES];
    Interval jacobian[MAX_STATES][MAX_STATES];
} MeanValueForm;

/* After enclose_rates() on the same box. */
static bool make_form(Krawczyk *self, const Interval *box, MeanValueForm *form)
{
    *form = (MeanValueForm){.n = self->n};
    if (!domain_jacobian(self->tape, self->values, self->jacobian))
        return false;
    for (guint i = 0; i < self->n; i++) {
        form->centre[i] = interval_point(range_middle(range_of(box[i])));
        form->offset[i] = interval_sub(box[i], form->centre[i]);
        for (guint j = 0; j < self->n; j++)
            form->jacobian[i][j] = self->jacobian[i * self->tape->n + j];
    }
    return enclose_rates(self, form->centre, form->at_centre) == NO_NODE;
}

static bool form_avoids_zero(const MeanValueForm *form)
{
    Interval rates[MAX_STATES];
    for (guint i = 0; i < form->n; i++) {
        rates[i] = form->at_centre[i];
        for (guint j = 0; j < form->n; j++)
            rates[i] = interval_add(rates[i], interval_mul(form->jacobian[i][j], form->offset[j]));
    }
    return avoids_zero(form->n, rates);
}

static bool may_be_singular(const MeanValueForm *form)
{
    Interval determinant = form->jacobian[0][0];
    if (form->n == 2)
        determinant = interval_sub(interval_mul(determinant, form->jacobian[1][1]),
                                   interval_mul(form->jacobian[0][1], form->jacobian[1][0]));
    return !avoids_zero(1, &determinant);
}

/* Nearly the inverse of the Jacobian's middle. The proof holds for any matrix. */
static void find_preconditioner(const MeanValueForm *form, double inverse[MAX_STATES][MAX_STATES])
{
    double a = range_middle(range_of(form->jacobian[0][0]));
    double b = range_middle(range_of(form->jacobian[0][1]));
    double c = range_middle(range_of(form->jacobian[1][0]));
    double d = form->n == 2 ? range_middle(range_of(form->jacobian[1][1])) : 1;
    double determinant = a * d - b * c;
    inverse[0][0] = d / determinant;
    inverse[0][1] = -b / determinant;
    inverse[1][0] = -c / determinant;
    inverse[1][1] = a / determinant;
}

/* Side i of (I − Y·J)·(X − m), for row i of Y. */
static Interval find_spread(const MeanValueForm *form, const double *row, guint i)
{
    Interval spread = interval_from_double(0);
    for (guint j = 0; j < form->n; j++) {
        Interval entry = interval_from_double(i == j);
        for (guint k = 0; k < form->n; k++)
            entry = interval_sub(entry, interval_mul(interval_point(row[k]), form->jacobian[k][j]));
        spread = interval_add(spread, interval_mul(entry, form->offset[j]));
    }
    return spread;
}

static ZeroTest unknown(Doubt doubt)
{
    return (ZeroTest){.zeros = ZEROS_UNKNOWN, .doubt = doubt};
}

/* K(X) = m − Y·f(m) + (I − Y·J)·(X − m). */
static ZeroTest apply_operator(const MeanValueForm *form, const Interval *box)
{
    double inverse[MAX_STATES][MAX_STATES];
    find_preconditioner(form, inverse);
    ZeroTest test = {.zeros = ZEROS_ONE, .doubt = DOUBT_UNRESOLVED, .has_image = true};
    for (guint i = 0; i < form->n; i++) {
        Interval spread = find_spread(form, inverse[i], i);
        Interval image = interval_add(form->centre[i], spread);
        for (guint k = 0; k < form->n; k++) {
            image = interval_sub(image,
                                 interval_mul(interval_point(inverse[i][k]), form->at_centre[k]));
            test.jacobian[i][k] = range_of(form->jacobian[i][k]);
        }
        if (!interval_is_finite(image))
            return unknown(DOUBT_UNRESOLVED);
        if (image.hi < box[i].lo || image.lo > box[i].hi)
            return (ZeroTest){.zeros = ZEROS_NONE};
        if (!(image.lo > box[i].lo && image.hi < box[i].hi))
            test.zeros = ZEROS_UNKNOWN;
        test.image.sides[i] = range_of(image);
    }
    return test;
}

ZeroTest krawczyk_test(Krawczyk *self, const StateBox *box)
{
    static const ZeroTest none = {.zeros = ZEROS_NONE};
    Interval sides[MAX_STATES] = {interval_of(box->sides[0]), interval_of(box->sides[1])};
    Interval rates[MAX_STATES] = {0};
    choose_tape(self, sides);
    if (!self->tape->is_finite && !self->tape->has_jump)
        return unknown(DOUBT_UNDEFINED);
    guint fault = enclose_rates(self, sides, rates);
    if (fault != NO_NODE)
        return is_outside_domain(self, fault) ? none : unknown(DOUBT_UNDEFINED);
    if (avoids_zero(self->n, rates))
        return none;
    if (!is_smooth(self))
        return unknown(DOUBT_NOT_SMOOTH);

    MeanValueForm form;
    if (!make_form(self, sides, &form))
        return unknown(DOUBT_UNDEFINED);
    if (form_avoids_zero(&form))
        return none;
    return may_be_singular(&form) ? unknown(DOUBT_SINGULAR) : apply_operator(&form, sides);
}
