<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan/import">
    <file>dialog.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
