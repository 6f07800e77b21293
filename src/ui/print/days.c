#include "config.h"

#include "ui/print/days.h"

#include "model/clock.h"
#include "ui/widgets/calendar.h"

/* In the order of days.ui. */
typedef enum
{
  ALL_DAYS,
  TODAY,
  TOMORROW,
  FROM_TODAY,
  CHOSEN,
} Choice;

struct _KpDaysGroup
{
  AdwPreferencesGroup parent_instance;
  AdwComboRow *choice;
  GtkWidget *first_row, *last_row;
  GtkMenuButton *first_button, *last_button;
  GtkCalendar *first_calendar, *last_calendar;
};

G_DEFINE_FINAL_TYPE (KpDaysGroup, kp_days_group, ADW_TYPE_PREFERENCES_GROUP)

static guint changed_signal;

static void
update (KpDaysGroup *self)
{
  gboolean chosen = adw_combo_row_get_selected (self->choice) == CHOSEN;
  g_autofree char *first = kp_format_day (kp_calendar_get_day (self->first_calendar), KP_DATE_YEAR);
  g_autofree char *last = kp_format_day (kp_calendar_get_day (self->last_calendar), KP_DATE_YEAR);

  gtk_menu_button_set_label (self->first_button, first);
  gtk_menu_button_set_label (self->last_button, last);
  gtk_widget_set_visible (self->first_row, chosen);
  gtk_widget_set_visible (self->last_row, chosen);
  g_signal_emit (self, changed_signal, 0);
}

/* The other end gives way, so that the days are never the wrong way round. */
static void
on_date_changed (KpDaysGroup *self, GParamSpec *property, GtkCalendar *calendar)
{
  if (kp_calendar_get_day (self->first_calendar) > kp_calendar_get_day (self->last_calendar))
    kp_calendar_set_day (calendar == self->first_calendar ? self->last_calendar
                                                          : self->first_calendar,
                         kp_calendar_get_day (calendar));
  update (self);
}

void
kp_days_group_suggest (KpDaysGroup *self, KpDay first, KpDay last)
{
  kp_calendar_set_day (self->first_calendar, first);
  kp_calendar_set_day (self->last_calendar, last);
}

void
kp_days_group_get_days (KpDaysGroup *self, KpDay *first, KpDay *last)
{
  Choice choice = adw_combo_row_get_selected (self->choice);

  if (choice == CHOSEN)
    {
      *first = kp_calendar_get_day (self->first_calendar);
      *last = kp_calendar_get_day (self->last_calendar);
      return;
    }
  *first = choice == ALL_DAYS ? 0 : kp_clock_today () + (choice == TOMORROW);
  *last = choice == TODAY || choice == TOMORROW ? *first : KP_LAST_DAY;
}

static void
kp_days_group_class_init (KpDaysGroupClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  changed_signal = g_signal_new ("changed", KP_TYPE_DAYS_GROUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/kurplan/Kurplan/print/days.ui");
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, choice);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, first_row);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, last_row);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, first_button);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, last_button);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, first_calendar);
  gtk_widget_class_bind_template_child (widget_class, KpDaysGroup, last_calendar);
}

static void
kp_days_group_init (KpDaysGroup *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->choice, "notify::selected", G_CALLBACK (update), self);

  /* Turning to another month or year moves the date too, with no day-selected signal. */
  for (const char *const *signal =
           (const char *const[]){ "notify::day", "notify::month", "notify::year", NULL };
       *signal != NULL; signal++)
    {
      g_signal_connect_swapped (self->first_calendar, *signal, G_CALLBACK (on_date_changed), self);
      g_signal_connect_swapped (self->last_calendar, *signal, G_CALLBACK (on_date_changed), self);
    }
  kp_calendar_adapt (self->first_calendar, G_CALLBACK (gtk_menu_button_popdown),
                     self->first_button);
  kp_calendar_adapt (self->last_calendar, G_CALLBACK (gtk_menu_button_popdown), self->last_button);
  update (self);
}
