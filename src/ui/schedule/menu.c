/* The chart's context menu. It lists the very handles that a pointer could take, and choosing one
 * begins its drag for the arrow keys. */

#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>

#include "draw/gantt/describe.h"
#include "ui/menu-item.h"

static void
add_handle (KpChartView *self, GMenu *menu, const KpHandle *handle)
{
  g_autofree char *label = kp_describe_handle (self->chart, handle);

  kp_menu_append_text (menu, label, "chart.adjust", g_variant_new_uint32 (self->menu_handles->len));
  g_array_append_val (self->menu_handles, *handle);
}

static void
add_submenu (KpChartView *self, GMenu *menu, const char *title, GArray *handles, KpDay day,
             KpHandleKind first_kind, KpHandleKind last_kind)
{
  g_autoptr (GMenu) submenu = g_menu_new ();

  for (guint i = 0; i < handles->len; i++)
    {
      const KpHandle *handle = &g_array_index (handles, KpHandle, i);
      gboolean lasts = handle->kind == KP_HANDLE_PERIOD || handle->kind == KP_HANDLE_STAY
                       || handle->kind == KP_HANDLE_GAP;

      if (handle->kind >= first_kind && handle->kind <= last_kind
          && (lasts || kp_moment_day (handle->from) == day))
        add_handle (self, submenu, handle);
    }
  if (g_menu_model_get_n_items (G_MENU_MODEL (submenu)) > 0)
    g_menu_append_submenu (menu, title, G_MENU_MODEL (submenu));
}

static GMenu *
add_section (GMenu *menu)
{
  g_autoptr (GMenu) section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

static void
add_selection_items (KpChartView *self, GMenu *menu, const GPtrArray *selected)
{
  const KpFocus *focus = &self->chart->focus;
  gboolean pinned = FALSE, unpinned = FALSE;
  const KpRecord *period = kp_document_get_selected (self->document, KP_TYPE_PERIOD);

  KP_EACH (KpAppointment, appointment, selected)
    if (!kp_appointment_is_attended (appointment))
      *(appointment->pinned ? &pinned : &unpinned) = TRUE;

  if (focus->appointment != NULL && !kp_appointment_is_attended (focus->appointment))
    {
      g_menu_append (menu, _ ("_Find Another Time…"), "chart.find-time");
      g_menu_append (menu, _ ("_Move With the Arrow Keys"), "chart.move");
    }
  if (unpinned)
    g_menu_append (menu, _ ("_Pin"), "chart.pin");
  if (pinned)
    g_menu_append (menu, _ ("U_npin"), "chart.unpin");
  if (pinned || unpinned)
    g_menu_append (menu, _ ("_Unschedule"), "chart.remove");
  else if (period != NULL)
    g_menu_append (
        menu, period->owner->kind == KP_KIND_ROOM ? _ ("_Remove Closure") : _ ("_Remove Absence"),
        "chart.remove");
}

static void
add_attendance_items (GMenu *menu, const GPtrArray *selected)
{
  gboolean all_attended = TRUE;

  KP_EACH (KpAppointment, appointment, selected)
    all_attended &= kp_appointment_is_attended (appointment);
  g_menu_append (menu, all_attended ? _ ("Remove Atten_ded Mark") : _ ("Mark as Atten_ded"),
                 "chart.toggle-attended");
  g_menu_append (menu, _ ("Mark as M_issed"), "chart.missed");
  g_menu_append (menu, _ ("Mark as Canc_elled"), "chart.cancelled");
}

static void
add_editor_item (GMenu *menu, gconstpointer record, int row)
{
  /* Translators: a menu item that opens the form of a room, patient or therapist. */
  g_autofree char *label = g_strdup_printf (_ ("Edit %s"), kp_record_get_name (record));

  kp_menu_append_text (menu, label, "chart.edit", g_variant_new_int32 (row));
}

void
kp_chart_view_show_menu (KpChartView *self, const KpHandle *place)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  g_autoptr (GArray) of_selection = kp_handles_of_selection (chart);
  g_autoptr (GArray) of_row = kp_handles_of_row (chart, place->row);
  g_autoptr (GPtrArray) selected = kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  g_autoptr (GMenu) menu = g_menu_new ();
  KpRecord *owner = place->row >= 0 ? chart->rows[place->row].owner : NULL;
  KpDay day = kp_chart_get_day_at (chart, kp_chart_get_x (chart, place->from) + 1);
  KpMoment moment = MAX (place->from, kp_moment (day, chart->axis.opens));
  GMenu *section;

  g_array_set_size (self->menu_handles, 0);
  add_selection_items (self, add_section (menu), selected);
  if (selected->len > 0)
    add_attendance_items (add_section (menu), selected);

  section = add_section (menu);
  add_submenu (self, section, _ ("Change _Treatment"), of_selection, day, KP_HANDLE_BRACKET,
               KP_HANDLE_GAP);
  add_submenu (self, section, _ ("Change _Hours"), of_row, day, KP_HANDLE_HOURS, KP_HANDLE_HOURS);
  add_submenu (self, section, _ ("Change _Stay"), of_row, day, KP_HANDLE_STAY, KP_HANDLE_STAY);
  add_submenu (self, section,
               chart->row_kind == KP_KIND_ROOM ? _ ("Change _Closure") : _ ("Change _Absence"),
               of_row, day, KP_HANDLE_PERIOD, KP_HANDLE_PERIOD);
  add_submenu (self, section, _ ("Change Mea_ls"), of_row, day, KP_HANDLE_BREAK, KP_HANDLE_BREAK);
  if (owner != NULL)
    {
      add_handle (self, section,
                  &(KpHandle){ KP_HANDLE_EMPTY, KP_PART_WHOLE, place->row, owner, moment, moment });
      section = add_section (menu);
      kp_menu_append_text (section, _ ("Select All in Row"), "chart.select-row",
                           g_variant_new_int32 (place->row));
      add_editor_item (section, owner, place->row);
      if (chart->focus.patient != NULL && (KpRecord *) chart->focus.patient != owner)
        add_editor_item (section, chart->focus.patient, -1);
    }
  if (owner == NULL && self->menu_handles->len == 0)
    return;
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (self->menu), G_MENU_MODEL (menu));
  kp_chart_view_point_popover (self, self->menu, place->box);
}
