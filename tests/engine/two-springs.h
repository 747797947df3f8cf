/* A field with a switch and a closed form: a mass that feels one spring below x = c, and another
 * above. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* x″ = −rate²·(x − rest), with the first of each below the switch. */
typedef struct {
    double c;
    double rates[2], rests[2];
} Springs;

/* Random ones, in numbers that a model holds exactly. With `is_kink`, the force is continuous. */
Springs springs_draw(bool is_kink);

/* Their equations in x and y, with the switch written in one of several ways at random, and lengths
 * in units of 10^`exponent`. The caller frees the text. */
char *springs_write(const Springs *springs, bool is_kink, int exponent);

/* Moves a point on by a time of either sign. */
void springs_advance(const Springs *springs, double time, double *point);
