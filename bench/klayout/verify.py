# Judges a filled chip. Takes: original, filled, and job, which is JSON with the process, the die and the windows.
import json
import pya

job = json.loads(job)
before, after = pya.Layout(), pya.Layout()
before.read(original)
after.read(filled)
units = lambda microns: round(microns / after.dbu)


def region(layout, pairs, store=None):
    total = pya.Region()
    for pair in pairs:
        index = layout.find_layer(*map(int, pair.split("/")))
        if index is not None:
            shapes = layout.top_cell().begin_shapes_rec(index)
            total = pya.Region(shapes, store) if store else total + pya.Region(shapes)
    return total


pairs = lambda layout: {f"{info.layer}/{info.datatype}" for info in layout.layer_infos()}
metals = job["process"]["metals"]
fill_pairs = {metal["gds"]["fill"] for metal in metals}
changed = 0
for pair in (pairs(before) | pairs(after)) - fill_pairs:
    store = pya.DeepShapeStore()
    changed += (region(before, [pair], store) ^ region(after, [pair], store)).count()

die = pya.Box(*map(units, job["die"]))
faults, densities = 0, {}
for metal in metals:
    gds, rules = metal["gds"], metal["rules"]
    fill, wires = region(after, [gds["fill"]]), region(after, [gds["drawing"], *gds.get("otherFill", [])]).merged()
    faults += fill.count() - fill.merged().count()
    faults += fill.width_check(units(rules["minWidth"])).count()
    faults += fill.with_bbox_max(units(rules["maxWidth"]) + 1, None, False).count()
    faults += fill.with_area(None, round(rules.get("minArea", 0) / after.dbu**2), False).count()
    faults += fill.space_check(units(rules["fillSpace"])).count()
    faults += fill.grid_check(*[units(job["process"]["grid"])] * 2).count()
    faults += fill.not_inside(pya.Region(die).sized(-units(job["process"]["edgeSpace"]))).count()
    markers = [(region(after, [pair]), 0) for pair in gds.get("noFill", [])]
    markers += [(region(after, [clear["gds"]]), clear["space"]) for clear in metal.get("keepClear", [])]
    for others, space in [(wires, rules["wireSpace"]), *markers]:
        faults += (fill & others).count() + (fill.separation_check(others, units(space)).count() if space else 0)
    metal_area = (wires + fill - region(after, [gds["slit"]] if "slit" in gds else [])).merged()
    boxes = [pya.Box(*map(units, box)) for box in job["windows"]]
    densities[metal["name"]] = [(metal_area & box).area() / box.area() for box in boxes]
print(json.dumps({"changed": changed, "faults": faults, "densities": densities}))
