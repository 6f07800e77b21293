#include "config.h"

#include "ui/page-stack.h"

#include <glib/gi18n.h>

#include "ui/pages.h"

static const KpPageInfo *
info_of (gpointer holder)
{
  return g_object_get_data (holder, "page-info");
}

void
kp_page_stack_focus (GtkStack *stack)
{
  GtkWidget *shown = gtk_stack_get_visible_child (stack);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (stack)));

  if (shown != NULL && (focus == NULL || !gtk_widget_is_ancestor (focus, shown)))
    gtk_widget_child_focus (shown, GTK_DIR_TAB_FORWARD);
}

static void
on_visible_child (KpDocument *document, GParamSpec *spec, GtkStack *stack)
{
  GtkWidget *shown = gtk_stack_get_visible_child (stack);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (stack)));
  gboolean had_focus = focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (stack));

  if (shown != NULL && adw_bin_get_child (ADW_BIN (shown)) == NULL)
    adw_bin_set_child (ADW_BIN (shown), info_of (shown)->create (document));

  /* GTK 4.8 would let a screen reader wander into the other pages. */
  for (GtkWidget *holder = gtk_widget_get_first_child (GTK_WIDGET (stack)); holder != NULL;
       holder = gtk_widget_get_next_sibling (holder))
    if (adw_bin_get_child (ADW_BIN (holder)) != NULL)
      gtk_widget_set_visible (adw_bin_get_child (ADW_BIN (holder)), holder == shown);

  /* The stack tried this itself, while the page was still hidden. */
  if (had_focus)
    kp_page_stack_focus (stack);
}

static void
show_page (GtkStack *stack, const char *name)
{
  if (gtk_stack_get_child_by_name (stack, name) != NULL)
    gtk_stack_set_visible_child_name (stack, name);
}

/* Until a plan has patients, the page of the next thing to enter. */
static const char *
first_page (const KpPlan *plan, const char *usual)
{
  if (plan->patients->len > 0)
    return usual;
  if (plan->procedures->len == 0)
    return "procedures";
  return plan->rooms->len == 0 ? "rooms" : "patients";
}

void
kp_page_stack_fill (GtkStack *stack, KpDocument *document, const char *usual_page)
{
  for (const KpPageInfo *info = kp_pages; info->name != NULL; info++)
    {
      GtkWidget *holder = adw_bin_new ();
      /* Translators: for screen readers; %s is "Schedule", "Patients" and so on. */
      g_autofree char *label = g_strdup_printf (_ ("%s page"), _ (info->title));

      gtk_accessible_update_property (GTK_ACCESSIBLE (holder), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                      -1);
      g_object_set_data (G_OBJECT (holder), "page-info", (gpointer) info);
      gtk_stack_add_titled (stack, holder, info->name, _ (info->title));
    }

  show_page (stack, first_page (kp_document_get_plan (document), usual_page));
  g_signal_connect_object (stack, "notify::visible-child", G_CALLBACK (on_visible_child), document,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "page-wanted", G_CALLBACK (show_page), stack,
                           G_CONNECT_SWAPPED);
  on_visible_child (document, NULL, stack);
}

void
kp_page_stack_clear (GtkStack *stack)
{
  g_signal_handlers_disconnect_matched (stack, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, on_visible_child,
                                        NULL);
  for (GtkWidget *holder; (holder = gtk_widget_get_last_child (GTK_WIDGET (stack))) != NULL;)
    gtk_stack_remove (stack, holder);
}

const char *
kp_page_stack_get_help (GtkStack *stack)
{
  GtkWidget *shown = gtk_stack_get_visible_child (stack);

  return shown != NULL ? info_of (shown)->help : NULL;
}
