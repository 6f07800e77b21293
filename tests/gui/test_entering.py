"""The two main jobs of the editors: setting a house up, and entering arrivals."""

from harness import SAMPLES, WindowTest, cli, read_plan

NOW = {"KURPLAN_NOW": "2027-03-01T07:00"}
WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


def meaning(plan):
    """A plan without its ids and its defaults, to compare two that were made apart."""
    names = {procedure["id"]: procedure["name"] for procedure in plan["procedures"]}
    return {
        "procedures": [(p["name"], p["minutes"], p["changeover"]) for p in plan["procedures"]],
        "rooms": [(room["name"], [names[i] for i in room["procedures"]],
                   [(w.get("days", WEEK), w["from"], w["to"]) for w in room["hours"]])
                  for room in plan["rooms"]],
        "rules": [(r["kind"], names[r["first"]], names[r["then"]], r["minutes"])
                  for r in plan["rules"]],
        "patients": [(p["name"], p["arrival"], p["departure"],
                      [(names[x["procedure"]], x.get("sessions", 1)) for x in p["prescriptions"]])
                     for p in plan["patients"]],
    }


class Entering(WindowTest):
    def test_the_papers_example_from_an_empty_plan(self):
        app = self.start(env=NOW)
        app.key("ctrl+n")

        app.page("Procedures").find("Add Procedure", "push button").click()
        app.type("Procedure 1\r1h\r30\r")
        app.key("ctrl+i")
        app.type("Procedure 2\r30\r1:00\r")
        app.click("Procedure 1", "list item")
        app.fill("Add a rule with a procedure", "2\r60\r")

        rooms = app.page("Rooms")
        for number, hours in (1, "930-1330"), (2, "9.30-13"):
            app.key("ctrl+i")
            app.type(f"Room {number}\r\r\r\r{number}\r\r{hours}\r")
            rooms.find("Copy Monday to Other Days").click()
            app.click("Every Day", "push button")
            app.wait_gone("Every Day", "push button")

        app.page("Patients")
        for name, procedures in ("Patient 1", "12"), ("Patient 2", "1"):
            app.key("ctrl+i")
            app.type(f"{name}\r\r\r1 mar\r+0\r")
            app.key("ctrl+r")
            app.type("".join(f"{number}\r\r" for number in procedures))

        app.key("F5")
        app.find("3 of 3 sessions placed")
        app.wait_solved()
        plan = app.save()
        self.assertEqual(meaning(plan), meaning(read_plan(SAMPLES / "paper-example.kurplan")))
        self.assertEqual(len(plan["appointments"]), 3)
        self.assertEqual(cli("check", app.path).returncode, 0)

    def test_a_patient_with_a_programme_from_the_keyboard(self):
        plan = read_plan(SAMPLES / "paper-example.kurplan")
        course = [{"procedure": plan["procedures"][0]["id"], "sessions": 8},
                  {"procedure": plan["procedures"][1]["id"], "sessions": 5, "every": 2}]
        plan["programmes"] = [{"id": "heart", "name": "Heart", "prescriptions": course[:1]},
                              {"id": "spine", "name": "Spine, 14 days", "prescriptions": course}]
        app = self.start(self.write_plan(plan), env=NOW)
        app.find("Patients", "page tab")
        app.key("alt+2")
        app.find("Patients page")

        app.key("ctrl+i")
        app.type("Patient 3\r4 may 54\rA-17\r8 mar 930\r+13\rf\r214\r")
        app.key("ctrl+r")
        app.type("spi\r")

        patient = app.save()["patients"][-1]
        for record in [patient, *patient["prescriptions"]]:
            del record["id"]
        self.assertEqual(patient, {
            "name": "Patient 3", "born": "1954-05-04", "record": "A-17", "sex": "female",
            "bedroom": "214", "arrival": "2027-03-08T09:30", "departure": "2027-03-21",
            "prescriptions": course})
