<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan/schedule">
    <file>details.ui</file>
    <file>free-times.ui</file>
    <file>page.ui</file>
    <file>panel-row.ui</file>
    <file>panel.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/kurplan/Kurplan/icons/scalable/actions">
    <file>kurplan-filter-symbolic.svg</file>
  </gresource>
</gresources>
