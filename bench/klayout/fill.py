# Open, measure, fill and write, as a KLayout script does it. Takes: path, output, and job, which is JSON with the
# process and the die. It leaves alone a layer that is dense enough, and stops at the first size of square that meets
# the target. It neither traces nets nor checks its result.
import json
import resource
import pya

job = json.loads(job)
layout = pya.Layout()
layout.read(path)
top = layout.top_cell()
units = lambda microns: round(microns / layout.dbu)
layer = lambda pair: layout.layer(*map(int, pair.split("/")))
region = lambda pair: pya.Region(top.begin_shapes_rec(layer(pair)))
die = pya.Box(*map(units, job["die"]))
grid = units(job["process"]["grid"])

densities = {}
for metal in job["process"]["metals"]:
    gds, rules = metal["gds"], metal["rules"]
    wires = region(gds["drawing"]).merged()
    area, target = wires.area(), metal["dieDensity"]["min"] * die.area()
    if area < target:
        blocked = wires.sized(units(rules["wireSpace"]))
        for pair in gds.get("noFill", []):
            blocked += region(pair)
        for clear in metal.get("keepClear", []):
            blocked += region(clear["gds"]).sized(units(clear["space"]))
        free = pya.Region(die).sized(-units(job["process"]["edgeSpace"])) - blocked
        side, gap = units(rules["maxWidth"]), units(rules["fillSpace"])
        smallest = max(units(rules["minWidth"]), units(rules.get("minArea", 0) ** 0.5))
        while area < target and side >= smallest:
            square = layout.create_cell(f"FILL_{metal['name']}_{side}")
            box = square.shapes(layer(gds["fill"])).insert(pya.Box(0, 0, side, side)).box
            steps = pya.Vector(side + gap, 0), pya.Vector(0, side + gap)
            left = pya.Region()
            top.fill_region(free, square.cell_index(), box, *steps, None, left, pya.Vector(gap, gap), left)
            area += sum(inst.child_inst().size() for inst in square.each_parent_inst()) * side**2
            free, side = left, side // 2 // grid * grid
    densities[metal["name"]] = area / die.area()
layout.write(output)
print(json.dumps({"densities": densities, "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}))
