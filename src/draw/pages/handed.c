#include "config.h"

#include "draw/pages/handed.h"

#include <glib/gi18n.h>

#include "model/clock.h"

#define DIGEST_LENGTH 16

static KpCardLine
line_for_appointment (KpAppointment *appointment)
{
  return (KpCardLine){
    .start = appointment->start,
    .minutes = kp_appointment_get_minutes (appointment),
    .procedure = appointment->prescription->procedure->name,
    .room = appointment->room->name,
    .location = appointment->room->location,
    .staff = appointment->staff != NULL ? appointment->staff->name : NULL,
    .appointment = appointment,
  };
}

static KpCardLine
line_for_entry (const KpCardEntry *entry)
{
  return (KpCardLine){
    .start = entry->start,
    .minutes = entry->minutes,
    .procedure = entry->procedure,
    .room = entry->room,
    .location = entry->location,
    .staff = entry->staff,
    .change = KP_LINE_CANCELLED,
    .was = entry,
  };
}

static gboolean
is_within (KpMoment start, KpDay first, KpDay last)
{
  return kp_moment_day (start) >= first && kp_moment_day (start) <= last;
}

/* Empty text is not stored, so it equals none. */
static gboolean
same_text (const char *a, const char *b)
{
  return g_str_equal (a != NULL ? a : "", b != NULL ? b : "");
}

static gboolean
same_procedure (const KpCardLine *line, const KpCardEntry *entry)
{
  return same_text (line->procedure, entry->procedure);
}

static gboolean
reads_the_same (const KpCardLine *line, const KpCardEntry *entry)
{
  return line->start == entry->start && line->minutes == entry->minutes
         && same_procedure (line, entry) && same_text (line->room, entry->room)
         && same_text (line->location, entry->location) && same_text (line->staff, entry->staff);
}

static gboolean
same_procedure_and_day (const KpCardLine *line, const KpCardEntry *entry)
{
  return kp_moment_day (line->start) == kp_moment_day (entry->start)
         && same_procedure (line, entry);
}

static gboolean
same_id (const KpCardLine *line, const KpCardEntry *entry)
{
  return entry->appointment != NULL && same_text (line->appointment->record.id, entry->appointment);
}

/* Gives each line the entry that it stands for, and returns the entries left over. What the paper
 * says comes before ids: a patient sees no change when two equal sessions swap places. */
static GPtrArray *
pair_with_entries (GArray *lines, const KpCard *card)
{
  static gboolean (*const matches[]) (const KpCardLine *,
                                      const KpCardEntry *) = { reads_the_same,
                                                               same_procedure_and_day, same_id };
  GPtrArray *left = g_ptr_array_new ();

  KP_EACH (KpCardEntry, entry, card->entries)
    g_ptr_array_add (left, entry);

  for (guint pass = 0; pass < G_N_ELEMENTS (matches); pass++)
    for (guint i = 0; i < lines->len; i++)
      {
        KpCardLine *line = &g_array_index (lines, KpCardLine, i);

        for (guint j = 0; j < left->len && line->was == NULL; j++)
          if (matches[pass](line, left->pdata[j]))
            line->was = g_ptr_array_steal_index (left, j);
        line->change = line->was == NULL                  ? KP_LINE_NEW
                       : reads_the_same (line, line->was) ? KP_LINE_UNCHANGED
                                                          : KP_LINE_ALTERED;
      }
  return left;
}

static int
compare_lines (gconstpointer first, gconstpointer second)
{
  const KpCardLine *a = first, *b = second;

  return (a->start > b->start) - (a->start < b->start);
}

GArray *
kp_card_list_lines (const KpPatient *patient, KpDay first, KpDay last, gboolean compare)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (KpCardLine));
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (KpCardLine));

  KP_EACH_APPOINTMENT (appointment, kp_agenda_of (patient))
    {
      KpCardLine line = line_for_appointment (appointment);

      g_array_append_val (all, line);
    }

  if (compare && patient->handed != NULL)
    {
      g_autoptr (GPtrArray) cancelled = pair_with_entries (all, patient->handed);

      KP_EACH (KpCardEntry, entry, cancelled)
        {
          KpCardLine line = line_for_entry (entry);

          g_array_append_val (all, line);
        }
    }

  for (guint i = 0; i < all->len; i++)
    {
      const KpCardLine *line = &g_array_index (all, KpCardLine, i);

      if (is_within (line->start, first, last))
        g_array_append_val (lines, *line);
      else if (line->was != NULL && is_within (line->was->start, first, last))
        {
          KpCardLine moved = line_for_entry (line->was);

          moved.change = KP_LINE_MOVED_AWAY;
          moved.appointment = line->appointment;
          g_array_append_val (lines, moved);
        }
    }
  g_array_sort (lines, compare_lines);
  return lines;
}

static void
append_text (GString *details, const char *text)
{
  g_string_append (details, text != NULL ? text : "");
  g_string_append_c (details, '\n');
}

/* Stands for all that a card says besides its lines, whatever the language it was printed in. */
static char *
digest_details (const KpPatient *patient)
{
  g_autoptr (GString) details = g_string_new (NULL);
  char *digest;

  append_text (details, patient->name);
  append_text (details, patient->bedroom);
  append_text (details, patient->doctor);
  append_text (details, kp_when_to_iso (patient->arrival, FALSE).text);
  append_text (details, kp_when_to_iso (patient->departure, TRUE).text);
  KP_EACH (KpWindow, meal, patient->record.plan->breaks)
    {
      g_string_append_printf (details, "%d %d %d ", meal->days, meal->from, meal->to);
      append_text (details, meal->name);
    }
  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    {
      KpProgress progress = kp_progress_of (prescription);

      g_string_append_printf (details, "%d ", progress.requested - progress.placed);
      append_text (details, prescription->procedure->note);
    }

  digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, details->str, (gssize) details->len);
  digest[DIGEST_LENGTH] = '\0';
  return digest;
}

gboolean
kp_card_differs (const KpPatient *patient, KpDay first, KpDay last)
{
  g_autoptr (GArray) lines = kp_card_list_lines (patient, first, last, TRUE);
  g_autofree char *details = NULL;

  if (patient->handed == NULL || lines->len == 0)
    return lines->len > 0;

  for (guint i = 0; i < lines->len; i++)
    if (g_array_index (lines, KpCardLine, i).change != KP_LINE_UNCHANGED)
      return TRUE;

  details = digest_details (patient);
  return patient->handed->details != NULL && !g_str_equal (details, patient->handed->details);
}

static void
add_entry (KpCard *card, const KpCardLine *line, const char *id)
{
  KpCardEntry *entry = kp_record_new (KP_KIND_CARD_ENTRY);
  g_autoptr (GError) error = NULL;

  KP_RECORD_SET (entry, &error, { "appointment", KP_TEXT (id) },
                 { "start", KP_MOMENT (line->start) }, { "minutes", KP_NUMBER (line->minutes) },
                 { "procedure", KP_TEXT (line->procedure) }, { "room", KP_TEXT (line->room) },
                 { "location", KP_TEXT (line->location) }, { "staff", KP_TEXT (line->staff) });
  g_assert_no_error (error);
  kp_list_append (card->entries, entry, &error);
  g_assert_no_error (error);
}

/* Adds the old card's entries for other days, but for those that @lines have replaced. */
static void
keep_other_days (KpCard *card, const KpCard *old, const GArray *lines, KpDay first, KpDay last)
{
  g_autoptr (GHashTable) replaced = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < lines->len; i++)
    g_hash_table_add (replaced, (gpointer) g_array_index (lines, KpCardLine, i).was);

  KP_EACH (KpCardEntry, entry, old->entries)
    if (!is_within (entry->start, first, last) && !g_hash_table_contains (replaced, entry))
      {
        KpCardLine line = line_for_entry (entry);

        add_entry (card, &line, entry->appointment);
      }
}

/* A draft for the patient's `handed`: those days as they are now, the others as they were. */
static KpCard *
new_card (const KpPatient *patient, KpDay first, KpDay last)
{
  KpCard *card = kp_record_new (KP_KIND_CARD);
  g_autoptr (GArray) lines = kp_card_list_lines (patient, first, last, TRUE);
  g_autofree char *details = digest_details (patient);

  KP_RECORD_SET (card, NULL, { "when", KP_MOMENT (kp_clock_now ()) },
                 { "details", KP_TEXT (details) });
  if (patient->handed != NULL)
    keep_other_days (card, patient->handed, lines, first, last);

  for (guint i = 0; i < lines->len; i++)
    {
      const KpCardLine *line = &g_array_index (lines, KpCardLine, i);

      if (!kp_card_line_is_struck (line))
        add_entry (card, line, line->appointment->record.id);
    }
  return card;
}

guint
kp_plan_record_handed (KpPlan *plan, const GPtrArray *patients, KpDay first, KpDay last)
{
  guint n_recorded = 0;

  kp_plan_begin (plan, _ ("Hand Out Cards"));
  KP_EACH (KpPatient, printed, patients)
    {
      KpPatient *patient = kp_plan_find (plan, KP_KIND_PATIENT, printed->record.id);
      g_autoptr (KpCard) card = new_card (printed, first, last);

      if (patient != NULL && kp_record_set (patient, "handed", KP_REF (card), NULL))
        n_recorded++;
    }
  kp_plan_end (plan);
  return n_recorded;
}
