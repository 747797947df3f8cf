/* Puts the findings into a few words, and acts on the one that matters most. */
#include "app/controls/verdict-button.h"

#include <glib/gi18n.h>

#include "figure/data/statement.h"
#include "model/print.h"
#include "report/verdict.h"

struct _EcVerdictButton {
    GtkButton parent;
    EcDocument *document;
    EcSession *session;
    EcVerdicts *verdicts;
    GtkImage *icon;
    GtkLabel *verdict_label;
    GtkWidget *mapping_icon;
};

G_DEFINE_FINAL_TYPE(EcVerdictButton, ec_verdict_button, GTK_TYPE_BUTTON)

static const struct {
    const char *icon, *css_class;
} display[] = {
    [CLAIM_HOLDS] = {"object-select-symbolic", "success"},
    [CLAIM_FAILS] = {"window-close-symbolic", "error"},
    [CLAIM_UNDECIDED] = {"dialog-question-symbolic", "warning"},
};

/* The first claim that has the verdict of them all. */
static const Finding *find_decisive(const Result *check)
{
    const Finding *finding = check->findings;
    ClaimVerdict verdict = findings_combine(finding, check->problem->n_claims);
    while (finding->verdict != verdict)
        finding++;
    return finding;
}

static char *write_headline(const Result *check)
{
    const Finding *finding = find_decisive(check);
    bool is_one = check->problem->n_claims == 1;
    if (finding->verdict == CLAIM_HOLDS)
        return g_strdup(is_one ? _("The claim holds") : _("The claims hold"));
    if (finding->verdict == CLAIM_UNDECIDED)
        return g_strdup(is_one ? _("The claim is undecided") : _("A claim is undecided"));
    g_autofree char *time = print_time(check->problem, finding->counterexample.time_text);
    return print_with_time_name(
        check->problem,
        g_strdup_printf(is_one ? _("The claim fails at t = %s") : _("A claim fails at t = %s"),
                        time));
}

static char *write_details(const Result *check)
{
    GString *text = g_string_new(NULL);
    for (guint c = 0; c < check->problem->n_claims; c++) {
        g_autofree char *verdict = verdict_state(&check->problem->claims[c], &check->findings[c]);
        g_autofree char *why = verdict_explain(check->problem, &check->findings[c]);
        g_string_append_printf(text, "%s%s%s%s", c > 0 ? "\n" : "", verdict, why ? "\n" : "",
                               why ? why : "");
    }
    if (find_decisive(check)->verdict == CLAIM_FAILS)
        g_string_append_printf(text, "\n\n%s", _("Click to go to that time (X)"));
    return print_with_time_name(check->problem, g_string_free(text, FALSE));
}

/* While a drag outruns the checks, the last verdict stays, in grey. */
static void update(EcVerdictButton *self)
{
    bool is_current = ec_verdicts_has_current_check(self->verdicts);
    const Result *check = is_current || ec_session_is_dragging(self->session)
                              ? ec_verdicts_get_check(self->verdicts)
                              : NULL;
    ClaimVerdict verdict = check ? find_decisive(check)->verdict : CLAIM_UNDECIDED;
    g_autofree char *headline = check ? write_headline(check) : g_strdup(_("Checking…"));
    g_autofree char *details =
        check && is_current ? write_details(check) : g_strdup(_("Stop checking (Esc)"));
    GtkWidget *box = gtk_button_get_child(GTK_BUTTON(self));
    const char *css_class = is_current ? display[verdict].css_class : "dim-label";
    if (!gtk_widget_has_css_class(box, css_class))
        gtk_widget_set_css_classes(box, (const char *[]){"heading", "numeric", css_class, NULL});
    if (!g_str_equal(gtk_label_get_text(self->verdict_label), headline)) {
        gtk_label_set_text(self->verdict_label, headline);
        gtk_image_set_from_icon_name(self->icon,
                                     check ? display[verdict].icon : "content-loading-symbolic");
    }
    gtk_widget_set_tooltip_text(GTK_WIDGET(self), details);
    gtk_widget_set_visible(GTK_WIDGET(self), is_current || ec_verdicts_is_checking(self->verdicts));
    gtk_widget_set_visible(self->mapping_icon, ec_verdicts_is_mapping(self->verdicts));
}

static bool is_decimal(const char *text)
{
    return strspn(text, "-0123456789.e") == strlen(text) && g_ascii_isdigit(text[strlen(text) - 1]);
}

/* A time beyond the slider's end becomes its end. */
static void go_to_time(EcVerdictButton *self, const Counterexample *example)
{
    const Constant *total = problem_get_total(ec_session_get_problem(self->session));
    double fraction = example->time != 0 ? example->time / total->nearest : 0;
    g_autofree char *time = g_strdup(example->time_text); /* an edit frees the example */
    if (fraction < 0 || fraction > 1)
        ec_document_set_option(self->document, "total", time);
    else if (fraction < 1 && is_decimal(time))
        ec_session_set_time(self->session, time);
    else
        ec_session_seek(self->session, fraction);
}

static void act(GtkButton *button)
{
    EcVerdictButton *self = EC_VERDICT_BUTTON(button);
    if (!ec_verdicts_has_current_check(self->verdicts)) {
        ec_verdicts_stop(self->verdicts);
        return;
    }
    const Finding *finding = find_decisive(ec_verdicts_get_check(self->verdicts));
    if (finding->verdict == CLAIM_FAILS)
        go_to_time(self, &finding->counterexample);
    else
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s",
                                   finding->verdict == CLAIM_UNDECIDED
                                       ? finding->reason
                                       : _("It is proved for every solution from the initial box"));
}

void ec_verdict_button_set_document(EcVerdictButton *self, EcDocument *document, EcCanvas *canvas)
{
    self->document = document;
    self->session = ec_document_get_session(document);
    self->verdicts = ec_session_get_verdicts(self->session);
    g_signal_connect_object(canvas, "frame", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
}

static void ec_verdict_button_class_init(EcVerdictButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    GTK_BUTTON_CLASS(class)->clicked = act;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/verdict-button.ui");
    gtk_widget_class_bind_template_child(widget_class, EcVerdictButton, icon);
    gtk_widget_class_bind_template_child(widget_class, EcVerdictButton, verdict_label);
    gtk_widget_class_bind_template_child(widget_class, EcVerdictButton, mapping_icon);
}

static void ec_verdict_button_init(EcVerdictButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
