"""usage: spreadsheet.py CELLS FILE

Stands for another program: it has CELLS on the clipboard, and FILE can be dragged out of it.
"""

import os
import sys

import gi

os.environ.update(GDK_DEBUG="gl-disable", GSK_RENDERER="cairo", GTK_A11Y="none",
                  GIO_USE_VFS="local")
gi.require_version("Gdk", "4.0")
gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402


def content(kind, text):
    return Gdk.ContentProvider.new_for_bytes(kind, GLib.Bytes.new(text.encode()))


def on_drag(source, drag):
    drag.connect("notify::selected-action", lambda *_: print("welcome", flush=True))


window = Gtk.Window(default_width=160, default_height=160, decorated=False)
address = Gio.File.new_for_path(sys.argv[2]).get_uri()
source = Gtk.DragSource(content=content("text/uri-list", address + "\r\n"))
source.connect("drag-begin", on_drag)
window.add_controller(source)
window.get_clipboard().set_content(content("text/plain;charset=utf-8", sys.argv[1]))
window.present()
GLib.MainLoop().run()
