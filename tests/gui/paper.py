"""Printing from the window, and reading what was printed."""

import subprocess

from gi.repository import GLib

from desktop import wait_for


def printer_settings(home):
    """An environment in which only "Print to File" is offered, so no real printer is asked."""
    settings = home / "system/gtk-4.0/settings.ini"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text("[Settings]\ngtk-print-backends=file\n")
    return {"XDG_CONFIG_DIRS": str(home / "system")}


def print_to_file(app):
    """Answers the system's print dialog that is opening, and returns the PDF."""
    earlier = set(app.home.rglob("*.pdf"))
    app.find("Print to File")
    dialog = app.find("Print", "dialog")
    dialog.find(role="list").node.ask("org.a11y.atspi.Selection", "SelectChild",
                                      GLib.Variant("(i)", (0,)))
    button = dialog.find("Print", "push button")
    wait_for(lambda: button.has_state("sensitive"), "the printer to be chosen")
    button.activate()
    app.wait_gone("Print to File")
    return wait_for(lambda: set(app.home.rglob("*.pdf")) - earlier, "the printed file").pop()


def text_of(pdf, order="-raw"):
    """Waits until the file is whole."""
    def read():
        done = subprocess.run(["pdftotext", order, pdf, "-"], capture_output=True, text=True)
        return done.returncode == 0 and done.stdout
    return wait_for(read, pdf.name)
