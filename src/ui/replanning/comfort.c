#include "config.h"

#include "ui/replanning/replanning.h"

#include <glib/gi18n.h>

#include "solver/comfort.h"
#include "ui/editors/parts/layout.h"

/* Takes @value. */
static void
add_figure (GtkGrid *grid, int row, const char *name, char *value)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", value, "xalign", 1.0, NULL);

  gtk_widget_add_css_class (label, "heading");
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, NULL), 0, row,
                   1, 1);
  gtk_grid_attach (grid, label, 1, row, 1, 1);
  g_free (value);
}

/* Rounded down, so that 100% means all. */
static char *
format_share (int part, int whole)
{
  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%d%%"), (int) ((gint64) part * 100 / whole));
}

static void
fill_popover (GtkMenuButton *button, gpointer document)
{
  KpComfort comfort = kp_comfort_measure (kp_document_get_plan (document));
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", KP_SPACING / 2, "column-spacing",
                                2 * KP_SPACING, NULL);
  int row = 0;

  if (comfort.repeats > 0)
    add_figure (grid, row++, _ ("At the same time as the session before"),
                format_share (comfort.repeats_at_same_time, comfort.repeats));
  if (comfort.staffed_repeats > 0)
    add_figure (grid, row++, _ ("With the same therapist"),
                format_share (comfort.repeats_with_same_staff, comfort.staffed_repeats));
  add_figure (grid, row++, _ ("Average time between sessions in a day, with rests and meals"),
              kp_format_duration_short (comfort.waiting_minutes / MAX (comfort.treatment_days, 1)));
  add_figure (grid, row++, _ ("Courses that are incomplete"),
              g_strdup_printf ("%'d", comfort.short_courses));
  if (comfort.short_courses > 0)
    {
      add_figure (grid, row++, _ ("Courses with no session at all"),
                  g_strdup_printf ("%'d", comfort.empty_courses));
      add_figure (grid, row, _ ("Most sessions missing from one course"),
                  g_strdup_printf ("%'d", comfort.most_missing));
    }
  gtk_widget_add_css_class (GTK_WIDGET (grid), "comfort");
  gtk_popover_set_child (gtk_menu_button_get_popover (button), GTK_WIDGET (grid));
}

static void
refresh (GtkMenuButton *button, GParamSpec *spec, KpDocument *document)
{
  const KpSolveReport *report = kp_document_get_report (document);
  gboolean shown = report != NULL && report->placed > 0 && !kp_document_is_solving (document);

  if (shown)
    {
      KpComfort comfort = kp_comfort_measure (kp_document_get_plan (document));
      g_autofree char *share =
          format_share (comfort.repeats_at_same_time, MAX (comfort.repeats, 1));
      /* Translators: %s is the percentage of sessions at the time of the one before. */
      g_autofree char *label = g_strdup_printf (_ ("Comfort: %s at the same time"), share);

      gtk_menu_button_set_label (button, comfort.repeats > 0 ? label : _ ("Comfort"));
    }
  gtk_widget_set_visible (GTK_WIDGET (button), shown);
}

GtkWidget *
kp_comfort_button_new (KpDocument *document)
{
  GtkMenuButton *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "direction", GTK_ARROW_UP, "has-frame", FALSE, "popover",
                    gtk_popover_new (), "visible", FALSE, NULL);

  gtk_menu_button_set_create_popup_func (button, fill_popover, g_object_ref (document),
                                         g_object_unref);
  g_signal_connect_object (document, "notify", G_CALLBACK (refresh), button, G_CONNECT_SWAPPED);
  return GTK_WIDGET (button);
}
