#include "solver/meter.h"

#include <math.h>

#define POLL_INTERVAL 4096
#define LONGEST_SECONDS 1e9

KpMeter
kp_meter_start (double seconds, gint64 work_limit, GCancellable *stop)
{
  KpMeter meter = {
    .work_limit = work_limit > 0 ? work_limit : G_MAXINT64,
    .deadline = G_MAXINT64,
    .stop = stop,
  };

  if (seconds > 0)
    meter.deadline =
        g_get_monotonic_time () + (gint64) (MIN (seconds, LONGEST_SECONDS) * G_USEC_PER_SEC);
  return meter;
}

gboolean
kp_meter_poll (KpMeter *meter)
{
  if (!meter->stopped)
    meter->stopped = meter->work >= meter->work_limit || g_get_monotonic_time () >= meter->deadline
                     || g_cancellable_is_cancelled (meter->stop);
  meter->next_poll = meter->stopped ? 0 : MIN (meter->work + POLL_INTERVAL, meter->work_limit);
  return meter->stopped;
}

void
kp_meter_join (KpMeter *meter, const KpMeter *copy)
{
  meter->work = MAX (meter->work, copy->work);
  meter->stopped |= copy->stopped;
  meter->next_poll = 0;
}

KpAllowance
kp_meter_allow (const KpMeter *meter, double share)
{
  gint64 now = g_get_monotonic_time ();

  return (KpAllowance){
    .first_work = meter->work,
    .began = now,
    .work = share * (double) MAX (meter->work_limit - meter->work, 1),
    .microseconds =
        meter->deadline == G_MAXINT64 ? INFINITY : share * (double) MAX (meter->deadline - now, 1),
  };
}

double
kp_allowance_get_used (const KpAllowance *allowance, const KpMeter *meter)
{
  return fmax ((double) (meter->work - allowance->first_work) / allowance->work,
               (double) (g_get_monotonic_time () - allowance->began) / allowance->microseconds);
}
