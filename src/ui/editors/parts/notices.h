/* What is amiss with a record: mistakes in its set-up, and appointments that break a rule. */

#pragma once

#include "ui/editors/parts/subject.h"

/* Hidden while all is well. Activating a notice shows the thing that it is about. */
GtkWidget *kp_notices_new (KpSubject *subject);
