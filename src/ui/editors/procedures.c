#include "config.h"

#include "ui/editors/pages.h"

#include <glib/gi18n.h>
#include <math.h>

#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/list-page.h"
#include "ui/editors/rules/views.h"
#include "ui/editors/summaries.h"

#define USUAL_MINUTES 20

static char *
count (guint n)
{
  return g_strdup_printf (ngettext ("%'u procedure", "%'u procedures", n), n);
}

static gpointer
draft (KpPlan *plan)
{
  gpointer procedure = kp_list_page_draft (KP_KIND_PROCEDURE, _ ("New Procedure"));
  kp_record_set (procedure, "minutes", KP_NUMBER (USUAL_MINUTES), NULL);
  return procedure;
}

static void
describe (gconstpointer record, KpRowText *text)
{
  const KpProcedure *procedure = record;
  GString *detail = g_string_new (NULL);
  kp_summary_add (detail, kp_format_duration_short (procedure->minutes));
  if (procedure->group)
    kp_summary_add (detail, g_strdup (_ ("in a group")));
  if (procedure->needs_staff)
    kp_summary_add (detail, g_strdup (_ ("with a therapist")));
  text->detail = g_string_free (detail, FALSE);
  text->color = kp_summary_color (procedure);
}

static void
show_color (GtkWidget *button, gpointer procedure, KpSubject *subject)
{
  GdkRGBA color = kp_summary_color (procedure);
  gtk_color_chooser_set_rgba (GTK_COLOR_CHOOSER (button), &color);
}

static void
set_color (GtkWidget *button, gpointer procedure, KpSubject *subject)
{
  GdkRGBA color;
  gtk_color_chooser_get_rgba (GTK_COLOR_CHOOSER (button), &color);
  g_autofree char *text =
      g_strdup_printf ("#%02lx%02lx%02lx", lroundf (color.red * G_MAXUINT8),
                       lroundf (color.green * G_MAXUINT8), lroundf (color.blue * G_MAXUINT8));
  kp_subject_set (subject, "color", KP_TEXT (text));
}

static void
show_if_colored (GtkWidget *button, gpointer procedure, KpSubject *subject)
{
  gtk_widget_set_visible (button, KP_PROCEDURE (procedure)->color != NULL);
}

static void
unset_color (GtkWidget *button, gpointer procedure, KpSubject *subject)
{
  kp_subject_set (subject, "color", KP_TEXT (NULL));
}

static GtkWidget *
new_color_row (KpSubject *subject)
{
  GtkWidget *reset =
      kp_layout_icon_button (gtk_button_new (), "edit-clear-symbolic", _ ("Automatic Colour"));
  kp_subject_watch (subject, reset, show_if_colored);
  GtkWidget *button = g_object_new (GTK_TYPE_COLOR_BUTTON, "valign", GTK_ALIGN_CENTER, "title",
                                    _ ("Colour on the Chart"), NULL);
  kp_layout_set_name (gtk_widget_get_first_child (button), _ ("Colour on the Chart"));
  kp_subject_watch (subject, button, show_color);

  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", _ ("Colour on the chart"),
                                    "focusable", FALSE, NULL);
  adw_action_row_add_suffix (row, kp_subject_connect (subject, reset, "clicked", unset_color));
  adw_action_row_add_suffix (row, kp_subject_connect (subject, button, "color-set", set_color));
  return GTK_WIDGET (row);
}

static void
show_if_staffed (GtkWidget *row, gpointer procedure, KpSubject *subject)
{
  gtk_widget_set_visible (row, KP_PROCEDURE (procedure)->needs_staff);
}

static GtkWidget *
new_attendance_row (KpSubject *subject)
{
  GtkWidget *entry = kp_field_entry_new (subject, KP_KIND_PROCEDURE, "staff_minutes");
  gtk_widget_set_valign (entry, GTK_ALIGN_CENTER);
  kp_entry_set_placeholder (KP_ENTRY (entry), _ ("Whole session"));
  g_object_set (kp_entry_get_entry (KP_ENTRY (entry)), "width-chars", 14, NULL);

  GtkWidget *row = g_object_new (
      ADW_TYPE_ACTION_ROW, "title",
      kp_field_get_label (kp_kind_find_field (KP_KIND_PROCEDURE, "staff_minutes")), "subtitle",
      _ ("From the start of the session. After that they are free for the next patient."),
      "focusable", FALSE, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), entry);
  return kp_subject_watch (subject, row, show_if_staffed);
}

static void
show_matrix (GtkWidget *list_page)
{
  gtk_stack_set_visible_child_name (GTK_STACK (gtk_widget_get_parent (list_page)), "matrix");
}

static void
build (KpListPage *page, KpSubject *subject, GtkBox *form)
{
  static const KpFieldPlace places[] = {
    { "name", 1 },
    { "minutes", 1 },
    { "changeover", 1, N_ ("None"), N_ ("The time that the room needs after each session") },
    { "rest", 1, N_ ("None"), N_ ("The patient’s rest after each session") },
    { "note", KP_FIELD_COLUMNS, N_ ("What to bring or to know") },
    { NULL },
  };
  gtk_box_append (form, kp_field_grid_new (subject, KP_KIND_PROCEDURE, places));

  GtkListBox *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (list), "boxed-list");
  kp_layout_set_name (list, _ ("Procedure"));
  gtk_list_box_append (list, kp_field_switch_new (subject, KP_KIND_PROCEDURE, "group",
                                                  _ ("Patients start together, as in a class.")));
  gtk_list_box_append (list,
                       kp_field_switch_new (subject, KP_KIND_PROCEDURE, "needs_staff",
                                            _ ("Someone from the Staff page is booked too.")));
  gtk_list_box_append (list, new_attendance_row (subject));
  gtk_list_box_append (list, new_color_row (subject));
  gtk_box_append (form, GTK_WIDGET (list));
  kp_rules_section_add (form, subject);

  GtkWidget *matrix = gtk_button_new_with_label (_ ("Matrix of Rules"));
  g_signal_connect_swapped (matrix, "clicked", G_CALLBACK (show_matrix), page);
  kp_list_page_add_tool (page, matrix);
}

static GtkWidget *
new_list (KpDocument *document)
{
  static const char *const orders[] = { "name", "minutes", NULL };
  static const KpListPageKind kind = {
    .name = "procedures",
    .icon = "emblem-favorite-symbolic",
    .add_label = N_ ("Add Procedure"),
    .search_label = N_ ("Search procedures"),
    .empty_title = N_ ("Start With the Procedures"),
    .empty_advice = N_ ("Add each treatment that the house gives, with its duration. Rooms, staff "
                        "and patients come after that."),
    .orders = orders,
    .count = count,
    .draft = draft,
    .describe = describe,
    .build = build,
  };
  return kp_list_page_new (document, &kind);
}

static void
show_list (GtkStack *stack)
{
  gtk_stack_set_visible_child_name (stack, "list");
}

GtkWidget *
kp_procedures_page_new (KpDocument *document)
{
  GtkWidget *back =
      kp_layout_icon_button (gtk_button_new (), "go-previous-symbolic", _ ("Back to Procedures"));
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "transition-type",
                                  GTK_STACK_TRANSITION_TYPE_SLIDE_LEFT_RIGHT, NULL);
  gtk_stack_add_named (stack, new_list (document), "list");
  gtk_stack_add_named (stack, kp_matrix_view_new (document, back), "matrix");
  g_signal_connect_swapped (back, "clicked", G_CALLBACK (show_list), stack);
  g_signal_connect_object (document, "reveal::procedures", G_CALLBACK (show_list), stack,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (stack);
}
