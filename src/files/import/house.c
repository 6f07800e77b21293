/* Sheets of procedures, rooms and staff. A room or therapist may take several rows, each with more
 * procedures or hours. */

#include "config.h"

#include <glib/gi18n.h>

#include "files/import/entry.h"

#define MOST_SPANS 200

typedef struct
{
  KpRecord *record;
  KpEntry first;
  gboolean is_new;
  GPtrArray *procedures;
  GArray *spans;
} Listed;

typedef struct
{
  KpPass *pass;
  KpList *list;
  KpMeaning name;
  GPtrArray *listed;
  GHashTable *by_record;
  Listed *above; /* or NULL */
} House;

static void
listed_free (gpointer data)
{
  Listed *listed = data;

  g_ptr_array_unref (listed->procedures);
  g_array_unref (listed->spans);
  g_free (listed);
}

static const char *
text_of (const KpEntry *entry, KpMeaning meaning)
{
  return kp_entry_has (entry, meaning) ? entry->values[meaning].text : "";
}

static gboolean
add_hours (KpPass *pass, const KpEntry *entry, KpMeaning meaning, const char *days,
           const char *times, GArray *spans)
{
  g_autofree char *text = g_strconcat (days, " ", times, NULL);
  g_autoptr (GError) error = NULL;

  if (kp_read_hours (text, spans, &error))
    return TRUE;
  kp_pass_fault (pass, kp_entry_place (entry, meaning), _ ("%s “%s”: %s"),
                 kp_meaning_get_label (KP_MEANS_HOURS), kp_pass_quote (pass, text), error->message);
  return FALSE;
}

/* A cell may be merged across the columns of several days. */
static char *
list_days_under (const KpLayout *layout, const KpCell *cell)
{
  GString *days = g_string_new (NULL);

  for (guint i = cell->column; i <= cell->column + cell->reach && i < layout->n_columns; i++)
    {
      KpMeaning day = layout->columns[i].meaning;

      if (day >= KP_MEANS_MONDAY && day <= KP_MEANS_SUNDAY)
        g_string_append_printf (days, "%s%s", days->len > 0 ? ", " : "", kp_meaning_get_name (day));
    }
  return g_string_free (days, FALSE);
}

static gboolean
read_hours (KpPass *pass, const KpEntry *entry, GArray *spans)
{
  const char *days = text_of (entry, KP_MEANS_DAYS);
  gboolean fine = TRUE;

  if ((entry->given & (KP_BIT (OPENS) | KP_BIT (CLOSES))) != 0)
    {
      g_autofree char *times = g_strconcat (text_of (entry, KP_MEANS_OPENS), "-",
                                            text_of (entry, KP_MEANS_CLOSES), NULL);

      fine &= add_hours (pass, entry, KP_MEANS_OPENS, days, times, spans);
      days = kp_entry_has (entry, KP_MEANS_HOURS) ? days : "";
    }
  if (*days != '\0' || kp_entry_has (entry, KP_MEANS_HOURS))
    fine &= add_hours (pass, entry, KP_MEANS_HOURS, days, text_of (entry, KP_MEANS_HOURS), spans);
  for (KpMeaning day = KP_MEANS_MONDAY; day <= KP_MEANS_SUNDAY; day++)
    if (kp_entry_has (entry, day))
      {
        g_autofree char *covered = list_days_under (entry->layout, entry->cells[day]);

        fine &= add_hours (pass, entry, day, covered, text_of (entry, day), spans);
      }
  return fine;
}

static Listed *
list_record (House *house, const KpEntry *entry)
{
  KpPass *pass = house->pass;
  KpKind kind = house->list->field->target;
  const char *name = entry->values[house->name].text;
  KpRecord *record = kp_pass_find (pass, kind, name);

  /* A name that is only another record's id is a new name. */
  if (record != NULL && !kp_entry_agrees (entry, house->name, record))
    record = NULL;

  Listed *listed = g_hash_table_lookup (house->by_record, record);
  gboolean is_new = record == NULL;

  if (listed != NULL)
    return listed;
  if (is_new && kp_pass_is_name_shared (pass, kind, name))
    kp_pass_fault (pass, kp_entry_place (entry, house->name),
                   _ ("The plan has several called “%s”. Give them different names first."),
                   kp_pass_quote (pass, name));
  else if (is_new && kind == KP_KIND_PROCEDURE && !kp_entry_has (entry, KP_MEANS_MINUTES))
    kp_pass_fault (pass, kp_entry_place (entry, KP_MEANS_MINUTES),
                   _ ("“%s” is new, and needs its minutes."), kp_pass_quote (pass, name));
  else if (is_new)
    record = kp_entry_add (entry, pass, house->list, kp_record_new (kind));
  else if (!kp_entry_update (entry, pass, record, entry->given))
    record = NULL;
  if (record == NULL)
    return NULL;

  if (is_new)
    kp_pass_add_name (pass, record);
  listed = g_new (Listed, 1);
  *listed = (Listed){ record, *entry, is_new, g_ptr_array_new (),
                      g_array_new (FALSE, FALSE, sizeof (KpHoursSpan)) };
  g_ptr_array_add (house->listed, listed);
  g_hash_table_insert (house->by_record, record, listed);
  return listed;
}

static gboolean
agrees_with_first (KpPass *pass, const KpEntry *entry, Listed *listed)
{
  KpMeanings own = entry->given & kp_meanings_of_kind (listed->record->kind);

  KP_EACH_MEANING (meaning, own & listed->first.given)
    if (!kp_entry_agrees (entry, meaning, listed->record))
      {
        kp_pass_fault (pass, kp_entry_place (entry, meaning),
                       _ ("Row %u says otherwise about “%s”."), listed->first.row->cells->row + 1,
                       kp_pass_quote (pass, kp_record_get_name (listed->record)));
        return FALSE;
      }
  own &= ~listed->first.given;
  listed->first.given |= own;
  return kp_entry_update (entry, pass, listed->record, own);
}

/* The rows of one room or therapist may each repeat the hours, as a merged cell does. */
static void
add_new_spans (GArray *all, const GArray *more)
{
  for (guint i = 0; i < more->len; i++)
    {
      const KpHoursSpan *span = &g_array_index (more, KpHoursSpan, i);
      gboolean is_new = TRUE;

      for (guint j = 0; j < all->len && is_new; j++)
        is_new = memcmp (span, &g_array_index (all, KpHoursSpan, j), sizeof *span) != 0;
      if (is_new)
        g_array_append_vals (all, span, 1);
    }
}

static void
take_entry (KpEntry *entry, gpointer user_data)
{
  House *house = user_data;
  KpPass *pass = house->pass;
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (KpHoursSpan));
  gboolean is_sound = read_hours (pass, entry, spans) && entry->failed == 0;

  if (entry->cells[house->name] != NULL)
    house->above = is_sound ? list_record (house, entry) : NULL;
  else if (house->above == NULL)
    kp_pass_fault (pass, kp_entry_place (entry, house->name), _ ("The name is missing."));

  Listed *listed = house->above;

  if (!is_sound || listed == NULL || !agrees_with_first (pass, entry, listed))
    return;
  if (listed->spans->len + spans->len > MOST_SPANS)
    {
      kp_pass_fault (pass, kp_entry_place (entry, KP_MEANS_HOURS),
                     _ ("A week can have at most %d spans of hours."), MOST_SPANS);
      return;
    }
  add_new_spans (listed->spans, spans);
  if (kp_entry_has (entry, KP_MEANS_OFFERS))
    g_ptr_array_extend (listed->procedures, entry->values[KP_MEANS_OFFERS].records, NULL, NULL);
}

/* The table adds to what a room or therapist offers, and takes nothing away. */
static void
set_procedures (KpPass *pass, const Listed *listed)
{
  const KpField *field = kp_kind_find_field (listed->record->kind, "procedures");
  KpValue held = kp_record_get_field (listed->record, field);
  g_autofree char *before = kp_value_describe (field, held);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  guint n_before = held.records->len;

  g_ptr_array_extend (all, held.records, NULL, NULL);
  g_ptr_array_extend (all, listed->procedures, NULL, NULL);

  /* The field keeps each once, but would count the longer list as a change. */
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  KP_EACH (KpProcedure, procedure, all)
    g_hash_table_add (seen, procedure);
  if (g_hash_table_size (seen) == n_before)
    return;
  kp_record_set (listed->record, field->key, KP_REFS (all), NULL);

  g_autofree char *after = kp_value_describe (field, kp_record_get_field (listed->record, field));

  if (!listed->is_new)
    kp_entry_report_change (&listed->first, pass, listed->record, KP_MEANS_OFFERS, before, after);
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* The same text for the same week, however its days are grouped. */
static char *
describe_week (const KpList *windows)
{
  g_autoptr (GPtrArray) spans = g_ptr_array_new_with_free_func (g_free);
  GString *week = g_string_new (NULL);

  for (int day = 0; day < KP_WEEK_DAYS; day++)
    {
      g_autofree char *name = kp_format_weekday (day, TRUE);

      g_ptr_array_set_size (spans, 0);
      KP_EACH (KpWindow, window, windows)
        if ((window->days & 1 << day) != 0)
          g_ptr_array_add (spans, g_strconcat (kp_time_to_iso (window->from).text, "–",
                                               kp_time_to_iso (window->to).text,
                                               window->sex == KP_SEX_ANY      ? ""
                                               : window->sex == KP_SEX_FEMALE ? " ♀"
                                                                              : " ♂",
                                               NULL));
      g_ptr_array_sort (spans, compare_texts);
      KP_EACH (char, span, spans)
        g_string_append_printf (week, "%s%s %s", week->len > 0 ? ", " : "", name, span);
    }
  return g_string_free (week, FALSE);
}

static void
set_hours (KpPass *pass, const Listed *listed)
{
  KpList *hours = kp_record_get (listed->record, "hours").record;
  g_autofree char *before = describe_week (hours);

  kp_plan_begin (pass->plan, NULL);
  kp_list_clear (hours);
  for (guint i = 0; i < listed->spans->len; i++)
    {
      const KpHoursSpan *span = &g_array_index (listed->spans, KpHoursSpan, i);
      KpWindow *window = kp_window_new (hours, span->days, span->from, span->to);

      if (listed->record->kind == KP_KIND_ROOM)
        kp_record_set (window, "sex", KP_NUMBER (span->sex), NULL);
      kp_list_append (hours, window, NULL);
    }

  g_autofree char *after = describe_week (hours);

  if (kp_plan_finish (pass->plan, !g_str_equal (before, after)) && !listed->is_new)
    kp_entry_report_change (&listed->first, pass, listed->record, KP_MEANS_HOURS, before, after);
}

void
kp_pass_import_house (KpPass *pass, const KpLayout *layout)
{
  const KpPlan *plan = pass->plan;
  KpList *const lists[] = { [KP_LISTS_PROCEDURES] = plan->procedures,
                            [KP_LISTS_ROOMS] = plan->rooms,
                            [KP_LISTS_STAFF] = plan->staff };
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func (listed_free);
  g_autoptr (GHashTable) by_record = g_hash_table_new (NULL, NULL);
  House house = { pass, lists[layout->lists], kp_meaning_find (layout->lists, "name"), all,
                  by_record };

  kp_layout_each_entry (layout, pass, take_entry, &house);
  KP_EACH (Listed, listed, all)
    {
      if (listed->procedures->len > 0)
        set_procedures (pass, listed);
      if (listed->spans->len > 0)
        set_hours (pass, listed);
    }
}
