/* The parts of a record, such as its prescriptions or absences, as a boxed list. Each row has a
 * subject of its own, and is used again for whichever record comes to stand in its place. */

#pragma once

#include "ui/editors/parts/subject.h"

typedef struct
{
  const char *key;                      /* of the list to show, or else: */
  GPtrArray *(*list) (gpointer record); /* the records to show, as a new array */
  void (*build) (KpSubject *subject, GtkBox *line);
  void (*build_more) (KpSubject *subject, GtkBox *fold);  /* optional; runs when first unfolded */
  const char *remove_label;                               /* untranslated; NULL: no such button */
  void (*activate) (gpointer record, KpSubject *subject); /* optional */
} KpRowsKind;

/* It is hidden while it has no row. */
GtkWidget *kp_rows_new (KpSubject *subject, const KpRowsKind *kind);

/* A button for a section's title. @add inserts a part into the record and returns it, or sets
 * @error; the focus then moves to its row. */
typedef gpointer (*KpAddFunc) (gpointer record, GError **error);
GtkWidget *kp_rows_add_button_new (KpSubject *subject, const char *label, KpAddFunc add);
