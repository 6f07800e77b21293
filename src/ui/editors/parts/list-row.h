/* A record in a page's list: its name, a line about it, and perhaps a figure or a warning. */

#pragma once

#include <gtk/gtk.h>

#define KP_TYPE_LIST_ROW (kp_list_row_get_type ())
G_DECLARE_FINAL_TYPE (KpListRow, kp_list_row, KP, LIST_ROW, GtkWidget)

typedef struct
{
  char *detail;
  char *figure;
  GdkRGBA color; /* of a dot before the name; none if it is transparent */
} KpRowText;

typedef void (*KpDescribeFunc) (gconstpointer record, KpRowText *text);

GtkWidget *kp_list_row_new (KpDescribeFunc describe);

/* @record may be NULL. */
void kp_list_row_set_record (KpListRow *self, gpointer record);

/* Catches up with an edit, or with scrolling: a row that is out of sight draws nothing. */
void kp_list_row_refresh (KpListRow *self);
