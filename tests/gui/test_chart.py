"""Appointments on the Gantt chart, under a real pointer."""

from chart import DORA, EMIL, MASSAGE_1, MASSAGE_2, MUD, POOL, ChartTest, booking


class Appointments(ChartTest):
    def test_dragging_to_another_time_room_and_therapist(self):
        app = self.open()
        self.drag(self.at(MUD, "09:10"), self.at(MUD, "11:13"), "11:00–11:30", "move")
        self.expect("anna-mud", "mud 01T11:00 pinned")
        self.undo()

        self.drag(self.at(MASSAGE_1, "10:10"), self.at(MASSAGE_2, "11:10"), "Massage 2", "room")
        self.expect("clara-massage", "two dora 01T11:00 pinned")
        self.undo()

        self.drag(self.at(POOL, "14:10"), self.at(POOL, "15:10"), "15:00–15:30", "class")
        plan = self.expect("anna-pool", "pool fay 01T15:00 pinned")
        self.assertEqual(booking(plan, "boris-pool"), "pool fay 01T15:00 pinned")
        self.undo()

        app.click("By Therapist")
        self.drag(self.at(DORA, "10:10"), self.at(EMIL, "10:10"), "Massage 1 · Emil", "therapist")
        self.expect("clara-massage", "one emil 01T10:00 pinned")
        self.undo()
