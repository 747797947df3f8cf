/* Arithmetic that writes a tape. A value is a linear form in the nodes so far, and only what is not
 * linear adds a node. The builder owns every form. */
#pragma once

#include "flow/tape/node.h"

typedef struct {
    GArray *nodes;
    GPtrArray *forms;
    GHashTable *known; /* the nodes of products, quotients and functions, by their operands */
    GHashTable *fixed; /* the nodes that forms were given */
    guint operation;   /* the one that new nodes serve */
    guint n_slopes;    /* of the kind NODE_SLOPE */
} TapeBuilder;

TapeBuilder tape_builder_begin(void) PER_PRECISION(tape_builder_begin);

/* Gives the nodes to the caller, who also takes over the forms. */
Node *tape_builder_end(TapeBuilder *builder) PER_PRECISION(tape_builder_end);

static inline Node *node_at(const TapeBuilder *builder, guint index)
{
    return &g_array_index(builder->nodes, Node, index);
}

/* A new state or time node. */
const LinearForm *form_of_input(TapeBuilder *builder, Node node) PER_PRECISION(form_of_input);
const LinearForm *form_of_node(TapeBuilder *builder, guint node) PER_PRECISION(form_of_node);
const LinearForm *form_of_constant(TapeBuilder *builder, Ball value)
    PER_PRECISION(form_of_constant);

/* The node that holds a form's value. */
guint form_get_node(TapeBuilder *builder, const LinearForm *form) PER_PRECISION(form_get_node);

/* a + factor·b. */
const LinearForm *form_add(TapeBuilder *builder, const LinearForm *a, Ball factor,
                           const LinearForm *b) PER_PRECISION(form_add);
const LinearForm *form_scale(TapeBuilder *builder, Ball factor, const LinearForm *a)
    PER_PRECISION(form_scale);
const LinearForm *form_multiply(TapeBuilder *builder, const LinearForm *a, const LinearForm *b)
    PER_PRECISION(form_multiply);
const LinearForm *form_divide(TapeBuilder *builder, const LinearForm *a, const LinearForm *b)
    PER_PRECISION(form_divide);
const LinearForm *form_apply(TapeBuilder *builder, Elementary function, const LinearForm *a)
    PER_PRECISION(form_apply);
const LinearForm *form_abs(TapeBuilder *builder, const LinearForm *a) PER_PRECISION(form_abs);

static inline Ball ball_of(double x)
{
    return ball_point(real_from_double(x));
}
