"""A plan as the peers' models. Both take plans without appointments, whose sessions, with their
rest and changeover, end by midnight.

Each model comes with its *choices*, from which any solution is read back as appointments:
(prescription, variable that places it, start, rooms, staff). The start is a moment, and None or
a variable to add to it. Rooms and staff are lists of (variables that are true if it is chosen, id).
"""

from plans.plan import moment_text


class TooLarge(Exception):
    """The model would have more variables than it is allowed."""


def appointments(choices, values):
    for prescription, placed, (base, offset), rooms, staff in choices:
        if values[placed]:
            start = base + (0 if offset is None else values[offset])
            found = {"prescription": prescription, "start": moment_text(start)}
            for key, options in (("room", rooms), ("staff", staff)):
                found |= {key: name for when, name in options if all(values[v] for v in when)}
            yield found
