#include "config.h"

#include "ui/import/summary.h"

#include <glib/gi18n.h>

char *
kp_import_describe_preview (const KpImport *import)
{
  g_autofree char *added = kp_import_describe_counts (import, KP_FINDING_ADDED);
  g_autofree char *changed = kp_import_describe_counts (import, KP_FINDING_CHANGED);
  guint n_open = import->n_open_questions, n_problems = import->n_findings[KP_FINDING_PROBLEM];

  if (n_open > 0)
    return g_strdup_printf (ngettext ("%u question to answer", "%u questions to answer", n_open),
                            n_open);
  if (n_problems > 0)
    return g_strdup_printf (
        ngettext ("%'u problem in the table", "%'u problems in the table", n_problems), n_problems);
  if (added != NULL && changed != NULL)
    /* Translators: each %s is a list, such as "3 patients, 5 prescriptions". */
    return g_strdup_printf (_ ("Will add %s, and change %s"), added, changed);
  if (added != NULL)
    return g_strdup_printf (_ ("Will add %s"), added);
  return changed != NULL ? g_strdup_printf (_ ("Will change %s"), changed)
                         : g_strdup (_ ("The table has nothing new"));
}

char *
kp_import_describe_outcome (const KpImport *import)
{
  g_autofree char *added = kp_import_describe_counts (import, KP_FINDING_ADDED);
  g_autofree char *changed = kp_import_describe_counts (import, KP_FINDING_CHANGED);

  if (added != NULL && changed != NULL)
    return g_strdup_printf (_ ("Added %s, and changed %s"), added, changed);
  if (added != NULL)
    return g_strdup_printf (_ ("Added %s"), added);
  return changed != NULL ? g_strdup_printf (_ ("Changed %s"), changed) : NULL;
}
