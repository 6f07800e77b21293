#include "config.h"

#include <glib/gi18n.h>

#include "model/deletion.h"
#include "model/private.h"

typedef struct
{
  KpPlan *plan;
  GHashTable *doomed;   /* what was asked for, and what must go with it */
  GPtrArray *in_order;  /* the same, with what was asked for first */
  GPtrArray *survivors; /* records that stay, but have a doomed one in a list of references */
  guint n_asked;
} Removal;

static void
removal_clear (Removal *removal)
{
  g_hash_table_unref (removal->doomed);
  g_ptr_array_unref (removal->in_order);
  g_ptr_array_unref (removal->survivors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Removal, removal_clear)

static void
doom (Removal *removal, gpointer record)
{
  if (g_hash_table_add (removal->doomed, record))
    g_ptr_array_add (removal->in_order, g_object_ref (record));
}

static gboolean
is_doomed (const Removal *removal, gconstpointer record)
{
  return g_hash_table_contains (removal->doomed, record);
}

static gboolean
has_doomed_owner (const Removal *removal, const KpRecord *record)
{
  for (const KpRecord *owner = record->owner; owner != NULL; owner = owner->owner)
    if (is_doomed (removal, owner))
      return TRUE;
  return FALSE;
}

static gboolean
lists_doomed (const Removal *removal, const GPtrArray *targets)
{
  if (targets == NULL)
    return FALSE;
  KP_EACH (KpRecord, target, targets)
    if (is_doomed (removal, target))
      return TRUE;
  return FALSE;
}

/* References lead only to what comes earlier in the plan, so one walk finds them all. */
static gboolean
follow_references (KpRecord *record, gpointer user_data)
{
  Removal *removal = user_data;
  gboolean loses_some = FALSE;

  KP_EACH_FIELD (field, record->kind)
    if (field->type == KP_FIELD_REF
        && is_doomed (removal, kp_record_get_field (record, field).record))
      doom (removal, record);
    else if (field->type == KP_FIELD_REFS)
      loses_some |= lists_doomed (removal, kp_record_get_field (record, field).records);

  if (loses_some && !is_doomed (removal, record) && !has_doomed_owner (removal, record))
    g_ptr_array_add (removal->survivors, record);
  return TRUE;
}

static Removal
plan_removal (gpointer const *records, guint n_records)
{
  Removal removal = { .doomed = g_hash_table_new (NULL, NULL),
                      .in_order = g_ptr_array_new_with_free_func (g_object_unref),
                      .survivors = g_ptr_array_new () };
  gboolean needs_search = FALSE;

  for (guint i = 0; i < n_records; i++)
    {
      KpRecord *record = records[i];

      if (record->list == NULL || record->removed)
        continue;
      g_assert (removal.in_order->len == 0 || record->plan == removal.plan);
      removal.plan = record->plan;
      doom (&removal, record);
      needs_search |= record->kind == KP_KIND_PROCEDURE || record->kind == KP_KIND_ROOM
                      || record->kind == KP_KIND_STAFF;
    }
  removal.n_asked = removal.in_order->len;

  if (needs_search && removal.plan != NULL)
    kp_record_walk (&removal.plan->record, follow_references, &removal);
  for (guint i = 0; i < removal.in_order->len; i++)
    if (kp_record_get_agenda_index (removal.in_order->pdata[i]) != NULL)
      {
        KP_EACH_APPOINTMENT (appointment, kp_agenda_of (removal.in_order->pdata[i]))
          doom (&removal, appointment);
      }
  if (removal.plan != NULL)
    KP_EACH (KpLapse, lapse, removal.plan->lapses)
      if (is_doomed (&removal, lapse->prescription)
          || is_doomed (&removal, lapse->prescription->patient))
        doom (&removal, lapse);
  return removal;
}

static void
drop_references (const Removal *removal, KpRecord *record)
{
  KP_EACH_FIELD (field, record->kind)
    {
      KpValue value = kp_record_get_field (record, field);

      if (field->type != KP_FIELD_REFS || !lists_doomed (removal, value.records))
        continue;

      g_autoptr (GPtrArray) kept = g_ptr_array_new ();

      KP_EACH (KpRecord, target, value.records)
        if (!is_doomed (removal, target))
          g_ptr_array_add (kept, target);
      kp_history_set (record, field, KP_REFS (kept));
    }
}

/* List by list. What refers to a record has a later kind, and goes before it. */
static int
compare_entries (gconstpointer left, gconstpointer right)
{
  const KpRecord *a = ((const KpListEntry *) left)->record;
  const KpRecord *b = ((const KpListEntry *) right)->record;

  if (a->kind != b->kind)
    return a->kind > b->kind ? -1 : 1;
  if (a->list != b->list)
    return (guintptr) a->list < (guintptr) b->list ? -1 : 1;
  return (a->index > b->index) - (a->index < b->index);
}

static void
remove_from_lists (const Removal *removal)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (KpListEntry));

  KP_EACH (KpRecord, record, removal->in_order)
    if (!has_doomed_owner (removal, record))
      g_array_append_vals (all, &(KpListEntry){ record->index, record }, 1);
  g_array_sort (all, compare_entries);

  for (guint first = 0, count; first < all->len; first += count)
    {
      const KpListEntry *entries = &g_array_index (all, KpListEntry, first);
      KpList *list = entries[0].record->list;

      for (count = 1; first + count < all->len && entries[count].record->list == list;)
        count++;

      if (removal->plan != NULL)
        kp_history_remove (list, entries, count);
      else
        {
          kp_list_freeze (list);
          kp_list_take_out (list, entries, count);
          kp_list_thaw (list);
        }
    }
}

void
kp_records_remove (gpointer const *records, guint n_records)
{
  g_auto (Removal) removal = plan_removal (records, n_records);

  if (removal.plan != NULL)
    kp_plan_begin (removal.plan, _ ("Delete"));
  KP_EACH (KpRecord, survivor, removal.survivors)
    drop_references (&removal, survivor);
  remove_from_lists (&removal);
  if (removal.plan != NULL)
    kp_plan_end (removal.plan);
}

void
kp_record_remove (gpointer record)
{
  kp_records_remove (&record, 1);
}

typedef struct
{
  guint prescriptions, templates, appointments, records, rules, rooms, staff, narrowed;
} Losses;

static Losses
count_losses (const Removal *removal)
{
  Losses losses = { 0 };

  for (guint i = 0; i < removal->in_order->len; i++)
    {
      const KpRecord *record = removal->in_order->pdata[i];

      if (record->kind == KP_KIND_PATIENT)
        losses.prescriptions += ((const KpPatient *) record)->prescriptions->len;
      if (i < removal->n_asked || has_doomed_owner (removal, record))
        continue;
      losses.appointments += record->kind == KP_KIND_APPOINTMENT;
      losses.records += record->kind == KP_KIND_LAPSE
                        || (record->kind == KP_KIND_APPOINTMENT
                            && kp_appointment_is_attended ((const KpAppointment *) record));
      losses.rules += record->kind == KP_KIND_RULE;
      losses.prescriptions += record->owner->kind == KP_KIND_PATIENT;
      losses.templates += record->owner->kind == KP_KIND_PROGRAMME;
    }
  KP_EACH (KpRecord, survivor, removal->survivors)
    {
      losses.rooms += survivor->kind == KP_KIND_ROOM;
      losses.staff += survivor->kind == KP_KIND_STAFF;
      losses.narrowed += survivor->kind == KP_KIND_PRESCRIPTION;
    }
  return losses;
}

G_GNUC_PRINTF (3, 4)
static void
add_sentence (GString *text, guint count, const char *format, ...)
{
  va_list arguments;

  if (count == 0)
    return;
  g_string_append (text, text->len > 0 ? "\n" : "");
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

char *
kp_records_describe_removal (gpointer const *records, guint n_records)
{
  g_auto (Removal) removal = plan_removal (records, n_records);
  const Losses lost = count_losses (&removal);
  GString *text = g_string_new (NULL);

  add_sentence (text, lost.prescriptions,
                ngettext ("%u prescription will be removed.", "%u prescriptions will be removed.",
                          lost.prescriptions),
                lost.prescriptions);
  add_sentence (text, lost.appointments,
                ngettext ("%u appointment will be removed.", "%u appointments will be removed.",
                          lost.appointments),
                lost.appointments);
  add_sentence (text, lost.records,
                ngettext ("%u record of attendance will be lost.",
                          "%u records of attendance will be lost.", lost.records),
                lost.records);
  add_sentence (text, lost.rules,
                ngettext ("%u rule will be removed.", "%u rules will be removed.", lost.rules),
                lost.rules);
  add_sentence (text, lost.templates,
                ngettext ("%u line of a programme will be removed.",
                          "%u lines of programmes will be removed.", lost.templates),
                lost.templates);
  add_sentence (text, lost.rooms,
                ngettext ("%u room will offer fewer procedures.",
                          "%u rooms will offer fewer procedures.", lost.rooms),
                lost.rooms);
  add_sentence (text, lost.staff,
                ngettext ("%u therapist will give fewer procedures.",
                          "%u therapists will give fewer procedures.", lost.staff),
                lost.staff);
  add_sentence (text, lost.narrowed,
                ngettext ("%u prescription will lose a room or therapist that it asks for.",
                          "%u prescriptions will lose a room or therapist that they ask for.",
                          lost.narrowed),
                lost.narrowed);
  return g_string_free (text, text->len == 0);
}
