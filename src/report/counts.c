/* The paper's complexity bounds beside the counts, as a table and as JSON. */
#include <glib/gi18n.h>
#include <math.h>

#include "report/json.h"

#define N_COUNTS 4
#define N_COLUMNS 4

typedef struct {
    const char *key, *label;
    Count count;
} Row;

/* Returns how many counts apply to the run. */
static guint list_rows(const Complexity *complexity, Row *rows)
{
    const Row all[N_COUNTS] = {
        {"stages", _("Stages of EndEncl"), complexity->stages},
        {"halvings", _("Halvings of StepA"), complexity->halvings},
        {"phases", _("Phases of Refine"), complexity->phases},
        {"calls", _("Calls of EndEncl"), complexity->calls},
    };
    guint count = 0;
    for (guint i = 0; i < N_COUNTS; i++)
        if (all[i].count.applies)
            rows[count++] = all[i];
    return count;
}

static bool printed_bound_failed(Count count)
{
    return count.observed > count.printed;
}

static char *spell_count(double count)
{
    if (!isfinite(count))
        return g_strdup("∞");
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strdup(
        g_ascii_formatd(text, sizeof text, count < 1e9 ? "%.0f" : "%.3g", floor(count)));
}

static void append_row(GString *out, const char *const *cells, const glong *widths, bool is_marked)
{
    g_string_append_printf(out, "  %s%*s", cells[0], (int)(widths[0] - g_utf8_strlen(cells[0], -1)),
                           "");
    for (guint i = 1; i < N_COLUMNS; i++)
        g_string_append_printf(out, "  %*s%s", (int)(widths[i] - g_utf8_strlen(cells[i], -1)), "",
                               cells[i]);
    if (is_marked)
        g_string_append_printf(out, "  ← %s", _("the printed bound fails"));
    g_string_append_c(out, '\n');
}

void write_counts_table(GString *out, const Complexity *complexity)
{
    Row rows[N_COUNTS];
    guint count = list_rows(complexity, rows);
    if (count == 0) {
        g_string_append_printf(out, "\n%s\n", _("None of the paper's bounds applies to this run."));
        return;
    }
    const char *heads[N_COLUMNS] = {"", _("observed"), _("printed bound"), _("corrected bound")};
    glong widths[N_COLUMNS] = {0};
    for (guint i = 1; i < N_COLUMNS; i++)
        widths[i] = MAX(g_utf8_strlen(heads[i], -1), 9);
    for (guint i = 0; i < count; i++)
        widths[0] = MAX(widths[0], g_utf8_strlen(rows[i].label, -1));

    g_string_append_c(out, '\n');
    append_row(out, heads, widths, false);
    for (guint i = 0; i < count; i++) {
        g_autofree char *observed = spell_count(rows[i].count.observed);
        g_autofree char *printed = spell_count(rows[i].count.printed);
        g_autofree char *corrected = spell_count(rows[i].count.corrected);
        const char *cells[N_COLUMNS] = {rows[i].label, observed, printed, corrected};
        append_row(out, cells, widths, printed_bound_failed(rows[i].count));
    }
}

void json_write_counts(GString *out, const Complexity *complexity)
{
    Row rows[N_COUNTS];
    guint count = list_rows(complexity, rows);
    g_string_append(out, ",\n  \"complexity\": {");
    for (guint i = 0; i < count; i++) {
        g_string_append_printf(out, "%s\n    \"%s\": {\"observed\": ", i == 0 ? "" : ",",
                               rows[i].key);
        json_append_number(out, rows[i].count.observed);
        g_string_append(out, ", \"printed\": ");
        json_append_number(out, rows[i].count.printed);
        g_string_append(out, ", \"corrected\": ");
        json_append_number(out, rows[i].count.corrected);
        g_string_append_printf(out, ", \"printed_failed\": %s}",
                               printed_bound_failed(rows[i].count) ? "true" : "false");
    }
    g_string_append(out, "\n  }");
}
