"""No two underlined letters are the same in one window, menu or question. It reads the sources."""

import itertools
import re
import unittest
from pathlib import Path
from xml.etree import ElementTree

UI = Path(__file__).resolve().parents[2] / "src/ui"
TEMPLATES = {template.get("class"): template for path in UI.rglob("*.ui")
             for template in ElementTree.parse(path).iter("template")}
MARKED = re.compile(r'_ \("([^"]*_[^"]*)"\)')


def letter(label):
    return label.partition("_")[2][:1].casefold()


def list_labels(element, place=()):
    """(label, place) in a template. A place is the (stack, page) pairs that lead to the label."""
    if element.get("translatable") and letter(element.text or ""):
        yield element.text, place
    if element.tag == "object" and element.get("class") in TEMPLATES:
        yield from list_labels(TEMPLATES[element.get("class")], place)
    for child in element:
        page = [(element, child)] if element.get("class") == "GtkStack" else []
        yield from list_labels(child, (*place, *page))


def shown_together(first, second):
    pages = dict(first)
    return all(pages.get(stack, page) is page for stack, page in second)


def list_items(menu):
    for child in menu:
        if child.tag == "section":
            yield from list_items(child)
        elif label := child.findtext("attribute[@name='label']"):
            yield label


def list_in_code(code):
    """Of two labels that a condition chooses between, those with one letter count once."""
    for statement in re.split(r"[;{}]", code):
        labels = MARKED.findall(statement)
        yield from {letter(text): text for text in labels}.values() if "?" in statement else labels


def list_pairs():
    """Every two labels that can be on the screen at once."""
    for template in TEMPLATES.values():
        for (first, here), (second, there) in itertools.combinations(list_labels(template), 2):
            if shown_together(here, there):
                yield first, second
    for path in UI.rglob("*.ui"):
        for menu in ElementTree.parse(path).iter():
            if menu.tag in ("menu", "submenu"):
                yield from itertools.combinations(filter(letter, list_items(menu)), 2)
    for path in UI.rglob("*.c"):
        code = path.read_text("utf-8")
        questions = re.findall(r"KpAnswer \w+\[\] = [^;]*", code)
        for group in [code] if "g_menu_append" in code else questions:
            yield from itertools.combinations(list_in_code(group), 2)


class Mnemonics(unittest.TestCase):
    def test_none_clash(self):
        pairs = list(list_pairs())
        for seen in ("_Cancel", "Da_ys"), ("_Save", "_Help"), ("_Cancel", "_Delete"), (
                "_Pin", "Change _Hours"):
            self.assertIn(seen, pairs)
        self.assertEqual([pair for pair in pairs if letter(pair[0]) == letter(pair[1])], [])
