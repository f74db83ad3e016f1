# Measures and judges the active layer of a chip. Takes: filled, and job, which is JSON with the process, the die,
# the windows' spans, the oxide's shrink, and whether to give the bound that the free space sets.
import json
import pya

job = json.loads(job)
layout = pya.Layout()
layout.read(filled)
units = lambda microns: round(microns / layout.dbu)
active = job["process"]["active"]
gds, rules = active["gds"], active["rules"]
alpha = units(job["shrink"])


def region(*pairs):
    total = pya.Region()
    for pair in pairs:
        index = layout.find_layer(*map(int, pair.split("/"))) if pair else None
        if index is not None:
            total.insert(layout.top_cell().begin_shapes_rec(index))
    return total.merged()


def clipped(shapes, *corners):
    part = shapes & pya.Region(pya.Box(*corners))
    part.merged_semantics = False
    return part


def densities(shapes):
    """For shapes that do not overlap. Each tile between the windows' edges is measured once."""
    xs, ys = ([[units(end) for end in span] for span in job[axis]] for axis in "xy")
    columns, rows = ([*zip(cuts, cuts[1:])] for cuts in (sorted(set(sum(spans, []))) for spans in (xs, ys)))
    areas = {}
    for y0, y1 in rows:
        row = clipped(shapes, xs[0][0], y0, xs[-1][1], y1)
        areas.update({(x0, y0): clipped(row, x0, y0, x1, y1).area() for x0, x1 in columns})
    return [
        sum(area for (x, y), area in areas.items() if x0 <= x < x1 and y0 <= y < y1) / ((x1 - x0) * (y1 - y0))
        for y0, y1 in ys
        for x0, x1 in xs
    ]


own, fill = region(gds["drawing"], gds.get("tap"), *gds.get("otherFill", [])), region(gds["fill"])
inner = pya.Region(pya.Box(*map(units, job["die"]))).sized(-units(job["process"]["edgeSpace"]))
barred = own.sized(units(rules["wireSpace"])) + region(*gds.get("noFill", []))
for clear in active.get("keepClear", []):
    if clear["gds"] != gds["fill"]:
        shapes = region(clear["gds"])
        near = shapes.sized(units(clear["space"]))
        barred += near - shapes.sized(-units(clear["inside"])) if "inside" in clear else near

area = lambda key: round(rules.get(key, 0) / layout.dbu**2)
faults = {
    "place": fill.not_inside(inner).count() + (fill & barred).count(),
    "width": fill.width_check(units(rules["minWidth"])).count()
    + fill.with_bbox_max(units(rules["maxWidth"]) + 1, None, False).count(),
    "space": fill.space_check(units(rules["fillSpace"])).count(),
    "area": fill.with_area(None, area("minArea"), False).count()
    + fill.holes().with_area(None, area("minEnclosedArea"), False).count(),
    "grid": fill.grid_check(*[units(job["process"]["grid"])] * 2).count(),
    "shape": 0 if rules.get("perforated") else fill.non_rectangles().count(),
}
nitride = (own + fill).merged()
result = {"faults": faults, "nitride": densities(nitride), "oxide": densities(nitride.sized(-alpha).merged())}
if job["bound"]:
    # No legal fill lies outside the free space that is as wide as the narrowest shape.
    half = (units(rules["minWidth"]) - 1) // 2
    free = (inner - barred).sized(-half).sized(half)
    full = (own + free).merged()
    result["mostNitride"], result["mostOxide"] = densities(full), densities(full.sized(-alpha).merged())
print(json.dumps(result))
