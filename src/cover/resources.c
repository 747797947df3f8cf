/* Reads the limits on memory and processors from the kernel. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "cover/resources.h"

#include <math.h>
#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The number that follows `label` in a file; NaN if there is none, as for the limit "max". */
static double read_number(const char *folder, const char *name, const char *label)
{
    g_autofree char *path = g_build_filename(folder, name, NULL), *text = NULL;
    const char *start = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, label) : NULL;
    if (start == NULL)
        return NAN;
    char *end;
    start += strlen(label);
    double number = g_ascii_strtod(start, &end);
    return end > start ? number : NAN;
}

/* A group's use counts cached files, which the kernel drops before it runs out. Here and below, the
 * first line is for version 2 of control groups and the second for version 1. */
static double measure_memory(const char *group)
{
    return fmin(read_number(group, "memory.max", "") -
                    fmax(0, read_number(group, "memory.stat", "anon ")),
                read_number(group, "memory.limit_in_bytes", "") -
                    fmax(0, read_number(group, "memory.stat", "total_rss ")));
}

static double measure_processors(const char *group)
{
    double share = fmin(read_number(group, "cpu.max", "") / read_number(group, "cpu.max", " "),
                        read_number(group, "cpu.cfs_quota_us", "") /
                            read_number(group, "cpu.cfs_period_us", ""));
    return share > 0 ? share : NAN;
}

/* The least measure of each group that the process is in, and of the groups above them. */
static double find_least(const char *root, double (*measure)(const char *group))
{
    g_autofree char *list = g_build_filename(root, "proc/self/cgroup", NULL), *text = NULL;
    double least = INFINITY;
    if (!g_file_get_contents(list, &text, NULL, NULL))
        return least;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3); /* number, controllers, path */
        if (g_strv_length(fields) < 3)
            continue;
        for (char *end = strchr(fields[2], '\0'); end != NULL; end = strrchr(fields[2], '/')) {
            *end = '\0';
            g_autofree char *group =
                g_build_filename(root, "sys/fs/cgroup", fields[1], fields[2], NULL);
            least = fmin(least, measure(group));
        }
    }
    return least;
}

double resources_group_memory(const char *root)
{
    return find_least(root, measure_memory);
}

double resources_group_processors(const char *root)
{
    return find_least(root, measure_processors);
}

/* What is left under a ulimit, whose use stands in the process's status under `label`. */
static double measure_headroom(int resource, const char *label)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1024 * fmax(0, read_number("/proc/self", "status", label));
}

double resources_free_memory(void)
{
    double machine = fmin((double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE),
                          1024 * read_number("/proc", "meminfo", "MemAvailable:"));
    double process =
        fmin(measure_headroom(RLIMIT_AS, "VmSize:"), measure_headroom(RLIMIT_DATA, "VmData:"));
    return fmin(fmin(machine, resources_group_memory("/")), process);
}

/* Reading the quota takes longer than a small run does, so it is read once. */
static gpointer read_quota(G_GNUC_UNUSED gpointer data)
{
    return GUINT_TO_POINTER((guint)fmin(ceil(resources_group_processors("/")), G_MAXINT));
}

guint resources_count_processors(void)
{
    static GOnce quota = G_ONCE_INIT;
    guint count = g_get_num_processors();
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return MIN(count, GPOINTER_TO_UINT(g_once(&quota, read_quota, NULL)));
}
