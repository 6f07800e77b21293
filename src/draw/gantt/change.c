#include "config.h"

#include "draw/gantt/change.h"

#include <glib/gi18n.h>

static KpPlan *
get_plan (const KpChange *change)
{
  return ((KpRecord *) change->handle.record)->plan;
}

static KpDay
get_day (const KpChange *change)
{
  return kp_moment_day (change->handle.from);
}

static int
get_minutes (const KpChange *change)
{
  return (int) (change->to - change->from);
}

static KpPrescription *
get_prescription (const KpChange *change)
{
  return ((KpAppointment *) change->handle.record)->prescription;
}

static gboolean
is_special (const KpWindow *window)
{
  return window->record.owner->kind == KP_KIND_ROOM_DAY
         || window->record.owner->kind == KP_KIND_STAFF_DAY;
}

gboolean
kp_change_is_empty (const KpChange *change)
{
  if (change->handle.kind == KP_HANDLE_EMPTY)
    return change->from == change->to;
  return change->from == change->handle.from && change->to == change->handle.to;
}

static void
clear_choice (gpointer choice)
{
  g_free (((KpChoice *) choice)->label);
}

static void
offer (GArray *choices, KpChangeScope scope, gboolean shortens, char *label)
{
  g_array_append_vals (choices, &(KpChoice){ scope, label, shortens }, 1);
}

static void
offer_days (GArray *choices, const KpChange *change)
{
  const KpWindow *window = change->handle.record;
  int weekday = kp_day_weekday (get_day (change));
  g_autofree char *date = kp_format_day (get_day (change), KP_DATE_SHORT);
  g_autofree char *name = kp_format_weekday (weekday, FALSE);

  /* Translators: a button; %s is a date such as "Tue 2 Mar". */
  offer (choices, KP_CHANGE_ONE, FALSE, g_strdup_printf (_ ("Only on %s"), date));
  if (is_special (window))
    return;
  /* Translators: a button; %s is a day of the week. */
  offer (choices, KP_CHANGE_WEEKDAY, FALSE, g_strdup_printf (_ ("Every %s"), name));
  if (window->days != 1 << weekday)
    offer (choices, KP_CHANGE_ALL, FALSE, g_strdup (_ ("Every Day With These Hours")));
}

GArray *
kp_change_list_choices (const KpChange *change)
{
  GArray *choices = g_array_new (FALSE, FALSE, sizeof (KpChoice));
  gboolean shorter = change->to < change->handle.to;
  KpHandleKind kind = change->handle.kind;

  g_array_set_clear_func (choices, clear_choice);
  if (kind == KP_HANDLE_HOURS)
    offer_days (choices, change);
  else if (kind == KP_HANDLE_DURATION)
    {
      const KpPrescription *prescription = get_prescription (change);

      if (!prescription->procedure->group)
        offer (choices, KP_CHANGE_ONE, shorter,
               /* Translators: a button; %s is a patient's name. */
               g_strdup_printf (_ ("Only for %s"), prescription->patient->name));
      offer (choices, KP_CHANGE_ALL,
             shorter || get_minutes (change) < prescription->procedure->minutes,
             g_strdup (_ ("For All Patients")));
    }
  else
    offer (choices, KP_CHANGE_ONE, shorter && (kind == KP_HANDLE_REST || kind == KP_HANDLE_GAP),
           g_strdup (_ ("For All Patients")));
  return choices;
}

gboolean
kp_choices_need_asking (const GArray *choices)
{
  return choices->len > 1 || g_array_index (choices, KpChoice, 0).shortens;
}

static gboolean
set_times (gpointer record, const char *from_key, const char *to_key, const KpChange *change,
           GError **error)
{
  KpMoment midnight = kp_moment (get_day (change), 0);

  return KP_RECORD_SET (record, error, { from_key, KP_NUMBER ((int) (change->from - midnight)) },
                        { to_key, KP_NUMBER ((int) (change->to - midnight)) });
}

/* A midnight is written as a whole date. */
static KpWhen
to_when (KpMoment moment)
{
  return (KpWhen){ moment, kp_moment_time (moment) == 0 };
}

static gboolean
set_moments (const char *from_key, const char *to_key, const KpChange *change, GError **error)
{
  KpSetting settings[2];
  guint n_settings = 0;

  if (change->from != change->handle.from)
    settings[n_settings++] = (KpSetting){ from_key, KP_WHEN (to_when (change->from)) };
  if (change->to != change->handle.to)
    settings[n_settings++] = (KpSetting){ to_key, KP_WHEN (to_when (change->to)) };
  return kp_record_set_many (change->handle.record, settings, n_settings, error);
}

/* The copy of a weekly @window among the special hours of @day, which this makes. */
static KpWindow *
set_apart_for_date (KpWindow *window, KpRecord *owner, KpDay day)
{
  guint position = 0;

  KP_EACH_WINDOW (other, kp_hours_on (owner, day))
    {
      if (other == window)
        break;
      position++;
    }
  return kp_special_day_ensure (owner, day)->hours->pdata[position];
}

static gboolean
set_hours (const KpChange *change, KpChangeScope scope, GError **error)
{
  KpWindow *window = change->handle.record;
  int weekday = 1 << kp_day_weekday (get_day (change));

  if (scope == KP_CHANGE_ONE && !is_special (window))
    window = set_apart_for_date (window, change->owner, get_day (change));
  else if (scope == KP_CHANGE_WEEKDAY && window->days != weekday)
    {
      KpWindow *copy = kp_record_copy (window);

      if (!kp_list_insert (window->record.list, window->record.index + 1, copy, error)
          || !kp_record_set (copy, "days", KP_NUMBER (weekday), error)
          || !kp_record_set (window, "days", KP_NUMBER (window->days & ~weekday), error))
        return FALSE;
      window = copy;
    }
  return set_times (window, "from", "to", change, error);
}

static gboolean
set_duration (const KpChange *change, KpChangeScope scope, GError **error)
{
  KpPrescription *prescription = get_prescription (change);
  KpProcedure *procedure = prescription->procedure;
  int minutes = get_minutes (change);

  if (scope == KP_CHANGE_ALL && !kp_record_set (procedure, "minutes", KP_NUMBER (minutes), error))
    return FALSE;
  return kp_record_set (prescription, "minutes",
                        KP_NUMBER (minutes == procedure->minutes ? 0 : minutes), error);
}

/* Of several gaps for a pair the longest holds, so each that is too long must give way. */
static gboolean
set_gap (const KpChange *change, GError **error)
{
  KpProcedure *first = get_prescription (change)->procedure;
  KpProcedure *then = change->handle.then->prescription->procedure;
  int minutes = get_minutes (change);
  KpRule *rule;

  while ((rule = kp_procedure_find_rule (first, then, KP_RULE_GAP)) != NULL)
    if (minutes == 0)
      kp_record_remove (rule);
    else if (rule->minutes == minutes)
      return TRUE;
    else if (!kp_record_set (rule, "minutes", KP_NUMBER (minutes), error))
      return FALSE;
  return minutes == 0
         || kp_list_append (get_plan (change)->rules,
                            kp_rule_new (KP_RULE_GAP, first, then, minutes), error);
}

static gboolean
edit (const KpChange *change, KpChangeScope scope, GError **error)
{
  switch (change->handle.kind)
    {
    case KP_HANDLE_EMPTY:
      return kp_list_append (kp_row_get_periods (change->owner),
                             kp_period_new (to_when (change->from), to_when (change->to)), error);
    case KP_HANDLE_HOURS:
      return set_hours (change, scope, error);
    case KP_HANDLE_PERIOD:
      return set_moments ("from", "to", change, error);
    case KP_HANDLE_STAY:
      return set_moments ("arrival", "departure", change, error);
    case KP_HANDLE_BREAK:
      return set_times (change->handle.record, "from", "to", change, error);
    case KP_HANDLE_BRACKET:
      return set_times (change->handle.record, "earliest", "latest", change, error);
    case KP_HANDLE_DURATION:
      return set_duration (change, scope, error);
    case KP_HANDLE_CHANGEOVER:
    case KP_HANDLE_REST:
      return kp_record_set (get_prescription (change)->procedure,
                            change->handle.kind == KP_HANDLE_REST ? "rest" : "changeover",
                            KP_NUMBER (get_minutes (change)), error);
    case KP_HANDLE_GAP:
      return set_gap (change, error);
    default:
      g_return_val_if_reached (FALSE);
    }
}

static const char *
get_step_label (const KpChange *change)
{
  static const char *const labels[] = {
    [KP_HANDLE_HOURS] = N_ ("Change Hours"),
    [KP_HANDLE_BREAK] = N_ ("Change Meal"),
    [KP_HANDLE_STAY] = N_ ("Change Stay"),
    [KP_HANDLE_BRACKET] = N_ ("Change Allowed Times"),
    [KP_HANDLE_DURATION] = N_ ("Change Duration"),
    [KP_HANDLE_CHANGEOVER] = N_ ("Change Changeover"),
    [KP_HANDLE_REST] = N_ ("Change Rest"),
    [KP_HANDLE_GAP] = N_ ("Change Gap"),
  };
  gboolean is_room = change->owner != NULL && change->owner->kind == KP_KIND_ROOM;

  if (change->handle.kind == KP_HANDLE_EMPTY)
    return is_room ? _ ("Add Closure") : _ ("Add Absence");
  if (change->handle.kind == KP_HANDLE_PERIOD)
    return is_room ? _ ("Change Closure") : _ ("Change Absence");
  return _ (labels[change->handle.kind]);
}

gboolean
kp_change_apply (const KpChange *change, KpChangeScope scope, GError **error)
{
  KpPlan *plan = get_plan (change);

  kp_plan_begin (plan, get_step_label (change));
  return kp_plan_finish (plan, edit (change, scope, error));
}

static char *
format_interval (const KpChange *change)
{
  KpDay day = kp_moment_day (change->from);
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;

  if (change->handle.kind >= KP_HANDLE_DURATION)
    return kp_format_duration_short (get_minutes (change));
  if (change->handle.kind != KP_HANDLE_STAY && change->to <= kp_moment (day + 1, 0))
    return kp_format_time_range (kp_moment_time (change->from),
                                 (int) (change->to - kp_moment (day, 0)));
  from = kp_format_when (to_when (change->from), FALSE);
  to = kp_format_when (to_when (change->to), TRUE);
  /* Translators: from one date, perhaps with a time, to another. */
  return g_strdup_printf (C_ ("period", "%s – %s"), from, to);
}

char *
kp_change_describe_value (const KpChange *change)
{
  gboolean is_room = change->owner != NULL && change->owner->kind == KP_KIND_ROOM;
  g_autofree char *value = format_interval (change);
  const char *what = NULL;

  switch (change->handle.kind)
    {
    case KP_HANDLE_HOURS:
      what = is_room ? C_ ("a room, in its hours", "Open") : _ ("On duty");
      break;
    case KP_HANDLE_BREAK:
      what = ((KpWindow *) change->handle.record)->name;
      what = what != NULL ? what : _ ("Break");
      break;
    case KP_HANDLE_STAY:
      what = _ ("Stay");
      break;
    case KP_HANDLE_BRACKET:
      what = _ ("Allowed times");
      break;
    case KP_HANDLE_DURATION:
      what = _ ("Duration");
      break;
    case KP_HANDLE_CHANGEOVER:
      what = _ ("Changeover");
      break;
    case KP_HANDLE_REST:
      what = _ ("Rest");
      break;
    case KP_HANDLE_GAP:
      what = _ ("Gap");
      break;
    default:
      what = is_room ? _ ("Closed") : _ ("Away");
    }
  /* Translators: what is being changed, and its new value: "Rest: 30 min". */
  return g_strdup_printf (C_ ("name: value", "%s: %s"), what, value);
}

char *
kp_change_describe_reach (const KpChange *change)
{
  const KpPrescription *prescription = change->handle.record;
  g_autofree char *date = NULL;

  if (change->handle.kind >= KP_HANDLE_DURATION)
    prescription = get_prescription (change);
  switch (change->handle.kind)
    {
    case KP_HANDLE_BREAK:
      return g_strdup (_ ("For all patients, on every day that has this meal."));
    case KP_HANDLE_BRACKET:
      /* Translators: a procedure and a patient. */
      return g_strdup_printf (_ ("For every session of %s that %s has."),
                              prescription->procedure->name, prescription->patient->name);
    case KP_HANDLE_DURATION:
      if (!prescription->procedure->group)
        /* Translators: a procedure and a patient. */
        return g_strdup_printf (_ ("Of %s, for %s or for all patients."),
                                prescription->procedure->name, prescription->patient->name);
      /* Translators: %s is a procedure. */
      return g_strdup_printf (_ ("Of %s, for all patients."), prescription->procedure->name);
    case KP_HANDLE_CHANGEOVER:
    case KP_HANDLE_REST:
      /* Translators: %s is a procedure. */
      return g_strdup_printf (_ ("After %s, for all patients."), prescription->procedure->name);
    case KP_HANDLE_GAP:
      /* Translators: two procedures. */
      return g_strdup_printf (_ ("After %s and before %s, for all patients."),
                              prescription->procedure->name,
                              change->handle.then->prescription->procedure->name);
    case KP_HANDLE_STAY:
      return g_strdup (kp_record_get_name (change->owner));
    default:
      date = kp_format_day (kp_moment_day (change->from), KP_DATE_LONG);
      /* Translators: a room or a person, and a date. */
      return g_strdup_printf (C_ ("name, date", "%s, %s"), kp_record_get_name (change->owner),
                              date);
    }
}
