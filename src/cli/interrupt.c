/* Turns signals into a clean end. */
#include "cli/interrupt.h"

#include <glib/gi18n.h>
#include <signal.h>

#include "cli/progress.h"
#include "report/atomic-file.h"

/* A signal that the parent had us ignore, as nohup and a shell's & do, stays ignored. */
static sigset_t watched_signals(void)
{
    static const int numbers[] = {SIGHUP, SIGINT, SIGTERM};
    sigset_t signals;
    sigemptyset(&signals);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&signals, numbers[i]);
    }
    return signals;
}

/* A thread, unlike a handler, may take locks; and it needs no help from the work that it ends. */
static gpointer wait_for_signal(G_GNUC_UNUSED gpointer data)
{
    sigset_t signals = watched_signals();
    int number = SIGTERM;
    sigwait(&signals, &number);
    atomic_file_abandon_all();
    progress_hide();
    g_printerr("%s: %s\n", g_get_prgname(), _("cancelled"));

    (void)signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    (void)raise(number);
    return NULL;
}

void interrupt_watch(void)
{
    sigset_t signals = watched_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    g_thread_unref(g_thread_new("interrupt", wait_for_signal, NULL));
}
