#include "config.h"

#include "ui/editors/parts/date-picker.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/values.h"
#include "ui/widgets/calendar.h"

typedef struct
{
  KpEntry *entry;
  KpSubject *subject;
  const KpField *field;
  GtkPopover *popover; /* made when first wanted */
  GtkCalendar *calendar;
} Picker;

/* A time of day that the field had is kept. */
static void
accept (Picker *picker)
{
  gpointer record = kp_subject_get (picker->subject);
  KpWhen when = kp_when_from_day (kp_calendar_get_day (picker->calendar));
  if (record != NULL && picker->field->type != KP_FIELD_DAY
      && kp_value_get_day (record, picker->field) != KP_NO_DAY)
    {
      KpWhen old = kp_record_get_field (record, picker->field).when;
      when = (KpWhen){ when.at + kp_moment_time (old.at), old.is_date };
    }

  KpTypedDates dates = kp_typed_dates (NULL, 0);
  g_autofree char *text = kp_typed_format_when (when, &dates, KP_TYPED_START);
  gtk_popover_popdown (picker->popover);
  kp_entry_enter (picker->entry, text);
  gtk_widget_grab_focus (GTK_WIDGET (picker->entry));
}

/* The calendar's own signal also fires on turning to another month, and not on the marked day. */
static void
on_released (Picker *picker, int presses, double x, double y)
{
  GtkWidget *hit = gtk_widget_pick (GTK_WIDGET (picker->calendar), x, y, GTK_PICK_DEFAULT);
  if (hit != NULL && gtk_widget_has_css_class (hit, "day-number"))
    accept (picker);
}

static void
build (Picker *picker)
{
  picker->calendar = GTK_CALENDAR (gtk_calendar_new ());
  kp_layout_set_name (picker->calendar, _ ("Calendar"));
  picker->popover = g_object_new (GTK_TYPE_POPOVER, "child", picker->calendar, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (picker->popover), "date-picker");
  gtk_widget_set_parent (GTK_WIDGET (picker->popover), GTK_WIDGET (picker->entry));

  GtkGesture *click = gtk_gesture_click_new ();
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), picker);
  gtk_widget_add_controller (GTK_WIDGET (picker->calendar), GTK_EVENT_CONTROLLER (click));
  kp_calendar_adapt (picker->calendar, G_CALLBACK (accept), picker);
}

static void
drop_down (Picker *picker)
{
  /* Taking the focus applies a date that was being typed. */
  if (picker->popover == NULL)
    build (picker);
  gtk_popover_popup (picker->popover);

  gpointer record = kp_subject_get (picker->subject);
  if (record == NULL)
    return;
  KpDay day = kp_value_get_day (record, picker->field);
  kp_calendar_set_day (picker->calendar,
                       day != KP_NO_DAY ? day : kp_value_get_dates (record, picker->field).anchor);
}

static gboolean
on_entry_key (Picker *picker, guint key)
{
  if (key == GDK_KEY_Down)
    drop_down (picker);
  return key == GDK_KEY_Down;
}

void
kp_date_picker_attach (KpEntry *entry, KpSubject *subject, const KpField *field)
{
  Picker *picker = g_memdup2 (&(Picker){ entry, subject, field }, sizeof (Picker));
  g_object_set_data_full (G_OBJECT (entry), "kp-picker", picker, g_free);

  GtkEntry *text = kp_entry_get_entry (entry);
  g_object_set (text, "secondary-icon-name", "x-office-calendar-symbolic",
                "secondary-icon-tooltip-text", _ ("Choose From a Calendar"), "width-chars", 10,
                NULL);
  g_signal_connect_swapped (text, "icon-release", G_CALLBACK (drop_down), picker);

  GtkEventController *keys = gtk_event_controller_key_new ();
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_entry_key), picker);
  gtk_widget_add_controller (GTK_WIDGET (text), keys);
}
