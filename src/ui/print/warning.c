#include "config.h"

#include "ui/print/warning.h"

#include <glib/gi18n.h>

#define MOST_LISTED 3

char *
kp_print_dup_warning (guint n_violations)
{
  return g_strdup_printf (
      ngettext ("The appointments break %u rule", "The appointments break %u rules", n_violations),
      n_violations);
}

void
kp_print_confirm (GtkWindow *parent, const KpScope *scope, KpAnswerFunc proceed, gpointer subject)
{
  g_autoptr (GPtrArray) violations = kp_scope_list_violations (scope);
  g_autofree char *heading = kp_print_dup_warning (violations->len);
  g_autoptr (GString) body = g_string_new (NULL);
  const KpAnswer answers[] = { { _ ("_Go Back") },
                               { _ ("Continue _Anyway"), proceed, ADW_RESPONSE_DESTRUCTIVE },
                               { NULL } };

  if (violations->len == 0)
    {
      proceed (subject);
      return;
    }

  for (guint i = 0; i < MIN (violations->len, MOST_LISTED); i++)
    {
      g_autofree char *about = kp_violation_describe_subject (violations->pdata[i]);
      g_autofree char *reason = kp_violation_describe (violations->pdata[i]);

      g_string_append_printf (body, "%s\n%s\n\n", about, reason);
    }
  g_string_append (body, _ ("If you go on, these appointments will be marked. The Schedule page "
                            "lists every conflict."));
  kp_ask (parent, heading, body->str, answers, subject);
}
