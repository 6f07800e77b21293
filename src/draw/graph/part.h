/* Which part of a plan's graph to show. */

#pragma once

#include "model/check.h"

typedef struct
{
  /* A room, procedure, patient or staff member; a prescription, for its neighbourhood; or NULL. */
  KpRecord *subject;
  KpDay first, last;   /* both included */
  gboolean bottleneck; /* of the prescription, which then is sought on every day */
} KpGraphPart;

#define KP_GRAPH_WHOLE ((KpGraphPart){ NULL, 0, KP_LAST_DAY })

/* The whole of a small plan, or else the room and day, near @today, that are easiest to read. */
KpGraphPart kp_graph_part_choose (const KpPlan *plan, KpDay today);

/* Moves a part of one day to the nearest day on which its subject has a session, placed or not. */
void kp_graph_part_seek_sessions (KpGraphPart *part);

gboolean kp_graph_part_has_every_day (const KpGraphPart *part);

/* Whether sessions of @prescription may belong to the part. */
gboolean kp_graph_part_concerns (const KpGraphPart *part, const KpPrescription *prescription);

/* Whether an edge or appointment of such a session lies in the part. */
gboolean kp_graph_part_holds (const KpGraphPart *part, const KpPlacement *placement);

/* How many of @prescription's unplaced sessions could join the @placed ones on the part's days. */
int kp_graph_part_count_unplaced (const KpGraphPart *part, const KpPrescription *prescription,
                                  int placed);

/* "Mud room · Tuesday 2 March" */
char *kp_graph_part_describe (const KpGraphPart *part);

/* The record of @plan with @record's id, which outlasts edits. NULL if either is missing. */
gpointer kp_plan_find_namesake (const KpPlan *plan, gconstpointer record);
