/* Replacing a file all at once: after a failure, a cancellation or a crash, the old file is whole,
 * or there is still none. The file keeps its permissions, and a symbolic link is followed. These
 * calls block. Errors are in G_IO_ERROR, and name the file. */

#pragma once

#include <gio/gio.h>

typedef enum
{
  KP_REPLACE_NONE = 0,
  KP_REPLACE_PRIVATE = 1 << 0, /* only its owner may read it, whatever it allowed before */
} KpReplaceFlags;

/* Writes the new content. @stream is buffered, and must not be closed. */
typedef gboolean (*KpWriteFunc) (GOutputStream *stream, gpointer user_data,
                                 GCancellable *cancellable, GError **error);

/* If @etag is not NULL and the file exists with another, fails with G_IO_ERROR_WRONG_ETAG. */
gboolean kp_file_replace (GFile *file, const char *etag, KpReplaceFlags flags, KpWriteFunc write,
                          gpointer user_data, char **new_etag, GCancellable *cancellable,
                          GError **error);

gboolean kp_file_replace_bytes (GFile *file, const char *etag, KpReplaceFlags flags, GBytes *bytes,
                                char **new_etag, GCancellable *cancellable, GError **error);
