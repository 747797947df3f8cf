/* Evaluates a condition's comparisons, and follows its switches to where it may be true or false.
 */
#include "cover/claims/condition.h"

#include "number/polynomial/polynomial-range.h"

/* An operation that the condition uses. A *test* is one that it uses as a truth: a switch between
 * tests, or a constant. */
typedef struct {
    guint operation;
    guint operands[MAX_OPERANDS]; /* terms, by their index */
    bool is_value, is_test;
    Value value;
    Zone may_keep, may_break; /* of a test; both hold the points where it may be undefined */
    bool is_reached;          /* a test that the patch may come to */
} Term;

struct Condition {
    const Problem *problem;
    bool is_never;
    guint64 variables;
    guint n_terms;
    Term *terms; /* operands first, so the last is the condition */
    Real *memory, *scratch;
    gsize capacity; /* of the memory, in Reals */
    Assessment assessment;
};

enum {
    USED_AS_VALUE = 1,
    USED_AS_TEST = 2,
};

static guint count_varying_operands(const Operation *operation)
{
    return operation->is_constant ? 0 : operation_arity(operation->kind);
}

/* The caller frees the flags, one for each operation up to the root. */
static guint8 *find_uses(const Problem *problem, guint root)
{
    guint8 *uses = g_new0(guint8, root + 1);
    uses[root] = USED_AS_TEST;
    for (guint i = root + 1; i-- > 0;) {
        const Operation *operation = &problem->operations[i];
        for (guint k = 0; uses[i] != 0 && k < count_varying_operands(operation); k++)
            uses[operation->operands[k]] |= k == 0 ? USED_AS_VALUE : uses[i];
    }
    return uses;
}

static void start_constant(const Condition *self, Term *term, const Constants *constants)
{
    mpfi_srcptr value = constants_get(constants, term->operation);
    term->value.range = interval_from_mpfi(value);
    if (!interval_is_finite(term->value.range))
        term->value.fault = term->operation;
    Zone if_true = mpfi_is_zero(value) ? ZONE_EMPTY : zone_whole();
    Zone if_false = mpfi_has_zero(value) || mpfi_nan_p(value) ? zone_whole() : ZONE_EMPTY;
    term->may_keep = self->is_never ? if_false : if_true;
    term->may_break = self->is_never ? if_true : if_false;
}

Condition *condition_new(const Problem *problem, const Constants *constants, const Claim *claim)
{
    Condition *self = g_new0(Condition, 1);
    self->problem = problem;
    self->is_never = claim->is_never;
    g_autofree guint8 *uses = find_uses(problem, claim->condition);
    g_autofree guint *places = g_new(guint, claim->condition + 1);
    for (guint i = 0; i <= claim->condition; i++)
        places[i] = uses[i] != 0 ? self->n_terms++ : 0;

    self->terms = g_new(Term, self->n_terms);
    for (guint i = 0; i <= claim->condition; i++) {
        if (uses[i] == 0)
            continue;
        const Operation *operation = &problem->operations[i];
        Term *term = &self->terms[places[i]];
        *term = (Term){i, .is_value = uses[i] & USED_AS_VALUE, .is_test = uses[i] & USED_AS_TEST,
                       .value.fault = NO_OPERATION};
        for (guint k = 0; k < count_varying_operands(operation); k++)
            term->operands[k] = places[operation->operands[k]];
        if (operation->is_constant)
            start_constant(self, term, constants);
        if (operation->kind == OP_VARIABLE)
            self->variables |= G_GUINT64_CONSTANT(1) << operation->a;
    }
    return self;
}

void condition_free(Condition *self)
{
    g_free(self->terms);
    g_free(self->memory);
    g_free(self);
}

guint64 condition_variables(const Condition *self)
{
    return self->variables;
}

static const Operation *operation_of(const Condition *self, const Term *term)
{
    return &self->problem->operations[term->operation];
}

static void lay_out_values(Condition *self, const Basis *basis)
{
    gsize stride = polynomial_stride(basis);
    gsize size = self->n_terms * stride + value_scratch_size(basis);
    if (size > self->capacity) {
        g_free(self->memory);
        self->memory = g_new0(Real, size);
        self->capacity = size;
    }
    for (guint i = 0; i < self->n_terms; i++)
        self->terms[i].value.polynomial = self->memory + i * stride;
    self->scratch = self->memory + self->n_terms * stride;
}

static const Real *find_input(const Condition *self, const Term *term, const Patch *patch)
{
    const Operation *operation = operation_of(self, term);
    if (operation->kind == OP_VARIABLE)
        return patch_polynomial(patch, operation->a);
    return operation->kind == OP_TIME ? patch_polynomial(patch, self->problem->n_variables) : NULL;
}

static void evaluate_value(const Condition *self, Term *term, const Patch *patch)
{
    const Real *input = find_input(self, term, patch);
    if (input != NULL) {
        value_set_polynomial(patch->basis, &term->value, input);
        term->value.fault = interval_is_finite(term->value.range) ? NO_OPERATION : term->operation;
    } else if (operation_of(self, term)->is_constant) {
        value_set_range(patch->basis, &term->value, term->value.range);
    } else {
        const Value *operands[MAX_OPERANDS];
        for (guint k = 0; k < MAX_OPERANDS; k++)
            operands[k] = &self->terms[term->operands[k]].value;
        value_apply(patch->basis, &term->value, self->problem, term->operation, operands,
                    self->scratch);
    }
}

static Value *compared_value(const Condition *self, const Term *test)
{
    return &self->terms[test->operands[0]].value;
}

static Term *branch_of(const Condition *self, const Term *test, guint branch)
{
    return &self->terms[test->operands[1 + branch]];
}

static bool is_undecided(const Value *compared)
{
    return value_may_take(compared, 1);
}

/* For each branch of a switch on that value, a zone that holds the points which take it. */
static void find_branch_zones(const Condition *self, const Basis *basis, Value *compared,
                              Zone *zones)
{
    if (is_undecided(compared))
        value_sharpen(basis, compared, self->scratch);
    zones[0] = zones[1] = zones[2] = zone_whole();
    if (is_undecided(compared)) {
        zones[0] = zone_of_sign(basis, compared->polynomial, -1, self->scratch);
        zones[2] = zone_of_sign(basis, compared->polynomial, 1, self->scratch);
        zones[1] = ZONE_EMPTY;
        zone_add_common(&zones[1], basis->m, &zones[0], &zones[2]);
    }
    for (guint branch = 0; branch < 3; branch++)
        zones[branch].is_empty |= !value_may_take(compared, branch);
}

static void evaluate_test(const Condition *self, Term *test, const Basis *basis)
{
    if (operation_of(self, test)->kind != OP_SWITCH ||
        compared_value(self, test)->fault != NO_OPERATION) {
        test->may_keep = test->may_break = zone_whole();
        return;
    }
    Zone zones[3];
    find_branch_zones(self, basis, compared_value(self, test), zones);
    test->may_keep = test->may_break = ZONE_EMPTY;
    for (guint branch = 0; branch < 3; branch++) {
        const Term *next = branch_of(self, test, branch);
        zone_add_common(&test->may_keep, basis->m, &zones[branch], &next->may_keep);
        zone_add_common(&test->may_break, basis->m, &zones[branch], &next->may_break);
    }
}

/* ---- Hints. No proof rests on these. ---- */

/* From −1 if a test surely keeps the claim, to 1 if it surely breaks it. */
static int rate_danger(const Term *test)
{
    return test->may_keep.is_empty - test->may_break.is_empty;
}

bool assessment_add_gains(Assessment *assessment, const Basis *basis, const Real *p, int direction)
{
    Real error = polynomial_error(basis, p), whole = polynomial_tails(basis, p)[1];
    assessment->blur += real_ratio(error, whole);
    bool is_sharp = real_less(real_times(error, 2), whole);
    for (guint j = 0; j < basis->m; j++) {
        assessment->pull[j] += direction * real_ratio(p[1 + j], whole);
        if (is_sharp)
            assessment->gain[j] += real_ratio(polynomial_slope(basis, p, j, 1), whole);
    }
    return is_sharp;
}

/* Returns whether a cut is sure to help with this test. */
static bool hint_from_test(Condition *self, const Term *test, const Basis *basis)
{
    const Value *compared = compared_value(self, test);
    if (compared->fault != NO_OPERATION) {
        self->assessment.fault = compared->fault;
        return false;
    }
    for (guint branch = 0; branch < 3; branch++)
        branch_of(self, test, branch)->is_reached |= value_may_take(compared, branch);
    int direction = rate_danger(branch_of(self, test, 2)) - rate_danger(branch_of(self, test, 0));
    return is_undecided(compared) &&
           assessment_add_gains(&self->assessment, basis, compared->polynomial, direction);
}

/* A comparison's error may come of its own formula on a wide patch. Then the inputs tell. */
static void hint_from_inputs(Condition *self, const Patch *patch)
{
    self->assessment.blur = 0;
    for (guint i = 0; i < self->n_terms; i++) {
        const Real *input = find_input(self, &self->terms[i], patch);
        if (input != NULL)
            assessment_add_gains(&self->assessment, patch->basis, input, 0);
    }
}

static void find_hints(Condition *self, const Patch *patch)
{
    Assessment *assessment = &self->assessment;
    memset(assessment->pull, 0, patch->basis->m * sizeof(double));
    memset(assessment->gain, 0, patch->basis->m * sizeof(double));
    assessment->blur = 0;
    for (guint i = 0; i < self->n_terms; i++)
        self->terms[i].is_reached = i + 1 == self->n_terms;

    bool cut_helps = false;
    for (guint i = self->n_terms; i-- > 0;) {
        const Term *term = &self->terms[i];
        if (term->is_reached && operation_of(self, term)->kind == OP_SWITCH)
            cut_helps |= hint_from_test(self, term, patch->basis);
    }
    if (!cut_helps)
        hint_from_inputs(self, patch);
}

Assessment *condition_assess(Condition *self, const Patch *patch)
{
    lay_out_values(self, patch->basis);
    for (guint i = 0; i < self->n_terms; i++) {
        Term *term = &self->terms[i];
        if (term->is_value)
            evaluate_value(self, term, patch);
        if (term->is_test && !operation_of(self, term)->is_constant)
            evaluate_test(self, term, patch->basis);
    }

    const Term *root = &self->terms[self->n_terms - 1];
    Assessment *assessment = &self->assessment;
    assessment->suspect = root->may_break;
    assessment->is_broken = root->may_keep.is_empty;
    assessment->fault = NO_OPERATION;
    if (!assessment->suspect.is_empty && !assessment->is_broken)
        find_hints(self, patch);
    return assessment;
}
