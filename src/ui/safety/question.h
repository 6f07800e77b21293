/* Asking the user a question, or for a file. A question keeps a reference to its @subject until it
 * is gone; if its window goes first, it is not answered. */

#pragma once

#include <adwaita.h>

typedef void (*KpAnswerFunc) (gpointer subject);

typedef struct
{
  const char *label;
  KpAnswerFunc func; /* may be NULL */
  AdwResponseAppearance appearance;
} KpAnswer;

/* @answers ends with one that has no label. Escape gives the first, and Enter the suggested one or
 * else the first. The texts are plain. */
void kp_ask (gpointer parent, const char *heading, const char *body, const KpAnswer *answers,
             gpointer subject);

/* @extra, if not NULL, is shown under the text. @parent is NULL if the window has been closed. */
void kp_tell (gpointer parent, const char *heading, const char *body, GtkWidget *extra);

typedef void (*KpChosenFunc) (gpointer subject, GFile *file);

/* Asks for a plan to open or, given a @name, where to save one. It starts beside @near, if that is
 * not NULL. Cancelling calls nothing. */
void kp_ask_for_plan_file (gpointer parent, const char *name, GFile *near, KpChosenFunc chosen,
                           gpointer subject);

/* The same with any native chooser, which it takes. */
void kp_ask_with_chooser (gpointer parent, GtkFileChooser *chooser, KpChosenFunc chosen,
                          gpointer subject);
