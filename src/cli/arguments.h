/* The command line of endcover-cli, parsed and checked. */
#pragma once

#include "cli/figure-options.h"
#include "cover/cover.h"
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
    char *times, *eps, *point, *projection;
    GStrv parameters, initials;
    Options options;
    bool has_method, has_transform, has_precision; /* whether each was given */
    FigureOptions figure;
    ReportFormat format;
    GStrv outputs; /* each has a known extension; NULL if there are none */
} Arguments;

/* Fails with a G_OPTION_ERROR. */
Arguments *arguments_parse(char **argv, GError **error);
void arguments_free(Arguments *arguments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Arguments, arguments_free)
