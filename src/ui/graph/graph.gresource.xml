<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan/graph">
    <file>chooser.ui</file>
    <file>comparison.ui</file>
    <file>page.ui</file>
    <file>player.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
