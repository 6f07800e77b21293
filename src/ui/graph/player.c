#include "config.h"

#include "ui/graph/player.h"

#include <glib/gi18n.h>
#include <math.h>

#define FRAME_MILLISECONDS 1800

struct _KpStepPlayer
{
  GtkBox parent_instance;
  GtkButton *play;
  GtkAdjustment *position;
  GtkLabel *count;

  KpStepper *stepper;
  KpGraphCanvas *canvas;
  guint timer;
};

G_DEFINE_FINAL_TYPE (KpStepPlayer, kp_step_player, GTK_TYPE_BOX)

static gboolean
is_at_end (KpStepPlayer *self)
{
  return self->stepper->frame + 1 == self->stepper->n_frames;
}

static void
show_playing (KpStepPlayer *self)
{
  const char *label = self->timer != 0 ? _ ("Pause") : _ ("Play");

  gtk_button_set_icon_name (self->play, self->timer != 0 ? "media-playback-pause-symbolic"
                                                         : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->play), label);
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (self->play), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->play), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
}

static void
pause_playing (KpStepPlayer *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  show_playing (self);
}

static void
show_frame (KpStepPlayer *self, int frame)
{
  g_autofree char *count = NULL;

  kp_graph_canvas_set_marks (self->canvas, kp_stepper_go_to (self->stepper, frame));
  kp_graph_canvas_scroll_to (self->canvas, self->stepper->centre);
  count = g_strdup_printf (_ ("Step %1$'d of %2$'d"), self->stepper->frame + 1,
                           self->stepper->n_frames);
  gtk_label_set_label (self->count, count);
  gtk_adjustment_set_value (self->position, self->stepper->frame);
  if (is_at_end (self))
    pause_playing (self);
}

static void
move (KpStepPlayer *self, int frames)
{
  pause_playing (self);
  show_frame (self, self->stepper->frame
                        + CLAMP (frames, -self->stepper->n_frames, self->stepper->n_frames));
}

static void
on_move (GtkWidget *widget, const char *action, GVariant *frames)
{
  move (KP_STEP_PLAYER (widget), g_variant_get_int32 (frames));
}

static gboolean
on_tick (gpointer data)
{
  KpStepPlayer *self = data;

  show_frame (self, self->stepper->frame + 1);
  return G_SOURCE_CONTINUE;
}

static void
on_play (KpStepPlayer *self)
{
  if (self->timer != 0)
    {
      pause_playing (self);
      return;
    }
  self->timer = g_timeout_add (FRAME_MILLISECONDS, on_tick, self);
  show_playing (self);
  show_frame (self, is_at_end (self) ? 0 : self->stepper->frame + 1);
}

static void
on_position_changed (KpStepPlayer *self)
{
  int frame = (int) round (gtk_adjustment_get_value (self->position));

  if (self->stepper != NULL && frame != self->stepper->frame)
    move (self, frame - self->stepper->frame);
}

gboolean
kp_step_player_press_key (KpStepPlayer *self, guint key)
{
  int frames = (key == GDK_KEY_Right) - (key == GDK_KEY_Left)
               + ((key == GDK_KEY_End) - (key == GDK_KEY_Home)) * G_MAXINT;

  if (self->stepper == NULL || (frames == 0 && key != GDK_KEY_space))
    return FALSE;
  if (frames != 0)
    move (self, frames);
  else
    on_play (self);
  return TRUE;
}

void
kp_step_player_start (KpStepPlayer *self, KpStepper *stepper, KpGraphCanvas *canvas)
{
  pause_playing (self);
  self->stepper = NULL;
  gtk_adjustment_configure (self->position, 0, 0, stepper != NULL ? stepper->n_frames - 1 : 0, 1,
                            10, 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self), stepper != NULL);
  gtk_label_set_label (self->count, "");
  self->stepper = stepper;
  self->canvas = canvas;
  if (stepper != NULL)
    show_frame (self, 0);
}

static void
kp_step_player_dispose (GObject *object)
{
  g_clear_handle_id (&KP_STEP_PLAYER (object)->timer, g_source_remove);
  G_OBJECT_CLASS (kp_step_player_parent_class)->dispose (object);
}

static void
kp_step_player_class_init (KpStepPlayerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = kp_step_player_dispose;
  gtk_widget_class_install_action (widget_class, "player.move", "i", on_move);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/kurplan/Kurplan/graph/player.ui");
  gtk_widget_class_bind_template_child (widget_class, KpStepPlayer, play);
  gtk_widget_class_bind_template_child (widget_class, KpStepPlayer, position);
  gtk_widget_class_bind_template_child (widget_class, KpStepPlayer, count);
  gtk_widget_class_bind_template_callback (widget_class, on_play);
  gtk_widget_class_bind_template_callback (widget_class, on_position_changed);
  gtk_widget_class_bind_template_callback (widget_class, pause_playing);
}

static void
kp_step_player_init (KpStepPlayer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
