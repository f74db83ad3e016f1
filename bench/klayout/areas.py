# The merged area of each layer and datatype, in square micrometres. Takes: path.
import json
import pya

layout = pya.Layout()
layout.read(path)
top = layout.top_cell()
areas = {}
for index in layout.layer_indexes():
    info = layout.get_info(index)
    areas[f"{info.layer}/{info.datatype}"] = pya.Region(top.begin_shapes_rec(index)).area() * layout.dbu**2
print(json.dumps(areas))
