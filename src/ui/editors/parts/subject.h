/* The record that a form, or one row of it, is about. Controls are made once and follow their
 * subject from record to record. */

#pragma once

#include "ui/document.h"

#define KP_TYPE_SUBJECT (kp_subject_get_type ())
G_DECLARE_FINAL_TYPE (KpSubject, kp_subject, KP, SUBJECT, GObject)

/* Signals:
 *   leave ()                 the record is about to be replaced: apply what was typed
 *   show (KpRecord *record)  see kp_subject_watch()
 *   reveal (KpRecord *part)  see kp_subject_reveal() */

/* @owner holds the reference. */
KpSubject *kp_subject_new (KpDocument *document, GtkWidget *owner);

KpDocument *kp_subject_get_document (KpSubject *self);
KpPlan *kp_subject_get_plan (KpSubject *self);

/* NULL if there is none, or it has left the plan. */
gpointer kp_subject_get (KpSubject *self);

/* Brings every control up to date with @record, which may be the same one, a draft, or NULL. */
void kp_subject_show (KpSubject *self, gpointer record);

/* Moves the focus to the row of @part, one of the things that the form lists. */
void kp_subject_reveal (KpSubject *self, gpointer part);

typedef void (*KpSubjectFunc) (GtkWidget *widget, gpointer record, KpSubject *subject);

/* Calls @show whenever a record is shown, for as long as @widget lives. Returns @widget. */
GtkWidget *kp_subject_watch (KpSubject *self, GtkWidget *widget, KpSubjectFunc show);

/* Calls @act when @widget emits @signal, which has no arguments: unless there is no record, or
 * the signal is only the echo of showing one. Returns @widget. */
GtkWidget *kp_subject_connect (KpSubject *self, GtkWidget *widget, const char *signal,
                               KpSubjectFunc act);

/* Ends the open step. If there is an @error, takes the step back, tells the user why, and puts the
 * controls back. Returns whether the step was kept. */
gboolean kp_subject_finish (KpSubject *self, const GError *error);

/* One field in one step, ended as above. */
void kp_subject_set (KpSubject *self, const char *key, KpValue value);
