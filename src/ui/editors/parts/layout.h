/* The pieces that forms are laid out with. */

#pragma once

#include <adwaita.h>

#define KP_SPACING 12

/* Plain text at the start of its line. @style is a style class, or NULL. */
GtkWidget *kp_layout_label (const char *text, const char *style); /* cut short if need be */
GtkWidget *kp_layout_text (const char *text, const char *style);  /* wrapped */

/* A title with a smaller line under it. */
GtkWidget *kp_layout_titles (void);
void kp_layout_set_titles (GtkWidget *titles, const char *title, const char *subtitle);

/* Sets the text, and hides the label if there is none. */
void kp_layout_set_text (GtkWidget *label, const char *text);
void kp_layout_set_style (GtkWidget *widget, const char *style, gboolean on);
void kp_layout_set_name (gpointer widget, const char *accessible_name);

/* Makes @button, of any kind, a flat one with an icon, a tooltip and an accessible name. */
GtkWidget *kp_layout_icon_button (GtkWidget *button, const char *icon, const char *name);

/* Appends a titled section to @form and returns the box for its content. @explanation and
 * @control, which stands beside the title, may be NULL. */
GtkBox *kp_layout_section (GtkBox *form, const char *title, const char *explanation,
                           GtkWidget *control);

/* A scrolling column of limited width; @form receives the box to fill. */
GtkWidget *kp_layout_form (GtkBox **form);

/* The first visible descendant of @within that has @type and follows @after, which may be
 * NULL. */
GtkWidget *kp_layout_find_next (GtkWidget *within, GtkWidget *after, GType type);

/* If the focus is in @leaving, moves it on as Tab would. GTK would start again from the top of the
 * window once @leaving has gone. */
void kp_layout_pass_focus (GtkWidget *leaving);

/* Scrolls the form to @widget once it has been given its place. */
void kp_layout_scroll_to (GtkWidget *widget);
