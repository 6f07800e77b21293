/* Reading a picture to be the house's logo. */

#pragma once

#include <gio/gio.h>

/* Pixels: over 400 to the inch in the space that a page gives it. */
#define KP_LOGO_FILE_WIDTH 720
#define KP_LOGO_FILE_HEIGHT 204

/* The picture as a plan holds it: upright, fitted to that size, and a PNG image in base64. */
char *kp_logo_file_read (GFile *file, GError **error);
