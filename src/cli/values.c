/* Reads the values of options. */
#include "cli/values.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

bool choose(const char *option, const char *value, const char **choices, guint first, guint *index,
            GError **error)
{
    for (*index = first; choices[*index]; ++*index)
        if (g_str_equal(value, choices[*index]))
            return true;
    g_autofree char *list = g_strjoinv(", ", (char **)choices + first);
    return refuse(error, _("%s can't be “%s”; the choices are: %s"), option, value, list);
}

static bool read_decimal(const char *text, double *number)
{
    char *end;
    *number = g_ascii_strtod(text, &end);
    return end > text && !*end && !strpbrk(text, "xX") && isfinite(*number);
}

bool read_amount(const char *text, double *amount)
{
    return read_decimal(text, amount) && *amount >= 0;
}

char **split_list(const char *text)
{
    char **parts = g_strsplit(text, ",", -1);
    for (char **part = parts; *part; part++)
        g_strstrip(*part);
    return parts;
}

bool read_decimals(const char *text, double *numbers, guint count)
{
    g_auto(GStrv) parts = split_list(text);
    bool is_read = g_strv_length(parts) == count;
    for (guint i = 0; is_read && i < count; i++)
        is_read = read_decimal(parts[i], &numbers[i]);
    return is_read;
}

bool read_switch(const char *option, const char *value, bool *is_on, GError **error)
{
    const char *names[] = {"on", "off", NULL};
    guint index = *is_on ? 0 : 1;
    if (value && !choose(option, value, names, 0, &index, error))
        return false;
    *is_on = index == 0;
    return true;
}
