/* The control for a record's field, chosen by the field's type. */

#pragma once

#include "ui/editors/parts/entry.h"

#define KP_FIELD_COLUMNS 4

/* A KpEntry without a caption, for a text, number, time, date, choice or reference. */
GtkWidget *kp_field_entry_new (KpSubject *subject, KpKind kind, const char *key);

/* A row with a switch, for a flag. */
GtkWidget *kp_field_switch_new (KpSubject *subject, KpKind kind, const char *key,
                                const char *explanation);

/* Seven toggles for the `days` of a window. */
GtkWidget *kp_field_weekdays_new (KpSubject *subject);

/* The placeholder and tooltip are untranslated, and may be NULL. */
typedef struct
{
  const char *key;
  int columns;
  const char *placeholder;
  const char *tooltip;
} KpFieldPlace;

/* Entries with captions, in lines of KP_FIELD_COLUMNS. @places ends with a NULL key. */
GtkWidget *kp_field_grid_new (KpSubject *subject, KpKind kind, const KpFieldPlace *places);

/* The entry of a grid that edits @key. */
GtkWidget *kp_field_grid_get (GtkWidget *grid, const char *key);

/* The plan's procedures, rooms, programmes or staff, as a new array. */
GPtrArray *kp_field_list_targets (const KpPlan *plan, KpKind kind);
