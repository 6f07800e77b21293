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


def bookings(plan):
    """{id: (start, patient, procedure, room, therapist)}, in names."""
    names = {(kind, record["id"]): record["name"]
             for kind in ("procedures", "rooms", "staff") for record in plan[kind]}
    courses = {rx["id"]: (patient["name"], names["procedures", rx["procedure"]])
               for patient in plan["patients"] for rx in patient["prescriptions"]}
    return {found["id"]: (found["start"], *courses[found["prescription"]],
                          names["rooms", found["room"]], names.get(("staff", found.get("staff"))))
            for found in plan.get("appointments", [])}


def assert_cards(test, pdf, plan, patients):
    """Those patients have a card with all their appointments in order, and nobody else has one."""
    cards, booked = {}, sorted(bookings(plan).values())
    for page in text_of(pdf, "-layout").split("\f")[:-1]:
        name, = (patient["name"] for patient in plan["patients"] if patient["name"] in page)
        cards[name] = cards.get(name, "") + page
    test.assertEqual(set(cards), set(patients))
    for name, card in cards.items():
        lines = iter(card.splitlines())
        for start, _, procedure, _, _ in (booking for booking in booked if booking[1] == name):
            test.assertTrue(any(start[11:] in line and procedure in line for line in lines),
                            f"{name}: {procedure} at {start}")
