/* Limits on memory and processors: those of control groups, from files made here, and the process's
 * own. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "cover/job.h"
#include "cover/resources.h"
#include "judge.h"

/* A test's own folder, which stands for the root, and the files in it. */
typedef struct {
    char *root;
    GPtrArray *files;
} Tree;

static void tree_begin(Tree *tree, G_GNUC_UNUSED gconstpointer data)
{
    *tree = (Tree){g_dir_make_tmp("endcover-XXXXXX", NULL), g_ptr_array_new_with_free_func(g_free)};
    g_assert_nonnull(tree->root);
}

/* A folder goes with the last file in it. */
static void tree_end(Tree *tree, G_GNUC_UNUSED gconstpointer data)
{
    for (guint i = 0; i < tree->files->len; i++) {
        char *path = tree->files->pdata[i];
        while (strlen(path) >= strlen(tree->root) && remove(path) == 0)
            *strrchr(path, '/') = '\0';
    }
    g_ptr_array_unref(tree->files);
    g_free(tree->root);
}

static void put(Tree *tree, const char *name, const char *text)
{
    char *path = g_build_filename(tree->root, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_ptr_array_add(tree->files, path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void test_groups_of_version_2(Tree *tree, G_GNUC_UNUSED gconstpointer data)
{
    g_assert_true(isinf(resources_group_memory(tree->root)));
    put(tree, "proc/self/cgroup", "0::/outer/inner\n");
    put(tree, "sys/fs/cgroup/outer/inner/memory.max", "max\n");
    put(tree, "sys/fs/cgroup/outer/inner/cpu.max", "max 100000\n");
    g_assert_true(isinf(resources_group_memory(tree->root)));
    g_assert_true(isinf(resources_group_processors(tree->root)));

    put(tree, "sys/fs/cgroup/outer/memory.max", "5000\n");
    put(tree, "sys/fs/cgroup/outer/memory.stat", "anon 1000\nfile 3000\n");
    put(tree, "sys/fs/cgroup/cpu.max", "150000 100000\n");
    g_assert_cmpfloat(resources_group_memory(tree->root), ==, 4000);
    g_assert_cmpfloat(resources_group_processors(tree->root), ==, 1.5);
}

/* Inside a container, the group's own folder is mounted in place of the top one. */
static void test_groups_of_version_1(Tree *tree, G_GNUC_UNUSED gconstpointer data)
{
    put(tree, "proc/self/cgroup", "5:memory:/box/1\n4:cpu,cpuacct:/box/1\n");
    put(tree, "sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n");
    put(tree, "sys/fs/cgroup/memory/memory.stat", "rss 5\ntotal_rss 2000\n");
    put(tree, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    put(tree, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    g_assert_cmpfloat(resources_group_memory(tree->root), ==, 7000);
    g_assert_true(isinf(resources_group_processors(tree->root)));
    put(tree, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    g_assert_cmpfloat(resources_group_processors(tree->root), ==, 3);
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
    g_test_init(&argc, &argv, NULL);
    g_test_add("/resources/groups-of-version-2", Tree, NULL, tree_begin, test_groups_of_version_2,
               tree_end);
    g_test_add("/resources/groups-of-version-1", Tree, NULL, tree_begin, test_groups_of_version_1,
               tree_end);
    g_test_add_func("/resources/set-of-processors", test_set_of_processors);
    g_test_add_func("/resources/limit-on-memory", test_limit_on_memory);
    g_test_add_func("/resources/allowance-of-work", test_allowance_of_work);
    return g_test_run();
}
