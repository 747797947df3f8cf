#include "cli/interrupt.h"

#include <signal.h>

static Monitor *_Atomic watched;
static _Atomic int received;

static void cancel(int number)
{
    received = number;
    monitor_cancel(watched);
}

static void set_handler(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

void interrupt_catch(Monitor *monitor)
{
    watched = monitor;
    set_handler(cancel);
}

void interrupt_release(void)
{
    set_handler(SIG_DFL);
    if (received)
        (void)raise(received);
}
