/* Running the real endcover-cli, in a folder that each test has to itself. */
#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>
#include <stdbool.h>

#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* With no limit on time, this is never done. */
#define ENDLESS "van-der-pol", "--time=1e12", "--max-seconds=0"

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part))                                                                   \
            g_error("%s: “%s” is not in: %s", G_STRLOC, part, text);                               \
    } while (0)

typedef struct {
    int status;
    char *out, *err;
} Outcome;

void outcome_free(Outcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outcome, outcome_free)

/* Adds a test that runs in a new, empty current folder. */
void add_test(const char *path, GTestFunc test);

/* Pipes all three streams, and may be adjusted before it is used. */
GSubprocessLauncher *launcher_new(void);
GSubprocess *start(GSubprocessLauncher *launcher, const char *const *arguments);

/* Sends `input`, which may be NULL, and waits. After a signal the status is minus its number. */
Outcome *finish(GSubprocess *process, const char *input);

/* All of the above, for a run that must end with this status. */
Outcome *run(int status, const char *input, const char *const *arguments);

JsonObject *parse_object(const char *json);
JsonObject *run_json(int status, const char *input, const char *const *arguments);
JsonObject *get_slice(JsonObject *result, guint index);
guint count(JsonObject *object, const char *array);
double get_bound(JsonArray *box, guint variable, guint end);

char *read_file(const char *path);
void write_file(const char *path, const char *text);
guint count_files(void);
