#include "config.h"

#include "ui/status-line.h"

#include <glib/gi18n.h>

#include "solver/solve.h"
#include "ui/replanning/replanning.h"

#define SPACING 12

struct _KpStatusLine
{
  GtkBox parent_instance;
  KpDocument *document;
  GtkWidget *meter, *count, *spinner, *remark, *comfort, *changes, *conflicts;
};

G_DEFINE_FINAL_TYPE (KpStatusLine, kp_status_line, GTK_TYPE_BOX)

static char *
dup_remark (KpDocument *document)
{
  const KpPlan *plan = kp_document_get_plan (document);
  const KpSolveReport *report = kp_document_get_report (document);

  if (kp_document_is_polishing (document))
    return g_strdup (_ ("Making the schedule fair and comfortable…"));
  if (kp_document_is_solving (document))
    return g_strdup (_ ("Planning…"));
  if (report != NULL && report->placed < report->requested)
    return kp_solve_report_describe_bound (report);
  if (plan->requested > 0 && plan->appointments->len == 0)
    return g_strdup (_ ("Press Plan to make the schedule"));
  return g_strdup ("");
}

static void
show_count (KpStatusLine *self)
{
  const KpPlan *plan = kp_document_get_plan (self->document);
  const KpSolveReport *report = kp_document_get_report (self->document);
  int placed = report != NULL ? report->placed : (int) plan->appointments->len;
  int requested = plan->requested;
  g_autofree char *text = g_strdup_printf (
      /* Translators: the plural follows the second number. */
      ngettext ("%'d of %'d session placed", "%'d of %'d sessions placed", requested), placed,
      requested);

  gtk_label_set_text (GTK_LABEL (self->count),
                      requested > 0 ? text : _ ("No sessions are prescribed yet"));
  gtk_widget_set_visible (self->meter, requested > 0);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->meter),
                                 (double) placed / MAX (requested, 1));
}

static void
show_conflicts (KpStatusLine *self)
{
  guint count = g_list_model_get_n_items (kp_document_get_conflicts (self->document));
  g_autofree char *text =
      g_strdup_printf (ngettext ("%'u conflict", "%'u conflicts", count), count);

  gtk_label_set_text (GTK_LABEL (self->conflicts), text);
  gtk_widget_set_visible (self->conflicts, count > 0);
}

static void
show_changes (KpStatusLine *self)
{
  const KpDifference *difference = kp_document_get_difference (self->document);
  guint count = difference != NULL ? difference->patients->len : 0;
  g_autofree char *text = g_strdup_printf (
      ngettext ("Changes for %'u Patient…", "Changes for %'u Patients…", count), count);

  gtk_button_set_label (GTK_BUTTON (self->changes), text);
  gtk_widget_set_visible (self->changes, count > 0);
}

static void
refresh (GtkWidget *widget)
{
  KpStatusLine *self = KP_STATUS_LINE (widget);
  gboolean solving = kp_document_is_solving (self->document);
  g_autofree char *remark = dup_remark (self->document);

  show_count (self);
  show_changes (self);
  show_conflicts (self);
  gtk_label_set_text (GTK_LABEL (self->remark), remark);
  gtk_widget_set_visible (self->spinner, solving);
  gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), solving);
}

GtkWidget *
kp_status_line_new (KpDocument *document)
{
  KpStatusLine *self = g_object_new (KP_TYPE_STATUS_LINE, "spacing", SPACING, NULL);

  self->document = g_object_ref (document);
  adw_bin_set_child (ADW_BIN (self->comfort), kp_comfort_button_new (document));
  kp_document_watch (document, GTK_WIDGET (self), refresh);
  g_signal_connect_object (document, "notify", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
kp_status_line_finalize (GObject *object)
{
  g_object_unref (KP_STATUS_LINE (object)->document);
  G_OBJECT_CLASS (kp_status_line_parent_class)->finalize (object);
}

static void
kp_status_line_class_init (KpStatusLineClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = kp_status_line_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_STATUS);
}

static GtkWidget *
add (KpStatusLine *self, GtkWidget *child, const char *style)
{
  if (style != NULL)
    gtk_widget_add_css_class (child, style);
  gtk_widget_set_valign (child, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (self), child);
  return child;
}

static void
kp_status_line_init (KpStatusLine *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "status-line");
  self->meter = add (self, gtk_progress_bar_new (), NULL);
  self->count = add (self, gtk_label_new (NULL), "numeric");
  self->spinner = add (self, gtk_spinner_new (), NULL);
  self->remark = add (self, gtk_label_new (NULL), "dim-label");
  self->comfort = add (self, adw_bin_new (), NULL);
  self->changes =
      add (self, g_object_new (GTK_TYPE_BUTTON, "action-name", "win.changes", NULL), "flat");
  self->conflicts = add (self, gtk_label_new (NULL), "error");

  g_object_set (self->remark, "hexpand", TRUE, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->meter), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Share of sessions placed"), -1);
}
