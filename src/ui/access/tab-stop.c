#include "ui/access/tab-stop.h"

struct _KpTabStop
{
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE (KpTabStop, kp_tab_stop, ADW_TYPE_BIN)

static GtkWidget *
find_list (GtkWidget *widget)
{
  GtkWidget *list = GTK_IS_LIST_VIEW (widget) || GTK_IS_LIST_BOX (widget) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && list == NULL;
       child = gtk_widget_get_next_sibling (child))
    list = find_list (child);
  return list;
}

/* The selected row, or else the first that is in sight. */
static GtkWidget *
find_way_in (GtkWidget *stop, GtkWidget *list)
{
  GtkWidget *first = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child (list); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    {
      graphene_rect_t bounds;

      if (!gtk_widget_get_mapped (row) || !gtk_widget_compute_bounds (row, stop, &bounds))
        continue;
      if (gtk_widget_get_state_flags (row) & GTK_STATE_FLAG_SELECTED)
        return row;
      if (first == NULL && bounds.origin.y + bounds.size.height > 0)
        first = row;
    }
  return first;
}

static gboolean
kp_tab_stop_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkWidget *list = find_list (widget);
  GtkWidget *row = gtk_widget_get_focus_child (list);

  if (direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD)
    return GTK_WIDGET_CLASS (kp_tab_stop_parent_class)->focus (widget, direction);

  /* The row may have buttons of its own. */
  if (row != NULL && gtk_widget_get_focus_child (widget) != NULL)
    return gtk_widget_child_focus (row, direction);

  row = find_way_in (widget, list);
  return row != NULL && gtk_widget_grab_focus (row);
}

static void
kp_tab_stop_class_init (KpTabStopClass *klass)
{
  GTK_WIDGET_CLASS (klass)->focus = kp_tab_stop_focus;
}

static void
kp_tab_stop_init (KpTabStop *self)
{
}

GtkWidget *
kp_tab_stop_new (GtkWidget *child)
{
  return g_object_new (KP_TYPE_TAB_STOP, "child", child, NULL);
}
