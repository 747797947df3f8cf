/* Prints a problem's equations, and finds its parameters. */
#include "app/editor/model-summary.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "model/edit.h"
#include "model/model.h"
#include "model/print.h"

#define MAX_EQUATIONS 6
#define MAX_PARAMETERS 12

char *model_summary_equations(const Problem *problem)
{
    GString *text = g_string_new(NULL);
    guint i = 0;
    for (guint shown = 0; i < problem->n_variables && shown < MAX_EQUATIONS; i++) {
        g_autofree char *left = g_strconcat(problem->variables[i].name, "'", NULL);
        g_autofree char *right = print_operation(problem, problem->variables[i].written_rate);
        if (!g_str_equal(left, right)) /* x' = x' says nothing */
            g_string_append_printf(text, "%s%s = %s", shown++ > 0 ? "\n" : "", left, right);
    }
    g_string_append(text, i < problem->n_variables ? "\n…" : "");
    g_string_replace(text, "-", "−", 0);
    g_string_replace(text, "'", "′", 0);
    for (guint k = 0; k < MIN(problem->n_extended, MAX_EQUATIONS); k++) {
        g_autofree char *note = problem_describe_extension(problem, k);
        g_string_append_printf(text, "\n%s", note);
    }
    if (problem->start.text) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("All times are counted from t0 = %s."), problem->start.text);
    }
    return g_string_free(text, FALSE);
}

static bool read_value(const char *text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    if (end != text && *end == '/')
        *value /= g_ascii_strtod(end + 1, &end);
    return end != text && *end == '\0' && fabs(*value) < 1e300;
}

static void parameter_clear(gpointer parameter)
{
    g_free(((Parameter *)parameter)->name);
}

GArray *model_summary_list_parameters(const Problem *problem)
{
    GArray *parameters = g_array_new(FALSE, FALSE, sizeof(Parameter));
    g_array_set_clear_func(parameters, parameter_clear);
    if (!problem)
        return parameters;

    g_autoptr(GArray) values = model_list_values(problem->text);
    for (guint i = 0; i < values->len && parameters->len < MAX_PARAMETERS; i++) {
        NamedValue *named = &g_array_index(values, NamedValue, i);
        double value = 0;
        if (read_value(named->value, &value))
            g_array_append_vals(parameters, &(Parameter){g_steal_pointer(&named->name), value}, 1);
    }
    return parameters;
}

char *model_summary_offer_parameter(const char *text, const GError *error, char **name)
{
    Span span;
    if (!model_error_get_span(error, &span) || span.end > strlen(text) || span.start >= span.end)
        return NULL;
    g_autofree char *word = g_strndup(text + span.start, span.end - span.start);
    bool is_call = text[span.end] == '(' && g_utf8_strlen(word, -1) > 1;
    if (is_call || !g_regex_match_simple("^\\pL\\w*$", word, 0, 0))
        return NULL;

    /* Right after the line at fault, so that no place before it moves. */
    int end = (int)(span.end + strcspn(text + span.end, "\r\n"));
    g_autofree char *mended = g_strdup_printf("%.*s\n%s = 1%s", end, text, word, text + end);
    g_autoptr(GError) remaining = NULL;
    g_autoptr(Problem) problem = model_read(mended, &(Overrides){.is_hurried = true}, &remaining);
    Span next;
    if (!problem && (!model_error_get_span(remaining, &next) || next.start == span.start ||
                     (next.start > (guint)end && next.start <= end + strlen(word))))
        return NULL;
    *name = g_steal_pointer(&word);
    return g_steal_pointer(&mended);
}
