#pragma once

#include <gio/gio.h>

/* The one name of a file that symbolic links give several. It blocks. */
GFile *kp_file_resolve_links (GFile *file);
