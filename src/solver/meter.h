/* Counts one thread's work, and says when to stop. Every decision of the search rests on counted
 * work and none on the clock, so a run repeats exactly up to the point where it is stopped. Only
 * polishing looks at a time limit, to cool before it. A unit is about one look at a room's or
 * patient's day. */

#pragma once

#include <gio/gio.h>

typedef struct
{
  gint64 work;
  gint64 next_poll;
  gint64 work_limit;
  gint64 deadline; /* monotonic microseconds */
  GCancellable *stop;
  gboolean stopped;
} KpMeter;

/* A limit of 0 is none. */
KpMeter kp_meter_start (double seconds, gint64 work_limit, GCancellable *stop);

gboolean kp_meter_poll (KpMeter *meter);

/* Each thread works on a copy of the meter. Afterwards it reads as the one that went furthest. */
void kp_meter_join (KpMeter *meter, const KpMeter *copy);

/* A share of what is left of a meter's limits. */
typedef struct
{
  gint64 first_work, began;
  double work, microseconds;
} KpAllowance;

KpAllowance kp_meter_allow (const KpMeter *meter, double share);

/* From 0 to 1 and beyond. Without a time limit it never depends on the clock. */
double kp_allowance_get_used (const KpAllowance *allowance, const KpMeter *meter);

/* Cheap enough for any loop. Once true, it stays true. */
static inline gboolean
kp_meter_stopped (KpMeter *meter)
{
  return meter->work >= meter->next_poll && kp_meter_poll (meter);
}

static inline void
kp_meter_stop (KpMeter *meter)
{
  meter->stopped = TRUE;
  meter->next_poll = 0;
}

/* Counts @work, and returns whether to go on. */
static inline gboolean
kp_meter_spend (KpMeter *meter, gint64 work)
{
  meter->work += work;
  return !kp_meter_stopped (meter);
}

static inline gboolean
kp_meter_before (KpMeter *meter, gint64 until)
{
  return meter->work < until && !kp_meter_stopped (meter);
}
