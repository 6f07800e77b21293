/* A patient's appointments, day by day. Activating one shows it on the chart. */

#pragma once

#include "ui/editors/parts/subject.h"

GtkWidget *kp_timetable_new (KpSubject *subject);
