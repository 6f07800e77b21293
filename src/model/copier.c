#include "model/copier.h"

/* That of GTK's redrawing, so that the two take turns. At a lower one, a spinner on a slow screen
 * would keep the copy waiting for ever. */
#define PRIORITY (G_PRIORITY_HIGH_IDLE + 20)

typedef struct
{
  KpPlan *plan, *copy;
  KpCopiedFunc done;
  gpointer user_data;
} Copier;

static gboolean
on_idle (gpointer data)
{
  Copier *copier = data;

  if (kp_plan_get_revision (copier->copy) != kp_plan_get_revision (copier->plan))
    {
      g_object_unref (copier->copy);
      copier->copy = kp_plan_begin_copy (copier->plan);
    }
  if (!kp_plan_continue_copy (copier->copy, copier->plan))
    return G_SOURCE_CONTINUE;
  copier->done (g_steal_pointer (&copier->copy), copier->user_data);
  return G_SOURCE_REMOVE;
}

static void
free_copier (gpointer data)
{
  Copier *copier = data;

  g_clear_object (&copier->copy);
  g_object_unref (copier->plan);
  g_free (copier);
}

guint
kp_plan_copy_when_idle (KpPlan *plan, KpCopiedFunc done, gpointer user_data)
{
  Copier *copier = g_new (Copier, 1);

  *copier = (Copier){ g_object_ref (plan), kp_plan_begin_copy (plan), done, user_data };
  return g_idle_add_full (PRIORITY, on_idle, copier, free_copier);
}
