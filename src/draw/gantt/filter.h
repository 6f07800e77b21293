/* Which rows a chart has. */

#pragma once

#include "draw/gantt/chart.h"

/* The plan's rooms, patients or staff. */
KpList *kp_filter_get_candidates (const KpPlan *plan, KpKind kind);

/* The set of records whose names match the search, or NULL if there is no search. */
GHashTable *kp_filter_search (const KpPlan *plan, const KpChartOptions *options);

/* Whether the search names the patient or the procedure of @appointment. */
gboolean kp_filter_finds (GHashTable *searched, const KpAppointment *appointment);

/* The owners of the rows: patients by name, rooms and staff in the plan's order. */
GPtrArray *kp_filter_list_owners (KpPlan *plan, const KpChartOptions *options,
                                  GHashTable *searched);
