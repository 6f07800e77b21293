/* A workbook's zip, and the XML of its parts as a stream of elements. Names are without their
 * namespaces, which differ between the programs that write them. */

#pragma once

#include "files/table/readers.h"

KpArchive *kp_archive_open (GBytes *bytes, GCancellable *cancellable, GError **error);
void kp_archive_free (KpArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (KpArchive, kp_archive_free)

gboolean kp_archive_has (KpArchive *archive, const char *path);

typedef struct
{
  gpointer user_data;
  GError *error; /* setting it ends the parsing */
  GString *text; /* character data is added while @collecting */
  gboolean collecting;

  /*< private >*/
  const guchar **attributes;
  int n_attributes;
  GString *value;
  int skipped_depth;
} KpXml;

typedef void (*KpElementFunc) (KpXml *xml, const char *name);

/* @end may be NULL. */
gboolean kp_archive_parse (KpArchive *archive, const char *path, KpElementFunc start,
                           KpElementFunc end, gpointer user_data, GError **error);

/* For the element that is starting. The value lasts until the next call, and is empty if there is
 * none. Of two attributes with one name, it is the first. */
const char *kp_xml_get (KpXml *xml, const char *name);
guint32 kp_xml_get_number (KpXml *xml, const char *name, guint32 otherwise);

/* Whether any attribute called @name has this value. */
gboolean kp_xml_has (KpXml *xml, const char *name, const char *value);

/* Passes over the element that is starting, with its content and its end. */
void kp_xml_skip (KpXml *xml);
