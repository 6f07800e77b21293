#include "ui/editors/parts/wrap-box.h"

struct _KpWrapBox
{
  GtkWidget parent_instance;
  int spacing;
};

G_DEFINE_FINAL_TYPE (KpWrapBox, kp_wrap_box, GTK_TYPE_WIDGET)

/* Returns the height that the children take in @width, and moves them there if @place. */
static int
set_lines (GtkWidget *widget, int width, gboolean place)
{
  int spacing = KP_WRAP_BOX (widget)->spacing;
  int x = 0, y = 0, bottom = 0;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      GtkRequisition least, natural;
      gtk_widget_get_preferred_size (child, &least, &natural);
      GtkAllocation box = { x, y, MAX (least.width, MIN (natural.width, width)), natural.height };

      if (x > 0 && box.width > width - x)
        {
          box.x = 0;
          box.y = y = bottom + spacing;
        }
      x = box.x + box.width + spacing;
      bottom = MAX (bottom, y + box.height);

      if (gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL)
        box.x = width - box.x - box.width;
      if (place)
        gtk_widget_size_allocate (child, &box, -1);
    }
  return bottom;
}

static void
kp_wrap_box_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                     int *natural, int *minimum_baseline, int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      *minimum = *natural = set_lines (widget, for_size < 0 ? G_MAXINT : for_size, FALSE);
      return;
    }

  *minimum = *natural = 0;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      GtkRequisition least, wanted;
      gtk_widget_get_preferred_size (child, &least, &wanted);
      *minimum = MAX (*minimum, least.width);
      *natural = MAX (*natural, wanted.width);
    }
}

static void
kp_wrap_box_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  set_lines (widget, width, TRUE);
}

static GtkSizeRequestMode
kp_wrap_box_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
kp_wrap_box_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL;)
    gtk_widget_unparent (child);
  G_OBJECT_CLASS (kp_wrap_box_parent_class)->dispose (object);
}

static void
kp_wrap_box_class_init (KpWrapBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_wrap_box_dispose;
  widget_class->measure = kp_wrap_box_measure;
  widget_class->size_allocate = kp_wrap_box_size_allocate;
  widget_class->get_request_mode = kp_wrap_box_get_request_mode;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
kp_wrap_box_init (KpWrapBox *self)
{
}

GtkWidget *
kp_wrap_box_new (int spacing)
{
  KpWrapBox *self = g_object_new (KP_TYPE_WRAP_BOX, NULL);

  self->spacing = spacing;
  return GTK_WIDGET (self);
}
