"""Reads the curves of a STEP or IGES file with OpenCASCADE, and writes them in the same format."""

import sys

from OCP.IGESControl import IGESControl_Reader, IGESControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer

source, target = sys.argv[1:]
is_step = source.endswith(".step")
reader = STEPControl_Reader() if is_step else IGESControl_Reader()
reader.ReadFile(source)
if not reader.TransferRoots():
    sys.exit(f"{source} holds no shape")
if is_step:
    writer = STEPControl_Writer()
    writer.Transfer(reader.OneShape(), STEPControl_AsIs)
else:
    writer = IGESControl_Writer()
    writer.AddShape(reader.OneShape())
writer.Write(target)
