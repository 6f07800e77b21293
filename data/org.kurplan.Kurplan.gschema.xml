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
  </schema>
</schemalist>
