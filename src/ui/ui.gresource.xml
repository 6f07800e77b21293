<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan">
    <file preprocess="xml-stripblanks">main-window.ui</file>
    <file preprocess="xml-stripblanks">preferences.ui</file>
    <file preprocess="xml-stripblanks">start-page.ui</file>
    <file preprocess="xml-stripblanks" alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
