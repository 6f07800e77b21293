"""The metainfo, the settings schema and the manual. data/meson.build tests the desktop entry."""

import os
import re
import unittest
from xml.etree import ElementTree

from programs import ROOT, run

METAINFO = os.environ.get("KURPLAN_METAINFO", ROOT / "build/data/org.kurplan.Kurplan.metainfo.xml")
PAGES = {page.stem: page for page in (ROOT / "help/C").glob("*.page")}


class Desktop(unittest.TestCase):
    def test_metainfo(self):
        report = run("appstreamcli", "validate", "--no-net", "--format", "yaml", METAINFO).stdout
        self.assertRegex(report, "Passed: (yes|no)")
        faults = set(re.findall(r"tag: (\S+)\s+severity: (?:error|warning)", report))
        # The project has neither a licence nor a web site. Newer validators ask for the site.
        self.assertEqual(faults - {"metadata-license-missing", "url-homepage-missing"}, set())

    def test_metainfo_names_the_desktop_entry_and_its_type(self):
        component = ElementTree.parse(METAINFO)
        entry = (ROOT / f"data/{component.findtext('launchable')}.in").read_text(encoding="utf-8")
        self.assertIn(f"MimeType={component.findtext('provides/mediatype')};", entry)

    def test_settings_schema(self):
        done = run("glib-compile-schemas", "--strict", "--dry-run", ROOT / "data")
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))


class Manual(unittest.TestCase):
    def test_every_page_is_installed(self):
        listed = re.findall(r"'([\w-]+)\.page'", (ROOT / "help/meson.build").read_text("utf-8"))
        self.assertEqual(set(listed), set(PAGES))

    def test_every_picture_is_shown_and_installed(self):
        shown = {media.get("src") for page in PAGES.values()
                 for media in ElementTree.parse(page).iterfind(".//{*}media")}
        listed = re.findall(r"'(figures/\S+)'", (ROOT / "help/meson.build").read_text("utf-8"))
        self.assertEqual(shown, set(listed))
        self.assertEqual(shown, {f"figures/{file.name}" for file in ROOT.glob("help/C/figures/*")})

    def test_f1_leads_to_a_page_from_every_view(self):
        views = (ROOT / "src/ui/pages.c").read_text(encoding="utf-8")
        targets = re.findall(r'_page_new, "([\w-]+)#?([\w-]*)"', views)
        self.assertEqual(len(targets), views.count("_page_new"))
        for page, section in targets:
            ids = {element.get("id") for element in ElementTree.parse(PAGES[page]).iter()}
            self.assertIn(section or page, ids)
