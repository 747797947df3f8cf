/* Writes each claim with its verdict, and its counterexample or its reason. */
#include "report/json.h"
#include "report/verdict.h"

static guint count_findings(const Result *check)
{
    return check != NULL ? check->problem->n_claims : 0;
}

void claims_write_summary(Writer *writer)
{
    const Result *check = writer->result->check;
    for (guint c = 0; c < count_findings(check); c++) {
        g_autofree char *headline = verdict_state(&check->problem->claims[c], &check->findings[c]);
        g_autofree char *detail = verdict_explain(check->problem, &check->findings[c]);
        g_string_append_printf(writer->out, "%s%s\n", c == 0 ? "\n" : "", headline);
        if (detail != NULL)
            g_string_append_printf(writer->out, "  %s\n", detail);
    }
}

static void write_counterexample(GString *out, const Counterexample *example)
{
    g_string_append(out, ",\n     \"counterexample\": {\"initial\": [");
    for (char **value = example->initial; *value != NULL; value++) {
        g_string_append(out, value > example->initial ? ", " : "");
        json_append_string(out, *value);
    }
    g_string_append(out, "], \"time\": ");
    json_append_string(out, example->time_text);
    g_string_append_c(out, '}');
}

static void write_finding(GString *out, const Problem *problem, guint c, const Finding *finding)
{
    const Claim *claim = &problem->claims[c];
    g_string_append_printf(
        out, "    {\"line\": %u, \"text\": ", line_number(problem->text, claim->span.start));
    json_append_string(out, claim->text);
    g_string_append_printf(out, ", \"verdict\": \"%s\"", claim_verdict_name(finding->verdict));
    if (finding->verdict == CLAIM_FAILS)
        write_counterexample(out, &finding->counterexample);
    if (finding->verdict == CLAIM_UNDECIDED) {
        g_string_append(out, ",\n     \"reason\": ");
        json_append_string(out, finding->reason);
    }
    g_string_append_c(out, '}');
}

void claims_write_json(Writer *writer)
{
    const Result *check = writer->result->check;
    guint count = count_findings(check);
    for (guint c = 0; c < count; c++) {
        g_string_append(writer->out, c == 0 ? "  \"claims\": [\n" : ",\n");
        write_finding(writer->out, check->problem, c, &check->findings[c]);
    }
    if (count > 0)
        g_string_append(writer->out, "\n  ],\n");
}

/* A decimal stays exact. A formula such as pi/2 would not be read as a number. */
static void write_field(GString *out, const char *exact, double nearest)
{
    char *end;
    (void)g_ascii_strtod(exact, &end);
    if (*end == '\0' && g_ascii_isdigit(end[-1]))
        g_string_append(out, exact);
    else
        decimal_append_nearest(out, nearest);
}

/* The kind of a row is the verdict. Only a counterexample has a time and a point. */
void claims_write_csv(Writer *writer)
{
    const Result *check = writer->result->check;
    for (guint c = 0; c < count_findings(check); c++) {
        const Finding *finding = &check->findings[c];
        const Counterexample *example = &finding->counterexample;
        bool has_example = finding->verdict == CLAIM_FAILS;
        if (has_example)
            write_field(writer->out, example->time_text, example->time);
        g_string_append_printf(writer->out, ",%s", claim_verdict_name(finding->verdict));
        for (guint k = 0; k < 2 * check->problem->n_variables; k++) {
            g_string_append_c(writer->out, ',');
            if (has_example)
                write_field(writer->out, example->initial[k / 2], example->start[k / 2]);
        }
        g_string_append_c(writer->out, '\n');
    }
}
