<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-kurplan">
    <comment>Kurplan treatment plan</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.kurplan.Kurplan"/>
    <glob pattern="*.kurplan"/>
  </mime-type>
</mime-info>
