"""What people read is translated. What they type, and what programs read, is not."""

import json
import re

from harness import LOCALES, CliTest, appointment, paper_example

# The keys whose values may differ between two runs in different languages.
FREE = {"message", "figures", "advice", "seconds"}

TYPED = {
    ("solve", "--algorithm"): "auto exact paper exhaustive",
    ("export", "--by"): "patient room staff chart graph",
    ("export", "--paper"): "a4 a5 letter",
    ("import", "--separator"): "tab",
    ("import", "--sheet"): "patients procedures rooms staff skip",
    ("import", "--column"): "skip",
    ("import", "--date-order"): "dmy mdy ymd",
    ("import", "--stored-dates"): "keep swap",
    ("import", "--procedure"): "skip",
    ("import", "--person"): "same different",
    ("import", "--template"): "patients procedures rooms staff",
}


def for_programs(text):
    return json.loads(text, object_hook=lambda members: {
        key: None if key in FREE else value for key, value in members.items()})


def words(text):
    return set(re.findall(r"[\w-]+", text))


class Languages(CliTest):
    def test_json_keys_and_rule_names_are_never_translated(self):
        too_soon = appointment("y1", "room-1", "09:30"), appointment("y2", "room-2", "11:00")
        broken = self.write(paper_example(*too_soon), "broken")
        crowded = paper_example(too_soon[0])
        crowded["rooms"][0]["hours"] = [{"from": "09:30", "to": "10:30"}]
        plan = self.write(crowded)
        (self.folder / "table").write_text(
            "Procedure,Minutes,Price\nProcedure 1,5,1\nSauna,5,2\n", encoding="utf-8")
        users = {code: self.language(code) for code in LOCALES}
        for arguments, status, expected in [
                (["solve", plan, "-o", "out", "--threads", "1", "--time-limit", "60.5"], 0,
                 {"comfort", "seconds"}),
                (["check", broken], 1, {"spacing", "message"}),
                (["explain", "out"], 0, {"kind", "gain", "message"}),
                (["graph", broken], 0, {"spacing", "matched", "consequences"}),
                (["import", plan, "table", "--dry-run"], 0, {"changes", "column", "message"}),
                (["import", plan, "table", "--cells"], 0, {"sheets", "A1"})]:
            said = {code: self.cli(*arguments, "--json", status=status, env=user).stdout
                    for code, user in users.items()}
            english = said.pop("en")
            self.assertLessEqual(expected, words(english))
            for translated in said.values():
                self.assertEqual(for_programs(translated), for_programs(english))
                if "message" in expected:
                    self.assertNotEqual(translated, english)

    def test_text_is_translated_around_the_rules_name(self):
        plan = self.write(paper_example(appointment("y1", "room-1", "03:00")))
        for code in LOCALES:
            said = self.cli("check", plan, status=1, env=self.language(code)).stdout
            self.assertIn("[hours]", said)
            self.assertEqual("Found 1 conflict" in said, code == "en")

    def test_help_shows_the_values_to_type(self):
        for code in LOCALES:
            user = self.language(code)
            helps = {command: self.cli(command, "--help", env=user).stdout
                     for command in ("solve", "export", "import")}
            for (command, option), values in TYPED.items():
                line = re.search(f"^  {option}=.*", helps[command], re.M)[0]
                self.assertLessEqual(set(values.split()), words(line), f"{code}: {line}")
            self.assertLessEqual({"arrival-time", "needs-staff", "sun"}, words(helps["import"]))
