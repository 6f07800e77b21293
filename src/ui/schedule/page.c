#include "config.h"

#include "ui/schedule/page.h"

#include <glib/gi18n.h>

#include "model/clock.h"
#include "ui/menu-item.h"
#include "ui/schedule/details.h"
#include "ui/schedule/legend.h"
#include "ui/schedule/panel.h"
#include "ui/settings.h"
#include "ui/widgets/calendar.h"

#define ZOOM_STEP 1.5
#define MOST_OVERVIEW_DAYS 371 /* the longest stay, in whole weeks */

struct _KpSchedulePage
{
  AdwBin parent_instance;
  GtkMenuButton *date_button;
  GtkLabel *date_label;
  GtkCalendar *calendar;
  GtkEditable *search;
  GtkWidget *filter_button;
  GMenu *procedure_menu;
  GtkScrolledWindow *scroller;
  AdwStatusPage *empty;
  GtkMenuButton *legend_button;
  GtkWidget *side;
  KpSchedulePanel *panel;
  KpDetails *details;

  KpDocument *document;
  KpChartView *view;
  GSimpleActionGroup *actions; /* their states are the page's options */
  KpDay day;
  gboolean day_is_chosen; /* until then it follows the plan */
};

G_DEFINE_FINAL_TYPE (KpSchedulePage, kp_schedule_page, ADW_TYPE_BIN)

static GVariant *
dup_state (KpSchedulePage *self, const char *action)
{
  return g_action_group_get_action_state (G_ACTION_GROUP (self->actions), action);
}

static gboolean
is_on (KpSchedulePage *self, const char *action)
{
  g_autoptr (GVariant) state = dup_state (self, action);

  return g_variant_get_boolean (state);
}

static gboolean
has_state (KpSchedulePage *self, const char *action, const char *value)
{
  g_autoptr (GVariant) state = dup_state (self, action);

  return g_str_equal (g_variant_get_string (state, NULL), value);
}

static void
set_state (KpSchedulePage *self, const char *action, GVariant *state)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self->actions), action, state);
}

static KpChartOptions
get_options (KpSchedulePage *self)
{
  KpPlan *plan = kp_document_get_plan (self->document);
  g_autoptr (GVariant) procedure = dup_state (self, "procedure");
  KpDay first, last;
  KpChartOptions options = {
    .rows = has_state (self, "rows", "rooms")   ? KP_KIND_ROOM
            : has_state (self, "rows", "staff") ? KP_KIND_STAFF
                                                : KP_KIND_PATIENT,
    .first_day = self->day,
    .n_days = 1,
    .overview = has_state (self, "span", "load"),
    .all_hours = is_on (self, "all-hours"),
    .search = gtk_editable_get_text (self->search),
    .procedure = kp_plan_find (plan, KP_KIND_PROCEDURE, g_variant_get_string (procedure, NULL)),
    .only_busy = is_on (self, "only-busy"),
    .only_conflicts = is_on (self, "only-conflicts"),
  };

  if (!has_state (self, "span", "day"))
    {
      options.first_day -= kp_day_weekday (self->day);
      options.n_days = MIN (KP_WEEK_DAYS, KP_LAST_DAY - options.first_day + 1);
    }
  if (options.overview && kp_plan_get_days (plan, &first, &last))
    {
      options.first_day =
          MAX (first, MIN (self->day - MOST_OVERVIEW_DAYS / 2, last - MOST_OVERVIEW_DAYS + 1));
      options.n_days = MIN (MOST_OVERVIEW_DAYS, last - options.first_day + 1);
    }
  return options;
}

static void
show_dates (KpSchedulePage *self, const KpChartOptions *options)
{
  g_autofree char *first =
      kp_format_day (options->first_day, options->n_days > 1 ? KP_DATE_SHORT : KP_DATE_LONG);
  g_autofree char *last = kp_format_day (options->first_day + options->n_days - 1, KP_DATE_SHORT);
  /* Translators: from one date, perhaps with a time, to another. */
  g_autofree char *range = g_strdup_printf (C_ ("period", "%s – %s"), first, last);

  gtk_label_set_text (self->date_label, options->n_days > 1 ? range : first);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->date_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  gtk_label_get_text (self->date_label), -1);
}

static void
show_emptiness (KpSchedulePage *self, const KpChartOptions *options, gboolean is_narrowed)
{
  const char *title = _ ("No Rooms Yet"), *text = _ ("Add them on the Rooms page.");

  if (is_narrowed)
    {
      title = _ ("Nothing Found");
      text = _ ("Try another search, another filter or another day.");
    }
  else if (options->rows == KP_KIND_STAFF)
    {
      title = _ ("No Therapists Yet");
      text = _ ("Add them on the Staff page.");
    }
  else if (options->rows == KP_KIND_PATIENT)
    {
      title = _ ("No Patients Here");
      text = _ ("Choose another day, or add arrivals on the Patients page.");
    }
  adw_status_page_set_title (self->empty, title);
  adw_status_page_set_description (self->empty, text);
  gtk_widget_set_visible (GTK_WIDGET (self->empty),
                          kp_chart_view_get_chart (self->view)->n_rows == 0);
}

static void
update (KpSchedulePage *self)
{
  static const char *const timeline_actions[] = { "step", "today", "zoom" };
  KpChartOptions options = get_options (self);
  gboolean is_filtered = options.procedure != NULL || options.only_busy || options.only_conflicts;

  kp_chart_view_set_options (self->view, &options);
  show_dates (self, &options);
  show_emptiness (self, &options, is_filtered || options.search[0] != '\0');
  (is_filtered ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->filter_button,
                                                                          "filtering");
  for (guint i = 0; i < G_N_ELEMENTS (timeline_actions); i++)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (
                                     G_ACTION_MAP (self->actions), timeline_actions[i])),
                                 !options.overview);
}

static void
refresh (GtkWidget *widget)
{
  KpSchedulePage *self = KP_SCHEDULE_PAGE (widget);
  KpDay today = kp_clock_today (), first = today, last = today;

  kp_plan_get_days (kp_document_get_plan (self->document), &first, &last);
  if (!self->day_is_chosen)
    self->day = today >= first && today <= last ? today : first;
  update (self);
}

static void
go_to_day (KpSchedulePage *self, KpDay day)
{
  self->day = CLAMP (day, 0, KP_LAST_DAY);
  self->day_is_chosen = TRUE;
  update (self);
}

static void
leave_overview (KpSchedulePage *self)
{
  if (has_state (self, "span", "load"))
    set_state (self, "span", g_variant_new_string ("day"));
}

static void
on_day_chosen (KpSchedulePage *self, KpDay day, KpRecord *owner)
{
  leave_overview (self);
  go_to_day (self, day);
  kp_document_select (self->document, owner);
  kp_chart_view_show (self->view, owner);
}

/* The day on which to look for @record: the present one, if that will do. */
static KpDay
find_day (KpSchedulePage *self, KpRecord *record)
{
  KpMoment from, to;

  if (record->kind == KP_KIND_APPOINTMENT)
    return kp_moment_day (((KpAppointment *) record)->start);
  if (record->kind == KP_KIND_PRESCRIPTION)
    record = record->owner;
  if (record->kind != KP_KIND_PATIENT)
    return self->day;
  from = ((KpPatient *) record)->arrival.at;
  to = ((KpPatient *) record)->departure.at;
  return CLAMP (self->day, kp_moment_day (from), kp_end_day (to));
}

static void
on_reveal (KpSchedulePage *self, KpRecord *record)
{
  leave_overview (self);
  go_to_day (self, find_day (self, record));
  if (kp_chart_view_show (self->view, record))
    return;
  /* Its patient stands out in whatever rows are shown, so they can stay. */
  if (record->kind == KP_KIND_PRESCRIPTION)
    return;
  gtk_editable_set_text (self->search, "");
  set_state (self, "procedure", g_variant_new_string (""));
  set_state (self, "only-busy", g_variant_new_boolean (FALSE));
  set_state (self, "only-conflicts", g_variant_new_boolean (FALSE));
  set_state (self, "rows",
             g_variant_new_string (record->kind == KP_KIND_PATIENT ? "patients"
                                   : record->kind == KP_KIND_STAFF ? "staff"
                                                                   : "rooms"));
  update (self);
  kp_chart_view_show (self->view, record);
}

static void
on_state_changed (KpSchedulePage *self, const char *action)
{
  KpRecord *selected = kp_document_get_selected (self->document, KP_TYPE_RECORD);

  /* From a week, "Day" means the day of what is selected. */
  if (g_str_equal (action, "span") && selected != NULL && selected->kind == KP_KIND_APPOINTMENT
      && kp_axis_has_day (&kp_chart_view_get_chart (self->view)->axis, find_day (self, selected)))
    go_to_day (self, find_day (self, selected));
  else
    update (self);
  if (selected != NULL)
    kp_chart_view_show (self->view, selected);
}

static void
step (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  KpSchedulePage *self = data;
  int days = has_state (self, "span", "day") ? 1 : KP_WEEK_DAYS;

  go_to_day (self, self->day + g_variant_get_int32 (parameter) * days);
}

static void
go_to_today (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_menu_button_popdown (KP_SCHEDULE_PAGE (data)->date_button);
  go_to_day (data, kp_clock_today ());
}

static void
zoom (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  int direction = g_variant_get_int32 (parameter);

  kp_chart_view_zoom (KP_SCHEDULE_PAGE (data)->view, direction > 0   ? ZOOM_STEP
                                                     : direction < 0 ? 1 / ZOOM_STEP
                                                                     : 0);
}

static void
focus_search (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_widget_grab_focus (GTK_WIDGET (KP_SCHEDULE_PAGE (data)->search));
}

static void
on_stop_search (KpSchedulePage *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
on_search_activate (KpSchedulePage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
on_calendar_day (KpSchedulePage *self)
{
  leave_overview (self);
  go_to_day (self, kp_calendar_get_day (self->calendar));
}

static void
on_calendar_shown (KpSchedulePage *self)
{
  g_signal_handlers_block_by_func (self->calendar, on_calendar_day, self);
  kp_calendar_set_day (self->calendar, self->day);
  g_signal_handlers_unblock_by_func (self->calendar, on_calendar_day, self);
}

static void
add_procedure_item (GMenu *menu, const char *name, const char *id)
{
  kp_menu_append_text (menu, name, "schedule.procedure", g_variant_new_string (id));
}

static void
fill_procedure_menu (GtkMenuButton *button, gpointer data)
{
  KpSchedulePage *self = data;

  g_menu_remove_all (self->procedure_menu);
  add_procedure_item (self->procedure_menu, _ ("All Procedures"), "");
  KP_EACH (KpProcedure, procedure, kp_document_get_plan (self->document)->procedures)
    add_procedure_item (self->procedure_menu, procedure->name, procedure->record.id);
}

/* The chart's options may name a procedure, which must not outlive its place in the plan. */
static void
on_plan_changed (KpSchedulePage *self, const KpChanges *changes)
{
  if (kp_changes_have_kind (changes, KP_KIND_PROCEDURE))
    {
      KpChartOptions options = get_options (self);

      kp_chart_view_set_options (self->view, &options);
    }
}

static void
kp_schedule_page_dispose (GObject *object)
{
  KpSchedulePage *self = KP_SCHEDULE_PAGE (object);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (kp_document_get_plan (self->document), self);
  G_OBJECT_CLASS (kp_schedule_page_parent_class)->dispose (object);
  g_clear_object (&self->actions);
  g_clear_object (&self->document);
}

static void
kp_schedule_page_class_init (KpSchedulePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_schedule_page_dispose;
  g_type_ensure (KP_TYPE_DETAILS);
  g_type_ensure (KP_TYPE_SCHEDULE_PANEL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/schedule/page.ui");
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, date_button);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, date_label);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, calendar);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, search);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, filter_button);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, procedure_menu);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, scroller);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, empty);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, legend_button);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, side);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, panel);
  gtk_widget_class_bind_template_child (widget_class, KpSchedulePage, details);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_stop_search);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_calendar_day);
  gtk_widget_class_bind_template_callback (widget_class, on_calendar_shown);
}

static void
kp_schedule_page_init (KpSchedulePage *self)
{
  static const GActionEntry entries[] = {
    { "span", NULL, "s", "'day'" },
    { "rows", NULL, "s", "'rooms'" },
    { "procedure", NULL, "s", "''" },
    { "only-busy", NULL, NULL, "false" },
    { "only-conflicts", NULL, NULL, "false" },
    { "all-hours", NULL, NULL, "false" },
    { "step", step, "i" },
    { "today", go_to_today },
    { "zoom", zoom, "i" },
    { "search", focus_search },
  };
  g_autoptr (GSettings) settings = kp_settings_new ();
  g_autoptr (GAction) repair = g_settings_create_action (settings, "repair-after-drag");

  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), repair);
  kp_settings_remember (settings, "chart-span", G_ACTION_MAP (self->actions), "span");
  kp_settings_remember (settings, "chart-rows", G_ACTION_MAP (self->actions), "rows");
  kp_settings_remember (settings, "chart-all-hours", G_ACTION_MAP (self->actions), "all-hours");
  gtk_widget_insert_action_group (GTK_WIDGET (self), "schedule", G_ACTION_GROUP (self->actions));
  gtk_widget_init_template (GTK_WIDGET (self));
  kp_calendar_adapt (self->calendar, G_CALLBACK (gtk_menu_button_popdown), self->date_button);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->filter_button), fill_procedure_menu,
                                         self, NULL);
}

GtkWidget *
kp_schedule_page_new (KpDocument *document)
{
  KpSchedulePage *self = g_object_new (KP_TYPE_SCHEDULE_PAGE, NULL);

  self->document = g_object_ref (document);
  self->view = kp_chart_view_new (document, self->side);
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (self->view));
  kp_schedule_panel_bind (self->panel, document, self->view);
  kp_details_bind (self->details, document, self->view);
  kp_legend_attach (self->legend_button, self->view);

  g_signal_connect_swapped (self->view, "day-chosen", G_CALLBACK (on_day_chosen), self);
  g_signal_connect_object (self->actions, "action-state-changed", G_CALLBACK (on_state_changed),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "reveal::schedule", G_CALLBACK (on_reveal), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_swapped (kp_document_get_plan (document), "changed",
                            G_CALLBACK (on_plan_changed), self);
  kp_document_watch (document, GTK_WIDGET (self), refresh);
  refresh (GTK_WIDGET (self));
  return GTK_WIDGET (self);
}
