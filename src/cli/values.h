/* Reading the values of options. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Sets the error and is false. */
#define refuse(error, ...)                                                                         \
    (g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, __VA_ARGS__), false)

/* Finds `value` among the choices, from index `first` up to a NULL. */
bool choose(const char *option, const char *value, const char **choices, guint first, guint *index,
            GError **error);

/* Reads a decimal that is finite and not negative, such as 60, 0.5 or 1e7. */
bool read_amount(const char *text, double *amount);

/* Reads exactly `count` finite decimals with commas between them. */
bool read_decimals(const char *text, double *numbers, guint count);

/* The parts between commas, less their spaces. The caller frees them with g_strfreev(). */
char **split_list(const char *text);

/* Reads on or off. If `value` is NULL, it changes nothing. */
bool read_switch(const char *option, const char *value, bool *is_on, GError **error);
