/* What can be done with the chart's selection. */

#include "config.h"

#include "ui/schedule/view-private.h"

#include <glib/gi18n.h>

#include "model/attendance.h"
#include "ui/schedule/free-times.h"

void
kp_chart_view_repair (KpChartView *self)
{
  /* With no schedule yet there is nothing to repair, and planning is the user's to begin. */
  if (kp_document_get_plan (self->document)->appointments->len > 0
      && g_settings_get_boolean (self->settings, "repair-after-drag"))
    kp_document_repair (self->document, KP_SOLVE_JOIN_STEP);
}

void
kp_chart_view_refuse_attended (KpChartView *self)
{
  kp_document_toast (self->document, _ ("An appointment that was attended stays as it is"));
}

void
kp_chart_view_select_bar (KpChartView *self, const KpBar *bar, KpSelectMode mode)
{
  g_autoptr (GPtrArray) records =
      mode == KP_SELECT_REPLACE ? g_ptr_array_new ()
                                : kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  gboolean remove = mode == KP_SELECT_TOGGLE && kp_chart_is_selected (self->chart, bar->members[0]);

  for (guint i = 0; i < bar->n_members; i++)
    {
      g_ptr_array_remove (records, bar->members[i]);
      if (!remove)
        g_ptr_array_add (records, bar->members[i]);
    }
  kp_document_select_many (self->document, records->pdata, records->len);
}

static void
select_rows (KpChartView *self, int first, int end)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  g_autoptr (GPtrArray) records = g_ptr_array_new ();

  for (int i = first; i < end && !chart->overview; i++)
    {
      const KpRow *row = kp_chart_get_row (chart, i);

      for (guint k = 0; k < row->bars->len; k++)
        {
          const KpBar *bar = &g_array_index (row->bars, KpBar, k);

          for (guint m = 0; m < bar->n_members && kp_chart_wants_bar (chart, row, bar); m++)
            g_ptr_array_add (records, bar->members[m]);
        }
    }
  kp_document_select_many (self->document, records->pdata, records->len);
}

static void
select_all (KpChartView *self, const char *action, GVariant *parameter)
{
  select_rows (self, 0, kp_chart_view_get_chart (self)->n_rows);
}

static void
select_row (KpChartView *self, const char *action, GVariant *parameter)
{
  int row = g_variant_get_int32 (parameter);

  if (row >= 0 && row < kp_chart_view_get_chart (self)->n_rows)
    select_rows (self, row, row + 1);
}

/* Toggling pins them all, unless all are pinned. */
static void
set_pins (KpChartView *self, const char *action, GVariant *parameter)
{
  g_autoptr (GPtrArray) appointments =
      kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  KpPlan *plan = kp_document_get_plan (self->document);
  gboolean pinned = FALSE;

  if (!g_str_equal (action, "chart.unpin"))
    KP_EACH (KpAppointment, appointment, appointments)
      pinned |= !appointment->pinned || g_str_equal (action, "chart.pin");
  kp_plan_begin (plan, pinned ? _ ("Pin") : _ ("Unpin"));
  KP_EACH (KpAppointment, appointment, appointments)
    kp_record_set (appointment, "pinned", KP_NUMBER (pinned), NULL);
  kp_plan_end (plan);
}

/* Toggling marks them all, unless all are marked. */
static void
mark_attended (KpChartView *self, const char *action, GVariant *parameter)
{
  g_autoptr (GPtrArray) appointments =
      kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  gboolean attended = FALSE;

  KP_EACH (KpAppointment, appointment, appointments)
    attended |= !kp_appointment_is_attended (appointment);
  kp_appointments_mark_attended ((KpAppointment **) appointments->pdata, appointments->len,
                                 attended);
}

static void
mark_lapsed (KpChartView *self, const char *action, GVariant *parameter)
{
  g_autoptr (GPtrArray) appointments =
      kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  gboolean missed = g_str_equal (action, "chart.missed");
  guint count = appointments->len;
  g_autofree char *text =
      g_strdup_printf (missed ? ngettext ("%u missed session can be planned again",
                                          "%u missed sessions can be planned again", count)
                              : ngettext ("%u cancelled session can be planned again",
                                          "%u cancelled sessions can be planned again", count),
                       count);

  kp_appointments_lapse ((KpAppointment **) appointments->pdata, count,
                         missed ? KP_OUTCOME_MISSED : KP_OUTCOME_CANCELLED);
  if (count > 0)
    kp_document_toast_undo (self->document, text);
}

static void
remove_records (KpChartView *self, GPtrArray *records, const char *label)
{
  KpPlan *plan = kp_document_get_plan (self->document);

  kp_plan_begin (plan, label);
  kp_records_remove (records->pdata, records->len);
  kp_plan_end (plan);
}

void
kp_chart_view_unschedule (KpChartView *self, GPtrArray *appointments)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  g_autofree char *text = NULL;

  KP_EACH (KpAppointment, appointment, appointments)
    if (!kp_appointment_is_attended (appointment))
      g_ptr_array_add (open, appointment);
  if (open->len == 0)
    {
      kp_chart_view_refuse_attended (self);
      return;
    }
  text = g_strdup_printf (
      ngettext ("%u appointment unscheduled", "%u appointments unscheduled", open->len), open->len);
  remove_records (self, open, _ ("Unschedule"));
  kp_document_toast_undo (self->document, text);
}

static void
remove_selected (KpChartView *self, const char *action, GVariant *parameter)
{
  g_autoptr (GPtrArray) appointments =
      kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);
  g_autoptr (GPtrArray) periods = kp_document_list_selected (self->document, KP_KIND_PERIOD);

  if (appointments->len > 0)
    kp_chart_view_unschedule (self, appointments);
  else if (periods->len > 0)
    {
      gboolean is_room = ((KpRecord *) periods->pdata[0])->owner->kind == KP_KIND_ROOM;

      remove_records (self, periods, is_room ? _ ("Remove Closure") : _ ("Remove Absence"));
      kp_chart_view_repair (self);
    }
}

static void
find_time (KpChartView *self, const char *action, GVariant *parameter)
{
  const KpAppointment *appointment = kp_chart_view_get_chart (self)->focus.appointment;
  g_autoptr (GPtrArray) members = kp_document_list_selected (self->document, KP_KIND_APPOINTMENT);

  if (appointment != NULL && !kp_appointment_is_attended (appointment))
    kp_free_times_present (GTK_WIDGET (self), self->document, appointment->prescription, members);
}

static void
begin_move (KpChartView *self, const char *action, GVariant *parameter)
{
  const KpBar *bar = kp_chart_view_get_cursor (self)->bar;

  if (bar != NULL)
    kp_chart_view_begin_drag (self, &(KpHandle){ KP_HANDLE_BAR, .record = bar->members[0] }, TRUE);
}

static void
begin_adjust (KpChartView *self, const char *action, GVariant *parameter)
{
  guint index = g_variant_get_uint32 (parameter);

  if (index < self->menu_handles->len)
    kp_chart_view_begin_drag (self, &g_array_index (self->menu_handles, KpHandle, index), TRUE);
}

static void
open_editor (KpChartView *self, const char *action, GVariant *parameter)
{
  KpChart *chart = kp_chart_view_get_chart (self);
  int row = g_variant_get_int32 (parameter);

  if (row < 0 && chart->focus.patient != NULL)
    kp_document_reveal (self->document, NULL, chart->focus.patient);
  else if (row >= 0 && row < chart->n_rows)
    kp_document_reveal (self->document, NULL, chart->rows[row].owner);
}

static void
open_menu (KpChartView *self, const char *action, GVariant *parameter)
{
  KpCursor cursor = *kp_chart_view_get_cursor (self);
  KpChart *chart = self->chart;
  KpHandle place = { KP_HANDLE_NONE, .row = MAX (cursor.row, 0), .from = cursor.moment };

  if (chart->overview || chart->n_rows == 0 || kp_chart_view_is_dragging (self))
    return;
  cursor.row = place.row;
  place.box = kp_cursor_get_box (&cursor, chart);
  if (cursor.bar != NULL)
    place.from = cursor.bar->start;
  kp_chart_view_show_menu (self, &place);
}

void
kp_chart_view_activate (KpChartView *self)
{
  const KpCursor *cursor = kp_chart_view_get_cursor (self);

  if (cursor->row < 0)
    return;
  if (self->chart->overview)
    g_signal_emit_by_name (self, "day-chosen", kp_moment_day (cursor->moment),
                           self->chart->rows[cursor->row].owner);
  else if (cursor->bar != NULL)
    find_time (self, NULL, NULL);
  else
    kp_document_reveal (self->document, NULL, self->chart->rows[cursor->row].owner);
}

void
kp_chart_view_install_actions (GtkWidgetClass *widget_class)
{
  static const struct
  {
    const char *name, *parameter;
    void (*activate) (KpChartView *self, const char *action, GVariant *parameter);
    const char *keys;
  } actions[] = {
    { "chart.find-time", NULL, find_time, "F" },
    { "chart.move", NULL, begin_move, "M" },
    { "chart.adjust", "u", begin_adjust },
    { "chart.pin", NULL, set_pins },
    { "chart.unpin", NULL, set_pins },
    { "chart.toggle-pins", NULL, set_pins, "P" },
    { "chart.toggle-attended", NULL, mark_attended, "A" },
    { "chart.missed", NULL, mark_lapsed },
    { "chart.cancelled", NULL, mark_lapsed },
    { "chart.remove", NULL, remove_selected, "Delete|KP_Delete" },
    { "chart.select-all", NULL, select_all, "<Control>A" },
    { "chart.select-row", "i", select_row },
    { "chart.edit", "i", open_editor }, /* a row, or -1 for the selected patient */
    { "chart.menu", NULL, open_menu, "Menu|<Shift>F10" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter,
                                       (GtkWidgetActionActivateFunc) actions[i].activate);
      if (actions[i].keys != NULL)
        {
          g_autoptr (GtkShortcut) shortcut =
              gtk_shortcut_new (gtk_shortcut_trigger_parse_string (actions[i].keys),
                                gtk_named_action_new (actions[i].name));

          gtk_widget_class_add_shortcut (widget_class, shortcut);
        }
    }
}
