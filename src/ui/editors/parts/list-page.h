/* A page of records of one kind: a searchable, sortable list, and beside it the selected record's
 * form. It adds, duplicates and deletes, and shares its selection through the document. */

#pragma once

#include "ui/editors/parts/list-controls.h"
#include "ui/editors/parts/list-row.h"
#include "ui/editors/parts/subject.h"

#define KP_TYPE_LIST_PAGE (kp_list_page_get_type ())
G_DECLARE_FINAL_TYPE (KpListPage, kp_list_page, KP, LIST_PAGE, AdwBin)

/* Texts are untranslated. */
typedef struct
{
  const char *name; /* of the page, and of the plan's list */
  const char *icon;
  const char *add_label, *search_label;
  const char *empty_title, *empty_advice;
  const char *const *orders;   /* the keys to sort by, ending with NULL */
  const KpListFilter *filters; /* optional; ends with a NULL label */

  char *(*count) (guint n); /* "12 rooms" */
  gpointer (*draft) (KpPlan *plan);
  KpDescribeFunc describe;
  void (*build) (KpListPage *page, KpSubject *subject, GtkBox *form);
} KpListPageKind;

GtkWidget *kp_list_page_new (KpDocument *document, const KpListPageKind *kind);

/* For KpListPageKind.build: */

/* A control in the bar above the form. */
void kp_list_page_add_tool (KpListPage *self, GtkWidget *tool);
/* A pane beside the form, which folds away in a narrow window. */
void kp_list_page_set_aside (KpListPage *self, GtkWidget *aside, const char *icon,
                             const char *name);
/* A control that is offered while several records are selected. The subject shows the first. */
void kp_list_page_add_bulk_control (KpListPage *self, GtkWidget *control);
/* A key that moves the focus to @widget, in the notation of gtk_shortcut_trigger_parse_string(). */
void kp_list_page_add_focus_key (KpListPage *self, const char *trigger, GtkWidget *widget);

/* A new array. */
GPtrArray *kp_list_page_list_selected (KpListPage *self);

/* For KpListPageKind.draft: a record that has only a name. */
gpointer kp_list_page_draft (KpKind kind, const char *name);
