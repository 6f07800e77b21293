"""Takes the manual's and the README's picture from the real program, into help/C/figures.

usage: /usr/bin/python3 tests/gui/take_pictures.py
"""

import os
import re
import subprocess
import tempfile

from desktop import private_desktop
from harness import SOURCE, App
from widgets import move_to

FIGURES = SOURCE / "help/C/figures"
BEFORE_THE_SAMPLE = "2027-02-26T09:00"


def main():
    os.environ["KP_SCREENSHOTS"] = str(FIGURES)
    with private_desktop(), tempfile.TemporaryDirectory() as home:
        app = App(home, "--sample", env={"KURPLAN_NOW": BEFORE_THE_SAMPLE})
        app.plan()
        app.click("Hide")
        app.key(*["alt+Right"] * 3)  # the first days are half given to arrivals
        app.click("Day")  # takes the focus ring away
        move_to((0, 0))
        app.wait_gone(re.compile("more placed"))
        app.screenshot("schedule")
        app.close()
    # Without the frame that GTK draws for want of a compositor, and without the time of taking.
    subprocess.run(["mogrify", "-shave", "5x5", "-strip", FIGURES / "schedule.png"], check=True)


if __name__ == "__main__":
    main()
