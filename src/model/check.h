/* The rules of a valid schedule, stated plainly. The solver has its own incremental statement of
 * them, and this one checks its results. */

#pragma once

#include "model/plan.h"

typedef enum
{
  KP_CHECK_ROOM,
  KP_CHECK_HOURS,
  KP_CHECK_AVAILABLE,
  KP_CHECK_STAFF,
  KP_CHECK_SESSIONS,
  KP_CHECK_COURSE,
  KP_CHECK_DAILY_LIMIT,
  KP_CHECK_SPACING,
  KP_CHECK_APART,
  KP_CHECK_ORDER,
  KP_CHECK_PREREQUISITE,
  KP_CHECK_PLACES,
  KP_CHECK_GROUP,
  KP_CHECK_STAFF_BUSY,
  KP_N_CHECKS
} KpCheck;

/* As in the format's reference: "staff-busy". */
const char *kp_check_get_name (KpCheck check);

/* A few translated words: "Therapist is busy". */
const char *kp_check_get_title (KpCheck check);

/* Where and when a session is, or might be. */
typedef struct
{
  KpPrescription *prescription;
  KpRoom *room;
  KpStaff *staff;
  KpMoment start;
} KpPlacement;

static inline KpPlacement
kp_appointment_get_placement (const KpAppointment *appointment)
{
  return (KpPlacement){ appointment->prescription, appointment->room, appointment->staff,
                        appointment->start };
}

#define KP_VIOLATION_MAX_OTHERS 16

#define KP_TYPE_VIOLATION (kp_violation_get_type ())
G_DECLARE_FINAL_TYPE (KpViolation, kp_violation, KP, VIOLATION, GObject)

/* One rule that one session breaks. It describes the plan as it was when it was checked. */
struct _KpViolation
{
  GObject parent_instance;
  KpCheck check;
  KpPlacement placement;
  KpAppointment *appointment; /* NULL for a placement that was only tried */
  GPtrArray *others;          /* the appointments in its way, up to KP_VIOLATION_MAX_OTHERS */

  /*< private >*/
  int cause;
  KpPatient *patient;
  KpRecord *detail;
};

/* What is wrong and by how much: "Pool exercise must wait 3 hours after Mud wrap; this is 40
 * minutes too soon." Plain text, not markup. Ask before the plan is edited again. */
char *kp_violation_describe (const KpViolation *violation);

/* Who, what and when: "Patient 1, Pool exercise, Tue 2 Mar, 09:30". */
char *kp_violation_describe_subject (const KpViolation *violation);

/* Every violation, in order of time. A clash is reported once, for the later appointment.
 * An attended appointment breaks no rule: a clash with one is always the other's. */
GPtrArray *kp_check_plan (const KpPlan *plan);

/* The violations that @appointment takes part in, as the earlier or the later. */
GPtrArray *kp_check_appointment (const KpAppointment *appointment);

/* The violations there would be if the appointments in @ignored were removed and one were added at
 * @placement. To try a move, ignore the appointment itself. */
GPtrArray *kp_check_placement (const KpPlacement *placement, KpAppointment *const *ignored,
                               guint n_ignored);

/* Whether kp_check_placement() would find nothing. It stops at the first fault. */
gboolean kp_placement_is_valid (const KpPlacement *placement, KpAppointment *const *ignored,
                                guint n_ignored);
