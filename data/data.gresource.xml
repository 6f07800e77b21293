<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan">
    <file compressed="true">samples/paper-example.kurplan</file>
    <file compressed="true">samples/sanatorium.kurplan</file>
    <file alias="icons/scalable/apps/org.kurplan.Kurplan.svg">icons/org.kurplan.Kurplan.svg</file>
  </gresource>
</gresources>
