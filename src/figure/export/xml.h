/* Appending text and numbers to an XML document, the same in every locale. */
#pragma once

#include <glib.h>

/* As character data or an attribute's value. What XML cannot hold becomes U+FFFD. */
void xml_append_text(GString *xml, const char *text);

/* The same without loss: what XML cannot hold or would alter, and `%`, become %XX for each byte. */
void xml_append_exact_text(GString *xml, const char *text);

/* With at most two decimals. */
void xml_append_number(GString *xml, double number);

/* Each appends ` name="value"`: exact text, a number as above, or a double with all its digits. */
void xml_set_text(GString *xml, const char *name, const char *value);
void xml_set_number(GString *xml, const char *name, double value);
void xml_set_double(GString *xml, const char *name, double value);
