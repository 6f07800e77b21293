/* Who has a plan open. Each program leaves a hidden marker of its own beside the file, so that this
 * works on any shared drive, with or without locks. A marker is only advice: what guards a file is
 * its etag. These calls block, and never fail: a folder may well be read-only. */

#pragma once

#include <gio/gio.h>

/* A marker that was not renewed for this long was left by a computer that is gone. */
#define KP_PRESENCE_LIFETIME_SECONDS 7200
#define KP_PRESENCE_RENEWAL_SECONDS 600

/* The name of a new marker. */
GFile *kp_presence_new_marker (GFile *plan_file);

/* Writes or renews it. To leave, delete it. */
void kp_presence_announce (GFile *marker);

/* Someone in another program who has the file open, as "anna (reception-2)", or NULL. Markers of
 * programs that have ended are removed. */
char *kp_presence_find_other (GFile *plan_file);
