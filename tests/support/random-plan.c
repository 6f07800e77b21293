/* Small plans with short mornings, so that rooms, staff and rules are all contended. */

#include "model/assembly.h"
#include "support/plans.h"

#include "model/attendance.h"

#define QUARTER 15

typedef struct
{
  KpPlan *plan;
  GRand *rand;
  KpTestSize size;
  KpDay first_day;
} Maker;

static int
between (GRand *rand, int low, int high)
{
  return g_rand_int_range (rand, low, high + 1);
}

static gboolean
chance (GRand *rand, int percent)
{
  return between (rand, 1, 100) <= percent;
}

static int
quarters (GRand *rand, int low, int high)
{
  return QUARTER * between (rand, low, high);
}

static gpointer
pick (GRand *rand, const KpList *list)
{
  return list->len > 0 ? list->pdata[between (rand, 0, (int) list->len - 1)] : NULL;
}

static void
maybe_number (Maker *maker, int percent, gpointer record, const char *key, int number)
{
  if (chance (maker->rand, percent))
    kp_test_set (record, key, KP_NUMBER (number));
}

static void
maybe_text (Maker *maker, gpointer record, const char *key)
{
  static const char *const texts[] = { "Ground floor", "Ґанна \"Ї\" \\ 温泉", "two\nlines\x1f",
                                       "=1+1 <b>&" };

  if (chance (maker->rand, 30))
    kp_test_set (record, key, KP_TEXT (texts[between (maker->rand, 0, G_N_ELEMENTS (texts) - 1)]));
}

static gpointer
maybe_unknown (Maker *maker, gpointer record)
{
  if (chance (maker->rand, 15))
    kp_record_store_unknown (record, "\"later\": {\"n\": [1.10, 123456789012345678901, null]}");
  return record;
}

static gpointer
named (Maker *maker, const KpList *list, const char *word)
{
  gpointer record = kp_record_new (list->field->target);
  g_autofree char *name = g_strdup_printf ("%s %u", word, list->len + 1);

  kp_test_set (record, "name", KP_TEXT (name));
  return maybe_unknown (maker, record);
}

static void
set_some (Maker *maker, gpointer record, const char *key, const KpList *all, int percent)
{
  g_autoptr (GPtrArray) some = g_ptr_array_new ();

  KP_EACH (KpRecord, item, all)
    if (chance (maker->rand, percent))
      g_ptr_array_add (some, item);
  kp_test_set (record, key, KP_REFS (some));
}

static KpDay
some_day (Maker *maker)
{
  return maker->first_day + between (maker->rand, 0, maker->size.days - 1);
}

static KpWhen
some_start (Maker *maker, KpDay day)
{
  return chance (maker->rand, 70) ? kp_when_from_day (day)
                                  : kp_when_at (kp_moment (day, quarters (maker->rand, 32, 39)));
}

static KpWhen
some_end (Maker *maker, KpDay day)
{
  return chance (maker->rand, 70) ? kp_when_through_day (day)
                                  : kp_when_at (kp_moment (day, quarters (maker->rand, 40, 48)));
}

static void
maybe_period (Maker *maker, int percent, KpList *list)
{
  KpDay day = some_day (maker);
  KpWhen from = some_start (maker, day), to = some_end (maker, day);

  if (chance (maker->rand, percent))
    kp_test_append (list, maybe_unknown (maker, kp_period_new (from, to)));
}

static void
add_window (Maker *maker, KpList *list, gboolean weekly, int earliest)
{
  int from = earliest + quarters (maker->rand, 0, 4), to = from + quarters (maker->rand, 6, 16);
  KpWindow *window = kp_window_new (list, KP_EVERY_DAY, from, to);

  if (weekly)
    maybe_number (maker, 20, window, "days", between (maker->rand, 1, KP_EVERY_DAY));
  if (window->record.kind == KP_KIND_OPENING)
    maybe_number (maker, 12, window, "sex", between (maker->rand, KP_SEX_FEMALE, KP_SEX_MALE));
  kp_test_append (list, maybe_unknown (maker, window));
}

static gpointer
add_resource (Maker *maker, KpList *list, const char *word, const char *periods_key)
{
  const KpList *procedures = maker->plan->procedures;
  gpointer resource = kp_test_append (list, named (maker, list, word));
  KpList *hours = kp_record_get (resource, "hours").record;

  set_some (maker, resource, "procedures", procedures, procedures->len > 4 ? 35 : 70);
  add_window (maker, hours, TRUE, 8 * KP_HOUR);
  if (chance (maker->rand, 30))
    add_window (maker, hours, TRUE, KP_HOUR * between (maker->rand, 10, 13));
  maybe_period (maker, 15, kp_record_get (resource, periods_key).record);

  if (chance (maker->rand, 20))
    {
      KpSpecialDay *special = kp_special_day_ensure (resource, some_day (maker));

      kp_list_clear (special->hours);
      if (chance (maker->rand, 80))
        add_window (maker, special->hours, FALSE, 9 * KP_HOUR);
    }
  return resource;
}

static void
add_room (Maker *maker)
{
  KpRoom *room = add_resource (maker, maker->plan->rooms, "Room", "closed");

  maybe_number (maker, 45, room, "places", between (maker->rand, 2, 3));
  maybe_number (maker, 30, room, "step", quarters (maker->rand, 1, 4));
  maybe_text (maker, room, "location");
}

static void
add_procedure (Maker *maker)
{
  KpProcedure *procedure = named (maker, maker->plan->procedures, "Procedure");

  kp_test_set (procedure, "minutes", KP_NUMBER (quarters (maker->rand, 1, 4)));
  maybe_number (maker, 50, procedure, "changeover", 5 * between (maker->rand, 1, 6));
  maybe_number (maker, 30, procedure, "rest", quarters (maker->rand, 1, 4));
  maybe_number (maker, 25, procedure, "group", TRUE);
  maybe_number (maker, 35, procedure, "needs_staff", TRUE);
  maybe_number (maker, 30, procedure, "staff_minutes", 10 * between (maker->rand, 1, 4));
  maybe_text (maker, procedure, "note");
  if (chance (maker->rand, 30))
    kp_test_set (procedure, "color", KP_TEXT ("#3584e4"));
  kp_test_append (maker->plan->procedures, procedure);
}

static void
try_rule (Maker *maker)
{
  KpPlan *plan = maker->plan;
  KpRuleKind kind = between (maker->rand, KP_RULE_GAP, KP_RULE_PREREQUISITE);
  KpProcedure *first = pick (maker->rand, plan->procedures);
  KpProcedure *then = pick (maker->rand, plan->procedures);
  int gap = chance (maker->rand, 15) ? KP_DAY : quarters (maker->rand, 0, 8);

  /* The plan refuses cycles, and other rules than gaps between a procedure and itself. */
  kp_list_append (plan->rules, maybe_unknown (maker, kp_rule_new (kind, first, then, gap)), NULL);
}

static void
add_prescription (Maker *maker, KpList *list)
{
  GRand *rand = maker->rand;
  KpProcedure *procedure = pick (rand, maker->plan->procedures);
  KpPrescription *course =
      kp_prescription_new (procedure, between (rand, 1, maker->size.max_sessions));

  maybe_number (maker, 20, course, "every", between (rand, 2, 3));
  maybe_number (maker, 25, course, "per_day", between (rand, 2, 3));
  maybe_number (maker, 25, course, "priority", between (rand, 2, 5));
  maybe_number (maker, procedure->group ? 0 : 15, course, "minutes", 10 * between (rand, 1, 7));
  maybe_number (maker, 10, course, "earliest", quarters (rand, 34, 40));
  maybe_number (maker, 10, course, "latest", quarters (rand, 40, 48));
  if (chance (rand, 10))
    kp_test_set (course, "from", KP_WHEN (some_start (maker, some_day (maker))));
  if (chance (rand, 10))
    kp_test_set (course, "to", KP_WHEN (some_end (maker, some_day (maker))));
  if (chance (rand, 12))
    set_some (maker, course, "rooms", maker->plan->rooms, 65);
  if (chance (rand, 12))
    set_some (maker, course, "staff", maker->plan->staff, 65);
  maybe_text (maker, course, "note");
  kp_test_append (list, maybe_unknown (maker, course));
}

static void
hand_card (Maker *maker, KpPatient *patient)
{
  g_autoptr (KpCard) card = maybe_unknown (maker, kp_record_new (KP_KIND_CARD));
  KpCardEntry *entry = maybe_unknown (maker, kp_record_new (KP_KIND_CARD_ENTRY));

  KP_RECORD_SET (entry, NULL, { "appointment", KP_TEXT ("cancelled") },
                 { "start", KP_MOMENT (patient->arrival.at) }, { "minutes", KP_NUMBER (QUARTER) },
                 { "procedure", KP_TEXT ("Sauna") }, { "room", KP_TEXT ("Attic") });
  maybe_text (maker, entry, "staff");
  maybe_text (maker, entry, "location");
  maybe_text (maker, card, "details");
  kp_test_set (card, "when", KP_MOMENT (patient->arrival.at));
  kp_test_append (card->entries, entry);
  kp_test_set (patient, "handed", KP_REF (card));
}

static void
add_patient (Maker *maker)
{
  static const char *const text_keys[] = { "record", "bedroom", "doctor", "note" };
  GRand *rand = maker->rand;
  KpPatient *patient = named (maker, maker->plan->patients, "Patient");
  KpDay last_day = maker->first_day + maker->size.days - 1;
  KpDay arrival = chance (rand, 70) ? maker->first_day : some_day (maker);
  KpDay departure = chance (rand, 70) ? last_day : between (rand, arrival, last_day);

  kp_test_set (patient, "arrival", KP_WHEN (some_start (maker, arrival)));
  kp_test_set (patient, "departure", KP_WHEN (some_end (maker, departure)));
  maybe_number (maker, 80, patient, "sex", between (rand, KP_SEX_FEMALE, KP_SEX_MALE));
  maybe_number (maker, 20, patient, "max_per_day", between (rand, 1, 3));
  maybe_number (maker, 30, patient, "born", maker->first_day - between (rand, 7000, 30000));
  for (guint i = 0; i < G_N_ELEMENTS (text_keys); i++)
    maybe_text (maker, patient, text_keys[i]);
  maybe_period (maker, 12, patient->away);
  for (int n = between (rand, 1, 3); n > 0; n--)
    add_prescription (maker, patient->prescriptions);
  if (chance (rand, 10))
    hand_card (maker, patient);
  kp_test_append (maker->plan->patients, patient);
}

/* Mostly one that offers the procedure. */
static gpointer
pick_resource (GRand *rand, const KpList *list, const KpProcedure *procedure)
{
  gpointer resource = pick (rand, list);

  for (int tries = 0; tries < 4 && resource != NULL; tries++)
    if (!g_ptr_array_find (kp_record_get (resource, "procedures").records, procedure, NULL))
      resource = pick (rand, list);
  return resource;
}

KpAppointment *
kp_test_appointment_random (const KpPlan *plan, GRand *rand)
{
  const KpPatient *patient = pick (rand, plan->patients);
  KpPrescription *course = patient != NULL ? pick (rand, patient->prescriptions) : NULL;

  if (course == NULL || plan->rooms->len == 0)
    return NULL;

  const KpProcedure *procedure = course->procedure;
  KpRoom *room = pick_resource (rand, plan->rooms, procedure);
  gboolean staffed = chance (rand, procedure->needs_staff ? 95 : 3);
  KpStaff *staff = staffed ? pick_resource (rand, plan->staff, procedure) : NULL;
  KpDay day =
      between (rand, kp_moment_day (patient->arrival.at), kp_end_day (patient->departure.at));
  KpHours hours = kp_hours_on (room, day);
  const KpWindow *window = kp_hours_next (&hours);
  int step = kp_room_get_step (room, procedure), time = 5 * between (rand, 0, KP_DAY / 5 - 1);

  if (window != NULL && chance (rand, 92))
    time = window->from + step * between (rand, 0, MAX ((window->to - window->from) / step - 1, 0));
  if (chance (rand, 10))
    time += 5 * between (rand, -3, 3);
  if (chance (rand, 3))
    day += between (rand, -1, 1);
  return kp_appointment_new (course, room, staff, kp_moment (day, time));
}

static void
choose_size (Maker *maker)
{
  KpTestSize *size = &maker->size;
  const struct
  {
    int *number, low, high;
  } ranges[] = { { &size->patients, 2, 4 }, { &size->procedures, 2, 3 },
                 { &size->rooms, 2, 3 },    { &size->staff, 1, 2 },
                 { &size->days, 1, 3 },     { &size->max_sessions, 1, 3 } };

  for (guint i = 0; i < G_N_ELEMENTS (ranges); i++)
    if (*ranges[i].number == 0)
      *ranges[i].number = between (maker->rand, ranges[i].low, ranges[i].high);
}

static void
add_house (Maker *maker)
{
  KpPlan *plan = maker->plan;
  GRand *rand = maker->rand;

  maybe_unknown (maker, plan);
  maybe_text (maker, plan, "title");
  if (chance (rand, 10))
    kp_test_set (plan, "logo",
                 KP_TEXT ("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+k"
                          "cQAAAABJRU5ErkJggg=="));
  for (int i = 0; i < maker->size.procedures; i++)
    add_procedure (maker);
  for (int i = 0; i < maker->size.rooms; i++)
    add_room (maker);
  for (int i = 0; i < maker->size.staff; i++)
    add_resource (maker, plan->staff, "Therapist", "away");
  for (int n = between (rand, 0, 2 * maker->size.procedures); n > 0; n--)
    try_rule (maker);
  maybe_period (maker, 10, plan->closed);

  if (chance (rand, 30))
    {
      int from = quarters (rand, 36, 48);
      KpWindow *meal = kp_window_new (plan->breaks, KP_EVERY_DAY, from, from + 2 * QUARTER);

      maybe_text (maker, meal, "name");
      maybe_number (maker, 30, meal, "days", between (rand, 1, KP_EVERY_DAY));
      kp_test_append (plan->breaks, maybe_unknown (maker, meal));
    }
  if (chance (rand, 30))
    {
      KpProgramme *programme = named (maker, plan->programmes, "Programme");

      add_prescription (maker, programme->prescriptions);
      kp_test_append (plan->programmes, programme);
    }
}

static void
keep_attendance (Maker *maker)
{
  for (guint i = maker->plan->appointments->len; i-- > 0;)
    {
      KpAppointment *appointment = maker->plan->appointments->pdata[i];

      if (!chance (maker->rand, maker->size.past_percent))
        continue;
      if (chance (maker->rand, 70))
        kp_appointments_mark_attended (&appointment, 1, TRUE);
      else
        kp_appointments_lapse (&appointment, 1, between (maker->rand, 0, KP_OUTCOME_CANCELLED));
    }
}

KpPlan *
kp_test_plan_random (guint32 seed, const KpTestSize *size)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  KpPlan *plan = kp_plan_new ();
  Maker maker = { plan, rand, size != NULL ? *size : (KpTestSize){ 0 },
                  kp_day_from_ymd (2027, 3, 1) };

  choose_size (&maker);
  kp_plan_begin (plan, NULL);
  add_house (&maker);
  for (int i = 0; i < maker.size.patients; i++)
    add_patient (&maker);
  for (int i = 0; i < maker.size.appointments; i++)
    {
      KpAppointment *appointment = kp_test_appointment_random (plan, rand);

      maybe_number (&maker, maker.size.pinned_percent, appointment, "pinned", TRUE);
      kp_test_append (plan->appointments, maybe_unknown (&maker, appointment));
    }
  keep_attendance (&maker);
  kp_plan_end (plan);
  kp_plan_clear_history (plan);
  return plan;
}
