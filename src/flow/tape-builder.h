/* Arithmetic that writes a tape. A value is a linear form in the nodes so far, and only what is not
 * linear adds a node. The builder owns every form. */
#pragma once

#include "flow/tape.h"

typedef struct {
    GArray *nodes;
    GPtrArray *forms;
    GHashTable *known; /* the nodes of products, quotients and functions, by their operands */
    GHashTable *fixed; /* the nodes that forms were given */
    guint operation;   /* the one that new nodes serve */
} TapeBuilder;

TapeBuilder tape_builder_begin(void) PER_PRECISION(tape_builder_begin);

/* Gives the nodes and forms to the tape. */
void tape_builder_end(TapeBuilder *builder, Tape *tape) PER_PRECISION(tape_builder_end);

static inline Node *node_at(const TapeBuilder *builder, guint index)
{
    return &g_array_index(builder->nodes, Node, index);
}

/* A new state or time node. */
const Form *form_of_input(TapeBuilder *builder, Node node) PER_PRECISION(form_of_input);
const Form *form_of_node(TapeBuilder *builder, guint node) PER_PRECISION(form_of_node);
const Form *form_of_constant(TapeBuilder *builder, Ball value) PER_PRECISION(form_of_constant);

/* a + factor·b. */
const Form *form_add(TapeBuilder *builder, const Form *a, Ball factor, const Form *b)
    PER_PRECISION(form_add);
const Form *form_scale(TapeBuilder *builder, Ball factor, const Form *a) PER_PRECISION(form_scale);
const Form *form_multiply(TapeBuilder *builder, const Form *a, const Form *b)
    PER_PRECISION(form_multiply);
const Form *form_divide(TapeBuilder *builder, const Form *a, const Form *b)
    PER_PRECISION(form_divide);
const Form *form_apply(TapeBuilder *builder, Elementary function, const Form *a)
    PER_PRECISION(form_apply);
const Form *form_abs(TapeBuilder *builder, const Form *a) PER_PRECISION(form_abs);

static inline Ball ball_of(double x)
{
    return ball_point(real_from_double(x));
}
