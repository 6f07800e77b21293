/* Plans for tests. Anything that goes wrong here fails the test. */

#pragma once

#include "model/plan.h"

/* A plan from the members of its JSON object, with ' for ". The format, the version and any of the
 * required lists that are missing are filled in:
 * kp_test_plan ("'procedures': [{'id': 'mud', 'name': 'Mud wrap', 'minutes': 30}]") */
KpPlan *kp_test_plan (const char *members);

/* The text that kp_test_plan() reads. */
char *kp_test_json (const char *members);

/* A plan in tests/data. */
KpPlan *kp_test_plan_load (const char *name);

/* The text of a file in tests/data. */
char *kp_test_data_text (const char *name);

/* The plan as it would be saved. */
char *kp_test_plan_text (const KpPlan *plan);

/* The same without the count of appointment ids, which undo does not lower. */
char *kp_test_plan_content (const KpPlan *plan);

/* Saves the plan and opens it again. */
KpPlan *kp_test_plan_reopen (const KpPlan *plan);

gpointer kp_test_find (const KpPlan *plan, KpKind kind, const char *id);
KpMoment kp_test_moment (const char *text);

/* Edits that must succeed. Appending returns @record. */
void kp_test_set (gpointer record, const char *key, KpValue value);
gpointer kp_test_append (KpList *list, gpointer record);

/* Adds an appointment, by ids; @staff may be NULL. */
KpAppointment *kp_test_book (KpPlan *plan, const char *prescription, const char *room,
                             const char *staff, const char *start);

/* Fails, with the checker's sentences, if the schedule breaks a rule. */
void kp_test_assert_valid (const KpPlan *plan);

/* Zero stands for a small number that depends on the seed, except for the last three. */
typedef struct
{
  int patients, procedures, rooms, staff, days;
  int max_sessions;   /* of one prescription */
  int appointments;   /* most lie in a slot of a fitting room, but any may break rules */
  int pinned_percent; /* of the appointments */
  int past_percent;   /* of the appointments: attended, missed or cancelled */
} KpTestSize;

/* A seeded plan that begins on Monday 2027-03-01. Over many seeds, every key and rule is used.
 * @size may be NULL. */
KpPlan *kp_test_plan_random (guint32 seed, const KpTestSize *size);

/* A draft appointment for a random prescription of @plan, as kp_test_plan_random() makes them, or
 * NULL if the plan has no prescription or room to offer. */
KpAppointment *kp_test_appointment_random (const KpPlan *plan, GRand *rand);
