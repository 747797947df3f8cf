/* Carries changes through the tape, by the mean value theorem. A change is a difference between two
 * points, or a derivative along a solution. */
#include "flow/edge/barrier.h"

#include <math.h>
#include <string.h>

Barriers *barriers_new(const Tape *tape)
{
    Barriers *self = g_new(Barriers, 1);
    *self = (Barriers){tape, g_new0(Interval, tape->n_field), g_new0(Interval, tape->n_field),
                       g_new0(bool, tape->n_field)};
    return self;
}

void barriers_free(Barriers *self)
{
    g_free(self->values);
    g_free(self->changes);
    g_free(self->is_barrier);
    g_free(self);
}

/* ---- Changes ---- */

static Interval change_of_form(const LinearForm *form, const Interval *changes)
{
    Interval sum = interval_from_double(0);
    for (guint i = 0; i < form->count; i++)
        sum = interval_add(sum, interval_mul(interval_from_ball(form->addends[i].weight),
                                             changes[form->addends[i].node]));
    return sum;
}

static Interval change_of_node(const Barriers *self, guint index, bool is_derivative)
{
    const Node *node = &self->tape->nodes[index];
    const Interval *values = self->values, *changes = self->changes;
    switch (node->kind) {
    case NODE_LINEAR:
        return change_of_form(node->form, changes);
    case NODE_TIME:
        return interval_from_double(is_derivative);
    case NODE_MULTIPLY:
        return interval_add(interval_mul(changes[node->a], values[node->b]),
                            interval_mul(values[node->a], changes[node->b]));
    case NODE_DIVIDE:
        return interval_mul(
            interval_sub(changes[node->a], interval_mul(values[index], changes[node->b])),
            values[node->c]);
    case NODE_FUNCTION:
    case NODE_ABS:
        if (node->b != NO_NODE)
            return interval_mul(values[node->b], changes[node->a]);
        G_GNUC_FALLTHROUGH;
    default: /* it only serves other nodes' recurrences, so no rate has a part of its change */
        return interval_from_double(NAN);
    }
}

/* From the changes of the variables. A power on its edge has no derivative, and differs from 0 by
 * its value. */
static void spread_changes(Barriers *self, guint64 edges, bool is_derivative)
{
    const Tape *tape = self->tape;
    for (guint i = tape->n; i < tape->n_field; i++) {
        if (!edges_hold(tape->edges, edges, i))
            self->changes[i] = change_of_node(self, i, is_derivative);
        else
            self->changes[i] = is_derivative ? interval_from_double(NAN) : self->values[i];
    }
}

/* After an evaluation, the derivative of a node along the solutions. */
static Interval find_rate(Barriers *self, guint64 edges, guint node)
{
    const Tape *tape = self->tape;
    if (node < tape->n)
        return domain_evaluate_form(tape->nodes[node].form, self->values);
    for (guint i = 0; i < tape->n; i++)
        self->changes[i] = domain_evaluate_form(tape->nodes[i].form, self->values);
    spread_changes(self, edges, true);
    return self->changes[node];
}

static guint evaluate_region(Barriers *self, Region region, const bool *is_barrier, guint face)
{
    return domain_evaluate_clipped(self->tape, (Clipping){region.edges, is_barrier, face},
                                   region.box, region.time, self->values);
}

guint barriers_bound_deviation(Barriers *self, Region region, const Real *distances, Real *rates)
{
    const Tape *tape = self->tape;
    guint obstacle = evaluate_region(self, region, NULL, NO_NODE);
    if (obstacle != NO_NODE)
        return obstacle;
    for (guint i = 0; i < tape->n; i++)
        self->changes[i] = (Interval){real_neg(distances[i]), distances[i]};
    spread_changes(self, region.edges, false);
    for (guint i = 0; i < tape->n; i++)
        rates[i] = interval_magnitude(change_of_form(tape->nodes[i].form, self->changes));
    return NO_NODE;
}

/* ---- Staying in the domain ---- */

/* Whether the node can't fall below 0, if the other barriers don't: either it is not negative in
 * the region at all, or it does not decrease where it is 0. */
static bool holds_barrier(Barriers *self, Region region, guint node)
{
    if (node < self->tape->n && real_less_equal(real_zero(), region.box[node].lo))
        return true;
    self->is_barrier[node] = false;
    bool is_clear = node >= self->tape->n &&
                    evaluate_region(self, region, self->is_barrier, NO_NODE) == NO_NODE &&
                    real_less_equal(real_zero(), self->values[node].lo);
    self->is_barrier[node] = true;
    return is_clear || (evaluate_region(self, region, self->is_barrier, node) == NO_NODE &&
                        real_less_equal(real_zero(), find_rate(self, region.edges, node).lo));
}

/* Drops the variables that may turn negative, until each that is left holds by the others. */
static void sift_variables(Barriers *self, Region region)
{
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = false;
        for (guint i = 0; i < self->tape->n; i++)
            if (self->is_barrier[i] && !holds_barrier(self, region, i)) {
                self->is_barrier[i] = false;
                has_dropped = true;
            }
    }
}

guint barriers_hold(Barriers *self, Region region, guint64 *variables)
{
    const Tape *tape = self->tape;
    for (guint i = 0; i < tape->n_field; i++)
        self->is_barrier[i] = i < tape->n && (*variables >> i & 1);
    for (guint e = 0; e < tape->edges->len; e++)
        if ((region.edges >> e & 1) && !edge_at(tape->edges, e)->is_ramp)
            self->is_barrier[edge_at(tape->edges, e)->base] = true;
    sift_variables(self, region);

    for (guint e = 0; e < tape->edges->len; e++) {
        const Edge *edge = edge_at(tape->edges, e);
        if ((region.edges >> e & 1) && !edge->is_ramp &&
            !(self->is_barrier[edge->base] && holds_barrier(self, region, edge->base)))
            return edge->obstacle;
    }
    *variables = 0;
    for (guint i = 0; i < tape->n; i++)
        *variables |= (guint64)self->is_barrier[i] << i;
    return NO_NODE;
}

/* ---- Uniqueness ---- */

static bool is_square(const Tape *tape, guint node)
{
    return tape->nodes[node].kind == NODE_MULTIPLY && tape->nodes[node].a == tape->nodes[node].b;
}

static bool is_sum_of_squares(const Tape *tape, guint node)
{
    const LinearForm *form = tape->nodes[node].form;
    if (tape->nodes[node].kind != NODE_LINEAR)
        return is_square(tape, node);
    bool is_sum = real_less_equal(form->offset.radius, form->offset.mid);
    for (guint i = 0; i < form->count && is_sum; i++)
        is_sum = real_less_equal(form->addends[i].weight.radius, form->addends[i].weight.mid) &&
                 is_sum_of_squares(tape, form->addends[i].node);
    return is_sum;
}

static bool is_lipschitz(const Barriers *self, const Edge *edge)
{
    double least = is_sum_of_squares(self->tape, edge->base) ? 0.5 : 1;
    return real_less_equal(real_from_double(least),
                           domain_evaluate_form(edge->exponent, self->values).lo);
}

static bool form_uses(const LinearForm *form, const bool *is_marked)
{
    for (guint i = 0; i < form->count; i++)
        if (is_marked[form->addends[i].node])
            return true;
    return false;
}

/* Whether the power acts, through any chain of rates, on a variable that it depends on. */
static bool feeds_back(const Tape *tape, const Edge *edge)
{
    g_autofree bool *is_fed = g_new0(bool, tape->n_field);
    is_fed[edge->power] = true;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (guint i = 0; i < tape->n_field; i++) {
            const Node *node = &tape->nodes[i];
            bool has_b = node->kind == NODE_MULTIPLY || node->kind == NODE_DIVIDE;
            if (!is_fed[i] && node->kind != NODE_TIME &&
                (node->form != NULL ? form_uses(node->form, is_fed)
                                    : is_fed[node->a] || (has_b && is_fed[node->b])))
                is_fed[i] = has_grown = true;
        }
    }
    for (guint i = 0; i < tape->n; i++)
        if (is_fed[i] && (tape->nodes[edge->power].variables >> i & 1))
            return true;
    return false;
}

/* Whether the base, or what it is the square of, moves in one direction throughout. */
static bool is_transversal(Barriers *self, Region region, const Edge *edge)
{
    guint node = is_square(self->tape, edge->base) ? self->tape->nodes[edge->base].a : edge->base;
    Interval rate = find_rate(self, region.edges, node);
    return interval_is_positive(rate) || interval_is_negative(rate);
}

guint barriers_find_branching(Barriers *self, Region region)
{
    const Tape *tape = self->tape;
    guint obstacle = evaluate_region(self, region, NULL, NO_NODE);
    for (guint e = 0; e < tape->edges->len && obstacle == NO_NODE; e++) {
        const Edge *edge = edge_at(tape->edges, e);
        if ((region.edges >> e & 1) && !is_lipschitz(self, edge) && feeds_back(tape, edge) &&
            !is_transversal(self, region, edge))
            obstacle = edge->obstacle;
    }
    return obstacle;
}

guint barriers_find_fault(const Tape *tape, Interval *box)
{
    g_autoptr(Barriers) self = barriers_new(tape);
    g_autofree Interval *whole = g_memdup2(box, tape->n * sizeof(Interval));
    for (Region region = {box, interval_from_double(0), 0};;) {
        guint fault = domain_find_fault(tape, region.edges, box);
        guint64 before = region.edges;
        guint node = fault;
        while (edges_add(tape->edges, &region.edges, node) &&
               edge_at(tape->edges, edges_find(tape->edges, node))->starts_inside)
            node = evaluate_region(self, region, NULL, NO_NODE);
        if (node == NO_NODE && region.edges != before)
            node = barriers_find_branching(self, region);
        if (node != NO_NODE || fault == NO_NODE)
            return node;
        memcpy(box, whole, tape->n * sizeof(Interval));
    }
}
