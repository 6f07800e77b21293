<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/kurplan/Kurplan/replanning">
    <file preprocess="xml-stripblanks">absence.ui</file>
    <file preprocess="xml-stripblanks">changes.ui</file>
  </gresource>
</gresources>
