#pragma once

#include "ui/main-window.h"

struct _KpMainWindow
{
  AdwApplicationWindow parent_instance;
  GSettings *settings;
  KpStore *store;
  KpDocument *document;
  gboolean loading;
  GFile *loading_file;
  gboolean close_when_saved;

  GtkWidget *edit_buttons, *undo_button, *redo_button, *plan_buttons, *plan_button,
      *plan_menu_button;
  GtkWidget *name_label, *switcher_holder, *switcher, *page_button;
  GtkWidget *draft_bar, *draft_label, *start_page, *spinner, *status_holder;
  AdwBin *mistakes_holder;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  GMenu *page_menu, *recent_menu;
};

void kp_main_window_add_actions (KpMainWindow *self);

/* The one place that decides which actions are enabled. */
void kp_main_window_update_actions (KpMainWindow *self);
