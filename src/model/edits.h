/* Edits that are made of many smaller ones. Each is one step, and does all or nothing. */

#pragma once

#include "model/plan.h"

/* Inserts a copy after @record and returns it; the plan owns it. It is named "… (copy)" and has no
 * appointments. A patient's copy has no date of birth, record number or handed card; a procedure's
 * has the same rules, rooms and staff. */
gpointer kp_record_duplicate (gpointer record, GError **error);

/* The programme's prescriptions, except for procedures that @patient is already prescribed. */
GPtrArray *kp_programme_list_lacking (const KpProgramme *programme, const KpPatient *patient);

/* Gives each patient copies of those that they lack. Returns how many were added, or -1. */
int kp_programme_apply (const KpProgramme *programme, KpPatient *const *patients, guint n_patients,
                        GError **error);

/* A draft programme with @patient's prescriptions, without their dates. */
KpProgramme *kp_programme_new_from_patient (const KpPatient *patient, const char *name);

/* "New plan from this one": the house, the programmes, and the patients who have not left by @now,
 * with all their appointments. It has no steps and counts as modified. */
KpPlan *kp_plan_new_from (const KpPlan *plan, KpMoment now);
