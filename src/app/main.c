/* The program: sets the locale, and runs the application. */
#include <glib/gi18n.h>
#include <locale.h>

#include "app/application.h"
#include "config.h"
#include "number/self-check.h"

int main(int argc, char **argv)
{
    (void)setlocale(LC_ALL, "");
    /* Models have decimal points, so the numbers shown beside them do too. */
    (void)setlocale(LC_NUMERIC, "C");
    gtk_disable_setlocale();
    bindtextdomain(GETTEXT_PACKAGE, LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    const char *fault = self_check_arithmetic();
    if (fault) {
        g_printerr("endcover: %s\n", fault);
        return 1;
    }

    g_autoptr(GtkApplication) application = application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
