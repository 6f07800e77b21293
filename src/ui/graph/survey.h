/* The work behind the graph page, done in a thread on a copy of the plan. */

#pragma once

#include "draw/graph/stepper.h"

typedef enum
{
  KP_SURVEY_EXCERPT,
  KP_SURVEY_STEPS,
  KP_SURVEY_COUNTS, /* of the whole plan */
} KpSurveyKind;

typedef struct
{
  KpSurveyKind kind;
  KpPlan *plan;
  KpGraphPart part; /* of @plan */

  /* The result, as @kind asks. */
  KpExcerpt *excerpt;
  KpStepper *stepper;
  KpGraphCounts counts;
  GError *error;
} KpSurvey;

/* It receives @survey, and is not called once @cancellable has been cancelled. */
typedef void (*KpSurveyFunc) (KpSurvey *survey, gpointer user_data);

/* @plan must not change any more. @part may be of another copy of it; with NULL, one is chosen. */
void kp_survey_start (KpSurveyKind kind, KpPlan *plan, const KpGraphPart *part,
                      GCancellable *cancellable, KpSurveyFunc done, gpointer user_data);

/* Frees it in a thread: it may hold the last reference to a large plan. */
void kp_survey_discard (KpSurvey *survey);
