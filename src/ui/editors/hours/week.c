#include "config.h"

#include "ui/editors/hours/sections.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "ui/editors/hours/grid.h"
#include "ui/editors/parts/fields.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/rows.h"

#define WORKING_DAYS 0x1f
#define ENTRY_CHARS 22
#define ENTRY_MOST_CHARS 30

/* Typed hours. The entry's data is the day's bit. */

static KpList *
windows_of (gpointer record)
{
  return kp_record_get (record, "hours").record;
}

static char *
format_hours (const KpEdit *edit)
{
  g_autoptr (GArray) spans = kp_spans_get (windows_of (edit->record), GPOINTER_TO_INT (edit->data));
  return kp_spans_format (spans);
}

static gboolean
apply_hours (KpEdit *edit, const char *text, GError **error)
{
  KpList *windows = windows_of (edit->record);
  g_autoptr (GArray) spans = kp_spans_read (text, windows->field->target == KP_KIND_OPENING, error);
  return spans != NULL && kp_spans_set (windows, GPOINTER_TO_INT (edit->data), spans, error);
}

static KpEntry *
new_hours_entry (KpSubject *subject, const char *name, int day_bit, gboolean of_room)
{
  static const KpEntryKind kind = { format_hours, .apply = apply_hours };
  KpEntry *entry = KP_ENTRY (kp_entry_new (subject, name, &kind, GINT_TO_POINTER (day_bit)));
  kp_entry_set_placeholder (entry, of_room ? _ ("Closed") : _ ("Day off"));
  return entry;
}

/* Copying a day. Each button of the menu knows its source and its targets. */

static void
copy_hours (GtkWidget *button, gpointer record, KpSubject *subject)
{
  int source = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "kp-source"));
  int targets = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "kp-targets"));
  g_autoptr (GArray) spans = kp_spans_get (windows_of (record), source);
  g_autoptr (GError) error = NULL;

  kp_plan_begin (kp_subject_get_plan (subject), _ ("Copy Hours"));
  kp_spans_set (windows_of (record), targets, spans, &error);
  kp_subject_finish (subject, error);
  gtk_popover_popdown (GTK_POPOVER (gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER)));
}

static void
add_copy_target (GtkBox *menu, KpSubject *subject, const char *label, int source, int targets)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "has-frame", FALSE, NULL);
  gtk_widget_set_halign (gtk_button_get_child (GTK_BUTTON (button)), GTK_ALIGN_START);
  g_object_set_data (G_OBJECT (button), "kp-source", GINT_TO_POINTER (source));
  g_object_set_data (G_OBJECT (button), "kp-targets", GINT_TO_POINTER (targets));
  gtk_box_append (menu, kp_subject_connect (subject, button, "clicked", copy_hours));
}

static void
build_copy_menu (GtkMenuButton *button, gpointer subject)
{
  int source = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "kp-source"));
  if (gtk_menu_button_get_popover (button) != NULL)
    return;

  GtkBox *menu = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append (menu, kp_layout_label (_ ("Copy To"), "dim-label"));
  add_copy_target (menu, subject, _ ("Monday to Friday"), source, WORKING_DAYS);
  add_copy_target (menu, subject, _ ("Every Day"), source, KP_EVERY_DAY);
  gtk_box_append (menu, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    {
      g_autofree char *name = kp_format_weekday (weekday, FALSE);
      if (source != 1 << weekday)
        add_copy_target (menu, subject, name, source, 1 << weekday);
    }
  gtk_widget_add_css_class (GTK_WIDGET (menu), "copy-menu");
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", menu, NULL));
}

static GtkWidget *
new_copy_button (KpSubject *subject, int weekday, const char *day_name)
{
  /* Translators: %s is a weekday */
  g_autofree char *name = g_strdup_printf (_ ("Copy %s to Other Days"), day_name);
  GtkWidget *button = kp_layout_icon_button (gtk_menu_button_new (), "edit-copy-symbolic", name);
  gtk_widget_set_valign (button, GTK_ALIGN_START);
  g_object_set_data (G_OBJECT (button), "kp-source", GINT_TO_POINTER (1 << weekday));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), build_copy_menu, subject, NULL);
  return button;
}

/* The week */

static void
on_brush_toggled (KpWeekGrid *grid, GtkToggleButton *button)
{
  if (gtk_toggle_button_get_active (button))
    kp_week_grid_set_brush (grid, *(KpBrush *) g_object_get_data (G_OBJECT (button), "kp-brush"));
}

static GtkWidget *
new_brushes (GtkWidget *grid, gboolean of_room)
{
  static const struct
  {
    const char *for_room, *for_staff;
    KpBrush brush;
  } brushes[] = {
    { NC_ ("brush", "Open"), NC_ ("brush", "Working"), { FALSE, KP_SEX_ANY } },
    { NC_ ("brush", "Women"), NULL, { FALSE, KP_SEX_FEMALE } },
    { NC_ ("brush", "Men"), NULL, { FALSE, KP_SEX_MALE } },
    { NC_ ("brush", "Closed"), NC_ ("brush", "Off"), { TRUE, KP_SEX_ANY } },
  };

  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class (box, "linked");
  for (gsize i = 0; i < G_N_ELEMENTS (brushes); i++)
    {
      const char *label = of_room ? brushes[i].for_room : brushes[i].for_staff;
      if (label == NULL)
        continue;
      GtkWidget *button =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", g_dpgettext2 (NULL, "brush", label),
                        "group", gtk_widget_get_first_child (box), "active", i == 0, NULL);
      g_object_set_data (G_OBJECT (button), "kp-brush", (gpointer) &brushes[i].brush);
      g_signal_connect_object (button, "toggled", G_CALLBACK (on_brush_toggled), grid,
                               G_CONNECT_SWAPPED);
      gtk_box_append (GTK_BOX (box), button);
    }
  return box;
}

static void
add_week (GtkBox *form, KpSubject *subject, gboolean of_room)
{
  GtkGrid *table =
      g_object_new (GTK_TYPE_GRID, "column-spacing", KP_SPACING / 2, "row-spacing", 3, NULL);
  GtkWidget *lines[KP_WEEK_DAYS];
  gtk_grid_attach (table, kp_layout_label (" ", "week-corner"), 0, 0, 1, 1);

  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    {
      g_autofree char *abbreviation = kp_format_weekday (weekday, TRUE);
      g_autofree char *name = kp_format_weekday (weekday, FALSE);
      KpEntry *entry = new_hours_entry (subject, name, 1 << weekday, of_room);
      lines[weekday] = GTK_WIDGET (kp_entry_get_entry (entry));
      g_object_set (lines[weekday], "width-chars", ENTRY_CHARS, "max-width-chars", ENTRY_MOST_CHARS,
                    NULL);

      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", abbreviation, "xalign", 0.0, NULL);
      gtk_grid_attach (table, label, 0, weekday + 1, 1, 1);
      gtk_grid_attach (table, GTK_WIDGET (entry), 2, weekday + 1, 1, 1);
      gtk_grid_attach (table, new_copy_button (subject, weekday, name), 3, weekday + 1, 1, 1);
    }

  GtkWidget *grid = kp_week_grid_new (subject, lines);
  gtk_grid_attach (table, grid, 1, 0, 1, KP_WEEK_DAYS + 1);
  GtkBox *section = kp_layout_section (
      form, _ ("Weekly Hours"),
      of_room ? _ ("Drag on the grid, or type hours such as “8-12, 13-15 women”.")
              : _ ("Drag on the grid, or type hours such as “8-12, 13-16:30”."),
      new_brushes (grid, of_room));
  gtk_box_append (section, GTK_WIDGET (table));
}

/* Single dates */

static void
build_date_row (KpSubject *subject, GtkBox *line, KpKind kind)
{
  static const KpFieldPlace places[] = { { "date", 1 }, { NULL } };
  GtkWidget *grid = kp_field_grid_new (subject, kind, places);
  KpEntry *hours =
      new_hours_entry (subject, _ ("Hours"), KP_SPANS_SPECIAL, kind == KP_KIND_ROOM_DAY);
  kp_entry_show_caption (hours);
  gtk_grid_attach (GTK_GRID (grid), GTK_WIDGET (hours), 1, 0, KP_FIELD_COLUMNS - 1, 1);
  gtk_widget_set_hexpand (grid, TRUE);
  gtk_box_append (line, grid);
}

static void
build_room_date (KpSubject *subject, GtkBox *line)
{
  build_date_row (subject, line, KP_KIND_ROOM_DAY);
}

static void
build_staff_date (KpSubject *subject, GtkBox *line)
{
  build_date_row (subject, line, KP_KIND_STAFF_DAY);
}

static gpointer
add_date (gpointer resource, GError **error)
{
  KpDay day = kp_clock_today ();
  while (kp_special_day_find (resource, day) != NULL)
    day++;
  return kp_special_day_ensure (resource, day);
}

void
kp_hours_sections_add (GtkBox *form, KpSubject *subject, KpKind kind)
{
  static const KpRowsKind room_dates = { "special_hours", .build = build_room_date,
                                         .remove_label = N_ ("Remove Date") };
  static const KpRowsKind staff_dates = { "special_hours", .build = build_staff_date,
                                          .remove_label = N_ ("Remove Date") };

  add_week (form, subject, kind == KP_KIND_ROOM);
  GtkBox *section = kp_layout_section (form, _ ("Hours on Single Dates"),
                                       _ ("On these dates they replace the weekly hours."),
                                       kp_rows_add_button_new (subject, _ ("Add Date"), add_date));
  gtk_box_append (section,
                  kp_rows_new (subject, kind == KP_KIND_ROOM ? &room_dates : &staff_dates));
}
