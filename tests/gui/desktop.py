"""A private desktop for one test program: X server, message bus and window manager."""

import atexit
import contextlib
import ctypes
import functools
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

SCREEN = (1366, 768)
PATIENCE = float(os.environ.get("KP_TEST_PATIENCE", "90"))

# No service folders, so nothing on the host can be started through this bus.
BUS_CONFIG = """<busconfig>
  <type>session</type>
  <listen>unix:dir={folder}</listen>
  <limit name="max_replies_per_connection">50000</limit>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>"""

# No key bindings, which would take shortcuts from the program.
OPENBOX_CONFIG = """<openbox_config xmlns="http://openbox.org/3.4/rc">
  <focus><focusNew>yes</focusNew></focus>
  <desktops><number>1</number></desktops>
  <mouse><context name="Client">
    <mousebind button="Left" action="Press"><action name="Focus"/></mousebind>
  </context></mouse>
</openbox_config>"""

REGISTRIES = ("/usr/libexec/at-spi2-registryd", "/usr/lib/at-spi2-registryd")
PR_SET_PDEATHSIG = 1


def wait_for(condition, what="a condition"):
    """Returns the first true value of condition(), or fails."""
    deadline = time.monotonic() + PATIENCE
    pause = 0.02
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.5)
    return value


def spawn(command, prepare=None, **options):
    """Starts a process that cannot outlive the test, even if the test is killed."""
    libc = ctypes.CDLL(None)

    def in_child():
        libc.prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
        if prepare:
            prepare()

    return subprocess.Popen([str(word) for word in command], preexec_fn=in_child, **options)


def xdotool(*words):
    done = subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True)
    return done.stdout.strip()


@contextlib.contextmanager
def private_desktop(scale=1):
    """Starts the desktop and points this process's environment at it."""
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="kurplan-desktop-")))

        def serve(*command):
            server = spawn(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
            stack.enter_context(server)
            stack.callback(server.terminate)
            return server.stdout

        for name in ("WAYLAND_DISPLAY", "XAUTHORITY", "NO_AT_BRIDGE", "GTK_A11Y", "GTK_THEME",
                     "G_DEBUG"):
            os.environ.pop(name, None)
        os.environ.update(XDG_RUNTIME_DIR=str(folder), XDG_CACHE_HOME=str(folder),
                          LC_ALL="C.UTF-8", GDK_SCALE=str(scale))

        screen = f"{SCREEN[0] * scale}x{SCREEN[1] * scale}x24"
        display = serve("Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-noreset", "-dpi", 96,
                        "-screen", 0, screen).readline().strip()
        assert display, "Xvfb did not start"
        os.environ["DISPLAY"] = f":{display}"

        (folder / "bus.conf").write_text(BUS_CONFIG.format(folder=folder))
        bus = serve("dbus-daemon", "--nofork", "--print-address",
                    f"--config-file={folder}/bus.conf").readline().strip()
        assert bus, "dbus-daemon did not start"
        os.environ.update(DBUS_SESSION_BUS_ADDRESS=bus, AT_SPI_BUS_ADDRESS=bus)

        serve(next(path for path in REGISTRIES if os.path.exists(path)))
        (folder / "openbox.xml").write_text(OPENBOX_CONFIG)
        serve("openbox", "--sm-disable", "--config-file", folder / "openbox.xml",
              "--startup", "echo ready").readline()
        subprocess.run(["gdbus", "wait", "--session", "--timeout", str(int(PATIENCE)),
                        "org.a11y.atspi.Registry"], check=True)
        yield


@functools.cache
def share_desktop():
    """One desktop serves the whole process, since GIO connects to a bus only once."""
    stack = contextlib.ExitStack()
    stack.enter_context(private_desktop())
    atexit.register(stack.close)
