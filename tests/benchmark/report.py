"""Turns raw results into the tables and the plot of help/reference/benchmarks.md.

The results hold, for each part: its `records`, the `run` that made them, and its `fault` if it did
not finish.
"""

import cache
import compare
import paper
import plot
from figures import row

PAGE = cache.HERE.parents[1] / "help/reference/benchmarks.md"
PLOT = "benchmarks.svg"
BEGIN, END = "<!-- ./run bench writes from here -->", "<!-- to here -->"

# The parts whose records are more than rows of the table of targets.
DETAILED = {"peers": (compare, "Beside CP-SAT and CBC"), "paper": (paper, "The paper's experiment")}


def table(rows):
    head, *body = ([cell.replace("|", r"\|") for cell in cells] for cells in rows)
    lines = ["| " + " | ".join(cells) + " |" for cells in (head, *body)]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def target_rows(results):
    yield ["What", "Measured", "Target", "Verdict"]
    for name in sorted(results, key=lambda name: name != "peers"):
        part = results[name]
        if name not in DETAILED:
            yield from part["records"]
        elif part["records"]:
            yield from DETAILED[name][0].target_rows(part["records"])
        if part["fault"]:
            yield row(f"The part `{name}` did not finish", part["fault"], met=False)


def describe_runs(results):
    parts_of = {}
    for name, part in results.items():
        parts_of.setdefault(part["run"], []).append(f"`{name}`")
    if len(parts_of) == 1:
        yield f"Measured in one run: {next(iter(parts_of))}."
    else:
        yield from (f"Measured {', '.join(names)}: {run}." for run, names in parts_of.items())
    if any(record["peers_reused"] for record in results.get("peers", {}).get("records", [])):
        yield "The peers' figures were kept from an earlier run on the same machine."


def markdown(results):
    blocks = [*describe_runs(results), "## Targets", table(target_rows(results))]
    for name, (module, title) in DETAILED.items():
        if records := results.get(name, {}).get("records"):
            blocks += [f"## {title}", table(module.table(records))]
            if name == "peers":
                blocks.append(f"![Score against time on each plan]({PLOT})")
    return "\n\n".join(blocks)


def write(results, folder):
    """Writes the page, with its method as it stands, and the plot into `folder`."""
    before, rest = PAGE.read_text(encoding="utf-8").split(BEGIN)
    page = f"{before}{BEGIN}\n\n{markdown(results)}\n\n{END}{rest.split(END)[1]}"
    cache.write_whole(folder / PAGE.name, page)
    if records := results.get("peers", {}).get("records"):
        cache.write_whole(folder / PLOT, plot.svg(records))
