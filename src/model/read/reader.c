/* From a stretch of text to a formula, a constant or a condition. */
#include "model/read/reader.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/error.h"
#include "model/operations/switch.h"
#include "model/read/differences.h"
#include "model/read/expand.h"
#include "model/read/warnings.h"

Formula *reader_parse(const Reader *reader, Span span, Allow allow, const Scope *scope)
{
    Formula *formula =
        formula_parse(reader->text, span, allow, scope, reader->builder, reader->error);
    if (formula)
        warn_of_names(reader->outline, formula, scope);
    return formula;
}

Formula *reader_parse_setting(const Reader *reader, Span span, Allow allow)
{
    Formula *formula = reader_parse(reader, span, allow, reader->outline->scope);
    if (formula)
        differences_in_number(reader->outline, formula);
    return formula;
}

bool reader_set_constant(const Reader *reader, Constant *constant, guint operation, Span span)
{
    if (!builder_get(reader->builder, operation)->is_constant)
        return model_fail(reader->error, span,
                          _("“%s” must be constant here, but it depends on a variable, "
                            "an uncertain parameter or the time"),
                          excerpt(reader->text, span).text);
    constant->operation = operation;
    constant->nearest = builder_nearest(reader->builder, operation);
    if (!isfinite(constant->nearest))
        return model_fail(reader->error, span, _("“%s” is too large: it must be below 1.79e308"),
                          excerpt(reader->text, span).text);
    return true;
}

bool reader_constants(const Reader *reader, const Formula *formula, Constant *constants)
{
    g_autoptr(GArray) values =
        expand_formula(reader->outline, reader->builder, formula, reader->error);
    for (guint i = 0; values && i < values->len; i++) {
        Span span = g_array_index(formula->parts, Span, i);
        if (!reader_set_constant(reader, &constants[i], g_array_index(values, guint, i), span))
            return false;
        if (formula->kind != FORMULA_RADIUS)
            constants[i].text = g_strndup(reader->text + span.start, span.end - span.start);
    }
    return values != NULL;
}

bool reader_condition(const Reader *reader, Span span, guint *operation)
{
    g_autoptr(Formula) formula = reader_parse(reader, span, ALLOW_SINGLE, reader->outline->scope);
    g_autoptr(GArray) values =
        formula ? expand_formula(reader->outline, reader->builder, formula, reader->error) : NULL;
    if (!values)
        return false;
    *operation = g_array_index(values, guint, 0);
    return switch_is_condition(reader->builder, *operation) ||
           model_fail(reader->error, span, _("“%s” is not a condition; compare it, as in x > 0"),
                      excerpt(reader->text, span).text);
}
