/* Reading goes in stages: the dialects rewrite the text; the outline finds every name; the formulas
 * are parsed, which needs the names; they are expanded into operations; and the variables and
 * settings are checked. */
#include "model/model.h"

#include <string.h>

#include "model/dialect/dialect.h"
#include "model/encoding.h"
#include "model/error.h"
#include "model/read/claims.h"
#include "model/read/definitions.h"
#include "model/read/dependencies.h"
#include "model/read/override.h"
#include "model/read/settings.h"
#include "model/read/variables.h"
#include "model/read/warnings.h"
#include "model/removable/removable.h"
#include "model/syntax/line.h"
#include "model/syntax/token.h"

static char *read_title(const char *text)
{
    Span rest = text_span(text);
    Line line;
    if (!line_read(text, &rest, &line) || line.kind != LINE_BLANK)
        return NULL;
    line.comment.start += strspn(text + line.comment.start, "#");
    Span title = span_trim(text, line.comment);
    if (title.start == title.end)
        return NULL;
    g_autofree char *copy = span_copy(text, title);
    for (char *at = copy; *at; at = g_utf8_next_char(at)) {
        if (model_is_stray_byte(g_utf8_get_char(at)))
            return NULL;
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    }
    return g_steal_pointer(&copy);
}

static bool read_problem(Outline *outline, Problem *problem, bool is_hurried, GError **error)
{
    g_autoptr(Builder) builder = builder_new(outline->text->str);
    builder_set_hurried(builder, is_hurried);
    Reader reader = {outline->text->str, outline, builder, problem, .error = error};
    if (!variables_declare(&reader) || !settings_read_start(&reader) ||
        !dependencies_expand_all(outline, builder, error) || !variables_complete(&reader) ||
        !settings_read(&reader) || !claims_read(&reader))
        return false;

    builder_set_hurried(builder, false); /* the rewriting has a budget of its own */
    removable_extend(builder, problem);
    builder_finish(builder, problem);
    warnings_finish(outline, problem);
    for (guint i = 0; i < problem->n_operations; i++)
        problem->operations[i].span = outline_find_typed(outline, problem->operations[i].span);
    for (guint i = 0; i < problem->n_claims; i++)
        problem->claims[i].span = outline_find_typed(outline, problem->claims[i].span);
    return true;
}

Problem *model_read(const char *text, const Overrides *overrides, GError **error)
{
    if (!text_check(text, strlen(text), error) || !text_check_line_ends(text, error))
        return NULL;
    g_autoptr(Source) source = source_new(text);
    dialect_rewrite(source);
    if (source->error) {
        g_propagate_error(error, g_steal_pointer(&source->error));
        return NULL;
    }
    g_autoptr(Outline) outline = outline_new(source);
    g_autoptr(Problem) problem = problem_new();
    if (!definitions_read(outline, error) ||
        (overrides && !override_apply(outline, overrides, error)) ||
        !read_problem(outline, problem, overrides && overrides->is_hurried, error)) {
        outline_place_error(outline, error);
        return NULL;
    }
    problem->text = g_strdup(text);
    problem->time_name = g_strdup(outline->time_name);
    problem->title = read_title(text);
    return g_steal_pointer(&problem);
}
