/* The rules of a recursive-descent parser. Each takes its words, and emits the instructions that
 * leave their value. Only brackets, bars and roots recurse, and their depth is limited.
 *
 *     condition   = conjunction { or conjunction }
 *     conjunction = { not } comparison { and { not } comparison }
 *     comparison  = sum { (< | <= | > | >= | == | !=) sum }
 *     sum         = product { (+ | −) product }
 *     product     = signed { (* | /) signed | power }
 *     signed      = { + | − } power
 *     power       = atom [ superscript | ^ { + | − } atom ]
 *     atom        = number | name | ( condition ) | “|” sum “|” | call | √ atom | choice
 *     call        = function [ exponent ] ( ( condition {, condition} ) | word { name } )
 *     choice      = if ( condition ) then ( condition ) else ( condition )
 */
#pragma once

#include "model/formula/parser.h"

/* In condition.c */
bool parse_condition(Parser *parser);
bool parse_choice(Parser *parser);

/* In arithmetic.c */
bool parse_sum(Parser *parser);
bool parse_product(Parser *parser);

/* In atom.c. If `count` is not NULL the brackets may hold several values, and it counts them. */
bool parse_atom(Parser *parser);
bool parse_number(Parser *parser);
bool parse_brackets(Parser *parser, guint *count);

/* In call.c */
bool parse_call(Parser *parser);
bool parse_root(Parser *parser);
