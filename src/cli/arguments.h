/* The command line of endcover-cli, parsed and checked. */
#pragma once

#include "cover/cover.h"
#include "model/model.h"
#include "report/report.h"

typedef enum {
    COMMAND_COVER,
    COMMAND_HELP,
    COMMAND_VERSION,
    COMMAND_LIST_EXAMPLES,
} Command;

typedef struct {
    Command command;
    char *help;  /* for COMMAND_HELP */
    char *model; /* a path, "-" or an example's name */
    char *times, *eps, *point;
    GStrv parameters, initials;
    Options options;
    ReportFormat format;
    GStrv outputs; /* each has a known extension; NULL if there are none */
} Arguments;

/* Fails with a G_OPTION_ERROR. */
Arguments *arguments_parse(char **argv, GError **error);
void arguments_free(Arguments *arguments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Arguments, arguments_free)

/* They live as long as the arguments. */
Overrides arguments_get_overrides(const Arguments *arguments);
