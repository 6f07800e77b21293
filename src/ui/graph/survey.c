#include "ui/graph/survey.h"

#include "model/clock.h"

typedef struct
{
  KpSurvey survey; /* first, so that the two are freed as one */
  gboolean has_part;
  KpSurveyFunc done;
  gpointer user_data;
} Job;

static void
work (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  KpSurvey *survey = &job->survey;

  if (survey->kind == KP_SURVEY_COUNTS)
    kp_graph_counts_measure (&survey->counts, survey->plan, cancellable, &survey->error);
  else
    {
      if (!job->has_part)
        survey->part = kp_graph_part_choose (survey->plan, kp_clock_today ());
      survey->excerpt = kp_excerpt_new (survey->plan, &survey->part, &survey->error);
      if (survey->excerpt != NULL && survey->kind == KP_SURVEY_STEPS)
        survey->stepper = kp_stepper_new (survey->excerpt, &survey->error);
    }
  g_task_return_boolean (task, TRUE);
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer data)
{
  Job *job = data;

  if (g_task_propagate_boolean (G_TASK (result), NULL))
    job->done (&job->survey, job->user_data);
  else
    kp_survey_discard (&job->survey);
}

void
kp_survey_start (KpSurveyKind kind, KpPlan *plan, const KpGraphPart *part,
                 GCancellable *cancellable, KpSurveyFunc done, gpointer user_data)
{
  Job *job = g_new (Job, 1);
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, on_done, job);

  *job = (Job){ { kind, g_object_ref (plan) }, part != NULL, done, user_data };
  if (part != NULL)
    {
      job->survey.part = *part;
      job->survey.part.subject = kp_plan_find_namesake (plan, part->subject);
    }
  g_task_set_task_data (task, job, NULL);
  g_task_run_in_thread (task, work);
}

static void
free_survey (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  KpSurvey *survey = data;

  g_clear_pointer (&survey->stepper, kp_stepper_free);
  g_clear_pointer (&survey->excerpt, kp_excerpt_free);
  g_clear_error (&survey->error);
  g_object_unref (survey->plan);
  g_free (survey);
  g_task_return_boolean (task, TRUE);
}

void
kp_survey_discard (KpSurvey *survey)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  g_task_set_task_data (task, survey, NULL);
  g_task_run_in_thread (task, free_survey);
}
