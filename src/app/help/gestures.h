/* The page of Help on the mouse and the keys. Unlike the manual's pages, it is translated. */
#pragma once

/* As Markdown. The caller frees it. */
char *gestures_page(void);
