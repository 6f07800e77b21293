<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="kurplan">
  <schema id="org.kurplan.Kurplan" path="/org/kurplan/Kurplan/">
    <key name="window-size" type="(ii)">
      <default>(1366, 768)</default>
      <summary>The size of the window that was closed last</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window that was closed last was maximized</summary>
    </key>
    <key name="recent-plans" type="as">
      <default>[]</default>
      <summary>The addresses of the plans used last, the newest first</summary>
    </key>
    <key name="repair-after-drag" type="b">
      <default>true</default>
      <summary>Whether appointments displaced by a drag are placed again at once</summary>
    </key>
    <key name="import-columns" type="a{sv}">
      <default>{}</default>
      <summary>The meanings chosen for columns of imported tables, by heading</summary>
    </key>
    <key name="print-paper" type="s">
      <default>''</default>
      <summary>The paper to print on: a4, a5 or letter, or nothing for the locale’s</summary>
    </key>
    <key name="print-grid" type="b">
      <default>false</default>
      <summary>Whether cards are week grids rather than lists</summary>
    </key>
    <key name="print-large" type="b">
      <default>false</default>
      <summary>Whether timetables are in large print</summary>
    </key>
    <key name="print-initials" type="b">
      <default>false</default>
      <summary>Whether the sheets of rooms and therapists shorten names to initials</summary>
    </key>
    <key name="print-grey" type="b">
      <default>true</default>
      <summary>Whether the chart is printed without colours</summary>
    </key>
    <key name="print-record-handed" type="b">
      <default>true</default>
      <summary>Whether printed cards are recorded as handed out</summary>
    </key>
  </schema>
</schemalist>
