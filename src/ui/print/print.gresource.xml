<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan/print">
    <file>days.ui</file>
    <file>dialog.ui</file>
    <file>logo-row.ui</file>
    <file>preview.ui</file>
  </gresource>
</gresources>
