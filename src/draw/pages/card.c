#include "config.h"

#include "draw/pages/card.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/conflicts.h"

/* Characters of a note in one row. A page can break only between rows. */
#define NOTE_ROW_LENGTH 240
#define NOTE_NAME_SHARE 0.32

/* On a page of so many em, short notes stand two abreast. */
#define TWO_NOTES_WIDTH 64

static char *
format_entry (const KpCardLine *line)
{
  const KpCardEntry *was = line->was;
  int time = kp_moment_time (was->start);
  g_autoptr (GPtrArray) parts = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  if (kp_moment_day (was->start) != kp_moment_day (line->start))
    g_ptr_array_add (parts, kp_format_moment (was->start));
  else if (was->minutes != line->minutes)
    g_ptr_array_add (parts, kp_format_time_range (time, MIN (time + was->minutes, KP_DAY)));
  else if (was->start != line->start)
    g_ptr_array_add (parts, kp_format_time (time));

  const char *const texts[][2] = {
    { was->procedure, line->procedure },
    { was->room, line->room },
    { was->location, line->location },
    { was->staff, line->staff },
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (texts[i][0] != NULL && g_strcmp0 (texts[i][0], texts[i][1]) != 0)
      g_ptr_array_add (parts, g_strdup (texts[i][0]));
  return parts->len > 0 ? g_strjoinv (", ", (char **) parts->pdata) : NULL;
}

static char *
describe_change (const KpCardLine *line)
{
  g_autofree char *detail = NULL;

  switch (line->change)
    {
    case KP_LINE_NEW:
      return g_strdup (C_ ("appointment on a card", "New"));
    case KP_LINE_ALTERED:
      detail = format_entry (line);
      /* Translators: %s is the time, room or therapist on the patient's previous card. */
      return detail != NULL ? g_strdup_printf (_ ("Changed, was %s"), detail)
                            : g_strdup (C_ ("appointment on a card", "Changed"));
    case KP_LINE_CANCELLED:
      return g_strdup (C_ ("appointment on a card", "Cancelled"));
    case KP_LINE_MOVED_AWAY:
      detail = kp_format_moment (line->appointment->start);
      /* Translators: %s is a day and time. */
      return g_strdup_printf (_ ("Moved to %s"), detail);
    default:
      return NULL;
    }
}

char *
kp_card_line_dup_remark (const KpCardLine *line)
{
  g_autofree char *change = describe_change (line);
  const char *doubt = _ ("Please confirm at the desk");

  if (kp_card_line_is_struck (line)
      || !kp_conflicts_involve (kp_plan_get_conflicts (line->appointment->record.plan),
                                line->appointment))
    return g_steal_pointer (&change);
  return change != NULL ? g_strconcat (change, "\n", doubt, NULL) : g_strdup (doubt);
}

typedef struct
{
  KpFlow *flow;
  double left; /* in the last row */
} Facts;

/* Facts stand side by side, each under its label, in as few rows as hold them. */
static void
add_fact (Facts *facts, const char *label, const char *value)
{
  KpFlow *flow = facts->flow;
  double width;

  if (value == NULL)
    return;

  width = fmin (kp_flow_get_width (flow), fmax (kp_flow_measure (flow, KP_TEXT_LABEL, label),
                                                kp_flow_measure (flow, KP_TEXT_BODY, value)));
  if (width > facts->left)
    {
      kp_flow_add_row (flow, KP_ROW_TEXT);
      facts->left = kp_flow_get_width (flow);
    }
  width = fmin (width + kp_flow_get_em (flow), facts->left);
  facts->left -= width;
  kp_flow_add_text_cell (flow, width, KP_TEXT_LABEL, label);
  kp_flow_add_text (flow, KP_TEXT_BODY, value);
}

/* "Mon–Fri, Sun" */
static char *
format_weekdays (int days)
{
  GString *text = g_string_new (NULL);

  for (int day = 0; day < KP_WEEK_DAYS; day++)
    {
      gboolean follows = day > 0 && (days >> (day - 1) & 1), goes_on = days >> (day + 1) & 1;
      g_autofree char *name = kp_format_weekday (day, TRUE);

      if ((days >> day & 1) && !(follows && goes_on))
        g_string_append_printf (text, "%s%s", follows ? "–" : text->len > 0 ? ", " : "", name);
    }
  return g_string_free (text, FALSE);
}

static void
add_meals (Facts *facts, const KpPlan *plan)
{
  KP_EACH (KpWindow, meal, plan->breaks)
    {
      const char *name = meal->name != NULL ? meal->name : _ ("Break");
      g_autofree char *times = kp_format_time_range (meal->from, meal->to);
      g_autofree char *days = format_weekdays (meal->days);
      /* Translators: a meal and its weekdays, as in “Lunch (Mon–Fri)”. */
      g_autofree char *label = g_strdup_printf (C_ ("meal", "%s (%s)"), name, days);

      if (meal->days != 0)
        add_fact (facts, meal->days == KP_EVERY_DAY ? name : label, times);
    }
}

static void
add_running_head (KpFlow *flow, const KpPatient *patient)
{
  g_autofree char *bedroom =
      patient->bedroom != NULL ? g_strdup_printf (_ ("Bedroom %s"), patient->bedroom) : NULL;
  double width = bedroom != NULL ? kp_flow_measure (flow, KP_TEXT_BODY, bedroom) : 0;

  kp_flow_add_row (flow, KP_ROW_HEAD);
  kp_flow_add_text_cell (flow,
                         fmax (kp_flow_get_width (flow) - width, kp_flow_get_width (flow) / 2),
                         KP_TEXT_HEADING, patient->name);
  kp_flow_add_text_cell (flow, 0, KP_TEXT_BODY, bedroom);
}

static void
add_head (KpFlow *flow, const KpCardContent *card)
{
  const KpPatient *patient = card->patient;
  Facts facts = { flow };
  g_autofree char *arrival = kp_format_day (kp_moment_day (patient->arrival.at), KP_DATE_YEAR);
  g_autofree char *departure = kp_format_day (kp_end_day (patient->departure.at), KP_DATE_YEAR);
  /* Translators: the first and the last day of a stay. */
  g_autofree char *stay = g_strdup_printf (C_ ("stay", "%s – %s"), arrival, departure);

  add_running_head (flow, patient);
  kp_flow_add_row (flow, KP_ROW_TEXT);
  kp_flow_add_text_cell (flow, 0, KP_TEXT_TITLE, patient->name);
  add_fact (&facts, _ ("Bedroom"), patient->bedroom);
  add_fact (&facts, _ ("Doctor"), patient->doctor);
  add_fact (&facts, _ ("Stay"), g_str_equal (arrival, departure) ? arrival : stay);

  /* Meals start a row of their own, unless half of this one is free. */
  if (facts.left < kp_flow_get_width (flow) / 2)
    facts.left = 0;
  add_meals (&facts, card->scope->plan);

  if (card->scope->changed_only && patient->handed != NULL)
    {
      g_autofree char *when = kp_format_moment (patient->handed->when);
      gboolean whole_stay = card->first <= kp_moment_day (patient->arrival.at)
                            && card->last >= kp_end_day (patient->departure.at);
      g_autofree char *text = g_strdup_printf (
          /* Translators: %s is the day and time when the patient got their previous card. */
          whole_stay ? _ ("This card replaces the one of %s.")
                     : _ ("For these days, this card replaces the one of %s."),
          when);

      kp_flow_add_row (flow, KP_ROW_TEXT);
      kp_flow_add_cell (flow, 0, KP_CELL_SHADED | KP_CELL_FLAGGED);
      kp_flow_add_text (flow, KP_TEXT_STRONG, text);
    }
}

/* Where the first row of @note ends: at a line's end, or else after a sentence or a word. */
static const char *
find_row_end (const char *note)
{
  const char *end = note, *after_word = NULL, *after_sentence = NULL;

  for (int n = 0; n < NOTE_ROW_LENGTH; n++, end = g_utf8_next_char (end))
    {
      if (*end == '\0' || *end == '\n')
        return end;
      if (*end == ' ' && n > 0)
        *(end[-1] == '.' ? &after_sentence : &after_word) = end;
    }
  return after_sentence != NULL ? after_sentence : after_word != NULL ? after_word : end;
}

typedef struct
{
  KpFlow *flow;
  const char *heading; /* until it has been added, before the first note */
  gboolean half_free;  /* of the last row */
} Notes;

static void
add_note (Notes *notes, const KpProcedure *procedure, const char *note)
{
  KpFlow *flow = notes->flow;
  const char *name = procedure->name;
  gboolean wide = kp_flow_get_width (flow) >= TWO_NOTES_WIDTH * kp_flow_get_em (flow);
  gboolean takes_half = wide && *find_row_end (note) == '\0';
  double column = kp_flow_get_width (flow) / (wide ? 2 : 1);

  if (notes->heading != NULL)
    {
      kp_flow_add_row (flow, KP_ROW_COLUMNS);
      kp_flow_add_text_cell (flow, 0, KP_TEXT_HEADING, g_steal_pointer (&notes->heading));
    }

  while (*note != '\0')
    {
      const char *end = find_row_end (note);
      g_autofree char *text = g_strstrip (g_strndup (note, end - note));

      if (!takes_half || !notes->half_free)
        kp_flow_add_row (flow, KP_ROW_TEXT);
      notes->half_free = takes_half && !notes->half_free;
      kp_flow_add_text_cell (flow, NOTE_NAME_SHARE * column, KP_TEXT_STRONG,
                             g_steal_pointer (&name));
      kp_flow_add_text_cell (flow, notes->half_free ? (1 - NOTE_NAME_SHARE) * column : 0,
                             KP_TEXT_BODY, text);
      note = end + strspn (end, " \r\n");
    }
}

static void
add_unscheduled (KpFlow *flow, const KpPatient *patient)
{
  Notes notes = { flow, _ ("Could not be scheduled") };

  KP_EACH (KpPrescription, prescription, patient->prescriptions)
    {
      KpProgress progress = kp_progress_of (prescription);
      g_autofree char *text = NULL;

      if (progress.placed == progress.requested)
        continue;
      /* Translators: how many of the prescribed sessions have no appointment. */
      text =
          g_strdup_printf (ngettext ("%d of %d session", "%d of %d sessions", progress.requested),
                           progress.requested - progress.placed, progress.requested);
      add_note (&notes, prescription->procedure, text);
    }
}

static void
add_procedure_notes (KpFlow *flow, const KpCardContent *card)
{
  Notes notes = { flow, _ ("Please note") };
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < card->n_lines; i++)
    if (!kp_card_line_is_struck (&card->lines[i]))
      {
        KpProcedure *procedure = card->lines[i].appointment->prescription->procedure;

        if (procedure->note != NULL && g_hash_table_add (seen, procedure))
          add_note (&notes, procedure, procedure->note);
      }
}

void
kp_card_compose (KpFlow *flow, const KpScope *scope, const KpPatient *patient, gboolean grid)
{
  g_autoptr (GArray) lines =
      kp_card_list_lines (patient, scope->first, scope->last, scope->changed_only);
  KpCardContent card = {
    .scope = scope,
    .patient = patient,
    .lines = (const KpCardLine *) lines->data,
    .n_lines = lines->len,
    .first = MAX (scope->first, kp_moment_day (patient->arrival.at)),
    .last = MIN (scope->last, kp_end_day (patient->departure.at)),
  };

  if (card.n_lines > 0)
    {
      card.first = MIN (card.first, kp_moment_day (card.lines[0].start));
      card.last = MAX (card.last, kp_moment_day (card.lines[card.n_lines - 1].start));
    }

  add_head (flow, &card);
  if (grid && card.n_lines > 0)
    kp_card_add_grid (flow, &card);
  else
    kp_card_add_list (flow, &card);
  add_unscheduled (flow, patient);
  add_procedure_notes (flow, &card);
}
