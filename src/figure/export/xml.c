/* Escapes text and prints numbers for XML. */
#include "figure/export/xml.h"

#include <math.h>
#include <stdbool.h>

static bool xml_keeps(gunichar c)
{
    return c == '\n' || c == '\t' || (!g_unichar_iscntrl(c) && c != 0xfffe && c != 0xffff);
}

static void append_character(GString *xml, gunichar c)
{
    switch (c) {
    case '<':
        g_string_append(xml, "&lt;");
        break;
    case '>':
        g_string_append(xml, "&gt;");
        break;
    case '&':
        g_string_append(xml, "&amp;");
        break;
    case '"':
        g_string_append(xml, "&quot;");
        break;
    default:
        g_string_append_unichar(xml, xml_keeps(c) ? c : 0xfffd);
    }
}

void xml_append_text(GString *xml, const char *text)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        append_character(xml, g_utf8_get_char(p));
}

void xml_append_exact_text(GString *xml, const char *text)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (c != '%' && xml_keeps(c)) {
            append_character(xml, c);
            continue;
        }
        for (const char *byte = p; byte < g_utf8_next_char(p); byte++)
            g_string_append_printf(xml, "%%%02X", (guchar)*byte);
    }
}

void xml_append_number(GString *xml, double number)
{
    long hundredths = lround(fabs(number) * 100);
    g_string_append_printf(xml, "%s%ld", number < 0 && hundredths ? "-" : "", hundredths / 100);
    if (hundredths % 10)
        g_string_append_printf(xml, ".%02ld", hundredths % 100);
    else if (hundredths % 100)
        g_string_append_printf(xml, ".%ld", hundredths % 100 / 10);
}

void xml_set_text(GString *xml, const char *name, const char *value)
{
    g_string_append_printf(xml, " %s=\"", name);
    xml_append_exact_text(xml, value);
    g_string_append_c(xml, '"');
}

void xml_set_number(GString *xml, const char *name, double value)
{
    g_string_append_printf(xml, " %s=\"", name);
    xml_append_number(xml, value);
    g_string_append_c(xml, '"');
}

void xml_set_double(GString *xml, const char *name, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    xml_set_text(xml, name, g_ascii_dtostr(digits, sizeof digits, value));
}
