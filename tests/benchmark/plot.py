"""Score against time as SVG: a small panel for each plan, a line for each solver."""

from math import log10

from compare import better_model
from figures import final_score

COLUMNS, WIDTH, HEIGHT = 4, 240, 170  # of the grid, and of a panel with its margins
LEFT, TOP, RIGHT, BOTTOM, LEGEND = 44, 30, 14, 26, 36
TIMES = {0.001: "1 ms", 0.01: "", 0.1: "0.1 s", 1: "", 10: "10 s"}
FIRST, LAST = 0.0003, 65  # seconds

# The dashes keep the lines apart in grey.
STYLES = {
    "Kurplan": 'stroke="#1c71d8"',
    "CP-SAT": 'stroke="#e66100" stroke-dasharray="6 2"',
    "CBC": 'stroke="#5e5c64" stroke-dasharray="2 2"',
}


def x_of(seconds):
    share = log10(min(max(seconds, FIRST), LAST) / FIRST) / log10(LAST / FIRST)
    return round(LEFT + share * (WIDTH - LEFT - RIGHT), 1)


def y_of(share):
    return round(TOP + (1 - share) * (HEIGHT - TOP - BOTTOM), 1)


def text(x, y, words, anchor="start", more=""):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{words}</text>'


def line(path, style):
    return f'<path d="{path}" fill="none" {style}/>'


def steps(trace, best):
    # Of the points that fall in one column, the last is enough.
    heights = {x_of(point[0]): y_of(point[1] / best) for point in trace}
    path = "".join(f"H{x}V{y}" for x, y in heights.items())
    return f"M{x_of(trace[0][0])} {y_of(0)}{path}H{x_of(LAST)}"


def panel(record):
    traces = (
        record["ours"]["trace"],
        better_model(record["peers"])[1],
        record["peers"]["cbc"]["trace"],
    )
    best = max(map(final_score, traces))
    yield text(LEFT, TOP - 10, record["plan"], more=' font-weight="bold"')
    for seconds, label in TIMES.items():
        yield line(f"M{x_of(seconds)} {y_of(0)}V{y_of(1)}", 'stroke="#deddda"')
        if label:
            yield text(x_of(seconds), y_of(0) + 15, label, "middle")
    for share in (0, 0.5, 1):
        yield line(f"M{LEFT} {y_of(share)}H{x_of(LAST)}", 'stroke="#deddda"')
        yield text(LEFT - 5, y_of(share) + 4, f"{share:.0%}", "end")
    for trace, style in zip(traces, STYLES.values()):
        if trace:
            yield line(steps(trace, best), f'{style} stroke-width="2"')


def svg(records):
    width, height = COLUMNS * WIDTH, LEGEND + -(-len(records) // COLUMNS) * HEIGHT
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11" fill="#241f31">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(
            LEFT,
            22,
            "Share of the best score found, against time on a logarithmic scale",
            more=' font-size="13"',
        ),
    ]
    for n, (name, style) in enumerate(STYLES.items()):
        x = width - (len(STYLES) - n) * 110
        parts += [line(f"M{x} 18h28", f'{style} stroke-width="2"'), text(x + 34, 22, name)]
    for n, record in enumerate(records):
        corner = f"{n % COLUMNS * WIDTH} {LEGEND + n // COLUMNS * HEIGHT}"
        parts += [f'<g transform="translate({corner})">', *panel(record), "</g>"]
    return "\n".join([*parts, "</svg>", ""])
