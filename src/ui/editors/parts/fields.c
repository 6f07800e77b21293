#include "config.h"

#include "ui/editors/parts/fields.h"

#include <glib/gi18n.h>

#include "ui/editors/parts/date-picker.h"
#include "ui/editors/parts/layout.h"
#include "ui/editors/parts/values.h"

#define FIRST_GAP_MINUTES 60

static char *
format_value (const KpEdit *edit)
{
  return kp_value_format (edit->record, edit->data);
}

static gboolean
apply_value (KpEdit *edit, const char *text, GError **error)
{
  return kp_value_apply (edit->record, edit->data, text, error);
}

/* The weekday shows at a glance whether a date was read as it was meant. */
static char *
hint_date (const KpEdit *edit)
{
  const KpField *field = edit->data;
  KpDay day = kp_value_get_day (edit->record, field);
  if (day == KP_NO_DAY || g_str_equal (field->key, "born"))
    return NULL;
  return kp_format_day (day, KP_DATE_SHORT);
}

GPtrArray *
kp_field_list_targets (const KpPlan *plan, KpKind kind)
{
  const KpList *list = kind == KP_KIND_PROCEDURE   ? plan->procedures
                       : kind == KP_KIND_ROOM      ? plan->rooms
                       : kind == KP_KIND_PROGRAMME ? plan->programmes
                                                   : plan->staff;
  GPtrArray *targets = g_ptr_array_sized_new (list->len);
  KP_EACH (KpRecord, record, list)
    g_ptr_array_add (targets, record);
  return targets;
}

static GPtrArray *
offer_records (const KpEdit *edit)
{
  return kp_field_list_targets (edit->plan, ((const KpField *) edit->data)->target);
}

static gboolean
choose_record (KpEdit *edit, gpointer item, GError **error)
{
  const KpField *field = edit->data;
  return item == NULL || kp_record_set (edit->record, field->key, KP_REF (item), error);
}

static GPtrArray *
offer_choices (const KpEdit *edit)
{
  const KpField *field = edit->data;
  GPtrArray *items = g_ptr_array_new_with_free_func (g_object_unref);
  for (int value = field->min; value <= field->max; value++)
    if (kp_value_name_choice (field, value) != NULL)
      {
        GtkStringObject *item = gtk_string_object_new (kp_value_name_choice (field, value));
        g_object_set_data (G_OBJECT (item), "kp-value", GINT_TO_POINTER (value));
        g_ptr_array_add (items, item);
      }
  return items;
}

static gboolean
choose_choice (KpEdit *edit, gpointer item, GError **error)
{
  const KpField *field = edit->data;
  if (item == NULL && field->required)
    return TRUE;

  int value = item != NULL ? GPOINTER_TO_INT (g_object_get_data (item, "kp-value")) : 0;
  if (KP_IS_RULE (edit->record) && value == KP_RULE_GAP && KP_RULE (edit->record)->minutes < 0)
    kp_record_set (edit->record, "minutes", KP_NUMBER (FIRST_GAP_MINUTES), NULL);
  return kp_record_set (edit->record, field->key, KP_NUMBER (value), error);
}

static const KpEntryKind text_kind = { format_value, .apply = apply_value, .key_by_key = TRUE };
static const KpEntryKind number_kind = { format_value, .apply = apply_value };
static const KpEntryKind date_kind = { format_value, hint_date, apply_value };
static const KpEntryKind record_kind = { format_value, .offer = offer_records,
                                         .choose = choose_record };
static const KpEntryKind choice_kind = { format_value, .offer = offer_choices,
                                         .choose = choose_choice };

GtkWidget *
kp_field_entry_new (KpSubject *subject, KpKind kind, const char *key)
{
  static const KpEntryKind *const kinds[] = {
    [KP_FIELD_TEXT] = &text_kind,  [KP_FIELD_NUMBER] = &number_kind, [KP_FIELD_TIME] = &number_kind,
    [KP_FIELD_DAY] = &date_kind,   [KP_FIELD_START] = &date_kind,    [KP_FIELD_END] = &date_kind,
    [KP_FIELD_REF] = &record_kind, [KP_FIELD_CHOICE] = &choice_kind,
  };
  const KpField *field = kp_kind_find_field (kind, key);
  GtkWidget *entry = kp_entry_new (subject, kp_field_get_label (field), kinds[field->type], field);
  if (kinds[field->type] == &date_kind)
    kp_date_picker_attach (KP_ENTRY (entry), subject, field);
  return entry;
}

GtkWidget *
kp_field_grid_new (KpSubject *subject, KpKind kind, const KpFieldPlace *places)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing",
                                  KP_SPACING, "row-spacing", KP_SPACING, NULL);
  int cell = 0;
  for (const KpFieldPlace *place = places; place->key != NULL; place++)
    {
      GtkWidget *entry = kp_field_entry_new (subject, kind, place->key);
      kp_entry_show_caption (KP_ENTRY (entry));
      if (place->placeholder != NULL)
        kp_entry_set_placeholder (KP_ENTRY (entry), _ (place->placeholder));
      if (place->tooltip != NULL)
        gtk_widget_set_tooltip_text (entry, _ (place->tooltip));

      gtk_grid_attach (GTK_GRID (grid), entry, cell % KP_FIELD_COLUMNS, cell / KP_FIELD_COLUMNS,
                       place->columns, 1);
      g_object_set_data (G_OBJECT (grid), place->key, entry);
      cell += place->columns;
    }
  return grid;
}

GtkWidget *
kp_field_grid_get (GtkWidget *grid, const char *key)
{
  return g_object_get_data (G_OBJECT (grid), key);
}

static void
show_flag (GtkWidget *toggle, gpointer record, KpSubject *subject)
{
  const KpField *field = g_object_get_data (G_OBJECT (toggle), "kp-field");
  gtk_switch_set_active (GTK_SWITCH (toggle), kp_record_get_field (record, field).number);
}

static void
on_switched (KpSubject *subject, GParamSpec *pspec, GtkSwitch *toggle)
{
  const KpField *field = g_object_get_data (G_OBJECT (toggle), "kp-field");
  gpointer record = kp_subject_get (subject);
  gboolean on = gtk_switch_get_active (toggle);
  if (record != NULL && on != kp_record_get_field (record, field).number)
    kp_subject_set (subject, field->key, KP_NUMBER (on));
}

GtkWidget *
kp_field_switch_new (KpSubject *subject, KpKind kind, const char *key, const char *explanation)
{
  const KpField *field = kp_kind_find_field (kind, key);
  GtkWidget *toggle = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set_data (G_OBJECT (toggle), "kp-field", (gpointer) field);
  g_signal_connect_object (toggle, "notify::active", G_CALLBACK (on_switched), subject,
                           G_CONNECT_SWAPPED);
  kp_subject_watch (subject, toggle, show_flag);

  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", kp_field_get_label (field),
                                 "subtitle", explanation, "activatable-widget", toggle, NULL);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), toggle);
  return row;
}

static int
bit_of (GtkWidget *toggle)
{
  return GPOINTER_TO_INT (g_object_get_data (G_OBJECT (toggle), "kp-bit"));
}

static void
show_weekday (GtkWidget *toggle, gpointer record, KpSubject *subject)
{
  const KpWindow *window = record;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (toggle), (window->days & bit_of (toggle)) != 0);
}

static void
toggle_weekday (GtkWidget *toggle, gpointer record, KpSubject *subject)
{
  const KpWindow *window = record;
  kp_subject_set (subject, "days", KP_NUMBER (window->days ^ bit_of (toggle)));
}

GtkWidget *
kp_field_weekdays_new (KpSubject *subject)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "valign", GTK_ALIGN_END, "spacing", 2, NULL);
  gtk_widget_add_css_class (box, "weekdays");
  for (int weekday = 0; weekday < KP_WEEK_DAYS; weekday++)
    {
      g_autofree char *label = kp_format_weekday (weekday, TRUE);
      GtkWidget *toggle = gtk_toggle_button_new_with_label (label);
      g_object_set_data (G_OBJECT (toggle), "kp-bit", GINT_TO_POINTER (1 << weekday));
      kp_subject_watch (subject, toggle, show_weekday);
      gtk_box_append (GTK_BOX (box),
                      kp_subject_connect (subject, toggle, "toggled", toggle_weekday));
    }
  return box;
}
