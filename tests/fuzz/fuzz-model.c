/* Feeds any bytes to the model reader, as a file and as overrides, and edits what it reads. */
#include "fuzz-model.h"

#include <string.h>

#include "model/edit.h"
#include "model/model.h"
#include "model/print.h"
#include "model/simulator.h"

static void assert_text(char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    g_free(text);
}

static void check_problem(Problem *problem)
{
    gsize length = strlen(problem->text);
    for (guint i = 0; i < problem->n_operations; i++) {
        const Operation *operation = &problem->operations[i];
        for (guint j = 0; j < operation_arity(operation->kind); j++)
            g_assert_cmpuint(operation->operands[j], <, i);
        g_assert_cmpuint(operation->span.end, <=, length);
        assert_text(problem_quote(problem, i));
    }
    for (guint i = 0; i < problem->n_warnings; i++) {
        assert_text(model_warning_format(&problem->warnings[i], "f", problem->text));
        if (problem->warnings[i].mend)
            assert_text(model_apply_mend(problem->text, &problem->warnings[i]));
    }
    assert_text(print_operation(problem, problem->variables[0].rate));

    double point[MAX_VARIABLES], rate[MAX_VARIABLES];
    for (guint i = 0; i < problem->n_variables; i++) {
        point[i] = problem->variables[i].low.nearest;
        g_assert_cmpfloat(point[i], <=, problem->variables[i].high.nearest);
    }
    g_autoptr(Simulator) simulator = simulator_new(problem);
    simulator_field(simulator, 0, point, rate);
}

static Problem *read_and_check(const char *text, const Overrides *overrides)
{
    g_autoptr(GError) error = NULL;
    Problem *problem = model_read(text, overrides, &error);
    g_assert_true((problem == NULL) == (error != NULL));
    if (problem)
        check_problem(problem);
    else
        assert_text(model_error_format(error, "f", text));
    return problem;
}

/* A valid model must stay valid under an edit, and read back what was set. */
static void check_edits(const char *text, const Problem *problem)
{
    const char *name = problem ? problem->variables[0].name : "x";
    g_free(model_get_initial(text, name));
    g_free(model_get_option(text, "xp"));
    g_autofree char *moved = model_set_initial(text, name, "[3, 4]");
    g_autofree char *edited = model_set_option(moved, "eps", "0.5");
    g_assert_true(g_utf8_validate(edited, -1, NULL));
    if (!problem)
        return;

    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) after = model_read(edited, NULL, &error);
    if (g_error_matches(error, MODEL_ERROR, MODEL_ERROR_LIMIT))
        return;
    g_assert_no_error(error);
    g_assert_cmpuint(after->n_variables, ==, problem->n_variables);
    g_assert_cmpfloat(after->variables[0].low.nearest, ==, 3);
    g_assert_cmpfloat(after->eps.nearest, ==, 0.5);
}

/* The last line serves as one of the overrides. */
static void check_override(const char *text, guint which)
{
    const char *last = strrchr(text, '\n');
    if (!last)
        return;
    g_autofree char *model = g_strndup(text, last - text);
    const char *const list[] = {last + 1, NULL};
    const Overrides choices[] = {
        {.times = *list},     {.eps = *list},     {.point = *list},
        {.parameters = list}, {.initials = list},
    };
    Problem *problem = read_and_check(model, &choices[which % G_N_ELEMENTS(choices)]);
    g_clear_pointer(&problem, problem_unref);
}

/* A text that is saved as it was read must be read again as it is. */
static void check_saving(const char *text, const TextFormat *format)
{
    g_autoptr(GBytes) bytes = model_encode(text, format, NULL);
    g_assert_nonnull(bytes);
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    g_autofree char *again = model_decode(data ? data : "", size, NULL, NULL);
    g_assert_cmpstr(again, ==, text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    TextFormat format;
    g_autofree char *text = model_decode((const char *)data, size, &format, &error);
    g_assert_true((text == NULL) == (error != NULL));
    if (!text)
        return 0;
    check_saving(text, &format);
    g_autoptr(Problem) problem = read_and_check(text, NULL);
    check_edits(text, problem);
    check_override(text, size);
    return 0;
}
