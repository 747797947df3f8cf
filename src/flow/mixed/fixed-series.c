/* The recurrences on integers, each beside the bound of its error. A value v stands for v·2^−bits,
 * and errors are in that unit. docs/proof-steps.md derives them. */
#include "flow/mixed/fixed-series.h"

/* A function is enclosed with this many bits beyond the unit. */
#define SPARE_FUNCTION_BITS 16

typedef struct {
    mpz_t value;
    double size;  /* at least the exact number's */
    double error; /* at least the distance of the value from it */
} Fixed;

struct FixedSeries {
    const Tape *tape;
    const PlainForm *forms;
    guint order;
    long bits;
    double unit;         /* at least 2^−bits */
    Fixed *coefficients; /* order + 1 for each node */
    Fixed **weights;     /* for each node, one for each addend */
    Fixed time, h, rest;
    Fixed sum; /* of products: its unit is the square of the others', but not its error's */
    mpfi_t argument;
    mpfi_t *images; /* a function's Taylor coefficients, up to the order */
    TailEnclosure enclose_tail;
    Fixed *rows; /* for each slope of a tail, the rows of taylor/composition.c from the second on */
};

bool fixed_series_applies(const Tape *tape)
{
    const guint known = 1U << NODE_STATE | 1U << NODE_LINEAR | 1U << NODE_TIME |
                        1U << NODE_MULTIPLY | 1U << NODE_DIVIDE | 1U << NODE_FUNCTION |
                        1U << NODE_ABS | 1U << NODE_WEIGHTED | 1U << NODE_SLOPE;
    for (guint i = 0; i < tape->n_field; i++)
        if (!(known >> tape->nodes[i].kind & 1))
            return false;
    return true;
}

static gsize count_row_terms(guint order)
{
    return (gsize)order * (order - 1) / 2;
}

static Fixed *fixed_array_new(gsize count)
{
    Fixed *array = g_new0(Fixed, count);
    for (gsize i = 0; i < count; i++)
        mpz_init(array[i].value);
    return array;
}

static void fixed_array_free(Fixed *array, gsize count)
{
    for (gsize i = 0; i < count; i++)
        mpz_clear(array[i].value);
    g_free(array);
}

FixedSeries *fixed_series_new(const Tape *tape, const PlainForm *forms, guint order,
                              TailEnclosure enclose_tail)
{
    FixedSeries *self = g_new(FixedSeries, 1);
    *self = (FixedSeries){tape,
                          forms,
                          order,
                          .coefficients = fixed_array_new((gsize)tape->n_field * (order + 1)),
                          .weights = g_new(Fixed *, tape->n_field),
                          .images = g_new(mpfi_t, order + 1),
                          .enclose_tail = enclose_tail,
                          .rows = fixed_array_new(tape->n_slopes * count_row_terms(order))};
    for (guint i = 0; i < tape->n_field; i++)
        self->weights[i] = fixed_array_new(forms[i].count);
    mpz_inits(self->time.value, self->h.value, self->rest.value, self->sum.value, NULL);
    mpfi_init(self->argument);
    for (guint j = 0; j <= order; j++)
        mpfi_init(self->images[j]);
    return self;
}

void fixed_series_free(FixedSeries *self)
{
    fixed_array_free(self->coefficients, (gsize)self->tape->n_field * (self->order + 1));
    for (guint i = 0; i < self->tape->n_field; i++)
        fixed_array_free(self->weights[i], self->forms[i].count);
    g_free(self->weights);
    mpz_clears(self->time.value, self->h.value, self->rest.value, self->sum.value, NULL);
    mpfi_clear(self->argument);
    for (guint j = 0; j <= self->order; j++)
        mpfi_clear(self->images[j]);
    g_free(self->images);
    fixed_array_free(self->rows, self->tape->n_slopes * count_row_terms(self->order));
    g_free(self);
}

/* ---- Numbers ---- */

/* The value is x's left end, rounded down. So it is within one unit and x's width of all of x. */
static void fixed_set_interval(FixedSeries *self, Fixed *out, mpfr_srcptr left, mpfr_srcptr right)
{
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, right, left, MPFR_RNDU);
    mpfr_mul_2si(width, width, self->bits, MPFR_RNDU);
    out->error = real_add_up(mpfr_get_d(width, MPFR_RNDU), 1);
    out->size = fmax(fabs(mpfr_get_d(left, MPFR_RNDA)), fabs(mpfr_get_d(right, MPFR_RNDA)));
    mpz_set_ui(out->value, 0);
    if (!mpfr_regular_p(left))
        return;
    long shift = mpfr_get_z_2exp(out->value, left) + self->bits;
    (shift >= 0 ? mpz_mul_2exp : mpz_fdiv_q_2exp)(out->value, out->value, ABS(shift));
}

static void fixed_set(Fixed *out, const Fixed *x)
{
    mpz_set(out->value, x->value);
    out->error = x->error;
}

static void begin_products(FixedSeries *self)
{
    mpz_set_ui(self->sum.value, 0);
    self->sum.size = self->sum.error = 0;
}

static void add_fixed_product(FixedSeries *self, const Fixed *a, const Fixed *b)
{
    mpz_addmul(self->sum.value, a->value, b->value);
    self->sum.size += a->size * b->size;
    self->sum.error += a->size * b->error + a->error * (b->size + self->unit * b->error);
}

/* Sets `out` to the sum over `divisor`, and leaves its size as it is. */
static void end_products(FixedSeries *self, Fixed *out, guint divisor)
{
    mpz_tdiv_q_2exp(out->value, self->sum.value, self->bits);
    if (divisor > 1)
        mpz_tdiv_q_ui(out->value, out->value, divisor);
    out->error = real_inflate(self->sum.error / divisor + 1);
}

/* ---- The recurrences ---- */

static Fixed *fixed_at(const FixedSeries *self, guint node, guint k)
{
    return self->coefficients + (gsize)node * (self->order + 1) + k;
}

static void add_convolution(FixedSeries *self, guint a, guint b, guint first, guint k)
{
    const Node *nodes = self->tape->nodes;
    begin_products(self);
    for (guint j = MAX(first, k - MIN(k, nodes[b].last_order)); j <= MIN(k, nodes[a].last_order);
         j++)
        add_fixed_product(self, fixed_at(self, a, j), fixed_at(self, b, k - j));
}

static void evaluate_fixed_form(FixedSeries *self, Fixed *out, guint index, guint k)
{
    const PlainForm *form = &self->forms[index];
    const Fixed *weights = self->weights[index];
    begin_products(self);
    for (guint j = 1; j < form->count; j++)
        add_fixed_product(self, &weights[j], fixed_at(self, form->addends[j].node, k));
    end_products(self, out, 1);
    if (k == 0) {
        mpz_add(out->value, out->value, weights[0].value);
        out->error += weights[0].error;
        self->sum.size += weights[0].size;
    }
}

/* `out` becomes the rest times a factor, over a divisor. */
static void multiply_rest(FixedSeries *self, Fixed *out, const Fixed *factor, guint divisor)
{
    begin_products(self);
    add_fixed_product(self, &self->rest, factor);
    end_products(self, out, divisor);
}

static void divide_fixed(FixedSeries *self, guint index, guint k)
{
    const Node *node = &self->tape->nodes[index];
    const Fixed *top = fixed_at(self, node->a, k);
    add_convolution(self, node->b, index, 1, k);
    end_products(self, &self->rest, 1);
    mpz_sub(self->rest.value, top->value, self->rest.value);
    self->rest.error += top->error;
    self->rest.size = top->size + self->sum.size;
    multiply_rest(self, fixed_at(self, index, k), fixed_at(self, node->c, 0), 1);
}

/* The tape writes gates with these two. Each has x once, so MPFI encloses it narrowly. */
static bool enclose_function(mpfi_ptr image, Elementary function, mpfi_ptr x)
{
    if (function != ELEMENTARY_LOGISTIC && function != ELEMENTARY_SOFTPLUS)
        return elementary_enclose(image, function, x);
    if (function == ELEMENTARY_LOGISTIC)
        mpfi_neg(x, x);
    mpfi_exp(image, x);
    if (function == ELEMENTARY_LOGISTIC) {
        mpfi_add_ui(image, image, 1);
        mpfi_inv(image, image);
    } else {
        mpfi_log1p(image, image);
    }
    return mpfi_bounded_p(image);
}

/* Sets the first `count` images to the Taylor coefficients of a node's function at its argument. */
static bool enclose_images(FixedSeries *self, guint index, guint count)
{
    const Node *node = &self->tape->nodes[index];
    const Fixed *x = fixed_at(self, node->a, 0);
    double size = fixed_at(self, index, 0)->size;
    if (!isfinite(x->error) || !isfinite(size))
        return false;
    mpfr_prec_t bits =
        MAX((mpfr_prec_t)mpz_sizeinbase(x->value, 2), self->bits + MAX(0, ilogb(size + 1))) +
        SPARE_FUNCTION_BITS;
    mpfi_set_prec(self->argument, bits);
    for (guint j = 0; j < count; j++)
        mpfi_set_prec(self->images[j], bits);
    double radius = real_inflate(x->error);
    mpfi_interv_d(self->argument, -radius, radius);
    mpfi_add_z(self->argument, self->argument, x->value);
    mpfi_div_2si(self->argument, self->argument, self->bits);
    return elementary_is_tail(node->function)
               ? self->enclose_tail(self->images, count, node->function, self->argument)
               : enclose_function(self->images[0], node->function, self->argument);
}

static bool apply_fixed(FixedSeries *self, guint index)
{
    if (!enclose_images(self, index, 1))
        return false;
    fixed_set_interval(self, fixed_at(self, index, 0), &self->images[0]->left,
                       &self->images[0]->right);
    return true;
}

/* Row j has the coefficients up to order − j, and the first is the node. */
static Fixed *fixed_row(const FixedSeries *self, guint index, guint j)
{
    return j == 1 ? fixed_at(self, index, 0)
                  : self->rows + self->tape->nodes[index].b * count_row_terms(self->order) +
                        count_row_terms(self->order + 1 - j);
}

static bool start_fixed_rows(FixedSeries *self, guint index)
{
    guint rows = self->tape->nodes[index].last_order > 0 ? self->order : 1;
    if (!enclose_images(self, index, rows + 1))
        return false;
    for (guint j = 1; j <= rows; j++)
        fixed_set_interval(self, fixed_row(self, index, j), &self->images[j]->left,
                           &self->images[j]->right);
    return true;
}

/* The series in doubles has no sizes for the further rows, so theirs follow the same recurrence. */
static void continue_fixed_rows(FixedSeries *self, guint index, guint k)
{
    guint weighted = self->tape->nodes[index].c, last = self->tape->nodes[weighted].last_order;
    for (guint j = k, order = 1; j >= 1; j--, order++) {
        Fixed *out = fixed_row(self, index, j) + order;
        begin_products(self);
        for (guint i = 1; i <= MIN(order, last); i++)
            add_fixed_product(self, fixed_at(self, weighted, i),
                              fixed_row(self, index, j + 1) + order - i);
        mpz_mul_ui(self->sum.value, self->sum.value, j + 1);
        self->sum.error *= j + 1;
        end_products(self, out, order);
        if (j > 1)
            out->size = real_inflate(self->sum.size * (j + 1) / order);
    }
}

static bool evaluate_fixed(FixedSeries *self, guint index, guint k)
{
    const Node *node = &self->tape->nodes[index];
    Fixed *out = fixed_at(self, index, k);
    switch (node->kind) {
    case NODE_LINEAR:
        evaluate_fixed_form(self, out, index, k);
        return true;
    case NODE_TIME:
        fixed_set(out, k == 0 ? &self->time : &self->h);
        return true;
    case NODE_WEIGHTED:
        mpz_mul_ui(out->value, fixed_at(self, node->a, k)->value, k);
        out->error = k * fixed_at(self, node->a, k)->error;
        return true;
    case NODE_DIVIDE:
        divide_fixed(self, index, k);
        return true;
    case NODE_FUNCTION:
        if (k == 0)
            return apply_fixed(self, index);
        add_convolution(self, node->c, node->b, 1, k);
        end_products(self, out, k);
        return true;
    case NODE_SLOPE:
        if (k == 0)
            return start_fixed_rows(self, index);
        continue_fixed_rows(self, index, k);
        return true;
    default: /* a product, or |a| as a times its sign */
        add_convolution(self, node->a, node->b, 0, k);
        end_products(self, out, 1);
        return true;
    }
}

static bool expand_fixed(FixedSeries *self)
{
    const Tape *tape = self->tape;
    for (guint k = 0; k < self->order; k++) {
        for (guint i = tape->n; i < tape->n_field; i++)
            if (k <= tape->nodes[i].last_order && !evaluate_fixed(self, i, k))
                return false;
        for (guint i = 0; i < tape->n; i++) {
            if (k >= tape->nodes[i].last_order)
                continue;
            evaluate_fixed_form(self, &self->rest, i, k);
            self->rest.size = self->sum.size;
            multiply_rest(self, fixed_at(self, i, k + 1), &self->h, k + 1);
        }
    }
    return true;
}

/* ---- A step ---- */

static void set_fixed_bits(FixedSeries *self, long bits)
{
    self->bits = bits;
    self->unit = ldexp(1, (int)MAX(-bits, DBL_MIN_EXP / 2));
    for (guint i = 0; i < self->tape->n_field; i++)
        for (guint j = 0; j < self->forms[i].count; j++) {
            mpfi_srcptr weight = self->forms[i].addends[j].weight;
            fixed_set_interval(self, &self->weights[i][j], &weight->left, &weight->right);
        }
}

bool fixed_series_sum(FixedSeries *self, const FixedStep *step, double *errors)
{
    const Tape *tape = self->tape;
    if (step->bits != self->bits)
        set_fixed_bits(self, step->bits);
    for (gsize k = 0; k < (gsize)tape->n_field * (self->order + 1); k++)
        self->coefficients[k].size = step->sizes[k];
    fixed_set_interval(self, &self->time, &step->time->left, &step->time->right);
    fixed_set_interval(self, &self->h, &step->h->left, &step->h->right);
    for (guint i = 0; i < tape->n; i++)
        fixed_set_interval(self, fixed_at(self, i, 0), step->centre[i], step->centre[i]);
    if (!expand_fixed(self))
        return false;

    for (guint i = 0; i < tape->n; i++) {
        begin_products(self);
        for (guint k = 1; k <= self->order; k++) {
            mpz_add(self->sum.value, self->sum.value, fixed_at(self, i, k)->value);
            self->sum.error += fixed_at(self, i, k)->error;
        }
        errors[i] = real_inflate(self->sum.error);
        mpfr_mul_2si(step->centre[i], step->centre[i], self->bits, MPFR_RNDN);
        mpfr_add_z(step->centre[i], step->centre[i], self->sum.value, MPFR_RNDN);
        mpfr_div_2si(step->centre[i], step->centre[i], self->bits, MPFR_RNDN);
    }
    return true;
}
