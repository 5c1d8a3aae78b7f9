"""DXF to SVG with the drawing add-on of ezdxf."""

import sys

from ezdxf.addons.drawing.frontend import Frontend
from ezdxf.addons.drawing.layout import Page
from ezdxf.addons.drawing.properties import RenderContext
from ezdxf.addons.drawing.svg import SVGBackend
from ezdxf.filemanagement import readfile

source, target = sys.argv[1:]
drawing, canvas = readfile(source), SVGBackend()
Frontend(RenderContext(drawing), canvas).draw_layout(drawing.modelspace())
with open(target, "w") as file:
    file.write(canvas.get_string(Page(width=0, height=0)))
