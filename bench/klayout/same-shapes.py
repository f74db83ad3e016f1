# Counts the rectangles that only one of two files has, once their cells are flattened. Takes: first and second.
import json
import pya

layouts = [pya.Layout(), pya.Layout()]
for layout, path in zip(layouts, [first, second]):
    layout.read(path)

different = 0
for info in {str(info): info for layout in layouts for info in layout.layer_infos()}.values():
    a, b = [pya.Region(layout.top_cell().begin_shapes_rec(layout.layer(info))) for layout in layouts]
    different += abs(a.count() - b.count()) + (a ^ b).count()
print(json.dumps({"different": different}))
