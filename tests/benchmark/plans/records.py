"""The pieces of a plan file that every generator writes."""

from plans.plan import DAY, clock_text, moment

FIRST_DAY = moment("2027-03-01") // DAY  # a Monday


def window(opens, closes, days=None, sex=None):
    out = {"days": days} if days else {}
    out |= {"from": clock_text(opens), "to": clock_text(closes)}
    return out | ({"sex": sex} if sex else {})


def patient(number, arrival, departure):
    return {
        "id": f"p{number}",
        "name": f"Patient {number:04d}",
        "arrival": arrival,
        "departure": departure,
        "prescriptions": [],
    }


def document(title, **parts):
    return {"format": "kurplan", "version": 1, "title": title, **parts}
