#include "child.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* How much of the end of the output is kept. */
#define TAIL 512

static int open_scratch(char **path)
{
    g_autoptr(GError) error = NULL;
    int descriptor = g_file_open_tmp("endcover-bench-XXXXXX", path, &error);
    if (descriptor < 0)
        g_error("%s", error->message);
    return descriptor;
}

/* Returns whether it succeeded. */
static bool run_child(GStrvBuilder *command, Usage *usage, char tail[TAIL + 1])
{
    g_auto(GStrv) words = g_strv_builder_end(command);
    g_autofree char *path = NULL;
    g_autoptr(GError) error = NULL;
    int output = open_scratch(&path), status = 0;
    g_unlink(path);

    GPid child = 0;
    struct rusage resources = {0};
    gint64 began = g_get_monotonic_time();
    if (!g_spawn_async_with_fds(NULL, words, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_SEARCH_PATH,
                                NULL, NULL, &child, -1, output, -1, &error))
        g_error("%s", error->message);
    wait4(child, &status, 0, &resources);
    *usage = (Usage){(double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC,
                     (double)resources.ru_maxrss / 1024, NAN, NAN};

    off_t length = lseek(output, 0, SEEK_END);
    ssize_t got = pread(output, tail, TAIL, MAX(0, length - TAIL));
    tail[MAX(got, 0)] = '\0';
    close(output);
    return status == 0;
}

static double read_figure(const char *json, const char *key)
{
    const char *place = strstr(json, key);
    return place != NULL ? g_ascii_strtod(place + strlen(key), NULL) : NAN;
}

Usage child_run_cli(const char *cli, const Field *field, const char *time, const char *eps, ...)
{
    g_autofree char *path = NULL, *model = field_write_model(field, time, eps);
    close(open_scratch(&path));
    g_file_set_contents(path, model, -1, NULL);
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    g_strv_builder_add_many(command, cli, path, NULL);
    va_list flags;
    va_start(flags, eps);
    for (const char *flag; (flag = va_arg(flags, const char *)) != NULL;)
        g_strv_builder_add(command, flag);
    va_end(flags);

    Usage usage;
    char tail[TAIL + 1];
    if (run_child(command, &usage, tail)) {
        usage.solving = read_figure(tail, "\"seconds\":");
        usage.stages = read_figure(tail, "\"stages\":");
    }
    g_unlink(path);
    return usage;
}

double child_run_capd(const char *capd, const Field *field, const char *time, const char *eps,
                      const char *algorithm, const char *order, double limit)
{
    g_autofree char *variables = g_strjoinv(",", (char **)field->variables),
                    *rates = g_strjoinv(",", (char **)field->rates);
    g_autofree char *text = g_strdup_printf("var:%s;fun:%s;", variables, rates),
                    *seconds = g_strdup_printf("%d", (int)ceil(limit));
    g_autoptr(GStrvBuilder) command = g_strv_builder_new();
    g_strv_builder_add_many(command, "timeout", seconds, capd, text, time, eps, algorithm, order,
                            NULL);
    g_strv_builder_addv(command, (const char **)field->box);

    Usage usage;
    char tail[TAIL + 1];
    if (!run_child(command, &usage, tail))
        return INFINITY;
    g_auto(GStrv) figures = g_strsplit(tail, " ", 4); /* boxes, integrations, seconds, the hull */
    return g_strv_length(figures) == 4 ? g_ascii_strtod(figures[2], NULL) : INFINITY;
}
