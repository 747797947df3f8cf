/* Values as rational combinations of atoms: variables, the time, and whatever is not linear. Forms
 * are shared, so two values are known to be equal if they have one and the same form. */
#pragma once

#include "model/problem.h"

typedef struct ExactForm ExactForm;

/* Owns its forms. It is for one thread at a time. */
typedef struct ExactForms ExactForms;

ExactForms *exact_forms_new(void);
void exact_forms_free(ExactForms *forms);

const ExactForm *exact_form_of_integer(ExactForms *forms, gint64 value);

/* a + factor·b. */
const ExactForm *exact_form_add(ExactForms *forms, const ExactForm *a, gint64 factor,
                                const ExactForm *b);

/* The value of an operation that is no switch, wherever it is defined. Spare operands are NULL. */
const ExactForm *exact_form_apply(ExactForms *forms, const Operation *operation,
                                  const ExactForm *const *operands);

/* How often that was too large a form so far, and became an atom. */
guint64 exact_forms_count_collapses(const ExactForms *forms);

/* Whatever the switch with that index picks among its operands, any of which may be NULL. */
const ExactForm *exact_form_of_switch(ExactForms *forms, guint index,
                                      const ExactForm *const *operands);

/* NULL unless the form is a rational number. */
mpq_srcptr exact_form_get_number(const ExactForm *form);

/* The threshold as a double, if the level is the time and that is exact; otherwise NaN. */
double exact_form_get_instant(ExactForms *forms, const ExactForm *level,
                              const ExactForm *threshold);

/* Where a value is 0. It is a positive multiple of orientation·(level − threshold). Values that
 * differ by a rational factor or offset have the same level. */
typedef struct {
    const ExactForm *level;
    const ExactForm *threshold; /* a number */
    int orientation;
} Surface;

/* For a form that is no number. */
Surface exact_form_get_surface(ExactForms *forms, const ExactForm *form);

/* A form that has the same value on the surface, and is free of the level's last atom. */
const ExactForm *exact_form_restrict(ExactForms *forms, const ExactForm *form, Surface surface);

/* Puts a form in the place of each variable i: when_positive[i] or when_negative[i], by the sign of
 * its weight. NULL if one of those is NULL, or the form has an atom that is no variable. */
const ExactForm *exact_form_substitute(ExactForms *forms, const ExactForm *form,
                                       const ExactForm *const *when_positive,
                                       const ExactForm *const *when_negative);

/* The sign of a − b, for two numbers. */
int exact_form_compare(const ExactForm *a, const ExactForm *b);
