/* A page of the manual as blocks of Pango markup. It needs no GTK. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    BLOCK_TITLE,
    BLOCK_HEADING,
    BLOCK_TEXT, /* a paragraph, or an item of a list */
    BLOCK_CODE,
    BLOCK_HEADER_ROW, /* starts a table */
    BLOCK_ROW,
} BlockKind;

typedef struct {
    BlockKind kind;
    GPtrArray *cells; /* of markup; only a row has more than one */
    char *words;      /* its plain text, folded for searching */
} Block;

/* Whether a link can be followed. The others become plain text. */
typedef bool (*LinkFilter)(const char *target);

/* Returns an array of Block. Pictures are left out. */
GArray *markdown_read(const char *text, LinkFilter can_follow);

/* The blocks that hold each word of `query`, in any letter case, with the headings and header rows
 * that they stand under. A heading that matches brings its whole section. The array borrows. */
GPtrArray *markdown_search(const GArray *blocks, const char *query);
