#include "config.h"

#include <glib/gi18n.h>

#include "model/check-private.h"

/* The causes are in the order of their rules, so each rule needs only name its last. */
static const struct
{
  const char *name, *title;
  KpCause last_cause;
} rules[KP_N_CHECKS] = {
  { "room", N_ ("Wrong room"), KP_CAUSE_ROOM_NOT_PRESCRIBED },
  { "hours", N_ ("Room is closed"), KP_CAUSE_HOUSE_CLOSED },
  { "available", N_ ("Patient is not available"), KP_CAUSE_BREAK },
  { "staff", N_ ("No fitting therapist"), KP_CAUSE_STAFF_AWAY },
  { "sessions", N_ ("More sessions than prescribed"), KP_CAUSE_SESSIONS },
  { "course", N_ ("Sessions too close together"), KP_CAUSE_EVERY },
  { "daily-limit", N_ ("Too much in one day"), KP_CAUSE_DAILY_LIMIT },
  { "spacing", N_ ("Too soon after another treatment"), KP_CAUSE_SPACING },
  { "apart", N_ ("Not on the same day"), KP_CAUSE_APART },
  { "order", N_ ("Wrong order"), KP_CAUSE_ORDER },
  { "prerequisite", N_ ("Another treatment must come first"), KP_CAUSE_IS_PREREQUISITE },
  { "places", N_ ("Room is full"), KP_CAUSE_PLACES },
  { "group", N_ ("Clashes with a group class"), KP_CAUSE_GROUP },
  { "staff-busy", N_ ("Therapist is busy"), KP_CAUSE_STAFF_BUSY },
};

const char *
kp_check_get_name (KpCheck check)
{
  return rules[check].name;
}

const char *
kp_check_get_title (KpCheck check)
{
  return _ (rules[check].title);
}

G_DEFINE_FINAL_TYPE (KpViolation, kp_violation, G_TYPE_OBJECT)

static void
kp_violation_finalize (GObject *object)
{
  KpViolation *violation = KP_VIOLATION (object);

  g_clear_object (&violation->placement.prescription);
  g_clear_object (&violation->placement.room);
  g_clear_object (&violation->placement.staff);
  g_clear_object (&violation->appointment);
  g_clear_object (&violation->patient);
  g_clear_object (&violation->detail);
  g_ptr_array_unref (violation->others);

  G_OBJECT_CLASS (kp_violation_parent_class)->finalize (object);
}

static void
kp_violation_class_init (KpViolationClass *class)
{
  G_OBJECT_CLASS (class)->finalize = kp_violation_finalize;
}

static void
kp_violation_init (KpViolation *violation)
{
  violation->others = g_ptr_array_new_with_free_func (g_object_unref);
}

void
kp_trial_report (KpTrial *trial, KpCause cause, gpointer detail, const KpObstacles *others)
{
  trial->broken = TRUE;
  if (trial->found == NULL)
    return;

  KpViolation *violation = g_object_new (KP_TYPE_VIOLATION, NULL);

  while (rules[violation->check].last_cause < cause)
    violation->check++;
  violation->cause = cause;
  violation->placement.start = trial->at.start;
  g_set_object (&violation->placement.prescription, trial->at.prescription);
  g_set_object (&violation->placement.room, trial->at.room);
  g_set_object (&violation->placement.staff, trial->at.staff);
  g_set_object (&violation->appointment, trial->appointment);
  g_set_object (&violation->patient, trial->at.prescription->patient);
  g_set_object (&violation->detail, detail);
  for (guint i = 0; others != NULL && i < others->len; i++)
    g_ptr_array_add (violation->others, g_object_ref (others->pdata[i]));
  g_ptr_array_add (trial->found, violation);
}

static int
compare_violations (gconstpointer left, gconstpointer right)
{
  const KpViolation *a = *(KpViolation *const *) left, *b = *(KpViolation *const *) right;

  if (a->placement.start != b->placement.start)
    return a->placement.start < b->placement.start ? -1 : 1;
  if (a->appointment != b->appointment)
    return a->appointment->record.index < b->appointment->record.index ? -1 : 1;
  return a->cause - b->cause;
}

void
kp_violations_sort (GPtrArray *violations)
{
  g_ptr_array_sort (violations, compare_violations);
}
