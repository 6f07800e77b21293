/* The pages on which a plan is entered. */

#pragma once

#include "ui/document.h"

GtkWidget *kp_patients_page_new (KpDocument *document);
GtkWidget *kp_rooms_page_new (KpDocument *document);
GtkWidget *kp_staff_page_new (KpDocument *document);
GtkWidget *kp_procedures_page_new (KpDocument *document);
GtkWidget *kp_programmes_page_new (KpDocument *document);
GtkWidget *kp_house_page_new (KpDocument *document);
