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
    <key name="window-page" type="s">
      <default>'schedule'</default>
      <summary>The page that the window closed last was showing</summary>
    </key>
    <key name="chart-span" type="s">
      <choices>
        <choice value="day"/>
        <choice value="week"/>
        <choice value="load"/>
      </choices>
      <default>'day'</default>
      <summary>Whether the chart shows a day, a week or the load of all days</summary>
    </key>
    <key name="chart-rows" type="s">
      <choices>
        <choice value="rooms"/>
        <choice value="patients"/>
        <choice value="staff"/>
      </choices>
      <default>'rooms'</default>
      <summary>What the rows of the chart stand for</summary>
    </key>
    <key name="chart-all-hours" type="b">
      <default>false</default>
      <summary>Whether the chart shows all 24 hours of a day</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Whether windows are light, dark or like the rest of the desktop</summary>
    </key>
    <key name="search-seconds" type="u">
      <range min="0" max="86400"/>
      <default>0</default>
      <summary>How long planning may search, or 0 for as long as the schedule improves</summary>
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
