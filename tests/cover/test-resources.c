/* Limits on memory and processors: those of control groups, from files made here, and the process's
 * own. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <math.h>
#include <sched.h>
#include <sys/resource.h>

#include "cover/job.h"
#include "cover/resources.h"
#include "judge.h"

/* Each test has an empty folder of its own there. */
static const char *get_root(void)
{
    return g_get_user_cache_dir();
}

static void put(const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(get_root(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_groups_of_version_2(void)
{
    g_assert_true(isinf(resources_group_memory(get_root())));
    put("proc/self/cgroup", "0::/outer/inner\n");
    put("sys/fs/cgroup/outer/inner/memory.max", "max\n");
    put("sys/fs/cgroup/outer/inner/cpu.max", "max 100000\n");
    g_assert_true(isinf(resources_group_memory(get_root())));
    g_assert_true(isinf(resources_group_processors(get_root())));

    put("sys/fs/cgroup/outer/memory.max", "5000\n");
    put("sys/fs/cgroup/outer/memory.stat", "anon 1000\nfile 3000\n");
    put("sys/fs/cgroup/cpu.max", "150000 100000\n");
    g_assert_cmpfloat(resources_group_memory(get_root()), ==, 4000);
    g_assert_cmpfloat(resources_group_processors(get_root()), ==, 1.5);
}

/* Inside a container, the group's own folder is mounted in place of the top one. */
static void test_groups_of_version_1(void)
{
    put("proc/self/cgroup", "5:memory:/box/1\n4:cpu,cpuacct:/box/1\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n");
    put("sys/fs/cgroup/memory/memory.stat", "rss 5\ntotal_rss 2000\n");
    put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    g_assert_cmpfloat(resources_group_memory(get_root()), ==, 7000);
    g_assert_true(isinf(resources_group_processors(get_root())));
    put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    g_assert_cmpfloat(resources_group_processors(get_root()), ==, 3);
}

static void test_set_of_processors(void)
{
    cpu_set_t all, one;
    g_assert_no_errno(sched_getaffinity(0, sizeof(all), &all));
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    g_assert_no_errno(sched_setaffinity(0, sizeof(one), &one));
    g_assert_cmpuint(resources_count_processors(), ==, 1);
    g_assert_no_errno(sched_setaffinity(0, sizeof(all), &all));
}

/* From too little for the boxes to enough for them but not for the filler. */
static void test_limit_on_memory(void)
{
#ifdef __SANITIZE_ADDRESS__
    g_test_skip("The sanitizer needs terabytes of addresses");
    return;
#endif
    struct rlimit before;
    g_assert_no_errno(getrlimit(RLIMIT_AS, &before));
    for (rlim_t megabytes = 150; megabytes <= 350; megabytes += 100) {
        g_assert_no_errno(setrlimit(RLIMIT_AS, &(struct rlimit){megabytes << 20, before.rlim_max}));
        g_autoptr(Result) result = compute(
            "x' = y; y' = -x; x(0) = [0, 1]; y(0) = [0, 1]; @ eps=1e-6", (Options){.threads = 1});
        g_assert_cmpint(result->cause, ==, CAUSE_MEMORY);
    }
    g_assert_no_errno(setrlimit(RLIMIT_AS, &before));
}

/* A deadline that has passed does not stop a job that is still owed work. */
static void test_allowance_of_work(void)
{
    Job job = {.deadline = 1};
    g_assert_cmpint(job_interruption(&job), ==, CAUSE_TIME_LIMIT);
    job_allow_work(&job, 1000);
    g_assert_cmpint(job_interruption(&job), ==, CAUSE_NONE);
    job_allow_work(&job, 0);
    g_assert_cmpint(job_interruption(&job), ==, CAUSE_TIME_LIMIT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/resources/groups-of-version-2", test_groups_of_version_2);
    g_test_add_func("/resources/groups-of-version-1", test_groups_of_version_1);
    g_test_add_func("/resources/set-of-processors", test_set_of_processors);
    g_test_add_func("/resources/limit-on-memory", test_limit_on_memory);
    g_test_add_func("/resources/allowance-of-work", test_allowance_of_work);
    return g_test_run();
}
